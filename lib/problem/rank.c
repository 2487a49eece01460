#include "problem/rank.h"

bool recount_open(struct recount *recount, const softmhv_colouring *colouring,
                  const int32_t *colours, struct pool *pool)
{
    const int64_t count = colouring->colours;
    /* The scratch is for unmixed rules, whose members have numbers. */
    const int64_t members = colouring->rules.number_count > 0 ? colouring->vertices : 0;
    *recount =
        (struct recount){colouring, colours, .held = pool_zeros(pool, count, sizeof(int64_t)),
                         .limits = pool_array(pool, 2 * count, sizeof(int32_t)),
                         .scratch = pool_array(pool, 2 * (count + members), sizeof(int32_t))};
    return !pool->failed;
}

static void add_rules(struct recount *recount, struct rank *rank)
{
    const softmhv_colouring *colouring = recount->colouring;
    const struct rules *rules = &colouring->rules;
    const struct rule *sizes = NULL;
    for (int32_t i = 0; i < rules->count; i++) {
        const struct rule *rule = &rules->list[i];
        if (rule->may_break)
            rank->score -= rule->cost > 0 ? rule->cost * recount_breach(recount, i) : 0;
        else if (is_class_size(rules, rule))
            sizes = rule;
        else
            rank->excess += recount_breach(recount, i);
    }
    int32_t *most = recount->limits + colouring->colours;
    gather_class_sizes(colouring, false, recount->limits, most);
    recount_hold(recount, sizes);
    for (int32_t colour = 0; colour < colouring->colours; colour++)
        rank->excess +=
            quota_breach(recount->held[colour], recount->limits[colour], most[colour], false, 1);
}

void sum_edges(const struct problem *problem, const int32_t *colours, const int32_t *same,
               int64_t *tie, int64_t *cut)
{
    const softmhv_graph *graph = problem->graph;
    *tie = *cut = 0;
    if (!problem_counts_edges(problem))
        return;
    if (same && problem->tie_unit == 0 && problem->cut_unit == 0) {
        const int32_t ends = graph_is_directed(graph) ? 1 : 2;
        int64_t agreeing = 0;
        for (int32_t v = 0; v < graph->vertices; v++)
            agreeing += max32(same[v], 0);
        *tie = agreeing / ends * edge_tie(problem, NULL, 0);
        *cut = (graph->offsets[graph->vertices] - agreeing) / ends * edge_cut(problem, NULL, 0);
        return;
    }
    for (int32_t v = 0; v < graph->vertices; v++) {
        const struct neighbours around = graph_neighbours(graph, v);
        const float *weights = graph_weights(graph, v);
        for (int32_t i = 0; i < around.count && (around.of[i] < v || graph_is_directed(graph));
             i++) {
            const bool agree =
                colours[around.of[i]] == colours[v] && colours[v] != SOFTMHV_UNCOLOURED;
            *tie += agree * edge_tie(problem, weights, i);
            *cut += !agree * edge_cut(problem, weights, i);
        }
    }
}

bool rank_colours(const struct problem *problem, const int32_t *colours, int32_t happy,
                  const int32_t *same, struct budget *budget, struct rank *rank)
{
    struct pool pool = pool_open(budget);
    struct recount recount;
    int64_t cut = 0;
    *rank = (struct rank){.happy = happy};
    sum_edges(problem, colours, same, &rank->tie, &cut);
    rank->score = HAPPY_WORTH * (int64_t)happy - cut;
    const bool fine =
        !problem_has_rules(problem) || recount_open(&recount, problem->colouring, colours, &pool);
    if (fine && problem_has_rules(problem))
        add_rules(&recount, rank);
    pool_close(&pool);
    return fine;
}

void rank_export(const struct problem *problem, struct rank rank, int64_t *excess, double *score,
                 double *tie_break)
{
    GIVE(excess, rank.excess);
    GIVE(score, (double)rank.score / HAPPY_WORTH);
    GIVE(tie_break,
         (double)rank.tie /
             (problem->tie_unit > 0 ? problem->tie_unit / problem->graph->weight_scale : 1));
}
