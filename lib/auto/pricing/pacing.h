/* How the search is fitted to a problem: how long an attempt may be, and how annealing with prices
 * cools. */
#ifndef SOFTMHV_AUTO_PRICING_PACING_H
#define SOFTMHV_AUTO_PRICING_PACING_H

#include "run/best.h"

/* Prices are in temperatures, and temperatures in happy vertices. */
struct priced_schedule {
    double heat, cooling;       /* the first temperature, and the share of it left at the end */
    double softness;            /* at first, in roots of the degree */
    double reward, last_reward; /* for an agreeing neighbour */
    double broken_share;        /* of the time, for a quota that binds */
    float price_rate;           /* how fast prices follow */
    float least_price;
    float insistence;            /* how fast a vertex that stays unhappy gains weight */
    double settling;             /* the last share of the time, in which prices only rise */
    double quench, price_change; /* what that does to the temperature, and to the least price */
    int32_t small_class;         /* below this size, exchanges are tried too */
};

/* Where a schedule stands at some point. */
struct stage {
    float temperature, softness, reward, broken_share, least_price;
};

/* From 0 for a sparse graph to 1 for a dense one. */
double density_of(const struct run *run) INTERNAL(density_of);

/* The work past which an attempt has settled, so that more attempts pay better. */
double longest_attempt(const struct run *run) INTERNAL(longest_attempt);

/* For a search that has made about this many happy. */
struct priced_schedule priced_schedule_draw(struct run *run, int32_t happy)
    INTERNAL(priced_schedule_draw);

/* The progress from which classes that break a quota are brought together; infinite for never. */
double mending_start(const struct run *run, struct score best) INTERNAL(mending_start);

/* For a progress from 0 to 1. */
struct stage priced_schedule_at(const struct priced_schedule *schedule, double progress)
    INTERNAL(priced_schedule_at);

#endif
