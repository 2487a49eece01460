#include <math.h>
#include <stdlib.h>

#include "census.h"
#include "search.h"

static void report_communities(const struct job *job, struct report *report,
                               const struct class_count *classes)
{
    report_begin_list(report, "communities");
    for (int32_t i = 0; i < softmhv_colouring_colours(job->colouring) && classes[i].size > 0; i++) {
        const int32_t free_vertices = classes[i].size - classes[i].labels;
        const double mean = free_vertices > 0 ? classes[i].confidence / free_vertices : 1;
        char name[SOFTMHV_NAME_SIZE];
        softmhv_colouring_get_colour_name(job->context, job->colouring, classes[i].colour, name,
                                          sizeof name);
        report_begin_row(report);
        report_text(report, "colour", name);
        report_integer(report, "size", classes[i].size);
        report_integer(report, "labels", classes[i].labels);
        report_real(report, "mean_confidence", report->json ? mean : round(1000 * mean) / 1000);
        report_end_row(report);
    }
    report_end_list(report);
}

static bool communities(struct job *job)
{
    struct search search = {.job = job, .pipeline = "communities"};
    struct class_count *classes = search_run(&search) ? take_census(job) : NULL;
    if (!classes)
        return false;
    struct report report = search_begin_report(&search);
    if (report.json) {
        search_report_count(&search, &report);
    } else {
        report_integer(&report, "vertices", softmhv_graph_vertices(job->graph));
        report_integer(&report, "edges", softmhv_graph_edges(job->graph));
    }
    report_communities(job, &report, classes);
    free(classes);
    return search_end_report(&search, &report);
}

static int run(const struct options *options)
{
    return job_run(options, communities);
}

static const struct accepted ACCEPTED[] = {
    {.option = OPTION_LABELS},
    {.option = OPTION_OUTPUT, .help = "write each vertex's colour and confidence as CSV"},
    {.option = OPTION_PROBABILITIES},
    {.option = OPTION_JSON},
    {.option = OPTION_TRUTH},
    {.option = OPTION_RHO, .help = "only for counting the happy (default 0.5)"},
    {.option = OPTION_TIME_LIMIT},
    {.option = OPTION_SEED},
    {.option = OPTION_THREADS},
    {.option = OPTION_MEMORY_LIMIT},
    {.option = OPTION_SET},
    {.option = OPTION_KERNEL},
    {.option = OPTION_UNKNOWN, .help = "leave out labels that are on no edge, or add them"},
    {.option = OPTION_FORMAT},
    INPUT_OPTIONS,
    {.option = OPTION_END},
};

const struct command COMMUNITIES = {
    .name = "communities",
    .summary = "find the groups that a few labels stand for, and how sure that is",
    .usage = " GRAPH --labels FILE [OPTION...]",
    .details =
        "Gives each vertex of GRAPH its likeliest label, with the chance that this is right. It\n"
        "prints each community's size, labels and mean confidence, then the estimated accuracy\n"
        "and the vertices that no label can reach. It uses the weights of edges.\n"
        "Ctrl-C ends the work, and the best guess so far is reported and written.",
    .accepted = ACCEPTED,
    .least_operands = 1,
    .most_operands = 1,
    .run = run};
