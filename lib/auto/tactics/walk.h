/* A walk over a worker's landscape: it knows where moves are worth trying, and keeps the best state
 * that it passes in worker->candidate. */
#ifndef SOFTMHV_AUTO_TACTICS_WALK_H
#define SOFTMHV_AUTO_TACTICS_WALK_H

#include "auto/tactics/tactics.h"

enum { DRAW_WORK = 8 };

/* Lists are lazy: a vertex that no longer belongs is dropped when it is drawn. */
enum list_kind { BORDER, UNHAPPY, CHANGED, LIST_COUNT };

struct walk {
    struct worker *worker;
    struct run *run;
    struct landscape *landscape;
    const struct site *sites;
    uint8_t *listed; /* a bit for each list */
    int32_t *lists[LIST_COUNT];
    int32_t sizes[LIST_COUNT];
    int32_t record; /* a state with more happy vertices becomes the candidate */
};

/* Starts from the run's colours. Returns false when memory runs out. */
bool walk_open(struct walk *walk, struct worker *worker) INTERNAL(walk_open);

/* Call this for each move that is to stay. */
void walk_note_change(struct walk *walk, int32_t vertex) INTERNAL(walk_note_change);

void walk_keep_if_record(struct walk *walk) INTERNAL(walk_keep_if_record);

/* Another colour from the neighbourhood, or the vertex's own if there is none. */
int32_t walk_nearby_colour(struct walk *walk, int32_t vertex) INTERNAL(walk_nearby_colour);

/* Draws up to `wanted` neighbours that could take the vertex's colour, and returns how many. */
int32_t walk_find_recruits(struct walk *walk, int32_t vertex, int32_t *recruits, int32_t wanted)
    INTERNAL(walk_find_recruits);

static inline void walk_strike_off(struct walk *walk, enum list_kind kind, int32_t place)
{
    int32_t *list = walk->lists[kind];
    walk->listed[list[place]] &= (uint8_t) ~(1 << kind);
    list[place] = list[--walk->sizes[kind]];
}

static inline bool walk_may_take(const struct walk *walk, int32_t vertex, int32_t colour)
{
    return !walk->run->fixed[vertex] && walk->sites[vertex].colour != colour;
}

/* Moving a very happy hub is dear to weigh and seldom wise, so it is seldom tried. */
static inline bool walk_skips_hub(struct walk *walk, int32_t vertex)
{
    enum { HAPPY_HUB_DEGREE = 48 };
    const int32_t degree = graph_degree(walk->run->graph, vertex);
    return degree > HAPPY_HUB_DEGREE && walk->sites[vertex].slack > 2 &&
           random_below(&walk->run->random, degree) > HAPPY_HUB_DEGREE;
}

#endif
