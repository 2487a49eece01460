#include "problem/problem.h"

/* Weights count in thousandths, unless the greatest is so large or small that a float would not
 * keep those. */
static double unit_of_weights(const softmhv_graph *graph)
{
    double unit = graph->weight_scale;
    while (unit < 1e3)
        unit *= 10;
    while (unit > 1e6)
        unit /= 10;
    return graph->weight_scale >= 1 && graph->weight_scale <= 1e3 ? 1e3 * graph->weight_scale
                                                                  : unit;
}

static enum feature feature_of(const struct rule *rule)
{
    if (rule_is_bundle(rule))
        return FEATURE_BUNDLES;
    return rule->purpose == FOR_UNMIXED ? FEATURE_UNMIXED : FEATURE_QUOTAS;
}

struct problem problem_view(const softmhv_context *context, const softmhv_graph *graph,
                            const softmhv_colouring *colouring)
{
    const struct rules *rules = &colouring->rules;
    int32_t tie_break = context_choice(context, PARAMETER_TIE_BREAK);

    struct problem problem = {graph,
                              colouring,
                              graph->vertices,
                              colouring->colours,
                              .rho = context->rho,
                              .is_best_effort = context_is_on(context, PARAMETER_BEST_EFFORT)};
    problem.links_bundles = !problem.is_best_effort;
    bool has_sizes = false;
    for (int32_t i = 0; i < rules->count; i++) {
        const struct rule *rule = &rules->list[i];
        problem.charges_moves |= rule->purpose == FOR_MOVES && !rule_is_off(rule);
        has_sizes |= is_class_size(rules, rule) && !rule_is_off(rule);
        if (!rule_is_off(rule))
            problem.features |= feature_of(rule) | (rule->may_break ? FEATURE_COSTS : 0) |
                                (rule_has_loads(rules, rule) ? FEATURE_LOADS : 0);
    }
    /* People want their wishes, and only ranked ones have weights. Classes of a given size would
     * grow ragged as the search drifts. */
    if (tie_break == TIE_BREAK_AUTO)
        tie_break = graph->is_of_people ? TIE_BREAK_WEIGHTS
                    : has_sizes         ? TIE_BREAK_EDGES
                                        : TIE_BREAK_NONE;
    problem.features |= (graph_is_directed(graph) ? FEATURE_DIRECTED : 0) |
                        (tie_break != TIE_BREAK_NONE ? FEATURE_TIE_BREAK : 0) |
                        (rules->edge_cost > 0 ? FEATURE_COSTS : 0);
    if (graph->weights && graph->weight_scale > 0) {
        problem.tie_unit = tie_break == TIE_BREAK_WEIGHTS ? unit_of_weights(graph) : 0;
        problem.cut_unit = (double)rules->edge_cost * graph->weight_scale;
    }
    return problem;
}

bool gather_class_sizes(const softmhv_colouring *colouring, bool may_break, int32_t *least,
                        int32_t *most)
{
    const struct rules *rules = &colouring->rules;
    bool found = false;
    fill_int32(least, 0, colouring->colours);
    fill_int32(most, INT32_MAX, colouring->colours);
    for (int32_t i = 0; i < rules->count; i++) {
        const struct rule *rule = &rules->list[i];
        const bool each = rule->colour == SOFTMHV_EACH_COLOUR;
        if (!is_class_size(rules, rule) || rule->may_break != may_break || rule_is_off(rule))
            continue;
        found = true;
        for (int32_t c = each ? 0 : rule->colour;
             c < (each ? colouring->colours : rule->colour + 1); c++) {
            least[c] = (int32_t)max64(least[c], rule->least);
            most[c] = (int32_t)min64(most[c], rule->most);
        }
    }
    return found;
}

softmhv_status problem_check_support(softmhv_context *context, const struct problem *problem,
                                     const char *who, unsigned features)
{
    static const char *const NAMES[] = {"class sizes or other quotas",
                                        "vertices that must stay together",
                                        "a directed graph",
                                        "a tie-break",
                                        "an unmixed rule",
                                        "costs",
                                        "loads or a balance"};
    const unsigned lacking = problem->features & ~features;
    return lacking == 0
               ? SOFTMHV_OK
               : context_fail(context, SOFTMHV_ERROR_UNSUPPORTED, "%s cannot take %s; auto %scan",
                              who, NAMES[__builtin_ctz(lacking)],
                              lacking & (FEATURE_COSTS | FEATURE_LOADS) ? "" : "and exact ");
}
