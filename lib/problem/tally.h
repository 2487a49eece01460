/* Counts a colouring against the terms of a problem that is not plain, and follows its moves. */
#ifndef SOFTMHV_PROBLEM_TALLY_H
#define SOFTMHV_PROBLEM_TALLY_H

#include "problem/mixtures.h"

struct tally {
    const struct problem *problem;
    const int32_t *colour;
    int64_t *held; /* by cell: a quota's load there, or for the other forms the breach itself */
    struct mixtures *mixtures; /* of the unmixed rules */
    int32_t *seen;             /* by colour; 0 between calls */
    int64_t excess;            /* the breach of what must be kept */
    int64_t penalty;           /* the cost of the rest */
    int64_t steep;             /* the breach of those whose cost is steep */
};

/* A vertex joins a colour or leaves it. */
enum step { LEAVE = -1, JOIN = 1 };

/* Allocates from the pool, and returns false if that has failed. */
bool tally_open(struct tally *tally, const struct problem *problem, struct pool *pool)
    INTERNAL(tally_open);

/* Counts colours, which may be partial, and copies them into `own`. That array must last, and
 * change only after tally_move. */
void tally_load(struct tally *tally, const int32_t *colours, int32_t *own) INTERNAL(tally_load);

/* The change in the excess if a vertex took another colour, or none. It writes nothing but `seen`.
 */
int64_t tally_change(const struct tally *tally, int32_t vertex, int32_t colour)
    INTERNAL(tally_change);

/* Counts a move that the caller makes next. */
void tally_move(struct tally *tally, int32_t vertex, int32_t colour) INTERNAL(tally_move);

static inline int64_t tally_breach(const struct tally *tally, int64_t at)
{
    const struct cell_limits *cell = &tally->problem->cells[at];
    const struct term *term = cell->term < 0 ? NULL : &tally->problem->terms[cell->term];
    return term && term->form > FORM_SINGLE
               ? tally->held[at]
               : quota_breach(tally->held[at], cell->least, cell->most, term && term->or_none,
                              term ? term->unit : 1);
}

/* What a step does to the breach of a cell that counts its members. */
static inline int32_t count_step(const struct tally *tally, int64_t at, enum step step)
{
    const struct cell_limits *cell = &tally->problem->cells[at];
    const int64_t fewer = tally->held[at] - (step == LEAVE);
    return step * ((fewer >= cell->most) - (fewer < cell->least));
}

/* And to that of a class's size. */
static inline int64_t class_step(const struct tally *tally, int32_t vertex, int32_t colour,
                                 enum step step)
{
    if (!tally->problem->load)
        return count_step(tally, colour, step);
    const struct cell_limits *cell = &tally->problem->cells[colour];
    const int64_t held = tally->held[colour];
    return quota_breach(held + step * (int64_t)problem_load(tally->problem, vertex), cell->least,
                        cell->most, false, 1) -
           quota_breach(held, cell->least, cell->most, false, 1);
}

/* And to that of a term. Leaving and joining do not affect each other, so a move is their sum. */
static inline int64_t term_step(const struct tally *tally, const struct term *term, int64_t number,
                                int32_t vertex, int32_t colour, enum step step)
{
    if (term->only_counts)
        return count_step(tally, term->cell + colour, step);
    if (term->form <= FORM_SINGLE) {
        const int64_t at = term->cell + (term->form == FORM_TABLE ? colour : 0);
        const struct cell_limits *cell = &tally->problem->cells[at];
        if (term->form == FORM_SINGLE && term->colour != colour)
            return 0;
        return quota_breach(tally->held[at] + step * number, cell->least, cell->most, term->or_none,
                            term->unit) -
               quota_breach(tally->held[at], cell->least, cell->most, term->or_none, term->unit);
    }
    if (term->form == FORM_STAY)
        return number == colour ? -step : 0;
    if (term->form == FORM_SCAN) {
        int32_t others = -(step == LEAVE);
        for (int32_t i = 0; i < term->members.count; i++)
            others += tally->colour[term->members.of[i]] == colour;
        return others >= tally->problem->cells[term->cell].most ? step : 0;
    }
    if (term->form == FORM_BUNDLE)
        return bundle_is_helped(term->members, tally->colour, vertex, colour, tally->seen) ? -step
                                                                                           : 0;
    return step -
           mixtures_top_change(&tally->mixtures[term->mixture], colour, (int32_t)number, step);
}

#endif
