#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "job.h"
#include "outputs.h"
#include "progress.h"

struct timing {
    double load, solve;
};

static const char *pipeline_of(const struct job *job)
{
    const char *pipeline = job->options->value[OPTION_ALGORITHM];
    return pipeline ? pipeline : "auto";
}

/* The time limit covers the choice of rho too. */
static bool search(struct job *job)
{
    const double started = seconds_now();
    if (!job_settle_rho(job))
        return false;
    if (job->time_limit > 0)
        softmhv_context_set_time_limit(job->context,
                                       fmax(job->time_limit - (seconds_now() - started), 1e-9));
    if (was_interrupted())
        softmhv_context_interrupt(job->context);
    int32_t given = 0;
    if (job->options->value[OPTION_START])
        softmhv_count_happy(job->context, job->graph, job->colouring, &given, NULL);
    if (!job_check(job, softmhv_run(job->context, pipeline_of(job), job->graph, job->colouring)))
        return false;
    if (softmhv_context_happy(job->context) < given)
        say("note: --start had %d happy, but %s begins afresh; auto improves on a start", given,
            pipeline_of(job));
    return true;
}

static void warn_of_one_class(const struct job *job)
{
    enum { FEWEST_FREE = 5, NEARLY_ALL_PERCENT = 90 };
    const int32_t vertices = softmhv_graph_vertices(job->graph);
    const int32_t colours = softmhv_colouring_colours(job->colouring);
    int32_t *colour = job_allocate(vertices, sizeof *colour);
    uint8_t *fixed = job_allocate(vertices, sizeof *fixed);
    int32_t *sizes = job_allocate(colours, sizeof *sizes);
    int64_t free_vertices = 0;
    int32_t largest = 0;
    if (colour && fixed && sizes) {
        softmhv_colouring_get_colours(job->context, job->colouring, colour, vertices);
        softmhv_colouring_get_fixed(job->context, job->colouring, fixed, vertices);
        for (int32_t v = 0; v < vertices; v++) {
            free_vertices += !fixed[v];
            sizes[colour[v]] += !fixed[v];
            largest = sizes[colour[v]] > largest ? sizes[colour[v]] : largest;
        }
    }
    if (colours > 1 && free_vertices >= FEWEST_FREE &&
        INT64_C(100) * largest >= NEARLY_ALL_PERCENT * free_vertices)
        say("note: %d of %d free vertices have one colour; for the real groups use --algorithm "
            "communities",
            largest, (int)free_vertices);
    free(colour);
    free(fixed);
    free(sizes);
}

static void print_summary(const struct job *job, FILE *to, struct timing timing)
{
    const int32_t vertices = softmhv_graph_vertices(job->graph);
    const int32_t happy = softmhv_context_happy(job->context);
    const int32_t bound = softmhv_context_upper_bound(job->context);
    struct report report = report_begin(to, job->options->value[OPTION_JSON]);
    job_report_instance(job, &report);
    report_text(&report, "algorithm", pipeline_of(job));
    report_unsigned(&report, "seed", job->seed);
    report_integer(&report, "happy", happy);
    report_real(&report, "alpha", vertices > 0 ? (double)happy / vertices : 1);
    if (bound >= 0) {
        report_integer(&report, "upper_bound", bound);
        report_flag(&report, "optimal", happy == bound);
        report_text(&report, "bound_argument", softmhv_context_bound_argument(job->context));
    }
    job_report_accuracy(job, &report);
    report_text(&report, "stop_reason",
                softmhv_stop_reason_name(softmhv_context_stop_reason(job->context)));
    report_real(&report, "load_seconds", timing.load);
    report_real(&report, "solve_seconds", timing.solve);
    report_end(&report);
}

static bool solve(struct job *job)
{
    const char *output = job->options->value[OPTION_OUTPUT];
    const bool piped = output && strcmp(output, "-") == 0;
    if (piped && job->options->value[OPTION_JSON])
        return job_check_usage(job, complain("--json and --output - both need standard output"));
    if (!job_check_usage(job, check_pipeline(pipeline_of(job))) || !check_output(job->options))
        return false;
    const double started = seconds_now();
    if (!job_load(job))
        return false;
    progress_follow(job->context, &job->time_limit);
    catch_interrupts(job->context);
    const double loaded = seconds_now();
    const bool solved = search(job);
    const struct timing timing = {loaded - started, seconds_now() - loaded};
    progress_clear();
    const bool written =
        solved && (!output || job_check(job, softmhv_write_colouring(job->context, output,
                                                                     job->graph, job->colouring)));
    catch_interrupts(NULL);
    if (!written)
        return false;
    print_summary(job, piped ? stderr : stdout, timing);
    const char *last_stage = strrchr(pipeline_of(job), '+');
    if (strcmp(last_stage ? last_stage + 1 : pipeline_of(job), "communities") != 0)
        warn_of_one_class(job);
    return true;
}

static int run(const struct options *options)
{
    return job_run(options, solve);
}

static const struct accepted ACCEPTED[] = {
    {.option = OPTION_LABELS},
    {.option = OPTION_RHO},
    {.option = OPTION_ALGORITHM},
    {.option = OPTION_OUTPUT, .help = "write the colouring as CSV; - is standard output"},
    {.option = OPTION_JSON},
    {.option = OPTION_TIME_LIMIT},
    {.option = OPTION_SEED},
    {.option = OPTION_START},
    {.option = OPTION_TRUTH},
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
    .summary = "colour a graph: the most happy vertices, or its communities",
    .usage = " GRAPH [OPTION...]",
    .details =
        "Colours the free vertices of GRAPH: DIMACS, an edge list or Matrix Market, perhaps\n"
        "gzipped; - is standard input. The default algorithm finds the most happy vertices.\n"
        "To find the groups that the labels stand for, use --algorithm communities.\n"
        "Ctrl-C ends the search, and the best colouring so far is reported and written.",
    .accepted = ACCEPTED,
    .least_operands = 1,
    .most_operands = 1,
    .run = run};
