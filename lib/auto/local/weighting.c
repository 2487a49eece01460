/* Clause weighting, or the breakout method (Morris, AAAI 1993), with a vertex for a clause: descent
 * on a weighted sum of shortfalls. A vertex that no move helps gains weight, which fills in the
 * local minimum, until it pulls in the neighbours that it needs; those then do the same. So a class
 * can grow from its fixed vertices where annealing would find each step too dear. */
#include "auto/local/annealer.h"
#include "base/invariant.h"

struct weighting {
    struct annealer annealer; /* for its state and its record; the energy is left behind */
    int32_t *weight;          /* 0 for a vertex that is given up */
    int32_t base;             /* what weights start at, and fade to */
    int32_t rises;            /* since weights last faded */
    int32_t *unhappy, count;  /* one that has become happy is dropped when it is drawn */
    uint8_t *is_listed;
};

static int64_t weigh(const struct weighting *weighting, struct change move)
{
    struct run *run = weighting->annealer.run;
    const struct state *state = &weighting->annealer.energy.state;
    const struct neighbours around = graph_neighbours(run->graph, move.vertex);
    const int32_t own = state->colour[move.vertex];
    const int32_t need = run->need[move.vertex];
    int64_t change = 0;
    int32_t joined = 0;
    for (int32_t i = 0; i < around.count; i++) {
        const int32_t u = around.of[i];
        const int32_t slack = state->same[u] - run->need[u];
        joined += state->colour[u] == move.colour;
        change += (weighting->weight[u] & -((state->colour[u] == own) & (slack <= 0))) -
                  (weighting->weight[u] & -((state->colour[u] == move.colour) & (slack < 0)));
    }
    run->work += around.count * INT64_C(5) / 4 + 4;
    const int32_t deepening = max32(need - joined, 0) - max32(need - state->same[move.vertex], 0);
    return change + (int64_t)weighting->weight[move.vertex] * deepening;
}

/* Weights fade after a rise for every other vertex. */
static void raise_weight(struct weighting *weighting, int32_t vertex)
{
    struct run *run = weighting->annealer.run;
    int32_t *weight = weighting->weight;
    weight[vertex] += weight[vertex] < MOST_WEIGHT;
    if (++weighting->rises <= run->vertices / 2)
        return;
    weighting->rises = 0;
    for (int32_t v = 0; v < run->vertices; v++)
        weight[v] -= weight[v] > 0 ? (weight[v] - weighting->base + FADING - 1) / FADING : 0;
    run->work += run->vertices;
}

static void list_if_unhappy(struct weighting *weighting, int32_t vertex)
{
    const struct state *state = &weighting->annealer.energy.state;
    if (state->same[vertex] < state->problem->need[vertex] && !weighting->is_listed[vertex] &&
        weighting->weight[vertex] > 0) {
        weighting->is_listed[vertex] = true;
        weighting->unhappy[weighting->count++] = vertex;
    }
}

/* The vertex takes the colour of a neighbour, or one of a few neighbours takes the vertex's. */
static void help(struct weighting *weighting, int32_t vertex)
{
    struct run *run = weighting->annealer.run;
    struct state *state = &weighting->annealer.energy.state;
    const struct neighbours around = graph_neighbours(run->graph, vertex);
    int32_t recruits[RECRUITS];
    const int32_t count = annealer_recruit(&weighting->annealer, vertex, recruits, RECRUITS);
    struct change best = {vertex, state->colour[vertex]};
    const int32_t first = random_below(&run->random, around.count);
    for (int32_t i = 0; i < around.count && best.colour == state->colour[vertex]; i++)
        best.colour = state->colour[around.of[((int64_t)first + i) % around.count]];
    int64_t least = run->fixed[vertex] ? INT64_MAX : weigh(weighting, best);
    for (int32_t i = 0; i < count; i++) {
        const struct change move = {recruits[i], state->colour[vertex]};
        const int64_t cost = weigh(weighting, move);
        best = cost < least ? move : best;
        least = min64(least, cost);
    }
    if (least <= 0) {
        move_in_run(state, run, best.vertex, best.colour);
        annealer_note_change(&weighting->annealer, best.vertex);
        for (int32_t i = 0; i < state->touched_count; i++)
            list_if_unhappy(weighting, state->touched[i]);
        run->work += state->touched_count;
    }
    if (least >= 0)
        raise_weight(weighting, vertex);
}

/* Pressing for every fixed vertex may ask the impossible. So mostly those that are unhappy wait,
 * but for one colour's. */
static void give_weights(struct weighting *weighting, bool for_all)
{
    struct run *run = weighting->annealer.run;
    const struct state *state = &weighting->annealer.energy.state;
    const bool presses_all = for_all || now_and_then(&run->random);
    const int32_t gap = max32(run->bound - state->happy, 0);
    int32_t pressed = NO_COLOUR;
    for (int32_t v = 0, seen = 0; v < run->vertices; v++)
        if (state->same[v] < run->need[v] && random_below(&run->random, ++seen) == 0)
            pressed = run->colour[v];
    weighting->base = 2 + random_below(&run->random, min32(2 + gap / GAP_PER_BASE, WIDEST_BASES));
    for (int32_t v = 0; v < run->vertices; v++) {
        const bool waits = !presses_all && run->fixed[v] && state->same[v] < run->need[v] &&
                           run->colour[v] != pressed;
        const bool is_hopeless = weighting->annealer.worker->guide->flags[v] & HOPELESS;
        weighting->weight[v] = waits || is_hopeless ? 0 : weighting->base;
        list_if_unhappy(weighting, v);
    }
}

bool descend_with_weights(struct worker *worker, int64_t work, bool for_all)
{
    struct run *run = &worker->run;
    struct weighting weighting = {.weight = run_vertex_array(run),
                                  .unhappy = run_vertex_array(run),
                                  .is_listed = pool_zeros(run->pool, run->vertices, 1)};
    const struct state *state = &weighting.annealer.energy.state;
    if (!annealer_open(&weighting.annealer, worker))
        return false;
    give_weights(&weighting, for_all);
    /* The start is known already, so the candidate is the best state from later on. */
    const int64_t end = run->work + work;
    weighting.annealer.record = NO_RANK;
    while (run->work < end && weighting.count > 0 && !run_should_stop(run, 2 * (int64_t)RECRUITS)) {
        int32_t *drawn = &weighting.unhappy[random_below(&run->random, weighting.count)];
        if (state->same[*drawn] < run->need[*drawn]) {
            help(&weighting, *drawn);
        } else {
            weighting.is_listed[*drawn] = false;
            *drawn = weighting.unhappy[--weighting.count];
        }
        if (run->work > end - 2 * work / 3 || state->happy > worker->best.rank.happy)
            annealer_keep_if_record(&weighting.annealer);
    }
    annealer_keep_if_record(&weighting.annealer);
    INVARIANT(state_is_sound(state));
    return true;
}
