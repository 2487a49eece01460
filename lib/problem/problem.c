#include "problem/problem.h"

#include "base/forest.h"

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
            problem.features |= (rule_is_quota(rule)    ? FEATURE_QUOTAS
                                 : rule_is_bundle(rule) ? FEATURE_BUNDLES
                                                        : FEATURE_UNMIXED) |
                                (rule->may_break ? FEATURE_COSTS : 0) |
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

static void derive_needs(struct problem *problem, int32_t *need)
{
    /* A copy cannot be changed by the stores below, which keeps the loop tight. */
    const struct problem view = *problem;
    int64_t total = 0;
    for (int32_t v = 0; v < view.vertices; v++)
        total += need[v] = problem_need(&view, v);
    problem->need = need;
    problem->mean_rho = view.colouring->rules.need
                            ? (double)total / (double)max64(view.graph->offsets[view.vertices], 1)
                            : view.rho.value;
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

/* Bundles that overlap are one. Exchanging a link of each of two rings makes them one ring. */
static int32_t *link_bundles(const struct problem *problem, struct pool *pool, bool with_all)
{
    const struct rules *rules = &problem->colouring->rules;
    int32_t *next = pool_array(pool, problem->vertices, sizeof *next);
    int32_t *parent = pool_array(pool, problem->vertices, sizeof *parent);
    if (pool->failed)
        return NULL;
    forest_start(parent, problem->vertices);
    forest_start(next, problem->vertices);
    for (const struct rule *rule = rules->list; rule && rule < rules->list + rules->count; rule++)
        for (int32_t i = 1; rule_is_bundle(rule) &&
                            (with_all ? !rule_is_off(rule) : !rule->may_break) && i < rule->count;
             i++) {
            const int32_t a = forest_root(parent, rule_member(rules, rule, 0));
            const int32_t b = forest_root(parent, rule_member(rules, rule, i));
            const int32_t after_a = next[a];
            next[a] = next[b];
            next[b] = after_a;
            forest_join(parent, a, b);
        }
    pool_free(pool, parent);
    return next;
}

static void derive_rules(struct problem *problem, struct pool *pool)
{
    const softmhv_colouring *colouring = problem->colouring;
    int32_t *pinned = problem->pinned = pool_array(pool, problem->vertices, sizeof *pinned);
    problem->least = pool_array(pool, problem->colours, sizeof(int32_t));
    problem->most = pool_array(pool, problem->colours, sizeof(int32_t));
    if (problem->features & FEATURE_BUNDLES) {
        problem->party_next = link_bundles(problem, pool, true);
        problem->bundle_next = problem->links_bundles ? link_bundles(problem, pool, false) : NULL;
    }
    if (pool->failed)
        return;
    for (int32_t v = 0; v < problem->vertices; v++)
        pinned[v] = colouring->fixed[v] ? colouring->colour[v] : SOFTMHV_UNCOLOURED;
    for (int32_t v = 0; problem->bundle_next && v < problem->vertices; v++)
        for (int32_t u = problem->bundle_next[v]; pinned[v] >= 0 && pinned[u] < 0;
             u = problem->bundle_next[u])
            pinned[u] = pinned[v];

    problem->load = colouring->rules.load;
    const bool must_keep_sizes =
        gather_class_sizes(colouring, false, problem->least, problem->most);
    problem_tabulate(problem, pool);
    if (!must_keep_sizes)
        gather_class_sizes(colouring, true, problem->least, problem->most);
    problem->capacity =
        must_keep_sizes && !problem->load && !problem->is_best_effort ? problem->most : NULL;
    int64_t total = 0;
    for (int32_t v = 0; v < problem->vertices; v++)
        total += problem_load(problem, v);
    problem->mean_load =
        (float)max64(total, problem->vertices) / (float)max32(problem->vertices, 1);
    const int64_t arcs = problem->tie_unit > 0 ? problem->graph->offsets[problem->vertices] : 0;
    double weight = 0;
    for (int64_t arc = 0; arc < arcs; arc++)
        weight += problem->graph->weights[arc];
    problem->mean_weight = arcs > 0 ? (float)(weight / (double)arcs) : 1;
    for (int32_t colour = 0; colour < problem->colours; colour++)
        problem->most[colour] = (int32_t)min64(problem->most[colour], total);
}

/* A vertex agrees with fewer neighbours than its class can hold. */
static int64_t bound_tie(const struct problem *problem)
{
    const softmhv_graph *graph = problem->graph;
    const int32_t others = max32(problem_largest_class(problem) - 1, 0);
    int64_t total = 0;
    for (int32_t v = 0; v < graph->vertices; v++) {
        int64_t sum = 0;
        int64_t greatest = 0;
        for (int32_t i = 0; i < graph_degree(graph, v); i++) {
            sum += edge_tie(problem, graph_weights(graph, v), i);
            greatest = max64(greatest, edge_tie(problem, graph_weights(graph, v), i));
        }
        total += graph_degree(graph, v) > others ? min64(sum, others * greatest) : sum;
    }
    return graph_is_directed(graph) ? total : total / 2;
}

bool problem_open(struct problem *problem, struct pool *pool)
{
    int32_t *need = pool_array(pool, problem->vertices, sizeof *need);
    if (!need)
        return false;
    derive_needs(problem, need);
    if (!problem_is_plain(problem))
        derive_rules(problem, pool);
    if (!pool->failed && (problem->features & FEATURE_TIE_BREAK))
        problem->greatest_tie = bound_tie(problem);
    return !pool->failed;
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
