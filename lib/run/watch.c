#include "run/watch.h"

#include "system/clock.h"

enum { SOURCE_BITS = 8 };

void watch_start(struct watch *watch, softmhv_context *context)
{
    *watch = (struct watch){.context = context,
                            .started = clock_seconds(),
                            .time_limit = context->time_limit,
                            .bound = -1,
                            .told_bound = -1,
                            .shown_rank = NO_RANK};
}

bool watch_start_on_files(struct watch *watch, softmhv_context *context, const char *name)
{
    watch_start(watch, context);
    watch->time_limit = 0;
    watch->algorithm = name;
    return context_choice(context, PARAMETER_WATCH_FILES) == SWITCH_YES;
}

double watch_seconds(const struct watch *watch)
{
    return clock_seconds() - watch->started;
}

static bool stop(struct watch *watch, softmhv_stop_reason reason)
{
    int running = SOFTMHV_STOP_FINISHED;
    atomic_compare_exchange_strong(&watch->stop_reason, &running, (int)reason);
    return true;
}

void watch_note_happy(struct watch *watch, int32_t happy, enum technique source)
{
    int64_t shown = atomic_load(&watch->record);
    while (shown >> SOURCE_BITS < happy &&
           !atomic_compare_exchange_weak(&watch->record, &shown,
                                         (int64_t)happy << SOURCE_BITS | source))
        continue;
}

void watch_show(struct watch *watch, const int32_t *colours, struct rank rank,
                enum technique source)
{
    if (!watch->shown || !rank_beats(rank, watch->shown_rank))
        return;
    copy_int32(watch->shown, colours, watch->problem->vertices);
    watch->shown_rank = rank;
    watch->shown_source = source;
    watch->is_shown_new = true;
}

void watch_begin_stage(struct watch *watch, const char *algorithm, int32_t happy)
{
    watch->algorithm = algorithm;
    atomic_store(&watch->record, (int64_t)happy << SOURCE_BITS | BY_ALGORITHM);
}

softmhv_progress watch_progress(struct watch *watch)
{
    const int64_t record = atomic_load(&watch->record);
    const char *source = technique_name((enum technique)(record % (1 << SOURCE_BITS)));
    return (softmhv_progress){watch->algorithm,
                              source ? source : watch->algorithm,
                              watch_seconds(watch),
                              watch->iteration,
                              (int32_t)(record >> SOURCE_BITS),
                              watch->bound,
                              watch->accounts,
                              watch};
}

static void report(struct watch *watch, softmhv_progress_callback callback, void *data,
                   softmhv_progress progress)
{
    if (callback(&progress, data) != 0)
        stop(watch, SOFTMHV_STOP_CANCELLED);
}

/* A better count and a better bound have different sources, so each gets a report of its own. */
void watch_announce(struct watch *watch)
{
    const softmhv_context *context = watch->context;
    if (!context->on_improvement)
        return;
    const bool has_colours = watch->shown_rank.excess < NO_RANK.excess;
    if (has_colours ? watch->is_shown_new
                    : atomic_load(&watch->record) >> SOURCE_BITS > watch->told_happy) {
        softmhv_progress progress = watch_progress(watch);
        progress.happy = has_colours ? watch->shown_rank.happy : progress.happy;
        progress.source = has_colours ? technique_name(watch->shown_source) : progress.source;
        watch->is_shown_new = false;
        progress.bound = watch->told_bound;
        watch->told_happy = progress.happy;
        report(watch, context->on_improvement, context->improvement_data, progress);
    }
    if (watch->bound != watch->told_bound) {
        softmhv_progress progress = watch_progress(watch);
        progress.happy = watch->told_happy;
        progress.source = technique_name(watch->argument);
        watch->told_bound = watch->bound;
        report(watch, context->on_improvement, context->improvement_data, progress);
    }
}

bool watch_poll(struct watch *watch, bool on_calling_thread)
{
    softmhv_context *context = watch->context;
    if (on_calling_thread)
        watch_announce(watch);
    if (watch_stopped(watch))
        return true;
    if (atomic_load(&context->interrupted))
        return stop(watch, SOFTMHV_STOP_CANCELLED);
    const bool reports = on_calling_thread && context->on_progress;
    if (!reports && watch->time_limit == 0)
        return false;
    const double seconds = watch_seconds(watch);
    if (watch->time_limit > 0 && seconds >= watch->time_limit)
        return stop(watch, SOFTMHV_STOP_TIME_LIMIT);
    if (reports && seconds >= watch->next_report) {
        watch->next_report = seconds + context->progress_interval;
        report(watch, context->on_progress, context->progress_data, watch_progress(watch));
    }
    return watch_stopped(watch);
}

const char *softmhv_progress_algorithm(const softmhv_progress *progress)
{
    return progress ? progress->algorithm : NULL;
}

double softmhv_progress_seconds(const softmhv_progress *progress)
{
    return progress ? progress->seconds : 0;
}

int64_t softmhv_progress_iteration(const softmhv_progress *progress)
{
    return progress ? progress->iteration : 0;
}

int32_t softmhv_progress_happy(const softmhv_progress *progress)
{
    return progress ? progress->happy : 0;
}

int32_t softmhv_progress_upper_bound(const softmhv_progress *progress)
{
    return progress ? progress->bound : -1;
}

const char *softmhv_progress_source(const softmhv_progress *progress)
{
    return progress ? progress->source : NULL;
}

const char *softmhv_progress_tactic(const softmhv_progress *progress, int32_t index, int64_t *work,
                                    int64_t *gain)
{
    if (!progress || index < 0 || index >= TECHNIQUE_COUNT - BY_START)
        return NULL;
    if (work)
        *work = progress->accounts[BY_START + index].work;
    if (gain)
        *gain = progress->accounts[BY_START + index].gain;
    return technique_name(BY_START + index);
}

int32_t softmhv_progress_get_best(const softmhv_progress *progress, int32_t *colours,
                                  int64_t length, int64_t *excess, double *score, double *tie_break)
{
    const struct watch *watch = progress ? progress->watch : NULL;
    if (!watch || watch->shown_rank.excess == NO_RANK.excess ||
        (colours && length != watch->problem->vertices))
        return 0;
    copy_int32(colours, watch->shown, colours ? length : 0);
    rank_export(watch->problem, watch->shown_rank, excess, score, tie_break);
    return 1;
}
