#include "run/watch.h"

#include "system/clock.h"

struct softmhv_progress {
    const char *algorithm;
    double seconds;
    int64_t iteration;
    int32_t happy, bound;
};

void watch_start(struct watch *watch, softmhv_context *context)
{
    *watch = (struct watch){.context = context,
                            .started = clock_seconds(),
                            .time_limit = context->time_limit,
                            .bound = -1,
                            .told_bound = -1};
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

static void report(struct watch *watch, softmhv_progress_callback callback, void *data,
                   int32_t happy)
{
    const softmhv_progress progress = {watch->algorithm, watch_seconds(watch), watch->iteration,
                                       happy, watch->bound};
    if (callback(&progress, data) != 0)
        stop(watch, SOFTMHV_STOP_CANCELLED);
}

void watch_announce(struct watch *watch)
{
    const softmhv_context *context = watch->context;
    const int32_t happy = max32(atomic_load(&watch->happy), watch->told_happy);
    if (!context->on_improvement ||
        (happy == watch->told_happy && watch->bound == watch->told_bound))
        return;
    watch->told_happy = happy;
    watch->told_bound = watch->bound;
    report(watch, context->on_improvement, context->improvement_data, happy);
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
        report(watch, context->on_progress, context->progress_data, atomic_load(&watch->happy));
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
