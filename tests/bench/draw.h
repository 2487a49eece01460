/* What the benchmarks share. */
#ifndef TESTS_BENCH_DRAW_H
#define TESTS_BENCH_DRAW_H

#include <softmhv.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof((array)[0])))

struct instance {
    softmhv_graph *graph;
    softmhv_colouring *colouring;
};

static inline void must(softmhv_context *context, softmhv_status status)
{
    if (status != SOFTMHV_OK) {
        fprintf(stderr, "%s\n", softmhv_context_error(context));
        exit(1);
    }
}

static inline double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static inline int32_t draw_between(int32_t least, int32_t most)
{
    return least + (int32_t)(drand48() * (most - least + 1));
}

/* From the paper's distribution. It sets the context's rho too. */
static inline struct instance draw_dense(softmhv_context *context, int32_t shuffle)
{
    struct instance instance = {0};
    const int32_t n = draw_between(200, 2999);
    const int32_t k = draw_between(2, 20);
    const int32_t pcc = draw_between(1, 10);
    const double p = 1 - drand48();
    const double q = p / 2 * (1 - drand48());
    must(context, softmhv_context_set_rho(context, 1 - drand48()));
    must(context, softmhv_generate(context, n, k, p, q, pcc, shuffle, &instance.graph,
                                   &instance.colouring, NULL, 0));
    return instance;
}

static inline void instance_free(struct instance instance)
{
    softmhv_graph_free(instance.graph);
    softmhv_colouring_free(instance.colouring);
}

/* Runs on a copy, and leaves the figures in the context. */
static inline void run_once(softmhv_context *context, const char *pipeline,
                            struct instance instance)
{
    softmhv_colouring *copy = NULL;
    must(context, softmhv_colouring_copy(context, instance.colouring, &copy));
    must(context, softmhv_run(context, pipeline, instance.graph, copy));
    softmhv_colouring_free(copy);
}

#endif
