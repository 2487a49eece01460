#include <string.h>

#include "job.h"
#include "outputs.h"

static const struct {
    const char *name;
    instance_writer *write;
} WRITERS[] = {
    {"lp", softmhv_write_lp},         {"opb", softmhv_write_opb},
    {"dot", softmhv_write_dot},       {"dimacs", softmhv_write_dimacs},
    {"csv", softmhv_write_colouring}, {"partition", softmhv_write_partition},
};

static bool export_instance(struct job *job)
{
    const char *format = job->options->value[OPTION_OUTPUT_FORMAT];
    const char *output = job->options->value[OPTION_OUTPUT];
    for (size_t i = 0; i < sizeof WRITERS / sizeof *WRITERS; i++)
        if (strcmp(format, WRITERS[i].name) == 0)
            return check_outputs(job, &(struct output){format, OPTION_OUTPUT, false}, 1) &&
                   job_load(job) && job_settle_rho(job) &&
                   write_outputs(job, &(struct writing){WRITERS[i].write, output ? output : "-"},
                                 1);
    return job_check_usage(
        job,
        complain("--format is '%s', but must be lp, opb, dot, dimacs, csv or partition", format));
}

static int run(const struct options *options)
{
    return job_run(options, export_instance);
}

static const struct accepted ACCEPTED[] = {
    {.option = OPTION_OUTPUT_FORMAT, .required = true},
    {.option = OPTION_OUTPUT},
    {.option = OPTION_LABELS},
    {.option = OPTION_COLOURING},
    {.option = OPTION_RHO},
    {.option = OPTION_COLOURS},
    {.option = OPTION_DIRECTED},
    {.option = OPTION_GROUPS},
    {.option = OPTION_START, .help = "an earlier colouring, for --cost moves=X"},
    SHEET_OPTIONS,
    RULE_OPTIONS,
    {.option = OPTION_THREADS},
    {.option = OPTION_MEMORY_LIMIT},
    {.option = OPTION_INPUT_FORMAT},
    INPUT_OPTIONS,
    {.option = OPTION_END},
};

const struct command EXPORT = {
    .name = "export",
    .summary = "write an instance for a MIP solver, or a colouring for Graphviz",
    .usage = " GRAPH --format NAME [OPTION...]",
    .details =
        "Writes GRAPH in another format:\n"
        "  lp      a mixed-integer program for CBC, HiGHS or Gurobi\n"
        "  opb     the same for pseudo-Boolean solvers, minimising the unhappy vertices\n"
        "  dot     a picture of --colouring; fixed vertices are square, unhappy ones dashed\n"
        "  dimacs  the graph and its fixed vertices, with numbers for names\n"
        "  csv     --colouring as solve writes it, which turns CBC's solution into names\n"
        "  partition  the same as one class a line, counted from 0",
    .accepted = ACCEPTED,
    .least_operands = 1,
    .most_operands = 1,
    .run = run};
