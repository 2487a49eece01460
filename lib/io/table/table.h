/* Reads two columns from an edge list or a labels file, however it is laid out. */
#ifndef SOFTMHV_IO_TABLE_TABLE_H
#define SOFTMHV_IO_TABLE_TABLE_H

#include "io/table/headings.h"

enum first_row {
    FIRST_IS_DATA,
    FIRST_IS_HEADER,
    FIRST_SEEMS_HEADER, /* by its words alone; wrong if they turn up as data */
    FIRST_SEEMS_DATA    /* for want of signs; doubtful unless its names turn up again */
};

struct table {
    struct text *text;
    enum table_kind kind;
    bool (*is_vertex)(const void *known, struct span name); /* for labels */
    const void *known;
    /* The rest is set by table_open. */
    char delimiter;
    int32_t columns[2];
    int32_t width; /* of the header, or of most rows */
    enum first_row first_row;
    int64_t first_line;
    struct row *header; /* NULL if there is none */
    struct row *row;
    char digits[2][INTEGER_TEXT_SIZE];
    char *joined;       /* a row of several lines */
    bool whole_numbers; /* are all that the sample has in the two columns */
    bool warned_of_columns, warned_of_comment, warned_of_header;
};

/* Whether a field is a small whole number as pandas or NumPy write a float: 7.0 or 7.00e+00. */
bool is_whole_float(struct span field, int32_t *number) INTERNAL(is_whole_float);

/* Works out the layout, and takes the lines before the data. */
bool table_open(struct table *table) INTERNAL(table_open);

/* False at the end or on failure. Either field may be empty; they last until the next call. */
bool table_next(struct table *table, struct span fields[2]) INTERNAL(table_next);

#endif
