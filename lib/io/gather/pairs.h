/* Collects edges, and reads the usual line of two small integers straight from the buffer. */
#ifndef SOFTMHV_IO_GATHER_PAIRS_H
#define SOFTMHV_IO_GATHER_PAIRS_H

#include <float.h>

#include "io/stream/text.h"

enum { MAX_PLAIN_NUMBER = 99999999 };

struct pairs {
    struct pool pool;
    int32_t *ends;
    int64_t count, capacity;
    double *weights; /* NULL, or one for each edge */
    int64_t weight_capacity;
    int64_t shared_block; /* the last block that was split between threads */
};

/* Lines such as "e 1 2" or "1,2,0.5", with no sign, no leading zero and no extra space. */
struct pair_syntax {
    char keyword;   /* or 0 for none */
    char delimiter; /* a space stands for a tab too */
    int32_t extra_columns;
    int32_t least, most;
    bool stops_at_zero; /* in a further column */
};

/* Takes lines until one does not fit the syntax; the format's own parser deals with that one.
 * These two return false when memory runs out. */
bool pairs_scan(struct pairs *pairs, struct text *text, struct pair_syntax syntax)
    INTERNAL(pairs_scan);
bool pairs_add(struct pairs *pairs, struct text *text, int32_t u, int32_t v) INTERNAL(pairs_add);

/* As pairs_add for many, and as pairs_weigh too unless `weights` is NULL. */
bool pairs_append(struct pairs *pairs, struct text *text, const int32_t *ends,
                  const double *weights, int64_t count) INTERNAL(pairs_append);

/* Gives the last edge a weight. Either all edges get one or none does. */
bool pairs_weigh(struct pairs *pairs, struct text *text, double weight) INTERNAL(pairs_weigh);
void pairs_drop_weights(struct pairs *pairs) INTERNAL(pairs_drop_weights);

/* Whether a field is a small whole number as pandas or NumPy write a float: 7.0 or 7.00e+00. */
bool is_whole_float(struct span field, int32_t *number) INTERNAL(is_whole_float);

static inline bool parse_weight(struct span field, double *weight)
{
    return span_to_double(field, weight) && *weight >= 0 && *weight <= DBL_MAX;
}

#endif
