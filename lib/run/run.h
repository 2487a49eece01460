/* What an algorithm works on: a private copy of the colouring, so that a failure changes nothing,
 * with neighbour counting, random numbers, memory and the clock. One thread uses a run. */
#ifndef SOFTMHV_RUN_RUN_H
#define SOFTMHV_RUN_RUN_H

#include "base/random.h"
#include "problem/problem.h"
#include "run/counter.h"
#include "run/watch.h"

enum { COUNT_UNKNOWN = -1 };

struct run {
    const softmhv_context *context;
    const struct problem *problem; /* of which the next five are copies, for inner loops */
    const softmhv_graph *graph;
    int32_t vertices;
    int32_t colours;
    const uint8_t *fixed;
    const int32_t *need;   /* the neighbours of its own colour that make each vertex happy */
    const int32_t *colour; /* changed only through run_set_colour and run_load */
    struct counter counter;
    int32_t happy;    /* COUNT_UNKNOWN after any change; see run_count_happy */
    int32_t bound;    /* COUNT_UNKNOWN until an algorithm proves one */
    bool falls_short; /* its rank is below what its count shows, for a rule that is broken or a cost
                       */
    softmhv_status refusal; /* why a step failed, if not for memory; the context has the message */
    struct findings findings; /* from run->lasting */
    bool random_order;
    struct random random;
    struct pool *pool;   /* freed when the current step returns */
    struct pool lasting; /* freed when the run ends */
    struct watch *watch;
    bool on_calling_thread;
    bool unstoppable; /* during a linear pass whose result is promised */
    int64_t work;     /* roughly, neighbours visited; the same with every kernel */
    int64_t next_poll;
    int64_t steps;
};

/* An algorithm. It may leave vertices uncoloured, and returns false only when memory ran out, or
 * with run->refusal set. */
typedef bool algorithm_step(struct run *run);

/* These two return false when memory runs out. Call run_close either way. */
bool run_open(struct run *run, struct watch *watch, const softmhv_graph *graph,
              const softmhv_colouring *colouring) INTERNAL(run_open);

/* A run for another thread, with a copy of the colours and random numbers of its own. It allocates
 * on the given budget. */
bool run_fork(struct run *run, struct run *parent, struct budget *budget) INTERNAL(run_fork);

void run_close(struct run *run) INTERNAL(run_close);

/* Calls a step with a pool of its own. */
bool run_step(struct run *run, algorithm_step *step) INTERNAL(run_step);

void run_load(struct run *run, const int32_t *colours) INTERNAL(run_load);

/* Gives all free vertices one colour, or none. */
void run_fill_free(struct run *run, int32_t colour) INTERNAL(run_fill_free);

/* Whether any free vertex has a colour. */
bool run_has_start(const struct run *run) INTERNAL(run_has_start);

int32_t run_count_happy(struct run *run) INTERNAL(run_count_happy);

/* With the random order, draws new ranks for colours that tie. They then stay put, which is what
 * makes repeated passes settle. */
void run_shuffle_ties(struct run *run) INTERNAL(run_shuffle_ties);

/* Shows a count in the progress reports. */
void run_note_happy(struct run *run, int32_t happy, enum technique source) INTERNAL(run_note_happy);

/* A bound that is no better than the last is ignored. */
void run_prove_bound(struct run *run, int32_t bound, enum technique argument)
    INTERNAL(run_prove_bound);

/* The bytes that are left for what can be done without: `usual`, or less under a memory limit.
 * Threads that run side by side have a budget each, so timing never changes this. */
int64_t run_room(const struct run *run, int64_t usual) INTERNAL(run_room);

bool run_poll(struct run *run) INTERNAL(run_poll);

/* A stop that comes meanwhile shows at the first check afterwards. */
static inline void run_set_unstoppable(struct run *run, bool unstoppable)
{
    run->unstoppable = unstoppable;
    run->next_poll = 0;
}

/* Call this once for each step of an algorithm, with the work that the step takes. */
static inline bool run_should_stop(struct run *run, int64_t work)
{
    run->steps++;
    run->work += work + 1;
    return run->work >= run->next_poll && run_poll(run);
}

static inline void run_set_colour(struct run *run, int32_t vertex, int32_t colour)
{
    counter_set(&run->counter, vertex, colour);
    run->happy = COUNT_UNKNOWN;
}

static inline struct vote run_plurality(struct run *run, int32_t vertex)
{
    return counter_plurality(&run->counter, vertex);
}

/* An array with an int32_t for each vertex, for the current step. */
static inline int32_t *run_vertex_array(struct run *run)
{
    return pool_array(run->pool, run->vertices, sizeof(int32_t));
}

#endif
