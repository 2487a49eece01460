/* Chooses between searching and each argument. Each gets work in proportion to its priority, which
 * comes from the kind of graph and rises while it pays. */
#ifndef SOFTMHV_AUTO_AGENDA_H
#define SOFTMHV_AUTO_AGENDA_H

#include "bound/bounds.h"
#include "bound/learning/learning.h"

enum activity {
    ACTIVITY_PAIRS,
    ACTIVITY_EIGENVALUE,
    ACTIVITY_SEARCH,
    ACTIVITY_RELAXATION,
    ACTIVITY_CORES,
    ACTIVITY_CONFLICTS,
    ACTIVITY_COUNT /* also for none */
};

struct agenda {
    double usual_work; /* what activities get if they keep paying; infinite with a time limit */

    struct proof proof;
    int32_t greedy;                  /* its count */
    double priority[ACTIVITY_COUNT]; /* 0 for what is done, or of no use */
    double spent[ACTIVITY_COUNT];
    double paid_at[ACTIVITY_COUNT];  /* what it had spent when it last narrowed the gap */
    double searched, search_paid_at; /* the same for the search, beside arguments too */
};

/* Opens the proof, if there is room for it. Call agenda_close even if this runs out of memory. */
bool agenda_open(struct agenda *agenda, struct run *run, const uint8_t *flags, int32_t one_colour,
                 bool unlimited) INTERNAL(agenda_open);
void agenda_close(struct agenda *agenda) INTERNAL(agenda_close);

/* ACTIVITY_COUNT once nothing is worth more work. */
enum activity agenda_choose(const struct agenda *agenda) INTERNAL(agenda_choose);

/* How many of the threads an activity takes from the search. */
int32_t agenda_threads(const struct agenda *agenda, enum activity activity, int32_t threads)
    INTERNAL(agenda_threads);

/* Whether the other threads search meanwhile. Once the search is over they only fill the time of an
 * argument that is known to last. */
bool agenda_goes_with_search(const struct agenda *agenda, enum activity activity)
    INTERNAL(agenda_goes_with_search);

/* Lets an argument work, on the calling thread. False if it fails. */
bool agenda_argue(struct agenda *agenda, enum activity activity, int32_t threads, int64_t work)
    INTERNAL(agenda_argue);

void agenda_note(struct agenda *agenda, enum activity activity, double work, bool paid)
    INTERNAL(agenda_note);

#endif
