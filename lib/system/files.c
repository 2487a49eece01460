#include "system/files.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

enum { MAX_ATTEMPTS = 1000 };

int input_open(struct input *input, const char *path)
{
    *input = (struct input){.owned = strcmp(path, "-") != 0};
    input->descriptor = input->owned ? open(path, O_RDONLY | O_CLOEXEC) : STDIN_FILENO;
    if (input->descriptor < 0)
        return errno;
    struct stat file;
    if (fstat(input->descriptor, &file) == 0 && S_ISREG(file.st_mode))
        input->size = file.st_size;
    return 0;
}

int input_read(struct input *input, char *buffer, int64_t size, int64_t *count)
{
    do
        *count = read(input->descriptor, buffer, (size_t)size);
    while (*count < 0 && errno == EINTR);
    return *count < 0 ? errno : 0;
}

void input_close(struct input *input)
{
    if (input->owned && input->descriptor >= 0)
        close(input->descriptor);
    input->descriptor = -1;
}

/* A closed pipe or a file size limit raises a signal that would end the program. Blocked, and then
 * taken back, it leaves only the error. */
static ssize_t write_quietly(int descriptor, const char *bytes, size_t count)
{
    sigset_t fatal;
    sigset_t previous;
    sigemptyset(&fatal);
    sigaddset(&fatal, SIGPIPE);
    sigaddset(&fatal, SIGXFSZ);
    pthread_sigmask(SIG_BLOCK, &fatal, &previous);
    const ssize_t written = write(descriptor, bytes, count);
    const int error = errno;
    if (sigismember(&previous, SIGPIPE))
        sigdelset(&fatal, SIGPIPE);
    if (sigismember(&previous, SIGXFSZ))
        sigdelset(&fatal, SIGXFSZ);
    if (written < (ssize_t)count)
        sigtimedwait(&fatal, NULL, &(struct timespec){0});
    pthread_sigmask(SIG_SETMASK, &previous, NULL);
    errno = error;
    return written;
}

/* The temporary file lies beside its target, because renaming only works within a file system. */
static int create_temporary(struct output *to)
{
    const char *slash = strrchr(to->target, '/');
    const int folder = slash ? (int)(slash + 1 - to->target) : 0;
    int descriptor = -1;
    for (int attempt = 0; descriptor < 0 && attempt < MAX_ATTEMPTS; attempt++) {
        (void)snprintf(to->temporary, sizeof to->temporary, "%.*s.softmhv-%ld-%d.part", folder,
                       to->target, (long)getpid(), attempt);
        descriptor = open(to->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor < 0 && errno != EEXIST)
            break;
    }
    return descriptor;
}

static bool is_standard_output(const struct stat *file)
{
    struct stat output;
    return fstat(STDOUT_FILENO, &output) == 0 && output.st_dev == file->st_dev &&
           output.st_ino == file->st_ino;
}

static int open_destination(struct output *to, const char *path)
{
    struct stat file;
    const bool exists = stat(path, &file) == 0;
    to->temporary[0] = '\0';
    if (strcmp(path, "-") == 0 || (exists && is_standard_output(&file)))
        return fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
    if (exists && !S_ISREG(file.st_mode))
        return open(path, O_WRONLY | O_CLOEXEC);
    /* A link stays a link, and a read-only file stays as it is. */
    if (exists && (!realpath(path, to->target) || access(path, W_OK) != 0))
        return -1;
    if (!exists && snprintf(to->target, sizeof to->target, "%s", path) >= PATH_SIZE) {
        errno = ENAMETOOLONG;
        return -1;
    }
    const int descriptor = create_temporary(to);
    if (descriptor >= 0 && exists)
        (void)fchmod(descriptor, file.st_mode & 0777);
    return descriptor;
}

int output_open(struct output *output, const char *path)
{
    output->descriptor = open_destination(output, path);
    return output->descriptor < 0 ? errno : 0;
}

int output_write(struct output *output, const char *bytes, int64_t size)
{
    for (int64_t done = 0; done < size;) {
        const ssize_t written =
            write_quietly(output->descriptor, bytes + done, (size_t)(size - done));
        if (written < 0 && errno != EINTR)
            return errno;
        done += written > 0 ? written : 0;
    }
    return 0;
}

int output_close(struct output *output, bool keep)
{
    const bool replaces = output->temporary[0] != '\0';
    int error = replaces && keep && fsync(output->descriptor) != 0 && errno != EINVAL ? errno : 0;
    if (close(output->descriptor) != 0 && error == 0)
        error = errno;
    if (replaces && keep && error == 0 && rename(output->temporary, output->target) != 0)
        error = errno;
    if (replaces && (!keep || error != 0))
        unlink(output->temporary);
    return error;
}
