/* One thread's share of `auto`, and the tactics that it chooses between. */
#ifndef SOFTMHV_SEARCH_LANE_H
#define SOFTMHV_SEARCH_LANE_H

#include "search/landscape.h"

/* What is worked out once, and read by all lanes. */
struct guide {
    const uint8_t *flags;       /* from bound_find */
    const int32_t *communities; /* a complete colouring */
    const int32_t *scores;      /* from greedy_scores */
    const int32_t *hopeful;     /* for each colour, its fixed vertices that can be happy */
    int32_t hopeful_colours;    /* those that have any */
    double tight_share;         /* of vertices that need all their neighbours */
};

enum tactic {
    TACTIC_REHEAT,
    TACTIC_RESTART,
    TACTIC_EXPAND,
    TACTIC_SUSTAIN,
    TACTIC_GROW,
    TACTIC_PRESS,
    TACTIC_COUNT
};

struct lane {
    struct run run;
    const struct guide *guide;
    struct landscape landscape;
    int32_t *best;
    int32_t best_happy;
    int32_t *candidate; /* where a tactic leaves its result */
    double spent[TACTIC_COUNT];
    double favour[TACTIC_COUNT]; /* rises with success, and fades */
    int32_t restarts;
    int32_t sustained;   /* the most colours that could be kept alive */
    int32_t unsustained; /* the fewest that could not */
    bool failed;         /* memory ran out */
};

struct schedule {
    double heat;     /* the first temperature, in vertices */
    double softness; /* see landscape_soften */
    double kicks;    /* the share of the work that goes into moves of several vertices */
    int64_t work;
};

/* All these start from the run's colours, allocate from its pool, leave their result in
 * lane->candidate, and return false when memory runs out. */

bool anneal(struct lane *lane, struct schedule schedule) INTERNAL(anneal);

bool press(struct lane *lane, int64_t work) INTERNAL(press);

/* Expansion moves, each the best of its kind, until no colour gains. */
bool expand(struct lane *lane, int64_t work) INTERNAL(expand);

/* Tries to make every vertex happy, but for the fixed ones of colours that are given up. It chooses
 * its own start, and may decide that there is nothing to try. */
bool sustain(struct lane *lane, int64_t work, bool *tried) INTERNAL(sustain);

/* Joins the best parts of lane->candidate and lane->best in lane->best. */
bool graft(struct lane *lane) INTERNAL(graft);

/* Runs tactics for about this much work. */
void lane_work(struct lane *lane, int64_t work) INTERNAL(lane_work);

#endif
