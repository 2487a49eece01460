/* The ways of improving a colouring, and the worker, one for each thread, that they run on. */
#ifndef SOFTMHV_AUTO_TACTICS_TACTICS_H
#define SOFTMHV_AUTO_TACTICS_TACTICS_H

#include "auto/tactics/tuning.h"
#include "bound/chains.h"
#include "problem/state.h"
#include "run/best.h"

/* What is worked out once, and read by all workers. */
struct guide {
    const uint8_t *flags;       /* from bound_by_chains */
    const int32_t *communities; /* as detected, or else the best colouring */
    const int32_t *hopeful;     /* for each colour, its fixed vertices that can be happy */
    int32_t hopeful_colours;    /* those that have any */
    double tight_share;         /* of vertices that need all their neighbours */
    double density;             /* from 0 for a sparse graph to 1 for a dense one */
    bool began_by_levels;       /* the first colouring came from a multilevel pass */
    bool has_start; /* under rules: from the caller or the labels, and so worth going on from */
};

/* The work that each technique has had, and how much of that it had had when it last paid. */
struct ledger {
    double spent[TECHNIQUE_COUNT], paid_at[TECHNIQUE_COUNT];
};

static inline void ledger_note(struct ledger *ledger, enum technique technique, double work,
                               bool paid)
{
    ledger->spent[technique] += work;
    if (paid)
        ledger->paid_at[technique] = ledger->spent[technique];
}

static inline bool ledger_is_empty(const struct ledger *ledger)
{
    for (enum technique technique = 0; technique < TECHNIQUE_COUNT; technique++)
        if (ledger->spent[technique] > 0)
            return false;
    return true;
}

/* Under rules, which of two plans wins depends on the graph, so workers take turns at them. */
enum role {
    KEEPER,   /* goes on from the best colouring, and repairs it for as long as that takes */
    EXPLORER, /* starts afresh */
    ROLE_COUNT
};

struct worker {
    struct run run;
    const struct guide *guide;
    struct budget budget; /* its own part of a memory limit */
    struct pool scratch;  /* for one phase of a tactic */
    struct best best;
    enum technique source; /* the tactic in hand */
    double deadline;       /* in the last round of a time limit, when to be done; otherwise 0 */
    int32_t *candidate;    /* where a tactic leaves its result */
    struct ledger ledger;
    enum role role;
    int32_t restarts;
    struct rank last_rank; /* late in the last pricing, whether or not that kept the rules */
    int32_t most_alive;    /* the most colours that could be kept alive */
    int32_t fewest_failed; /* the fewest that could not */
    bool is_in_last_round; /* under rules */
    bool failed;           /* memory ran out */
};

static inline bool worker_is_late(const struct worker *worker)
{
    return worker->deadline > 0 && watch_seconds(worker->run.watch) >= worker->deadline;
}

/* Large classes with nothing to keep but their sizes get along without, and save the memory. */
static inline bool makes_exchanges(const struct run *run)
{
    const struct problem *problem = run->problem;
    return (problem->cells && run->vertices < (int64_t)LARGE_CLASS * run->colours) ||
           problem->term_count > 0 || problem->any_bundle_next || problem->load;
}

struct change {
    int32_t vertex;
    int32_t colour; /* to give it, or to give back */
};

/* Moves a vertex in a state, as part of a run's work. */
static inline void move_in_run(struct state *state, struct run *run, int32_t vertex, int32_t colour)
{
    state_move(state, vertex, colour);
    run->work += graph_degree(run->graph, vertex) + 4;
}

/* The tactics. Each begins with the worker's best in the run's colours, offers what it finds to
 * that best, and returns false when memory runs out. */
bool try_reheat(struct worker *worker, int64_t work) INTERNAL(try_reheat);
bool try_restart(struct worker *worker, int64_t work) INTERNAL(try_restart);
bool try_expansion(struct worker *worker, int64_t work) INTERNAL(try_expansion);
bool try_merging(struct worker *worker, int64_t work) INTERNAL(try_merging);
bool try_weighting(struct worker *worker, int64_t work) INTERNAL(try_weighting);
bool try_multilevel(struct worker *worker, int64_t work) INTERNAL(try_multilevel);
bool try_pricing(struct worker *worker, int64_t work) INTERNAL(try_pricing);
bool try_repair(struct worker *worker, int64_t work) INTERNAL(try_repair);

/* Takes what is good in a complete colouring, as it is and, given any work, after polishing it. */
void worker_adopt(struct worker *worker, const int32_t *colours, enum technique source,
                  int64_t work) INTERNAL(worker_adopt);

/* For a problem that is not plain, from its rules and from how the worker's last annealing went. */
struct schedule plan_pricing(const struct worker *worker) INTERNAL(plan_pricing);
struct schedule plan_polishing(const struct worker *worker) INTERNAL(plan_polishing);

/* These two leave a start in the run's colours, and return false when memory runs out. */
bool make_start(struct worker *worker) INTERNAL(make_start);
bool merge_whole_communities(struct run *run, const struct guide *guide, int32_t alive)
    INTERNAL(merge_whole_communities);

/* All these start from the run's colours, allocate from its pool, leave their result in
 * worker->candidate, and return false when memory runs out. */

/* Bundles must be whole. It leaves in the run's colours its last state, if that breaks more rules
 * than its best but scores more, and otherwise its best. */
bool anneal(struct worker *worker, struct schedule schedule, int64_t work) INTERNAL(anneal);

/* The same search on the rules alone, until those that must be kept are. */
bool repair_rules(struct worker *worker, int64_t work) INTERNAL(repair_rules);

/* Descent in which a vertex that stays unhappy gains weight. Unless it is `for_all`, it may give
 * some fixed vertices up. */
bool descend_with_weights(struct worker *worker, int64_t work, bool for_all)
    INTERNAL(descend_with_weights);

/* Expansion moves, each the best of its kind, until no colour gains. */
bool expand(struct worker *worker, int64_t work) INTERNAL(expand);

/* Tries to make every vertex happy, but for the fixed ones of colours that are given up. It chooses
 * its own start, and may decide that there is nothing to try. */
bool merge_classes(struct worker *worker, int64_t work, bool *tried) INTERNAL(merge_classes);

/* The second half of that. From colours in which free vertices have only the `alive` ones, it tries
 * to make all vertices of those happy. Returns how many are not, or -1 when memory runs out. */
int32_t balance(struct worker *worker, const int32_t *alive, int32_t count, int64_t work)
    INTERNAL(balance);

/* Joins the best parts of worker->candidate and worker->best in the latter, to the credit of
 * worker->source. */
bool cross_over(struct worker *worker) INTERNAL(cross_over);

#endif
