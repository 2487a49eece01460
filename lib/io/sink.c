#include "io/sink.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

enum { MAX_ATTEMPTS = 1000, LONGEST_FORMATTED = 512 };

struct destination {
    char target[PATH_MAX];
    char draft[PATH_MAX + 64]; /* renamed to `target` at the end; empty when writing directly */
};

static void note_errno(struct sink *sink, bool failed)
{
    if (failed && sink->error == 0)
        sink->error = errno;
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

void sink_flush(struct sink *sink)
{
    for (ssize_t done = 0; done < sink->used && sink->error == 0;) {
        const ssize_t written =
            write_quietly(sink->descriptor, sink->buffer + done, (size_t)(sink->used - done));
        note_errno(sink, written < 0 && errno != EINTR);
        done += written > 0 ? written : 0;
    }
    sink->used = 0;
}

void sink_format(struct sink *sink, const char *format, ...)
{
    char text[LONGEST_FORMATTED];
    va_list arguments;
    va_start(arguments, format);
    format_text(text, sizeof text, format, arguments);
    va_end(arguments);
    sink_text(sink, text);
}

/* The draft lies beside its target, because renaming only works within a file system. */
static int create_draft(struct destination *to)
{
    const char *slash = strrchr(to->target, '/');
    const int folder = slash ? (int)(slash + 1 - to->target) : 0;
    int descriptor = -1;
    for (int attempt = 0; descriptor < 0 && attempt < MAX_ATTEMPTS; attempt++) {
        (void)snprintf(to->draft, sizeof to->draft, "%.*s.softmhv-%ld-%d.part", folder, to->target,
                       (long)getpid(), attempt);
        descriptor = open(to->draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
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

static int open_destination(struct destination *to, const char *path)
{
    struct stat file;
    const bool exists = stat(path, &file) == 0;
    to->draft[0] = '\0';
    if (strcmp(path, "-") == 0 || (exists && is_standard_output(&file)))
        return fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
    if (exists && !S_ISREG(file.st_mode))
        return open(path, O_WRONLY | O_CLOEXEC);
    /* A link stays a link, and a read-only file stays as it is. */
    if (exists && (!realpath(path, to->target) || access(path, W_OK) != 0))
        return -1;
    if (!exists && snprintf(to->target, sizeof to->target, "%s", path) >= LENGTH(to->target)) {
        errno = ENAMETOOLONG;
        return -1;
    }
    const int descriptor = create_draft(to);
    if (descriptor >= 0 && exists)
        (void)fchmod(descriptor, file.st_mode & 0777);
    return descriptor;
}

static void finish(struct sink *sink, const struct destination *to)
{
    sink_flush(sink);
    if (to->draft[0] && sink->error == 0)
        note_errno(sink, fsync(sink->descriptor) != 0 && errno != EINVAL);
    note_errno(sink, close(sink->descriptor) != 0);
    if (!to->draft[0])
        return;
    if (sink->error == 0 && !sink->pool.failed)
        note_errno(sink, rename(to->draft, to->target) != 0);
    if (sink->error != 0 || sink->pool.failed)
        unlink(to->draft);
}

softmhv_status sink_write_file(softmhv_context *context, const char *path,
                               const softmhv_graph *graph, const softmhv_colouring *colouring,
                               sink_writer *writer)
{
    if (!context || !path || !graph)
        return context_fail_null(context, "path or graph");
    struct sink sink = {context, graph, colouring, .pool = context_begin(context, graph)};
    sink.buffer = pool_array(&sink.pool, SINK_BYTES, 1);
    if (!sink.buffer)
        return context_fail_memory(context);
    struct destination to;
    sink.descriptor = open_destination(&to, path);
    note_errno(&sink, sink.descriptor < 0);
    if (sink.descriptor >= 0) {
        writer(&sink);
        finish(&sink, &to);
    }
    const bool out_of_memory = sink.pool.failed;
    pool_close(&sink.pool);
    char text[128];
    if (sink.error != 0)
        return context_fail(context, SOFTMHV_ERROR_IO, "%.600s: cannot write: %s",
                            strcmp(path, "-") == 0 ? "standard output" : path,
                            describe_errno(sink.error, text, sizeof text));
    return out_of_memory ? context_fail_memory(context) : SOFTMHV_OK;
}
