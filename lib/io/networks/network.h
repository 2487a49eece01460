/* Gathers a network whose nodes have ids and attributes, for the formats that are made that way. */
#ifndef SOFTMHV_IO_NETWORKS_NETWORK_H
#define SOFTMHV_IO_NETWORKS_NETWORK_H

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

/* `labels` is NULL unless colours are wanted from the file. */
bool network_parse(struct parsed *parsed, struct text *text, enum format_choice format,
                   struct labels *labels, struct names *colours) INTERNAL(network_parse);

bool gml_parse(struct network *network) INTERNAL(gml_parse);
bool pajek_parse(struct network *network) INTERNAL(pajek_parse);
bool xml_parse(struct network *network, bool is_gexf) INTERNAL(xml_parse);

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

/* Takes a byte or an entity off a text that is not empty. Returns the bytes that it wrote, which
 * are no more than it took. */
int32_t take_character(struct span *text, char *out) INTERNAL(take_character);

/* Or -1. */
static inline int32_t hex_digit(char c)
{
    return is_digit(c)                                ? c - '0'
           : to_lower(c) >= 'a' && to_lower(c) <= 'f' ? to_lower(c) - 'a' + 10
                                                      : -1;
}

#endif
