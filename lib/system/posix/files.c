/* Files by POSIX. */
#include "system/files.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_ATTEMPTS = 1000, MAX_LINKS = 40, WAIT_MILLISECONDS = 20 };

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
    struct pollfd waited = {input->descriptor, POLLIN, 0};
    *count = -1;
    if (input->size == 0 && poll(&waited, 1, WAIT_MILLISECONDS) == 0)
        return 0;
    *count = read(input->descriptor, buffer, (size_t)size);
    return *count < 0 && errno != EINTR && errno != EAGAIN ? errno : 0;
}

void input_close(struct input *input)
{
    if (input->owned && input->descriptor >= 0)
        close(input->descriptor);
    input->descriptor = -1;
}

/* A signal that the program had blocked already is its own affair. */
static void take_back(int number, const sigset_t *blocked_before)
{
    sigset_t set;
    if (sigismember(blocked_before, number) || sigpending(&set) != 0 || !sigismember(&set, number))
        return;
    sigemptyset(&set);
    sigaddset(&set, number);
    sigwait(&set, &number);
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
    if (written < (ssize_t)count) {
        take_back(SIGPIPE, &previous);
        take_back(SIGXFSZ, &previous);
    }
    pthread_sigmask(SIG_SETMASK, &previous, NULL);
    errno = error;
    return written;
}

static int folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash + 1 - path) : 0;
}

/* The temporary file lies beside its target, because renaming only works within a file system. */
static int create_temporary(struct output *to, mode_t mode)
{
    const int folder = folder_length(to->target);
    int descriptor = -1;
    for (int attempt = 0; descriptor < 0 && attempt < MAX_ATTEMPTS; attempt++) {
        (void)snprintf(to->temporary, sizeof to->temporary, "%.*s.softmhv-%ld-%d.part", folder,
                       to->target, (long)getpid(), attempt);
        descriptor = open(to->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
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

/* The descriptor that a path such as /dev/fd/3 names, or -1. */
static int named_descriptor(const char *path)
{
    const char *number = path + folder_length(path);
    char own[32];
    (void)snprintf(own, sizeof own, "/proc/%ld/fd/", (long)getpid());
    const char *const folders[] = {"/dev/fd/", "/proc/self/fd/", own};
    for (size_t i = 0; i < sizeof folders / sizeof *folders; i++)
        if (strncmp(path, folders[i], strlen(folders[i])) == 0 && *number && strlen(number) < 10 &&
            !number[strspn(number, "0123456789")])
            return (int)strtol(number, NULL, 10);
    return -1;
}

/* A link stays a link, even one whose target is yet to be made. */
static bool follow_links(char *target, const char *path)
{
    char link[PATH_SIZE];
    size_t folder = 0;
    size_t length = strlen(path);
    for (int depth = 0; depth < MAX_LINKS; depth++) {
        errno = ENAMETOOLONG;
        if (folder + length >= PATH_SIZE)
            return false;
        memcpy(target + folder, depth == 0 ? path : link, length);
        target[folder + length] = '\0';
        const ssize_t found =
            named_descriptor(target) < 0 ? readlink(target, link, sizeof link) : -1;
        if (found <= 0)
            return true;
        length = (size_t)found;
        folder = link[0] == '/' ? 0 : (size_t)folder_length(target);
    }
    errno = ELOOP;
    return false;
}

static int open_destination(struct output *to, const char *path)
{
    struct stat file;
    const bool exists = stat(path, &file) == 0;
    to->temporary[0] = '\0';
    if (strcmp(path, "-") == 0 || (exists && is_standard_output(&file)))
        return fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
    if (!follow_links(to->target, path))
        return -1;
    if (named_descriptor(to->target) >= 0)
        return fcntl(named_descriptor(to->target), F_DUPFD_CLOEXEC, 0);
    if (exists && !S_ISREG(file.st_mode))
        return open(path, O_WRONLY | O_CLOEXEC);
    if (exists && access(path, W_OK) != 0)
        return -1;
    /* A file that replaces another is private until it has that one's owner and mode. */
    const int descriptor = create_temporary(to, exists ? 0600 : 0666);
    /* Only root can give a file away; others may still keep its group. */
    if (descriptor >= 0 && exists) {
        (void)!(fchown(descriptor, file.st_uid, file.st_gid) == 0 ||
                fchown(descriptor, (uid_t)-1, file.st_gid) == 0);
        (void)fchmod(descriptor, file.st_mode & 0777);
    }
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
        if (written < 0 && errno == EAGAIN)
            poll(&(struct pollfd){output->descriptor, POLLOUT, 0}, 1, -1);
        else if (written < 0 && errno != EINTR)
            return errno;
        done += written > 0 ? written : 0;
    }
    return 0;
}

/* Makes the new name last through a crash. Not every system can, and the file is in place anyway.
 */
static void sync_folder(const char *path)
{
    char folder[PATH_SIZE + 1];
    (void)snprintf(folder, sizeof folder, "%.*s.", folder_length(path), path);
    const int descriptor = open(folder, O_RDONLY | O_CLOEXEC);
    if (descriptor >= 0) {
        (void)fsync(descriptor);
        close(descriptor);
    }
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
    else if (replaces)
        sync_folder(output->target);
    return error;
}
