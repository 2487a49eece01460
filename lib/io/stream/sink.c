#include "io/stream/sink.h"

#include "system/c_locale.h"

enum { LONGEST_FORMATTED = 512 };

void sink_flush(struct sink *sink)
{
    if (sink->kept)
        sink->kept = pool_reserve(&sink->pool, sink->kept, &sink->kept_capacity,
                                  sink->kept_size + sink->used, 1);
    if (sink->kept && !sink->pool.failed) {
        memcpy(sink->kept + sink->kept_size, sink->buffer, (size_t)sink->used);
        sink->kept_size += sink->used;
    }
    if (!sink->kept && sink->error == 0)
        sink->error = output_write(&sink->output, sink->buffer, sink->used);
    sink->watch.iteration += sink->used;
    if (sink->error == 0 && sink->watched && watch_poll(&sink->watch, true))
        sink->error = SINK_CANCELLED;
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

softmhv_status sink_write_file(softmhv_context *context, const char *path,
                               const softmhv_graph *graph, const softmhv_colouring *colouring,
                               sink_writer *writer)
{
    if (!context || !path || !graph)
        return context_fail_null(context, "path or graph");
    struct sink sink = {context, graph, colouring,
                        .pool = context_begin(context, graph->pool.bytes)};
    if (colouring)
        sink.problem = problem_view(context, graph, colouring);
    sink.buffer = pool_array(&sink.pool, SINK_BYTES, 1);
    if (sink.buffer && records_find_file(&context->records, path))
        sink.kept = pool_array(&sink.pool, 0, 1);
    if (sink.pool.failed) {
        pool_close(&sink.pool);
        return context_fail_memory(context);
    }
    sink.watched = watch_start_on_files(&sink.watch, context, "write");
    sink.error = sink.kept ? 0 : output_open(&sink.output, path);
    if (sink.error == 0) {
        writer(&sink);
        sink_flush(&sink);
        const bool is_whole = sink.error == 0 && !sink.pool.failed;
        const int error = sink.kept ? 0 : output_close(&sink.output, is_whole);
        sink.pool.failed |= sink.kept && is_whole &&
                            !records_set_file(&context->records, path, sink.kept, sink.kept_size);
        sink.error = sink.error ? sink.error : error;
    }
    const bool out_of_memory = sink.pool.failed;
    pool_close(&sink.pool);
    char text[128];
    if (sink.error == SINK_CANCELLED)
        return watch_fail_cancelled(&sink.watch);
    if (sink.error != 0)
        return context_fail(context, SOFTMHV_ERROR_IO, "%.600s: cannot write: %s",
                            strcmp(path, "-") == 0 ? "standard output" : path,
                            describe_errno(sink.error, text, sizeof text));
    return out_of_memory ? context_fail_memory(context) : SOFTMHV_OK;
}
