#include "job.h"

#include <stdlib.h>
#include <string.h>

#include "doubts.h"
#include "progress.h"
#include "request.h"

bool job_check(struct job *job, softmhv_status status)
{
    if (status != SOFTMHV_OK && !doubts_say(job->context))
        say("%s", softmhv_context_error(job->context));
    return status == SOFTMHV_OK;
}

bool job_check_usage(struct job *job, bool is_fine)
{
    if (!is_fine)
        job->exit_status = EXIT_USAGE;
    return is_fine;
}

void *job_allocate(int64_t count, size_t size)
{
    void *array = calloc((size_t)count + 1, size);
    if (!array)
        say("out of memory");
    return array;
}

static void print_warning(const char *message, void *unused)
{
    (void)unused;
    warn(message);
}

void job_show_warnings(struct job *job, bool shown)
{
    softmhv_context_set_warning_callback(job->context, shown ? print_warning : NULL, NULL);
}

static bool wants_auto_rho(const struct options *options)
{
    return options->value[OPTION_RHO] && strcmp(options->value[OPTION_RHO], "auto") == 0;
}

bool job_set_rho(struct job *job, const char *text)
{
    int64_t numerator = 0;
    int64_t denominator = 0;
    double rho = 0;
    if (!text)
        return true;
    if (strcmp(text, "auto") == 0)
        return job->options->command->least_operands > 0 ||
               complain("--rho auto needs one graph, so %s cannot use it",
                        job->options->command->name);
    if (parse_fraction(text, &numerator, &denominator))
        return job_check(job,
                         softmhv_context_set_rho_fraction(job->context, numerator, denominator));
    return parse_real(OPTION_RHO, text, &rho) &&
           job_check(job, softmhv_context_set_rho(job->context, rho));
}

/* An option that takes a list may repeat, and then gives the parameter all its values so far. */
static bool set_parameter(struct job *job, const char *name, int last)
{
    const struct setting *settings = job->options->settings;
    struct text value = {0};
    for (int i = settings[last].joiner ? 0 : last; i <= last; i++)
        if (strcmp(settings[i].name, settings[last].name) == 0)
            text_add(&value, "%.*s%s", value.size > 0, &settings[last].joiner, settings[i].value);
    const bool fine = !value.failed &&
                      job_check(job, softmhv_context_set_parameter(job->context, name,
                                                                   value.bytes ? value.bytes : ""));
    free(value.bytes);
    return fine;
}

static bool apply_options(struct job *job)
{
    const struct options *options = job->options;
    softmhv_context *context = job->context;
    int64_t threads = 0;
    if (!request_open(job))
        return false;
    for (int i = 0; i < options->setting_count; i++) {
        struct setting setting = options->settings[i];
        if (options_read_sheet(options) && strcmp(setting.name, "columns") == 0)
            setting.name = "wishes-columns";
        if (!check_parameter(setting.name) || !set_parameter(job, setting.name, i))
            return false;
    }
    return job_set_rho(job, options->value[OPTION_RHO]) && option_seed(options, &job->seed) &&
           option_real(options, OPTION_TIME_LIMIT, &job->time_limit) &&
           option_integer(options, OPTION_THREADS, 0, INT32_MAX, &threads) &&
           option_bytes(options, OPTION_MEMORY_LIMIT, &job->memory_limit) &&
           job_check(job, softmhv_context_set_seed(context, job->seed)) &&
           job_check(job, softmhv_context_set_time_limit(context, job->time_limit)) &&
           job_check(job, softmhv_context_set_threads(context, (int32_t)threads)) &&
           job_check(job, softmhv_context_set_memory_limit(context, job->memory_limit));
}

bool job_open(struct job *job, const struct options *options)
{
    *job = (struct job){
        .options = options, .context = softmhv_context_new(), .exit_status = EXIT_FAILURE};
    if (!job->context)
        return complain("out of memory");
    job_show_warnings(job, true);
    softmhv_context_set_parameter(job->context, "name-flags", "yes");
    const bool applied = apply_options(job);
    progress_follow(job->context, &job->time_limit);
    return job_check_usage(job, applied);
}

void job_unload(struct job *job)
{
    softmhv_graph_free(job->graph);
    softmhv_colouring_free(job->colouring);
    free(job->truth);
    job->graph = NULL;
    job->colouring = NULL;
    job->truth = NULL;
}

void job_close(struct job *job)
{
    job_unload(job);
    softmhv_request_free(job->request);
    softmhv_sheet_free(job->sheet);
    softmhv_sheet_free(job->roll);
    softmhv_context_free(job->context);
}

int job_run(const struct options *options, job_step *step)
{
    struct job job;
    const bool succeeded = job_open(&job, options) && step(&job);
    job_close(&job);
    return succeeded ? EXIT_SUCCESS : job.exit_status;
}

static bool is_standard_input(const char *path)
{
    return path && strcmp(path, "-") == 0;
}

