/* What the parsers gather, before a graph and a colouring are built from it. */
#ifndef SOFTMHV_IO_GATHER_PARSED_H
#define SOFTMHV_IO_GATHER_PARSED_H

#include "core/graph.h"
#include "io/gather/ids.h"
#include "io/gather/pairs.h"

struct label {
    int64_t line;
    int32_t vertex;
    int32_t colour;
};

struct labels {
    struct pool pool;
    struct label *rows;
    int64_t count, capacity;
};

struct parsed {
    struct pairs edges;
    bool named; /* the ends are tokens of `ids`; otherwise numbers, as `names` says */
    struct ids ids;
    struct names names;
    int64_t declared_edges;   /* -1 where the format gives none */
    struct labels precolours; /* from DIMACS, counted from 0 */
    int32_t colours;          /* 0 if the file gives none */
    struct block_model model;
    int64_t doubtful_line; /* of a first edge that may be a header, or 0 */
};

bool labels_add(struct labels *labels, struct text *text, int32_t vertex, int32_t colour)
    INTERNAL(labels_add);

/* Checks a header's count of vertices against the limit. */
bool parsed_declare_vertices(struct parsed *parsed, struct text *text, struct span count)
    INTERNAL(parsed_declare_vertices);

/* Checks, after the last line, that the file has borne out what its header claimed. */
bool parsed_check_claims(const struct parsed *parsed, struct text *text, int64_t header_line)
    INTERNAL(parsed_check_claims);

#endif
