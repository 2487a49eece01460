/* The words that head columns. */
#ifndef SOFTMHV_IO_TABLE_HEADINGS_H
#define SOFTMHV_IO_TABLE_HEADINGS_H

#include "io/table/row.h"

enum table_kind { TABLE_EDGES, TABLE_LABELS, TABLE_SHEET };

/* Finds the columns that are headed source and target, or vertex and colour; -1 for one that is
 * not there. Returns whether both are. */
bool headings_find(const struct row *row, enum table_kind kind, int32_t columns[2])
    INTERNAL(headings_find);

/* The first column with a heading, in any case, or -1. */
int32_t heading_place(const struct row *row, struct span name) INTERNAL(heading_place);

/* Whether a field is made of words that headers use, such as "node_1" or "FromUserId". */
bool is_heading(struct span field) INTERNAL(is_heading);

/* Whether the heading of a matrix's column is the name of a row, as it is or as R rewrites it:
 * "Old.Elm" for "Old Elm", and "V1" or "X1" for "1". */
bool heads_column_of(struct span heading, struct span name) INTERNAL(heads_column_of);

/* Whether two fields have the same letters, as "node1" and "node2" do. */
bool have_same_stem(struct span a, struct span b) INTERNAL(have_same_stem);

#endif
