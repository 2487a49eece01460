#include "trace.h"

#include <errno.h>
#include <string.h>

#include "report.h"

bool trace_open(struct trace *trace, const char *path)
{
    *trace = (struct trace){.path = path};
    if (!path)
        return true;
    /* A descriptor's name, such as /dev/fd/3, may stand for a log. */
    trace->file =
        strcmp(path, "-") == 0
            ? stdout
            : file_open(path, strncmp(path, "/dev/", 5) == 0 && strncmp(path, "/dev/shm/", 9) != 0
                                  ? "ab"
                                  : "wb");
    if (!trace->file)
        return complain("%s: cannot write: %s", path, strerror(errno));
    fputs("seconds,happy,upper_bound,source\n", trace->file);
    return true;
}

static int32_t write_row(const softmhv_progress *progress, void *data)
{
    struct trace *trace = data;
    const int32_t bound = softmhv_progress_upper_bound(progress);
    fprintf(trace->file, "%.6f,%d,", softmhv_progress_seconds(progress),
            softmhv_progress_happy(progress));
    fprintf(trace->file, bound >= 0 ? "%d," : ",", bound);
    fprintf(trace->file, "%s\n", softmhv_progress_source(progress));
    if (fflush(trace->file) != 0 && trace->error == 0)
        trace->error = errno;
    return 0;
}

void trace_follow(struct trace *trace, softmhv_context *context)
{
    if (trace->file)
        softmhv_context_set_improvement_callback(context, write_row, trace);
}

bool trace_close(struct trace *trace, softmhv_context *context)
{
    softmhv_context_set_improvement_callback(context, NULL, NULL);
    if (trace->file && (trace->file == stdout ? fflush(stdout) : fclose(trace->file)) != 0 &&
        trace->error == 0)
        trace->error = errno;
    return trace->error == 0 ||
           complain("%s: cannot write: %s", trace->path, strerror(trace->error));
}
