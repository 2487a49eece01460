/* Reads the rows of an edge list, a labels file or a matrix, however it is laid out. */
#ifndef SOFTMHV_IO_TABLE_TABLE_H
#define SOFTMHV_IO_TABLE_TABLE_H

#include "io/gather/pairs.h"
#include "io/table/headings.h"

enum first_row {
    FIRST_IS_DATA,
    FIRST_IS_HEADER,
    FIRST_SEEMS_HEADER, /* by its words alone; wrong if they turn up as data */
    FIRST_SEEMS_DATA    /* for want of signs; doubtful unless its names turn up again */
};

enum { NO_COLUMN = -1 };

struct table {
    struct text *text;
    enum table_kind kind;
    enum format_choice format; /* of a graph; table_open settles FORMAT_AUTO */
    bool (*is_vertex)(const void *known, struct span name); /* for edges, going by the labels */
    const void *known;
    bool is_further; /* a start or a truth, which "labels-columns" need not fit */
    /* The rest is set by table_open, in layout.h. */
    char delimiter;
    int32_t columns[2];
    int32_t weight_column;
    int32_t width; /* of the header, or of most rows */
    enum first_row first_row;
    int64_t first_line;
    int64_t row_line;   /* where the last row started */
    bool is_ours;       /* a colouring that this library wrote */
    bool has_row_names; /* a matrix does */
    struct row header;  /* has no fields if there is none */
    struct row row;
    char digits[2][INTEGER_TEXT_SIZE];
    char *joined; /* a row of several lines */
    int64_t joined_capacity;
    void *scratch; /* for plain_rows_scan, like the next two */
    int64_t scratch_capacity, next_plain_line;
    int64_t lone_rows;       /* of an edge list, with one end empty */
    int64_t rows;            /* so far */
    int64_t rows_above_rule; /* the first line of # alone */
    bool whole_numbers;      /* are all that the sample has in the two columns */
    bool warned_of_columns, warned_of_header;
    struct comment {
        int64_t line;
        char name[64];
    } comments[16]; /* the first that have the shape of rows, by their first field */
    int32_t comment_count;
};

static inline bool table_has_header(const struct table *table)
{
    return table->first_row == FIRST_IS_HEADER || table->first_row == FIRST_SEEMS_HEADER;
}

/* These two give false at the end or on failure. The first fills table->row. */
bool table_next_row(struct table *table) INTERNAL(table_next_row);

/* Gives the two columns. Either field may be empty; they last until the next call. */
bool table_next(struct table *table, struct span fields[2]) INTERNAL(table_next);

/* Removes a field's guard against formulas. */
void table_remove_guard(const struct table *table, struct span *field) INTERNAL(table_remove_guard);

/* The same for a name. False if it is too long for one. */
bool table_take_name(struct table *table, struct span *field) INTERNAL(table_take_name);

/* Says how it is read, for the caller. */
void table_describe(const struct table *table, const char *format) INTERNAL(table_describe);

#endif
