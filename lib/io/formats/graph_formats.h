/* The parser of each graph format. They return false on failure, which the text then holds. */
#ifndef SOFTMHV_IO_FORMATS_GRAPH_FORMATS_H
#define SOFTMHV_IO_FORMATS_GRAPH_FORMATS_H

#include "io/gather/parsed.h"
#include "io/table/table.h"

bool dimacs_parse(struct parsed *parsed, struct text *text) INTERNAL(dimacs_parse);
bool matrix_market_parse(struct parsed *parsed, struct text *text) INTERNAL(matrix_market_parse);
bool metis_parse(struct parsed *parsed, struct text *text) INTERNAL(metis_parse);

/* These take a table that has been opened. */
bool edge_list_parse(struct parsed *parsed, struct table *table) INTERNAL(edge_list_parse);
bool adjacency_parse(struct parsed *parsed, struct table *table) INTERNAL(adjacency_parse);
bool matrix_parse(struct parsed *parsed, struct table *table) INTERNAL(matrix_parse);

/* Whether the lines ahead fit a METIS header's counts. It takes none. */
bool metis_is_next(struct text *text) INTERNAL(metis_is_next);

#endif
