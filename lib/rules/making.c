/* Rules from lists of vertices, and the public way to all that a flag makes. */
#include "rules/making.h"

#include <stdio.h>

softmhv_status make_set(const struct making *making, enum purpose purpose, const int32_t *vertices,
                        int32_t count)
{
    enum { MOST_NAMED = 6 };
    char names[MOST_NAMED * 64 + 8] = "";
    char room[INTEGER_TEXT_SIZE];
    bool has_two = false;
    for (int32_t i = 0; i < count; i++) {
        const struct span name =
            i < MOST_NAMED ? names_get(&making->graph->names, vertices[i], room) : span_of("...");
        has_two |= vertices[i] != vertices[0];
        if (i <= MOST_NAMED)
            snprintf(names + strlen(names), sizeof names - strlen(names), "%s%.*s",
                     i > 0 ? ", " : "", SHOWN(name));
    }
    if (!has_two)
        return context_fail(making->context, SOFTMHV_ERROR_ARGUMENT,
                            "%s needs two or more different vertices, but has only '%s'",
                            purpose_name(purpose), names);
    const struct rule rule = {purpose,
                              count,
                              SOFTMHV_EACH_COLOUR,
                              .most = 1,
                              .may_break = purpose == FOR_AVOID,
                              .cost = HAPPY_WORTH};
    return context_check_memory(making->context,
                                rules_add(making->colouring, rule, vertices, NULL, "%s %s%s",
                                          purpose_name(purpose), names, making->place));
}

softmhv_status make_forbid(const struct making *making, int32_t vertex, int32_t colour)
{
    char room[2][INTEGER_TEXT_SIZE];
    const struct span who = names_get(&making->graph->names, vertex, room[0]);
    const struct span where = names_get(&making->colouring->names, colour, room[1]);
    return context_check_memory(
        making->context,
        rules_add(making->colouring, (struct rule){FOR_FORBID, 1, .colour = colour}, &vertex, NULL,
                  "forbid %.*s the colour %.*s%s", SHOWN(who), SHOWN(where), making->place));
}

static softmhv_status forbid_all(const struct making *making, const char *name,
                                 const int32_t *vertices, int32_t count)
{
    const int32_t colour = names_find(&making->colouring->names, span_of(name));
    softmhv_status status = colour >= 0 ? SOFTMHV_OK
                                        : context_fail(making->context, SOFTMHV_ERROR_ARGUMENT,
                                                       "there is no colour '%.60s'", name);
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
    if (is_set ? argument != NULL : count > 0 && purpose != FOR_FORBID)
        return context_fail(making->context, SOFTMHV_ERROR_ARGUMENT, "%s takes no %s", kind,
                            is_set ? "argument" : "vertices");
    if (is_set)
        return make_set(making, purpose, vertices, count);
    if (!argument)
        return purpose == FOR_SPREAD ? make_from_column(making, purpose, NULL)
                                     : context_fail_null(making->context, "argument");
    return is_cost                 ? make_costs(making, argument)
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
    struct edit edit = colouring_begin_edit(context, colouring, graph->pool.bytes);
    const struct making making = {context, graph, colouring, &edit.scratch, ""};
    return colouring_end_edit(&edit, make(&making, kind, argument, vertices, (int32_t)count));
}
