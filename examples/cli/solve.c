#include <stdlib.h>
#include <string.h>

#include "census.h"
#include "search.h"

/* Happiness is seldom what someone wants who gives labels and nothing else, or who gets one class.
 */
static void point_to_communities(const struct job *job)
{
    enum { FEWEST_FREE = 5, NEARLY_ALL_PERCENT = 90 };
    const char *const *value = job->options->value;
    const int32_t colours = softmhv_colouring_colours(job->colouring);
    struct class_count *classes = take_census(job);
    int64_t free_vertices = 0;
    int64_t largest = 0;
    for (int32_t i = 0; classes && i < colours; i++) {
        const int32_t gained = classes[i].size - classes[i].labels;
        free_vertices += gained;
        largest = gained > largest ? gained : largest;
    }
    free(classes);
    if (colours < 2 || value[OPTION_SIZES] || free_vertices < FEWEST_FREE)
        return;
    if (100 * largest >= NEARLY_ALL_PERCENT * free_vertices)
        say("note: %d of %d free vertices have one colour; --sizes 10%% limits the classes; for "
            "the real groups use 'softmhv "
            "communities', or --algorithm communities",
            (int)largest, (int)free_vertices);
    else if (value[OPTION_LABELS] && !value[OPTION_ALGORITHM] && !value[OPTION_RHO] &&
             job->need < 0 && softmhv_colouring_rules(job->colouring) == 0)
        say("note: solve makes the most vertices happy; for the real groups use 'softmhv "
            "communities', or --algorithm communities");
}

static bool solve(struct job *job)
{
    const char *pipeline = job->options->value[OPTION_ALGORITHM];
    struct search search = {.job = job, .pipeline = pipeline ? pipeline : "auto"};
    if (!search_run(&search))
        return false;
    struct report report = search_begin_report(&search);
    search_report_count(&search, &report);
    const bool fine = search_end_report(&search, &report);
    const char *last_stage = strrchr(search.pipeline, '+');
    if (fine && strcmp(last_stage ? last_stage + 1 : search.pipeline, "communities") != 0)
        point_to_communities(job);
    return fine;
}

static int run(const struct options *options)
{
    return job_run(options, solve);
}

static const struct accepted ACCEPTED[] = {
    {.option = OPTION_LABELS},
    {.option = OPTION_RHO},
    {.option = OPTION_COLOURS},
    {.option = OPTION_DIRECTED},
    RULE_OPTIONS,
    {.option = OPTION_ALGORITHM},
    {.option = OPTION_OUTPUT, .help = "write the colouring as CSV; - is standard output"},
    {.option = OPTION_COLOURING_FORMAT},
    {.option = OPTION_JSON},
    {.option = OPTION_TIME_LIMIT},
    {.option = OPTION_SEED},
    {.option = OPTION_START},
    {.option = OPTION_TRUTH},
    {.option = OPTION_TRACE},
    {.option = OPTION_CERTIFICATE},
    {.option = OPTION_THREADS},
    {.option = OPTION_MEMORY_LIMIT},
    {.option = OPTION_SET},
    {.option = OPTION_KERNEL},
    {.option = OPTION_ORDER},
    {.option = OPTION_FORMAT},
    INPUT_OPTIONS,
    {.option = OPTION_END},
};

const struct command SOLVE = {
    .name = "solve",
    .summary = "colour a graph so that the most vertices are happy, with a bound",
    .usage = " GRAPH [OPTION...]",
    .details =
        "Colours the free vertices of GRAPH so that the most are happy. That often merges real\n"
        "groups, unless --sizes limits the classes. To find the groups that the labels stand for,\n"
        "use 'softmhv communities'.\n"
        "GRAPH is an edge list, GML, GraphML, GEXF, Pajek, DIMACS, Matrix Market, METIS, an\n"
        "adjacency list or a matrix, perhaps gzipped; - is standard input.\n"
        "Ctrl-C ends the search, and the best colouring so far is reported and written.",
    .accepted = ACCEPTED,
    .least_operands = 1,
    .most_operands = 1,
    .run = run};
