#include "outputs.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "report.h"

bool is_same_file(const char *input, const char *output)
{
    struct stat one;
    struct stat other;
    if (!input || !output || strcmp(output, "-") == 0 || stat(output, &other) != 0 ||
        (strcmp(input, "-") == 0 ? fstat(STDIN_FILENO, &one) : stat(input, &one)) != 0)
        return false;
    return S_ISREG(one.st_mode) && one.st_dev == other.st_dev && one.st_ino == other.st_ino;
}

static bool is_writable(const char *path)
{
    struct stat file;
    if (stat(path, &file) == 0) {
        errno = EISDIR;
        return !S_ISDIR(file.st_mode) && access(path, W_OK) == 0;
    }
    if (errno != ENOENT || !*path)
        return false;
    char folder[PATH_MAX];
    const char *slash = strrchr(path, '/');
    snprintf(folder, sizeof folder, "%.*s.", slash ? (int)(slash + 1 - path) : 0, path);
    return access(folder, W_OK) == 0;
}

bool check_output(const struct options *options)
{
    static const enum option INPUTS[] = {OPTION_LABELS, OPTION_START, OPTION_COLOURING,
                                         OPTION_TRUTH, OPTION_LIST};
    const char *output = options->value[OPTION_OUTPUT];
    if (!output || strcmp(output, "-") == 0)
        return true;
    bool is_input = false;
    for (size_t i = 0; i < sizeof INPUTS / sizeof *INPUTS; i++)
        is_input |= is_same_file(options->value[INPUTS[i]], output);
    for (int i = 0; i < options->operand_count; i++)
        is_input |= is_same_file(options->operands[i], output);
    if (is_input)
        return complain("%s: refusing to write over an input; choose another --output", output);
    return is_writable(output) || complain("%s: cannot write: %s", output, strerror(errno));
}
