/* The colouring: a colour for each vertex, which are fixed, and any rules. */
#ifndef SOFTMHV_CORE_COLOURING_H
#define SOFTMHV_CORE_COLOURING_H

#include "core/columns.h"
#include "core/rules.h"

#define NO_SUPPORT (-1.0F)

enum { MOST_REGIONS = 10 };

/* What a certificate needs of the bound; see doc/bounds.md. `chain` is NULL unless one is wanted.
 */
struct bound_evidence {
    int32_t *chain;     /* the number of each vertex's chain, or 0 */
    int32_t *core_loss; /* that clause learning proved for a part, at one of its open vertices */
    int32_t *offers;    /* the relaxation's prices, or NULL; see evidence_offer */
    int64_t offer_count;
    int32_t *colour_of, classes; /* those that there are offers for */
    double eigenvalue;
    int32_t bound;
    const char *argument;
};

/* A vertex's prices for its free neighbours, in order, if it is happy in a class. */
static inline int32_t *evidence_offer(const struct bound_evidence *evidence,
                                      const softmhv_graph *graph, int32_t vertex, int32_t group)
{
    return evidence->offers + graph->offsets[vertex] * evidence->classes +
           (int64_t)group * graph_degree(graph, vertex);
}

/* What the last algorithm knows beside the colours: `auto` its evidence, and `communities` the
 * rest.
 */
struct findings {
    struct bound_evidence evidence;
    float *confidence;
    float *support;       /* of each label while it was held out, or NO_SUPPORT */
    float *probabilities; /* a row for each vertex; NULL unless they were asked for */
    uint8_t *is_suspect;  /* for each vertex, whether its label is more likely wrong than right */
    bool is_checked;      /* held-out labels have tested the confidence */
    double uncovered;     /* the share of the free vertices that the labels do not cover */
    int32_t regions, label_next[MOST_REGIONS]; /* a vertex from each of their largest regions */
};

struct softmhv_colouring {
    int32_t vertices;
    int32_t colours;
    int32_t *colour;
    uint8_t *fixed;
    struct rules rules;
    struct columns columns;
    struct findings findings;
    struct names names;
    uint8_t *is_unnamed; /* for each colour, whether its name only fills a gap; NULL if none does */
    bool is_open;        /* sizes or a start may still raise the number of colours */
    struct pool pool;
};

/* A public call that adds to a colouring, within the memory limit. */
struct edit {
    softmhv_colouring *colouring;
    struct pool scratch;
    int32_t rules, columns; /* that there were */
};

/* `held` is the memory that the call holds beside the colouring. */
struct edit colouring_begin_edit(softmhv_context *context, softmhv_colouring *colouring,
                                 int64_t held) INTERNAL(colouring_begin_edit);

/* After a failure, takes back the rules and columns that were added. Returns the status. */
softmhv_status colouring_end_edit(struct edit *edit, softmhv_status status)
    INTERNAL(colouring_end_edit);

/* The colours' names once a file has given some, in a pool. Its new names replace those that only
 * fill a gap, or add colours while their number is open; any others are left out. */
softmhv_status colouring_plan_names(softmhv_context *context, const softmhv_colouring *colouring,
                                    const struct names *given, struct pool *pool,
                                    struct names *planned) INTERNAL(colouring_plan_names);

/* Takes such names, which settles the number of colours. False, with nothing changed, when memory
 * runs out. */
bool colouring_take_names(softmhv_colouring *colouring, const struct names *planned)
    INTERNAL(colouring_take_names);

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
