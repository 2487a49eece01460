#include "io/source.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

enum { SHOWN_PATH = 300 };

struct located {
    const char *name;
    const char *colon;
    const char *line;
    char digits[INTEGER_TEXT_SIZE];
    char what[MESSAGE_SIZE];
};

/* The end of a long path says more than its start, and leaves room for the cause. */
__attribute__((format(printf, 4, 0))) static void locate(struct located *located,
                                                         const struct source *source, int64_t line,
                                                         const char *format, va_list arguments)
{
    located->name = source->name + max64(0, (int64_t)strlen(source->name) - SHOWN_PATH);
    located->colon = line > 0 ? ":" : "";
    located->line = line > 0 ? span_from_integer(located->digits, line).start : "";
    format_text(located->what, sizeof located->what, format, arguments);
}

void source_set_error(struct source *source, softmhv_status status, int64_t line,
                      const char *format, ...)
{
    if (source->status != SOFTMHV_OK)
        return;
    struct located at;
    va_list arguments;
    va_start(arguments, format);
    locate(&at, source, line, format, arguments);
    va_end(arguments);
    source->status =
        context_fail(source->context, status, "%s%s%s: %s", at.name, at.colon, at.line, at.what);
}

void source_warn(struct source *source, int64_t line, const char *format, ...)
{
    struct located at;
    va_list arguments;
    va_start(arguments, format);
    locate(&at, source, line, format, arguments);
    va_end(arguments);
    context_warn(source->context, "%s%s%s: %s", at.name, at.colon, at.line, at.what);
}

static bool fail_with_errno(struct source *source, const char *verb)
{
    char text[128];
    return source_fail(source, SOFTMHV_ERROR_IO, 0, "cannot %s: %s", verb,
                       describe_errno(errno, text, sizeof text));
}

int64_t source_read_raw(struct source *source, char *buffer, int64_t size)
{
    int64_t filled = min64(size, source->pending_size);
    if (filled > 0) {
        memmove(buffer, source->pending, (size_t)filled);
        source->pending += filled;
        source->pending_size -= filled;
    }
    while (filled < size && source->descriptor >= 0) {
        const ssize_t count = read(source->descriptor, buffer + filled, (size_t)(size - filled));
        if (count > 0) {
            filled += count;
            continue;
        }
        if (count < 0 && errno == EINTR)
            continue;
        if (count < 0)
            fail_with_errno(source, "read");
        /* A terminal would go on after its end-of-file. */
        if (source->owns_descriptor)
            close(source->descriptor);
        source->descriptor = -1;
    }
    source->consumed += filled;
    return filled;
}

int64_t source_read(struct source *source, char *buffer, int64_t size)
{
    return source->gzip ? gzip_read(source, buffer, size) : source_read_raw(source, buffer, size);
}

bool source_open(struct source *source, softmhv_context *context, struct origin origin)
{
    *source = (struct source){.context = context,
                              .name = origin.path,
                              .pool = pool_open(&context->budget),
                              .descriptor = -1,
                              .pending = origin.data,
                              .pending_size = origin.size,
                              .size = origin.size};
    if (!origin.in_memory) {
        source->owns_descriptor = strcmp(origin.path, "-") != 0;
        if (source->owns_descriptor) {
            source->descriptor = open(origin.path, O_RDONLY | O_CLOEXEC);
        } else {
            source->name = "standard input";
            source->descriptor = STDIN_FILENO;
        }
        if (source->descriptor < 0)
            return fail_with_errno(source, "open");
        struct stat file;
        if (fstat(source->descriptor, &file) == 0 && S_ISREG(file.st_mode))
            source->size = file.st_size;
        source->pending_size = source_read_raw(source, source->magic, sizeof source->magic);
        source->pending = source->magic;
        source->consumed = 0;
    }
    if (source->pending_size >= 2 && memcmp(source->pending, "\x1f\x8b", 2) == 0)
        return gzip_open(source);
    return source->status == SOFTMHV_OK;
}

void source_close(struct source *source)
{
    if (source->owns_descriptor && source->descriptor >= 0)
        close(source->descriptor);
    source->descriptor = -1;
    pool_close(&source->pool);
}
