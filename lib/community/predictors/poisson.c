/* Poisson learning (Calder, Cook, Thorpe and Slepcev, 2020). Each label is a source of its class's
 * heat, and sinks take from each class its share of all the heat, so that a very few labels still
 * give a signal far from them. */
#include <math.h>
#include <stdlib.h>

#include "community/predictors/predictors.h"

/* More sweeps carry a label further. A learner that is not thorough ends them once few guesses
 * change between reviews. */
enum { LEAST_SWEEPS = 16, MOST_SWEEPS = 100, SWEEPS_PER_HOP = 4, SWEEPS_BETWEEN_REVIEWS = 4 };
static const double SETTLED_SHARE = 0.005;

/* What a step keeps of the heat. Short rows cannot hold the even warmth of heat that has gone far.
 */
static const float FULL_RETENTION = 0.99F, SHORT_RETENTION = 0.85F;

/* The log-odds of a vertex with a typical lead, which is the median of a sample. */
static const float TYPICAL_LOG_ODDS = 2;
enum { LEAD_SAMPLE = 1024 };

struct diffusion {
    struct learner *learner;
    float retention;
    float *strength;             /* of each class's sources */
    int32_t changes[CHUNKS][16]; /* a cache line for each */
};

struct lead {
    int32_t place;
    float margin; /* over the next class; 0 where there is no heat */
    float total;
};

static inline quad centre(const struct learner *learner, const struct belief_row *view,
                          const quad *heat, int32_t index, float total)
{
    return heat[index] - total * belief_row_gather(view, learner->sink, index);
}

static struct lead find_lead(const struct learner *learner, const struct belief_row *view,
                             const quad *heat)
{
    quad totals = {0};
    for (int32_t i = 0; i < belief_row_quads(view); i++)
        totals += heat[i];
    struct lead lead = {.total = quad_sum(totals)};
    float best = -INFINITY;
    float second = -INFINITY;
    for (int32_t i = 0; i < view->count; i++) {
        const float value = ((const float *)heat)[i] - lead.total * learner->sink[view->which[i]];
        const float beaten = value > best ? best : value;
        second = beaten > second ? beaten : second;
        lead.place = value > best ? i : lead.place;
        best = value > best ? value : best;
    }
    if (lead.total > 0)
        lead.margin = best - second < lead.total ? best - second : lead.total;
    return lead;
}

static float typical_lead(const struct learner *learner)
{
    float sample[LEAD_SAMPLE];
    size_t count = 0;
    const int32_t vertices = learner->run->vertices;
    for (int32_t v = 0; v < vertices; v += vertices / LEAD_SAMPLE + 1) {
        const struct belief_row view = beliefs_row(&learner->beliefs, v);
        sample[count] = find_lead(learner, &view, view.own).margin;
        count += sample[count] > 0 && learner->group[v] != NO_CLASS;
    }
    qsort(sample, count, sizeof *sample, compare_floats);
    return count > 0 ? fmaxf(sample[count / 2], 1e-20F) : 1;
}

static void heat_to_beliefs(struct learner *learner)
{
    const float sharpness = TYPICAL_LOG_ODDS / typical_lead(learner);
    for (int32_t v = 0; v < learner->run->vertices; v++) {
        struct belief_row view = beliefs_row(&learner->beliefs, v);
        quad totals = {0};
        for (int32_t i = 0; i < belief_row_quads(&view); i++)
            totals += view.own[i];
        const float total = quad_sum(totals);
        if (total <= 0 || learner->label[v] != NO_CLASS || learner->group[v] == NO_CLASS) {
            belief_row_be_certain(&view, learner->group[v]);
            continue;
        }
        for (int32_t i = 0; i < belief_row_quads(&view); i++)
            view.next[i] = sharpness * centre(learner, &view, view.own, i, total);
        const int32_t best = quads_softmax(view.next, view.count);
        learner->group[v] = view.which[best];
        learner->confidence[v] = ((const float *)view.next)[best];
    }
}

