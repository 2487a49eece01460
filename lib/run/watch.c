#include "run/watch.h"

#include "system/clock.h"

struct softmhv_progress {
    const char *algorithm;
    double seconds;
    int64_t iteration;
    int32_t happy;
};

void watch_start(struct watch *watch, softmhv_context *context)
{
    *watch = (struct watch){.context = context, .started = clock_seconds()};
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

bool watch_poll(struct watch *watch, bool on_calling_thread)
{
    softmhv_context *context = watch->context;
    if (watch_stopped(watch))
        return true;
    if (atomic_load(&context->interrupted))
        return stop(watch, SOFTMHV_STOP_CANCELLED);
    const bool reports = on_calling_thread && context->on_progress;
    if (!reports && context->time_limit == 0)
        return false;
    const double seconds = watch_seconds(watch);
    if (context->time_limit > 0 && seconds >= context->time_limit)
        return stop(watch, SOFTMHV_STOP_TIME_LIMIT);
    if (reports && seconds >= watch->next_report) {
        watch->next_report = seconds + context->progress_interval;
        const softmhv_progress progress = {watch->algorithm, seconds, watch->iteration,
                                           atomic_load(&watch->happy)};
        if (context->on_progress(&progress, context->progress_data) != 0)
            return stop(watch, SOFTMHV_STOP_CANCELLED);
    }
    return false;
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
