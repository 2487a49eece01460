#include "journal.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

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
    if (row >= plan->count * plan->pipelines.count)
        return false;
    char *key = NULL;
    size_t size = 0;
    FILE *to = open_memstream(&key, &size);
    if (!to)
        return false;
    plan_write_key(plan, row / plan->pipelines.count, row % plan->pipelines.count, to);
    const bool planned = fclose(to) == 0 && agrees(line, key);
    free(key);
    return planned;
}

/* Counts the whole rows, and gives their bytes with the header's. */
static bool check_rows(struct journal *journal, const struct plan *plan, off_t *whole)
{
    char *line = NULL;
    size_t size = 0;
    bool fine = true;
    for (int64_t number = 1; fine; number++) {
        const ssize_t length = getline(&line, &size, journal->file);
        if (length <= 0)
            break;
        fine =
            number == 1 ? *line && agrees(line, TRIAL_HEADER) : is_planned(plan, number - 2, line);
        if (!fine)
            say("%s:%" PRId64 ": this is not a row of this experiment; to resume, repeat the same "
                "options, or else choose another --output",
                journal->path, number);
        if (line[length - 1] == '\n') {
            *whole += length;
            journal->rows = number - 1;
        }
    }
    free(line);
    return fine && (!ferror(journal->file) ||
                    complain("%s: cannot read: %s", journal->path, strerror(errno)));
}

bool journal_open(struct journal *journal, const struct plan *plan)
{
    const char *path = plan->options->value[OPTION_OUTPUT];
    const bool piped = !path || strcmp(path, "-") == 0;
    struct stat file;
    const bool is_stream = piped || (stat(path, &file) == 0 && !S_ISREG(file.st_mode));
    *journal = (struct journal){.path = piped ? "standard output" : path};
    journal->file = piped ? fdopen(dup(STDOUT_FILENO), "w") : fopen(path, is_stream ? "w" : "a+");
    if (!journal->file)
        return fail_to_write(journal);
    off_t whole = 0;
    if (!is_stream) {
        if (flock(fileno(journal->file), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
            return complain("%s: another experiment is writing to it", path);
        rewind(journal->file);
        if (!check_rows(journal, plan, &whole))
            return false;
        if (ftruncate(fileno(journal->file), whole) != 0 || fseeko(journal->file, 0, SEEK_END) != 0)
            return fail_to_write(journal);
    }
    return whole > 0 || journal_append(journal, TRIAL_HEADER);
}

bool journal_append(struct journal *journal, const char *rows)
{
    return (fputs(rows, journal->file) >= 0 && fflush(journal->file) == 0) ||
           fail_to_write(journal);
}

bool journal_close(struct journal *journal)
{
    return !journal->file || fclose(journal->file) == 0 || fail_to_write(journal);
}
