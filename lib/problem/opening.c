#include "problem/opening.h"

#include <stdlib.h>

#include "base/forest.h"
#include "problem/terms.h"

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

struct listed_rule {
    const struct rules *rules;
    int32_t index;
};

static int compare_listed(const void *a, const void *b)
{
    const struct rules *rules = ((const struct listed_rule *)a)->rules;
    const struct rule *one = &rules->list[((const struct listed_rule *)a)->index];
    const struct rule *other = &rules->list[((const struct listed_rule *)b)->index];
    int order = compare_int64(one->count, other->count);
    for (int32_t i = 0; order == 0 && i < one->count; i++)
        order = compare_int64(rule_member(rules, one, i), rule_member(rules, other, i));
    order = order ? order : compare_int64(one->purpose, other->purpose);
    order = order ? order : compare_int64(one->colour, other->colour);
    order = order ? order : compare_int64(one->may_break, other->may_break);
    return order ? order : compare_int64(one->cost, other->cost);
}

/* Rules on listed vertices go last, by their members, so that the order of a file's rows cannot
 * change an answer. */
static int32_t *order_rules(const struct rules *rules, struct pool *pool)
{
    int32_t *order = pool_array(pool, rules->count, sizeof *order);
    struct listed_rule *listed = pool_array(pool, rules->count, sizeof *listed);
    int32_t count = 0;
    if (pool->failed)
        return NULL;
    for (int32_t i = 0; i < rules->count; i++)
        if (rule_is_listed(&rules->list[i]))
            listed[count++] = (struct listed_rule){rules, i};
        else
            order[i - count] = i;
    qsort(listed, (size_t)count, sizeof *listed, compare_listed);
    for (int32_t i = 0; i < count; i++)
        order[rules->count - count + i] = listed[i].index;
    pool_free(pool, listed);
    return order;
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
    for (int32_t place = 0; place < rules->count; place++) {
        const struct rule *rule = &rules->list[problem->rule_order[place]];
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
    problem->rule_order = order_rules(&colouring->rules, pool);
    if (problem->features & FEATURE_BUNDLES) {
        problem->any_bundle_next = link_bundles(problem, pool, true);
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
        const bool is_weighted = problem->tie_unit > 0;
        int64_t sum = is_weighted ? 0 : graph_degree(graph, v);
        int64_t greatest = 1;
        for (int32_t i = 0; is_weighted && i < graph_degree(graph, v); i++) {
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
