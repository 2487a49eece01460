/* Descent on a penalty that grows steeply as a vertex's slack falls. Unlike a count of unhappy
 * vertices, this pulls a shrinking class back up, and moves slack to where it is needed. Vertices
 * that stay unhappy gain weight. */
#include "auto/local/annealer.h"

enum { LEVELS = 256, ZERO_LEVEL = 128 };

struct balancing {
    struct annealer annealer;  /* whose offers come from this penalty, and not from its energy */
    uint8_t *is_alive;         /* by colour */
    float penalty[LEVELS + 2]; /* by level + 1 */
    int32_t hopeful;           /* the vertices that have a weight */
};

static inline const float *penalty_at(const struct balancing *balancing, int32_t vertex,
                                      int32_t same)
{
    const int32_t slack = same - balancing->annealer.problem->need[vertex];
    return &balancing->penalty[1 + min32(max32(slack + ZERO_LEVEL, 0), LEVELS - 1)];
}

static inline void refresh(struct balancing *balancing, int32_t vertex)
{
    const struct energy *energy = &balancing->annealer.energy;
    const float *penalty = penalty_at(balancing, vertex, energy->state.same[vertex]);
    struct node *node = &energy->nodes[vertex];
    node->offer = node->weight * (offer){penalty[0] - penalty[1], penalty[-1] - penalty[0]};
}

/* Exponential above zero slack, and quadratic below, so that no vertex drowns out the rest. */
static void set_penalties(struct balancing *balancing, double width)
{
    for (int32_t level = 0; level < LEVELS + 2; level++) {
        const double x = (level - ZERO_LEVEL) / width;
        balancing->penalty[level] = (float)(x >= 0 ? (x < 30 ? exp(-x) : 0) : 1 - x + x * x / 2);
    }
}

static void reweigh(struct balancing *balancing)
{
    const struct energy *energy = &balancing->annealer.energy;
    for (int32_t v = 0; v < energy->run->vertices; v++) {
        float *weight = &energy->nodes[v].weight;
        if (*weight > 0)
            *weight += energy->state.same[v] < energy->problem->need[v]
                           ? BALANCING_RISE * *weight * (float)(*weight < MOST_WEIGHT)
                           : BALANCING_FALL * (1 - *weight);
        refresh(balancing, v);
    }
}

static void visit(struct balancing *balancing, int32_t vertex)
{
    struct annealer *annealer = &balancing->annealer;
    struct state *state = &annealer->energy.state;
    struct node *node = &annealer->energy.nodes[vertex];
    const int32_t count = annealer_tally(annealer, vertex);
    float most = annealer->totals[node->colour][LOSS] -
                 node->weight * *penalty_at(balancing, vertex, state->same[vertex]);
    int32_t best = node->colour;
    for (int32_t i = 0; i < count; i++) {
        const int32_t colour = annealer->touched[i];
        const total sum = annealer->totals[colour];
        const float worth =
            sum[GAIN] - node->weight * *penalty_at(balancing, vertex, (int32_t)sum[COUNTED]);
        if (worth > most && colour != node->colour && balancing->is_alive[colour]) {
            most = worth;
            best = colour;
        }
        annealer->totals[colour] = (total){0};
    }
    annealer->run->work +=
        graph_degree(annealer->run->graph, vertex) * INT64_C(9) / 8 + 2 * (int64_t)count + 8;
    if (best == node->colour)
        return;
    move_in_run(state, annealer->run, vertex, node->colour = best);
    for (int32_t i = 0; i < state->touched_count; i++)
        refresh(balancing, state->touched[i]);
    annealer->run->work += state->touched_count;
    annealer_note_change(annealer, vertex);
    annealer_keep_if_record(annealer);
}

int32_t balance(struct worker *worker, const int32_t *alive, int32_t count, int64_t work)
{
    struct run *run = &worker->run;
    struct balancing balancing = {.is_alive = pool_zeros(run->pool, run->colours, 1)};
    struct annealer *annealer = &balancing.annealer;
    if (!annealer_open(annealer, worker))
        return -1;
    annealer->energy.reward = LEAST_REWARD;
    for (int32_t i = 0; i < count; i++)
        balancing.is_alive[alive[i]] = true;
    for (int32_t v = 0; v < run->vertices; v++) {
        annealer->energy.nodes[v].weight *= (float)balancing.is_alive[run->colour[v]];
        balancing.hopeful += annealer->energy.nodes[v].weight > 0;
    }
    const double spread = sqrt(2 * (double)run->graph->edges / run->vertices / count);
    set_penalties(&balancing, fmax(LEAST_BALANCING_WIDTH, spread * BALANCING_WIDTH));
    const int64_t first_work = run->work;
    double patience = (double)work;
    int32_t fewest = INT32_MAX;
    while (annealer->record.happy < balancing.hopeful &&
           (double)(run->work - first_work) < fmin(patience, (double)work) &&
           !run_should_stop(run, 8 * (int64_t)run->vertices + 4096)) {
        reweigh(&balancing);
        for (int32_t v = 0; v < run->vertices && annealer->record.happy < balancing.hopeful &&
                            !run_should_stop(run, 0);
             v++)
            if (!run->fixed[v])
                visit(&balancing, v);
        /* Whether the last few can be happy depends on the start, so another pays better. */
        const int32_t unhappy = balancing.hopeful - annealer->record.happy;
        if (unhappy < fewest)
            patience = PATIENCE * (double)(run->work - first_work) +
                       (double)work * unhappy / (CLOSE_SHARE * run->vertices);
        fewest = unhappy;
    }
    return max32(balancing.hopeful - annealer->record.happy, 0);
}
