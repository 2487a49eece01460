/* The public functions that score a colouring. */
#include "problem/rank.h"

softmhv_status softmhv_count_happy(softmhv_context *context, const softmhv_graph *graph,
                                   const softmhv_colouring *colouring, int32_t *happy,
                                   double *alpha)
{
    const softmhv_status status = check_instance(context, graph, colouring);
    if (status != SOFTMHV_OK)
        return status;
    const struct problem problem = problem_view(context, graph, colouring);
    int32_t count = 0;
    for (int32_t v = 0; v < graph->vertices; v++)
        count += problem_is_happy(&problem, colouring->colour, v);
    if (happy)
        *happy = count;
    if (alpha)
        *alpha = graph->vertices > 0 ? (double)count / graph->vertices : 1;
    return SOFTMHV_OK;
}

softmhv_status softmhv_mark_happy(softmhv_context *context, const softmhv_graph *graph,
                                  const softmhv_colouring *colouring, uint8_t *happy,
                                  int64_t length)
{
    softmhv_status status = check_instance(context, graph, colouring);
    if (status == SOFTMHV_OK)
        status = context_check_array(context, happy, length, graph->vertices);
    if (status != SOFTMHV_OK)
        return status;
    const struct problem problem = problem_view(context, graph, colouring);
    for (int32_t v = 0; v < graph->vertices; v++)
        happy[v] = problem_is_happy(&problem, colouring->colour, v);
    return SOFTMHV_OK;
}

softmhv_status softmhv_count_agreeing(softmhv_context *context, const softmhv_graph *graph,
                                      const softmhv_colouring *colouring, int64_t *edges)
{
    const softmhv_status status = check_instance(context, graph, colouring);
    if (status != SOFTMHV_OK)
        return status;
    if (!edges)
        return context_fail_null(context, "edges");
    *edges = 0;
    for (int32_t v = 0; v < graph->vertices; v++)
        *edges += colouring->colour[v] != SOFTMHV_UNCOLOURED
                      ? count_alike(graph, colouring->colour, v)
                      : 0;
    *edges /= graph_is_directed(graph) ? 1 : 2;
    return SOFTMHV_OK;
}

softmhv_status softmhv_score(softmhv_context *context, const softmhv_graph *graph,
                             const softmhv_colouring *colouring, int64_t *excess, double *score,
                             double *tie_break)
{
    int32_t happy = 0;
    const softmhv_status status = softmhv_count_happy(context, graph, colouring, &happy, NULL);
    if (status != SOFTMHV_OK)
        return status;
    const struct problem problem = problem_view(context, graph, colouring);
    struct rank rank;
    if (!rank_colours(&problem, colouring->colour, happy, NULL, context_begin(context, 0).budget,
                      &rank))
        return context_fail_memory(context);
    rank_export(&problem, rank, excess, score, tie_break);
    return SOFTMHV_OK;
}

softmhv_status softmhv_accuracy(softmhv_context *context, const softmhv_colouring *colouring,
                                const int32_t *truth, int64_t length, double *accuracy)
{
    if (!colouring || !accuracy)
        return context_fail_null(context, "colouring or accuracy");
    const softmhv_status status = context_check_array(context, truth, length, colouring->vertices);
    if (status != SOFTMHV_OK)
        return status;
    int32_t known = 0;
    int32_t right = 0;
    for (int32_t v = 0; v < colouring->vertices; v++) {
        if (truth[v] < SOFTMHV_UNCOLOURED)
            return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                                "truth[%d] is %d, but communities count from 0", v, truth[v]);
        known += truth[v] != SOFTMHV_UNCOLOURED;
        right += truth[v] != SOFTMHV_UNCOLOURED && truth[v] == colouring->colour[v];
    }
    if (known == 0)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT, "no vertex has a true community");
    *accuracy = (double)right / known;
    return SOFTMHV_OK;
}
