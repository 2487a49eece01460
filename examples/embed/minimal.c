#include <softmhv.h>
#include <stdio.h>

int main(void)
{
    const int32_t ends[] = {0, 1, 1, 2, 2, 0, 2, 3, 3, 4, 4, 5, 5, 3}; /* two joined triangles */
    int32_t colours[] = {0, -1, -1, -1, -1, 1};                        /* -1 is free */
    softmhv_context *context = softmhv_context_new();
    softmhv_graph *graph = NULL;
    softmhv_colouring *colouring = NULL;
    const int failed = softmhv_graph_from_edges(context, 6, ends, 7, &graph) ||
                       softmhv_colouring_new(context, 6, 2, colours, &colouring) ||
                       softmhv_auto(context, graph, colouring) ||
                       softmhv_colouring_get_colours(context, colouring, colours, 6);
    if (failed)
        fprintf(stderr, "%s\n", softmhv_context_error(context));
    else
        printf("%d happy; vertex 3 has colour %d\n", softmhv_context_happy(context), colours[3]);
    softmhv_colouring_free(colouring);
    softmhv_graph_free(graph);
    softmhv_context_free(context);
    return failed;
}
