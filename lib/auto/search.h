/* The state of `auto`. Its parts are:
 *
 * - repertoire.c, the table of starts, tactics and arguments, and the one chooser among them;
 * - effort.c, which says how much work there is, and how long each round is;
 * - opening.c, the starts;
 * - rounds.c, the loop, in which each worker takes a turn (turn.c) and all then join (workers.c).
 */
#ifndef SOFTMHV_AUTO_SEARCH_H
#define SOFTMHV_AUTO_SEARCH_H

#include "auto/tactics/tactics.h"
#include "bound/bounds.h"
#include "bound/learning/learning.h"

/* Beside the arguments, all the tactics together have this entry in a ledger. */
#define BY_SEARCH BY_ALGORITHM

struct search {
    struct run *run;
    struct guide guide;
    struct best best;
    int32_t one_colour; /* greedy's count */
    bool unlimited;     /* for `exact` */

    struct proof proof; /* its `run` is NULL if there was no room for it */
    struct worker *workers;
    int32_t worker_count;

    struct ledger ledger;             /* of the arguments, and of the search as a whole */
    double priority[TECHNIQUE_COUNT]; /* in this round; 0 for what is of no use */
    bool is_done[TECHNIQUE_COUNT];    /* an argument has no more to show */

    /* What the watch has been told of the gains, and of the workers' work. */
    struct account posted[TECHNIQUE_COUNT];
};

static inline bool search_is_over(struct search *search)
{
    return rank_is_final(search->best.rank, search->run) || run_poll(search->run);
}

/* Whether the tactics for plain problems, and the quick algorithms, can be used. */
static inline bool search_is_free(const struct search *search)
{
    return problem_is_free(search->run->problem);
}

/* The best count, or -1 while no colouring keeps the rules. */
static inline int32_t search_happy(const struct search *search)
{
    return rank_kept_happy(search->best.rank);
}

/* How far the count is below the bound, as a share of the vertices. */
static inline double search_gap(const struct search *search)
{
    return (double)(search->run->bound - search_happy(search)) / search->run->vertices;
}

/* Searches and proves until the two meet, nothing pays any more or the run is stopped. Returns
 * false when memory runs out, or with the run's refusal set. */
bool search_in_rounds(struct search *search) INTERNAL(search_in_rounds);

/* Call workers_close whether or not this succeeds. */
bool workers_open(struct search *search, int32_t most) INTERNAL(workers_open);
void workers_close(struct search *search) INTERNAL(workers_close);

/* Runs tactics for about this much work. */
void worker_take_turn(struct worker *worker, const struct search *search, int64_t work)
    INTERNAL(worker_take_turn);

/* Makes the best of the first workers, and of any suggestion, the search's best. */
bool workers_join(struct search *search, int32_t count, int64_t work) INTERNAL(workers_join);

/* Brings the accounts that callers see up to date. */
void search_post_accounts(struct search *search) INTERNAL(search_post_accounts);

#endif
