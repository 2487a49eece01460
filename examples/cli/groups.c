/* `solve` for a sheet of wishes, with a summary that speaks of people. */
#include <stdlib.h>
#include <string.h>

#include "search.h"

struct summary {
    const struct job *job;
    int32_t people, groups;
    int32_t *group;
    uint8_t *happy;
    int32_t *sizes;
    int32_t *attributes, attribute_count; /* the rules that spread one */
    int32_t *counts; /* for each of those, a row with an entry for each group */
};

/* More values than these would bury the summary; `evaluate` checks them all. */
enum { MOST_ATTRIBUTES = 64 };

static const char SPREAD[] = "spread ";

static bool gather(struct summary *summary)
{
    const struct job *job = summary->job;
    summary->group = job_allocate(summary->people, sizeof *summary->group);
    summary->happy = job_allocate(summary->people, sizeof *summary->happy);
    summary->sizes = job_allocate(summary->groups, sizeof *summary->sizes);
    summary->attributes = job_allocate(MOST_ATTRIBUTES, sizeof *summary->attributes);
    summary->counts =
        job_allocate(MOST_ATTRIBUTES * (int64_t)summary->groups, sizeof *summary->counts);
    if (!summary->group || !summary->happy || !summary->sizes || !summary->attributes ||
        !summary->counts)
        return false;
    softmhv_colouring_get_colours(job->context, job->colouring, summary->group, summary->people);
    softmhv_mark_happy(job->context, job->graph, job->colouring, summary->happy, summary->people);
    softmhv_colouring_get_class_sizes(job->context, job->colouring, summary->sizes,
                                      summary->groups);
    for (int32_t rule = 0; rule < softmhv_colouring_rules(job->colouring) &&
                           summary->attribute_count < MOST_ATTRIBUTES;
         rule++) {
        int64_t excess = 0;
        if (strncmp(softmhv_colouring_rule_name(job->colouring, rule), SPREAD, strlen(SPREAD)) != 0)
            continue;
        softmhv_colouring_check_rule(
            job->context, job->colouring, rule, &excess,
            summary->counts + (int64_t)summary->attribute_count * summary->groups, summary->groups);
        summary->attributes[summary->attribute_count++] = rule;
    }
    return true;
}

/* A rule's name ends with its file in brackets. */
static void report_attributes(const struct summary *summary, struct report *report, int32_t group)
{
    report_begin_list(report, "attributes");
    for (int32_t i = 0; i < summary->attribute_count; i++) {
        const char *name =
            softmhv_colouring_rule_name(summary->job->colouring, summary->attributes[i]) +
            strlen(SPREAD);
        const char *file = strrchr(name, '(');
        char item[256];
        snprintf(item, sizeof item, "%.*s: %d", file ? (int)(file - name - 1) : 128, name,
                 summary->counts[(int64_t)i * summary->groups + group]);
        report_item(report, item);
    }
    report_end_list(report);
}

static void report_groups(const struct summary *summary, struct report *report)
{
    const struct job *job = summary->job;
    char name[SOFTMHV_NAME_SIZE];
    report_begin_list(report, "groups");
    for (int32_t group = 0; group < summary->groups; group++) {
        softmhv_colouring_get_colour_name(job->context, job->colouring, group, name, sizeof name);
        report_begin_row(report);
        report_text(report, "group", name);
        report_integer(report, "size", summary->sizes[group]);
        if (summary->attribute_count > 0)
            report_attributes(summary, report, group);
        if (!job->options->value[OPTION_OUTPUT]) {
            report_begin_list(report, "members");
            for (int32_t v = 0; v < summary->people; v++)
                if (summary->group[v] == group &&
                    softmhv_graph_get_vertex_name(job->context, job->graph, v, name, sizeof name) ==
                        SOFTMHV_OK)
                    report_item(report, name);
            report_end_list(report);
        }
        report_end_row(report);
    }
    report_end_list(report);
}

static void report_unhappy(const struct summary *summary, struct report *report)
{
    const struct job *job = summary->job;
    char name[SOFTMHV_NAME_SIZE];
    report_begin_list(report, "unhappy");
    for (int32_t v = 0; v < summary->people; v++) {
        const int32_t *named = NULL;
        int32_t count = 0;
        int32_t granted = 0;
        if (summary->happy[v])
            continue;
        softmhv_graph_get_neighbours(job->context, job->graph, v, &named, &count);
        for (int32_t i = 0; i < count; i++)
            granted += summary->group[named[i]] == summary->group[v];
        softmhv_graph_get_vertex_name(job->context, job->graph, v, name, sizeof name);
        report_begin_row(report);
        report_text(report, "person", name);
        report_integer(report, "granted", granted);
        report_begin_list(report, "named");
        for (int32_t i = 0; i < count; i++)
            if (softmhv_graph_get_vertex_name(job->context, job->graph, named[i], name,
                                              sizeof name) == SOFTMHV_OK)
                report_item(report, name);
        report_end_list(report);
        report_end_row(report);
    }
    report_end_list(report);
}

static void report_all(const struct search *search, const struct summary *summary)
{
    const struct job *job = summary->job;
    struct report report = search_begin_report(search);
    int64_t granted = 0;
    softmhv_count_agreeing(job->context, job->graph, job->colouring, &granted);
    report_integer(&report, "people", summary->people);
    report_integer(&report, "wishes", softmhv_graph_edges(job->graph));
    report_integer(&report, "wishes_granted", granted);
    if (report.json) {
        search_report_count(search, &report);
    } else {
        report_integer(&report, "happy", softmhv_context_happy(job->context));
        report_integer(&report, "upper_bound", softmhv_context_upper_bound(job->context));
    }
    report_groups(summary, &report);
    if (report.json || softmhv_context_happy(job->context) < summary->people)
        report_unhappy(summary, &report);
    search_end_report(search, &report);
}

static bool groups(struct job *job)
{
    const char *pipeline = job->options->value[OPTION_ALGORITHM];
    struct search search = {.job = job, .pipeline = pipeline ? pipeline : "auto"};
    if (!search_run(&search))
        return false;
    struct summary summary = {.job = job,
                              .people = softmhv_graph_vertices(job->graph),
                              .groups = softmhv_colouring_colours(job->colouring)};
    const bool gathered = gather(&summary);
    if (gathered)
        report_all(&search, &summary);
    free(summary.group);
    free(summary.happy);
    free(summary.sizes);
    free(summary.attributes);
    free(summary.counts);
    return gathered;
}

static int run(const struct options *options)
{
    return job_run(options, groups);
}

static const struct accepted ACCEPTED[] = {
    {.option = OPTION_GROUPS, .required = true, .help = "how many to form"},
    {.option = OPTION_OUTPUT, .help = "write each person's group as CSV, and list no members"},
    {.option = OPTION_COLUMNS, .help = "the person, and any number of wishes"},
    RULE_OPTIONS,
    {.option = OPTION_LABELS, .help = "rows of a person and the group that they must be in"},
    {.option = OPTION_START, .help = "groups to improve"},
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
    .usage = " WISHES --groups K [OPTION...]",
    .details =
        "WISHES has a row for each person: their name, and those that they would like to be with.\n"
        "This makes the most people happy, with one wish granted unless --need asks for more, and\n"
        "then grants the most wishes. Groups are even unless --sizes says otherwise. The --spread\n"
        "table, which may be the same sheet, is also the roll: any other name is refused.\n"
        "To check an edited result, give the same options to 'softmhv evaluate --colouring FILE'.",
    .accepted = ACCEPTED,
    .least_operands = 1,
    .most_operands = 1,
    .run = run};
