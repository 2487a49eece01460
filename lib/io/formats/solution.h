/* Reads the solution that CBC writes for the program from lp.c. */
#ifndef SOFTMHV_IO_FORMATS_SOLUTION_H
#define SOFTMHV_IO_FORMATS_SOLUTION_H

#include "core/colouring.h"
#include "io/gather/parsed.h"

/* Takes no line. */
bool solution_is_next(struct text *text) INTERNAL(solution_is_next);

/* Gives rows of the colouring's own vertex and colour numbers. */
bool solution_parse(struct labels *labels, struct text *text, const softmhv_colouring *colouring)
    INTERNAL(solution_parse);

#endif
