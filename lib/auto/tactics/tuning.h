/* The numbers that steer the tactics and rounds of `auto`, each with what it trades. Work is
 * roughly neighbours visited, and temperatures are in happy vertices. */
#ifndef SOFTMHV_AUTO_TACTICS_TUNING_H
#define SOFTMHV_AUTO_TACTICS_TUNING_H

#include <math.h>

#include "run/run.h"

/* Two ends, between which a number moves as annealing goes on, or by the kind of problem. */
struct ramp {
    double first, last;
};

static inline double along(struct ramp ramp, double share)
{
    return ramp.first + (ramp.last - ramp.first) * share;
}

static inline double log_along(struct ramp ramp, double share)
{
    return ramp.first * pow(ramp.last / ramp.first, share);
}

/* Annealing. */

/* A problem is open if its classes are large and its cells few, so that limits are best broken much
 * of the time. It is crowded if every move meets a limit, so that a broken one blocks the rest. */
struct schedule {
    struct ramp heat;
    struct ramp softness; /* in roots of the degree; more sees further than the count, and strays */
    struct ramp reward;   /* for an edge whose ends agree */
    float weight_rise;    /* of a vertex that stays unhappy; 0 to leave weights alone */
    float kick_share;     /* of the work */
    double crowding;      /* from 0 for an open problem to 1 for a crowded one */
    bool has_thermostat;
};

/* Cold enough to stay in the basin that another tactic has found. */
static const struct schedule POLISHING = {{0.08, 0.027}, {0.08, 0.02}, .kick_share = 0.3F};

/* The same under rules, for a start that it costs something to leave. */
static const struct schedule UPDATING = {{0.06, 0.02}, {0.1, 0.02}, .crowding = 1};

/* Crowding grows with the limits that are dear to break. At one for every 50 vertices, the schedule
 * is halfway between that of an open problem and that of a crowded one. */
static const double MIDDLING_CELLS = 0.02;

/* These, the quench and the prices go from an open problem to a crowded one. */
static const struct ramp FIRST_HEAT = {0.9, 0.3}, LAST_HEAT = {0.1, 0.18};

/* A dense graph starts this much cooler, as each of its moves is dear. Attempts differ by up to
 * HEAT_SPREAD. */
static const double DENSE_HEAT = 0.48, HEAT_SPREAD = 1.2;

/* The shares of visits that change a colour above which a colouring is molten, at first and at
 * last, and below which it is frozen. At each stage the thermostat answers that by a step, and late
 * on it otherwise keeps this power of itself. */
static const struct ramp MOLTEN = {0.45, 0.04};
static const double FROZEN = 0.01, THERMOSTAT_STEP = 1.12, THERMOSTAT_KEPT = 0.95,
                    MOST_THERMOSTAT = 16;

/* After an attempt that ends with a rule broken, the floor of prices late in the next rises by a
 * step, and the broken share falls by it. */
static const double STRICTNESS_STEP = 2;
enum { MOST_STRICTNESS = 4 };

/* In the last share of the time prices only rise, and the temperature falls by the quench. */
static const double SETTLING = 0.2;
static const struct ramp QUENCH = {0.4, 0.7};

/* The share of the time for which a cell that binds is broken, how fast prices follow, and their
 * floor in temperatures before and after settling. */
static const struct ramp BROKEN_SHARE = {0.6, 0.3}, PRICE_RATE = {0.05, 0.03},
                         LEAST_PRICE = {0.3, 1.5}, LAST_LEAST_PRICE = {0.12, 4.5};

/* A short annealing hastens its prices, so that their steps add up to this. */
static const double PRICE_TRAVEL = 50, HASTIEST_PRICE_RATE = 0.15;

/* The first keeps the energy finite; the second stops a hopeless rule from freezing the rest. */
static const float HIGHEST_PRICE = 1e5F, BEST_EFFORT_PRICE = 4;

/* Classes are dealt out to the values of an unmixed rule. One that melted could set again with
 * another value, and leave too few for its own. */
static const float LEAST_UNMIXED_PRICE = 4;

/* Mending costs happy vertices, so it starts late. It may run on past the end of the schedule. */
static const double MENDING_STARTS = 0.93, OVERTIME = 1.5;

/* From a sparse graph to a dense one: the first softness under rules, and the first reward for all
 * of a vertex's edges together. Then the share of any softness that is left at the end, and the
 * last reward with a tie-break. */
static const struct ramp FIRST_SOFTNESS = {0.4, 0.3}, FIRST_REWARD = {0.35, 1.5};
static const double LAST_SOFTNESS = 0.2, TIE_REWARD = 0.1;
static const float LEAST_REWARD = 1e-12F;

/* Once this share of the bound is happy, the tie-break is what is left to gain. Each edge then gets
 * a rich reward, and vertices that this leaves unhappy gain weight. */
