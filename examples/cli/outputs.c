#include "outputs.h"

#include <errno.h>
#include <string.h>
#include <strings.h>

#include "progress.h"
#include "signals.h"

static const struct {
    const char *extension;
    const char *format; /* that it suggests; NULL for one that is never written */
} EXTENSIONS[] = {{"csv", "csv"},    {"lp", "lp"},         {"dot", "dot"},    {"gv", "dot"},
                  {"col", "dimacs"}, {"dimacs", "dimacs"}, {"graphml", NULL}, {"gml", NULL},
                  {"gexf", NULL},    {"net", NULL},        {"mtx", NULL},     {"mps", NULL},
                  {"json", "json"},  {"xml", NULL},        {"html", NULL},    {"tsv", NULL},
                  {"xls", NULL},     {"xlsx", NULL},       {"parquet", NULL}, {"npy", NULL},
                  {"png", NULL},     {"svg", NULL},        {"pdf", NULL},     {"gz", NULL},
                  {"zip", NULL},     {"ods", NULL},        {"docx", NULL},    {"opb", "opb"}};

static bool check_extension(const char *path, const char *format)
{
    const char *dot = strrchr(path, '.');
    for (size_t i = 0; dot && i < sizeof EXTENSIONS / sizeof *EXTENSIONS; i++)
        if (strcasecmp(dot + 1, EXTENSIONS[i].extension) == 0 &&
            !(EXTENSIONS[i].format && strcmp(EXTENSIONS[i].format, format) == 0) &&
            !(i == 0 && strcmp(format, "partition") == 0))
            return complain("%s: this would be written as plain %s, not as %s; choose another "
                            "name, or see 'softmhv export --help' for the other formats",
                            path, strcmp(format, "csv") == 0 ? "CSV" : format, dot + 1);
    return true;
}

static bool is_an_input(const struct options *options, enum option output)
{
    static const enum option INPUTS[] = {OPTION_LABELS, OPTION_START, OPTION_COLOURING,
                                         OPTION_TRUTH, OPTION_LIST};
    bool found = false;
    /* What generate calls --truth is an output. */
    for (size_t i = 0; options->command->most_operands > 0 && i < sizeof INPUTS / sizeof *INPUTS;
         i++)
        found |= options->value[INPUTS[i]] &&
                 is_same_file(options->value[INPUTS[i]], options->value[output]);
    for (int i = 0; i < options->rule_count; i++)
        found |= options->rules[i].is_file &&
                 is_same_file(options->rules[i].value, options->value[output]);
    for (int i = 0; i < options->operand_count; i++)
        found |= is_same_file(options->operands[i], options->value[output]);
    return found;
}

static bool check_output(const struct options *options, struct output output)
{
    const char *path = options->value[output.option];
    if (strcmp(path, "-") == 0)
        return true;
    if (is_an_input(options, output.option))
        return complain("%s: refusing to write over an input; choose another --%s", path,
                        option_name(output.option));
    if (!file_can_be_written(path, false))
        return complain("%s: cannot write: %s", path, strerror(errno));
    if (!output.streamed && !file_can_be_written(path, true))
        return complain(
            "%s: cannot write: it is replaced whole, which its folder does not allow: %s", path,
            strerror(errno));
    return check_extension(path, output.format);
}

bool check_outputs(struct job *job, const struct output *outputs, int count)
{
    const struct options *options = job->options;
    for (int i = 0; i < count; i++) {
        const char *path = options->value[outputs[i].option];
        const char *name = option_name(outputs[i].option);
        if (!path)
            continue;
        if (strcmp(path, "-") == 0 && options->value[OPTION_JSON])
            return job_check_usage(job,
                                   complain("--json and --%s - both need standard output", name));
        for (int j = 0; j < i; j++) {
            const char *other = options->value[outputs[j].option];
            if (other && ((strcmp(other, path) == 0 &&
                           (strcmp(path, "-") == 0 || file_kind(path) != FILE_STREAM)) ||
                          (strcmp(other, "-") != 0 && is_same_file(other, path))))
                return job_check_usage(job, complain("--%s and --%s must be different files", name,
                                                     option_name(outputs[j].option)));
        }
        if (!check_output(options, outputs[i]))
            return false;
    }
    return true;
}

/* A stream has no part file, and may block for ever. The bar must not be drawn into it. */
static bool write_streams(struct job *job, const struct writing *writings, int count)
{
    progress_replace("");
    progress_follow(job->context, NULL);
    for (const struct writing *each = writings; each < writings + count; each++)
        if (each->path && file_kind(each->path) == FILE_STREAM &&
            !job_check(job, each->write(job->context, each->path, job->graph, job->colouring)))
            return false;
    return true;
}

/* Each file that is replaced stays under a second name until the last has been written. */
bool write_outputs(struct job *job, const struct writing *writings, int count)
{
    struct kept_file kept[MOST_WRITINGS];
    struct writing files[MOST_WRITINGS];
    int file_count = 0;
    int written = 0;
    for (int i = 0; i < count; i++)
        if (writings[i].path && file_kind(writings[i].path) != FILE_STREAM)
            files[file_count++] = writings[i];
    if (!write_streams(job, writings, count))
        return false;
    progress_follow(job->context, &job->time_limit);
    signals_enter(PHASE_REPLACE);
    softmhv_status status = SOFTMHV_OK;
    for (; status == SOFTMHV_OK && written < file_count; written++) {
        if (written + 1 < file_count)
            file_keep(files[written].path, &kept[written]);
        status =
            files[written].write(job->context, files[written].path, job->graph, job->colouring);
    }
    for (int i = 0; i < written && i + 1 < file_count; i++)
        file_release(&kept[i], status != SOFTMHV_OK);
    progress_replace("");
    signals_enter(PHASE_PLAIN);
    return job_check(job, status);
}
