/* The moves of pricing.c, one vertex at a time. The best colouring that they pass through is kept
 * in the worker's candidate. */
#ifndef SOFTMHV_AUTO_PRICING_VISITS_H
#define SOFTMHV_AUTO_PRICING_VISITS_H

#include "auto/pricing/pacing.h"
#include "auto/pricing/priced.h"
#include "base/noise.h"

/* What a visit may offer in place of a colour. */
enum { NO_COLOUR = -1, ANY_COLOUR = -2 };

/* What the neighbours of one colour offer, and then how many of them there are. */
typedef float total __attribute__((vector_size(16)));

struct pricing {
    struct priced priced;
    struct worker *worker;
    struct run *run;
    struct priced_schedule schedule;
    int64_t work;      /* that it is expected to take */
    uint64_t *border;  /* the vertices that are worth a visit */
    uint64_t *changed; /* since the candidate was brought up to date */
    int32_t *changes, change_count;
    total *totals; /* by bank and colour; 0 between visits */
    int32_t *touched;
    int32_t *broken;          /* the classes that `mend` works on */
    int32_t *next, *previous; /* each class in a ring; NULL for large classes */
    int32_t *member;          /* a way into each ring */
    uint32_t *kind;           /* beside those: a bit for each large quota of a vertex */
    struct score record;
    struct stage stage;
    int64_t until_repricing, visits;
    struct noise noise;
};

/* Takes the run's colours, and allocates from its pool. False if that has failed. */
bool pricing_open(struct pricing *pricing) INTERNAL(pricing_open);

/* Returns false after a stop. */
bool pricing_visit(struct pricing *pricing, int32_t vertex, int32_t offered)
    INTERNAL(pricing_visit);

/* Visits do this by themselves from time to time. */
void pricing_reprice(struct pricing *pricing) INTERNAL(pricing_reprice);

#endif
