#include "community/learner.h"

#include <math.h>

#include "community/predictors/matrices.h"

/* With fewer, cross-validation cannot tell whether the classes are roles. */
enum { LABELS_FOR_ROLES = 10 };

/* Beyond this work for a sweep, or this memory, only the cheapest predictor is used. */
enum { THOROUGH_WORK = 4 << 20, THOROUGH_BYTES = 256 << 20 };

/* Many eigenvectors fit finer groups. Hardly more than the classes need fewer labels. */
enum { WIDE_DIMENSIONS = MOST_ORDER, SPARE_DIMENSIONS = 2 };

/* Square roots, so that a few heavy edges do not drown the rest, with a mean of 1. */
static float *temper_weights(struct run *run)
{
    static const double FAINTEST = 1e-6;
    const int64_t arcs = 2 * run->graph->edges;
    float *weights = pool_array(run->pool, arcs, sizeof *weights);
    double total = 0;
    for (int64_t i = 0; weights && i < arcs; i++)
        total += weights[i] = sqrtf(run->graph->weights[i]);
    for (int64_t i = 0; weights && i < arcs; i++)
        weights[i] = (float)fmax(weights[i] / total * (double)arcs, FAINTEST);
    return weights;
}

bool learner_open(struct learner *learner, struct run *run, int32_t classes, bool plain)
{
    const softmhv_graph *graph = run->graph;
    *learner = (struct learner){.run = run,
                                .classes = classes,
                                .class_odds = (float)(1 + log(classes) / 2),
                                .degree = pool_array(run->pool, run->vertices, sizeof(float)),
                                .label = run_vertex_array(run),
                                .seeds = pool_array(run->pool, classes, sizeof(int32_t)),
                                .group = run_vertex_array(run),
                                .confidence = pool_array(run->pool, run->vertices, sizeof(float))};
    learner->sink = learner_class_array(learner, run->pool);
    learner->log_prior = learner_class_array(learner, run->pool);
    const float *weights = graph->weights && !plain ? temper_weights(run) : NULL;
    if (run->pool->failed || !beliefs_open(&learner->beliefs, run, classes, weights))
        return false;
    for (int32_t v = 0; v < run->vertices; v++) {
        double degree = weights ? 0 : graph_degree(graph, v);
        for (int64_t arc = graph->offsets[v]; weights && arc < graph->offsets[v + 1]; arc++)
            degree += weights[arc];
        learner->degree[v] = (float)degree;
        learner->volume += degree;
    }
    const int64_t bytes = PREDICTORS * (int64_t)beliefs_bytes(&learner->beliefs) +
                          3 * (int64_t)sizeof(float) * WIDE_DIMENSIONS * run->vertices;
    learner->thorough = !plain && !learner->beliefs.which[0] &&
                        learner->beliefs.work <= THOROUGH_WORK &&
                        2 * bytes <= run_room(run, 2 * (int64_t)THOROUGH_BYTES);
    return true;
}

/* Taken to be that of the vertex with most neighbours. */
static bool mark_main_component(struct learner *learner)
{
    struct run *run = learner->run;
    int32_t *start = run_vertex_array(run);
    learner->in_main = run_vertex_array(run);
    if (run->pool->failed)
        return false;
    fill_int32(learner->in_main, -1, run->vertices);
    fill_int32(start, -1, run->vertices);
    int32_t hub = 0;
    while (graph_degree(run->graph, hub) < run->graph->max_degree)
        hub++;
    start[hub] = 1;
    const int32_t radius = graph_spread(run->graph, learner->in_main, start, run->pool->budget);
    pool_free(run->pool, start);
    return radius >= 0;
}

static void count_labels(struct learner *learner)
{
    double labels = 0;
    fill_int32(learner->seeds, 0, learner->classes);
    for (int32_t v = 0; v < learner->run->vertices; v++)
        if (learner->label[v] != NO_CLASS) {
            learner->seeds[learner->label[v]]++;
            labels++;
        }
    for (int32_t group = 0; group < learner->classes; group++)
        learner->log_prior[group] = (float)log(fmax(learner->seeds[group], 0.5) / fmax(labels, 1));
}

/* One round of votes makes the nearest labels a fair first guess, at a fraction of a sweep's cost.
 */
static bool vote(struct learner *learner)
{
    struct run *run = learner->run;
    int32_t *group = learner->group;
    int32_t *tally = pool_zeros(run->pool, learner->classes, sizeof *tally);
    for (int32_t v = 0;
         tally && v < run->vertices && !run_should_stop(run, graph_degree(run->graph, v)); v++) {
        if (learner->label[v] != NO_CLASS || group[v] == NO_CLASS)
            continue;
        const struct neighbours around = graph_neighbours(run->graph, v);
        const struct neighbours later =
            graph_neighbours(run->graph, min32(v + 2, run->vertices - 1));
        for (int32_t i = 0; i < later.count; i++)
            __builtin_prefetch(group + later.of[i]);
        int64_t best = group[v];
        for (int32_t i = 0; i < around.count; i++)
            best = max64(best, (int64_t)++tally[group[around.of[i]]] << 32 | group[around.of[i]]);
        if (best >> 32 > tally[group[v]])
            group[v] = (int32_t)(best & INT32_MAX);
        learner->confidence[v] = (float)(best >> 32) / ((float)around.count + 2);
        for (int32_t i = 0; i < around.count; i++)
            tally[group[around.of[i]]] = 0;
    }
    pool_free(run->pool, tally);
    return tally != NULL;
}

