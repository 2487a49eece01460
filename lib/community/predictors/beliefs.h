/* A number for each vertex and class, updated in sweeps from the sums over neighbours. A sweep
 * reads only the last one's table, so threads cannot change the result. */
#ifndef SOFTMHV_COMMUNITY_PREDICTORS_BELIEFS_H
#define SOFTMHV_COMMUNITY_PREDICTORS_BELIEFS_H

#include "kernel/quads.h"
#include "kernel/reals.h"
#include "run/run.h"

/* Sweeps are cut into this many chunks whatever the threads, so that totals add up alike. */
enum { CHUNKS = 64, NO_CLASS = -1 };

struct beliefs {
    struct run *run;
    const float *weights; /* beside the graph's neighbours, or NULL */
    const struct real_kernel *kernel;
    int32_t classes;
    int32_t width;
    float *values[2];  /* this sweep's and the next one's */
    int32_t *which[2]; /* NULL for full rows; otherwise each row keeps its few greatest values */
    bool silent;       /* all values are 0, so there is nothing to add up */
    bool large;        /* the table outgrows the cache */
    const float *confidence; /* if set, vertices that are all but sure rest; see beliefs_rests */
    struct scratch *scratch;
    int32_t threads;
    int64_t work; /* of a sweep, in about nanoseconds on one thread */
};

/* One vertex's view. Entry i of each row is for class `which[i]`. The rest of the last quad is
 * finite, and may be overwritten with anything finite. */
struct belief_row {
    int32_t vertex;
    int32_t chunk;
    int32_t count;
    bool full; /* `which[i]` is i */
    int32_t *which;
    quad *heard; /* the sum over neighbours; free to overwrite */
    quad *own;
    quad *next; /* to fill; in a full row it holds the value from the sweep before `own` */
};

typedef void belief_update(void *data, struct belief_row *view);

/* Returns false when memory runs out. */
bool beliefs_open(struct beliefs *beliefs, struct run *run, int32_t classes, const float *weights)
    INTERNAL(beliefs_open);

/* Sets both tables to 0. */
void beliefs_clear(struct beliefs *beliefs) INTERNAL(beliefs_clear);

/* Returns false if the run was stopped. */
bool beliefs_sweep(struct beliefs *beliefs, belief_update *update, void *data)
    INTERNAL(beliefs_sweep);

/* A vertex's row outside a sweep, to change in place: `own` and `next` are both that row. */
struct belief_row beliefs_row(const struct beliefs *beliefs, int32_t vertex) INTERNAL(beliefs_row);

/* The place of a class in a sweep's row, which gets an entry of zeros if it had none. */
int32_t belief_row_find(struct belief_row *view, int32_t group) INTERNAL(belief_row_find);

/* Leaves 1 for the class in `next`, and 0 for the rest. NO_CLASS leaves only zeros. */
void belief_row_be_certain(struct belief_row *view, int32_t group) INTERNAL(belief_row_be_certain);

/* In a large table of full rows, such a vertex hears nothing, and its update keeps it as it is. */
static inline bool beliefs_rests(const struct beliefs *beliefs, int32_t vertex)
{
    return beliefs->confidence && beliefs->confidence[vertex] > 0.99999F && beliefs->large &&
           !beliefs->which[0];
}

static inline int32_t belief_row_quads(const struct belief_row *view)
{
    return (view->count + 3) / 4;
}

/* The entries of an array by class that go with one quad of a row. */
static inline quad belief_row_gather(const struct belief_row *view, const float *by_class,
                                     int32_t index)
{
    if (view->full)
        return ((const quad *)by_class)[index];
    const int32_t *which = view->which + 4 * (int64_t)index;
    return (quad){by_class[which[0]], by_class[which[1]], by_class[which[2]], by_class[which[3]]};
}

static inline size_t beliefs_bytes(const struct beliefs *beliefs)
{
    return (size_t)beliefs->run->vertices * (size_t)beliefs->width * sizeof(float);
}

#endif
