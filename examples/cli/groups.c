/* `solve` for a sheet of wishes, with a summary that speaks of people. */
#include "search.h"

static bool groups(struct job *job)
{
    const char *pipeline = job->options->value[OPTION_ALGORITHM];
    struct search search = {.job = job, .pipeline = pipeline ? pipeline : "auto"};
    if (!search_run(&search))
        return false;
    struct report report = search_begin_report(&search);
    if (!report.json)
        return job_report_request(job, &report);
    search_report_count(&search, &report);
    return search_end_report(&search, &report);
}

static int run(const struct options *options)
{
    return job_run(options, groups);
}

const struct accepted GROUPS_OPTIONS[] = {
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
    {.option = OPTION_ENCODING},
    {.option = OPTION_NAMES},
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
        "table, which may be the same sheet, is also the roll: everyone on it is placed.\n"
        "Whatever is in doubt is asked, with the flag that answers it; see 'softmhv inspect'.\n"
        "A COLUMN is one of that table or of the sheet. A rule must be kept unless it has a "
        "--cost.\n"
        "To check an edited result, give the same options to 'softmhv evaluate --colouring FILE'.",
    .accepted = GROUPS_OPTIONS,
    .least_operands = 1,
    .most_operands = 1,
    .run = run};
