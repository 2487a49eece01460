/* The one search state of `auto`, which keeps the best colouring that it passes in the worker's
 * candidate. visits.c moves single vertices, exchanges.c several, mending.c aims those at broken
 * rules, and schedule.c anneals with them. weighting.c and balancing.c descend on it instead. */
#ifndef SOFTMHV_AUTO_LOCAL_ANNEALER_H
#define SOFTMHV_AUTO_LOCAL_ANNEALER_H

#include "auto/local/energy.h"
#include "auto/tactics/tactics.h"
#include "base/noise.h"

enum { NO_COLOUR = -1, NO_CELL = -1 };

/* Neighbours of a vertex that has many are tallied in turn in this many banks, so that additions do
 * not wait for each other. */
enum { BANKS = 4 };

/* Over the neighbours of one colour: their two offers, how many the vertex counts, and the rewards
 * of the edges. */
typedef float total __attribute__((vector_size(16)));
enum { COUNTED = 2, REWARD = 3 }; /* after GAIN and LOSS */

struct annealer {
    struct energy energy;
    struct worker *worker;
    struct run *run;
    const struct problem *problem;
    const int32_t *colour;
    struct schedule schedule;
    struct noise noise;
    float temperature;
    int64_t next_kick; /* the work at which one is due */
    bool only_rules;   /* happiness is ignored */

    uint64_t *border; /* the vertices that are worth a visit */
    total *totals;    /* by bank and colour; 0 between visits */
    int32_t *touched;

    int32_t *next, *previous; /* each class in a ring; NULL where exchanges are never made */
    int32_t *member;          /* a way into each ring, or -1 */
    struct change *trail;     /* the moves of an exchange, with the colours to give back */
    int32_t trail_size;

    int64_t *broken; /* while mending, cells that were broken when they were listed */
    uint8_t *is_listed;
    int64_t broken_count;

    struct rank record;
    uint64_t *changed; /* since the candidate was brought up to date */
    int32_t *changes, change_count;
};

/* Takes the run's colours, and allocates from its pool. False if that has failed. */
bool annealer_open(struct annealer *annealer, struct worker *worker) INTERNAL(annealer_open);

/* Fills the totals, and returns how many colours it has listed in `touched`. */
int32_t annealer_tally(struct annealer *annealer, int32_t vertex) INTERNAL(annealer_tally);

/* Lets a vertex draw its colour from those of its neighbours, and if it `roams` one more. */
void annealer_visit(struct annealer *annealer, int32_t vertex, bool roams) INTERNAL(annealer_visit);

/* Tries giving a vertex another colour, with those bundled to it, and with members of that class
 * going the other way. For mending a cell, partners must help that; otherwise
 * the cell is NO_CELL. Returns how many have moved, which are at the start of the trail. */
int32_t annealer_exchange(struct annealer *annealer, int32_t vertex, int32_t colour, int64_t cell)
    INTERNAL(annealer_exchange);

/* Tries giving each of two classes the other's colour, if more members are wanted there. */
void annealer_swap_classes(struct annealer *annealer, int32_t one, int32_t other)
    INTERNAL(annealer_swap_classes);

/* Draws up to `wanted` neighbours that could take the vertex's colour, and returns how many. */
int32_t annealer_recruit(struct annealer *annealer, int32_t vertex, int32_t *recruits,
                         int32_t wanted) INTERNAL(annealer_recruit);

/* On a plain problem, tries giving an unhappy vertex all the neighbours that it lacks at once. */
void annealer_kick(struct annealer *annealer, int32_t vertex) INTERNAL(annealer_kick);

/* Aims exchanges at the rules that must be kept and are broken, for up to this much work. */
void annealer_mend(struct annealer *annealer, int64_t work) INTERNAL(annealer_mend);

static inline void annealer_note_change(struct annealer *annealer, int32_t vertex)
{
    annealer->changes[annealer->change_count] = vertex;
    annealer->change_count += !bit_is_set(annealer->changed, vertex);
    bit_set(annealer->changed, vertex);
}

/* Call these for each move that is to stay, and then once after all that belong together. */
void annealer_note_move(struct annealer *annealer, int32_t vertex, int32_t from)
    INTERNAL(annealer_note_move);
void annealer_keep_if_record(struct annealer *annealer) INTERNAL(annealer_keep_if_record);

#endif
