/* Tells a table's delimiter from its first rows. */
#ifndef SOFTMHV_IO_TABLE_DELIMITER_H
#define SOFTMHV_IO_TABLE_DELIMITER_H

#include "io/table/table.h"

/* Takes the leading comments but the last. Returns what Excel's "sep=;" names, or 0. */
char skip_preamble(struct text *text) INTERNAL(skip_preamble);

/* Whether a line is a comment, or has nothing but delimiters. */
bool line_is_void(struct span line) INTERNAL(line_is_void);

/* From the lines ahead. It uses table->row. For a sheet, a space means that it has none. */
char delimiter_guess(struct table *table) INTERNAL(delimiter_guess);

/* In the order of enum delimiter_choice, which is also the order of preference. */
#define DELIMITERS "\t;,| "

#endif
