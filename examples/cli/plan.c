#include "plan.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "external.h"

enum { MOST_REPEATS = 1000000, MOST_SECONDS = 1000000000 };

static const char PAPER_PIPELINES[] =
    "greedy,ngc,lmc,lmc+ls,lmc+rls,lmc+els,growth,growth+ls,growth+rls,growth+els,"
    "random,random+ls,random+rls,random+els,ls,ls+rls,ls+els,rls,rls+els,els";

static bool add_pipelines(struct plan *plan)
{
    const char *list = plan->options->value[OPTION_ALGORITHMS];
    struct strings *pipelines = &plan->pipelines;
    for (int i = 0; i < plan->options->external_count; i++) {
        const char *definition = plan->options->externals[i];
        if (!external_check(plan->options, definition) ||
            (!list && !strings_add(pipelines, definition, strcspn(definition, "="))))
            return false;
    }
    /* The paper's algorithms cannot keep sizes, and are not what a new solver has to beat. */
    list = !list && (plan->options->value[OPTION_SIZES] || pipelines->count > 0) ? "auto" : list;
    for (const char *at = list ? list : PAPER_PIPELINES;; at++) {
        at += strspn(at, " ");
        const size_t length = strcspn(at, ",");
        if (!strings_add(pipelines, at, length))
            return false;
        const char *added = pipelines->items[pipelines->count - 1];
        if (!external_find(plan->options, added) && !check_pipeline(added))
            return false;
        for (int64_t i = 0; i + 1 < pipelines->count; i++)
            if (strcmp(pipelines->items[i], added) == 0)
                return complain("--algorithms has %s twice", added);
        at += length;
        if (!*at)
            return true;
    }
}

/* A value that is given again moves to the end. */
static bool add_rhos(struct plan *plan, struct job *job)
{
    const struct options *options = plan->options;
    for (int i = 0; i < options->rho_count; i++) {
        if (!job_set_rho(job, options->rhos[i]))
            return false;
        const struct rho_option added = {options->rhos[i], softmhv_context_rho(job->context)};
        int kept = 0;
        for (int j = 0; j < plan->rho_count; j++)
            if (plan->rhos[j].value != added.value)
                plan->rhos[kept++] = plan->rhos[j];
        plan->rhos[kept] = added;
        plan->rho_count = kept + 1;
    }
    plan->rho_count += plan->rho_count == 0;
    return true;
}

static bool choose_trials(struct plan *plan)
{
    const char *const *value = plan->options->value;
    const bool has_files = plan->files.graphs.count > 0;
    plan->instances = plan->files.graphs.count;
    if (has_files == (value[OPTION_COUNT] != NULL))
        return complain(
            "experiment needs either --count or graph files; see 'softmhv experiment --help'");
    if (!option_real(plan->options, OPTION_EQUAL_TIME, &plan->equal_time))
        return false;
    if (value[OPTION_EQUAL_TIME] &&
        (value[OPTION_TIME_LIMIT] || !(plan->equal_time > 0 && plan->equal_time < MOST_SECONDS)))
        return complain("--equal-time needs a number of seconds above 0, and no --time-limit");
    if (value[OPTION_EXTERNAL] && value[OPTION_NEED])
        return complain("--external cannot go with --need: its solver is told only rho");
    if (has_files && (value[OPTION_SHUFFLE] || value[OPTION_MANY_PCC] || value[OPTION_SAVE]))
        return complain("--shuffle, --many-pcc and --save are for drawn graphs, not files");
    if (!option_integer(plan->options, OPTION_COUNT, 1, INT32_MAX, &plan->instances) ||
        !option_integer(plan->options, OPTION_REPEATS, 1, MOST_REPEATS, &plan->repeats))
        return false;
    int64_t part = 1;
    if (value[OPTION_SHARD] &&
        (!parse_fraction(value[OPTION_SHARD], &part, &plan->stride) || plan->stride < 1 ||
         plan->stride > INT32_MAX || part > plan->stride))
        return complain("--shard is '%s', but must be I/N with I at most N", value[OPTION_SHARD]);
    plan->first = (part + plan->stride - 1) % plan->stride;
    return true;
}

