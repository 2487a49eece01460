/* What annealing minimises. It lies over the state, and smooths the one objective:
 *
 * - a vertex that lacks x neighbours costs from 0 to its weight, as x / (x + width) does;
 * - an edge whose ends agree earns a reward, which holds any tie-break and cost of edges;
 * - each breach has a price. For a cheap rule that is its cost. For the others it is a penalty that
 * each cell adapts for itself. */
#ifndef SOFTMHV_AUTO_LOCAL_ENERGY_H
#define SOFTMHV_AUTO_LOCAL_ENERGY_H

#include "auto/tactics/tuning.h"
#include "problem/state.h"
#include "run/run.h"

/* The energy that a vertex saves if a neighbour joins its class, and adds if one leaves. */
typedef float offer __attribute__((vector_size(8)));
enum { GAIN, LOSS };

/* All that a visit reads of a neighbour, in one place. */
struct node {
    offer offer;
    int32_t colour;
    float weight; /* 0 for a vertex that can never be happy */
};

struct energy {
    struct state state;
    struct run *run;
    const struct problem *problem;
    struct node *nodes;
    float *width;                /* by vertex */
    float *price;                /* by cell */
    float reward, weight_reward; /* for an agreeing edge, and for each unit of its weight */
    bool holds_classes;          /* see energy_core */
};

/* Takes the run's colours, and allocates from its pool. False if that has failed. */
bool energy_open(struct energy *energy, struct run *run, const uint8_t *flags)
    INTERNAL(energy_open);

/* Sets every width, in roots of the degree. */
void energy_soften(struct energy *energy, float softness) INTERNAL(energy_soften);

/* Prices a move from the start at a multiple of its cost, unless that is dear. */
void energy_surcharge_moves(struct energy *energy, float multiple) INTERNAL(energy_surcharge_moves);

/* Breakout weighting: a vertex that stays unhappy gains weight, until others give way to it. */
void energy_reweigh(struct energy *energy, int32_t vertex, float rise) INTERNAL(energy_reweigh);

/* Takes all that gain back. */
void energy_level_weights(struct energy *energy) INTERNAL(energy_level_weights);

/* The change in energy, prices apart, if a vertex took another colour. */
float energy_weigh(const struct energy *energy, int32_t vertex, int32_t colour)
    INTERNAL(energy_weigh);

void energy_move(struct energy *energy, int32_t vertex, int32_t colour) INTERNAL(energy_move);

/* Multiplies the price of each dear cell by `rise` if it is broken and by `fall` if not, within
 * limits that are for one member's move. */
void energy_reprice(struct energy *energy, float rise, float fall, float least, float most)
    INTERNAL(energy_reprice);

/* Moves a vertex and back, and says whether the energy, recounted from its definition, changed by
 * as much as was predicted. For INVARIANT. */
bool energy_changes_by(struct energy *energy, int32_t vertex, int32_t colour, float predicted)
    INTERNAL(energy_changes_by);

/* What a vertex costs with so many neighbours of its colour. With none it costs its weight. */
static inline float energy_of_vertex(const struct energy *energy, int32_t vertex, int32_t same)
{
    const float need = (float)energy->problem->need[vertex];
    const float lack = (float)max32(energy->problem->need[vertex] - same, 0);
    const float width = energy->width[vertex];
    return energy->nodes[vertex].weight * lack * (need + width) / ((lack + width) * need + 1e-9F);
}

/* A class that dwindled could fill again with another value of an unmixed rule, and leave too few
 * classes for its own, which no move would undo. So it pays dearly for each member below this. */
static inline int64_t energy_core(const struct energy *energy, int32_t colour)
{
    return min64(energy->problem->cells[colour].least - 1, CORE_MEMBERS);
}

/* The price of what a step does to the breaches: of its class's size, of one term, and of all. */
static inline float energy_of_class_step(const struct energy *energy, int32_t vertex,
                                         int32_t colour, enum step step)
{
    const struct tally *tally = &energy->state.tally;
    const float price = energy->price[colour] * (float)class_step(tally, vertex, colour, step);
    if (!energy->holds_classes)
        return price;
    const bool is_of_core = tally->held[colour] - (step == LEAVE) < energy_core(energy, colour);
    return price - STRICT_PRICE * (float)(step * is_of_core);
}

static inline float energy_of_term_step(const struct energy *energy,
                                        const struct membership *membership, int32_t vertex,
                                        int32_t colour, enum step step)
{
    const struct term *term = &energy->problem->terms[membership->term];
    return energy->price[term_cell(term, colour)] *
           (float)term_step(&energy->state.tally, term, membership->number, vertex, colour, step);
}

static inline float energy_of_step(const struct energy *energy, int32_t vertex, int32_t colour,
                                   enum step step)
{
    const struct memberships all = problem_memberships(energy->problem, vertex);
    if (!energy->problem->cells)
        return 0;
    float price = energy_of_class_step(energy, vertex, colour, step);
    for (const struct membership *each = all.first; each != all.end; each++)
        price += energy_of_term_step(energy, each, vertex, colour, step);
    return price;
}

static inline int64_t energy_step_work(const struct energy *energy, int32_t vertex)
{
    const struct memberships all = problem_memberships(energy->problem, vertex);
    return 2 + 2 * (all.end - all.first);
}

/* Both steps of a move, in one pass over the terms. */
static inline float energy_of_breaches(const struct energy *energy, int32_t vertex, int32_t colour)
{
    const struct memberships all = problem_memberships(energy->problem, vertex);
    const int32_t own = energy->state.colour[vertex];
    energy->run->work += 2 * energy_step_work(energy, vertex);
    if (!energy->problem->cells)
        return 0;
    float price = energy_of_class_step(energy, vertex, own, LEAVE) +
                  energy_of_class_step(energy, vertex, colour, JOIN);
    for (const struct membership *each = all.first; each != all.end; each++)
        price += energy_of_term_step(energy, each, vertex, own, LEAVE) +
                 energy_of_term_step(energy, each, vertex, colour, JOIN);
    return price;
}

static inline float energy_of_edge(const struct energy *energy, const float *weights, int32_t place)
{
    return weights ? energy->reward + energy->weight_reward * weights[place] : energy->reward;
}

#endif
