/* platform.h for POSIX systems. */
#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "platform.h"

enum { MAX_LINKS = 40, USUAL_COLUMNS = 80 };

char **platform_start(int *count, char **arguments)
{
    (void)count;
    /* A closed pipe or a file size limit is then an error that can be reported. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    setvbuf(stderr, NULL, _IOLBF, 0);
    return arguments;
}

double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

int terminal_columns(void)
{
    struct winsize window = {0};
    if (!isatty(STDERR_FILENO))
        return 0;
    ioctl(STDERR_FILENO, TIOCGWINSZ, &window);
    return window.ws_col > 0 ? window.ws_col : USUAL_COLUMNS;
}

static bool is_one_file(const struct stat *one, const struct stat *other)
{
    return one->st_dev == other->st_dev && one->st_ino == other->st_ino;
}

enum file_kind file_kind(const char *path)
{
    struct stat file;
    if (strcmp(path, "-") == 0)
        return FILE_STREAM;
    if (stat(path, &file) != 0)
        return FILE_ABSENT;
    if (S_ISDIR(file.st_mode))
        return FILE_FOLDER;
    return S_ISREG(file.st_mode) ? FILE_REGULAR : FILE_STREAM;
}

FILE *file_open(const char *path, const char *mode)
{
    return fopen(path, mode);
}

/* Where a path ends after its links, even at a file that is yet to be made. */
struct place {
    char folder[PATH_MAX + 1];
    char name[PATH_MAX];
};

static struct place locate(const char *path)
{
    struct place place = {"", ""};
    char target[2 * PATH_MAX + 1];
    snprintf(target, sizeof target, "%s", path);
    for (int depth = 0; depth < MAX_LINKS && strlen(target) < PATH_MAX; depth++) {
        const char *slash = strrchr(target, '/');
        const int folder = slash ? (int)(slash + 1 - target) : 0;
        snprintf(place.folder, sizeof place.folder, "%.*s.", folder, target);
        memcpy(place.name, target + folder, strlen(target + folder) + 1);
        char link[PATH_MAX];
        const ssize_t length = readlink(target, link, sizeof link - 1);
        if (length <= 0)
            break;
        link[length] = '\0';
        memcpy(target + (link[0] == '/' ? 0 : folder), link, (size_t)length + 1);
    }
    return place;
}

bool is_same_file(const char *input, const char *output)
{
    struct stat one;
    struct stat other;
    if (strcmp(output, "-") == 0)
        return false;
    if (strcmp(input, "-") == 0 ? fstat(STDIN_FILENO, &one) == 0 : stat(input, &one) == 0)
        return S_ISREG(one.st_mode) && stat(output, &other) == 0 && is_one_file(&one, &other);
    const struct place first = locate(input);
    const struct place second = locate(output);
    return strcmp(first.name, second.name) == 0 && stat(first.folder, &one) == 0 &&
           stat(second.folder, &other) == 0 && is_one_file(&one, &other);
}

/* The library writes these through their descriptors, wherever the file lies. */
static bool is_open_already(const char *path, const struct stat *file)
{
    struct stat output;
    return strncmp(path, "/dev/fd/", 8) == 0 || strncmp(path, "/dev/std", 8) == 0 ||
           strncmp(path, "/proc/", 6) == 0 ||
           (fstat(STDOUT_FILENO, &output) == 0 && is_one_file(&output, file));
}

bool file_can_be_written(const char *path, bool replaced)
{
    struct stat file;
    struct stat folder;
    const struct place place = locate(path);
    if (stat(path, &file) != 0)
        return errno == ENOENT && *path && access(place.folder, W_OK) == 0;
    errno = EISDIR;
    if (S_ISDIR(file.st_mode) || access(path, W_OK) != 0)
        return false;
    if (!replaced || !S_ISREG(file.st_mode) || is_open_already(path, &file))
        return true;
    if (access(place.folder, W_OK) != 0 || stat(place.folder, &folder) != 0)
        return false;
    /* In a sticky folder, such as /tmp, only an owner may replace a file. */
    const uid_t user = geteuid();
    errno = EPERM;
    return !(folder.st_mode & S_ISVTX) || user == 0 || user == file.st_uid || user == folder.st_uid;
}

void file_keep(const char *path, struct kept_file *kept)
{
    char *real = realpath(path, NULL);
    kept->was_absent = file_kind(path) == FILE_ABSENT;
    snprintf(kept->path, sizeof kept->path, "%s", real ? real : path);
    snprintf(kept->copy, sizeof kept->copy, "%s.%ld.old", kept->path, (long)getpid());
    free(real);
    if (link(kept->path, kept->copy) != 0)
        kept->copy[0] = '\0';
}

void file_release(const struct kept_file *kept, bool restores)
{
    if (restores && kept->was_absent)
        unlink(kept->path);
    if (restores && kept->copy[0])
        rename(kept->copy, kept->path);
    if (kept->copy[0])
        unlink(kept->copy);
}

bool file_lock(FILE *file)
{
    return flock(fileno(file), LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}

bool file_cut(FILE *file, int64_t size)
{
    return ftruncate(fileno(file), (off_t)size) == 0 && fseeko(file, 0, SEEK_END) == 0;
}

bool folder_list(const char *path, void (*take)(void *data, const char *name), void *data)
{
    DIR *folder = opendir(path);
    if (!folder)
        return false;
    for (const struct dirent *entry = readdir(folder); entry; entry = readdir(folder))
        take(data, entry->d_name);
    closedir(folder);
    return true;
}

void catch_signals(void (*handler)(int number))
{
    static const int NUMBERS[] = {SIGINT, SIGTERM, SIGHUP};
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    sigfillset(&action.sa_mask);
    for (size_t i = 0; i < sizeof NUMBERS / sizeof *NUMBERS; i++) {
        struct sigaction before;
        if (sigaction(NUMBERS[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
            sigaction(NUMBERS[i], &action, NULL);
    }
}

void die_by_signal(int number)
{
    signal(number, SIG_DFL);
    raise(number);
}
