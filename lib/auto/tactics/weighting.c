/* Clause weighting, or the breakout method (Morris, AAAI 1993), with a vertex for a clause: descent
 * on a weighted sum of shortfalls. A vertex that no move helps gains weight, which fills in the
 * local minimum, until it pulls in the neighbours that it needs; those then do the same. So a class
 * can grow from its fixed vertices where annealing would find each step too dear. */
#include "auto/tactics/walk.h"
#include "base/invariant.h"

enum {
    MOST_WEIGHT = 4096, /* keeps one stubborn vertex from outweighing all the others */
    RECRUITS = 4,       /* neighbours weighed for a move: more are greedier, and slower */
    /* Weights fade once this many vertices have had one rise between them, by 1 / FADING of their
     * excess. Slower fading remembers more minima, and follows the count less closely. */
    VERTICES_PER_RISE = 8,
    FEWEST_RISES = 16,
    FADING = 5,
    /* Against a low base a rise counts for much, which is a rougher search than a large graph can
     * take. The base is drawn from a range that widens with the graph. */
    LEAST_BASE = 2,
    VERTICES_PER_BASE = 64,
    WIDEST_BASE_RANGE = 22
};

struct weighting {
    struct walk walk;
    int32_t *weight; /* 0 for a vertex that is given up */
    int32_t base;    /* what weights start at, and fade to */
    int32_t rises;   /* since weights last faded */
};

static int64_t weigh(const struct weighting *weighting, struct change move)
{
    struct run *run = weighting->walk.run;
    const struct neighbours around = graph_neighbours(run->graph, move.vertex);
    const struct site own = weighting->walk.sites[move.vertex];
    int64_t change = 0;
    int32_t joined = 0;
    for (int32_t i = 0; i < around.count; i++) {
        const struct site site = weighting->walk.sites[around.of[i]];
        joined += site.colour == move.colour;
        change +=
            (weighting->weight[around.of[i]] & -((site.colour == own.colour) & (site.slack <= 0))) -
            (weighting->weight[around.of[i]] & -((site.colour == move.colour) & (site.slack < 0)));
    }
    run->work += around.count + 4;
    const int32_t deepening = max32(run->need[move.vertex] - joined, 0) - max32(-own.slack, 0);
    return change + (int64_t)weighting->weight[move.vertex] * deepening;
}

static void raise_weight(struct weighting *weighting, int32_t vertex)
{
    struct run *run = weighting->walk.run;
    int32_t *weight = weighting->weight;
    weight[vertex] += weight[vertex] < MOST_WEIGHT;
    if (++weighting->rises <= max32(run->vertices / VERTICES_PER_RISE, FEWEST_RISES))
        return;
    weighting->rises = 0;
    for (int32_t v = 0; v < run->vertices; v++)
        weight[v] -= weight[v] > 0 ? (weight[v] - weighting->base + FADING - 1) / FADING : 0;
    run->work += run->vertices;
}

static void help(struct weighting *weighting, int32_t vertex)
{
    struct walk *walk = &weighting->walk;
    struct change best = {vertex, walk_nearby_colour(walk, vertex)};
    int64_t least = walk->run->fixed[vertex] ? INT64_MAX : weigh(weighting, best);
    int32_t recruits[RECRUITS];
    const int32_t count = walk_find_recruits(walk, vertex, recruits, RECRUITS);
    for (int32_t i = 0; i < count; i++) {
        const struct change move = {recruits[i], walk->sites[vertex].colour};
        const int64_t cost = weigh(weighting, move);
        if (cost < least) {
            least = cost;
            best = move;
        }
    }
    if (least <= 0) {
        landscape_move(walk->landscape, best.vertex, best.colour);
        walk_note_change(walk, best.vertex);
    }
    if (least >= 0)
        raise_weight(weighting, vertex);
}

/* Pressing for every fixed vertex may ask the impossible. So at times those that are unhappy wait,
 * but for one colour's, and at times a random quarter is given up. */
static void give_weights(struct weighting *weighting, bool for_all)
{
    const struct walk *walk = &weighting->walk;
    struct run *run = walk->run;
    const int32_t drawn = walk->lists[UNHAPPY][random_below(&run->random, walk->sizes[UNHAPPY])];
    enum { PLAN_QUARTER, PLAN_ALL, PLAN_ONE_COLOUR, PLANS = 4 };
    const int32_t plan = for_all ? PLAN_ALL : random_below(&run->random, PLANS);
    weighting->base =
        LEAST_BASE +
        random_below(&run->random,
                     min32(LEAST_BASE + run->vertices / VERTICES_PER_BASE, WIDEST_BASE_RANGE));
    for (int32_t v = 0; v < run->vertices; v++) {
        bool given_up = walk->worker->guide->flags[v] & HOPELESS;
        if (run->fixed[v] && plan == PLAN_QUARTER)
            given_up |= random_below(&run->random, 4) == 0;
        if (run->fixed[v] && plan >= PLAN_ONE_COLOUR)
            given_up |= walk->sites[v].slack < 0 && run->colour[v] != run->colour[drawn];
        weighting->weight[v] = given_up ? 0 : weighting->base;
    }
}

bool descend_with_weights(struct worker *worker, int64_t work, bool for_all)
{
    struct run *run = &worker->run;
    struct weighting weighting = {.weight = run_vertex_array(run)};
    struct walk *walk = &weighting.walk;
    if (!walk_open(walk, worker))
        return false;
    if (walk->sizes[UNHAPPY] > 0)
        give_weights(&weighting, for_all);
    /* The start is known already, so the candidate is the best state from later on. */
    const int64_t end = run->work + work;
    walk->record = -1;
    while (run->work < end && walk->sizes[UNHAPPY] > 0 && !run_should_stop(run, DRAW_WORK)) {
        const int32_t place = random_below(&run->random, walk->sizes[UNHAPPY]);
        const int32_t vertex = walk->lists[UNHAPPY][place];
        if (walk->sites[vertex].slack >= 0 || weighting.weight[vertex] == 0)
            walk_strike_off(walk, UNHAPPY, place);
        else
            help(&weighting, vertex);
        if (run->work > end - 2 * work / 3 || walk->landscape->happy > worker->best.rank.happy)
            walk_keep_if_record(walk);
    }
    walk_keep_if_record(walk);
    INVARIANT(landscape_is_sound(walk->landscape));
    return true;
}
