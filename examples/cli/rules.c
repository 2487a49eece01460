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

static bool is_file(struct rule_option rule)
{
    return rule.option == OPTION_SIZES
               ? is_sizes_file(rule.value)
               : rule.is_file && !(rule.option == OPTION_LOADS && strcmp(rule.value, "graph") == 0);
}

static bool check_sheet_options(struct job *job)
{
    const struct options *options = job->options;
    const char *const *value = options->value;
    const bool is_counted = value[OPTION_GROUPS] && strcmp(value[OPTION_GROUPS], "auto") != 0;
    int64_t count = 0;
    if (!options_read_sheet(options))
        return !(value[OPTION_RANKED] || value[OPTION_AVOID_COLUMNS] ||
                 value[OPTION_APART_COLUMNS]) ||
               complain("--ranked, --avoid-columns and --apart-columns are for a sheet of wishes; "
                        "add --groups");
    if (!is_counted && !value[OPTION_SIZES] && !value[OPTION_START] && !value[OPTION_COLOURING])
        return complain("%s needs --groups, or --sizes such as 4..5, or a file of them; see "
                        "'softmhv %s --help'",
                        options->command->name, options->command->name);
    if (value[OPTION_HANDOUT_COLUMNS] && !value[OPTION_HANDOUT])
        return complain("--handout-columns needs --handout FILE");
    softmhv_context_set_parameter(job->context, "tie-break",
                                  value[OPTION_RANKED] ? "weights" : "edges");
    softmhv_context_set_parameter(job->context, "open-colours", "yes");
    return !is_counted || (option_integer(options, OPTION_GROUPS, 1, SOFTMHV_MAX_COLOURS, &count) &&
                           job_check(job, softmhv_context_set_parameter(job->context, "colours",
                                                                        value[OPTION_GROUPS])));
}

bool rules_check_options(struct job *job)
{
    const struct options *options = job->options;
    const char *const *value = options->value;
    int64_t count = 0;
    job->need = options_read_sheet(options) && !value[OPTION_RHO] ? 1 : -1;
    if (value[OPTION_NEED] && value[OPTION_RHO])
        return complain("--need stands in place of --rho; give only one of them");
    if (!value[OPTION_SPREAD] &&
        (value[OPTION_SPREAD_COLUMNS] || value[OPTION_SPREAD_SLACK] || value[OPTION_PROPORTIONAL]))
        return complain("--spread-columns, --spread-slack and --proportional need --spread FILE");
    for (const struct rule_option *rule = options->rules;
         rule < options->rules + options->rule_count; rule++) {
        if (rule->option == OPTION_SIZES && !check_sizes(job, rule->value))
            return false;
        if (rule->option == OPTION_SIZES && is_file(*rule))
            softmhv_context_set_parameter(job->context, "open-colours", "yes");
    }
    return check_sheet_options(job) &&
           option_integer(options, OPTION_NEED, 0, INT32_MAX, &job->need) &&
           option_integer(options, OPTION_COLOURS, 1, SOFTMHV_MAX_COLOURS, &count);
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

static bool add(struct job *job, const char *kind, const char *argument)
{
    return job_check(
        job, softmhv_add_rules(job->context, kind, argument, NULL, 0, job->graph, job->colouring));
}

/* Each use of an option that is a file, or each that is not. The last table of attributes is spread
 * later, once it is known which of its columns have other rules. */
static bool add_each(struct job *job, enum option option, bool files)
{
    const struct options *options = job->options;
    bool fine = true;
    for (const struct rule_option *rule = options->rules;
         fine && rule < options->rules + options->rule_count; rule++) {
        const bool is_roll = rule->value == options->value[OPTION_SPREAD];
        if (rule->option == option && is_file(*rule) == files)
            fine = files ? job_check_reading(
                               job,
                               softmhv_read_rules(job->context,
                                                  is_roll ? "columns" : option_name(option),
                                                  rule->value, job->graph, job->colouring),
                               is_roll ? "spread_read" : NULL)
                         : add(job, option_name(option), rule->value);
    }
    return fine;
}

bool rules_load_classes(struct job *job)
{
    return add_each(job, OPTION_LOADS, false) && add_each(job, OPTION_LOADS, true) &&
           add_each(job, OPTION_SIZES, true);
}

bool rules_load(struct job *job)
{
    const struct options *options = job->options;
    return add_each(job, OPTION_SIZES, false) &&
           (!options_read_sheet(options) || options->value[OPTION_SIZES] ||
            add(job, "sizes", "even")) &&
           (job->need < 0 || set_need(job)) && add_each(job, OPTION_NEEDS, true) &&
           add_each(job, OPTION_SPREAD, true) && add_each(job, OPTION_BALANCE, false) &&
           add_each(job, OPTION_NOT_ALONE, false) && add_each(job, OPTION_UNMIXED, false) &&
           add_each(job, OPTION_TOGETHER_BY, false) &&
           (!options->value[OPTION_SPREAD] || add(job, "spread", NULL)) &&
           add_each(job, OPTION_APART, true) && add_each(job, OPTION_AVOID, true) &&
           add_each(job, OPTION_TOGETHER, true) && add_each(job, OPTION_FORBID, true);
}

bool rules_add_costs(struct job *job)
{
    return add_each(job, OPTION_COST, false);
}
