/* All that a call is asked to solve or to judge. It is derived once from the three handles and
 * never changes, so threads share it. Nothing else turns rho into needs. */
#ifndef SOFTMHV_PROBLEM_PROBLEM_H
#define SOFTMHV_PROBLEM_PROBLEM_H

#include "core/colouring.h"

/* What a problem may have beyond fixed vertices and needs. One with none of these is plain. */
enum feature {
    FEATURE_QUOTAS = 1,
    FEATURE_BUNDLES = 2,
    FEATURE_DIRECTED = 4,
    FEATURE_TIE_BREAK = 8,
    ALL_FEATURES = 15
};

/* A quota on fewer than all vertices. A cell is a place in a table of counts or prices. The first k
 * cells are the classes, and a quota has one for each of its colours. But a small quota on each
 * colour would make the tables quadratic, so it has a single cell, and its members are scanned. */
struct quota {
    struct neighbours members;
    int32_t colour; /* or SOFTMHV_EACH_COLOUR */
    int32_t least, most;
    int32_t rule;
    int64_t cell;
    bool is_scanned;
};

struct problem {
    const softmhv_graph *graph;
    const softmhv_colouring *colouring; /* for its fixed vertices and its rules */
    int32_t vertices, colours;
    struct rho rho;
    unsigned features;

    /* The rest is set by problem_open. */
    const int32_t *need;
    double
        mean_rho; /* rho, or with needs of their own the share of all neighbours that is needed */

    /* And these only if the problem is not plain. */
    int32_t *least, *most; /* of each class, from all quotas on all vertices */
    struct quota *quotas;
    int32_t quota_count;
    int64_t cells;
    int64_t *quota_starts; /* vertices + 1 places in `quotas_of`; NULL if there is no such quota */
    int32_t *quotas_of;
    int32_t *bundle_next; /* links each bundle in a ring; NULL if there is none */
    int32_t
        *pinned; /* the colour of a vertex that is fixed, or bundled with a fixed one; else -1 */
};

/* Enough to judge a colouring. It allocates nothing, and lasts as long as the handles do. */
struct problem problem_view(const softmhv_context *context, const softmhv_graph *graph,
                            const softmhv_colouring *colouring) INTERNAL(problem_view);

/* Adds the tables that a search needs to a view. Returns false if the pool has failed. */
bool problem_open(struct problem *problem, struct pool *pool) INTERNAL(problem_open);

/* Refuses a problem that has other features than these, in the name of an algorithm or a format. */
softmhv_status problem_check_support(softmhv_context *context, const struct problem *problem,
                                     const char *who, unsigned features)
    INTERNAL(problem_check_support);

/* Fails with SOFTMHV_ERROR_INFEASIBLE if counting shows that the rules cannot be kept. */
softmhv_status problem_check_counts(softmhv_context *context, const struct problem *problem)
    INTERNAL(problem_check_counts);

/* As softmhv_colouring_check_rule, for any colours. `counts` has an entry for each colour. */
int64_t rule_excess(const softmhv_colouring *colouring, int32_t index, const int32_t *colours,
                    int32_t *counts) INTERNAL(rule_excess);

static inline int32_t problem_need(const struct problem *problem, int32_t vertex)
{
    const int32_t *given = problem->colouring->rules.need;
    const int32_t degree = graph_degree(problem->graph, vertex);
    return given && given[vertex] >= 0 ? min32(given[vertex], degree)
                                       : rho_need(problem->rho, degree);
}

static inline bool problem_is_plain(const struct problem *problem)
{
    return problem->features == 0;
}

static inline bool problem_has_rules(const struct problem *problem)
{
    return problem->features & (FEATURE_QUOTAS | FEATURE_BUNDLES);
}

static inline int32_t problem_largest_class(const struct problem *problem)
{
    int32_t largest = problem->most ? 0 : problem->vertices;
    for (int32_t colour = 0; problem->most && colour < problem->colours; colour++)
        largest = max32(largest, problem->most[colour]);
    return largest;
}

/* Places in problem->quotas. */
static inline struct neighbours problem_quotas_of(const struct problem *problem, int32_t vertex)
{
    const int64_t *starts = problem->quota_starts;
    return starts ? (struct neighbours){problem->quotas_of + starts[vertex],
                                        (int32_t)(starts[vertex + 1] - starts[vertex])}
                  : (struct neighbours){NULL, 0};
}

/* Following this from a vertex goes round its bundle and back to it. */
static inline int32_t problem_next_in_bundle(const struct problem *problem, int32_t vertex)
{
    return problem->bundle_next ? problem->bundle_next[vertex] : vertex;
}

static inline int32_t excess_of(int32_t held, int32_t least, int32_t most)
{
    return max32(held - most, 0) + max32(least - held, 0);
}

/* The neighbours that have a vertex's colour. */
static inline int32_t count_alike(const softmhv_graph *graph, const int32_t *colours,
                                  int32_t vertex)
{
    const struct neighbours around = graph_neighbours(graph, vertex);
    int32_t same = 0;
    for (int32_t i = 0; i < around.count; i++)
        same += colours[around.of[i]] == colours[vertex];
    return same;
}

/* Straight from the definition. */
static inline bool problem_is_happy(const struct problem *problem, const int32_t *colours,
                                    int32_t vertex)
{
    return colours[vertex] != SOFTMHV_UNCOLOURED &&
           count_alike(problem->graph, colours, vertex) >= problem_need(problem, vertex);
}

#endif
