/* The ways of improving a colouring, and the worker, one for each thread, that they run on. */
#ifndef SOFTMHV_AUTO_TACTICS_TACTICS_H
#define SOFTMHV_AUTO_TACTICS_TACTICS_H

#include "auto/tactics/landscape.h"
#include "auto/tactics/tuning.h"
#include "run/best.h"

/* What is worked out once, and read by all workers. */
struct guide {
    const uint8_t *flags;       /* from bound_by_chains */
    const int32_t *communities; /* a complete colouring */
    const int32_t *scores;      /* from greedy_scores */
    const int32_t *hopeful;     /* for each colour, its fixed vertices that can be happy */
    int32_t hopeful_colours;    /* those that have any */
    double tight_share;         /* of vertices that need all their neighbours */
    bool has_start; /* under rules: from the caller or the labels, and so worth going on from */
};

struct worker {
    struct run run;
    const struct guide *guide;
    struct landscape landscape;
    struct budget budget; /* its own part of a memory limit */
    struct best best;
    enum technique source; /* the tactic in hand */
    double deadline;       /* in the last round of a time limit, when to be done; otherwise 0 */
    int32_t *candidate;    /* where a tactic leaves its result */
    int64_t searched;
    double spent[TECHNIQUE_COUNT];
    double favour[TECHNIQUE_COUNT]; /* rises with success, and fades */
    int32_t index;
    int32_t restarts;
    struct rank last_rank; /* late in the last pricing, whether or not that kept the rules */
    int32_t strictness;    /* how often prices have been raised for that */
    int32_t most_alive;    /* the most colours that could be kept alive */
    int32_t fewest_failed; /* the fewest that could not */
    bool is_in_last_round; /* under rules */
    bool failed;           /* memory ran out */
};

struct schedule {
    double heat;     /* the first temperature, in vertices */
    double softness; /* see landscape_soften */
    double kicks;    /* the share of the work that goes into moves of several vertices */
    int64_t work;
};

/* These three leave a start in the run's colours, and return false when memory runs out. */
bool make_start(struct worker *worker) INTERNAL(make_start);
bool merge_whole_communities(struct run *run, const struct guide *guide, int32_t alive)
    INTERNAL(merge_whole_communities);
bool start_by_growth(struct worker *worker, int64_t work) INTERNAL(start_by_growth);

/* All these start from the run's colours, allocate from its pool, leave their result in
 * worker->candidate, and return false when memory runs out. */

bool anneal(struct worker *worker, struct schedule schedule) INTERNAL(anneal);

/* The one tactic for any problem that is not plain. Bundles must be whole. It leaves in the run's
 * colours its last state, if that breaks more rules than its best but scores more, and otherwise
 * its best. */
bool anneal_with_prices(struct worker *worker, int64_t work) INTERNAL(anneal_with_prices);

/* The same search on the rules alone, until those that must be kept are. */
bool repair_rules(struct worker *worker, int64_t work) INTERNAL(repair_rules);

/* Unless it is `for_all`, it may give up on some fixed vertices. */
bool descend_with_weights(struct worker *worker, int64_t work, bool for_all)
    INTERNAL(descend_with_weights);

/* Expansion moves, each the best of its kind, until no colour gains. */
bool expand(struct worker *worker, int64_t work) INTERNAL(expand);

/* Tries to make every vertex happy, but for the fixed ones of colours that are given up. It chooses
 * its own start, and may decide that there is nothing to try. */
bool merge_classes(struct worker *worker, int64_t work, bool *tried) INTERNAL(merge_classes);

/* Joins the best parts of worker->candidate and worker->best in the latter, to the credit of
 * worker->source. */
bool cross_over(struct worker *worker) INTERNAL(cross_over);

#endif
