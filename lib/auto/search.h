/* The state of `auto`, and its two stages. */
#ifndef SOFTMHV_AUTO_SEARCH_H
#define SOFTMHV_AUTO_SEARCH_H

#include "auto/agenda.h"
#include "auto/tactics/tactics.h"

struct search {
    struct run *run;
    struct guide guide;
    struct best best;
    struct worker *workers;
    int32_t worker_count;
    /* What the watch has been told of the gains, and of the workers' work. */
    struct account posted[TECHNIQUE_COUNT];
    int32_t one_colour; /* greedy's count */
    bool unlimited;     /* for `exact` */

    bool began_by_levels; /* the first colouring came from a multilevel pass */
    double work_seconds;  /* that a unit of work took in it */
    struct agenda agenda;
};

static inline bool search_is_over(struct search *search)
{
    return rank_is_final(search->best.rank, search->run) || run_poll(search->run);
}

/* Whether the tactics for plain problems, and the quick algorithms, can be used. */
static inline bool search_is_free(const struct search *search)
{
    return (search->run->problem->features & ~(unsigned)FEATURE_TIE_BREAK) == 0;
}

/* These return false when memory runs out, or with the run's refusal set. */

/* The colourings that `auto` never falls below, and the bound by chains. */
bool search_take_floor(struct search *search) INTERNAL(search_take_floor);

/* Tries the quick algorithms, and completes the guide. */
bool search_survey(struct search *search) INTERNAL(search_survey);

/* Searches and proves until the two meet, nothing pays any more or the run is stopped. */
bool search_in_rounds(struct search *search) INTERNAL(search_in_rounds);

/* Call workers_close whether or not this succeeds. */
bool workers_open(struct search *search) INTERNAL(workers_open);
void workers_close(struct search *search) INTERNAL(workers_close);

/* Runs tactics for about this much work. */
void worker_work(struct worker *worker, int64_t work) INTERNAL(worker_work);

/* Takes what is good in a complete colouring, as it is and, given any work, after polishing it. */
void worker_adopt(struct worker *worker, const int32_t *colours, enum technique source,
                  int64_t work) INTERNAL(worker_adopt);

/* Makes the best of the first workers, and of any suggestion, the search's best. */
bool workers_join(struct search *search, int32_t count, int64_t work) INTERNAL(workers_join);

/* Brings the accounts that callers see up to date. */
void search_post_accounts(struct search *search) INTERNAL(search_post_accounts);

#endif
