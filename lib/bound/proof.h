/* What the arguments beyond the chains share. Two facts serve them all.
 *
 * Colours that no fixed vertex has can be left out: if such a class takes any other colour, no
 * happy vertex loses a neighbour. The others are numbered as classes.
 *
 * A vertex is open if the colouring decides whether it is happy. That depends only on itself and
 * its free neighbours, so tying these together splits the graph into parts whose losses, the
 * unhappy open vertices, add up. Each part keeps the greatest loss that any argument has proved for
 * it.
 *
 * Rules undo both facts, so with them every colour is a class and all is one part. They only remove
 * colourings, so an argument that ignores them still gives a bound. */
#ifndef SOFTMHV_BOUND_PROOF_H
#define SOFTMHV_BOUND_PROOF_H

#include "bound/chains.h"

enum { NO_PART = -1 };

struct proof {
    struct run *run;      /* its free vertices stay uncoloured; only the calling thread uses it */
    const uint8_t *flags; /* from bound_by_chains */
    int32_t one_colour;   /* bounds the count if the happy open vertices all have one colour */
    int32_t *class_of, *colour_of;
    int32_t classes;
    uint8_t *is_open;
    int32_t hopeless;
    int32_t *part;   /* of each free or open vertex */
    int32_t *starts; /* parts + 1 places in `members` */
    int32_t *members;
    int32_t *loss;
    int32_t parts;
    int64_t total_loss;

    /* Set by the search. They guide the arguments, but no bound rests on them. */
    const int32_t *best;
    int32_t best_happy;
    int64_t searched; /* the work so far */
    int32_t threads;  /* that the next call may use */
    bool is_hurried;  /* the caller is waiting, with no time limit */
    bool unlimited;   /* spare no memory or effort */

    int32_t *suggestion;      /* a complete colouring that an argument offers the search */
    enum technique suggester; /* BY_ALGORITHM while there is none */

    double least_eigenvalue; /* as far as is known; negative before it is estimated */
    struct relaxation *relaxation;
    struct learning *learning;
    struct conflicts *conflicts;
    int32_t subsets_kept; /* of the rules, ever larger, in which no conflict was found */
};

enum outcome {
    OUTCOME_GOES_ON,
    OUTCOME_WAITS, /* its next step is worth making only after a longer search */
    OUTCOME_DONE,
    OUTCOME_FAILED /* memory ran out, or the run's refusal is set */
};

/* Allocates from the run's pool, and returns false if that has failed. `one_colour` is greedy's
 * count. */
bool proof_open(struct proof *proof, struct run *run, const uint8_t *flags, int32_t one_colour)
    INTERNAL(proof_open);

/* What proof_open takes, at most. */
static inline int64_t proof_bytes(const struct run *run)
{
    return 24 * (int64_t)run->vertices + 8 * (int64_t)run->colours + 16;
}

void proof_raise_loss(struct proof *proof, int32_t part, int64_t loss, enum technique argument)
    INTERNAL(proof_raise_loss);

/* The unhappy open vertices of a part, in a complete colouring. */
int32_t proof_loss_in(const struct proof *proof, int32_t part, const int32_t *colours)
    INTERNAL(proof_loss_in);

/* For each class, how many free neighbours a vertex could do without and be happy in it; negative
 * if it cannot be. Returns the number of its free neighbours. */
int32_t proof_spares(const struct proof *proof, int32_t vertex, int32_t *spares)
    INTERNAL(proof_spares);

static inline struct neighbours proof_members(const struct proof *proof, int32_t part)
{
    return (struct neighbours){proof->members + proof->starts[part],
                               proof->starts[part + 1] - proof->starts[part]};
}

#endif
