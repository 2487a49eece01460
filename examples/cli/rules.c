#include "rules.h"

#include <stdlib.h>
#include <string.h>

static bool is_sizes_file(const char *text)
{
    return strcmp(text, "even") != 0 && (text[strspn(text, "0123456789.%")] != '\0') &&
           (file_kind(text) != FILE_ABSENT || strchr(text, '/') || strstr(text, ".csv"));
}

static bool check_sizes(struct job *job, const char *text)
{
    softmhv_colouring *trial = NULL;
    const bool fine =
        is_sizes_file(text) ||
        (job_check(job, softmhv_colouring_new(job->context, 0, 1, NULL, &trial)) &&
         (softmhv_colouring_add_sizes(job->context, trial, text) == SOFTMHV_OK ||
          complain("--sizes is '%s', but must be like even, 5%%, 20..25, ..25 or 20.., or a file",
                   text)));
    softmhv_colouring_free(trial);
    return fine;
}

bool rules_check_options(struct job *job)
{
    const struct options *options = job->options;
    const char *const *value = options->value;
    int64_t count = 0;
    job->need = value[OPTION_GROUPS] && !value[OPTION_RHO] ? 1 : -1;
    if (value[OPTION_NEED] && value[OPTION_RHO])
        return complain("--need stands in place of --rho; give only one of them");
    if (!value[OPTION_SPREAD] && (value[OPTION_SPREAD_COLUMNS] || value[OPTION_SPREAD_SLACK]))
        return complain("--spread-columns and --spread-slack need --spread FILE");
    if (value[OPTION_GROUPS])
        softmhv_context_set_parameter(job->context, "tie-break", "edges");
    for (int i = 0; i < options->rule_file_count; i++)
        if (options->rule_files[i].option == OPTION_SIZES &&
            !check_sizes(job, options->rule_files[i].path))
            return false;
    return option_integer(options, OPTION_NEED, 0, INT32_MAX, &job->need) &&
           option_integer(options, OPTION_COLOURS, 1, SOFTMHV_MAX_COLOURS, &count) &&
           option_integer(options, OPTION_GROUPS, 1, SOFTMHV_MAX_COLOURS, &count);
}

static bool set_need(struct job *job)
{
    const int32_t vertices = softmhv_graph_vertices(job->graph);
    int32_t *needs = job_allocate(vertices, sizeof *needs);
    for (int32_t v = 0; needs && v < vertices; v++)
        needs[v] = (int32_t)job->need;
    const bool set =
        needs &&
        job_check(job, softmhv_colouring_set_needs(job->context, job->colouring, needs, vertices));
    free(needs);
    return set;
}

static bool add_sizes(struct job *job, const char *sizes)
{
    return job_check(job, softmhv_colouring_add_sizes(job->context, job->colouring, sizes));
}

bool rules_load(struct job *job)
{
    const struct options *options = job->options;
    bool fine =
        (job->need < 0 || set_need(job)) &&
        (!options->value[OPTION_GROUPS] || options->value[OPTION_SIZES] || add_sizes(job, "even"));
    for (int i = 0; fine && i < options->rule_file_count; i++) {
        const struct rule_file file = options->rule_files[i];
        if (file.option == OPTION_SIZES && !is_sizes_file(file.path))
            fine = add_sizes(job, file.path);
        else
            fine = job_check(job, softmhv_read_rules(job->context, option_name(file.option),
                                                     file.path, job->graph, job->colouring)) &&
                   (file.option != OPTION_SPREAD || file.path != options->value[OPTION_SPREAD] ||
                    job_note_reading(job, 0, "spread_read"));
    }
    return fine;
}

void rules_report_problem(const struct job *job, struct report *report)
{
    const char *const *value = job->options->value;
    int64_t agreeing = 0;
    if (job->need >= 0)
        report_integer(report, "need", job->need);
    if ((report->json || value[OPTION_TIE_BREAK] || value[OPTION_GROUPS]) &&
        (value[OPTION_TIE_BREAK] || softmhv_graph_is_directed(job->graph) ||
         softmhv_colouring_rules(job->colouring) > 0) &&
        softmhv_count_agreeing(job->context, job->graph, job->colouring, &agreeing) == SOFTMHV_OK)
        report_integer(report, "agreeing_edges", agreeing);
}

bool rules_report_broken(const struct job *job, struct report *report)
{
    const int32_t colours = softmhv_colouring_colours(job->colouring);
    const int32_t rules = softmhv_colouring_rules(job->colouring);
    int32_t *counts = rules > 0 ? job_allocate(colours, sizeof *counts) : NULL;
    int32_t kept = 0;
    if (!counts)
        return rules == 0;
    report_begin_list(report, "broken_rules");
    for (int32_t rule = 0; rule < rules; rule++) {
        int64_t excess = 0;
        softmhv_colouring_check_rule(job->context, job->colouring, rule, &excess, counts, colours);
        kept += excess == 0;
        if (excess == 0)
            continue;
        report_begin_row(report);
        report_text(report, "rule", softmhv_colouring_rule_name(job->colouring, rule));
        report_integer(report, "excess", excess);
        report_end_row(report);
    }
    report_end_list(report);
    report_flag(report, "feasible", kept == rules);
    free(counts);
    return true;
}
