/* The public way to all the rules that a flag makes. */
#include "groups/rules/rules.h"

static softmhv_status forbid_all(const struct making *making, const char *name,
                                 const int32_t *vertices, int32_t count)
{
    const int32_t colour = names_find(&making->colouring->names, span_of(name));
    softmhv_status status =
        colour >= 0 ? SOFTMHV_OK
                    : context_fail(making->context, SOFTMHV_ERROR_ARGUMENT,
                                   "there is no %s '%.60s'", colour_word(making->graph), name);
    for (int32_t i = 0; status == SOFTMHV_OK && i < count; i++)
        status = make_forbid(making, vertices[i], colour);
    return status;
}

static softmhv_status take_loads_of_graph(const struct making *making, const char *argument)
{
    if (strcmp(argument, "graph") != 0)
        return context_fail(making->context, SOFTMHV_ERROR_ARGUMENT,
                            "the loads are '%.60s', but must be graph", argument);
    return making->graph->loads ? make_loads(making, making->graph->loads)
                                : context_fail(making->context, SOFTMHV_ERROR_ARGUMENT,
                                               "the graph has no weights of vertices to take as "
                                               "loads; METIS files can have them");
}

static softmhv_status make(const struct making *making, const char *kind, const char *argument,
                           const int32_t *vertices, int32_t count)
{
    enum purpose purpose = FOR_QUOTA;
    while (purpose < PURPOSE_COUNT && strcmp(kind, purpose_name(purpose)) != 0)
        purpose++;
    const bool is_cost = strcmp(kind, "cost") == 0;
    const bool is_loads = strcmp(kind, "loads") == 0;
    const bool is_set = purpose == FOR_APART || purpose == FOR_AVOID || purpose == FOR_TOGETHER;
    if (purpose == FOR_QUOTA || purpose == FOR_BUNDLE || purpose == FOR_MOVES ||
        (purpose == PURPOSE_COUNT && !is_cost && !is_loads))
        return context_fail(
            making->context, SOFTMHV_ERROR_ARGUMENT,
            "the kind is '%.60s', but must be sizes, loads, spread, unmixed, together-by, "
            "not-alone, balance, apart, avoid, together, forbid or cost",
            kind);
    if (is_set ? argument != NULL : count > 0 && purpose != FOR_FORBID && !is_cost)
        return context_fail(making->context, SOFTMHV_ERROR_ARGUMENT, "%s takes no %s", kind,
                            is_set ? "argument" : "vertices");
    if (is_set)
        return make_set(making, purpose, vertices, count);
    if (!argument)
        return purpose == FOR_SPREAD ? make_from_column(making, purpose, NULL)
                                     : context_fail_null(making->context, "argument");
    return is_cost                 ? make_costs(making, argument, vertices, count)
           : is_loads              ? take_loads_of_graph(making, argument)
           : purpose == FOR_SIZES  ? make_sizes(making, argument)
           : purpose == FOR_FORBID ? forbid_all(making, argument, vertices, count)
                                   : make_from_column(making, purpose, argument);
}

softmhv_status softmhv_add_rules(softmhv_context *context, const char *kind, const char *argument,
                                 const int32_t *vertices, int64_t count, const softmhv_graph *graph,
                                 softmhv_colouring *colouring)
{
    softmhv_status status = check_instance(context, graph, colouring);
    if (status == SOFTMHV_OK)
        status =
            kind ? context_check_array(context, vertices, count, max64(0, min64(count, INT32_MAX)))
                 : context_fail_null(context, "kind");
    for (int64_t i = 0; status == SOFTMHV_OK && i < count; i++)
        status = context_check_index(context, "vertex", vertices[i], graph->vertices);
    if (status != SOFTMHV_OK)
        return status;
    context->records.doubt_count *= context->records.gathers;
    struct edit edit = colouring_begin_edit(context, colouring, graph->pool.bytes);
    const struct making making = {context, graph, colouring, &edit.scratch, ""};
    return colouring_end_edit(&edit, make(&making, kind, argument, vertices, (int32_t)count));
}