static bool start_fit(struct learner *learner)
{
    for (int32_t v = 0; v < learner->run->vertices; v++) {
        learner->group[v] = NO_CLASS;
        learner->confidence[v] = 1 / (float)learner->classes;
    }
    count_labels(learner);
    if (learner->fits++ > 0)
        beliefs_clear(&learner->beliefs);
    learner->radius = graph_spread(learner->run->graph, learner->group, learner->label,
                                   learner->run->pool->budget);
    return learner->radius >= 0 && (!learner->beliefs.large || vote(learner));
}

/* A graph that passes for a block model needs nothing else: that predictor is then the best there
 * is. */
static bool choose_predictors(struct learner *learner)
{
    const struct beliefs *beliefs = &learner->beliefs;
    struct pool *pool = learner->run->pool;
    const int32_t labels =
        learner->run->vertices - counter_class_size(&learner->run->counter, SOFTMHV_UNCOLOURED);
    if (!beliefs->which[0] && !beliefs->weights && !blocks_fit(learner))
        return false;
    if (learner->blocks.inside > 0)
        learner->thorough = false;
    else if (!mark_main_component(learner))
        return false;
    for (int32_t i = POISSON;
         learner->thorough && i < (labels >= LABELS_FOR_ROLES ? PREDICTORS : ROLES); i++)
        learner->forecasts[i] = pool_vectors(pool, (int64_t)beliefs_bytes(beliefs), 1);
    return !pool->failed && (!learner->thorough || embedding_find(learner));
}

static void keep(struct learner *learner, enum predictor predictor)
{
    if (learner->thorough)
        memcpy(learner->forecasts[predictor], learner->beliefs.values[0],
               beliefs_bytes(&learner->beliefs));
    else if (predictor != POISSON)
        learner->forecasts[predictor] = learner->beliefs.values[0];
}

/* A start whose log-odds are these multiples of Poisson learning's and of the two regressions. */
static void mix_start(struct learner *learner, float poisson, float spectrum)
{
    float *const *forecasts = learner->forecasts;
    for (int32_t v = 0; v < learner->run->vertices; v++) {
        struct belief_row view = beliefs_row(&learner->beliefs, v);
        if (learner->label[v] != NO_CLASS || learner->group[v] == NO_CLASS)
            continue;
        for (int64_t i = 0, at = (int64_t)v * learner->beliefs.width; i < belief_row_quads(&view);
             i++, at += 4)
            view.next[i] = poisson * quad_log_chance(*(quad *)(forecasts[POISSON] + at)) +
                           spectrum * (*(quad *)(forecasts[WIDE_SPECTRUM] + at) +
                                       *(quad *)(forecasts[NARROW_SPECTRUM] + at));
        learner->group[v] = quads_softmax(view.next, view.count);
        learner->confidence[v] = ((float *)view.next)[learner->group[v]];
    }
}

/* Where a field settles depends on its start, so several of them err in different places. */
static bool learn_thoroughly(struct learner *learner)
{
    static const struct {
        enum predictor predictor;
        float poisson, spectrum;
    } STARTS[] = {{SOFT_FIELD, 0.3F, 0}, {SPECTRAL_FIELD, 0.3F, 4}};
    if (!predict_by_spectrum(learner, WIDE_DIMENSIONS, learner->forecasts[WIDE_SPECTRUM]) ||
        !predict_by_spectrum(learner, min32(learner->classes + SPARE_DIMENSIONS, WIDE_DIMENSIONS),
                             learner->forecasts[NARROW_SPECTRUM]))
        return false;
    for (int32_t i = 0; i < LENGTH(STARTS) && !run_poll(learner->run); i++) {
        mix_start(learner, STARTS[i].poisson, STARTS[i].spectrum);
        if (!predict_by_field(learner, true))
            return false;
        keep(learner, STARTS[i].predictor);
    }
    return !learner->forecasts[ROLES] || predict_by_roles(learner, learner->forecasts[ROLES]);
}

static bool learn(struct learner *learner)
{
    struct run *run = learner->run;
    if (!start_fit(learner))
        return false;
    if (learner->classes < 2 || run->graph->edges == 0)
        return true;
    if (learner->fits == 1 && !run_poll(run) && !choose_predictors(learner))
        return false;
    if (run_poll(run))
        return true;
    if (learner->blocks.inside > 0) {
        const bool fine = predict_by_blocks(learner);
        keep(learner, BLOCK_MODEL);
        return fine;
    }
    if (!predict_by_poisson(learner))
        return false;
    keep(learner, POISSON);
    if (!run_poll(run) && !predict_by_field(learner, false))
        return false;
    keep(learner, MEAN_FIELD);
    return !learner->thorough || run_poll(run) || learn_thoroughly(learner);
}

bool learner_fit(struct learner *learner)
{
    const bool fine = learn(learner);
    learner->finished = !run_poll(learner->run);
    return fine;
}
