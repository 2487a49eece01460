/* Held-out labels test only the parts of the graph that have labels. This finds the rest. Short
 * walks measure how exposed each vertex is to labels. If those are a random sample, a free vertex
 * is as exposed as a held-out label; the excess of less exposed ones is the share that is not
 * covered.
 */
#include <math.h>
#include <stdlib.h>

#include "community/detection.h"

/* Each fold of the labels is held out in one lane of a quad. */
enum { FOLDS = 4, MOST_SAMPLED = 2048, RANK_BINS = 50, LOW_RANK_BINS = 30 };

/* The walks get about this part of the work that was spent on the answer. */
enum { WORK_PARTS = 12, LEAST_STEPS = 4, MOST_STEPS = 17 };

/* An excess counts beyond this many standard deviations. Uncovered vertices have the very lowest
 * ranks, so one that shows only at middling ranks is more likely chance, and needs more. */
static const double MARGIN = 0.55, MARGIN_BY_RANK = 4.5;

/* The edge of the uncovered part is blurred over this much of its size, on each side. */
static const double BLUR = 0.8;

/* An uncovered vertex keeps this much of its confidence. A small uncovered part is mostly a class
 * with no label, where every guess is wrong. In a large one the labelled classes live on. */
static const double LEAST_KEPT = 0.05, KEPT_BY_SHARE = 1, MOST_KEPT = 0.85;

struct sample {
    float values[MOST_SAMPLED];
    int32_t count;
};

struct coverage {
    struct detection *detection;
    struct beliefs exposure;
    int32_t *fold; /* of each label, or NO_CLASS */
    struct random random;
    struct sample held_out, free;
    int32_t free_vertices[MOST_SAMPLED];
};

static void walk(void *data, struct belief_row *view)
{
    const struct coverage *coverage = data;
    const int32_t fold = coverage->fold[view->vertex];
    const float degree = coverage->detection->learner.degree[view->vertex];
    quad source = quad_of(fold == NO_CLASS ? 0.0F : 1.0F);
    if (fold != NO_CLASS)
        source[fold] = 0;
    view->next[0] = quad_above(source + view->heard[0] / fmaxf(degree, 1e-9F), 1e-20F);
}

static quad exposure_of(const struct coverage *coverage, int32_t vertex)
{
    return beliefs_row(&coverage->exposure, vertex).own[0];
}

