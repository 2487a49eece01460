/* The colouring: a colour for each vertex, which are fixed, and any rules. */
#ifndef SOFTMHV_CORE_COLOURING_H
#define SOFTMHV_CORE_COLOURING_H

#include "core/rules.h"

#define NO_SUPPORT (-1.0F)

/* What `communities` knows beside the colours; all NULL after any other algorithm. */
struct findings {
    float *confidence;
    float *support;       /* of each label while it was held out, or NO_SUPPORT */
    float *probabilities; /* a row for each vertex; NULL unless they were asked for */
};

struct softmhv_colouring {
    int32_t vertices;
    int32_t colours;
    int32_t *colour;
    uint8_t *fixed;
    struct rules rules;
    struct findings findings;
    struct names names;
    struct pool pool;
};

/* All free and uncoloured, or NULL when memory runs out. Like a graph's, its pool stays on the
 * budget until it is published. */
softmhv_colouring *colouring_build(softmhv_context *context, int32_t vertices, int32_t colours)
    INTERNAL(colouring_build);

static inline softmhv_colouring *colouring_publish(softmhv_colouring *colouring)
{
    colouring->pool.budget = NULL;
    return colouring;
}

static inline void colouring_fix(softmhv_colouring *colouring, int32_t vertex, int32_t colour)
{
    colouring->colour[vertex] = colour;
    colouring->fixed[vertex] = true;
}

/* Replaces the colours, which are known to be valid, and drops the findings. */
void colouring_store(softmhv_colouring *colouring, const int32_t *colours)
    INTERNAL(colouring_store);

/* Takes over findings from another pool. */
void colouring_adopt(softmhv_colouring *colouring, struct findings findings, struct pool *from)
    INTERNAL(colouring_adopt);

void findings_drop(struct findings *findings, struct pool *pool) INTERNAL(findings_drop);

/* Copies into a pool, which may then have failed. */
struct findings findings_copy(const softmhv_colouring *colouring, struct pool *pool)
    INTERNAL(findings_copy);

/* Fails unless the colouring has probabilities. */
softmhv_status findings_check_probabilities(softmhv_context *context,
                                            const softmhv_colouring *colouring)
    INTERNAL(findings_check_probabilities);

/* Checks that the three handles exist and belong together. */
static inline softmhv_status check_instance(softmhv_context *context, const softmhv_graph *graph,
                                            const softmhv_colouring *colouring)
{
    if (!context || !graph || !colouring)
        return context_fail_null(context, graph ? "colouring" : "graph");
    if (graph->vertices != colouring->vertices)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                            "the graph has %d vertices, but the colouring has %d", graph->vertices,
                            colouring->vertices);
    return SOFTMHV_OK;
}

#endif
