/* Greedy: all free vertices get the one best colour. Only fixed vertices can make a difference
 * between colours, so only their neighbours are visited. */
#include "construct/construct.h"
#include "run/classes.h"

struct scoring {
    struct run *run;
    struct classes fixed;
    int32_t *lack; /* what a vertex needs beyond its free neighbours */
    int32_t *met;  /* its neighbours in the class being scored */
    int32_t *score;
};

static void find_lacks(struct scoring *scoring)
{
    const struct run *run = scoring->run;
    int32_t *lack = scoring->lack;
    for (int32_t v = 0; v < run->vertices; v++)
        lack[v] = run->need[v] - graph_degree(run->graph, v);
    for (int32_t i = 0; i < scoring->fixed.total; i++) {
        const struct neighbours around = graph_neighbours(run->graph, scoring->fixed.members[i]);
        for (int32_t j = 0; j < around.count; j++)
            lack[around.of[j]]++;
    }
}

/* These two add to the scores, and return how many vertices are happy whatever the colour. */
static int32_t score_fixed_vertices(struct scoring *scoring)
{
    const struct run *run = scoring->run;
    int32_t always = 0;
    for (int32_t i = 0; i < scoring->fixed.total; i++) {
        const int32_t v = scoring->fixed.members[i];
        const int32_t same = counter_count(&run->counter, v, run->colour[v]);
        if (same >= run->need[v])
            always++;
        else
            scoring->score[run->colour[v]] += same >= scoring->lack[v];
        scoring->lack[v] = INT32_MAX;
    }
    return always;
}

static int32_t count_rescued(struct scoring *scoring, struct neighbours group)
{
    const softmhv_graph *graph = scoring->run->graph;
    const int32_t *lack = scoring->lack;
    int32_t *met = scoring->met;
    int32_t rescued = 0;
    int64_t volume = 0;
    for (int32_t i = 0; i < group.count; i++) {
        const struct neighbours around = graph_neighbours(graph, group.of[i]);
        for (int32_t j = 0; j < around.count; j++)
            rescued += ++met[around.of[j]] == lack[around.of[j]];
        volume += around.count;
    }
    if (8 * volume > graph->vertices) {
        fill_int32(met, 0, graph->vertices);
        return rescued;
    }
    for (int32_t i = 0; i < group.count; i++) {
        const struct neighbours around = graph_neighbours(graph, group.of[i]);
        for (int32_t j = 0; j < around.count; j++)
            met[around.of[j]] = 0;
    }
    return rescued;
}

static int32_t score_free_vertices(struct scoring *scoring)
{
    struct run *run = scoring->run;
    int32_t always = 0;
    for (int32_t v = 0; v < run->vertices; v++)
        always += scoring->lack[v] <= 0;
    if (always == run->vertices - scoring->fixed.total)
        return always;
    scoring->met = pool_zeros(run->pool, run->vertices, sizeof *scoring->met);
    for (int32_t colour = 0; scoring->met && colour < run->colours; colour++)
        scoring->score[colour] += count_rescued(scoring, classes_get(&scoring->fixed, colour));
    return always;
}

int32_t *greedy_scores(struct run *run)
{
    struct scoring scoring = {.run = run, .lack = run_vertex_array(run)};
    scoring.score = pool_zeros(run->pool, run->colours, sizeof *scoring.score);
    if (!classes_of_fixed(&scoring.fixed, run))
        return NULL;
    run_fill_free(run, SOFTMHV_UNCOLOURED);
    find_lacks(&scoring);
    int32_t always = score_fixed_vertices(&scoring);
    always += score_free_vertices(&scoring);
    for (int32_t colour = 0; colour < run->colours; colour++)
        scoring.score[colour] += always;
    pool_free(run->pool, scoring.lack);
    pool_free(run->pool, scoring.met);
    return run->pool->failed ? NULL : scoring.score;
}

bool construct_greedy(struct run *run)
{
    const int32_t *score = greedy_scores(run);
    if (!score)
        return false;
    int32_t best = 0;
    for (int32_t colour = 1; colour < run->colours; colour++)
        if (score[colour] > score[best] ||
            (score[colour] == score[best] && counter_wins_tie(&run->counter, 0, colour, best)))
            best = colour;
    run_fill_free(run, best);
    run->happy = score[best];
    return true;
}
