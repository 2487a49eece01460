/* A complete colouring laid out for local search, with a cost that also sees near misses. */
#ifndef SOFTMHV_AUTO_TACTICS_LANDSCAPE_H
#define SOFTMHV_AUTO_TACTICS_LANDSCAPE_H

#include "bound/chains.h"

/* A vertex that is far from happy costs UNIT_COST. Shortfalls past DEEPEST look alike. */
enum { UNIT_COST = 1024, DEEPEST = 24 };

struct site {
    int32_t colour;
    int32_t slack; /* neighbours of its colour beyond its need */
};

struct change {
    int32_t vertex;
    int32_t colour; /* to give it, or to give back */
};

struct landscape {
    struct run *run;
    const softmhv_graph *graph;
    const uint8_t *flags; /* from bound_by_chains */
    struct site *sites;
    int32_t happy;
    int32_t cost[DEEPEST + 2]; /* by shortfall */
    int32_t loss[DEEPEST + 2]; /* of losing a neighbour, by shortfall + 1 */
    int32_t gain[DEEPEST + 2]; /* of winning one, likewise */
};

/* Allocates from the run's pool; test that for failure. */
void landscape_open(struct landscape *landscape, struct run *run, const uint8_t *flags)
    INTERNAL(landscape_open);

/* Takes the run's colours. `scratch` has an entry for each vertex. */
void landscape_load(struct landscape *landscape, int32_t *scratch) INTERNAL(landscape_load);
void landscape_store(const struct landscape *landscape, int32_t *colours) INTERNAL(landscape_store);

/* Whether the slacks and the count equal a recount. For INVARIANT. */
bool landscape_is_sound(const struct landscape *landscape) INTERNAL(landscape_is_sound);

/* A shortfall s costs s / (s + softness), so with 0 the cost counts unhappy vertices. */
void landscape_soften(struct landscape *landscape, double softness) INTERNAL(landscape_soften);

/* The change in cost if a vertex took another colour. */
int64_t landscape_weigh(const struct landscape *landscape, int32_t vertex, int32_t colour)
    INTERNAL(landscape_weigh);

void landscape_move(struct landscape *landscape, int32_t vertex, int32_t colour)
    INTERNAL(landscape_move);

#endif
