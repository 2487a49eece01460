#include "plan.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "outputs.h"

static const char PAPER_PIPELINES[] =
    "greedy,ngc,lmc,lmc+ls,lmc+rls,lmc+els,growth,growth+ls,growth+rls,growth+els,"
    "random,random+ls,random+rls,random+els,ls,ls+rls,ls+els,rls,rls+els,els";

static bool append(struct strings *strings, const char *text, size_t length)
{
    if (strings->count == strings->capacity) {
        const int64_t capacity = 2 * strings->capacity + 16;
        char **grown = realloc(strings->items, (size_t)capacity * sizeof *grown);
        if (!grown)
            return complain("out of memory");
        strings->items = grown;
        strings->capacity = capacity;
    }
    strings->items[strings->count] = strndup(text, length);
    return strings->items[strings->count++] || complain("out of memory");
}

static void release(struct strings *strings)
{
    for (int64_t i = 0; i < strings->count; i++)
        free(strings->items[i]);
    free(strings->items);
}

static bool add_pipelines(struct plan *plan)
{
    const char *list = plan->options->value[OPTION_ALGORITHMS];
    struct strings *pipelines = &plan->pipelines;
    for (const char *at = list ? list : PAPER_PIPELINES;; at++) {
        at += strspn(at, " ");
        const size_t length = strcspn(at, ",");
        if (!append(pipelines, at, length))
            return false;
        const char *added = pipelines->items[pipelines->count - 1];
        if (!check_pipeline(added))
            return false;
        for (int64_t i = 0; i + 1 < pipelines->count; i++)
            if (strcmp(pipelines->items[i], added) == 0)
                return complain("--algorithms has %s twice", added);
        at += length;
        if (!*at)
            return true;
    }
}

static bool add_file(struct plan *plan, const char *path)
{
    if (strpbrk(path, "\r\n") || strcmp(path, "-") == 0)
        return complain("'%s' cannot name a row; rename the file", path);
    if (is_same_file(path, plan->options->value[OPTION_OUTPUT]))
        return complain("%s: refusing to write over an input; choose another --output", path);
    return append(&plan->files, path, strlen(path));
}

static bool add_listed_files(struct plan *plan, const char *path)
{
    FILE *list = strcmp(path, "-") == 0 ? stdin : fopen(path, "r");
    if (!list)
        return complain("%s: cannot open: %s", path, strerror(errno));
    char *line = NULL;
    size_t size = 0;
    bool fine = true;
    while (fine && getline(&line, &size, list) > 0) {
        line[strcspn(line, "\r\n")] = '\0';
        const char *name = strncmp(line, "\xef\xbb\xbf", 3) == 0 ? line + 3 : line;
        fine = !*name || add_file(plan, name);
    }
    if (fine && (ferror(list) || plan->files.count == 0))
        fine = complain("%s: %s", path, ferror(list) ? strerror(errno) : "the list is empty");
    free(line);
    if (list != stdin)
        fclose(list);
    return fine;
}

static bool choose_instances(struct plan *plan)
{
    const char *const *value = plan->options->value;
    const bool has_files = plan->files.count > 0;
    int64_t total = plan->files.count;
    if (has_files == (value[OPTION_COUNT] != NULL))
        return complain(
            "experiment needs either --count or graph files; see 'softmhv experiment --help'");
    if (has_files && (value[OPTION_SHUFFLE] || value[OPTION_MANY_PCC]))
        return complain("--shuffle and --many-pcc are for drawn graphs, not files");
    if (!option_integer(plan->options, OPTION_COUNT, 1, INT32_MAX, &total))
        return false;
    int64_t part = 1;
    if (value[OPTION_SHARD] &&
        (!parse_fraction(value[OPTION_SHARD], &part, &plan->stride) || plan->stride < 1 ||
         plan->stride > INT32_MAX || part > plan->stride))
        return complain("--shard is '%s', but must be I/N with I at most N", value[OPTION_SHARD]);
    plan->first = (part + plan->stride - 1) % plan->stride;
    plan->count = (total - plan->first + plan->stride - 1) / plan->stride;
    return true;
}

static bool describe_settings(struct plan *plan, const struct job *job)
{
    const struct options *options = plan->options;
    size_t size = 0;
    FILE *to = open_memstream(&plan->settings, &size);
    if (!to)
        return complain("out of memory");
    fputs(options->value[OPTION_SHUFFLE] ? " shuffle" : "", to);
    fputs(options->value[OPTION_MANY_PCC] ? " many-pcc" : "", to);
    if (options->value[OPTION_RHO])
        fprintf(to, " rho=%.15g", softmhv_context_rho(job->context));
    if (job->time_limit > 0)
        fprintf(to, " time-limit=%.15g", job->time_limit);
    for (int i = 0; i < options->setting_count; i++)
        fprintf(to, " %s=%s", options->settings[i].name, options->settings[i].value);
    return fclose(to) == 0 || complain("out of memory");
}

bool plan_open(struct plan *plan, struct job *job)
{
    const struct options *options = job->options;
    *plan = (struct plan){.options = options, .seed = job->seed, .stride = 1};
    if (!job_check_usage(job, add_pipelines(plan)))
        return false;
    for (int i = 0; i < options->operand_count; i++)
        if (!add_file(plan, options->operands[i]))
            return false;
    if (options->value[OPTION_LIST] && !add_listed_files(plan, options->value[OPTION_LIST]))
        return false;
    return job_check_usage(job, choose_instances(plan)) && describe_settings(plan, job);
}

void plan_close(struct plan *plan)
{
    release(&plan->pipelines);
    release(&plan->files);
    free(plan->settings);
}

/* "./" keeps a spreadsheet from running the name, and it is still the same path. */
static void write_path(const char *path, FILE *to)
{
    const char *quote = strpbrk(path, ",\"") ? "\"" : "";
    fprintf(to, "%s%s", quote, strchr("=+-@", path[0]) ? "./" : "");
    for (; *path; path++)
        fprintf(to, *path == '"' ? "\"%c" : "%c", *path);
    fputs(quote, to);
}

void plan_write_key(const struct plan *plan, int64_t position, int64_t pipeline, FILE *to)
{
    const int64_t instance = plan_instance(plan, position);
    if (plan->files.count > 0)
        write_path(plan->files.items[instance], to);
    else
        fprintf(to, "%" PRId64, instance);
    fprintf(to, ",%s,%" PRIu64 ",%s,", plan->pipelines.items[pipeline], plan->seed,
            plan->settings + strspn(plan->settings, " "));
}
