/* For block models: belief propagation, in the form that needs no message for each edge. Each
 * vertex holds the log-odds of an edge to it from each class. What it hears from its neighbours is
 * corrected for the echo of what it told them (the Onsager term), which is all that
 * messages for each edge would add where degrees are high. The method is that of Decelle, Krzakala,
 * Moore and Zdeborova (arXiv:1109.3041). */
#include <math.h>

#include "community/detection.h"

enum { LEAST_SWEEPS = 3, MOST_SWEEPS = 80, SWEEPS_BETWEEN_REVIEWS = 4 };

/* Beliefs swing if this share of them changes in a sweep, and hardly fewer than at the last review.
 * The contrast is then cut; a deeper cut settles sooner, and may lose a faint signal. */
static const double SWINGING_SHARE = 0.05, HARDLY_FEWER = 0.9;
static const float CONTRAST_CUT = 0.04F;

/* Sweeps end when this share of the vertices changes, unless the mean doubt is high. */
static const double SETTLED_SHARE = 1e-4, HIGH_DOUBT = 0.25;

/* Sums over the vertices of a chunk. */
struct totals {
    double response; /* how far the vertices' messages follow what they hear */
    double doubt;
    double changes;
    double *absence; /* for each class, the log-chance of no edge to any of them */
};

struct propagation {
    struct detection *detection;
    const softmhv_graph *graph;
    const uint8_t *fixed;
    float between, contrast; /* q and p - q */
    float echo;
    double reviewed_changes;
    float *absence;
    struct totals totals[CHUNKS];
};

static void tell(const struct propagation *propagation, struct belief_row *view,
                 const float *belief, struct totals *totals)
{
    float response = 0;
    for (int32_t group = 0; group < view->count; group++) {
        view->next[group] = 0;
        if (belief[group] == 0)
            continue;
        const float gain = propagation->contrast * belief[group];
        const float chance = propagation->between + gain;
        const float absence = log1pf(-gain / (1 - propagation->between));
        view->next[group] = log1pf(gain / propagation->between) - absence;
        totals->absence[group] += absence;
        response += gain * (1 - belief[group]) / (chance * (1 - chance));
    }
    totals->response += response * (float)graph_degree(propagation->graph, view->vertex);
}

static void update(void *data, struct belief_row *view)
{
    struct propagation *propagation = data;
    struct detection *detection = propagation->detection;
    struct totals *totals = &propagation->totals[view->chunk];
    const int32_t vertex = view->vertex;
    float *belief = view->heard;
    if (propagation->fixed[vertex] || detection->group[vertex] == UNREACHED) {
        for (int32_t group = 0; group < view->count; group++)
            belief[group] = propagation->fixed[vertex] ? (float)(group == detection->group[vertex])
                                                       : 1 / (float)view->count;
    } else {
        const float echo = propagation->echo * (float)graph_degree(propagation->graph, vertex);
        for (int32_t group = 0; group < view->count; group++)
            belief[group] += propagation->absence[group] - echo * view->next[group];
        const int32_t best = softmax(belief, view->count);
        totals->changes += best != detection->group[vertex];
        totals->doubt += 1 - belief[best];
        detection->group[vertex] = best;
        detection->confidence[vertex] = belief[best];
    }
    tell(propagation, view, belief, totals);
}

static struct totals collect(struct propagation *propagation)
{
    const int32_t classes = propagation->detection->classes;
    const double ends = 2 * (double)propagation->graph->edges;
    const double n = propagation->graph->vertices;
    struct totals all = {.absence = propagation->totals[0].absence};
    for (int32_t chunk = 0; chunk < CHUNKS; chunk++) {
        struct totals *totals = &propagation->totals[chunk];
        all.response += totals->response;
        all.doubt += totals->doubt;
        all.changes += totals->changes;
        for (int32_t group = 0; chunk > 0 && group < classes; group++) {
            all.absence[group] += totals->absence[group];
            totals->absence[group] = 0;
        }
        *totals = (struct totals){.absence = totals->absence};
    }
    for (int32_t group = 0; group < classes; group++)
        propagation->absence[group] = (float)(all.absence[group] - all.absence[0]);
    memset(all.absence, 0, (size_t)classes * sizeof *all.absence);
    propagation->echo = (float)(all.response / ends / (classes - 1) * (1 - ends / n / n));
    return all;
}

/* Beliefs that keep swinging are following noise, which shows that the signal was taken to be
 * stronger than it is. The density stays as it was. */
static void review_contrast(struct propagation *propagation, double changes)
{
    if (changes > SWINGING_SHARE * propagation->graph->vertices &&
        changes > HARDLY_FEWER * propagation->reviewed_changes) {
        const float cut = CONTRAST_CUT * propagation->contrast;
        propagation->contrast -= cut;
        propagation->between += cut / (float)propagation->detection->classes;
    }
    propagation->reviewed_changes = changes;
}

bool detect_blocks(struct detection *detection, struct blocks blocks)
{
    struct run *run = detection->run;
    struct propagation propagation = {.detection = detection,
                                      .graph = run->graph,
                                      .fixed = run->fixed,
                                      .between = (float)blocks.between,
                                      .contrast = (float)(blocks.inside - blocks.between),
                                      .reviewed_changes = INFINITY,
                                      .absence =
                                          pool_zeros(run->pool, detection->classes, sizeof(float))};
    const int64_t stride = detection->classes + 8;
    double *sums = pool_zeros(run->pool, CHUNKS * stride, sizeof *sums);
    if (run->pool->failed)
        return false;
    for (int32_t chunk = 0; chunk < CHUNKS; chunk++)
        propagation.totals[chunk].absence = sums + chunk * stride;
    for (int32_t sweep = 1;
         sweep <= MOST_SWEEPS && beliefs_sweep(&detection->beliefs, update, &propagation);
         sweep++) {
        const struct totals all = collect(&propagation);
        if (sweep % SWEEPS_BETWEEN_REVIEWS == 0)
            review_contrast(&propagation, all.changes);
        /* While doubt is high, a faint signal may still be growing. */
        if (sweep >= LEAST_SWEEPS + detection->radius &&
            all.changes <= SETTLED_SHARE * run->vertices && all.doubt < HIGH_DOUBT * run->vertices)
            break;
    }
    return true;
}
