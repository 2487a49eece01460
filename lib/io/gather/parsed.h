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
    bool is_by_line; /* the file names no vertices */
};

struct parsed {
    struct pairs edges;
    bool named; /* the ends are tokens of `ids`; otherwise numbers, as `names` says */
    struct ids ids;
    struct ids evidence; /* texts that the labels suggest are vertices */
    struct names names;
    int64_t declared_edges;   /* -1 where the format gives none */
    struct labels precolours; /* from DIMACS, counted from 0 */
    int32_t colours;          /* 0 if the file gives none */
    int32_t *loads;           /* METIS's weights of vertices, in the precolours' pool; or NULL */
    struct block_model model;
    bool both_ways; /* the format lists edges at both their ends */
    bool directed;  /* the graph is to be */
    bool mutual;    /* the format has no directions, so each edge then goes both ways */
    bool declares_directions;
    bool is_open;          /* there need be no colours yet */
    bool is_closed;        /* labels may add no vertex */
    int64_t doubtful_line; /* of a first edge that may be a header, or 0 */
};

bool labels_add(struct labels *labels, struct text *text, int32_t vertex, int32_t colour)
    INTERNAL(labels_add);

/* Gives a name's token. False on failure. */
bool parsed_name(struct parsed *parsed, struct text *text, struct span name, int32_t *token)
    INTERNAL(parsed_name);

/* Whether the parameter "weights" is set and is "none", or with `wanted` is anything else. */
bool weights_are(const struct text *text, bool wanted) INTERNAL(weights_are);

/* Gives the last edge the weight in a field, or refuses that. */
bool parsed_weigh(struct parsed *parsed, struct text *text, struct span field)
    INTERNAL(parsed_weigh);

/* Checks a header's count of vertices against the limit. */
bool parsed_declare_vertices(struct parsed *parsed, struct text *text, struct span count)
    INTERNAL(parsed_declare_vertices);

/* Checks, after the last line, that the file has borne out what its header claimed. */
bool parsed_check_claims(const struct parsed *parsed, struct text *text, int64_t header_line,
                         bool may_count_twice) INTERNAL(parsed_check_claims);

#endif
