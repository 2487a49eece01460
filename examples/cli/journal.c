#include "journal.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "sums.h"
#include "trial.h"

static bool fail_to_write(const struct journal *journal)
{
    return complain("%s: cannot write: %s", journal->path, strerror(errno));
}

/* A line that was cut short need only agree as far as it goes. */
static bool agrees(const char *line, const char *expected)
{
    const size_t length = strlen(line) < strlen(expected) ? strlen(line) : strlen(expected);
    return strncmp(line, expected, length) == 0;
}

static bool is_planned(const struct plan *plan, int64_t row, const char *line)
{
    if (row / plan->pipelines.count >= plan_count(plan))
        return false;
    struct text key = {0};
    plan_write_key(plan, plan_trial(plan, row / plan->pipelines.count), row % plan->pipelines.count,
                   &key);
    const bool planned = !key.failed && agrees(line, key.bytes);
    free(key.bytes);
    return planned;
}

/* For a whole row that is planned. Without a checksum, only another size shows a new file. */
static bool has_same_files(const struct plan *plan, struct sums *sums, int64_t row,
                           const char *line)
{
    const struct trial trial = plan_trial(plan, row / plan->pipelines.count);
    if (!sums->now || sums->recorded[trial.instance] != 0)
        return !sums->now || sums->recorded[trial.instance] == sums->now[trial.instance];
    struct text key = {0};
    plan_write_key(plan, trial, row % plan->pipelines.count, &key);
    const bool is_same = !key.failed && trial_has_size(plan, trial, line + key.size);
    sums->recorded[trial.instance] = sums->now[trial.instance];
    free(key.bytes);
    return is_same;
}

/* Counts the whole rows, and gives their bytes with the header's. A file keeps its version. */
static bool check_rows(struct journal *journal, struct plan *plan, struct sums *sums,
                       int64_t *whole)
{
    struct text line = {0};
    bool fine = true;
    for (int64_t number = 1; fine && text_read_line(&line, journal->file); number++) {
        for (int version = 1; number == 1 && version < NEWEST_VERSION; version++)
            if (strcmp(line.bytes, trial_header(version)) == 0)
                plan->version = version;
        fine = number == 1 ? *line.bytes && agrees(line.bytes, trial_header(plan->version))
                           : is_planned(plan, number - 2, line.bytes);
        if (!fine)
            say("%s:%" PRId64 ": this is not a row of this experiment; to resume, repeat the same "
                "options, or else choose another --output",
                journal->path, number);
        if (line.bytes[line.size - 1] == '\n') {
            if (fine && number > 1 && !has_same_files(plan, sums, number - 2, line.bytes)) {
                const struct trial trial = plan_trial(plan, (number - 2) / plan->pipelines.count);
                fine = complain("%s:%" PRId64 ": %s, its labels or its truth have changed since "
                                "this row was written; put them back, or choose another --output",
                                journal->path, number, plan->files.graphs.items[trial.instance]);
            }
            *whole += (int64_t)line.size;
            journal->rows = number - 1;
        }
    }
    free(line.bytes);
    return fine && !line.failed &&
           (!ferror(journal->file) ||
            complain("%s: cannot read: %s", journal->path, strerror(errno)));
}

/* Says what the shard is to hold, so that a merge can tell when it is whole. */
static void write_shard_plan(const struct journal *journal, const struct plan *plan)
{
    struct text path = {0};
    text_add(&path, "%s.plan", journal->path);
    FILE *file = path.failed ? NULL : file_open(path.bytes, "wb");
    if (file)
        fprintf(file, "shard %" PRId64 " of %" PRId64 " has %" PRId64 " rows\n", plan->first + 1,
                plan->stride, plan_count(plan) * plan->pipelines.count);
    if (!file || fclose(file) != 0)
        say("warning: %s.plan: cannot write: %s; a merge will check less", journal->path,
            strerror(errno));
    free(path.bytes);
}

bool journal_open(struct journal *journal, struct plan *plan)
{
    const char *path = plan->options->value[OPTION_OUTPUT];
    const bool piped = !path || strcmp(path, "-") == 0;
    *journal = (struct journal){.path = piped ? "standard output" : path,
                                .is_stream = piped || file_kind(path) == FILE_STREAM};
    journal->file = piped ? stdout : file_open(path, journal->is_stream ? "wb" : "a+b");
    if (!journal->file)
        return fail_to_write(journal);
    int64_t whole = 0;
    if (!journal->is_stream) {
        if (!file_lock(journal->file))
            return complain("%s: another experiment is writing to it", path);
        rewind(journal->file);
        struct sums sums = {0};
        const bool is_own =
            sums_open(&sums, plan, path) && check_rows(journal, plan, &sums, &whole);
        if (is_own)
            sums_record(&sums, plan);
        sums_close(&sums);
        if (!is_own)
            return false;
        if (!file_cut(journal->file, whole))
            return fail_to_write(journal);
        if (plan->options->value[OPTION_SHARD])
            write_shard_plan(journal, plan);
    }
    return whole > 0 || journal_append(journal, trial_header(plan->version));
}

bool journal_append(struct journal *journal, const char *rows)
{
    return (fputs(rows, journal->file) >= 0 && fflush(journal->file) == 0) ||
           fail_to_write(journal);
}

bool journal_close(struct journal *journal)
{
    /* A failure has been told already. */
    if (journal->file == stdout)
        clearerr(stdout);
    return !journal->file || journal->file == stdout || fclose(journal->file) == 0 ||
           fail_to_write(journal);
}
