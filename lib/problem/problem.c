#include "problem/problem.h"

#include "base/forest.h"

/* A quota on each colour is scanned if there are more colours than this for each of its members. */
enum { COLOURS_PER_MEMBER = 4 };

struct problem problem_view(const softmhv_context *context, const softmhv_graph *graph,
                            const softmhv_colouring *colouring)
{
    struct problem problem = {graph, colouring, graph->vertices, colouring->colours,
                              .rho = context->rho};
    for (int32_t i = 0; i < colouring->rules.count; i++)
        problem.features |= colouring->rules.list[i].is_bundle ? FEATURE_BUNDLES : FEATURE_QUOTAS;
    if (graph_is_directed(graph))
        problem.features |= FEATURE_DIRECTED;
    if (context_choice(context, PARAMETER_TIE_BREAK) == TIE_BREAK_EDGES)
        problem.features |= FEATURE_TIE_BREAK;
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

static void add_quota(struct problem *problem, int32_t index)
{
    const struct rules *rules = &problem->colouring->rules;
    const struct rule *rule = &rules->list[index];
    const bool each = rule->colour == SOFTMHV_EACH_COLOUR;
    if (rule->is_for_all) {
        for (int32_t c = each ? 0 : rule->colour; c < (each ? problem->colours : rule->colour + 1);
             c++) {
            problem->least[c] = max32(problem->least[c], rule->least);
            problem->most[c] = min32(problem->most[c], rule->most);
        }
    } else if (rule->least > 0 || rule->most < rule->count) {
        const bool is_scanned = each && rule->least == 0 &&
                                COLOURS_PER_MEMBER * (int64_t)rule->count < problem->colours;
        problem->quotas[problem->quota_count++] =
            (struct quota){{rules->members + rule->first, rule->count},
                           rule->colour,
                           rule->least,
                           rule->most,
                           index,
                           problem->cells,
                           is_scanned};
        problem->cells += each && !is_scanned ? problem->colours : 1;
    }
}

static void index_quotas(struct problem *problem, struct pool *pool)
{
    const struct quota *quotas = problem->quotas;
    int64_t *starts = problem->quota_starts =
        pool_zeros(pool, problem->vertices + INT64_C(2), sizeof *starts);
    problem->quotas_of = pool_array(pool, problem->colouring->rules.member_count, sizeof(int32_t));
    if (pool->failed)
        return;
    for (int32_t q = 0; q < problem->quota_count; q++)
        for (int32_t i = 0; i < quotas[q].members.count; i++)
            starts[quotas[q].members.of[i] + 2]++;
    for (int32_t v = 0; v < problem->vertices; v++)
        starts[v + 2] += starts[v + 1];
    for (int32_t q = 0; q < problem->quota_count; q++)
        for (int32_t i = 0; i < quotas[q].members.count; i++)
            problem->quotas_of[starts[quotas[q].members.of[i] + 1]++] = q;
}

/* Bundles that overlap are one. Exchanging a link of each of two rings makes them one ring. */
static void link_bundles(struct problem *problem, struct pool *pool)
{
    const struct rules *rules = &problem->colouring->rules;
    int32_t *next = problem->bundle_next = pool_array(pool, problem->vertices, sizeof *next);
    int32_t *parent = pool_array(pool, problem->vertices, sizeof *parent);
    if (pool->failed)
        return;
    forest_start(parent, problem->vertices);
    forest_start(next, problem->vertices);
    for (const struct rule *rule = rules->list; rule < rules->list + rules->count; rule++)
        for (int32_t i = 1; rule->is_bundle && i < rule->count; i++) {
            const int32_t a = forest_root(parent, rule_member(rules, rule, 0));
            const int32_t b = forest_root(parent, rule_member(rules, rule, i));
            const int32_t after_a = next[a];
            next[a] = next[b];
            next[b] = after_a;
            forest_join(parent, a, b);
        }
    int32_t *pinned = problem->pinned;
    for (int32_t v = 0; v < problem->vertices; v++)
        for (int32_t u = next[v]; pinned[v] >= 0 && pinned[u] < 0; u = next[u])
            pinned[u] = pinned[v];
    pool_free(pool, parent);
}

static void tabulate_rules(struct problem *problem, struct pool *pool)
{
    const softmhv_colouring *colouring = problem->colouring;
    problem->least = pool_zeros(pool, problem->colours, sizeof(int32_t));
    problem->most = pool_array(pool, problem->colours, sizeof(int32_t));
    problem->quotas = pool_array(pool, colouring->rules.count, sizeof(struct quota));
    problem->pinned = pool_array(pool, problem->vertices, sizeof(int32_t));
    if (pool->failed)
        return;
    fill_int32(problem->most, problem->vertices, problem->colours);
    for (int32_t v = 0; v < problem->vertices; v++)
        problem->pinned[v] = colouring->fixed[v] ? colouring->colour[v] : SOFTMHV_UNCOLOURED;
    problem->cells = problem->colours;
    for (int32_t i = 0; i < colouring->rules.count; i++)
        if (!colouring->rules.list[i].is_bundle)
            add_quota(problem, i);
    if (problem->quota_count > 0)
        index_quotas(problem, pool);
    if (problem->features & FEATURE_BUNDLES)
        link_bundles(problem, pool);
}

bool problem_open(struct problem *problem, struct pool *pool)
{
    int32_t *need = pool_array(pool, problem->vertices, sizeof *need);
    if (!need)
        return false;
    derive_needs(problem, need);
    if (!problem_is_plain(problem))
        tabulate_rules(problem, pool);
    return !pool->failed;
}

softmhv_status problem_check_support(softmhv_context *context, const struct problem *problem,
                                     const char *who, unsigned features)
{
    static const char *const NAMES[] = {"class sizes or other quotas",
                                        "vertices that must stay together", "a directed graph",
                                        "a tie-break"};
    const unsigned lacking = problem->features & ~features;
    return lacking == 0 ? SOFTMHV_OK
                        : context_fail(context, SOFTMHV_ERROR_UNSUPPORTED,
                                       "%s cannot take %s; auto and exact can", who,
                                       NAMES[__builtin_ctz(lacking)]);
}

int64_t rule_excess(const softmhv_colouring *colouring, int32_t index, const int32_t *colours,
                    int32_t *counts)
{
    const struct rule *rule = &colouring->rules.list[index];
    int32_t commonest = 0;
    int64_t excess = 0;
    fill_int32(counts, 0, colouring->colours);
    for (int32_t i = 0; i < rule->count; i++) {
        const int32_t colour = colours[rule_member(&colouring->rules, rule, i)];
        if (colour != SOFTMHV_UNCOLOURED)
            commonest = max32(commonest, ++counts[colour]);
    }
    if (rule->is_bundle)
        return rule->count - commonest;
    for (int32_t colour = 0; colour < colouring->colours; colour++)
        if (rule->colour == SOFTMHV_EACH_COLOUR || rule->colour == colour)
            excess += excess_of(counts[colour], rule->least, rule->most);
    return excess;
}
