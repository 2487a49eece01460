#include "job.h"

#include <stdlib.h>
#include <string.h>

#include "progress.h"
#include "rules.h"

bool job_check(struct job *job, softmhv_status status)
{
    return status == SOFTMHV_OK || complain("%s", softmhv_context_error(job->context));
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
    say("warning: %s", message);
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

static bool apply_options(struct job *job)
{
    const struct options *options = job->options;
    softmhv_context *context = job->context;
    int64_t threads = 0;
    if (!rules_check_options(job))
        return false;
    for (int i = 0; i < options->setting_count; i++) {
        struct setting setting = options->settings[i];
        if (options_read_sheet(options) && strcmp(setting.name, "columns") == 0)
            setting.name = "wishes-columns";
        if (!check_parameter(setting.name) ||
            !job_check(job, softmhv_context_set_parameter(context, setting.name, setting.value)))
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
    softmhv_colouring_free(job->start);
    job->start = NULL;
    free(job->truth);
    job->graph = NULL;
    job->colouring = NULL;
    job->truth = NULL;
}

void job_close(struct job *job)
{
    job_unload(job);
    strings_free(&job->readings);
    strings_free(&job->loose);
    strings_free(&job->wish_headings);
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

static bool keep(struct strings *strings, const char *text)
{
    return strings_add(strings, text, strlen(text));
}

static bool keep_reading(struct job *job, int32_t file, const char *key)
{
    const char *reading = softmhv_context_reading(job->context, file);
    return !reading || !key || (keep(&job->readings, key) && keep(&job->readings, reading));
}

/* The library only notes unknown names, so that those of all files are told in one run. */
static bool take_notes(struct job *job)
{
    enum { MOST_TOLD = 200 };
    const char *kind = NULL;
    const char *file = NULL;
    const char *text = NULL;
    const char *match = NULL;
    const char *choice = job->options->value[OPTION_UNKNOWN];
    int64_t line = 0;
    bool fine = true;
    for (int32_t i = 0;
         fine && (kind = softmhv_context_note(job->context, i, &file, &line, NULL, &text, &match));
         i++) {
        char number[24];
        const bool is_ambiguous = strcmp(kind, "ambiguous") == 0;
        snprintf(number, sizeof number, "%lld", (long long)line);
        if (strcmp(kind, "loose") == 0)
            fine = keep(&job->loose, file) && keep(&job->loose, number) &&
                   keep(&job->loose, text) && keep(&job->loose, match);
        else if (strcmp(kind, "wish") == 0 && *text &&
                 strcmp(file, job->options->operands[0]) == 0 && job->readings.count == 0)
            fine = keep(&job->wish_headings, text);
        else if ((is_ambiguous || strcmp(kind, "unknown") == 0) && !choice &&
                 ++job->unknown <= MOST_TOLD)
            say("%s:%s: %s '%s'%s%s%s", file, number,
                is_ambiguous                       ? "several people fit"
                : options_read_sheet(job->options) ? "nobody on the roll is called"
                                                   : "there is no vertex",
                text, *match ? " (did you mean '" : "", match, *match ? "'?)" : "");
    }
    return fine;
}

bool job_check_reading(struct job *job, softmhv_status status, const char *key)
{
    return take_notes(job) && job_check(job, status) && keep_reading(job, 0, key);
}

/* Without --labels, a colouring stands in for them if the graph's file has no colours. An
 * export that needs no labels does without, as they would fix every vertex. */
static bool load_instance(struct job *job, const char **colouring)
{
    const char *labels = job->options->value[OPTION_LABELS];
    const char *const *value = job->options->value;
    const bool may_stand_in =
        !labels && value[OPTION_COLOURING] && !value[OPTION_LABELS_ATTRIBUTE] &&
        !value[OPTION_START] &&
        !(value[OPTION_OUTPUT_FORMAT] && (value[OPTION_COLOURS] || value[OPTION_GROUPS]));
    if (may_stand_in)
        softmhv_context_set_parameter(job->context, "labels-fallback", "yes");
    const char *path = job->options->operands[0];
    labels = may_stand_in ? *colouring : labels;
    if (!job_check_reading(
            job,
            options_read_sheet(job->options)
                ? softmhv_read_wishes(job->context, path, value[OPTION_SPREAD], labels, &job->graph,
                                      &job->colouring)
                : softmhv_read(job->context, path, labels, &job->graph, &job->colouring),
            "graph_read"))
        return false;
    if (may_stand_in && softmhv_context_reading(job->context, 1))
        *colouring = NULL;
    return keep_reading(job, 1, may_stand_in ? "colouring_read" : "labels_read");
}

bool job_load_truth(struct job *job, const char *path)
{
    const int32_t vertices = softmhv_graph_vertices(job->graph);
    job->truth = job_allocate(vertices, sizeof *job->truth);
    return job->truth && job_check(job, softmhv_read_truth(job->context, path, job->graph,
                                                           job->colouring, job->truth, vertices));
}

/* People come and go between rounds, and may be given a group that they did not start in. */
static bool load_start(struct job *job, const char *path)
{
    softmhv_context_set_parameter(job->context, "lenient-start",
                                  options_read_sheet(job->options) ? "yes" : "no");
    const bool loaded =
        job_check_reading(
            job, softmhv_read_colouring(job->context, path, job->graph, job->colouring),
            job->options->value[OPTION_COLOURING] ? "start_read" : "colouring_read") &&
        job_check(job, softmhv_colouring_copy(job->context, job->colouring, &job->start));
    softmhv_context_set_parameter(job->context, "lenient-start", "no");
    return loaded;
}

static bool check_names(const struct job *job)
{
    return job->unknown == 0 || complain("%lld name%s matched nobody. Put that right, or leave "
                                         "such names out with --unknown skip",
                                         (long long)job->unknown, job->unknown == 1 ? "" : "s");
}

bool job_load(struct job *job)
{
    const struct options *options = job->options;
    const char *const *value = options->value;
    const char *colouring = value[OPTION_COLOURING];
    int piped = is_standard_input(options->operands[0]) + is_standard_input(colouring) +
                is_standard_input(value[OPTION_START]) + is_standard_input(value[OPTION_LABELS]) +
                is_standard_input(value[OPTION_TRUTH]);
    /* The roll is read twice. */
    piped += options_read_sheet(options) && is_standard_input(value[OPTION_SPREAD]);
    for (int i = 0; i < options->rule_count; i++)
        piped += options->rules[i].is_file && is_standard_input(options->rules[i].value);
    if (!value[OPTION_UNKNOWN])
        softmhv_context_set_parameter(job->context, "unknown", "note");
    return job_check_usage(job,
                           piped <= 1 || complain("only one file can come from standard input")) &&
           load_instance(job, &colouring) && rules_load_classes(job) &&
           (!value[OPTION_START] || load_start(job, value[OPTION_START])) && rules_load(job) &&
           check_names(job) && rules_add_costs(job) &&
           (!colouring ||
            job_check_reading(
                job, softmhv_read_colouring(job->context, colouring, job->graph, job->colouring),
                "colouring_read")) &&
           check_names(job) &&
           (!value[OPTION_TRUTH] ||
            (job_load_truth(job, value[OPTION_TRUTH]) && keep_reading(job, 0, "truth_read")));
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

void job_report_readings(const struct job *job, struct report *report)
{
    for (int64_t i = 0; i + 1 < job->readings.count; i += 2)
        report_text(report, job->readings.items[i], job->readings.items[i + 1]);
}
