/* The public move evaluator: counts of agreeing neighbours, with colours of its own. */
#include "improve/agreement.h"
#include "problem/tally.h"

struct softmhv_evaluator {
    struct agreement agreement;
    struct problem problem; /* its colouring is a copy, in the pool */
    struct tally tally;     /* unused without quotas */
    int32_t *colour;
    int32_t happy;
    int32_t *order; /* the vertices, the unhappy ones first */
    int32_t *place; /* of each in that order */
    struct pool pool;
};

/* Moves a vertex across the line between the unhappy and the happy, if it is on the wrong side. */
static void refile(softmhv_evaluator *evaluator, int32_t vertex)
{
    const int32_t unhappy = evaluator->agreement.graph->vertices - evaluator->happy;
    const bool is_happy = evaluator->agreement.same[vertex] >= evaluator->agreement.need[vertex];
    const int32_t from = evaluator->place[vertex];
    if (is_happy == (from >= unhappy))
        return;
    const int32_t to = unhappy - is_happy;
    evaluator->order[from] = evaluator->order[to];
    evaluator->place[evaluator->order[from]] = from;
    evaluator->order[to] = vertex;
    evaluator->place[vertex] = to;
    evaluator->happy += is_happy ? 1 : -1;
}

static void count(softmhv_evaluator *evaluator)
{
    const softmhv_graph *graph = evaluator->agreement.graph;
    const int32_t *colour = evaluator->colour;
    for (int32_t v = 0; v < graph->vertices; v++) {
        const int32_t same = colour[v] == SOFTMHV_UNCOLOURED ? -1 : count_alike(graph, colour, v);
        evaluator->agreement.same[v] = same;
        evaluator->order[v] = evaluator->place[v] = v;
    }
    for (int32_t v = 0; v < graph->vertices; v++)
        refile(evaluator, v);
    if (evaluator->tally.held)
        tally_load(&evaluator->tally, colour);
}

static softmhv_evaluator *allocate(struct problem problem, struct pool *pool)
{
    const int32_t vertices = problem.vertices;
    softmhv_evaluator *made = pool_zeros(pool, 1, sizeof *made);
    softmhv_colouring *copy = pool_zeros(pool, 1, sizeof *copy);
    if (pool->failed)
        return NULL;
    const softmhv_colouring *given = problem.colouring;
    *copy = (softmhv_colouring){.vertices = vertices,
                                .colours = given->colours,
                                .colour = pool_copy(pool, given->colour, vertices, sizeof(int32_t)),
                                .fixed = pool_copy(pool, given->fixed, vertices, 1),
                                .rules = rules_copy(given, pool)};
    made->problem = problem;
    made->problem.colouring = copy;
    made->colour = copy->colour;
    made->order = pool_array(pool, vertices, sizeof(int32_t));
    made->place = pool_array(pool, vertices, sizeof(int32_t));
    if (pool->failed || !problem_open(&made->problem, pool) ||
        (problem_has_rules(&problem) && !tally_open(&made->tally, &made->problem, pool)))
        return NULL;
    made->agreement = (struct agreement){problem.graph, made->colour, made->problem.need,
                                         pool_array(pool, vertices, sizeof(int32_t))};
    return pool->failed ? NULL : made;
}

softmhv_status softmhv_evaluator_new(softmhv_context *context, const softmhv_graph *graph,
                                     const softmhv_colouring *colouring,
                                     softmhv_evaluator **evaluator)
{
    softmhv_status status = check_instance(context, graph, colouring);
    if (status != SOFTMHV_OK)
        return status;
    if (!evaluator)
        return context_fail_null(context, "evaluator");
    const struct problem problem = problem_view(context, graph, colouring);
    status = problem_check_support(context, &problem, "the evaluator",
                                   FEATURE_QUOTAS | FEATURE_TIE_BREAK);
    if (status != SOFTMHV_OK)
        return status;
    struct pool pool = context_begin(context, graph->pool.bytes);
    softmhv_evaluator *made = allocate(problem, &pool);
    if (!made) {
        pool_close(&pool);
        return context_fail_memory(context);
    }
    pool.budget = NULL;
    made->pool = pool;
    count(made);
    *evaluator = made;
    return SOFTMHV_OK;
}

void softmhv_evaluator_free(softmhv_evaluator *evaluator)
{
    if (evaluator)
        pool_close(&evaluator->pool);
}

int32_t softmhv_evaluator_happy(const softmhv_evaluator *evaluator)
{
    return evaluator ? evaluator->happy : 0;
}

static softmhv_status check_vertex(softmhv_context *context, const softmhv_evaluator *evaluator,
                                   int32_t vertex)
{
    if (!context || !evaluator)
        return context_fail_null(context, "evaluator");
    if (vertex < 0 || vertex >= evaluator->agreement.graph->vertices)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT, "there is no vertex %d among %d",
                            vertex, evaluator->agreement.graph->vertices);
    return SOFTMHV_OK;
}

