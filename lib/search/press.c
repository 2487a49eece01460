/* Descent on a weighted sum of shortfalls, as in local search for satisfiability. A vertex that no
 * move helps gains weight, until it pulls in the neighbours that it needs; those then do the same.
 * So a class can grow from its fixed vertices where annealing would find each step too dear. */
#include "search/walk.h"

enum { MOST_WEIGHT = 4096, RECRUITS = 4, VERTICES_PER_RISE = 8, FEWEST_RISES = 16 };

struct pressing {
    struct walk walk;
    int32_t *weight; /* 0 for a vertex that is given up */
    int32_t base;    /* what weights start at, and fade to */
    int32_t rises;   /* since weights last faded */
};

static int64_t weigh(const struct pressing *pressing, struct change move)
{
    struct run *run = pressing->walk.run;
    const struct neighbours around = graph_neighbours(run->graph, move.vertex);
    const struct site own = pressing->walk.sites[move.vertex];
    int64_t change = 0;
    int32_t joined = 0;
    for (int32_t i = 0; i < around.count; i++) {
        const struct site site = pressing->walk.sites[around.of[i]];
        joined += site.colour == move.colour;
        if (site.slack <= 0)
            change +=
                (int64_t)pressing->weight[around.of[i]] *
                ((site.colour == own.colour) - (site.colour == move.colour && site.slack < 0));
    }
    run->work += around.count + 4;
    const int32_t deepening = max32(run->need[move.vertex] - joined, 0) - max32(-own.slack, 0);
    return change + (int64_t)pressing->weight[move.vertex] * deepening;
}

static void raise_weight(struct pressing *pressing, int32_t vertex)
{
    struct run *run = pressing->walk.run;
    int32_t *weight = pressing->weight;
    weight[vertex] += weight[vertex] < MOST_WEIGHT;
    if (++pressing->rises <= max32(run->vertices / VERTICES_PER_RISE, FEWEST_RISES))
        return;
    pressing->rises = 0;
    for (int32_t v = 0; v < run->vertices; v++)
        weight[v] -= weight[v] > 0 ? (weight[v] - pressing->base + 4) / 5 : 0;
    run->work += run->vertices;
}

static void help(struct pressing *pressing, int32_t vertex)
{
    struct walk *walk = &pressing->walk;
    struct change best = {vertex, walk_nearby_colour(walk, vertex)};
    int64_t least = walk->run->fixed[vertex] ? INT64_MAX : weigh(pressing, best);
    int32_t recruits[RECRUITS];
    const int32_t count = walk_find_recruits(walk, vertex, recruits, RECRUITS);
    for (int32_t i = 0; i < count; i++) {
        const struct change move = {recruits[i], walk->sites[vertex].colour};
        const int64_t cost = weigh(pressing, move);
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
        raise_weight(pressing, vertex);
}

/* Pressing for every fixed vertex may ask the impossible. So at times those that are unhappy wait,
 * but for one colour's, and at times a random quarter is given up. */
static void give_weights(struct pressing *pressing)
{
    const struct walk *walk = &pressing->walk;
    struct run *run = walk->run;
    const int32_t drawn = walk->lists[UNHAPPY][random_below(&run->random, walk->sizes[UNHAPPY])];
    const int32_t plan = random_below(&run->random, 4);
    /* A small graph can take a rougher search. */
    pressing->base = 2 + random_below(&run->random, min32(2 + run->vertices / 64, 22));
    for (int32_t v = 0; v < run->vertices; v++) {
        bool given_up = walk->lane->guide->flags[v] & HOPELESS;
        if (run->fixed[v] && plan == 0)
            given_up |= random_below(&run->random, 4) == 0;
        if (run->fixed[v] && plan >= 2)
            given_up |= walk->sites[v].slack < 0 && run->colour[v] != run->colour[drawn];
        pressing->weight[v] = given_up ? 0 : pressing->base;
    }
}

bool press(struct lane *lane, int64_t work)
{
    struct run *run = &lane->run;
    struct pressing pressing = {.weight = run_vertex_array(run)};
    struct walk *walk = &pressing.walk;
    if (!walk_open(walk, lane))
        return false;
    if (walk->sizes[UNHAPPY] > 0)
        give_weights(&pressing);
    /* The start is known already, so the candidate is the best state from later on. */
    const int64_t end = run->work + work;
    walk->record = -1;
    while (run->work < end && walk->sizes[UNHAPPY] > 0 && !run_should_stop(run, DRAW_WORK)) {
        const int32_t place = random_below(&run->random, walk->sizes[UNHAPPY]);
        const int32_t vertex = walk->lists[UNHAPPY][place];
        if (walk->sites[vertex].slack >= 0 || pressing.weight[vertex] == 0)
            walk_strike_off(walk, UNHAPPY, place);
        else
            help(&pressing, vertex);
        if (run->work > end - 2 * work / 3 || walk->landscape->happy > lane->best_happy)
            walk_keep_if_record(walk);
    }
    walk_keep_if_record(walk);
    return true;
}
