/* Builds a graph from a list of edges. */
#ifndef SOFTMHV_BUILDERS_BUILDERS_H
#define SOFTMHV_BUILDERS_BUILDERS_H

#include "builders/edges.h"
#include "context/context.h"

/* Returns NULL after a stop, or when memory runs out. The graph's pool stays on the budget, so that
 * names can be added, until graph_publish. */
softmhv_graph *graph_build(softmhv_context *context, int32_t vertices, struct edge_list *edges)
    INTERNAL(graph_build);

/* The same on arrays that are already as a graph keeps them: a copy, or with `borrows` the very
 * arrays. */
softmhv_graph *graph_adopt(softmhv_context *context, int32_t vertices, const int64_t *offsets,
                           const int32_t *neighbours, bool borrows) INTERNAL(graph_adopt);

/* One warning for all that graph_build merged and dropped, if it did. */
void graph_warn_of_clean_up(softmhv_context *context, const char *source,
                            const softmhv_graph *graph, const struct edge_list *edges)
    INTERNAL(graph_warn_of_clean_up);

#endif
