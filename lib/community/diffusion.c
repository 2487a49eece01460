/* For real networks, with unequal classes and degrees. Poisson learning (Calder, Cook, Thorpe and
 * Slepcev, 2020) gives a start. Mean-field updates then fit a model in which an edge stays in its
 * class, or else leaks to an end that is chosen by degree from the whole graph. */
#include <math.h>
#include <stdlib.h>

#include "community/detection.h"

enum {
    LEAST_SWEEPS = 16,
    MOST_SWEEPS = 100,
    SWEEPS_PER_HOP = 4,
    FITTING_SWEEPS = 16,
    GAP_SAMPLE = 1024
};

struct diffusion {
    struct detection *detection;
    const softmhv_graph *graph;
    const uint8_t *fixed;
    float retention; /* what a step keeps of the heat */
    float sharpness;
    double seeds;
    float *strength; /* of each class's sources */
    float *log_prior;
    float *log_weight; /* of a neighbour in each class */
    double *volume;
    float *lead; /* of each vertex's warmest class over the next */
};

static float source_of(const struct diffusion *diffusion, int32_t vertex)
{
    return sqrtf((float)graph_degree(diffusion->graph, vertex));
}

/* Hubs say more than leaves, but each class's total follows its number of labels. */
static void weigh_sources(struct diffusion *diffusion)
{
    const struct detection *detection = diffusion->detection;
    for (int32_t v = 0; v < diffusion->graph->vertices; v++)
        if (diffusion->fixed[v])
            diffusion->volume[detection->group[v]] += source_of(diffusion, v);
    for (int32_t group = 0; group < detection->classes; group++) {
        const double volume = diffusion->volume[group];
        diffusion->strength[group] = (float)(volume > 0 ? detection->seeds[group] / volume : 0);
        diffusion->log_prior[group] = logf((float)detection->seeds[group]);
        diffusion->seeds += volume > 0 ? detection->seeds[group] : 0;
    }
}

/* Poisson learning's sinks, which take from each class its share of all the heat here. */
static int32_t centre(const struct diffusion *diffusion, const struct belief_row *view,
                      const float *heat, float *centred, float *lead)
{
    float total = 0;
    for (int32_t i = 0; i < view->count; i++)
        total += heat[i];
    int32_t best = 0;
    float second = -INFINITY;
    for (int32_t i = 0; i < view->count; i++) {
        const int32_t group = view->which[i];
        const double share = diffusion->strength[group] > 0
                                 ? diffusion->detection->seeds[group] / diffusion->seeds
                                 : 0;
        centred[i] = heat[i] - total * (float)share;
        if (i > 0)
            second = fmaxf(second, fminf(centred[i], centred[best]));
        best = centred[i] > centred[best] ? i : best;
    }
    *lead = total > 0 ? fminf(centred[best] - second, total) : 0;
    return best;
}

static void diffuse(void *data, struct belief_row *view)
{
    static const float FAINTEST = 1e-30F;
    const struct diffusion *diffusion = data;
    const int32_t vertex = view->vertex;
    const int32_t group = diffusion->detection->group[vertex];
    if (diffusion->fixed[vertex])
        view->heard[belief_row_find(view, group)] +=
            diffusion->strength[group] * source_of(diffusion, vertex);
    const float scale =
        diffusion->retention / (float)max32(graph_degree(diffusion->graph, vertex), 1);
    for (int32_t i = 0; i < view->count; i++)
        view->next[i] = view->heard[i] > FAINTEST ? scale * view->heard[i] : 0;
}

static void diffuse_and_decide(void *data, struct belief_row *view)
{
    const struct diffusion *diffusion = data;
    float *lead = &diffusion->lead[view->vertex];
    diffuse(data, view);
    const int32_t best = centre(diffusion, view, view->next, view->heard, lead);
    if (*lead > 0 && !diffusion->fixed[view->vertex])
        diffusion->detection->group[view->vertex] = view->which[best];
}

static int compare_floats(const void *a, const void *b)
{
    return (*(const float *)a > *(const float *)b) - (*(const float *)a < *(const float *)b);
}

static float typical_lead(const struct diffusion *diffusion)
{
    float sample[GAP_SAMPLE];
    size_t count = 0;
    const int32_t stride = diffusion->graph->vertices / GAP_SAMPLE + 1;
    for (int32_t v = 0; v < diffusion->graph->vertices; v += stride)
        if (diffusion->lead[v] > 0)
            sample[count++] = diffusion->lead[v];
    qsort(sample, count, sizeof *sample, compare_floats);
    return count > 0 ? fmaxf(sample[count / 2], 1e-20F) : 1;
}

static void be_certain(struct belief_row *view, int32_t group)
{
    const int32_t place = group == UNREACHED ? -1 : belief_row_find(view, group);
    for (int32_t i = 0; i < view->count; i++)
        view->next[i] = (float)(i == place);
}