bool plan_open(struct plan *plan, struct job *job)
{
    *plan = (struct plan){
        .job = job, .options = job->options, .repeats = 1, .stride = 1, .version = NEWEST_VERSION};
    return job_check_usage(job, add_pipelines(plan) && add_rhos(plan, job)) &&
           instances_open(&plan->files, job->options) && job_check_usage(job, choose_trials(plan));
}

void plan_close(struct plan *plan)
{
    strings_free(&plan->pipelines);
    instances_close(&plan->files);
}

/* In version 1 only the last --rho counted. */
static int first_rho(const struct plan *plan)
{
    return plan->version == 1 ? plan->rho_count - 1 : 0;
}

int64_t plan_count(const struct plan *plan)
{
    const int64_t total = plan->instances * (plan->rho_count - first_rho(plan)) * plan->repeats;
    return (total - plan->first + plan->stride - 1) / plan->stride;
}

struct trial plan_trial(const struct plan *plan, int64_t position)
{
    const int64_t rhos = plan->rho_count - first_rho(plan);
    const int64_t number = plan->first + position * plan->stride;
    return (struct trial){number / plan->repeats / rhos,
                          first_rho(plan) + (int)(number / plan->repeats % rhos),
                          number % plan->repeats};
}

/* All else that a row's result depends on, each after a space. */
static void describe_settings(const struct plan *plan, struct trial trial, struct text *to)
{
    const struct options *options = plan->options;
    text_add(to, "%s%s", options->value[OPTION_SHUFFLE] ? " shuffle" : "",
             options->value[OPTION_MANY_PCC] ? " many-pcc" : "");
    if (options->value[OPTION_RHO])
        text_add(to, " rho=%.15g", plan->rhos[trial.rho].value);
    if (plan->job->time_limit > 0)
        text_add(to, " time-limit=%.15g", plan->job->time_limit);
    if (plan->equal_time > 0)
        text_add(to, " equal-time=%.15g", plan->equal_time);
    if (plan->job->memory_limit > 0 && plan->version > 1)
        text_add(to, " memory-limit=%" PRId64, plan->job->memory_limit);
    if (plan->job->need >= 0)
        text_add(to, " need=%" PRId64, plan->job->need);
    for (int i = 0; i < options->rule_count; i++)
        text_add(to, " sizes=%s", options->rules[i].value);
    if (plan->repeats > 1)
        text_add(to, " repeats=%" PRId64, plan->repeats);
    for (int i = 0; i < options->setting_count; i++)
        text_add(to, " %s=%s", options->settings[i].name, options->settings[i].value);
    for (int i = 0; i < options->external_count; i++)
        text_add(to, " external=%s", options->externals[i]);
}

void plan_write_key(const struct plan *plan, struct trial trial, int64_t pipeline, struct text *to)
{
    struct text field = {0};
    if (plan->files.graphs.count > 0) {
        /* "./" keeps a spreadsheet from running the name, and it is still the same path. */
        const char *path = plan->files.graphs.items[trial.instance];
        text_add(&field, "%s%s", strchr("=+-@", path[0]) ? "./" : "", path);
    } else {
        text_add(&field, "%" PRId64, trial.instance);
    }
    text_add_field(to, field.failed ? "" : field.bytes);
    text_add(to, ",%s,%" PRIu64 ",", plan->pipelines.items[pipeline],
             plan->job->seed + (uint64_t)trial.repeat);
    field.size = 0;
    describe_settings(plan, trial, &field);
    text_add_field(to, field.failed ? "" : field.bytes + strspn(field.bytes, " "));
    text_add(to, ",");
    to->failed |= field.failed;
    free(field.bytes);
}
