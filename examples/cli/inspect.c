/* Shows how `groups` would read a sheet. */
#include "doubts.h"
#include "request.h"

static void report_columns(const softmhv_sheet *sheet, struct report *report, const char *key)
{
    const char *role = NULL;
    const char *heading = NULL;
    int32_t is_sure = 0;
    report_begin_list(report, key);
    for (int32_t column = 0; (role = softmhv_sheet_column(sheet, column, &heading, &is_sure));
         column++) {
        report_begin_row(report);
        report_integer(report, "column", column + 1);
        report_text(report, "role", role);
        report_flag(report, "sure", is_sure);
        report_text(report, "heading", heading);
        report_end_row(report);
    }
    report_end_list(report);
}

/* A sheet with no doubts of its own may still raise some with the other files. */
static void try_request(struct job *job)
{
    const char *const *value = job->options->value;
    if (softmhv_context_doubt(job->context, 0, NULL, NULL, NULL, NULL, NULL, NULL) ||
        !request_add_files(job))
        return;
    if (!value[OPTION_GROUPS] && !value[OPTION_SIZES] && !value[OPTION_START])
        softmhv_request_add(job->context, job->request, "sizes", "1..", NULL, NULL, 0);
    job_show_warnings(job, false);
    if (softmhv_request_apply(job->context, job->request, job->sheet, job->roll, &job->graph,
                              &job->colouring) != SOFTMHV_OK &&
        !softmhv_context_doubt(job->context, 0, NULL, NULL, NULL, NULL, NULL, NULL))
        warn(softmhv_context_error(job->context));
}

static bool inspect(struct job *job)
{
    const char *roll = job->options->value[OPTION_SPREAD];
    int32_t people = 0;
    if (!job_check(job, softmhv_sheet_open(job->context, job->options->operands[0], &job->sheet)) ||
        (roll && !job_check(job, softmhv_sheet_open(job->context, roll, &job->roll))))
        return false;
    const softmhv_status status =
        softmhv_sheet_inspect(job->context, job->sheet, job->roll, &people);
    if (status == SOFTMHV_OK)
        try_request(job);
    else if (status == SOFTMHV_ERROR_FORMAT)
        warn(softmhv_context_error(job->context));
    else
        return job_check(job, status);
    struct report report = report_begin(stdout, job->options->value[OPTION_JSON]);
    report_integer(&report, "people", people);
    report_columns(job->sheet, &report, "columns");
    if (roll && !is_same_file(roll, job->options->operands[0]))
        report_columns(job->roll, &report, "roll_columns");
    if (report.json)
        doubts_report(job->context, &report);
    report_end(&report);
    if (!report.json && fflush(stdout) == 0 && !doubts_say(job->context))
        puts("There are no doubts.");
    return true;
}

static int run(const struct options *options)
{
    return job_run(options, inspect);
}

const struct command INSPECT = {
    .name = "inspect",
    .summary = "show how groups would read a sheet, and what it would ask",
    .usage = " WISHES [OPTION...]",
    .details =
        "Counts the people of WISHES, gives each column's role, and lists every doubt with the\n"
        "flags that answer it. It takes the options of 'softmhv groups', and writes no file.",
    .accepted = GROUPS_OPTIONS,
    .least_operands = 1,
    .most_operands = 1,
    .run = run};
