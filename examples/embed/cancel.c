/* Progress reports, a time limit, and cancelling from another thread. */
#include <pthread.h>
#include <softmhv.h>
#include <stdio.h>
#include <unistd.h>

static int32_t show(const softmhv_progress *progress, void *stream)
{
    fprintf(stream, "%.1f s: %s has %d happy\n", softmhv_progress_seconds(progress),
            softmhv_progress_algorithm(progress), softmhv_progress_happy(progress));
    return 0; /* anything else stops the run */
}

static void *cancel_in_a_second(void *context)
{
    sleep(1);
    softmhv_context_interrupt(context);
    return NULL;
}

static softmhv_status solve(softmhv_context *context, const softmhv_graph *graph,
                            softmhv_colouring *colouring, double time_limit)
{
    softmhv_context_set_time_limit(context, time_limit);
    const softmhv_status status = softmhv_auto(context, graph, colouring);
    if (status == SOFTMHV_OK)
        printf("%s with %d happy\n", softmhv_stop_reason_name(softmhv_context_stop_reason(context)),
               softmhv_context_happy(context));
    return status;
}

int main(void)
{
    softmhv_context *context = softmhv_context_new();
    softmhv_graph *graph = NULL;
    softmhv_colouring *colouring = NULL;
    int failed =
        softmhv_generate(context, 5000, 10, 0.01, 0.001, 50, 1, &graph, &colouring, NULL, 0) ||
        softmhv_context_set_rho(context, 0.8) ||
        softmhv_context_set_progress_callback(context, show, stdout, 0.2) ||
        solve(context, graph, colouring, 0.5);

    /* The second run goes on from the first one's colouring. */
    pthread_t thread;
    if (!failed && pthread_create(&thread, NULL, cancel_in_a_second, context) == 0) {
        failed = solve(context, graph, colouring, 3600) != SOFTMHV_OK;
        pthread_join(thread, NULL);
    }
    if (failed)
        fprintf(stderr, "%s\n", softmhv_context_error(context));
    softmhv_colouring_free(colouring);
    softmhv_graph_free(graph);
    softmhv_context_free(context);
    return failed;
}
