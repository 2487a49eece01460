/* Makes rules from what people say: lists of vertices, columns and sizes. The readers and
 * softmhv_add_rules both come through here. These functions are for use during an edit of the
 * colouring. */
#ifndef SOFTMHV_RULES_MAKING_H
#define SOFTMHV_RULES_MAKING_H

#include "problem/problem.h"

struct making {
    softmhv_context *context;
    const softmhv_graph *graph; /* NULL only for sizes */
    softmhv_colouring *colouring;
    struct pool *scratch;
    const char *place; /* ends the name of a rule, such as " (apart.csv:3)"; or "" */
};

/* Apart, avoid or together. */
softmhv_status make_set(const struct making *making, enum purpose purpose, const int32_t *vertices,
                        int32_t count) INTERNAL(make_set);
softmhv_status make_forbid(const struct making *making, int32_t vertex, int32_t colour)
    INTERNAL(make_forbid);

/* From a text such as "even" or "20..25". */
softmhv_status make_sizes(const struct making *making, const char *sizes) INTERNAL(make_sizes);

/* Reads "20..25", "..25", "20.." or "25" into a rule's limits. */
bool parse_range(const char *text, struct rule *rule) INTERNAL(parse_range);

softmhv_status check_sum_of_loads(softmhv_context *context, const int32_t *loads, int32_t count)
    INTERNAL(check_sum_of_loads);
softmhv_status make_loads(const struct making *making, const int32_t *loads) INTERNAL(make_loads);

/* The cost is in happy vertices, or INFINITY. */
softmhv_status set_cost(softmhv_context *context, softmhv_colouring *colouring, int32_t index,
                        double cost) INTERNAL(set_cost);

/* From "KIND=X", "HEADING=X" or "FILE:LINE=X". With vertices it is for the rules on just those. */
softmhv_status make_costs(const struct making *making, const char *argument,
                          const int32_t *vertices, int32_t count) INTERNAL(make_costs);

#endif
