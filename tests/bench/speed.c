/* Times each algorithm with each kernel, beside igraph's label propagation with fixed labels. */
#include <math.h>
#include <string.h>

#include "draw.h"
#include "peer.h"

enum { GRAPHS = 60, MOST_ALGORITHMS = 64, REPEATS = 3 };

static const char *const KERNELS[] = {"arrays", "portable", "avx2", "avx512", "auto"};

/* The list ends with exact, which may not end. */
static int is_timed(int index)
{
    return index < MOST_ALGORITHMS && strcmp(softmhv_algorithm_name(index), "exact") != 0;
}

/* The best of a few runs; one is enough for what is slow. */
static double time_algorithm(softmhv_context *context, const char *name, struct instance instance)
{
    double best = INFINITY;
    for (int repeat = 0; repeat < REPEATS && (repeat == 0 || best < 0.05); repeat++) {
        const double started = seconds_now();
        run_once(context, name, instance);
        best = fmin(best, seconds_now() - started);
    }
    return best;
}

int main(void)
{
    static double seconds[MOST_ALGORITHMS][COUNT(KERNELS)];
    double peer = 0;
    softmhv_context *context = softmhv_context_new();
    srand48(1);
    for (int number = 0; number < GRAPHS; number++) {
        must(context, softmhv_context_set_seed(context, number));
        must(context, softmhv_context_set_parameter(context, "kernel", "auto"));
        const struct instance instance = draw_dense(context, 0);
        for (int kernel = 0; kernel < COUNT(KERNELS); kernel++) {
            if (softmhv_context_set_parameter(context, "kernel", KERNELS[kernel]) != SOFTMHV_OK)
                continue;
            for (int i = 0; is_timed(i); i++)
                seconds[i][kernel] += time_algorithm(context, softmhv_algorithm_name(i), instance);
        }
#ifdef HAVE_IGRAPH
        peer += time_igraph(context, instance, REPEATS);
#endif
        instance_free(instance);
    }
    printf("Mean ms on %d graphs, one thread; 0 is a kernel that this CPU lacks.\n\n"
           "| algorithm | arrays | portable | avx2 | avx512 | default | igraph / default |\n"
           "| --- | --- | --- | --- | --- | --- | --- |\n",
           GRAPHS);
    for (int i = 0; is_timed(i); i++) {
        printf("| `%s` |", softmhv_algorithm_name(i));
        for (int kernel = 0; kernel < COUNT(KERNELS); kernel++)
            printf(" %.3g |", 1000 * seconds[i][kernel] / GRAPHS);
        printf(peer > 0 ? " %.3g |\n" : " |\n", peer / seconds[i][COUNT(KERNELS) - 1]);
    }
    if (peer > 0)
        printf("| igraph | | | | | %.3g | 1 |\n", 1000 * peer / GRAPHS);
    softmhv_context_free(context);
    return 0;
}
