/* Simulated annealing on the borders between colours. Besides moves of one vertex it makes kicks:
 * an unhappy vertex gets all the neighbours that it lacks at once. */
#include <math.h>

#include "auto/tactics/walk.h"
#include "base/invariant.h"

enum { STAGES = 32, LAST_STAGES = 4, NOISE_LEVELS = 256, LONGEST_KICK = 64, MOST_LACK = 12 };

struct annealing {
    struct walk walk;
    float noise[NOISE_LEVELS]; /* exponentially distributed */
    float temperature;
    struct change trail[LONGEST_KICK];
    int32_t trail_size;
    int64_t trail_cost;
};

static bool accepts(struct annealing *annealing, int64_t cost)
{
    struct walk *walk = &annealing->walk;
    return cost <= 0 ||
           (float)cost < annealing->temperature *
                             annealing->noise[random_next(&walk->run->random) % NOISE_LEVELS];
}

static void step(struct annealing *annealing)
{
    struct walk *walk = &annealing->walk;
    struct run *run = walk->run;
    const int32_t place = random_below(&run->random, walk->sizes[BORDER]);
    const int32_t vertex = walk->lists[BORDER][place];
    if (walk_skips_hub(walk, vertex))
        return;
    const int32_t colour = walk_nearby_colour(walk, vertex);
    if (colour == walk->sites[vertex].colour) {
        walk_strike_off(walk, BORDER, place);
    } else if (accepts(annealing, landscape_weigh(walk->landscape, vertex, colour))) {
        landscape_move(walk->landscape, vertex, colour);
        walk_note_change(walk, vertex);
        walk_keep_if_record(walk);
    }
}

static void push_move(struct annealing *annealing, int32_t vertex, int32_t colour, int64_t cost)
{
    struct walk *walk = &annealing->walk;
    annealing->trail[annealing->trail_size++] = (struct change){vertex, walk->sites[vertex].colour};
    annealing->trail_cost += cost;
    landscape_move(walk->landscape, vertex, colour);
}

/* Gives the vertex's colour to the cheapest of a few of its neighbours. */
static bool recruit(struct annealing *annealing, int32_t vertex)
{
    enum { MOST_TRIED = 8 };
    struct walk *walk = &annealing->walk;
    const int32_t colour = walk->sites[vertex].colour;
    const int32_t wanted = walk->worker->guide->flags[vertex] & TIGHT ? 1 : MOST_TRIED;
    int32_t recruits[MOST_TRIED];
    const int32_t count = walk_find_recruits(walk, vertex, recruits, wanted);
    int32_t best = -1;
    int64_t least = INT64_MAX;
    for (int32_t i = 0; i < count; i++) {
        const int64_t cost = landscape_weigh(walk->landscape, recruits[i], colour);
        if (cost < least) {
            least = cost;
            best = recruits[i];
        }
    }
    if (best >= 0)
        push_move(annealing, best, colour, least);
    return best >= 0;
}

/* Vertices that a kick has left unhappy follow it, where that helps. */
static void let_others_follow(struct annealing *annealing, int32_t colour)
{
    struct walk *walk = &annealing->walk;
    for (int32_t head = 0; head < annealing->trail_size; head++) {
        const struct change change = annealing->trail[head];
        const struct neighbours around = graph_neighbours(walk->run->graph, change.vertex);
        walk->run->work += around.count;
        for (int32_t i = 0; i < around.count && annealing->trail_size < LONGEST_KICK; i++) {
            const int32_t u = around.of[i];
            if (walk->sites[u].slack != -1 || walk->sites[u].colour != change.colour ||
                !walk_may_take(walk, u, colour))
                continue;
            const int64_t cost = landscape_weigh(walk->landscape, u, colour);
            if (cost < 0)
                push_move(annealing, u, colour, cost);
        }
    }
}

static void kick(struct annealing *annealing)
{
    struct walk *walk = &annealing->walk;
    struct run *run = walk->run;
    const int32_t place = random_below(&run->random, walk->sizes[UNHAPPY]);
    const int32_t vertex = walk->lists[UNHAPPY][place];
    const struct site *site = &walk->sites[vertex];
    if (site->slack >= 0 || (walk->worker->guide->flags[vertex] & HOPELESS)) {
        walk_strike_off(walk, UNHAPPY, place);
        return;
    }
    annealing->trail_size = 0;
    annealing->trail_cost = 0;
    if (!run->fixed[vertex]) {
        const struct neighbours around = graph_neighbours(run->graph, vertex);
        const int32_t colour =
            walk->sites[around.of[random_below(&run->random, around.count)]].colour;
        if (colour != site->colour)
            push_move(annealing, vertex, colour, landscape_weigh(walk->landscape, vertex, colour));
    }
    while (site->slack < 0 && site->slack >= -MOST_LACK && recruit(annealing, vertex))
        continue;
    if (site->slack >= 0)
        let_others_follow(annealing, site->colour);
    const bool accepted = accepts(annealing, annealing->trail_cost);
    for (int32_t i = annealing->trail_size - 1; i >= 0; i--) {
        if (accepted)
            walk_note_change(walk, annealing->trail[i].vertex);
        else
            landscape_move(walk->landscape, annealing->trail[i].vertex, annealing->trail[i].colour);
    }
    walk_keep_if_record(walk);
}

/* Returns false if there is no need or no leave to go on. */
static bool run_stage(struct annealing *annealing, int64_t work, double kicks)
{
    struct walk *walk = &annealing->walk;
    struct run *run = walk->run;
    const int64_t first = run->work;
    int64_t kick_work = 0;
    while (run->work < first + work) {
        const int64_t before = run->work;
        if (walk->record >= run->bound || walk->sizes[BORDER] == 0 ||
            run_should_stop(run, DRAW_WORK))
            return false;
        if (walk->sizes[UNHAPPY] > 0 && (double)kick_work < kicks * (double)(before - first)) {
            kick(annealing);
            kick_work += run->work - before;
        } else {
            step(annealing);
        }
    }
    return true;
}

bool anneal(struct worker *worker, struct schedule schedule)
{
    struct annealing annealing = {0};
    struct walk *walk = &annealing.walk;
    if (!walk_open(walk, worker))
        return false;
    for (int32_t i = 0; i < NOISE_LEVELS; i++)
        annealing.noise[i] = -logf(((float)i + (float)random_unit(&worker->run.random) + 1e-3F) /
                                   (NOISE_LEVELS + 1e-3F));
    worker->run.work += 16 * (int64_t)NOISE_LEVELS;
    for (int32_t stage = 0; stage < STAGES; stage++) {
        const double left = 1 - (double)stage / STAGES;
        annealing.temperature =
            (float)(UNIT_COST * schedule.heat * (0.25 + 0.75 * left) / (1 + schedule.softness));
        landscape_soften(walk->landscape,
                         schedule.softness * fmin(1, left * STAGES / (2 * LAST_STAGES)));
        /* A worse end may still be better in places, which crossover can use. */
        if (stage == STAGES - LAST_STAGES && walk->record <= worker->best.rank.happy)
            walk->record = -1;
        walk_keep_if_record(walk);
        if (!run_stage(&annealing, schedule.work / STAGES, schedule.kicks))
            break;
    }
    INVARIANT(landscape_is_sound(walk->landscape));
    return true;
}
