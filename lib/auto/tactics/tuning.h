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

struct schedule {
    struct ramp heat;
    double softness;    /* at first, in roots of the degree; more sees further, and strays */
    struct ramp reward; /* for an edge whose ends agree */
    float weight_rise;  /* of a vertex that stays unhappy; 0 to leave weights alone */
    bool breaks_limits; /* on purpose; if not, it starts with prices that few moves can pay */
};

/* Cold enough to stay in the basin that another tactic has found, or in a start. */
static const struct schedule POLISHING = {{0.07, 0.023}, .softness = 0.09};

/* The share of the softness that is left at the end. */
static const double LAST_SOFTNESS = 0.1;

/* From this share of the time on, no limit is broken on purpose, and those that still are get
 * mended, which may run on past the end. Before it, a plain annealing forgets a record that is not
 * the best. */
static const double LATE = 0.95, OVERTIME = 1.5;

/* Under rules. */
static const struct ramp PRICED_HEAT = {0.42, 0.09};
static const double PRICED_SOFTNESS = 0.25;

/* The share of the time, at first, for which a limit that binds is broken. */
static const double BROKEN_SHARE = 0.55;

/* The first reward for all of a vertex's edges together, from a sparse graph to a dense one, and
 * the last reward with a tie-break. */
static const struct ramp FIRST_REWARD = {0.35, 1.5};
static const double TIE_REWARD = 0.1;

/* Once this share of the bound is happy, the tie-break is what is left to gain. Each edge then gets
 * a rich reward, and vertices that this leaves unhappy gain weight, at this rate. A happy vertex's
 * weight fades at its square. */
static const double NEARLY_ALL = 0.97, RICH_REWARD = 0.3;
static const struct ramp RICH_HEAT = {0.19, 0.05};
static const float WEIGHT_RISE = 0.02F;

/* Prices that move slowly settle better, so over an annealing their steps only add up to
 * PRICE_TRAVEL. */
static const double PRICE_TRAVEL = 100, HASTIEST_PRICE_RATE = 0.1;

/* A class that has strayed from a start while it was warm does not find its way back. So moves are
 * priced at a multiple of their cost. */
static const struct ramp MOVE_SURCHARGE = {3.5, 1};

/* It rises, to hold the rules against vertices that have gained weight. */
static const struct ramp LEAST_PRICE = {0.18, 0.6};

/* A price that few moves can pay. It is the least where rules are to be kept throughout, and the
 * most for a rule that cannot be kept, which would freeze the rest. */
static const float STRICT_PRICE = 3;

/* These keep the energy finite, one stubborn vertex from outweighing all others, and a reward from
 * being 0. */
static const float HIGHEST_PRICE = 1e5F, MOST_VERTEX_WEIGHT = 64, LEAST_REWARD = 1e-12F;

/* The share of the work that goes to kicks, on a problem without rules. */
static const float KICK_SHARE = 0.4F;

enum {
    SMALL_CLASS = 7,    /* members; with fewer, a class lives by exchanges */
    LARGE_CLASS = 128,  /* with more, it can do without them */
    CORE_MEMBERS = 3,   /* see energy_core */
    LONGEST_KICK = 64,  /* moves, with those that follow */
    MOST_RECRUITS = 8,  /* vertices that a kick may lack, or that make up for a bundle */
    MOST_PARTNERS = 12, /* vertices or classes that are weighed for one place in an exchange */
    HUB_DEGREE = 150,   /* past this, visits thin out, and so does recruiting if it is happy */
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
    FADING = 5,         /* weights lose one part in so many of their excess at a time */
    /* Against a low base a rise counts for much, which is too rough a search where many vertices
     * are unhappy. So the base is drawn from a range that widens with the gap to the bound. */
    GAP_PER_BASE = 8,
    WIDEST_BASES = 22
};

/* Balancing. In each sweep a weight rises by a share, or falls back by one. The width of its
 * penalty is in standard deviations of slack. */
static const float BALANCING_RISE = 0.4F, BALANCING_FALL = 0.02F;
static const double BALANCING_WIDTH = 0.4, LEAST_BALANCING_WIDTH = 0.7;

/* The choice of tactics. */

/* No one schedule suits all plain graphs, so each attempt draws its own, evenly on a log scale.
 * More heat escapes deeper basins and wastes more moves.
 * Softness flattens the energy, so the heat is divided by 1 + SOFT_COOLING times that. */
static const struct ramp HEAT = {0.15, 1}, SOFTNESS = {0.08, 1.2};
static const double SOFT_COOLING = 2.5, LAST_HEAT_SHARE = 0.3;

/* An attempt's least share of a round. */
static const double SHORTEST_ATTEMPT = 0.14;

/* A phase that serves a tactic's main one gets one part in so many of its work, and a polish less.
 */
enum { SIDE_SHARE = 4, POLISH_SHARE = 12 };

