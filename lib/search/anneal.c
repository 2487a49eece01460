/* Simulated annealing on the borders between colours. Besides moves of one vertex it makes kicks:
 * an unhappy vertex gets all the neighbours that it lacks at once. */
#include <math.h>

#include "search/lane.h"

enum {
    STAGES = 32,
    LAST_STAGES = 4,
    NOISE_LEVELS = 256,
    LONGEST_KICK = 64,
    MOST_LACK = 12,
    HUB_DEGREE = 48
};

/* Lists are lazy: a vertex that no longer belongs is dropped when it is drawn. */
enum list_kind { BORDER, UNHAPPY, CHANGED, LIST_COUNT };

struct annealing {
    struct lane *lane;
    struct run *run;
    struct landscape *landscape;
    const struct site *sites;
    uint8_t *listed; /* a bit for each list */
    int32_t *lists[LIST_COUNT];
    int32_t sizes[LIST_COUNT];
    float noise[NOISE_LEVELS]; /* exponentially distributed */
    float temperature;
    int32_t record; /* a state with more happy vertices becomes the candidate */
    struct change trail[LONGEST_KICK];
    int32_t trail_size;
    int64_t trail_cost;
};

static inline void enlist(struct annealing *annealing, enum list_kind kind, int32_t vertex)
{
    if (!(annealing->listed[vertex] >> kind & 1)) {
        annealing->listed[vertex] |= (uint8_t)(1 << kind);
        annealing->lists[kind][annealing->sizes[kind]++] = vertex;
    }
}

static void strike_off(struct annealing *annealing, enum list_kind kind, int32_t place)
{
    int32_t *list = annealing->lists[kind];
    annealing->listed[list[place]] &= (uint8_t) ~(1 << kind);
    list[place] = list[--annealing->sizes[kind]];
}

static void note_change(struct annealing *annealing, int32_t vertex)
{
    const struct neighbours around = graph_neighbours(annealing->run->graph, vertex);
    enlist(annealing, CHANGED, vertex);
    for (int32_t i = -1; i < around.count; i++) {
        const int32_t u = i < 0 ? vertex : around.of[i];
        enlist(annealing, BORDER, u);
        if (annealing->sites[u].slack < 0)
            enlist(annealing, UNHAPPY, u);
    }
    annealing->run->work += around.count;
}

static void keep_if_record(struct annealing *annealing)
{
    if (annealing->landscape->happy <= annealing->record)
        return;
    annealing->record = annealing->landscape->happy;
    while (annealing->sizes[CHANGED] > 0) {
        const int32_t vertex = annealing->lists[CHANGED][0];
        annealing->lane->candidate[vertex] = annealing->sites[vertex].colour;
        strike_off(annealing, CHANGED, 0);
    }
}

static bool accepts(struct annealing *annealing, int64_t cost)
{
    return cost <= 0 ||
           (float)cost < annealing->temperature *
                             annealing->noise[random_next(&annealing->run->random) % NOISE_LEVELS];
}

/* Another colour from the neighbourhood, or the vertex's own if there is none. */
static int32_t nearby_colour(struct annealing *annealing, int32_t vertex)
{
    const struct neighbours around = graph_neighbours(annealing->run->graph, vertex);
    const int32_t own = annealing->sites[vertex].colour;
    int32_t place = random_below(&annealing->run->random, around.count);
    for (int32_t left = around.count; left > 0; left--) {
        if (annealing->sites[around.of[place]].colour != own)
            return annealing->sites[around.of[place]].colour;
        place = place + 1 < around.count ? place + 1 : 0;
    }
    return own;
}

/* Moving a very happy hub is dear to weigh and seldom wise, so it is seldom tried. */
static bool skips_hub(struct annealing *annealing, int32_t vertex)
{
    const int32_t degree = graph_degree(annealing->run->graph, vertex);
    return degree > HUB_DEGREE && annealing->sites[vertex].slack > 2 &&
           random_below(&annealing->run->random, degree) > HUB_DEGREE;
}

