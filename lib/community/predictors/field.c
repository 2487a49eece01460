/* Mean-field inference for a model with unequal classes and degrees: an edge stays in its class, or
 * else leaks to an end that is chosen by degree from the whole graph. An edge to a sure member of a
 * class is then 1 + gain times as likely from that class, and a neighbour with belief b adds
 * b log(1 + gain) to its log-odds. Belief propagation adds log(1 + b gain), which lets a doubtful
 * neighbour count for more; a soft field takes the mean of the two. */
#include <math.h>

#include "community/predictors/predictors.h"

/* The fit ends when the mean change of a vertex's confidence is this small. */
enum { MOST_SWEEPS = 32 };
static const double SETTLED_CHANGE = 1e-3;

/* A field is surer than it should be, so a vertex that rests is woken now and then. */
enum { SWEEPS_BETWEEN_WAKINGS = 4 };

/* What a message keeps of the last one, so that two sides do not swap for ever. */
static const float DAMPING = 0.3F;

/* The leak is measured on about this many edge ends, and kept within these limits. */
enum { LEAK_SAMPLE = 1 << 14 };
static const double LEAST_LEAK = 0.01, MOST_LEAK = 0.95;

/* Sums over the vertices of a chunk, in a cache line of their own. */
struct totals {
    float change;
    float padding[15];
};

struct field {
    struct learner *learner;
    bool soft;
    bool last;              /* this sweep leaves beliefs, and not messages */
    float *gain, *log_gain; /* of each class */
    double *volumes;        /* two for each class */
    struct totals totals[CHUNKS];
};

/* The share of edge ends that join two classes. */
static double crossing_share(const struct learner *learner)
{
    const softmhv_graph *graph = learner->run->graph;
    const float *weights = learner->beliefs.weights;
    const int64_t stride = 2 * graph->edges / LEAK_SAMPLE | 1;
    double ends[2] = {0.5, 0.5}; /* within a class, and crossing; a branch would be mispredicted */
    int32_t v = 0;
    for (int64_t arc = 0; arc < 2 * graph->edges; arc += stride) {
        while (graph->offsets[v + 1] <= arc)
            v++;
        const float weight = learner->group[v] == NO_CLASS ? 0 : weights ? weights[arc] : 1;
        ends[learner->group[graph->neighbours[arc]] != learner->group[v]] += weight;
    }
    return ends[1] / (ends[0] + ends[1]);
}

/* A class's volume counts its vertices by their confidence, and the doubt is shared evenly. Counted
 * whole, a class that is ahead by luck would look large, and the others would eat it. */
static void fit_gains(struct field *field)
{
    const struct learner *learner = field->learner;
    double *whole = field->volumes;
    double *sure = whole + learner->classes;
    memset(whole, 0, 2 * (size_t)learner->classes * sizeof *whole);
    for (int32_t v = 0; v < learner->run->vertices; v++)
        if (learner->group[v] != NO_CLASS) {
            whole[learner->group[v]] += learner->degree[v];
            sure[learner->group[v]] +=
                learner->degree[v] * (learner->label[v] == NO_CLASS ? learner->confidence[v] : 1);
        }
    double reached = 1e-9;
    double doubt = 0;
    double squares = 0;
    for (int32_t group = 0; group < learner->classes; group++) {
        reached += whole[group];
        doubt += (whole[group] - sure[group]) / learner->classes;
        squares += whole[group] * whole[group];
    }
    const double by_chance = fmax(1 - squares / reached / reached, 1e-9);
    const double leak = fmin(fmax(crossing_share(learner) / by_chance, LEAST_LEAK), MOST_LEAK);
    for (int32_t group = 0; group < learner->classes; group++)
        field->gain[group] =
            (float)((1 - leak) / leak * learner->volume / (sure[group] + doubt + 1));
    for (int32_t group = 0; group < learner->classes; group += 4)
        *(quad *)(field->log_gain + group) = quad_log1p(*(quad *)(field->gain + group));
}

static inline quad message(const struct field *field, const struct belief_row *view, int32_t index)
{
    const quad belief = view->next[index];
    const quad hard = belief * belief_row_gather(view, field->log_gain, index);
    if (!field->soft)
        return hard;
    const quad soft = quad_log1p(belief * belief_row_gather(view, field->gain, index));
    return (hard + soft) / 2;
}

static void update(void *data, struct belief_row *view)
{
    static const float FAINTEST = 1e-12F;
    struct field *field = data;
    struct learner *learner = field->learner;
    const int32_t vertex = view->vertex;
    float damping = 0;
    if (learner->label[vertex] != NO_CLASS || learner->group[vertex] == NO_CLASS ||
        beliefs_rests(&learner->beliefs, vertex)) {
        belief_row_be_certain(view, learner->group[vertex]);
    } else {
        for (int32_t i = 0; i < belief_row_quads(view); i++)
            view->next[i] = view->heard[i] + belief_row_gather(view, learner->log_prior, i);
        const int32_t best = quads_softmax(view->next, view->count);
        const float belief = ((const float *)view->next)[best];
        field->totals[view->chunk].change += view->which[best] == learner->group[vertex]
                                                 ? fabsf(belief - learner->confidence[vertex])
                                                 : 1;
        learner->group[vertex] = view->which[best];
        learner->confidence[vertex] = belief;
        damping = DAMPING;
    }
    for (int32_t i = 0; !field->last && i < belief_row_quads(view); i++)
        view->next[i] =
            quad_above((1 - damping) * message(field, view, i) + damping * view->own[i], FAINTEST);
}

static double collect_change(struct field *field)
{
    double change = 0;
    for (int32_t chunk = 0; chunk < CHUNKS; chunk++) {
        change += field->totals[chunk].change;
        field->totals[chunk].change = 0;
    }
    return change;
}

bool predict_by_field(struct learner *learner, bool soft)
{
    struct run *run = learner->run;
    struct pool pool = pool_open(run->pool->budget);
    struct field field = {.learner = learner,
                          .soft = soft,
                          .volumes =
                              pool_array(&pool, 2 * (int64_t)learner->classes, sizeof(double)),
                          .gain = learner_class_array(learner, &pool),
                          .log_gain = learner_class_array(learner, &pool)};
    const bool allocated = !pool.failed;
    if (allocated)
        fit_gains(&field);
    for (int32_t v = 0; allocated && v < run->vertices; v++) {
        const struct belief_row view = beliefs_row(&learner->beliefs, v);
        for (int32_t i = 0; i < belief_row_quads(&view); i++)
            view.next[i] = message(&field, &view, i);
    }
    for (int32_t sweep = 2;
         allocated && beliefs_sweep(&learner->beliefs, update, &field) && !field.last; sweep++) {
        field.last =
            sweep >= MOST_SWEEPS || collect_change(&field) < SETTLED_CHANGE * run->vertices;
        fit_gains(&field);
        learner->beliefs.confidence =
            sweep % SWEEPS_BETWEEN_WAKINGS == 0 || learner->thorough ? NULL : learner->confidence;
    }
    learner->beliefs.confidence = NULL;
    pool_close(&pool);
    return allocated;
}
