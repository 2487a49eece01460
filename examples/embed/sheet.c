/* Forms groups from a sheet of wishes as `softmhv groups` does, and prints the handout.
 *
 *   sheet FILE GROUPS [KIND ARGUMENT]...     such as: sheet class.csv 4 spread sex */
#include <softmhv.h>
#include <stdio.h>
#include <stdlib.h>

/* Without needs, a person would be happy with half of their wishes. */
static int need_one_friend(softmhv_context *context, softmhv_colouring *groups)
{
    const int32_t people = softmhv_colouring_vertices(groups);
    int32_t *needs = malloc((size_t)people * sizeof *needs);
    for (int32_t person = 0; needs && person < people; person++)
        needs[person] = 1;
    const int failed = softmhv_colouring_set_needs(context, groups, needs, people) != SOFTMHV_OK;
    free(needs);
    return failed;
}

int main(int count, char **arguments)
{
    if (count < 3 || count % 2 == 0) {
        fputs("usage: sheet FILE GROUPS [KIND ARGUMENT]...\n", stderr);
        return 2;
    }
    softmhv_context *context = softmhv_context_new();
    softmhv_graph *graph = NULL;
    softmhv_colouring *groups = NULL;
    int failed = softmhv_context_set_parameter(context, "colours", arguments[2]) ||
                 softmhv_context_set_parameter(context, "tie-break", "edges") ||
                 softmhv_read_wishes(context, arguments[1], NULL, NULL, &graph, &groups) ||
                 softmhv_add_rules(context, "sizes", "even", NULL, 0, graph, groups) ||
                 need_one_friend(context, groups);
    for (int i = 3; !failed && i < count; i += 2)
        failed = softmhv_add_rules(context, arguments[i], arguments[i + 1], NULL, 0, graph,
                                   groups) != SOFTMHV_OK;
    failed = failed || softmhv_auto(context, graph, groups) ||
             softmhv_write_handout(context, "-", graph, groups);
    if (failed)
        fprintf(stderr, "%s\n", softmhv_context_error(context));
    softmhv_colouring_free(groups);
    softmhv_graph_free(graph);
    softmhv_context_free(context);
    return failed;
}
