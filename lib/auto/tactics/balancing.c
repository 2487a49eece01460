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

/* What a vertex offers its neighbours: a gain if one joins it, a loss if one leaves, and a count
 * of 1. */
typedef float offer __attribute__((vector_size(16)));
enum { GAIN, LOSS, COUNT };

/* Neighbours are tallied in turn in this many banks, so that additions do not wait for each other.
 */
enum { BANKS = 4 };

struct balancing {
    struct run *run;
    const int32_t *alive;
    int32_t alive_count;
    offer *offers;
    int32_t *slot; /* of each vertex's colour in `alive`; alive_count for the others */
    int32_t *slack;
    float *weight;
    offer *tally;              /* by slot and bank */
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
    const float *penalty = &balancing->penalty[level_of(slack)];
    const float weight = balancing->weight[vertex];
    balancing->unhappy += (weight > 0) * ((slack < 0) - (balancing->slack[vertex] < 0));
    balancing->slack[vertex] = slack;
    balancing->offers[vertex] =
        (offer){weight * (penalty[0] - penalty[1]), weight * (penalty[-1] - penalty[0]), 1};
}

/* Exponential above zero slack, and quadratic below, so that no vertex drowns out the rest. */
static void shape_penalty(struct balancing *balancing, double width)
{
    for (int32_t level = 0; level < LEVELS + 2; level++) {
        const double x = (level - ZERO_LEVEL) / width;
        balancing->penalty[level] = (float)(x >= 0 ? (x < 30 ? exp(-x) : 0) : 1 - x + x * x / 2);
    }
}

static void move(struct balancing *balancing, int32_t vertex, int32_t slot, int32_t joined)
{
    const struct neighbours around = graph_neighbours(balancing->run->graph, vertex);
    const int32_t previous = balancing->slot[vertex];
    for (int32_t i = 0; i < around.count; i++) {
        const int32_t u = around.of[i];
        set_slack(balancing, u,
                  balancing->slack[u] + (balancing->slot[u] == slot) -
                      (balancing->slot[u] == previous));
    }
    balancing->slot[vertex] = slot;
    set_slack(balancing, vertex, joined - balancing->run->need[vertex]);
    balancing->run->work += 2 * (int64_t)around.count;
}

/* Leaves the sum for each slot in its first bank. */
static void tally_offers(const struct balancing *balancing, struct neighbours around)
{
    const offer *offers = balancing->offers;
    const int32_t *slot = balancing->slot;
    offer *tally = balancing->tally;
    memset(tally, 0, sizeof *tally * BANKS * ((size_t)balancing->alive_count + 1));
    int32_t i = 0;
    for (; i + BANKS <= around.count; i += BANKS)
        for (int32_t bank = 0; bank < BANKS; bank++)
            tally[slot[around.of[i + bank]] * BANKS + bank] += offers[around.of[i + bank]];
    for (; i < around.count; i++)
        tally[(int64_t)slot[around.of[i]] * BANKS] += offers[around.of[i]];
    for (offer *sum = tally; sum < tally + (int64_t)balancing->alive_count * BANKS; sum += BANKS)
        sum[0] = (sum[0] + sum[1]) + (sum[2] + sum[3]);
}

static void visit(struct balancing *balancing, int32_t vertex)
{
    struct run *run = balancing->run;
    const int64_t own = balancing->slot[vertex];
    const offer *tally = balancing->tally;
    tally_offers(balancing, graph_neighbours(run->graph, vertex));
    const float weight = balancing->weight[vertex];
    float most =
        tally[own * BANKS][LOSS] - weight * balancing->penalty[level_of(balancing->slack[vertex])];
    if (balancing->noise > 0)
        most += balancing->noise * logf((float)random_unit(&run->random) + 1e-9F);
    int64_t best = own;
    for (int64_t slot = 0; slot < balancing->alive_count; slot++) {
        const offer sum = tally[slot * BANKS];
        const float worth =
            sum[GAIN] -
            weight * balancing->penalty[level_of((int32_t)sum[COUNT] - run->need[vertex])];
        if (worth > most && slot != own) {
            most = worth;
            best = slot;
        }
    }
    /* A float counts exactly only so far. */
    if (best != own && tally[best * BANKS][COUNT] < 0x1p24F)
        move(balancing, vertex, (int32_t)best, (int32_t)tally[best * BANKS][COUNT]);
}

static void keep_if_best(struct balancing *balancing, int32_t *candidate)
{
    if (balancing->unhappy >= balancing->fewest)
        return;
    balancing->fewest = balancing->unhappy;
    for (int32_t v = 0; v < balancing->run->vertices; v++)
        if (!balancing->run->fixed[v])
            candidate[v] = balancing->alive[balancing->slot[v]];
    balancing->run->work += balancing->run->vertices / 2;
}

static void reweigh(struct balancing *balancing)
{
    for (int32_t v = 0; v < balancing->run->vertices; v++) {
        float *weight = &balancing->weight[v];
        if (*weight > 0)
            *weight += balancing->slack[v] < 0
                           ? WEIGHT_RISE * *weight * (float)(*weight < MOST_WEIGHT)
                           : WEIGHT_FALL * (1 - *weight);
        set_slack(balancing, v, balancing->slack[v]);
    }
}

static bool start(struct balancing *balancing, const uint8_t *flags)
{
    struct run *run = balancing->run;
    const int32_t others = balancing->alive_count;
    balancing->offers = pool_vectors(run->pool, run->vertices, sizeof *balancing->offers);
    balancing->slot = run_vertex_array(run);
    balancing->slack = run_vertex_array(run);
    balancing->weight = pool_array(run->pool, run->vertices, sizeof *balancing->weight);
    balancing->tally =
        pool_vectors(run->pool, BANKS * (others + INT64_C(1)), sizeof *balancing->tally);
    int32_t *slot_of = pool_array(run->pool, run->colours, sizeof *slot_of);
    if (run->pool->failed)
        return false;
    fill_int32(slot_of, others, run->colours);
    for (int32_t slot = 0; slot < others; slot++)
        slot_of[balancing->alive[slot]] = slot;
    counter_count_happy(&run->counter, run->need, balancing->slack, true);
    for (int32_t v = 0; v < run->vertices; v++) {
        balancing->slot[v] = slot_of[run->colour[v]];
        balancing->weight[v] = (float)(!(flags[v] & HOPELESS) && balancing->slot[v] != others);
        set_slack(balancing, v, balancing->slack[v] - run->need[v]);
    }
    return true;
}

int32_t balance(struct worker *worker, const int32_t *alive, int32_t count, int64_t work)
{
    struct run *run = &worker->run;
    struct balancing balancing = {
        .run = run, .alive = alive, .alive_count = count, .fewest = INT32_MAX};
    if (!start(&balancing, worker->guide->flags))
        return -1;
    copy_int32(worker->candidate, run->colour, run->vertices);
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
