/* All that `auto` can do, in one table, and the one way of choosing from it. */
#ifndef SOFTMHV_AUTO_REPERTOIRE_H
#define SOFTMHV_AUTO_REPERTOIRE_H

#include "auto/search.h"

enum stage {
    FLOOR,  /* once, whatever stops the run: `auto` promises never to fall below these */
    SURVEY, /* once, unless the run is over */
    ROUND,  /* chosen for a round: an argument, or the search as a whole */
    REPAIR, /* opens a worker's turn */
    TACTIC  /* chosen by a worker, within a round */
};

struct method {
    enum stage stage;
    enum technique technique;
    double (*priority)(const struct search *search); /* its share of the work; 0 for none */

    /* At most one of these is set. */
    bool (*start)(struct search *search);
    enum outcome (*argue)(struct proof *proof, int64_t work);
    bool (*attempt)(struct worker *worker, int64_t work);

    /* For a round. Whether it is worth more work to a caller who is waiting, and how many threads
     * it can use. NULL stands for always, and for all. */
    bool (*is_worth_more)(const struct search *search);
    int32_t (*threads)(const struct search *search);
};

/* Runs the starts that suit the problem. False when memory runs out. */
bool repertoire_open(struct search *search) INTERNAL(repertoire_open);

/* Sets the search's priorities for the next round. */
void repertoire_weigh(struct search *search) INTERNAL(repertoire_weigh);

/* The method of a stage that has had least for its priority, or NULL if none is of use. One that
 * has lately paid counts for more. Each is charged so much work before it starts, which makes the
 * unlikely ones wait. */
const struct method *repertoire_choose(const struct search *search, enum stage stage,
                                       const struct ledger *ledger, double charge)
    INTERNAL(repertoire_choose);

/* NULL if it is of no use in this round. */
const struct method *repertoire_find(const struct search *search, enum stage stage,
                                     enum technique technique) INTERNAL(repertoire_find);

#endif