/* The passes that it takes to melt a colouring and cool it again, and to settle one from random
 * colours. */
enum { MELTING_PASSES = 64, SCATTER_PASSES = 2 * MELTING_PASSES };

/* The first multilevel pass hurries to end within this share of a time limit. With no limit it
 * makes only a few passes. */
static const double FIRST_LEVELS_SHARE = 0.7;
enum { LEVEL_PASSES = 3 };

/* A merger within this share of the vertices of the best is polished, and one that leaves fewer
 * unhappy is not balanced for long. */
static const double CLOSE_SHARE = 0.02;

/* Priorities, where the search as a whole has 1, and so has a tactic on the graphs that suit it. */

/* What any tactic has on any graph. */
static const double LEAST_TACTIC_PRIORITY = 0.01;

/* What has not paid for a long time keeps this much of its priority. */
static const double IDLE_PRIORITY = 0.25;

/* A technique is charged this share of the work in hand before it starts. */
static const double START_CHARGE = 0.05;

/* Below this mean degree, pairs share no neighbours and the eigenvalue is near 1. At the second, a
 * graph counts as half dense. */
static const double DENSE_DEGREE = 8, MIDDLING_DEGREE = 40;

/* The relaxation is exact at rho 1 and weak at 0.5, so it gets RELAXATION_PRIORITY times rho cubed.
 * At any rho it narrows a wide gap, so it also gets GAP_PRIORITY times the gap's share of the
 * vertices. */
static const double RELAXATION_PRIORITY = 4, GAP_PRIORITY = 20;

/* Clause learning has CORES_PRIORITY on tiny graphs, and half of it at this many edges. For `exact`
 * it keeps more, since nothing else is sure to finish. */
static const double CORES_PRIORITY = 16, CORES_EDGES = 600, LEAST_CORES_PRIORITY = 0.1,
                    UNLIMITED_CORES_PRIORITY = 4;

/* Under rules it has half of that at this gap, and again at this many vertices. With fewer,
 * annealing also gets out of corners that repair cannot. */
static const double HOPEFUL_GAP = 10, HOPEFUL_VERTICES = 25;

/* The budget. */

/* With no time limit, the work starts at WORK_PER_ITEM for each vertex and edge, and levels off at
 * USUAL_WORK. It is more if that would not make a few passes, and three cells of quotas count as an
 * item, up to MOST_QUOTA_PASSES. */
static const double USUAL_WORK = 3.7e8, WORK_PER_ITEM = 2.8e5, FEWEST_PASSES = 8,
                    MOST_QUOTA_PASSES = 4000;

/* An update of a graph of this size gets half the usual work, and a larger one a few passes. */
static const double UPDATE_SIZE = 5e4;

/* A technique gets a trial, as a share of its work, and then PATIENCE times the work that it took
 * to pay last. A search that has not beaten greedy has only HOPELESS_SHARE of the usual work. */
static const double TRIAL = 0.25, PATIENCE = 2, HOPELESS_SHARE = 0.35;

/* A search that has not yet kept the rules goes on for this many times the usual work. */
static const double PERSISTENCE = 8;

/* A round that gains under one vertex in this many does not prolong a search. */
enum { VERTICES_PER_WORTHWHILE_GAIN = 20000 };

/* Longer rounds let annealing cool more slowly; shorter ones share results sooner. Annealing with
 * prices gains most from its length, so its rounds grow faster. */
static const double ROUND_GROWTH = 1.15, PRICED_GROWTH = 4;

/* What is kept of a time limit for joining the last round. */
static const double LAST_ROUND_ENDS = 0.98;

/* The longest attempt, in passes over the graph for each vertex. Past it, more attempts pay better.
 */
static const double MOST_PASSES = 5, MOST_PRICED_PASSES = 200;

/* For a choice that is mostly the worse one, but keeps every colouring within reach. */
static inline bool now_and_then(struct random *random)
{
    return random_below(random, SIDE_SHARE) == 0;
}

/* From 1 for a size of 0, through a half at the middling one, to 0. */
static inline double fading(double size, double middling)
{
    return middling * middling / (middling * middling + size * size);
}

static inline double mean_degree(const struct run *run)
{
    return 2 * (double)run->graph->edges / run->vertices;
}

/* From 0 for a sparse graph to 1 for a dense one. */
static inline double density_of(const struct run *run)
{
    return 1 - fading(mean_degree(run), MIDDLING_DEGREE);
}

static inline double longest_attempt(const struct run *run)
{
    return (problem_is_plain(run->problem) ? MOST_PASSES : MOST_PRICED_PASSES) * run->vertices *
           (double)graph_size(run->graph);
}

/* Whether moves have a cost, and the work is too little to melt the start. */
static inline bool only_polishes(const struct run *run, double work)
{
    return run->problem->charges_moves && work < MELTING_PASSES * (double)graph_size(run->graph);
}

#endif