static int32_t count_below(const struct sample *sample, float value)
{
    int32_t low = 0;
    for (int32_t high = sample->count; low < high;) {
        const int32_t middle = (low + high) / 2;
        if (sample->values[middle] < value)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void take_samples(struct coverage *coverage, const int32_t *order)
{
    const struct detection *detection = coverage->detection;
    struct sample *held_out = &coverage->held_out;
    struct sample *free = &coverage->free;
    for (int32_t i = 0; i < detection->run->vertices; i++) {
        const int32_t v = order[i];
        if (detection->run->fixed[v]) {
            if (held_out->count < MOST_SAMPLED)
                held_out->values[held_out->count++] = exposure_of(coverage, v)[coverage->fold[v]];
        } else if (free->count < MOST_SAMPLED && detection->group[v] != NO_CLASS) {
            coverage->free_vertices[free->count] = v;
            free->values[free->count++] = quad_sum(exposure_of(coverage, v));
        }
    }
    qsort(held_out->values, (size_t)held_out->count, sizeof(float), compare_floats);
    qsort(free->values, (size_t)free->count, sizeof(float), compare_floats);
}

/* Ties are broken at random, so that the ranks are even where the labels are a random sample. */
static int32_t rank_bin(struct coverage *coverage, float exposure)
{
    const struct sample *held_out = &coverage->held_out;
    const int32_t below = count_below(held_out, exposure);
    const int32_t ties = count_below(held_out, nextafterf(exposure, INFINITY)) - below;
    const int32_t place =
        below * RANK_BINS + random_below(&coverage->random, (ties + 1) * RANK_BINS);
    return place / (held_out->count + 1);
}

static double uncovered_share(struct coverage *coverage)
{
    const double labels = coverage->held_out.count;
    const double ranks = FOLDS * coverage->free.count;
    int32_t bins[RANK_BINS] = {0};
    for (int32_t i = 0; i < coverage->free.count; i++)
        for (int32_t fold = 0; fold < FOLDS; fold++)
            bins[rank_bin(coverage, exposure_of(coverage, coverage->free_vertices[i])[fold])]++;
    double share = 0;
    double found = 0;
    for (int32_t bin = 0; ranks > 0 && bin < LOW_RANK_BINS; bin++) {
        const double expected = (bin + 1.0) / RANK_BINS;
        const double spread =
            sqrt(expected * (1 - expected) * (1 / labels + 1.0 / coverage->free.count));
        found += bins[bin] / ranks;
        share = fmax(share, (found - expected -
                             (MARGIN + MARGIN_BY_RANK * expected) * (spread + 0.5 / labels)) /
                                (1 - expected));
    }
    return share;
}

/* Also marks the vertices that are more likely uncovered than not. */
static void lower_confidence(const struct coverage *coverage, double share, uint8_t *is_uncovered)
{
    const struct detection *detection = coverage->detection;
    const struct run *run = detection->run;
    const double kept = fmin(LEAST_KEPT + KEPT_BY_SHARE * share, MOST_KEPT);
    for (int32_t v = 0; v < run->vertices; v++) {
        if (run->fixed[v] || detection->group[v] == NO_CLASS)
            continue;
        const double place = count_below(&coverage->free, quad_sum(exposure_of(coverage, v))) /
                             (double)coverage->free.count;
        const double chance = fmin(fmax(0.5 + (1 - place / share) / (2 * BLUR), 0), 1);
        float *confidence = &run->findings.confidence[v];
        *confidence = fmaxf(*confidence * (float)(1 - chance * (1 - kept * sqrtf(*confidence))),
                            1 / (float)detection->learner.classes);
        is_uncovered[v] = chance > 0.5;
    }
}

/* Leaves the share at NaN if the run is stopped. */
static bool measure(struct coverage *coverage, int32_t *order, uint8_t *is_uncovered, double *share)
{
    struct run *run = coverage->detection->run;
    if (!beliefs_open(&coverage->exposure, run, FOLDS,
                      coverage->detection->learner.beliefs.weights))
        return false;
    beliefs_clear(&coverage->exposure);
    random_permutation(&coverage->random, order, run->vertices);
    fill_int32(coverage->fold, NO_CLASS, run->vertices);
    for (int32_t i = 0, labels = 0; i < run->vertices; i++)
        if (run->fixed[order[i]])
            coverage->fold[order[i]] = labels++ % FOLDS;
    const int64_t affordable = run->work / WORK_PARTS / max64(coverage->exposure.work, 1);
    for (int64_t steps = max64(LEAST_STEPS, min64(affordable, MOST_STEPS)); steps > 0; steps--)
        if (!beliefs_sweep(&coverage->exposure, walk, coverage))
            return true;
    take_samples(coverage, order);
    *share = uncovered_share(coverage);
    if (*share > 0)
        lower_confidence(coverage, *share, is_uncovered);
    return true;
}

struct region {
    int32_t hub, size;
};

/* Claims the uncovered vertices around one, up to a size. */
static struct region grow_region(const softmhv_graph *graph, uint8_t *is_uncovered, int32_t *queue,
                                 int32_t most)
{
    struct region region = {queue[0], 1};
    is_uncovered[queue[0]] = false;
    for (int32_t head = 0; head < region.size; head++) {
        const struct neighbours around = graph_neighbours(graph, queue[head]);
        if (around.count > graph_degree(graph, region.hub))
            region.hub = queue[head];
        for (int32_t i = 0; i < around.count && region.size < most; i++)
            if (is_uncovered[around.of[i]]) {
                is_uncovered[around.of[i]] = false;
                queue[region.size++] = around.of[i];
            }
    }
    return region;
}

/* A region under a hundredth of the graph is not worth a label. */
static void list_regions(struct run *run, uint8_t *is_uncovered, int32_t *queue)
{
    struct findings *findings = &run->findings;
    struct region largest[MOST_REGIONS + 1] = {{0}};
    for (int32_t v = 0; v < run->vertices; v++) {
        if (!is_uncovered[v])
            continue;
        queue[0] = v;
        const struct region region =
            grow_region(run->graph, is_uncovered, queue, max32(run->vertices / MOST_REGIONS, 10));
        if (region.size <= run->vertices / 100)
            continue;
        int32_t place = findings->regions;
        for (; place > 0 && largest[place - 1].size < region.size; place--)
            largest[place] = largest[place - 1];
        largest[place] = region;
        findings->regions = min32(findings->regions + 1, MOST_REGIONS);
    }
    for (int32_t i = 0; i < findings->regions; i++)
        findings->label_next[i] = largest[i].hub;
}

bool detection_cover(struct detection *detection)
{
    struct run *run = detection->run;
    struct coverage *coverage = pool_zeros(run->pool, 1, sizeof *coverage);
    uint8_t *is_uncovered = pool_zeros(run->pool, run->vertices, sizeof *is_uncovered);
    int32_t *order = run_vertex_array(run);
    if (run->pool->failed)
        return false;
    coverage->detection = detection;
    coverage->fold = detection->learner.label; /* the fits are over */
    coverage->random = random_seeded(0);
    int32_t free = 0;
    int32_t unreached = 0;
    for (int32_t v = 0; v < run->vertices; v++) {
        is_uncovered[v] = detection->group[v] == NO_CLASS;
        unreached += is_uncovered[v];
        free += !run->fixed[v];
    }
    double share = free > unreached ? NAN : 0;
    if (free > unreached && !run_poll(run) && !measure(coverage, order, is_uncovered, &share))
        return false;
    run->findings.is_checked &= !isnan(share);
    run->findings.uncovered = (unreached + share * (free - unreached)) / max32(free, 1);
    list_regions(run, is_uncovered, order);
    return true;
}
