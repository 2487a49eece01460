/* --trace: a CSV row for each improvement of the count or the bound, written as it happens. */
#ifndef CLI_TRACE_H
#define CLI_TRACE_H

#include <softmhv.h>

#include "platform.h"

struct trace {
    const char *path;
    FILE *file; /* NULL if there is no trace */
    int error;  /* the first errno */
};

/* With a NULL path, these do nothing. They have printed the cause when they give false. */
bool trace_open(struct trace *trace, const char *path);
void trace_follow(struct trace *trace, softmhv_context *context);
bool trace_close(struct trace *trace, softmhv_context *context);

#endif
