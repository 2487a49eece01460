/* The clock, interrupts and progress reports of one run, shared by its threads. */
#ifndef SOFTMHV_RUN_WATCH_H
#define SOFTMHV_RUN_WATCH_H

#include "problem/rank.h"

struct watch {
    softmhv_context *context;
    double started;
    double time_limit;
    double next_report;
    const char *algorithm;
    int64_t iteration;       /* of the calling thread */
    _Atomic int64_t record;  /* the best count so far, above the technique that found it */
    int32_t bound;           /* -1 until there is one; only the calling thread proves any */
    enum technique argument; /* that proved it */
    struct account accounts[TECHNIQUE_COUNT]; /* only the calling thread keeps these */
    int32_t told_happy, told_bound;           /* the best that the improvement callback has had */
    atomic_int stop_reason;                   /* SOFTMHV_STOP_FINISHED while the run may go on */

    /* With the parameter "progress-colours": the best that the calling thread has had. */
    const struct problem *problem;
    int32_t *shown;
    struct rank shown_rank;
    enum technique shown_source;
    bool is_shown_new;
};

void watch_start(struct watch *watch, softmhv_context *context) INTERNAL(watch_start);

/* The same for "read" or "write", which have no time limit. False if the caller has not asked. */
bool watch_start_on_files(struct watch *watch, softmhv_context *context, const char *name)
    INTERNAL(watch_start_on_files);

double watch_seconds(const struct watch *watch) INTERNAL(watch_seconds);

/* Returns whether the run must stop. Only the calling thread reports progress. */
bool watch_poll(struct watch *watch, bool on_calling_thread) INTERNAL(watch_poll);

/* On the calling thread, tells the caller of a better count or bound, if there is one. */
void watch_announce(struct watch *watch) INTERNAL(watch_announce);

/* For when too little of the time limit is left to be of use. */
static inline void watch_time_out(struct watch *watch)
{
    watch->time_limit = 1e-9;
}

static inline bool watch_stopped(struct watch *watch)
{
    return atomic_load(&watch->stop_reason) != SOFTMHV_STOP_FINISHED;
}

/* For reading or writing that was stopped. It uses up the interrupt. */
static inline softmhv_status watch_fail_cancelled(struct watch *watch)
{
    atomic_store(&watch->context->interrupted, false);
    return context_fail(watch->context, SOFTMHV_ERROR_CANCELLED, "cancelled");
}

/* Raises the count that progress reports show, from any thread. */
void watch_note_happy(struct watch *watch, int32_t happy, enum technique source)
    INTERNAL(watch_note_happy);

/* On the calling thread, keeps a colouring for callbacks, if they want it and it is better. */
void watch_show(struct watch *watch, const int32_t *colours, struct rank rank,
                enum technique source) INTERNAL(watch_show);

/* Begins a stage of a pipeline, which starts from a count. */
void watch_begin_stage(struct watch *watch, const char *algorithm, int32_t happy)
    INTERNAL(watch_begin_stage);

/* The state of the run, as callbacks see it. */
softmhv_progress watch_progress(struct watch *watch) INTERNAL(watch_progress);

#endif
