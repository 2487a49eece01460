#include <stdlib.h>

#include "job.h"

enum { RHO_STEPS = 10 };

static void report_happy(struct job *job, struct report *report)
{
    int32_t happy = 0;
    double alpha = 0;
    softmhv_count_happy(job->context, job->graph, job->colouring, &happy, &alpha);
    report_integer(report, "happy", happy);
    report_real(report, "alpha", alpha);
}

static void report_classes(const struct job *job, struct report *report, const int32_t *sizes)
{
    const int32_t colours = softmhv_colouring_colours(job->colouring);
    int32_t uncoloured = softmhv_graph_vertices(job->graph);
    for (int32_t colour = 0; colour < colours; colour++)
        uncoloured -= sizes[colour];
    report_integer(report, "uncoloured", uncoloured);
    report_begin_list(report, "classes");
    for (int32_t colour = 0; colour < colours; colour++) {
        char name[SOFTMHV_NAME_SIZE];
        softmhv_colouring_get_colour_name(job->context, job->colouring, colour, name, sizeof name);
        report_begin_row(report);
        report_text(report, "colour", name);
        report_integer(report, "size", sizes[colour]);
        report_end_row(report);
    }
    report_end_list(report);
}

static void report_across_rho(struct job *job, struct report *report)
{
    report_begin_list(report, "across_rho");
    for (int step = 0; step <= RHO_STEPS; step++) {
        softmhv_context_set_rho_fraction(job->context, step, RHO_STEPS);
        report_begin_row(report);
        report_real(report, "rho", softmhv_context_rho(job->context));
        report_happy(job, report);
        report_end_row(report);
    }
    report_end_list(report);
}

static bool report_graph(struct job *job, struct report *report, const int32_t *sizes)
{
    int32_t k = 0;
    double p = 0;
    double q = 0;
    double mu = 0;
    double xi_tilde = 0;
    if (!softmhv_graph_is_directed(job->graph) &&
        !job_check(job,
                   softmhv_estimate_model(job->context, job->graph, job->colouring, &k, &p, &q)))
        return false;
    job_report_instance(job, report);
    report_happy(job, report);
    job_report_accuracy(job, report);
    if (softmhv_thresholds(job->context, k, p, q, &mu, &xi_tilde, NULL) == SOFTMHV_OK) {
        report_real(report, "p", p);
        report_real(report, "q", q);
        report_real(report, "mu", mu);
        report_real(report, "xi_tilde", xi_tilde);
    }
    report_classes(job, report, sizes);
    int32_t happy = 0;
    softmhv_count_happy(job->context, job->graph, job->colouring, &happy, NULL);
    job_report_score(job, report, happy, -1);
    if (job->need < 0)
        report_across_rho(job, report);
    return true;
}

static bool evaluate(struct job *job)
{
    if (!job_load(job) || !job_settle_rho(job))
        return false;
    const int32_t colours = softmhv_colouring_colours(job->colouring);
    int32_t *sizes = job_allocate(colours, sizeof *sizes);
    if (!sizes)
        return false;
    struct report report = report_begin(stdout, job->options->value[OPTION_JSON]);
    softmhv_colouring_get_class_sizes(job->context, job->colouring, sizes, colours);
    const bool fine =
        ((options_read_sheet(job->options) && !report.json) || report_graph(job, &report, sizes)) &&
        job_report_request(job, &report);
    report_end(&report);
    free(sizes);
    return fine;
}

static int run(const struct options *options)
{
    return job_run(options, evaluate);
}

static const struct accepted ACCEPTED[] = {
    {.option = OPTION_COLOURING},
    {.option = OPTION_LABELS},
    {.option = OPTION_RHO},
    {.option = OPTION_TRUTH},
    {.option = OPTION_JSON},
    {.option = OPTION_THREADS},
    {.option = OPTION_MEMORY_LIMIT},
    {.option = OPTION_FORMAT},
    {.option = OPTION_COLOURS},
    {.option = OPTION_DIRECTED},
    {.option = OPTION_GROUPS},
    {.option = OPTION_START, .help = "an earlier colouring, to count who has moved"},
    SHEET_OPTIONS,
    RULE_OPTIONS,
    INPUT_OPTIONS,
    {.option = OPTION_END},
};

const struct command EVALUATE = {
    .name = "evaluate",
    .summary = "score a colouring: happy vertices across rho, class sizes, accuracy",
    .usage = " GRAPH [--colouring FILE] [OPTION...]",
    .details =
        "Scores a colouring of GRAPH, or without --colouring its labels alone. It shows the\n"
        "happy vertices across rho, the class sizes, the block model that fits them, and each\n"
        "rule that is broken. With --groups it speaks of people, their groups and their wishes.",
    .accepted = ACCEPTED,
    .least_operands = 1,
    .most_operands = 1,
    .run = run};