static void heat_to_beliefs(void *data, struct belief_row *view)
{
    const struct diffusion *diffusion = data;
    float lead = 0;
    centre(diffusion, view, view->own, view->next, &lead);
    if (lead <= 0 || diffusion->fixed[view->vertex]) {
        be_certain(view, diffusion->detection->group[view->vertex]);
        return;
    }
    for (int32_t i = 0; i < view->count; i++)
        view->next[i] *= diffusion->sharpness;
    softmax(view->next, view->count);
}

/* The share of edges that leak, given the share of edge ends that join two classes. */
static double estimate_leak(struct diffusion *diffusion)
{
    const struct detection *detection = diffusion->detection;
    double total = 0;
    int64_t crossing = 0;
    memset(diffusion->volume, 0, (size_t)detection->classes * sizeof *diffusion->volume);
    for (int32_t v = 0; v < diffusion->graph->vertices; v++) {
        const struct neighbours around = graph_neighbours(diffusion->graph, v);
        if (detection->group[v] == UNREACHED)
            continue;
        diffusion->volume[detection->group[v]] += around.count;
        total += around.count;
        for (int32_t i = 0; i < around.count; i++)
            crossing += detection->group[around.of[i]] != detection->group[v];
    }
    double by_chance = 0;
    for (int32_t group = 0; group < detection->classes; group++)
        by_chance += diffusion->volume[group] * (1 - diffusion->volume[group] / total);
    return fmin(fmax(((double)crossing + 0.5) / (by_chance + 1), 0.01), 0.95);
}

static void fit_weights(struct diffusion *diffusion)
{
    const double leak = estimate_leak(diffusion);
    const double total = 2 * (double)diffusion->graph->edges;
    beliefs_volumes(&diffusion->detection->beliefs, diffusion->volume);
    for (int32_t group = 0; group < diffusion->detection->classes; group++)
        diffusion->log_weight[group] =
            (float)log1p((1 - leak) / leak * total / (diffusion->volume[group] + 1));
}

static void fit(void *data, struct belief_row *view)
{
    const struct diffusion *diffusion = data;
    struct detection *detection = diffusion->detection;
    const int32_t vertex = view->vertex;
    const int32_t group = detection->group[vertex];
    if (diffusion->fixed[vertex] || group == UNREACHED) {
        be_certain(view, group);
        return;
    }
    /* Neighbours are not independent witnesses, so many count for less than their number. */
    const float degree = (float)graph_degree(diffusion->graph, vertex);
    const float discount = 1 / sqrtf(sqrtf(degree));
    for (int32_t i = 0; i < view->count; i++)
        view->next[i] = discount * view->heard[i] * diffusion->log_weight[view->which[i]] +
                        diffusion->log_prior[view->which[i]];
    int32_t best = softmax(view->next, view->count);
    for (int32_t i = 0; i < view->count; i++) {
        const float blend = (view->next[i] + view->own[i]) / 2;
        view->next[i] = blend > 1e-12F ? blend : 0;
    }
    for (int32_t i = 0; i < view->count; i++)
        best = view->next[i] > view->next[best] ? i : best;
    detection->group[vertex] = view->which[best];
    /* The model alone is too sure of itself: a divided or tiny neighbourhood is a warning. */
    const float agreement = (view->heard[best] + 1) / (degree + 2);
    detection->confidence[vertex] = fminf(view->next[best] * sqrtf(agreement), 1);
}

bool detect_by_diffusion(struct detection *detection)
{
    struct run *run = detection->run;
    struct beliefs *beliefs = &detection->beliefs;
    /* Short rows cannot hold the even warmth that far-travelled heat becomes. */
    const bool full = !beliefs->which[0];
    struct diffusion diffusion = {
        .detection = detection,
        .graph = run->graph,
        .fixed = run->fixed,
        .retention = full ? 0.99F : 0.85F,
        .strength = pool_array(run->pool, detection->classes, sizeof(float)),
        .log_prior = pool_array(run->pool, detection->classes, sizeof(float)),
        .log_weight = pool_array(run->pool, detection->classes, sizeof(float)),
        .volume = pool_zeros(run->pool, detection->classes, sizeof(double)),
        .lead = pool_array(run->pool, run->vertices, sizeof(float))};
    if (run->pool->failed)
        return false;
    weigh_sources(&diffusion);
    const int64_t sweeps =
        min64(LEAST_SWEEPS + SWEEPS_PER_HOP * (int64_t)detection->radius, MOST_SWEEPS) /
        (full ? 1 : 2);
    bool going = diffusion.seeds > 0;
    /* A decision now and then leaves something for a run that is stopped. */
    for (int64_t left = sweeps - 1; going && left >= 0; left--)
        going = beliefs_sweep(beliefs, left % 8 == 0 ? diffuse_and_decide : diffuse, &diffusion);
    if (going) {
        diffusion.sharpness = 2 / typical_lead(&diffusion);
        going = beliefs_sweep(beliefs, heat_to_beliefs, &diffusion);
    }
    for (int32_t sweep = 0; going && sweep < FITTING_SWEEPS; sweep++) {
        fit_weights(&diffusion);
        going = beliefs_sweep(beliefs, fit, &diffusion);
    }
    return true;
}