static softmhv_status check_move(softmhv_context *context, const softmhv_evaluator *evaluator,
                                 int32_t vertex, int32_t colour)
{
    const softmhv_status status = check_vertex(context, evaluator, vertex);
    if (status != SOFTMHV_OK)
        return status;
    if (colour < SOFTMHV_UNCOLOURED || colour >= evaluator->problem.colours)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT, "there is no colour %d among %d",
                            colour, evaluator->problem.colours);
    if (evaluator->problem.colouring->fixed[vertex])
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT, "vertex %d is fixed", vertex);
    return SOFTMHV_OK;
}

softmhv_status softmhv_evaluator_get_vertex(softmhv_context *context,
                                            const softmhv_evaluator *evaluator, int32_t vertex,
                                            int32_t *colour, int32_t *shortfall)
{
    const softmhv_status status = check_vertex(context, evaluator, vertex);
    if (status != SOFTMHV_OK)
        return status;
    if (colour)
        *colour = evaluator->colour[vertex];
    if (shortfall)
        *shortfall = evaluator->agreement.need[vertex] - evaluator->agreement.same[vertex];
    return SOFTMHV_OK;
}

softmhv_status softmhv_evaluator_get_gain(softmhv_context *context,
                                          const softmhv_evaluator *evaluator, int32_t vertex,
                                          int32_t colour, int32_t *gain)
{
    if (!gain)
        return context_fail_null(context, "gain");
    const softmhv_status status = check_move(context, evaluator, vertex, colour);
    if (status == SOFTMHV_OK)
        *gain = agreement_gain(&evaluator->agreement, vertex, colour);
    return status;
}

int64_t softmhv_evaluator_excess(const softmhv_evaluator *evaluator)
{
    return evaluator ? evaluator->tally.excess : 0;
}

softmhv_status softmhv_evaluator_get_excess_change(softmhv_context *context,
                                                   const softmhv_evaluator *evaluator,
                                                   int32_t vertex, int32_t colour, int32_t *change)
{
    if (!change)
        return context_fail_null(context, "change");
    const softmhv_status status = check_move(context, evaluator, vertex, colour);
    if (status == SOFTMHV_OK)
        *change = evaluator->tally.held && colour != evaluator->colour[vertex]
                      ? tally_change(&evaluator->tally, vertex, colour)
                      : 0;
    return status;
}

softmhv_status softmhv_evaluator_move(softmhv_context *context, softmhv_evaluator *evaluator,
                                      int32_t vertex, int32_t colour)
{
    const softmhv_status status = check_move(context, evaluator, vertex, colour);
    if (status != SOFTMHV_OK)
        return status;
    const struct neighbours around = graph_neighbours(evaluator->agreement.graph, vertex);
    agreement_record(&evaluator->agreement, vertex, colour);
    if (evaluator->tally.held && colour != evaluator->colour[vertex])
        tally_move(&evaluator->tally, vertex, colour);
    evaluator->colour[vertex] = colour;
    refile(evaluator, vertex);
    for (int32_t i = 0; i < around.count; i++)
        refile(evaluator, around.of[i]);
    return SOFTMHV_OK;
}

softmhv_status softmhv_evaluator_get_gains(softmhv_context *context,
                                           const softmhv_evaluator *evaluator, int32_t vertex,
                                           int32_t *gains, int64_t length)
{
    softmhv_status status = check_move(context, evaluator, vertex, SOFTMHV_UNCOLOURED);
    if (status == SOFTMHV_OK)
        status = context_check_array(context, gains, length, evaluator->problem.colours);
    if (status == SOFTMHV_OK)
        agreement_gains(&evaluator->agreement, vertex, gains, evaluator->problem.colours);
    return status;
}

softmhv_status softmhv_evaluator_get_unhappy(softmhv_context *context,
                                             const softmhv_evaluator *evaluator, int32_t *vertices,
                                             int64_t length)
{
    if (!evaluator)
        return context_fail_null(context, "evaluator");
    const softmhv_status status = context_check_array(
        context, vertices, length, evaluator->agreement.graph->vertices - evaluator->happy);
    if (status == SOFTMHV_OK)
        copy_int32(vertices, evaluator->order, length);
    return status;
}

softmhv_status softmhv_evaluator_store(softmhv_context *context, const softmhv_evaluator *evaluator,
                                       softmhv_colouring *colouring)
{
    if (!evaluator)
        return context_fail_null(context, "evaluator");
    return softmhv_colouring_set_colours(context, colouring, evaluator->colour,
                                         evaluator->agreement.graph->vertices);
}
