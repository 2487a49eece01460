#include "request.h"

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

static bool add(struct job *job, const char *kind, const char *argument, bool is_file)
{
    return !argument ||
           job_check(job, is_file
                              ? softmhv_request_add_file(job->context, job->request, kind, argument)
                              : softmhv_request_add(job->context, job->request, kind, argument,
                                                    NULL, NULL, 0));
}

static bool add_rule(struct job *job, struct rule_option rule)
{
    if (rule.option == OPTION_SIZES)
        return check_sizes(job, rule.value) &&
               add(job, "sizes", rule.value, is_sizes_file(rule.value));
    return add(job, option_name(rule.option), rule.value,
               rule.is_file && !(rule.option == OPTION_LOADS && strcmp(rule.value, "graph") == 0));
}

static bool check_sheet_options(struct job *job)
{
    static const enum option FOR_SHEETS[] = {OPTION_RANKED,           OPTION_WISH_COLUMNS,
                                             OPTION_AVOID_COLUMNS,    OPTION_APART_COLUMNS,
                                             OPTION_TOGETHER_COLUMNS, OPTION_RENAMED};
    const struct options *options = job->options;
    const char *const *value = options->value;
    const bool is_counted = value[OPTION_GROUPS] && strcmp(value[OPTION_GROUPS], "auto") != 0;
    int64_t count = 0;
    for (size_t i = 0; !options_read_sheet(options) && i < sizeof FOR_SHEETS / sizeof *FOR_SHEETS;
         i++)
        if (value[FOR_SHEETS[i]])
            return complain("--%s is for a sheet of wishes; add --groups",
                            option_name(FOR_SHEETS[i]));
    if (options_read_sheet(options) && options->command != &INSPECT && !is_counted &&
        !value[OPTION_SIZES] && !value[OPTION_START] && !value[OPTION_COLOURING])
        return complain("%s needs --groups, or --sizes such as 4..5, or a file of them; see "
                        "'softmhv %s --help'",
                        options->command->name, options->command->name);
    if (value[OPTION_HANDOUT_COLUMNS] && !value[OPTION_HANDOUT])
        return complain("--handout-columns needs --handout FILE");
    return !is_counted || (option_integer(options, OPTION_GROUPS, 1, SOFTMHV_MAX_COLOURS, &count) &&
                           job_check(job, softmhv_context_set_parameter(job->context, "colours",
                                                                        value[OPTION_GROUPS])));
}

bool request_open(struct job *job)
{
    const struct options *options = job->options;
    const char *const *value = options->value;
    int64_t count = 0;
    job->need = options_read_sheet(options) && !value[OPTION_RHO] ? 1 : -1;
    if (!(job->request = softmhv_request_new()))
        return complain("out of memory");
    if (value[OPTION_NEED] && value[OPTION_RHO])
        return complain("--need stands in place of --rho; give only one of them");
    if (!value[OPTION_SPREAD] &&
        (value[OPTION_SPREAD_COLUMNS] || value[OPTION_SPREAD_SLACK] || value[OPTION_PROPORTIONAL]))
        return complain("--spread-columns, --spread-slack and --proportional need --spread FILE");
    for (int i = 0; i < options->rule_count; i++)
        if (!add_rule(job, options->rules[i]))
            return false;
    return check_sheet_options(job) &&
           option_integer(options, OPTION_NEED, 0, INT32_MAX - 1, &job->need) &&
           option_integer(options, OPTION_COLOURS, 1, SOFTMHV_MAX_COLOURS, &count) &&
           add(job, "need", value[OPTION_RHO] ? "rho" : value[OPTION_NEED], false);
}

/* Without --labels, a colouring stands in for them if the graph's file has no colours. An export
 * that needs no labels does without, as they would fix every vertex. */
bool request_add_files(struct job *job)
{
    const struct options *options = job->options;
    const char *const *value = options->value;
    if (!options_read_sheet(options) && !value[OPTION_LABELS] && value[OPTION_COLOURING] &&
        !value[OPTION_LABELS_ATTRIBUTE] && !value[OPTION_START] &&
        !(value[OPTION_OUTPUT_FORMAT] && value[OPTION_COLOURS]))
        softmhv_context_set_parameter(job->context, "labels-fallback", "yes");
    return add(job, options_read_sheet(options) ? "wishes" : "graph", options->operands[0], true) &&
           add(job, "labels", value[OPTION_LABELS], true) &&
           add(job, "start", value[OPTION_START], true) &&
           add(job, "colouring", value[OPTION_COLOURING], true);
}

bool request_apply(struct job *job)
{
    return job_check(job, softmhv_request_apply(job->context, job->request, NULL, NULL, &job->graph,
                                                &job->colouring));
}
