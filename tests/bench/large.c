/* Large graphs: communities beside igraph, and how the cost grows with many colours. An argument
 * replaces the 2 million vertices of the first. */
#include <math.h>

#include "peer.h"

static double best_time(softmhv_context *context, const char *name, struct instance instance)
{
    double best = INFINITY;
    for (int repeat = 0; repeat < 3 && (repeat == 0 || best < 3); repeat++) {
        run_once(context, name, instance);
        best = fmin(best, softmhv_context_seconds(context));
    }
    return best;
}

/* Ten communities, a mean degree of 20 with 70% of it inside, and 1% fixed. */
static void beside_igraph(softmhv_context *context, int32_t n)
{
    struct instance instance = {0};
    must(context, softmhv_generate(context, n, 10, 140.0 / n, 60.0 / 9 / n, n / 1000, 1,
                                   &instance.graph, &instance.colouring, NULL, 0));
    printf("%d vertices: communities takes %.2f s\n", n,
           best_time(context, "communities", instance));
#ifdef HAVE_IGRAPH
    printf("igraph's label propagation takes %.2f s\n", time_igraph(context, instance, 1));
#endif
    instance_free(instance);
}

/* Communities of ten vertices, one of them fixed. The single pass of ls is there to compare. */
static void with_many_colours(softmhv_context *context)
{
    static const char *const NAMES[] = {"ngc", "lmc", "growth", "communities", "ls"};
    struct instance instances[2] = {{0}};
    for (int32_t i = 0, n = 100000; i < 2; i++, n *= 10)
        must(context, softmhv_generate(context, n, n / 10, 0.6, 4.0 / n, 1, 1, &instances[i].graph,
                                       &instances[i].colouring, NULL, 0));
    puts("\n| algorithm | 10,000 colours, s | 100,000 colours, s | times |\n| --- | --- | --- | "
         "--- |");
    for (int i = 0; i < COUNT(NAMES); i++) {
        const double less = best_time(context, NAMES[i], instances[0]);
        const double more = best_time(context, NAMES[i], instances[1]);
        printf("| `%s` | %.3f | %.2f | %.1f |\n", NAMES[i], less, more, more / less);
    }
    instance_free(instances[0]);
    instance_free(instances[1]);
}

int main(int count, char **arguments)
{
    softmhv_context *context = softmhv_context_new();
    must(context, softmhv_context_set_threads(context, 0));
    beside_igraph(context, count > 1 ? (int32_t)strtol(arguments[1], NULL, 10) : 2000000);
    with_many_colours(context);
    softmhv_context_free(context);
    return 0;
}
