#include "io/stream/source.h"

#include "system/c_locale.h"

enum { SHOWN_PATH = 300 };

struct located {
    const char *name;
    const char *colon;
    const char *line;
    const char *gap;
    char digits[INTEGER_TEXT_SIZE];
    char what[MESSAGE_SIZE];
};

/* The end of a long path says more than its start, and leaves room for the cause. */
PRINTF_FORMAT(4, 0)
static void locate(struct located *located, const struct source *source, int64_t line,
                   const char *format, va_list arguments)
{
    located->name = source->name + max64(0, (int64_t)strlen(source->name) - SHOWN_PATH);
    located->colon = line > 0 ? ":" : "";
    located->line = line > 0 ? span_from_integer(located->digits, line).start : "";
    context_format(source->context, located->what, format, arguments);
    located->gap = *source->name ? ": " : "";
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
    source->status = context_fail(source->context, status, "%s%s%s%s%s", at.name, at.colon, at.line,
                                  at.gap, at.what);
}

void source_warn(struct source *source, int64_t line, const char *format, ...)
{
    struct located at;
    va_list arguments;
    va_start(arguments, format);
    locate(&at, source, line, format, arguments);
    va_end(arguments);
    context_warn(source->context, "%s%s%s%s%s", at.name, at.colon, at.line, at.gap, at.what);
}

void source_describe(struct source *source, const char *format, ...)
{
    char part[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    message_format(part, format, arguments);
    va_end(arguments);
    const size_t used = strlen(source->reading);
    if (used + strlen(part) < sizeof source->reading)
        memcpy(source->reading + used, part, strlen(part) + 1);
}

bool source_note(struct source *source, const char *kind, int64_t line, int32_t column,
                 struct span text, struct span match)
{
    return records_add_note(&source->context->records,
                            (struct note){kind, line, .column = column + 1}, source->name, text,
                            match) ||
           source_fail_memory(source);
}

bool source_doubt(struct source *source, const struct doubt *doubt, const char *format, ...)
{
    char question[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    context_format(source->context, question, format, arguments);
    va_end(arguments);
    return source->status == SOFTMHV_OK &&
           (doubts_add(source->context, source->name, doubt, question) ||
            source_fail_memory(source));
}

bool source_settle(struct source *source)
{
    if (source->status == SOFTMHV_OK && doubts_are_open(source->context))
        source->status = doubts_refuse(source->context);
    return source->status == SOFTMHV_OK;
}

bool source_should_stop(struct source *source)
{
    if (source->watch && source->status == SOFTMHV_OK && watch_poll(source->watch, true))
        source->status = watch_fail_cancelled(source->watch);
    return source->status != SOFTMHV_OK;
}

static bool fail_with_errno(struct source *source, const char *verb, int error)
{
    char text[128];
    return source_fail(source, SOFTMHV_ERROR_IO, 0, "cannot %s: %s", verb,
                       describe_errno(error, text, sizeof text));
}

int64_t source_read(struct source *source, char *buffer, int64_t size)
{
    int64_t filled = min64(size, source->pending_size);
    if (filled > 0) {
        memmove(buffer, source->pending, (size_t)filled);
        source->pending += filled;
        source->pending_size -= filled;
    }
    while (filled < size && source->input.descriptor >= 0 && !source_should_stop(source)) {
        int64_t count = 0;
        const int error = input_read(&source->input, buffer + filled, size - filled, &count);
        if (error)
            fail_with_errno(source, "read", error);
        /* A terminal would go on after its end-of-file. */
        if (error || count == 0)
            input_close(&source->input);
        filled += max64(count, 0);
    }
    source->consumed += filled;
    if (source->watch)
        source->watch->iteration += filled;
    source_should_stop(source);
    return filled;
}

bool source_open(struct source *source, softmhv_context *context, struct origin origin)
{
    const struct memory_file *file =
        origin.in_memory ? NULL : records_find_file(&context->records, origin.path);
    origin =
        file ? (struct origin){origin.path, true, file->bytes, file->size, origin.watch} : origin;
    *source = (struct source){.context = context,
                              .name = origin.path,
                              .watch = origin.watch,
                              .pool = pool_open(&context->budget),
                              .input = {.descriptor = -1},
                              .pending = origin.data,
                              .pending_size = origin.size,
                              .size = origin.size};
    if (!origin.in_memory) {
        if (strcmp(origin.path, "-") == 0)
            source->name = "standard input";
        const int error = input_open(&source->input, origin.path);
        if (error)
            return fail_with_errno(source, "open", error);
        source->size = source->input.size;
        source->pending_size = source_read(source, source->magic, sizeof source->magic);
        source->pending = source->magic;
        source->consumed = 0;
        if (source->watch)
            source->watch->iteration -= source->pending_size;
    }
    return source->status == SOFTMHV_OK;
}

void source_close(struct source *source)
{
    input_close(&source->input);
    pool_close(&source->pool);
}
