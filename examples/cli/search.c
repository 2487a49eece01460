#include "search.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "outputs.h"
#include "progress.h"
#include "signals.h"
#include "trace.h"

static const struct output OUTPUTS[] = {{"csv", OPTION_OUTPUT, false},
                                        {"csv", OPTION_PROBABILITIES, false},
                                        {"csv", OPTION_HANDOUT, false},
                                        {"json", OPTION_CERTIFICATE, false},
                                        {"csv", OPTION_TRACE, true}};
enum { OUTPUT_COUNT = sizeof OUTPUTS / sizeof *OUTPUTS };

/* The time limit covers the choice of rho too. */
static bool run_pipeline(const struct search *search, struct trace *trace)
{
    struct job *job = search->job;
    const double started = seconds_now();
    if (!job_settle_rho(job))
        return false;
    if (job->time_limit > 0)
        softmhv_context_set_time_limit(job->context,
                                       fmax(job->time_limit - (seconds_now() - started), 1e-9));
    int32_t given = 0;
    if (job->options->value[OPTION_START])
        softmhv_count_happy(job->context, job->graph, job->colouring, &given, NULL);
    trace_follow(trace, job->context);
    if (!job_check(job, softmhv_run(job->context, search->pipeline, job->graph, job->colouring)))
        return false;
    if (softmhv_context_happy(job->context) < given && softmhv_colouring_rules(job->colouring) == 0)
        say("note: --start had %d happy, but %s begins afresh; auto improves on a start", given,
            search->pipeline);
    return true;
}

/* A trial in memory finds a wrong column before the search, and not after it. */
static bool check_handout(struct job *job)
{
    const char *path = job->options->value[OPTION_HANDOUT];
    if (!job->options->value[OPTION_HANDOUT_COLUMNS])
        return true;
    const bool fine =
        job_check(job, softmhv_context_set_file(job->context, path, "", 0)) &&
        job_check(job, softmhv_write_handout(job->context, path, job->graph, job->colouring));
    softmhv_context_set_file(job->context, path, NULL, 0);
    return fine;
}

static bool ask_for_certificate(const struct search *search)
{
    const char *plus = strrchr(search->pipeline, '+');
    const char *last = plus ? plus + 1 : search->pipeline;
    softmhv_context_set_parameter(search->job->context, "certificate", "yes");
    return strcmp(last, "auto") == 0 || strcmp(last, "exact") == 0 ||
           complain("--certificate needs auto or exact, since %s proves no bound", last);
}

bool search_run(struct search *search)
{
    struct job *job = search->job;
    const char *const *value = job->options->value;
    const char *format = value[OPTION_COLOURING_FORMAT] ? value[OPTION_COLOURING_FORMAT] : "csv";
    const bool is_partition = strcmp(format, "partition") == 0;
    if (!job_check_usage(
            job, is_partition || strcmp(format, "csv") == 0 ||
                     complain("--output-format is '%s', but must be csv or partition", format)) ||
        !job_check_usage(job, !is_partition || value[OPTION_OUTPUT] ||
                                  complain("--output-format needs --output FILE")))
        return false;
    if (!job_check_usage(job, check_pipeline(search->pipeline)) ||
        !check_outputs(job, OUTPUTS, OUTPUT_COUNT))
        return false;
    if (value[OPTION_CERTIFICATE] && !job_check_usage(job, ask_for_certificate(search)))
        return false;
    if (value[OPTION_PROBABILITIES])
        softmhv_context_set_parameter(job->context, "communities.probabilities", "yes");
    const double started = seconds_now();
    struct trace trace;
    if (!job_load(job) || !check_handout(job) || !trace_open(&trace, value[OPTION_TRACE]))
        return false;
    search->load_seconds = seconds_now() - started;
    signals_enter(PHASE_SEARCH);
    const double loaded = seconds_now();
    const bool solved = run_pipeline(search, &trace);
    search->solve_seconds = seconds_now() - loaded;
    signals_enter(PHASE_PLAIN);
    const bool traced = trace_close(&trace, job->context);
    const struct writing writings[] = {
        {is_partition ? softmhv_write_partition : softmhv_write_colouring, value[OPTION_OUTPUT]},
        {softmhv_write_handout, value[OPTION_HANDOUT]},
        {softmhv_write_certificate, value[OPTION_CERTIFICATE]},
        {softmhv_write_probabilities, value[OPTION_PROBABILITIES]}};
    return solved && traced && write_outputs(job, writings, sizeof writings / sizeof *writings);
}

struct report search_begin_report(const struct search *search)
{
    const char *const *value = search->job->options->value;
    bool piped = false;
    for (int i = 0; i < OUTPUT_COUNT; i++)
        piped |= value[OUTPUTS[i].option] && strcmp(value[OUTPUTS[i].option], "-") == 0;
    return report_begin(piped ? stderr : stdout, value[OPTION_JSON]);
}

