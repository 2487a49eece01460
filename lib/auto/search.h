/* The state of `auto`, and its two stages. */
#ifndef SOFTMHV_AUTO_SEARCH_H
#define SOFTMHV_AUTO_SEARCH_H

#include "auto/agenda.h"
#include "auto/tactics/tactics.h"

struct search {
    struct run *run;
    struct guide guide;
    int32_t *best;
    int32_t best_happy;
    struct worker *workers;
    int32_t worker_count;
    int32_t one_colour; /* greedy's count */
    bool unlimited;     /* for `exact` */
    struct agenda agenda;
};

static inline bool search_is_over(struct search *search)
{
    return search->best_happy >= search->run->bound || run_poll(search->run);
}

/* These return false when memory runs out. */

/* The colourings that `auto` never falls below, and the bound by chains. */
bool search_take_floor(struct search *search) INTERNAL(search_take_floor);

/* Tries the quick algorithms, and completes the guide. */
bool search_survey(struct search *search) INTERNAL(search_survey);

/* Searches and proves until the two meet, the work is done or the run is stopped. */
bool search_in_rounds(struct search *search) INTERNAL(search_in_rounds);

#endif
