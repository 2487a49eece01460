/* The parser of each graph format. They return false on failure, which the text then holds. */
#ifndef SOFTMHV_IO_FORMATS_GRAPH_FORMATS_H
#define SOFTMHV_IO_FORMATS_GRAPH_FORMATS_H

#include "io/gather/parsed.h"

bool dimacs_parse(struct parsed *parsed, struct text *text) INTERNAL(dimacs_parse);
bool matrix_market_parse(struct parsed *parsed, struct text *text) INTERNAL(matrix_market_parse);
bool edge_list_parse(struct parsed *parsed, struct text *text) INTERNAL(edge_list_parse);

#endif