static void report_tactics(const struct job *job, struct report *report)
{
    const softmhv_progress *end = softmhv_context_last_progress(job->context);
    const char *name = NULL;
    int64_t work = 0;
    int64_t gain = 0;
    report_begin_list(report, "tactics");
    for (int32_t i = 0; (name = softmhv_progress_tactic(end, i, &work, &gain)); i++) {
        report_begin_row(report);
        report_text(report, "name", name);
        report_integer(report, "work", work);
        report_integer(report, "gain", gain);
        report_end_row(report);
    }
    report_end_list(report);
}

void search_report_count(const struct search *search, struct report *report)
{
    const struct job *job = search->job;
    const int32_t vertices = softmhv_graph_vertices(job->graph);
    const int32_t happy = softmhv_context_happy(job->context);
    const int32_t bound = softmhv_context_upper_bound(job->context);
    job_report_instance(job, report);
    report_text(report, "algorithm", search->pipeline);
    report_unsigned(report, "seed", job->seed);
    report_integer(report, "happy", happy);
    report_real(report, "alpha", vertices > 0 ? (double)happy / vertices : 1);
    if (bound >= 0) {
        report_integer(report, "upper_bound", bound);
        if (report->json || bound < vertices)
            report_text(report, "bound_argument", softmhv_context_bound_argument(job->context));
        job_report_score(job, report, happy, bound);
    }
    if (bound >= 0 && report->json)
        report_tactics(job, report);
}

static void report_uncovered(const struct job *job, struct report *report)
{
    enum { MOST_SHOWN = 5, MOST_IN_JSON = 10 };
    int32_t vertices[MOST_IN_JSON];
    int32_t count = 0;
    double share = 0;
    softmhv_colouring_get_uncovered(job->context, job->colouring, &share, vertices,
                                    report->json ? MOST_IN_JSON : MOST_SHOWN, &count);
    if (!isnan(share))
        report_real(report, "uncovered", report->json ? share : round(1000 * share) / 1000);
    if (count == 0 && !report->json)
        return;
    report_begin_list(report, "label_next");
    for (int32_t i = 0; i < count; i++) {
        char name[SOFTMHV_NAME_SIZE];
        softmhv_graph_get_vertex_name(job->context, job->graph, vertices[i], name, sizeof name);
        report_begin_row(report);
        report_text(report, "vertex", name);
        report_end_row(report);
    }
    report_end_list(report);
}

static void report_suspects(const struct job *job, struct report *report)
{
    enum { MOST_SHOWN = 10, MOST_IN_JSON = 100 };
    const int32_t vertices = softmhv_graph_vertices(job->graph);
    int32_t suspects[MOST_IN_JSON];
    int32_t count = 0;
    softmhv_colouring_get_suspect_labels(job->context, job->colouring, suspects,
                                         report->json ? MOST_IN_JSON : MOST_SHOWN, &count);
    double *support = count > 0 ? job_allocate(vertices, sizeof *support) : NULL;
    int32_t *colours = support ? job_allocate(vertices, sizeof *colours) : NULL;
    if (colours) {
        softmhv_colouring_get_label_support(job->context, job->colouring, support, vertices);
        softmhv_colouring_get_colours(job->context, job->colouring, colours, vertices);
    }
    if (colours || report->json)
        report_begin_list(report, "suspect_labels");
    for (int32_t i = 0; colours && i < count; i++) {
        char name[SOFTMHV_NAME_SIZE];
        report_begin_row(report);
        softmhv_graph_get_vertex_name(job->context, job->graph, suspects[i], name, sizeof name);
        report_text(report, "vertex", name);
        softmhv_colouring_get_colour_name(job->context, job->colouring, colours[suspects[i]], name,
                                          sizeof name);
        report_text(report, "colour", name);
        report_real(report, "label_support", round(10000 * support[suspects[i]]) / 10000);
        report_end_row(report);
    }
    report_end_list(report);
    free(support);
    free(colours);
}

bool search_end_report(const struct search *search, struct report *report)
{
    const struct job *job = search->job;
    double estimate = 0;
    int32_t unreached = 0;
    if (softmhv_colouring_get_estimated_accuracy(job->context, job->colouring, &estimate,
                                                 &unreached) == SOFTMHV_OK) {
        if (!isnan(estimate))
            report_real(report, "estimated_accuracy",
                        report->json ? estimate : round(1000 * estimate) / 1000);
        report_integer(report, "unreached", unreached);
        report_uncovered(job, report);
        report_suspects(job, report);
    }
    job_report_accuracy(job, report);
    report_text(report, "stop_reason",
                softmhv_stop_reason_name(softmhv_context_stop_reason(job->context)));
    report_real(report, "load_seconds", search->load_seconds);
    report_real(report, "solve_seconds", search->solve_seconds);
    const bool fine = job_report_request(search->job, report);
    report_end(report);
    return fine;
}
