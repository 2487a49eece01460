/* Seats eight guests at two tables of four. Each gets someone that they named, each table has two
 * of the four children, and guests 0 and 1 sit apart. */
#include <softmhv.h>
#include <stdio.h>

enum { GUESTS = 8, TABLES = 2, WISHES = 12 };

int main(void)
{
    const int32_t wishes[2 * WISHES] = {0, 1, 0, 2, 1, 0, 1, 3, 2, 0, 2, 4,
                                        3, 5, 4, 6, 5, 7, 6, 2, 7, 1, 7, 6};
    const int32_t children[] = {4, 5, 6, 7};
    const int32_t rivals[] = {0, 1};
    int32_t needs[GUESTS];
    int32_t table[GUESTS];
    for (int guest = 0; guest < GUESTS; guest++) {
        needs[guest] = 1;
        table[guest] = SOFTMHV_UNCOLOURED;
    }
    softmhv_context *context = softmhv_context_new();
    softmhv_graph *graph = NULL;
    softmhv_colouring *seats = NULL;
    const int failed = softmhv_context_set_parameter(context, "directed", "yes") ||
                       softmhv_context_set_parameter(context, "tie-break", "edges") ||
                       softmhv_graph_from_edges(context, GUESTS, wishes, WISHES, &graph) ||
                       softmhv_colouring_new(context, GUESTS, TABLES, table, &seats) ||
                       softmhv_colouring_set_needs(context, seats, needs, GUESTS) ||
                       softmhv_colouring_add_sizes(context, seats, "even") ||
                       softmhv_colouring_add_quota(context, seats, "children", children, 4,
                                                   SOFTMHV_EACH_COLOUR, 2, 2) ||
                       softmhv_colouring_add_quota(context, seats, "rivals", rivals, 2,
                                                   SOFTMHV_EACH_COLOUR, 0, 1) ||
                       softmhv_auto(context, graph, seats) ||
                       softmhv_colouring_get_colours(context, seats, table, GUESTS);
    if (failed)
        fprintf(stderr, "%s\n", softmhv_context_error(context));
    for (int guest = 0; !failed && guest < GUESTS; guest++)
        printf("guest %d: table %d\n", guest, table[guest]);
    softmhv_colouring_free(seats);
    softmhv_graph_free(graph);
    softmhv_context_free(context);
    return failed;
}
