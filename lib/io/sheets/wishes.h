/* Reads a sheet with a row for each person, and the people that they name, as a directed graph. */
#ifndef SOFTMHV_IO_SHEETS_WISHES_H
#define SOFTMHV_IO_SHEETS_WISHES_H

#include "io/gather/parsed.h"

/* The roll, which may be NULL, is a table of attributes that lists everyone. False on failure,
 * which one of the texts then holds. */
bool wishes_parse(struct parsed *parsed, struct text *text, struct text *roll)
    INTERNAL(wishes_parse);

#endif
