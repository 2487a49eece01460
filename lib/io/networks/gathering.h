/* Gathers a network whose nodes have ids and attributes, for the formats that are made that way. */
#ifndef SOFTMHV_IO_NETWORKS_GATHERING_H
#define SOFTMHV_IO_NETWORKS_GATHERING_H

#include "io/gather/parsed.h"

/* What may name a vertex, and then what gives its colour. */
enum field { FIELD_ID, FIELD_NAME, FIELD_LABEL, FIELD_COLOUR, FIELD_COUNT };

struct network_node {
    int32_t fields[FIELD_COUNT]; /* places in the network's `values`, or -1 */
    int64_t line;
    bool is_declared; /* and not only an end of an edge */
};

struct network {
    struct parsed *parsed;
    struct text *text;
    const char *format;
    struct ids ids, values, attributes; /* all taken as texts; a node's number is that of its id */
    struct network_node *nodes;
    int64_t node_capacity;
    enum field naming; /* that the writer meant, where it tells all nodes apart */
    bool has_weights;
};

enum { MOST_DEPTH = 64 };

/* These return false on failure, which the text then holds. */

/* Gives the number of the node with an id, which may be new. */
bool network_node(struct network *network, struct span id, bool declares, int32_t *node)
    INTERNAL(network_node);

/* With no node, it only notes that there is such an attribute. */
enum { NO_NODE = -1 };
bool network_attribute(struct network *network, int32_t node, struct span name, struct span value)
    INTERNAL(network_attribute);

bool network_is_weight(const struct network *network, struct span attribute)
    INTERNAL(network_is_weight);

/* Reads the value of an attribute that is the weight. */
bool network_weigh(struct network *network, struct span value, double *weight)
    INTERNAL(network_weigh);

bool network_edge(struct network *network, const int32_t ends[2], double weight, bool is_directed)
    INTERNAL(network_edge);

#endif