static const double NEARLY_ALL = 0.97, RICH_WEIGHT_RISE = 0.02;
static const struct ramp RICH_HEAT = {0.19, 0.07}, RICH_REWARD = {0.3, 0.1};

/* A happy vertex's weight fades at this share of the rate at which it would rise. The limit keeps
 * one stubborn vertex from outweighing all the others. */
static const float WEIGHT_FADING = 0.02F, MOST_VERTEX_WEIGHT = 64;

/* An exchange is worth this many single moves, and is never given up altogether. */
static const float EXCHANGE_WORTH = 8, LEAST_EXCHANGE_SHARE = 1.0F / 64;

enum {
    LARGE_CLASS = 128,
    LONGEST_KICK = 64,         /* moves, with those that follow */
    MOST_LACK = 12,            /* of a vertex that is kicked */
    KICK_RECRUITS = 8,         /* weighed for each neighbour that it lacks */
    MOST_PARTNERS = 32,        /* that are weighed for one place in an exchange */
    MOST_UNLIKE = 2,           /* large quotas in which a partner differs, which is one attribute */
    MOST_RETURNS = 8,          /* single vertices that make up for a bundle */
    ANY_COUNTERPART = 4,       /* one mending in this many takes a class at random */
    COUNTERPART_PATIENCE = 32, /* classes looked at for a better one, once one will do */
    HUB_DEGREE = 150,          /* past this, visits thin out */
    HAPPY_HUB_DEGREE = 48,     /* past this, one that is well above its need is seldom recruited */
    VISITS_PER_ROAM = 8,
    MOST_VISITS_PER_PRICE = 1024,
    FEWEST_STAGES = 8,
    MOST_STAGES = 64,
    STAGE_WORK_PER_VERTEX = 256, /* a new stage costs a pass */
    LONGEST_STRETCH = 1 << 15,   /* of work between looks at the schedule */
    VISIT_WORK = 20
};

/* Repair works on the rules alone, with prices from 1 to REPAIR_PRICE, which change after this much
 * work for each cell. */
static const float REPAIR_HEAT = 0.12F, REPAIR_RISE = 1.3F, REPAIR_FALL = 0.9F, REPAIR_PRICE = 10;
enum { REPAIR_WORK_PER_CELL = 192 };

/* Weighting. */

enum {
    RECRUITS = 4,       /* neighbours weighed for a move: more are greedier, and slower */
    MOST_WEIGHT = 4096, /* keeps one stubborn vertex from outweighing all the others */
    /* Weights fade once this many vertices have had one rise between them, by 1 / FADING of their
     * excess. Slower fading remembers more minima, and follows the count less closely. */
    VERTICES_PER_RISE = 8,
    FEWEST_RISES = 16,
    FADING = 5,
    /* Against a low base a rise counts for much, which is a rougher search than a large graph can
     * take. The base is drawn from a range that widens with the graph. */
    LEAST_BASE = 2,
    VERTICES_PER_BASE = 64,
    WIDEST_BASE_RANGE = 22
};

/* Balancing. In each sweep a weight rises by a share, or falls back by one. */
static const float BALANCING_RISE = 0.2F, BALANCING_FALL = 0.02F, MOST_BALANCING_WEIGHT = 1e4F;

/* Its penalty narrows, in standard deviations of slack, as its noise fades. */
static const struct ramp BALANCING_WIDTH = {0.5, 0.2}, BALANCING_NOISE = {0.3, 0};
static const double LEAST_BALANCING_WIDTH = 0.7;

/* The choice of tactics. */

/* No one schedule suits all plain graphs, so each attempt draws its own, evenly on a log scale.
 * More heat escapes deeper basins and wastes more moves; kicks cost many single moves each.
 * Softness flattens the energy, so the heat is divided by 1 + SOFT_COOLING times that. */
static const struct ramp HEAT = {0.15, 1}, SOFTNESS = {0.08, 1.2}, KICK_SHARE = {0.15, 0.7};
static const double SOFT_COOLING = 2.5, LAST_HEAT_SHARE = 0.3;

/* Until this late, a plain annealing forgets a record that does not beat the best colouring. */
static const double RECORD_STARTS = 0.85;

/* An attempt's share of a round. Short ones vary more; merging fails unless it can settle. */
static const struct ramp ATTEMPT = {0.15, 1}, MERGING_ATTEMPT = {0.7, 1};

/* Under rules, each round but the last has this many attempts. */
enum { EARLY_ATTEMPTS = 2 };

/* One part in this many of a multilevel attempt refines the cut, and the rest happiness itself. */
enum { LEVELS_SHARE = 5 };

/* The first multilevel pass hurries to end within this share of a time limit. Its work, in passes
 * over the graph, is small unless there is a limit to spend. */
static const double FIRST_LEVELS_SHARE = 0.7;
enum { LEVEL_PASSES = 3, TIMED_LEVEL_PASSES = 100 };

