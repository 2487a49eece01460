/* Samples a table's first rows, and tells its delimiter from them. */
#ifndef SOFTMHV_IO_TABLE_DELIMITER_H
#define SOFTMHV_IO_TABLE_DELIMITER_H

#include "io/table/table.h"

enum { SAMPLE_ROWS = 48 };

/* The first lines that are neither blank nor comments, as places for text_peek. */
struct sample {
    int32_t lines[SAMPLE_ROWS];
    int32_t count;
};

/* Splits a sampled line into table->row, and returns that. */
const struct row *sample_row(const struct table *table, const struct sample *sample, int32_t index)
    INTERNAL(sample_row);

/* Takes the sample and sets table->delimiter. It leaves only the last of any leading comments. */
bool delimiter_find(struct table *table, struct sample *sample) INTERNAL(delimiter_find);

#endif
