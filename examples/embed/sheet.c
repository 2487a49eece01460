/* A whole job, as `softmhv groups` does it: it reads a sheet of wishes, asks about each doubt,
 * prints the handout, and then parts two people in a second round that moves few.
 *
 *   sheet FILE GROUPS [KIND ARGUMENT]...     such as: sheet class.csv 4 spread sex */
#include <softmhv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct job {
    softmhv_context *context;
    softmhv_sheet *sheet;
    softmhv_request *request;
    softmhv_graph *graph;
    softmhv_colouring *groups;
    char skipped[1024], kept[1024]; /* the rows that have been answered, as lists */
};

/* Puts the first doubt to the user. Returns 0 if there is none, or it gets no answer. */
static int ask(struct job *job)
{
    const char *question = NULL;
    const char *parameter = NULL;
    const char *value = NULL;
    const char *meaning = NULL;
    int64_t line = 0;
    if (!softmhv_context_doubt(job->context, 0, NULL, &line, NULL, NULL, NULL, &question))
        return 0;
    fprintf(stderr, "line %lld: %s\n", (long long)line, question);
    for (int32_t i = 0; (meaning = softmhv_context_doubt_answer(job->context, 0, i, NULL, NULL));
         i++)
        fprintf(stderr, "  %c %s\n", 'a' + i, meaning);
    char typed[16];
    if (!fgets(typed, sizeof typed, stdin) ||
        !softmhv_context_doubt_answer(job->context, 0, typed[0] - 'a', &parameter, &value))
        return 0;
    if (strstr(parameter, "-rows")) {
        char *list = strcmp(parameter, "skip-rows") == 0 ? job->skipped : job->kept;
        snprintf(list + strlen(list), sizeof job->kept - strlen(list), "%s%s", *list ? "," : "",
                 value);
        value = list;
    }
    return softmhv_context_set_parameter(job->context, parameter, value) == SOFTMHV_OK;
}

static int add(struct job *job, const char *kind, const char *argument, const char *const *names,
               int64_t count)
{
    return softmhv_request_add(job->context, job->request, kind, argument, names, NULL, count) !=
           SOFTMHV_OK;
}

static int form_groups(struct job *job)
{
    softmhv_colouring_free(job->groups);
    softmhv_graph_free(job->graph);
    job->groups = NULL;
    job->graph = NULL;
    while (softmhv_request_apply(job->context, job->request, job->sheet, NULL, &job->graph,
                                 &job->groups))
        if (!ask(job))
            return 1;
    return softmhv_auto(job->context, job->graph, job->groups) != SOFTMHV_OK;
}

/* Everyone starts where they are, and the two whose names come first should be parted. */
static int ask_for_second_round(struct job *job)
{
    char names[2][SOFTMHV_NAME_SIZE];
    char group[SOFTMHV_NAME_SIZE];
    const int32_t people = softmhv_graph_vertices(job->graph);
    int32_t *group_of = calloc((size_t)people + 1, sizeof *group_of);
    int failed = !group_of || people < 2 ||
                 softmhv_colouring_get_colours(job->context, job->groups, group_of, people);
    for (int32_t person = people - 1; !failed && person >= 0; person--) {
        char *name = names[person % 2];
        failed =
            softmhv_graph_get_vertex_name(job->context, job->graph, person, name, sizeof *names) ||
            softmhv_colouring_get_colour_name(job->context, job->groups, group_of[person], group,
                                              sizeof group) ||
            add(job, "start", group, (const char *[]){name}, 1);
    }
    free(group_of);
    return failed || add(job, "avoid", NULL, (const char *[]){names[0], names[1]}, 2) ||
           add(job, "cost", "moves=0.3", NULL, 0);
}

int main(int count, char **arguments)
{
    if (count < 3 || count % 2 == 0) {
        fputs("usage: sheet FILE GROUPS [KIND ARGUMENT]...\n", stderr);
        return 2;
    }
    struct job job = {.context = softmhv_context_new(), .request = softmhv_request_new()};
    const char *report = NULL;
    int failed = softmhv_context_set_parameter(job.context, "colours", arguments[2]) != SOFTMHV_OK;
    while (!failed && softmhv_sheet_open(job.context, arguments[1], &job.sheet))
        failed = !ask(&job);
    for (int i = 3; !failed && i < count; i += 2)
        failed = add(&job, arguments[i], arguments[i + 1], NULL, 0);
    failed =
        failed || form_groups(&job) ||
        softmhv_write_handout(job.context, "-", job.graph, job.groups) ||
        ask_for_second_round(&job) || form_groups(&job) ||
        softmhv_request_report(job.context, job.request, "text", 1, job.graph, job.groups, &report);
    fprintf(stderr, "%s\n", failed ? softmhv_context_error(job.context) : report);
    softmhv_colouring_free(job.groups);
    softmhv_graph_free(job.graph);
    softmhv_request_free(job.request);
    softmhv_sheet_free(job.sheet);
    softmhv_context_free(job.context);
    return failed;
}
