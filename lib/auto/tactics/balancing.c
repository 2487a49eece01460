/* Descent on a penalty that grows steeply as a vertex's slack falls. Unlike a count of unhappy
 * vertices, this pulls a shrinking class back up, and moves slack to where it is needed. Vertices
 * that stay unhappy gain weight. */
#include "auto/tactics/balancing.h"

#include <math.h>

enum { LEVELS = 256, ZERO_LEVEL = 128 };

/* In each sweep. */
static const float WEIGHT_RISE = 0.2F, WEIGHT_FALL = 0.02F, MOST_WEIGHT = 1e4F;

/* The penalty narrows as the noise fades. The first two are in standard deviations of slack. */
static const double FIRST_WIDTH = 0.5, LAST_WIDTH = 0.2, LEAST_WIDTH = 0.7, FIRST_NOISE = 0.3;

/* What a vertex offers its neighbours. */
struct offer {
    int32_t colour;
    float gain; /* if one joins it */
    float loss; /* if one leaves */
    int32_t slack;
};

struct tally {
    float gain;
    int32_t count;
};

struct balancing {
    struct run *run;
    const int32_t *alive;
    int32_t alive_count;
    struct offer *offers;
    float *weight;
    struct tally *tally;
    float penalty[LEVELS + 2]; /* by level + 1 */
    float noise;
    int32_t unhappy; /* of those with a weight */
    int32_t fewest;
};

static inline int32_t level_of(int32_t slack)
{
    return 1 + min32(max32(slack + ZERO_LEVEL, 0), LEVELS - 1);
}

static inline void set_slack(struct balancing *balancing, int32_t vertex, int32_t slack)
{
    struct offer *offer = &balancing->offers[vertex];
    const float *penalty = &balancing->penalty[level_of(slack)];
    const float weight = balancing->weight[vertex];
    balancing->unhappy += weight > 0 ? (slack < 0) - (offer->slack < 0) : 0;
    offer->slack = slack;
    offer->gain = weight * (penalty[0] - penalty[1]);
    offer->loss = weight * (penalty[-1] - penalty[0]);
}

/* Exponential above zero slack, and quadratic below, so that no vertex drowns out the rest. */
static void shape_penalty(struct balancing *balancing, double width)
{
    for (int32_t level = 0; level < LEVELS + 2; level++) {
        const double x = (level - ZERO_LEVEL) / width;
        balancing->penalty[level] = (float)(x >= 0 ? (x < 30 ? exp(-x) : 0) : 1 - x + x * x / 2);
    }
}

static void move(struct balancing *balancing, int32_t vertex, int32_t colour, int32_t joined)
{
    const struct neighbours around = graph_neighbours(balancing->run->graph, vertex);
    struct offer *offers = balancing->offers;
    const int32_t previous = offers[vertex].colour;
    for (int32_t i = 0; i < around.count; i++) {
        const struct offer *offer = &offers[around.of[i]];
        const int32_t change = (offer->colour == colour) - (offer->colour == previous);
        if (change != 0)
            set_slack(balancing, around.of[i], offer->slack + change);
    }
    offers[vertex].colour = colour;
    set_slack(balancing, vertex, joined - balancing->run->need[vertex]);
    balancing->run->work += 2 * (int64_t)around.count;
}

static void visit(struct balancing *balancing, int32_t vertex)
{
    struct run *run = balancing->run;
    const struct neighbours around = graph_neighbours(run->graph, vertex);
    const struct offer own = balancing->offers[vertex];
    struct tally *tally = balancing->tally;
    float loss = 0;
    for (int32_t i = 0; i < balancing->alive_count; i++)
        tally[balancing->alive[i]] = (struct tally){0, 0};
    for (int32_t i = 0; i < around.count; i++) {
        const struct offer offer = balancing->offers[around.of[i]];
        tally[offer.colour].gain += offer.gain;
        tally[offer.colour].count++;
        loss += offer.loss * (float)(offer.colour == own.colour);
    }
    const float weight = balancing->weight[vertex];
    float most = loss - weight * balancing->penalty[level_of(own.slack)];
    if (balancing->noise > 0)
        most += balancing->noise * logf((float)random_unit(&run->random) + 1e-9F);
    int32_t best = own.colour;
    for (int32_t i = 0; i < balancing->alive_count; i++) {
        const int32_t colour = balancing->alive[i];
        const float worth =
            tally[colour].gain -
            weight * balancing->penalty[level_of(tally[colour].count - run->need[vertex])];
        if (worth > most && colour != own.colour) {
            most = worth;
            best = colour;
        }
    }
    if (best != own.colour)
        move(balancing, vertex, best, tally[best].count);
}