static void diffuse(void *data, struct belief_row *view)
{
    static const float FAINTEST = 1e-30F;
    const struct diffusion *diffusion = data;
    const int32_t label = diffusion->learner->label[view->vertex];
    const float degree = diffusion->learner->degree[view->vertex];
    if (label != NO_CLASS) {
        const int32_t place = belief_row_find(view, label);
        ((float *)view->heard)[place] += diffusion->strength[label] * sqrtf(degree);
    }
    const float scale = degree > 0 ? diffusion->retention / degree : 0;
    for (int32_t i = 0; i < belief_row_quads(view); i++)
        view->next[i] = quad_above(scale * view->heard[i], FAINTEST);
}

static void diffuse_and_guess(void *data, struct belief_row *view)
{
    struct diffusion *diffusion = data;
    struct learner *learner = diffusion->learner;
    const int32_t vertex = view->vertex;
    diffuse(data, view);
    if (learner->label[vertex] != NO_CLASS || learner->group[vertex] == NO_CLASS)
        return;
    const struct lead lead = find_lead(learner, view, view->next);
    /* A vertex that the heat has yet to reach is not settled. */
    diffusion->changes[view->chunk][0] +=
        lead.margin <= 0 || learner->group[vertex] != view->which[lead.place];
    if (lead.margin > 0) {
        learner->group[vertex] = view->which[lead.place];
        learner->confidence[vertex] = ((const float *)view->next)[lead.place] / lead.total;
    }
}

static bool has_settled(struct diffusion *diffusion)
{
    int64_t changes = 0;
    for (int32_t chunk = 0; chunk < CHUNKS; chunk++)
        changes += diffusion->changes[chunk][0];
    memset(diffusion->changes, 0, sizeof diffusion->changes);
    return (double)changes < SETTLED_SHARE * diffusion->learner->run->vertices;
}

/* Hubs say more than leaves, but each class's total follows its number of labels. Sources and sinks
 * must balance within a component, and they are made to in the main one. */
static void weigh_sources(struct learner *learner, float *strength)
{
    double total = 0;
    for (int32_t v = 0; v < learner->run->vertices; v++)
        if (learner->label[v] != NO_CLASS && learner->in_main[v] > 0)
            strength[learner->label[v]] += sqrtf(learner->degree[v]);
    for (int32_t group = 0; group < learner->classes; group++)
        total += strength[group] > 0 ? learner->seeds[group] : 0;
    for (int32_t group = 0; group < learner->classes; group++) {
        learner->sink[group] = strength[group] > 0 ? (float)(learner->seeds[group] / total) : 0;
        strength[group] = strength[group] > 0 ? (float)learner->seeds[group] / strength[group] : 1;
    }
}

bool predict_by_poisson(struct learner *learner)
{
    struct run *run = learner->run;
    const bool full = !learner->beliefs.which[0];
    struct diffusion diffusion = {.learner = learner,
                                  .retention = full ? FULL_RETENTION : SHORT_RETENTION,
                                  .strength = learner_class_array(learner, run->pool)};
    float *strength = diffusion.strength;
    if (!strength)
        return false;
    weigh_sources(learner, strength);
    const int64_t sweeps =
        min64(LEAST_SWEEPS + SWEEPS_PER_HOP * (int64_t)learner->radius, MOST_SWEEPS) /
        (full ? 1 : 2);
    for (int64_t sweep = 1; sweep <= sweeps; sweep++) {
        const bool reviews = !learner->thorough && sweep % SWEEPS_BETWEEN_REVIEWS == 0;
        if (!beliefs_sweep(&learner->beliefs, reviews ? diffuse_and_guess : diffuse, &diffusion) ||
            (reviews && has_settled(&diffusion)))
            break;
    }
    if (!run_poll(run))
        heat_to_beliefs(learner);
    pool_free(run->pool, strength);
    return true;
}