/* However short the limit, each of its levels may refine for one part in this many of a pass. Less
 * stops sooner, and leaves ragged borders. */
enum { ASSURED_SHARE = 3 };

/* One part in this many of a round goes to repair, if that is not all that counts. */
enum { REPAIR_SHARE = 4 };

/* With fewer vertices, annealing gets out of corners that repair cannot, and has half the time. */
enum { SMALL_PROBLEM = 32 };

/* Scattering needs this many passes to settle, and waits until the search has made half as many,
 * or longer on a dense graph, where it seldom pays. */
enum { SCATTER_PASSES = 128 };

/* On a dense graph few tactics pay. Each is charged this share of an attempt before its first, so
 * that the unlikely ones wait. */
static const double START_CHARGE = 0.1;

/* What a tactic's favour keeps at each attempt: more trusts an old success for longer. */
static const double FAVOUR_KEPT = 0.8;

/* A merger is polished only if it is within this share of the vertices of the best. */
static const double CLOSE_SHARE = 0.02;

/* The share of the bounds. */

/* Below this mean degree, pairs share no neighbours and the eigenvalue is near 1. */
static const double DENSE_DEGREE = 8;

/* The relaxation is exact at rho 1 and weak at 0.5, so it gets RELAXATION_PRIORITY times rho cubed.
 * At any rho it narrows a wide gap, so it also gets GAP_PRIORITY times the gap's share of the
 * vertices. Its sweeps grow dear with the degree, and both are halved at RELAXATION_DEGREE. */
static const double RELAXATION_PRIORITY = 4, GAP_PRIORITY = 20, RELAXATION_DEGREE = 40;

/* Clause learning has CORES_PRIORITY on tiny graphs, and half of it at this many edges. */
static const double CORES_PRIORITY = 16, CORES_EDGES = 600, LEAST_CORES_PRIORITY = 0.1;

/* Under rules it has half of that at this gap, and again at this many vertices. */
static const double HOPEFUL_GAP = 10, HOPEFUL_VERTICES = 40;

/* For `exact`, only clause learning is sure to finish. */
static const double UNLIMITED_CORES_PRIORITY = 4;

/* What has not paid for a long time keeps this much of its priority. */
static const double IDLE_PRIORITY = 0.25;

/* An argument whose priority is below the inverse of this never starts. */
static const double ARGUMENT_CHARGE = 32;

/* Clause learning takes the search's threads too once that has gone this many times as long without
 * paying as it took to pay last: one for each part, and under rules one for the direct method. */
static const double IDLE_SEARCH = 4;

/* With no time limit an activity gets a trial, as a share of the usual work, and then PATIENCE
 * times the work that it took to pay last. A search that has not beaten greedy seldom does. */
static const double TRIAL = 0.2, SHORT_TRIAL = 0.07, RELAXATION_TRIAL = 40, PATIENCE = 2;

/* Rounds. */

/* Longer rounds let annealing cool more slowly; shorter ones share results sooner. Annealing with
 * prices gains most from its length, so its rounds grow faster. */
static const double FIRST_ROUND_PASSES = 16, ROUND_GROWTH = 1.15, PRICED_GROWTH = 4;

/* An update of a graph of this size gets half the usual work, and a larger one a few passes. With
 * fewer passes than it takes to melt a start and cool it again, it is only polished. */
static const double UPDATE_SIZE = 5e4, MELTING_PASSES = 100;

/* What is kept of a time limit for joining the last round. */
static const double LAST_ROUND_ENDS = 0.98;

/* A search that has not yet kept the rules goes on for this many times the usual work. */
static const double PERSISTENCE = 8;

/* Beyond the usual work, a tie-break gets this many times the work that it took to improve last. */
static const double TIE_PATIENCE = 3;

/* A round that gains under one vertex in this many does not prolong a search. */
enum { VERTICES_PER_WORTHWHILE_GAIN = 20000 };

/* The length of attempts. */

/* At this mean degree a graph counts as half dense. */
static const double MIDDLING_DEGREE = 40;

/* The longest attempt, in passes over the graph for each vertex. Past it, more attempts pay better.
 */
static const double MOST_PASSES = 5, MOST_PRICED_PASSES = 200;

/* From 1 for a size of 0, through a half at the middling one, to 0. */
static inline double fading(double size, double middling)
{
    return middling * middling / (middling * middling + size * size);
}

/* From 0 for a sparse graph to 1 for a dense one. */
static inline double density_of(const struct run *run)
{
    return 1 - fading(2 * (double)run->graph->edges / run->vertices, MIDDLING_DEGREE);
}

static inline double longest_attempt(const struct run *run)
{
    return (problem_is_plain(run->problem) ? MOST_PASSES : MOST_PRICED_PASSES) * run->vertices *
           (double)graph_size(run->graph);
}

#endif