static void step(struct annealing *annealing)
{
    struct run *run = annealing->run;
    const int32_t place = random_below(&run->random, annealing->sizes[BORDER]);
    const int32_t vertex = annealing->lists[BORDER][place];
    if (skips_hub(annealing, vertex))
        return;
    const int32_t colour = nearby_colour(annealing, vertex);
    if (colour == annealing->sites[vertex].colour) {
        strike_off(annealing, BORDER, place);
    } else if (accepts(annealing, landscape_weigh(annealing->landscape, vertex, colour))) {
        landscape_move(annealing->landscape, vertex, colour);
        note_change(annealing, vertex);
        keep_if_record(annealing);
    }
}

static void push_move(struct annealing *annealing, int32_t vertex, int32_t colour, int64_t cost)
{
    annealing->trail[annealing->trail_size++] =
        (struct change){vertex, annealing->sites[vertex].colour};
    annealing->trail_cost += cost;
    landscape_move(annealing->landscape, vertex, colour);
}

static bool may_take(const struct annealing *annealing, int32_t vertex, int32_t colour)
{
    return !annealing->run->fixed[vertex] && annealing->sites[vertex].colour != colour;
}

/* Gives the vertex's colour to the cheapest of a few of its neighbours. */
static bool recruit(struct annealing *annealing, int32_t vertex)
{
    enum { MOST_TRIED = 8 };
    const struct neighbours around = graph_neighbours(annealing->run->graph, vertex);
    const int32_t colour = annealing->sites[vertex].colour;
    const int32_t wanted = annealing->lane->guide->flags[vertex] & TIGHT ? 1 : MOST_TRIED;
    int32_t best = -1;
    int64_t least = INT64_MAX;
    int32_t place = random_below(&annealing->run->random, around.count);
    for (int32_t left = around.count, tried = 0; left > 0 && tried < wanted; left--) {
        const int32_t u = around.of[place];
        place = place + 1 < around.count ? place + 1 : 0;
        annealing->run->work++;
        if (!may_take(annealing, u, colour) || skips_hub(annealing, u))
            continue;
        const int64_t cost = landscape_weigh(annealing->landscape, u, colour);
        tried++;
        if (cost < least) {
            least = cost;
            best = u;
        }
    }
    if (best >= 0)
        push_move(annealing, best, colour, least);
    return best >= 0;
}

/* Vertices that a kick has left unhappy follow it, where that helps. */
static void let_others_follow(struct annealing *annealing, int32_t colour)
{
    for (int32_t head = 0; head < annealing->trail_size; head++) {
        const struct change change = annealing->trail[head];
        const struct neighbours around = graph_neighbours(annealing->run->graph, change.vertex);
        annealing->run->work += around.count;
        for (int32_t i = 0; i < around.count && annealing->trail_size < LONGEST_KICK; i++) {
            const int32_t u = around.of[i];
            if (annealing->sites[u].slack != -1 || annealing->sites[u].colour != change.colour ||
                !may_take(annealing, u, colour))
                continue;
            const int64_t cost = landscape_weigh(annealing->landscape, u, colour);
            if (cost < 0)
                push_move(annealing, u, colour, cost);
        }
    }
}

