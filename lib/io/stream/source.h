/* The bytes of a file, of standard input or of memory, and messages about them. */
#ifndef SOFTMHV_IO_STREAM_SOURCE_H
#define SOFTMHV_IO_STREAM_SOURCE_H

#include "context/doubts.h"
#include "run/watch.h"
#include "system/files.h"

/* A path, or with `in_memory` a name for messages and the bytes themselves. */
struct origin {
    const char *path;
    bool in_memory;
    const void *data;
    int64_t size;
    struct watch *watch; /* NULL unless it reports progress */
};

struct source {
    softmhv_context *context;
    const char *name;
    softmhv_status status; /* the first failure; all reading ends there */
    struct pool pool;
    struct watch *watch;
    char reading[MESSAGE_SIZE]; /* how it has been read, for the caller */
    struct input input;         /* closed for memory */
    const char *pending;        /* comes before what the input has */
    int64_t pending_size;
    int64_t size;     /* in bytes; 0 where that is not known */
    int64_t consumed; /* of those */
    char magic[2];
};

/* Functions that return bool give false on failure. Call source_close either way. */
bool source_open(struct source *source, softmhv_context *context, struct origin origin)
    INTERNAL(source_open);
void source_close(struct source *source) INTERNAL(source_close);

/* Fills the buffer, unless the input ends or fails first, and returns the count. */
int64_t source_read(struct source *source, char *buffer, int64_t size) INTERNAL(source_read);

/* Messages read "name:line: what", or with line 0 "name: what". */
void source_set_error(struct source *source, softmhv_status status, int64_t line,
                      const char *format, ...) INTERNAL(source_set_error) PRINTF_LIKE(4);
void source_warn(struct source *source, int64_t line, const char *format, ...) INTERNAL(source_warn)
    PRINTF_LIKE(3);

/* Leaves a note for softmhv_context_note. Its column counts from 0. */
bool source_note(struct source *source, const char *kind, int64_t line, int32_t column,
                 struct span text, struct span match) INTERNAL(source_note);

/* Records a doubt, and reading may go on. False only when memory runs out. */
bool source_doubt(struct source *source, const struct doubt *doubt, const char *format, ...)
    INTERNAL(source_doubt) PRINTF_LIKE(3);

/* Fails with the doubts so far, if there are any. */
bool source_settle(struct source *source) INTERNAL(source_settle);

/* A doubt that ends the reading. It yields false. */
#define source_ask(source, ...) (source_doubt(source, __VA_ARGS__), source_settle(source), false)

/* The end of its name, without any folders. */
static inline const char *source_file(const struct source *source)
{
    const char *slash = strrchr(source->name, '/');
    return slash ? slash + 1 : source->name;
}

/* Adds to `reading`. */
void source_describe(struct source *source, const char *format, ...) INTERNAL(source_describe)
    PRINTF_LIKE(2);

/* Reports progress. If that or an interrupt stops the reading, it is the source's failure. */
bool source_should_stop(struct source *source) INTERNAL(source_should_stop);

#define source_fail(source, ...) (source_set_error(source, __VA_ARGS__), false)

static inline bool source_fail_memory(struct source *source)
{
    if (source->status == SOFTMHV_OK)
        source->status = context_fail_memory(source->context);
    return false;
}

#endif
