/* Rules from tables: from their columns, and from files with a rule in each row. */
#ifndef SOFTMHV_GROUPS_RULES_RULES_H
#define SOFTMHV_GROUPS_RULES_RULES_H

#include "groups/sheet/sheet.h"
#include "rules/making.h"

/* The argument is a heading, and for some purposes "=" and a value. NULL spreads the columns that a
 * reader chose. */
softmhv_status make_from_column(const struct making *making, enum purpose purpose,
                                const char *argument) INTERNAL(make_from_column);

/* Keeps the attributes with a colouring, marked `for_spreading` or not. `vertex_of` has a vertex
 * for each person, or is NULL for the same number. */
bool sheet_store_columns(const softmhv_sheet *sheet, softmhv_colouring *colouring,
                         const int32_t *vertex_of, bool for_spreading)
    INTERNAL(sheet_store_columns);

/* Reads a table of attributes for vertices that are known. */
bool read_attributes(softmhv_sheet *sheet, struct matcher *matcher, const struct making *making)
    INTERNAL(read_attributes);

/* Reads a file of sizes, which may name the colours. */
bool read_rooms(softmhv_sheet *sheet, const struct making *making) INTERNAL(read_rooms);

/* Doubts each of the colours that is not among the `given` names of rooms. */
bool check_every_group_is_a_room(struct source *source, const softmhv_graph *graph,
                                 const struct names *given, const struct names *colours)
    INTERNAL(check_every_group_is_a_room);

/* A whole number of 0 or more. A blank leaves the count as it is, unless that is negative. */
bool sheet_read_count(const softmhv_sheet *sheet, int32_t row, int32_t column, int64_t *count)
    INTERNAL(sheet_read_count);

/* Ends the name of the rule in a row, as " (apart.csv:3)". */
enum { PLACE_SIZE = 128 };
const char *sheet_place(const softmhv_sheet *sheet, int32_t row, char room[PLACE_SIZE])
    INTERNAL(sheet_place);

#endif
