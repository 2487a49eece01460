#include <stdlib.h>
#include <string.h>

#include "job.h"
#include "outputs.h"

static const struct output OUTPUTS[] = {{"dimacs", OPTION_OUTPUT, false},
                                        {"csv", OPTION_TRUTH, false}};

static bool check_truth_path(const struct options *options, const char *output)
{
    const char *truth = options->value[OPTION_TRUTH];
    if (!truth)
        return true;
    if (strcmp(truth, output) == 0)
        return complain("--truth and --output must be different files");
    const char *base = options->value[OPTION_INDEX_BASE];
    return !base || strcmp(base, "0") != 0 ||
           complain("--truth counts from 1, so it cannot go with --index-base 0");
}

static bool generate(struct job *job)
{
    const struct options *options = job->options;
    const char *output = options->value[OPTION_OUTPUT] ? options->value[OPTION_OUTPUT] : "-";
    const char *truth = options->value[OPTION_TRUTH];
    int64_t n = 0;
    int64_t k = 0;
    int64_t pcc = 1;
    double p = 0;
    double q = 0;
    if (!job_check_usage(job, option_integer(options, OPTION_N, 1, SOFTMHV_MAX_VERTICES, &n) &&
                                  option_integer(options, OPTION_K, 1, SOFTMHV_MAX_COLOURS, &k) &&
                                  option_integer(options, OPTION_PCC, 0, INT32_MAX, &pcc) &&
                                  option_real(options, OPTION_P, &p) &&
                                  option_real(options, OPTION_Q, &q) &&
                                  check_truth_path(options, output)) ||
        !check_outputs(job, OUTPUTS, 2))
        return false;
    job->truth = truth ? job_allocate(n, sizeof *job->truth) : NULL;
    if (truth && !job->truth)
        return false;
    const softmhv_status status = softmhv_generate(
        job->context, (int32_t)n, (int32_t)k, p, q, (int32_t)pcc,
        options->value[OPTION_SHUFFLE] != NULL, &job->graph, &job->colouring, job->truth, n);
    job_check_usage(job, status != SOFTMHV_ERROR_ARGUMENT);
    /* The communities are a colouring too, so the library can write them. */
    const struct writing writings[] = {{softmhv_write_dimacs, output},
                                       {softmhv_write_colouring, truth}};
    return job_check(job, status) &&
           (!truth || job_check(job, softmhv_colouring_set_colours(job->context, job->colouring,
                                                                   job->truth, n))) &&
           write_outputs(job, writings, 2);
}

static int run(const struct options *options)
{
    return job_run(options, generate);
}

static const struct accepted ACCEPTED[] = {
    {.option = OPTION_N, .required = true},
    {.option = OPTION_K, .required = true},
    {.option = OPTION_P, .required = true},
    {.option = OPTION_Q, .required = true},
    {.option = OPTION_PCC},
    {.option = OPTION_SHUFFLE},
    {.option = OPTION_SEED},
    {.option = OPTION_OUTPUT},
    {.option = OPTION_TRUTH, .help = "also write the true communities, as CSV"},
    {.option = OPTION_INDEX_BASE},
    {.option = OPTION_THREADS},
    {.option = OPTION_MEMORY_LIMIT},
    {.option = OPTION_END},
};

const struct command GENERATE = {
    .name = "generate",
    .summary = "draw a graph from the block model",
    .usage = " --n N --k K --p P --q Q [OPTION...]",
    .details = "Draws a graph with K communities of equal size, and writes it as DIMACS.",
    .accepted = ACCEPTED,
    .run = run};
