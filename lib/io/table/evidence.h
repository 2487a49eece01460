/* Weighs the readings of a table. With one that is sound it is taken; with none or several the file
 * is refused, and the message names the flag that settles it. Functions that refuse give false. */
#ifndef SOFTMHV_IO_TABLE_EVIDENCE_H
#define SOFTMHV_IO_TABLE_EVIDENCE_H

#include "io/table/sample.h"

#define sample_refuse(sample, ...)                                                                 \
    source_fail(&(sample)->table->text->source, SOFTMHV_ERROR_FORMAT, (sample)->table->first_line, \
                __VA_ARGS__)

/* Settles a graph's format, and a matrix's header and row names. */
bool weigh_shapes(const struct sample *sample) INTERNAL(weigh_shapes);

/* Completes the table's columns, of which a header may have named some. */
bool weigh_columns(const struct sample *sample) INTERNAL(weigh_columns);

#endif
