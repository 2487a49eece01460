/* One part as clauses, in a solver. Every colouring in classes satisfies them, with the literal of
 * each open vertex true exactly if it is happy; and where that literal is true, the vertex is
 * happy. With rules, that holds for the colourings that keep them, up to an exchange of like
 * colours. */
#ifndef SOFTMHV_BOUND_LEARNING_FORMULA_H
#define SOFTMHV_BOUND_LEARNING_FORMULA_H

#include "bound/proof.h"
#include "bound/solvers/sat.h"

struct formula {
    const struct proof *proof;
    struct run *clock; /* of the thread that works on it, for counting work and for stops */
    int64_t pause_at;  /* the work at which the solver returns undecided */
    int32_t part;
    struct sat *sat;
    int32_t variables;
    int32_t *first; /* each vertex's first variable, which says that it is happy */
    int32_t *scratch;
    int64_t charged; /* to the budget, for the solver */
};

/* With its share of the variables; see sat_bytes. */
enum { BYTES_PER_CLAUSE = 400 };

enum { WORK_PER_CLAUSE = 128 };

static inline int32_t formula_happy(const struct formula *formula, int32_t vertex)
{
    return formula->first[vertex];
}

static inline int32_t formula_class(const struct formula *formula, int32_t vertex, int32_t group)
{
    return formula->first[vertex] + 1 + group;
}

#define CLAUSE(formula, ...)                                \
    sat_add((formula)->sat, (const int32_t[]){__VA_ARGS__}, \
            LENGTH(((const int32_t[]){__VA_ARGS__})))

/* Starts the solver of a formula whose proof, clock, part and `first` are set, and that stays where
 * it is. False when memory runs out. Close it either way. */
bool formula_open(struct formula *formula, struct pool *pool) INTERNAL(formula_open);
void formula_close(struct formula *formula) INTERNAL(formula_close);

/* Whether a formula of so many clauses is worth writing, memory apart. */
bool formula_is_small(const struct proof *proof, double clauses) INTERNAL(formula_is_small);

/* Charges the solver's memory to the budget, unless that would pass the limit or `most`. */
bool formula_has_room(struct formula *formula, int64_t most) INTERNAL(formula_has_room);

/* Counts a call's work, and says whether the turn is over. */
bool formula_should_pause(struct formula *formula) INTERNAL(formula_should_pause);

/* After a refutation, finds few of the assumed literals that cannot all hold, and returns how many.
 * It tries the core without each, for so many conflicts. */
int32_t formula_find_core(struct formula *formula, const int32_t *assumed, int32_t count,
                          int32_t conflicts, int32_t *core) INTERNAL(formula_find_core);

/* After a model, the colour of a member of the part. */
int32_t formula_colour(const struct formula *formula, int32_t vertex) INTERNAL(formula_colour);

/* Gives `wanted` literals, at most `count`, of which number i is true if more than i of the inputs
 * are, and with `exact` only then: a totaliser (Bailleux and Boufkhad, 2003). `outputs` has room
 * for `count`. */
void formula_count(struct formula *formula, const int32_t *inputs, int32_t count, int32_t wanted,
                   bool exact, int32_t *outputs) INTERNAL(formula_count);

/* About how many clauses the next three write. They return false if the run was stopped first. */
double clauses_for_happiness(const struct proof *proof, int32_t part)
    INTERNAL(clauses_for_happiness);
double clauses_for_rules(const struct proof *proof) INTERNAL(clauses_for_rules);
double clauses_for_rule(const struct proof *proof, int32_t index) INTERNAL(clauses_for_rule);

/* That each free vertex has one class, and what makes a vertex happy. With `only`, it is the first
 * of those, for the vertices marked there; the others' `first` is 0. This comes first. */
bool formula_write(struct formula *formula, const uint8_t *only) INTERNAL(formula_write);

/* The rules that must be kept, but for those with loads. With `switches`, rule i is written only if
 * its entry is not 0, and holds only if that variable is true. */
bool formula_write_rules(struct formula *formula, const int32_t *switches)
    INTERNAL(formula_write_rules);

#endif