static void kick(struct annealing *annealing)
{
    struct run *run = annealing->run;
    const int32_t place = random_below(&run->random, annealing->sizes[UNHAPPY]);
    const int32_t vertex = annealing->lists[UNHAPPY][place];
    const struct site *site = &annealing->sites[vertex];
    if (site->slack >= 0 || (annealing->lane->guide->flags[vertex] & HOPELESS)) {
        strike_off(annealing, UNHAPPY, place);
        return;
    }
    annealing->trail_size = 0;
    annealing->trail_cost = 0;
    if (!run->fixed[vertex]) {
        const struct neighbours around = graph_neighbours(run->graph, vertex);
        const int32_t colour =
            annealing->sites[around.of[random_below(&run->random, around.count)]].colour;
        if (colour != site->colour)
            push_move(annealing, vertex, colour,
                      landscape_weigh(annealing->landscape, vertex, colour));
    }
    while (site->slack < 0 && site->slack >= -MOST_LACK && recruit(annealing, vertex))
        continue;
    if (site->slack >= 0)
        let_others_follow(annealing, site->colour);
    const bool accepted = accepts(annealing, annealing->trail_cost);
    for (int32_t i = annealing->trail_size - 1; i >= 0; i--) {
        if (accepted)
            note_change(annealing, annealing->trail[i].vertex);
        else
            landscape_move(annealing->landscape, annealing->trail[i].vertex,
                           annealing->trail[i].colour);
    }
    keep_if_record(annealing);
}

static bool start(struct annealing *annealing)
{
    struct run *run = annealing->run;
    annealing->listed = pool_array(run->pool, run->vertices, 1);
    for (int kind = 0; kind < LIST_COUNT; kind++)
        annealing->lists[kind] = run_vertex_array(run);
    if (run->pool->failed)
        return false;
    landscape_load(annealing->landscape, annealing->lists[CHANGED]);
    copy_int32(annealing->lane->candidate, run->colour, run->vertices);
    for (int32_t v = 0; v < run->vertices; v++) {
        /* Marked as listed, a fixed vertex never gets on the border's list. */
        annealing->listed[v] = (uint8_t)(run->fixed[v] << BORDER);
        if (annealing->sites[v].slack < graph_degree(run->graph, v) - run->need[v])
            enlist(annealing, BORDER, v);
        if (annealing->sites[v].slack < 0)
            enlist(annealing, UNHAPPY, v);
    }
    for (int32_t i = 0; i < NOISE_LEVELS; i++)
        annealing->noise[i] =
            -logf(((float)i + (float)random_unit(&run->random) + 1e-3F) / (NOISE_LEVELS + 1e-3F));
    run->work += 16 * (int64_t)NOISE_LEVELS;
    return true;
}

/* Returns false if there is no need or no leave to go on. */
static bool run_stage(struct annealing *annealing, int64_t work, double kicks)
{
    enum { DRAW_WORK = 8 };
    struct run *run = annealing->run;
    const int64_t first = run->work;
    int64_t kick_work = 0;
    while (run->work < first + work) {
        const int64_t before = run->work;
        if (annealing->record >= run->bound || annealing->sizes[BORDER] == 0 ||
            run_should_stop(run, DRAW_WORK))
            return false;
        if (annealing->sizes[UNHAPPY] > 0 && (double)kick_work < kicks * (double)(before - first)) {
            kick(annealing);
            kick_work += run->work - before;
        } else {
            step(annealing);
        }
    }
    return true;
}

bool anneal(struct lane *lane, struct schedule schedule)
{
    struct landscape *landscape = &lane->landscape;
    struct annealing annealing = {
        .lane = lane, .run = &lane->run, .landscape = landscape, .sites = landscape->sites};
    if (!start(&annealing))
        return false;
    annealing.record = landscape->happy;
    for (int32_t stage = 0; stage < STAGES; stage++) {
        const double left = 1 - (double)stage / STAGES;
        annealing.temperature =
            (float)(UNIT_COST * schedule.heat * (0.25 + 0.75 * left) / (1 + schedule.softness));
        landscape_soften(landscape, schedule.softness * fmin(1, left * STAGES / (2 * LAST_STAGES)));
        /* A worse end may still be better in places, which grafting can use. */
        if (stage == STAGES - LAST_STAGES && annealing.record <= lane->best_happy)
            annealing.record = -1;
        keep_if_record(&annealing);
        if (!run_stage(&annealing, schedule.work / STAGES, schedule.kicks))
            break;
    }
    return true;
}