bool job_load_truth(struct job *job, const char *path)
{
    const int32_t vertices = softmhv_graph_vertices(job->graph);
    job->truth = job_allocate(vertices, sizeof *job->truth);
    if (!job->truth || !job_check(job, softmhv_read_truth(job->context, path, job->graph,
                                                          job->colouring, job->truth, vertices)))
        return false;
    snprintf(job->truth_read, sizeof job->truth_read, "%s",
             softmhv_context_reading(job->context, 0));
    return true;
}

bool job_load(struct job *job)
{
    const struct options *options = job->options;
    const char *const *value = options->value;
    int piped = is_standard_input(options->operands[0]) +
                is_standard_input(value[OPTION_COLOURING]) +
                is_standard_input(value[OPTION_START]) + is_standard_input(value[OPTION_LABELS]) +
                is_standard_input(value[OPTION_TRUTH]);
    for (int i = 0; i < options->rule_count; i++)
        piped += options->rules[i].is_file && is_standard_input(options->rules[i].value);
    return job_check_usage(job,
                           piped <= 1 || complain("only one file can come from standard input")) &&
           request_add_files(job) && request_apply(job) &&
           (!value[OPTION_TRUTH] || job_load_truth(job, value[OPTION_TRUTH]));
}

bool job_settle_rho(struct job *job)
{
    if (!wants_auto_rho(job->options))
        return true;
    softmhv_context *context = job->context;
    int32_t k = 0;
    double p = 0;
    double q = 0;
    double mu = 0;
    double xi_tilde = 0;
    if (!job_check(job, softmhv_choose_rho(context, job->graph, job->colouring, &k, &p, &q)))
        return false;
    softmhv_thresholds(context, k, p, q, &mu, &xi_tilde, NULL);
    say("chose rho %g: the communities have k %d, p %.4g and q %.4g, so mu is %.4g and xi-tilde "
        "%.4g",
        softmhv_context_rho(context), k, p, q, mu, xi_tilde);
    return true;
}

void job_report_instance(const struct job *job, struct report *report)
{
    report_integer(report, "vertices", softmhv_graph_vertices(job->graph));
    report_integer(report, "edges", softmhv_graph_edges(job->graph));
    report_integer(report, "colours", softmhv_colouring_colours(job->colouring));
    if (job->need < 0 || report->json)
        report_real(report, "rho", softmhv_context_rho(job->context));
    const char *const *value = job->options->value;
    int64_t agreeing = 0;
    if (job->need >= 0)
        report_integer(report, "need", job->need);
    if ((report->json || value[OPTION_TIE_BREAK]) &&
        (value[OPTION_TIE_BREAK] || softmhv_graph_is_directed(job->graph) ||
         softmhv_colouring_rules(job->colouring) > 0) &&
        softmhv_count_agreeing(job->context, job->graph, job->colouring, &agreeing) == SOFTMHV_OK)
        report_integer(report, "agreeing_edges", agreeing);
}

void job_report_accuracy(const struct job *job, struct report *report)
{
    double accuracy = 0;
    if (job->truth && softmhv_accuracy(job->context, job->colouring, job->truth,
                                       softmhv_graph_vertices(job->graph), &accuracy) == SOFTMHV_OK)
        report_real(report, "acd", accuracy);
}

void job_report_score(const struct job *job, struct report *report, int32_t happy, int32_t bound)
{
    const char *const *value = job->options->value;
    const bool has_rules = softmhv_colouring_rules(job->colouring) > 0;
    const bool is_weighed = value[OPTION_TIE_BREAK]
                                ? strcmp(value[OPTION_TIE_BREAK], "weights") == 0
                                : value[OPTION_RANKED] != NULL;
    int64_t excess = 0;
    double score = happy;
    double tie_break = 0;
    if (has_rules || value[OPTION_COST] || is_weighed)
        softmhv_score(job->context, job->graph, job->colouring, &excess, &score, &tie_break);
    if (bound >= 0)
        report_flag(report, "optimal", excess == 0 && score >= bound);
    if (report->json || value[OPTION_COST] || score != happy)
        report_real(report, "score", score);
    if (is_weighed)
        report_real(report, "agreeing_weight", tie_break);
    if (has_rules)
        report_flag(report, "feasible", excess == 0);
}

bool job_report_request(struct job *job, struct report *report)
{
    const char *const *value = job->options->value;
    const char *text = NULL;
    const bool lists_members = !value[OPTION_OUTPUT] && !value[OPTION_COLOURING] &&
                               (report->json || !value[OPTION_HANDOUT]);
    if (job->truth)
        report_text(report, "truth_read", job->truth_read);
    if (!job_check(job, softmhv_request_report(job->context, job->request,
                                               report->json ? "json" : "text", lists_members,
                                               job->graph, job->colouring, &text)))
        return false;
    report_merge(report, text);
    return true;
}
