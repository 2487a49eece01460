#include "auto/agenda.h"

#include <math.h>

/* Below this mean degree, pairs share no neighbours and the eigenvalue is near 1. */
static const double DENSE_DEGREE = 8;

/* The relaxation is exact at rho 1 and weak at 0.5, so it gets RELAXATION_SHARE times rho cubed. At
 * any rho it narrows a wide gap, so it also gets GAP_SHARE times the gap's share of the vertices.
 * Its sweeps grow dear with the degree, and both are halved at RELAXATION_DEGREE. */
static const double RELAXATION_SHARE = 4, GAP_SHARE = 20, RELAXATION_DEGREE = 40;

/* Clause learning has CORES_SHARE on tiny graphs, and half of it where there are this many edges.
 */
static const double CORES_SHARE = 16, CORES_EDGES = 600, LEAST_CORES_SHARE = 0.1;

/* For `exact`, only clause learning is sure to finish. */
static const double UNLIMITED_CORES_SHARE = 4;

/* What has not paid for a long time keeps this much of its share. */
static const double IDLE_SHARE = 0.25;

/* An argument whose share is below the inverse of this never starts. */
static const double START_CHARGE = 32;

static enum outcome (*const ARGUMENTS[ACTIVITY_COUNT])(struct proof *proof, int64_t work) = {
    [ACTIVITY_PAIRS] = bound_by_pairs,
    [ACTIVITY_EIGENVALUE] = bound_by_eigenvalue,
    [ACTIVITY_RELAXATION] = bound_by_relaxation,
    [ACTIVITY_CORES] = bound_by_cores};

static double fading(double size, double middling)
{
    return middling * middling / (middling * middling + size * size);
}

bool agenda_open(struct agenda *agenda, struct run *run, const uint8_t *flags, int32_t one_colour,
                 bool unlimited)
{
    *agenda = (struct agenda){.share[ACTIVITY_SEARCH] = 1};
    if (proof_bytes(run) > run_room(run, INT64_MAX))
        return true;
    const double edges = (double)run->graph->edges;
    agenda->share[ACTIVITY_PAIRS] = agenda->share[ACTIVITY_EIGENVALUE] =
        2 * edges >= DENSE_DEGREE * run->vertices;
    agenda->share[ACTIVITY_RELAXATION] = fading(2 * edges / run->vertices, RELAXATION_DEGREE);
    agenda->share[ACTIVITY_CORES] = fmax(CORES_SHARE * fading(edges, CORES_EDGES),
                                         unlimited ? UNLIMITED_CORES_SHARE : LEAST_CORES_SHARE);
    const bool opened = proof_open(&agenda->proof, run, flags, one_colour);
    agenda->proof.unlimited = unlimited;
    return opened;
}

void agenda_close(struct agenda *agenda)
{
    relaxation_close(&agenda->proof);
    cores_close(&agenda->proof);
}

static double share_now(const struct agenda *agenda, enum activity activity)
{
    double share = agenda->share[activity];
    if (activity == ACTIVITY_RELAXATION && share > 0) {
        const struct run *run = agenda->proof.run;
        const double rho = run->context->rho.value;
        share *= RELAXATION_SHARE * rho * rho * rho +
                 GAP_SHARE * (run->bound - agenda->proof.best_happy) / run->vertices;
    }
    return share * (IDLE_SHARE + (agenda->paid_at[activity] + 1) / (agenda->spent[activity] + 1));
}

enum activity agenda_choose(const struct agenda *agenda)
{
    enum activity best = ACTIVITY_SEARCH;
    double least = INFINITY;
    for (enum activity activity = 0; activity < ACTIVITY_COUNT; activity++) {
        const double share = share_now(agenda, activity);
        const double owed =
            agenda->spent[activity] +
            (activity > ACTIVITY_SEARCH ? agenda->spent[ACTIVITY_SEARCH] / START_CHARGE : 0);
        if (share > 0 && owed / share < least) {
            least = owed / share;
            best = activity;
        }
    }
    return best;
}

bool agenda_takes_all_threads(const struct agenda *agenda, enum activity activity)
{
    return activity < ACTIVITY_SEARCH ||
           (activity == ACTIVITY_RELAXATION && relaxation_wants_threads(&agenda->proof));
}

bool agenda_argue(struct agenda *agenda, enum activity activity, int64_t work)
{
    struct run *run = agenda->proof.run;
    const int32_t bound = run->bound;
    const int64_t before = run->work;
    agenda->proof.searched = (int64_t)agenda->spent[ACTIVITY_SEARCH] + work;
    agenda->proof.threads = run->context->threads;
    const enum outcome outcome = ARGUMENTS[activity](&agenda->proof, work);
    agenda_note(agenda, activity, (double)max64(run->work - before, work), run->bound < bound);
    if (outcome != OUTCOME_GOES_ON)
        agenda->share[activity] = 0;
    return outcome != OUTCOME_NO_MEMORY;
}

void agenda_note(struct agenda *agenda, enum activity activity, double work, bool paid)
{
    agenda->spent[activity] += work;
    if (paid)
        agenda->paid_at[activity] = agenda->spent[activity];
}
