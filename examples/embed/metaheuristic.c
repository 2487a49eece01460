/* A metaheuristic of your own on the move evaluator: simulated annealing, started from lmc. */
#include <math.h>
#include <softmhv.h>
#include <stdio.h>
#include <stdlib.h>

enum { VERTICES = 1000, COLOURS = 5, STEPS = 1000000 };

static int32_t draw(int32_t bound)
{
    return (int32_t)(drand48() * bound);
}

/* Offers a random free vertex the colour of a random neighbour. The arguments are valid, so none
 * of these calls can fail. */
static void anneal(softmhv_context *context, const softmhv_graph *graph, const uint8_t *fixed,
                   softmhv_evaluator *evaluator)
{
    for (int step = 0; step < STEPS; step++) {
        const double temperature = 0.4 * (STEPS - step) / STEPS;
        const int32_t vertex = draw(VERTICES);
        const int32_t *neighbours = NULL;
        int32_t degree = 0;
        int32_t colour = 0;
        int32_t gain = 0;
        softmhv_graph_get_neighbours(context, graph, vertex, &neighbours, &degree);
        if (fixed[vertex] || degree == 0)
            continue;
        softmhv_evaluator_get_vertex(context, evaluator, neighbours[draw(degree)], &colour, NULL);
        softmhv_evaluator_get_gain(context, evaluator, vertex, colour, &gain);
        if (gain >= 0 || drand48() < exp(gain / temperature))
            softmhv_evaluator_move(context, evaluator, vertex, colour);
    }
}

int main(void)
{
    softmhv_context *context = softmhv_context_new();
    softmhv_graph *graph = NULL;
    softmhv_colouring *colouring = NULL;
    softmhv_evaluator *evaluator = NULL;
    uint8_t fixed[VERTICES];
    int failed = softmhv_generate(context, VERTICES, COLOURS, 0.03, 0.005, 20, 1, &graph,
                                  &colouring, NULL, 0) ||
                 softmhv_colouring_get_fixed(context, colouring, fixed, VERTICES) ||
                 softmhv_lmc(context, graph, colouring) ||
                 softmhv_evaluator_new(context, graph, colouring, &evaluator);
    if (!failed) {
        printf("lmc: %d happy\n", softmhv_evaluator_happy(evaluator));
        anneal(context, graph, fixed, evaluator);
        printf("annealed: %d happy\n", softmhv_evaluator_happy(evaluator));
        failed = softmhv_evaluator_store(context, evaluator, colouring) != SOFTMHV_OK;
    }
    if (failed)
        fprintf(stderr, "%s\n", softmhv_context_error(context));
    softmhv_evaluator_free(evaluator);
    softmhv_colouring_free(colouring);
    softmhv_graph_free(graph);
    softmhv_context_free(context);
    return failed;
}
