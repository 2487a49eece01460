/* The numbers that steer `auto`, each with what it trades. Work is roughly neighbours visited, and
 * temperatures are in happy vertices. */
#ifndef SOFTMHV_AUTO_TUNING_H
#define SOFTMHV_AUTO_TUNING_H

#include <stdlib.h>
#define TUNE(name, value)          \
    __extension__({                \
        static const char *e;      \
        static int got;            \
        static double x;           \
        if (!got) {                \
            e = getenv("T_" name); \
            x = e ? atof(e) : 0;   \
            got = 1;               \
        }                          \
        e ? x : (double)(value);   \
    })

#include "run/run.h"

/* Annealing under rules. */

/* Two ends of a scale. A problem is open if its classes are large and its cells few, so that limits
 * are best broken much of the time. It is crowded if every move meets a limit, so that a broken one
 * blocks the rest. */
struct scale {
    double open, crowded;
};

/* With this many dear cells a vertex, a problem is half crowded. */
static const double MIDDLING_CELLS = 0.03;

static const struct scale FIRST_HEAT = {0.9, 0.3}, LAST_HEAT = {0.1, 0.18};

/* A dense graph starts this much cooler, as each of its moves is dear. Attempts differ by up to
 * HEAT_SPREAD. */
static const double DENSE_HEAT = 0.48, HEAT_SPREAD = 1.2;

/* In the last share of the time prices only rise, and the temperature falls by the quench. */
static const double SETTLING = 0.2;
static const struct scale QUENCH = {0.4, 0.7};

/* The share of the time for which a cell that binds is broken, how fast prices follow, and their
 * floor in temperatures before and after settling. */
static const struct scale BROKEN_SHARE = {0.6, 0.3}, PRICE_RATE = {0.05, 0.15},
                          LEAST_PRICE = {0.3, 1.5}, LAST_LEAST_PRICE = {0.12, 4.5};

/* The first keeps the energy finite. The second keeps what cannot be kept from freezing the rest.
 */
static const float HIGHEST_PRICE = 1e5F, BEST_EFFORT_PRICE = 4;

/* Mending costs happy vertices, so it starts late. It may run on past the end of the schedule. */
static const double MENDING_STARTS = 0.93, OVERTIME = 1.5;

/* Widths in roots of the degree, and the share of them left at the end. More sees further than the
 * count, and strays from it. */
static const double SPARSE_SOFTNESS = 0.4, DENSE_SOFTNESS = 0.3, LAST_SOFTNESS = 0.2;

/* Rewards for all of a vertex's edges together: at first, and at the end with a tie-break. */
static const double SPARSE_REWARD = 0.35, DENSE_REWARD = 1.5, TIE_REWARD = 0.1;
static const float LEAST_REWARD = 1e-12F;

/* Once this share of the bound is happy, the tie-break is what is left to gain. Each edge then gets
 * a rich reward, and vertices that this leaves unhappy gain weight. */
static const double NEARLY_ALL = 0.97, FIRST_RICH_REWARD = 0.3, LAST_RICH_REWARD = 0.1,
                    LAST_RICH_HEAT = 0.075;
static const float BREAKOUT_RISE = 0.02F, BREAKOUT_FADING = 0.02F, MOST_VERTEX_WEIGHT = 64;

/* An exchange is worth this many single moves, and is never given up altogether. */
static const float EXCHANGE_WORTH = 8, LEAST_EXCHANGE_SHARE = 1.0F / 64;

/* A partner is weighed if its prices alone come within this of passing. */
static const float PARTNER_HOPE = 0;

enum {
    LARGE_CLASS = 128,
    MOST_PARTNERS = 32,        /* that are weighed for one place in an exchange */
    MOST_UNLIKE = 2,           /* large quotas in which a partner differs, which is one attribute */
    MOST_RETURNS = 8,          /* single vertices that make up for a bundle */
    ANY_COUNTERPART = 4,       /* one mending in this many takes a class at random */
    COUNTERPART_PATIENCE = 32, /* classes looked at for a better one, once one will do */
    HUB_DEGREE = 150,          /* past this, visits thin out */
    VISITS_PER_ROAM = 8,
    MOST_VISITS_PER_PRICE = 1024,
    FEWEST_STAGES = 8,
    MOST_STAGES = 64,
    STAGE_WORK_PER_VERTEX = 256, /* a new stage costs a pass */
    LONGEST_STRETCH = 1 << 15,   /* of work between looks at the schedule */
    VISIT_WORK = 12
};

/* Repair works on the rules alone, with prices from 1 to REPAIR_PRICE, which change after this much
 * work for each cell. */
static const float REPAIR_HEAT = 0.12F, REPAIR_RISE = 1.1F, REPAIR_FALL = 0.98F, REPAIR_PRICE = 4;
enum { REPAIR_WORK_PER_CELL = 64 };

/* The length of attempts. */

/* At this mean degree a graph counts as half dense. */
static const double MIDDLING_DEGREE = 40;

/* The longest attempt, in passes over the graph for each vertex. Past it, more attempts pay better.
 */
static const double MOST_PASSES = 5, MOST_PRICED_PASSES = 200;

/* From 0 for a sparse graph to 1 for a dense one. */
static inline double density_of(const struct run *run)
{
    const double degree = 2 * (double)run->graph->edges / run->vertices;
    return degree * degree / (degree * degree + MIDDLING_DEGREE * MIDDLING_DEGREE);
}

static inline double longest_attempt(const struct run *run)
{
    return (problem_is_plain(run->problem) ? MOST_PASSES : MOST_PRICED_PASSES) * run->vertices *
           (double)graph_size(run->graph);
}

#endif
