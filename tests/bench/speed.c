/* Times each algorithm with each kernel, beside igraph's label propagation with fixed labels. */
#include <math.h>
#include <string.h>
#ifdef HAVE_IGRAPH
#include <igraph.h>
#endif

#include "draw.h"

enum { GRAPHS = 60, MOST_ALGORITHMS = 64, REPEATS = 3 };

static const char *const KERNELS[] = {"arrays", "portable", "avx2", "avx512", "auto"};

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

#ifdef HAVE_IGRAPH
static double time_igraph(softmhv_context *context, struct instance instance)
{
    const int32_t n = softmhv_graph_vertices(instance.graph);
    int32_t *colours = calloc(n, sizeof *colours);
    must(context, softmhv_colouring_get_colours(context, instance.colouring, colours, n));
    igraph_t network;
    igraph_vector_int_t ends;
    igraph_vector_int_t initial;
    igraph_vector_int_t result;
    igraph_vector_bool_t fixed;
    igraph_vector_int_init(&ends, 0);
    igraph_vector_int_init(&initial, n);
    igraph_vector_int_init(&result, n);
    igraph_vector_bool_init(&fixed, n);
    for (int32_t v = 0; v < n; v++) {
        const int32_t *neighbours = NULL;
        int32_t degree = 0;
        softmhv_graph_get_neighbours(context, instance.graph, v, &neighbours, &degree);
        for (int32_t i = 0; i < degree && neighbours[i] < v; i++) {
            igraph_vector_int_push_back(&ends, v);
            igraph_vector_int_push_back(&ends, neighbours[i]);
        }
        VECTOR(initial)[v] = colours[v];
        VECTOR(fixed)[v] = colours[v] != SOFTMHV_UNCOLOURED;
    }
    igraph_create(&network, &ends, n, IGRAPH_UNDIRECTED);
    /* igraph 0.10.2 can crash on a component with no label, so each starts with one. */
    igraph_connected_components(&network, &result, NULL, NULL, IGRAPH_WEAK);
    memset(colours, 0, n * sizeof *colours);
    for (int32_t v = 0; v < n; v++)
        colours[VECTOR(result)[v]] |= VECTOR(fixed)[v];
    for (int32_t v = 0; v < n; v++)
        if (!colours[VECTOR(result)[v]])
            VECTOR(initial)[v] = 0;
    double best = INFINITY;
    for (int repeat = 0; repeat < REPEATS; repeat++) {
        const double started = seconds_now();
        igraph_community_label_propagation(&network, &result, IGRAPH_ALL, NULL, &initial, &fixed);
        best = fmin(best, seconds_now() - started);
    }
    igraph_destroy(&network);
    igraph_vector_int_destroy(&ends);
    igraph_vector_int_destroy(&initial);
    igraph_vector_int_destroy(&result);
    igraph_vector_bool_destroy(&fixed);
    free(colours);
    return best;
}
#endif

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
            for (int i = 0; i < MOST_ALGORITHMS && softmhv_algorithm_name(i); i++)
                seconds[i][kernel] += time_algorithm(context, softmhv_algorithm_name(i), instance);
        }
#ifdef HAVE_IGRAPH
        peer += time_igraph(context, instance);
#endif
        instance_free(instance);
    }
    printf("Mean ms on %d graphs, one thread; 0 is a kernel that this CPU lacks.\n\n"
           "| algorithm | arrays | portable | avx2 | avx512 | default | igraph / default |\n"
           "| --- | --- | --- | --- | --- | --- | --- |\n",
           GRAPHS);
    for (int i = 0; i < MOST_ALGORITHMS && softmhv_algorithm_name(i); i++) {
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