static void keep_if_best(struct balancing *balancing, int32_t *candidate)
{
    if (balancing->unhappy >= balancing->fewest)
        return;
    balancing->fewest = balancing->unhappy;
    for (int32_t v = 0; v < balancing->run->vertices; v++)
        candidate[v] = balancing->offers[v].colour;
    balancing->run->work += balancing->run->vertices / 2;
}

static void reweigh(struct balancing *balancing)
{
    for (int32_t v = 0; v < balancing->run->vertices; v++) {
        float *weight = &balancing->weight[v];
        if (*weight > 0)
            *weight += balancing->offers[v].slack < 0
                           ? WEIGHT_RISE * *weight * (float)(*weight < MOST_WEIGHT)
                           : WEIGHT_FALL * (1 - *weight);
        set_slack(balancing, v, balancing->offers[v].slack);
    }
}

static bool start(struct balancing *balancing, const uint8_t *flags)
{
    struct run *run = balancing->run;
    balancing->offers = pool_array(run->pool, run->vertices, sizeof *balancing->offers);
    balancing->weight = pool_array(run->pool, run->vertices, sizeof *balancing->weight);
    balancing->tally = pool_zeros(run->pool, run->colours, sizeof *balancing->tally);
    int32_t *same = run_vertex_array(run);
    if (run->pool->failed)
        return false;
    counter_count_happy(&run->counter, run->need, same);
    for (int32_t i = 0; i < balancing->alive_count; i++)
        balancing->tally[balancing->alive[i]].count = 1;
    for (int32_t v = 0; v < run->vertices; v++) {
        balancing->weight[v] =
            (float)(!(flags[v] & HOPELESS) && balancing->tally[run->colour[v]].count);
        balancing->offers[v] = (struct offer){.colour = run->colour[v]};
        set_slack(balancing, v, same[v] - run->need[v]);
    }
    pool_free(run->pool, same);
    return true;
}

int32_t balance(struct worker *worker, const int32_t *alive, int32_t count, int64_t work)
{
    struct run *run = &worker->run;
    struct balancing balancing = {
        .run = run, .alive = alive, .alive_count = count, .fewest = INT32_MAX};
    if (!start(&balancing, worker->guide->flags))
        return -1;
    keep_if_best(&balancing, worker->candidate);
    const double spread = sqrt(2 * (double)run->graph->edges / run->vertices / count);
    const int64_t first = run->work;
    while (balancing.fewest > 0 && run->work < first + work &&
           !run_should_stop(run, 8 * (int64_t)run->vertices + 4096)) {
        const double left = 1 - (double)(run->work - first) / (double)work;
        shape_penalty(&balancing,
                      fmax(LEAST_WIDTH, spread * (LAST_WIDTH + (FIRST_WIDTH - LAST_WIDTH) * left)));
        balancing.noise = (float)(FIRST_NOISE * left);
        reweigh(&balancing);
        for (int32_t v = 0; v < run->vertices && balancing.unhappy > 0; v++) {
            if (run->fixed[v])
                continue;
            if (run_should_stop(run, graph_degree(run->graph, v) + 2 * (int64_t)count + 8))
                break;
            visit(&balancing, v);
            if (balancing.unhappy < 32)
                keep_if_best(&balancing, worker->candidate);
        }
        keep_if_best(&balancing, worker->candidate);
    }
    return balancing.fewest;
}
