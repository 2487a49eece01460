/* Buffered output to a file that appears whole or not at all. */
#ifndef SOFTMHV_IO_STREAM_SINK_H
#define SOFTMHV_IO_STREAM_SINK_H

#include "problem/problem.h"
#include "run/watch.h"
#include "system/files.h"

enum { SINK_BYTES = 1 << 16, SINK_CANCELLED = -1 };

struct sink {
    softmhv_context *context;
    const softmhv_graph *graph;
    const softmhv_colouring *colouring;
    struct problem problem; /* a view, if there is a colouring */
    struct pool pool;
    struct output output;
    int error; /* the first errno, or SINK_CANCELLED; after it nothing more is written */
    struct watch watch;
    bool watched;
    char *buffer;
    int32_t used;
    char *kept; /* all that is written to a file in memory; otherwise NULL */
    int64_t kept_size, kept_capacity;
};

/* Writes a file's content. It may allocate from the sink's pool, and stop if that fails. */
typedef void sink_writer(struct sink *sink);

softmhv_status sink_write_file(softmhv_context *context, const char *path,
                               const softmhv_graph *graph, const softmhv_colouring *colouring,
                               sink_writer *writer) INTERNAL(sink_write_file);

void sink_flush(struct sink *sink) INTERNAL(sink_flush);

/* For up to a few hundred bytes. */
void sink_format(struct sink *sink, const char *format, ...) INTERNAL(sink_format) PRINTF_LIKE(2);

/* For up to SINK_BYTES. */
static inline void sink_span(struct sink *sink, struct span text)
{
    if (text.length > SINK_BYTES - sink->used)
        sink_flush(sink);
    memcpy(sink->buffer + sink->used, text.start, (size_t)text.length);
    sink->used += text.length;
}

static inline void sink_text(struct sink *sink, const char *text)
{
    sink_span(sink, span_of(text));
}

static inline void sink_integer(struct sink *sink, const char *before, int64_t value)
{
    char room[INTEGER_TEXT_SIZE];
    sink_text(sink, before);
    sink_span(sink, span_from_integer(room, value));
}

#endif
