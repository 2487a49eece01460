/* For block models: belief propagation, in the form that needs no message for each edge. Each
 * vertex holds the log-odds of an edge to it from each class. What it hears from its neighbours is
 * corrected for the echo of what it told them (the Onsager term), which is all that
 * messages for each edge would add where degrees are high. The method is that of Decelle, Krzakala,
 * Moore and Zdeborova (arXiv:1109.3041). */
#include <math.h>

#include "community/predictors/predictors.h"

enum { LEAST_SWEEPS = 2, MOST_SWEEPS = 79, SWEEPS_BETWEEN_REVIEWS = 4 };

/* Until then the start still echoes, and a vertex may be sure and wrong. */
enum { SWEEPS_BEFORE_REST = 3 };

/* Beliefs swing if this share of them changes in a sweep, and hardly fewer than at the last review.
 * The contrast is then cut; a deeper cut settles sooner, and may lose a faint signal. */
static const double SWINGING_SHARE = 0.05, HARDLY_FEWER = 0.9;
static const float CONTRAST_CUT = 0.04F;

/* Sweeps end when this share of the vertices changes, unless the mean doubt is high. */
static const double SETTLED_SHARE = 1e-4, HIGH_DOUBT = 0.25;

/* Sums over the vertices of a chunk, in a cache line of their own. */
struct totals {
    double response; /* how far the vertices' messages follow what they hear */
    double doubt;
    double changes;
    double *absence; /* for each class, the log-chance of no edge to any of them */
    double padding[4];
};

struct propagation {
    struct learner *learner;
    const softmhv_graph *graph;
    float between, contrast; /* q and p - q */
    float echo;
    bool last;    /* this sweep leaves beliefs, and not messages */
    bool hurries; /* it starts from the vote, and lets sure vertices rest */
    double reviewed_changes;
    float *absence;
    struct totals totals[CHUNKS];
};

/* Turns the beliefs in `next` into messages. */
static void tell(const struct propagation *propagation, struct belief_row *view,
                 struct totals *totals)
{
    const float between = propagation->between;
    const float per_presence = 1 / between;
    const float per_absence = -1 / (1 - between);
    quad response = {0};
    for (int32_t i = 0; i < belief_row_quads(view); i++) {
        const quad belief = view->next[i];
        const quad gain = propagation->contrast * belief;
        const quad chance = between + gain;
        const quad absence = quad_log1p(gain * per_absence);
        view->next[i] = quad_log1p(gain * per_presence) - absence;
        response += gain * (1 - belief) / (chance * (1 - chance));
        for (int32_t j = 0; j < 4; j++)
            totals->absence[4 * i + j] += absence[j];
    }
    totals->response += quad_sum(response) * propagation->learner->degree[view->vertex];
}

/* On a large graph a start from the vote saves the sweeps that would carry the labels out. It would
 * mislead where the signal is faint, or where few vertices have a labelled neighbour. */
static bool vote_is_decisive(const struct learner *learner)
{
    static const double LEAST_SIGNAL_TO_NOISE = 3, LEAST_SHARE_NEAR_A_LABEL = 0.05;
    const struct blocks blocks = learner->blocks;
    const double degree = learner->volume / learner->run->vertices;
    const double strength = (blocks.inside - blocks.between) /
                            (blocks.inside + (learner->classes - 1) * blocks.between);
    double labels = 0;
    for (int32_t group = 0; group < learner->classes; group++)
        labels += learner->seeds[group];
    return degree * strength * strength >= LEAST_SIGNAL_TO_NOISE &&
           labels * degree >= LEAST_SHARE_NEAR_A_LABEL * learner->run->vertices;
}

static void start_from_vote(const struct learner *learner, struct belief_row *view)
{
    const float sure = learner->confidence[view->vertex];
    const quad other = quad_of((1 - sure) / (float)learner->classes);
    belief_row_be_certain(view, learner->group[view->vertex]);
    for (int32_t i = 0; i < belief_row_quads(view); i++)
        view->next[i] =
            sure * view->next[i] +
            quad_choose((quad_mask){0, 1, 2, 3} + 4 * i < view->count, other, quad_of(0));
}

static void update(void *data, struct belief_row *view)
{
    struct propagation *propagation = data;
    struct learner *learner = propagation->learner;
    struct totals *totals = &propagation->totals[view->chunk];
    const int32_t vertex = view->vertex;
    if (learner->label[vertex] != NO_CLASS || beliefs_rests(&learner->beliefs, vertex)) {
        belief_row_be_certain(view, learner->group[vertex]);
    } else if (learner->beliefs.silent && propagation->hurries &&
               learner->group[vertex] != NO_CLASS) {
        start_from_vote(learner, view);
    } else {
        const bool reached = learner->group[vertex] != NO_CLASS;
        const float echo = propagation->echo * learner->degree[vertex];
        for (int32_t i = 0; i < belief_row_quads(view); i++)
            view->next[i] = (float)reached *
                            (view->heard[i] + belief_row_gather(view, propagation->absence, i) -
                             echo * view->next[i]);
        const int32_t best = quads_softmax(view->next, view->count);
        if (reached) {
            learner->confidence[vertex] = ((const float *)view->next)[best];
            totals->changes += best != learner->group[vertex];
            totals->doubt += 1 - learner->confidence[vertex];
            learner->group[vertex] = best;
        }
    }
    if (!propagation->last)
        tell(propagation, view, totals);
}

static struct totals collect(struct propagation *propagation)
{
    const int32_t classes = propagation->learner->classes;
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
        propagation->between += cut / (float)propagation->learner->classes;
    }
    propagation->reviewed_changes = changes;
}

bool predict_by_blocks(struct learner *learner)
{
    struct run *run = learner->run;
    const struct blocks blocks = learner->blocks;
    struct pool pool = pool_open(run->pool->budget);
    struct propagation propagation = {.learner = learner,
                                      .graph = run->graph,
                                      .between = (float)blocks.between,
                                      .contrast = (float)(blocks.inside - blocks.between),
                                      .hurries =
                                          learner->beliefs.large && vote_is_decisive(learner),
                                      .reviewed_changes = INFINITY,
                                      .absence = learner_class_array(learner, &pool)};
    const int64_t stride = learner->classes + 12;
    double *sums = pool_zeros(&pool, CHUNKS * stride, sizeof *sums);
    const bool allocated = !pool.failed;
    for (int32_t chunk = 0; allocated && chunk < CHUNKS; chunk++)
        propagation.totals[chunk].absence = sums + chunk * stride;
    for (int32_t sweep = 1;
         allocated && beliefs_sweep(&learner->beliefs, update, &propagation) && !propagation.last;
         sweep++) {
        const struct totals all = collect(&propagation);
        if (sweep % SWEEPS_BETWEEN_REVIEWS == 0)
            review_contrast(&propagation, all.changes);
        learner->beliefs.confidence =
            propagation.hurries && sweep >= SWEEPS_BEFORE_REST ? learner->confidence : NULL;
        /* While doubt is high, a faint signal may still be growing. */
        propagation.last = sweep == MOST_SWEEPS ||
                           (sweep >= LEAST_SWEEPS + (propagation.hurries ? 0 : learner->radius) &&
                            all.changes <= SETTLED_SHARE * run->vertices &&
                            all.doubt < HIGH_DOUBT * run->vertices);
    }
    learner->beliefs.confidence = NULL;
    pool_close(&pool);
    return allocated;
}
