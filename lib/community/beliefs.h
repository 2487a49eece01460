/* A number for each vertex and class, updated in sweeps from the sums over neighbours. A sweep
 * reads only the last one's table, so threads cannot change the result. */
#ifndef SOFTMHV_COMMUNITY_BELIEFS_H
#define SOFTMHV_COMMUNITY_BELIEFS_H

#include "run/run.h"

/* Sweeps are cut into this many chunks whatever the threads, so that totals add up alike. */
enum { CHUNKS = 64 };

struct beliefs {
    struct run *run;
    int32_t classes;
    int32_t width;
    float *values[2];  /* this sweep's and the next one's */
    int32_t *which[2]; /* NULL for full rows; otherwise each row keeps its few greatest values */
    struct scratch *scratch;
    int32_t threads;
};

/* One vertex's view in a sweep. Entry i of each array is for class `which[i]`. */
struct belief_row {
    int32_t vertex;
    int32_t chunk;
    int32_t count;
    const int32_t *which;
    float *heard; /* the sum over neighbours; free to overwrite */
    const float *own;
    float *next; /* to fill; in a full row it holds the value from the sweep before `own` */
};

typedef void belief_update(void *data, struct belief_row *view);

/* All start at 0. Returns false when memory runs out. */
bool beliefs_open(struct beliefs *beliefs, struct run *run, int32_t classes) INTERNAL(beliefs_open);

/* Returns false if the run was stopped. */
bool beliefs_sweep(struct beliefs *beliefs, belief_update *update, void *data)
    INTERNAL(beliefs_sweep);

/* For each class, the sum over vertices of degree times value. */
void beliefs_volumes(const struct beliefs *beliefs, double *volume) INTERNAL(beliefs_volumes);

/* The place of a class in a row, which gets an entry of zeros if it had none. */
int32_t belief_row_find(struct belief_row *view, int32_t group) INTERNAL(belief_row_find);

/* Turns logarithms into probabilities, and returns the place of the greatest. */
int32_t softmax(float *values, int32_t count) INTERNAL(softmax);

#endif
