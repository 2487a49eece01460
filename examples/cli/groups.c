/* `solve` for a sheet of wishes, with a summary that speaks of people. */
#include "people.h"
#include "search.h"

static bool groups(struct job *job)
{
    const char *pipeline = job->options->value[OPTION_ALGORITHM];
    struct search search = {.job = job, .pipeline = pipeline ? pipeline : "auto"};
    struct verdict verdict = {0};
    bool fine =
        search_run(&search) && verdict_open(&verdict, job, softmhv_context_happy(job->context));
    if (fine) {
        struct report report = search_begin_report(&search);
        fine = people_report(&verdict, &report, softmhv_context_upper_bound(job->context));
        if (report.json) {
            search_report_count(&search, &verdict, &report);
            search_end_report(&search, &report);
        }
    }
    verdict_close(&verdict);
    return fine;
}

static int run(const struct options *options)
{
    return job_run(options, groups);
}

static const struct accepted ACCEPTED[] = {
    {.option = OPTION_GROUPS, .help = "how many to form, unless --sizes or --start says"},
    {.option = OPTION_OUTPUT, .help = "write each person's group as CSV, and list no members"},
    {.option = OPTION_COLUMNS, .help = "the person, and any number of wishes"},
    {.option = OPTION_HANDOUT},
    {.option = OPTION_HANDOUT_COLUMNS},
    SHEET_OPTIONS,
    RULE_OPTIONS,
    {.option = OPTION_LABELS, .help = "rows of a person and the group that they must be in"},
    {.option = OPTION_START, .help = "earlier groups to go on from; see --cost moves=X"},
    {.option = OPTION_ALGORITHM, .help = "auto, or exact to go on until it is proven"},
    {.option = OPTION_JSON},
    {.option = OPTION_TIME_LIMIT},
    {.option = OPTION_SEED},
    {.option = OPTION_TRACE},
    {.option = OPTION_THREADS},
    {.option = OPTION_MEMORY_LIMIT},
    {.option = OPTION_SET},
    {.option = OPTION_HEADER, .help = "whether the sheet has a header"},
    {.option = OPTION_LABELS_HEADER},
    {.option = OPTION_LABELS_COLUMNS},
    {.option = OPTION_FORMULA_GUARD},
    {.option = OPTION_END},
};

const struct command GROUPS = {
    .name = "groups",
    .summary = "place people in even groups, each with someone that they named",
    .usage = " WISHES [--groups K] [OPTION...]",
    .details =
        "WISHES has a row for each person: their name, and those that they would like to be with.\n"
        "This makes the most people happy, with one wish granted unless --need asks for more, and\n"
        "then grants the most wishes. Groups are even unless --sizes says otherwise. The --spread\n"
        "table, which may be the same sheet, is also the roll: any other name is refused.\n"
        "A COLUMN is one of that table or of the sheet. A rule must be kept unless it has a "
        "--cost.\n"
        "To check an edited result, give the same options to 'softmhv evaluate --colouring FILE'.",
    .accepted = ACCEPTED,
    .least_operands = 1,
    .most_operands = 1,
    .run = run};
