/* A colouring under any problem that is not plain, laid out for pricing.c. Its energy is the cost
 * of its unhappy vertices, less a reward for agreeing neighbours, plus a price for each vertex by
 * which a quota is broken. Every cell of the quotas has a price of its own. */
#ifndef SOFTMHV_AUTO_PRICING_PRICED_H
#define SOFTMHV_AUTO_PRICING_PRICED_H

#include "auto/tactics/tactics.h"
#include "problem/tally.h"

/* What a vertex offers one of its neighbours: the energy saved if that joins its class, and the
 * energy added if it leaves. */
typedef float offer __attribute__((vector_size(8)));
enum { GAIN, LOSS };

struct node {
    offer offer;
    int32_t colour;
    int32_t slack; /* neighbours of its colour beyond its need */
};

/* A vertex that lacks x neighbours costs weight * x / (x + width). */
struct curve {
    float weight, width;
};

struct priced {
    struct run *run;
    const struct problem *problem;
    struct node *nodes;
    struct curve *curves;
    float *insistence; /* multiplies a vertex's cost; 0 for a hopeless one */
    int32_t *colour;   /* again, for the tally */
    struct tally tally;
    float *price;    /* by cell */
    bool *is_broken; /* by colour, at the last repricing; scanned quotas do not count */
    float softness, reward;
    int32_t happy;
    int64_t agreeing;
};

/* Takes the run's colours, and allocates from its pool. False if that has failed. */
bool priced_open(struct priced *priced, struct run *run, const uint8_t *flags)
    INTERNAL(priced_open);

/* Brings a vertex's curve and offers up to date with the softness, reward and insistence. */
void priced_reshape(struct priced *priced, int32_t vertex) INTERNAL(priced_reshape);

/* The change in energy, prices apart, if a vertex took another colour. */
float priced_weigh(const struct priced *priced, int32_t vertex, int32_t colour)
    INTERNAL(priced_weigh);

void priced_move(struct priced *priced, int32_t vertex, int32_t colour) INTERNAL(priced_move);

/* Multiplies each broken cell's price by `rise`, and each other by `fall`, down to `least`. */
void priced_reprice(struct priced *priced, float rise, float fall, float least)
    INTERNAL(priced_reprice);

/* Whether the counts equal a recount. For INVARIANT. */
bool priced_is_sound(const struct priced *priced) INTERNAL(priced_is_sound);

/* The vertex's own part of the energy, with a slack. */
static inline float priced_cost(const struct priced *priced, int32_t vertex, int32_t slack)
{
    const struct curve curve = priced->curves[vertex];
    const float lack = (float)max32(-slack, 0);
    return curve.weight * lack / (lack + curve.width) - priced->reward * (float)slack;
}

/* What a vertex pays to join a colour, with a step of 1, or to leave it, with -1. */
static inline float priced_toll(const struct priced *priced, int32_t vertex, int32_t colour,
                                int32_t step)
{
    const struct problem *problem = priced->problem;
    const struct neighbours quotas = problem_quotas_of(problem, vertex);
    float toll =
        priced->price[colour] * (float)excess_step(priced->tally.held[colour], step,
                                                   problem->least[colour], problem->most[colour]);
    for (int32_t i = 0; i < quotas.count; i++) {
        const struct quota *quota = &problem->quotas[quotas.of[i]];
        if (quota_covers(quota, colour))
            toll += priced->price[quota_cell(quota, colour)] *
                    (float)excess_step(tally_held(&priced->tally, quota, colour), step,
                                       quota->least, quota->most);
    }
    return toll;
}

#endif
