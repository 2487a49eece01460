/* Gives every pipeline the same time on one thread. One that ends early starts again, with a new
 * seed and a random order, and its best result counts. */
#include "draw.h"

enum { GRAPHS = 40 };

static const double SECONDS = 0.25;

static const char *const PIPELINES[] = {
    "auto",   "communities+els", "greedy", "ngc",     "growth+rls",
    "lmc+ls", "lmc+els",         "rls",    "memetic", "ce-ls"};

struct score {
    double alpha;
    int best; /* the graphs on which no other pipeline did better */
};

/* A mean degree of 4 to 20, 50% to 90% of it inside communities, and 1% to 10% fixed. */
static struct instance draw_sparse(softmhv_context *context, double rho)
{
    struct instance instance = {0};
    const int32_t n = draw_between(1000, 10000);
    const int32_t k = draw_between(2, 20);
    const int32_t pcc = 1 + n / k * draw_between(1, 10) / 100;
    const double degree = draw_between(4, 20);
    const double inside = 0.5 + 0.4 * drand48();
    must(context, softmhv_context_set_rho(context, rho));
    must(context, softmhv_generate(context, n, k, degree * inside * k / n,
                                   degree * (1 - inside) * k / (k - 1) / n, pcc, 1, &instance.graph,
                                   &instance.colouring, NULL, 0));
    return instance;
}

static int32_t best_in_time(softmhv_context *context, const char *pipeline,
                            struct instance instance)
{
    const double end = seconds_now() + SECONDS;
    int32_t best = 0;
    double left = SECONDS;
    for (uint64_t seed = 0; left > 0 && best < softmhv_graph_vertices(instance.graph); seed++) {
        must(context, softmhv_context_set_seed(context, seed));
        must(context, softmhv_context_set_time_limit(context, left));
        run_once(context, pipeline, instance);
        best = softmhv_context_happy(context) > best ? softmhv_context_happy(context) : best;
        left = end - seconds_now();
    }
    return best;
}

static void compete(softmhv_context *context, struct instance instance, struct score *scores)
{
    int32_t happy[COUNT(PIPELINES)];
    int32_t most = 0;
    for (int i = 0; i < COUNT(PIPELINES); i++) {
        happy[i] = best_in_time(context, PIPELINES[i], instance);
        most = happy[i] > most ? happy[i] : most;
    }
    for (int i = 0; i < COUNT(PIPELINES); i++) {
        scores[i].alpha += (double)happy[i] / softmhv_graph_vertices(instance.graph) / GRAPHS;
        scores[i].best += happy[i] == most;
    }
    instance_free(instance);
}

int main(void)
{
    static struct score scores[3][COUNT(PIPELINES)];
    softmhv_context *context = softmhv_context_new();
    must(context, softmhv_context_set_parameter(context, "order", "random"));
    srand48(2);
    for (int number = 0; number < GRAPHS; number++)
        for (int family = 0; family < COUNT(scores); family++) {
            must(context, softmhv_context_set_seed(context, number));
            compete(context,
                    family == 0 ? draw_dense(context, 1)
                                : draw_sparse(context, family == 1 ? 0.3 + 0.6 * drand48() : 1),
                    scores[family]);
        }
    printf("Mean alpha in %g s (and on how many of %d graphs it is the best).\n\n"
           "| pipeline | the paper's graphs | sparse, rho 0.3 to 0.9 | sparse, rho 1 |\n"
           "| --- | --- | --- | --- |\n",
           SECONDS, GRAPHS);
    for (int i = 0; i < COUNT(PIPELINES); i++) {
        printf("| `%s` |", PIPELINES[i]);
        for (int family = 0; family < COUNT(scores); family++)
            printf(" %.4f (%d) |", scores[family][i].alpha, scores[family][i].best);
        putchar('\n');
    }
    softmhv_context_free(context);
    return 0;
}
