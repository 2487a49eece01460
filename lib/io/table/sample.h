/* A table's first rows, as evidence of how it is to be read. */
#ifndef SOFTMHV_IO_TABLE_SAMPLE_H
#define SOFTMHV_IO_TABLE_SAMPLE_H

#include "io/table/table.h"

enum { SAMPLE_ROWS = 128 };

enum cell_kind { CELL_EMPTY, CELL_WHOLE, CELL_REAL, CELL_WORD };

struct cell {
    int32_t code; /* a small whole number itself, or else a hash */
    uint8_t kind;
    bool is_vertex; /* as far as the other file shows */
};

/* What the rows of data have in a column. */
struct profile {
    int32_t filled, numbers, wholes, bits, vertices, distinct;
    bool counts; /* each row has one more than the last */
};

struct sample {
    struct table *table;
    int32_t lines[SAMPLE_ROWS]; /* neither blank nor comments, as places for text_peek */
    int32_t widths[SAMPLE_ROWS];
    int32_t count;
    bool is_all; /* of the file */
    int32_t usual_width, most_width;
    struct cell *cells; /* most_width for each row */
    int32_t data;       /* the first row of the profiles */
    struct profile *profiles;
};

/* Takes the sample and sets the delimiter. It leaves only the last of any leading comments. */
bool sample_take(struct sample *sample) INTERNAL(sample_take);

/* Splits a sampled line into the table's row, and returns that. */
const struct row *sample_row(const struct sample *sample, int32_t index) INTERNAL(sample_row);

/* Makes the profiles of the rows from `data` on. */
void sample_profile(struct sample *sample, int32_t data) INTERNAL(sample_profile);

/* How many rows have in one column what some row has in another. */
int32_t sample_shared(const struct sample *sample, int32_t column, int32_t other)
    INTERNAL(sample_shared);

/* How many rows differ from all before them in two columns, which may be the same. */
int32_t sample_distinct(const struct sample *sample, int32_t column, int32_t other)
    INTERNAL(sample_distinct);

static inline struct cell sample_cell(const struct sample *sample, int32_t row, int32_t column)
{
    return row < sample->count && column < sample->most_width
               ? sample->cells[(int64_t)row * sample->most_width + column]
               : (struct cell){0};
}

static inline bool cells_match(struct cell a, struct cell b)
{
    return a.kind == b.kind && a.code == b.code;
}

#define sample_refuse(sample, ...)                                                                 \
    source_fail(&(sample)->table->text->source, SOFTMHV_ERROR_FORMAT, (sample)->table->first_line, \
                __VA_ARGS__)

/* Settles a graph's format, and a matrix's header and row names. */
bool weigh_shapes(const struct sample *sample) INTERNAL(weigh_shapes);

/* Completes the table's columns, of which a header may have named some. */
bool weigh_columns(const struct sample *sample) INTERNAL(weigh_columns);

#endif
