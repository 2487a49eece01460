/* The public move evaluator: counts of agreeing neighbours, with colours of its own. */
#include "improve/agreement.h"
#include "run/evaluate.h"

struct softmhv_evaluator {
    struct agreement agreement;
    int32_t *colour;
    uint8_t *fixed;
    int32_t colours;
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

static void count(softmhv_evaluator *evaluator, int32_t *need, struct rho rho)
{
    const softmhv_graph *graph = evaluator->agreement.graph;
    const int32_t *colour = evaluator->colour;
    for (int32_t v = 0; v < graph->vertices; v++) {
        const int32_t same = colour[v] == SOFTMHV_UNCOLOURED ? -1 : count_alike(graph, colour, v);
        need[v] = rho_need(rho, graph_degree(graph, v));
        evaluator->agreement.same[v] = same;
        evaluator->order[v] = evaluator->place[v] = v;
    }
    for (int32_t v = 0; v < graph->vertices; v++)
        refile(evaluator, v);
}

softmhv_status softmhv_evaluator_new(softmhv_context *context, const softmhv_graph *graph,
                                     const softmhv_colouring *colouring,
                                     softmhv_evaluator **evaluator)
{
    const softmhv_status status = check_instance(context, graph, colouring);
    if (status != SOFTMHV_OK)
        return status;
    if (!evaluator)
        return context_fail_null(context, "evaluator");
    struct pool pool = context_begin(context, graph->pool.bytes);
    softmhv_evaluator *made = pool_array(&pool, 1, sizeof *made);
    int32_t *colour = pool_array(&pool, graph->vertices, sizeof *colour);
    int32_t *need = pool_array(&pool, graph->vertices, sizeof *need);
    int32_t *same = pool_array(&pool, graph->vertices, sizeof *same);
    uint8_t *fixed = pool_array(&pool, graph->vertices, sizeof *fixed);
    int32_t *order = pool_array(&pool, 2 * (int64_t)graph->vertices, sizeof *order);
    if (pool.failed) {
        pool_close(&pool);
        return context_fail_memory(context);
    }
    copy_int32(colour, colouring->colour, graph->vertices);
    memcpy(fixed, colouring->fixed, (size_t)graph->vertices);
    pool.budget = NULL;
    *made = (softmhv_evaluator){{graph, colour, need, same}, colour, fixed,
                                colouring->colours,          0,      order,
                                order + graph->vertices,     pool};
    count(made, need, context->rho);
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
    if (colour < SOFTMHV_UNCOLOURED || colour >= evaluator->colours)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT, "there is no colour %d among %d",
                            colour, evaluator->colours);
    if (evaluator->fixed[vertex])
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

softmhv_status softmhv_evaluator_move(softmhv_context *context, softmhv_evaluator *evaluator,
                                      int32_t vertex, int32_t colour)
{
    const softmhv_status status = check_move(context, evaluator, vertex, colour);
    if (status != SOFTMHV_OK)
        return status;
    const struct neighbours around = graph_neighbours(evaluator->agreement.graph, vertex);
    agreement_record(&evaluator->agreement, vertex, colour);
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
        status = context_check_array(context, gains, length, evaluator->colours);
    if (status == SOFTMHV_OK)
        agreement_gains(&evaluator->agreement, vertex, gains, evaluator->colours);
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
