/* For an unmixed rule: how many members of each value each colour holds, and the most of any one.
 */
#ifndef SOFTMHV_PROBLEM_MIXTURES_H
#define SOFTMHV_PROBLEM_MIXTURES_H

#include "problem/problem.h"

/* Up to this many values, each colour has a row. With more, nearly all of that would be empty. */
enum { MOST_ROW_VALUES = 16 };

struct mixture_slot {
    int32_t colour;
    int32_t key;   /* a value; or below 0, minus a count, to tell how many values have that count */
    int32_t count; /* 0 in an empty slot */
};

struct mixtures {
    int32_t values, colours;
    int32_t *top;               /* by colour */
    int32_t *rows;              /* by colour and value; or NULL, and then there are slots */
    struct mixture_slot *slots; /* a hash table with linear probing */
    uint64_t mask;
};

int64_t mixtures_bytes(const struct term *term, int32_t colours) INTERNAL(mixtures_bytes);

/* The pool may then have failed. */
struct mixtures mixtures_open(const struct term *term, int32_t colours, struct pool *pool)
    INTERNAL(mixtures_open);

void mixtures_clear(struct mixtures *mixtures) INTERNAL(mixtures_clear);

bool mixtures_changes_top_in_slots(const struct mixtures *mixtures, int32_t colour, int32_t value,
                                   int32_t step) INTERNAL(mixtures_changes_top_in_slots);

/* The step is 1 for a member that joins, and -1 for one that leaves. This is the change in the top.
 */
static inline int32_t mixtures_top_change(const struct mixtures *mixtures, int32_t colour,
                                          int32_t value, int32_t step)
{
    if (mixtures->slots)
        return step * mixtures_changes_top_in_slots(mixtures, colour, value, step);
    const int32_t *row = mixtures->rows + (int64_t)colour * mixtures->values;
    const int32_t top = mixtures->top[colour];
    int32_t at_top = 0;
    for (int32_t other = 0; step < 0 && other < mixtures->values; other++)
        at_top += row[other] == top;
    return step * ((row[value] == top) & (at_top <= 1));
}

void mixtures_step(struct mixtures *mixtures, int32_t colour, int32_t value, int32_t step)
    INTERNAL(mixtures_step);

#endif
