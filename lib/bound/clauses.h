/* Writes one part as clauses. Every colouring in classes satisfies them, with the literal of each
 * open vertex true exactly if it is happy; and where that literal is true, the vertex is happy. */
#ifndef SOFTMHV_BOUND_CLAUSES_H
#define SOFTMHV_BOUND_CLAUSES_H

#include "bound/proof.h"
#include "bound/solvers/sat.h"

struct formula {
    const struct proof *proof;
    struct sat *sat;
    int32_t variables;
    int32_t
        *first; /* for each vertex of the part: the first of its variables, which is for happy */
    int32_t *scratch; /* formula_scratch entries */
};

static inline int64_t formula_scratch(const struct proof *proof)
{
    return 4 * ((int64_t)proof->run->graph->max_degree + proof->classes + 4);
}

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

/* About how many clauses a part has. */
double formula_size(const struct proof *proof, int32_t part) INTERNAL(formula_size);

/* False if the run was stopped first. */
bool formula_write(struct formula *formula, int32_t part) INTERNAL(formula_write);

/* Gives `wanted` literals, at most `count`, of which number i is true if more than i of the inputs
 * are: a totaliser (Bailleux and Boufkhad, 2003). `outputs` has room for `count`. */
void formula_count(struct formula *formula, const int32_t *inputs, int32_t count, int32_t wanted,
                   int32_t *outputs) INTERNAL(formula_count);

#endif
