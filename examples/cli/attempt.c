#include "attempt.h"

#include "external.h"

static int32_t note_record(const softmhv_progress *progress, void *data)
{
    struct attempt *attempt = data;
    if (softmhv_progress_happy(progress) > attempt->happy) {
        attempt->happy = softmhv_progress_happy(progress);
        attempt->seconds_to_best = softmhv_progress_seconds(progress);
    }
    return 0;
}

static bool run_own(struct job *job, const char *pipeline, double limit, struct attempt *attempt)
{
    softmhv_context *context = job->context;
    softmhv_context_set_seed(context, attempt->seed);
    softmhv_context_set_time_limit(context, limit);
    softmhv_context_set_improvement_callback(context, note_record, attempt);
    const bool ran =
        job_check(job, softmhv_run(context, pipeline, job->graph, attempt->colouring)) &&
        softmhv_context_stop_reason(context) != SOFTMHV_STOP_CANCELLED;
    softmhv_context_set_improvement_callback(context, NULL, NULL);
    attempt->seconds = softmhv_context_seconds(context);
    /* A pipeline may end below its record, and then its result is only reached at its end. */
    if (attempt->happy != softmhv_context_happy(context))
        attempt->seconds_to_best = attempt->seconds;
    attempt->happy = softmhv_context_happy(context);
    attempt->bound = softmhv_context_upper_bound(context);
    attempt->stop_reason = softmhv_stop_reason_name(softmhv_context_stop_reason(context));
    return ran;
}

static bool run_once(struct job *job, const char *pipeline, uint64_t seed, double limit,
                     struct attempt *attempt)
{
    const char *command = external_find(job->options, pipeline);
    const char *fault = NULL;
    *attempt = (struct attempt){.bound = -1, .seed = seed};
    if (!job_check(job, softmhv_colouring_copy(job->context, job->colouring, &attempt->colouring)))
        return false;
    if (!command)
        return run_own(job, pipeline, limit, attempt);
    if (!external_run(job, command, seed, limit, attempt->colouring, &fault, &attempt->seconds))
        return false;
    attempt->seconds_to_best = attempt->seconds;
    attempt->stop_reason = fault ? fault : softmhv_stop_reason_name(SOFTMHV_STOP_FINISHED);
    if (fault) {
        softmhv_colouring_free(attempt->colouring);
        attempt->colouring = NULL;
    }
    return fault || job_check(job, softmhv_count_happy(job->context, job->graph, attempt->colouring,
                                                       &attempt->happy, NULL));
}

static bool is_unbeatable(const struct job *job, const struct attempt *attempt)
{
    return attempt->happy == attempt->bound || attempt->happy == softmhv_graph_vertices(job->graph);
}

/* Keeps the better colouring and the lower bound, and frees the other colouring. */
static void keep_better(struct attempt *best, struct attempt next, double began)
{
    const int32_t bound =
        best->bound < 0 || (next.bound >= 0 && next.bound < best->bound) ? next.bound : best->bound;
    if (next.colouring && next.happy > best->happy) {
        softmhv_colouring_free(best->colouring);
        *best = next;
        best->seconds_to_best += began;
    } else {
        softmhv_colouring_free(next.colouring);
    }
    best->bound = bound;
}

bool attempt_run(struct job *job, const struct plan *plan, const char *pipeline, uint64_t seed,
                 struct attempt *attempt)
{
    if (plan->equal_time <= 0)
        return run_once(job, pipeline, seed, job->time_limit, attempt);
    /* A program's own time cannot be seen while it runs, so it is timed by the clock. */
    const bool is_external = external_find(job->options, pipeline) != NULL;
    const double started = thread_seconds();
    bool fine = run_once(job, pipeline, seed, plan->equal_time, attempt);
    double used = is_external ? attempt->seconds : thread_seconds() - started;
    while (fine && attempt->colouring && used < plan->equal_time && !is_unbeatable(job, attempt)) {
        struct attempt next;
        fine = run_once(job, pipeline, ++seed, plan->equal_time - used, &next);
        keep_better(attempt, next, used);
        used = is_external ? used + next.seconds : thread_seconds() - started;
    }
    attempt->seconds = used;
    if (attempt->colouring)
        attempt->stop_reason = softmhv_stop_reason_name(
            is_unbeatable(job, attempt) ? SOFTMHV_STOP_OPTIMAL : SOFTMHV_STOP_TIME_LIMIT);
    return fine;
}
