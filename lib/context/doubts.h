/* A doubt is a question about the input that only its writer can answer. Whatever reads records all
 * its doubts, and then fails with them. */
#ifndef SOFTMHV_CONTEXT_DOUBTS_H
#define SOFTMHV_CONTEXT_DOUBTS_H

#include "context/context.h"

struct answer {
    enum parameter parameter;
    const char *value;
    const char *meaning; /* static, and follows the flag: "leaves it out". NULL for no answer */
};

struct doubt {
    const char *kind; /* static */
    int64_t line;     /* from 1, or 0 for the whole file */
    int32_t column;   /* from 1, or 0 for the whole row */
    struct span text, match;
    struct answer answers[MOST_ANSWERS];
};

/* False when memory runs out. */
bool doubts_add(softmhv_context *context, const char *file, const struct doubt *doubt,
                const char *question) INTERNAL(doubts_add);

static inline bool doubts_are_open(const softmhv_context *context)
{
    return context->records.doubt_count > 0;
}

/* Puts as many of the doubts as fit into the message. Returns SOFTMHV_ERROR_FORMAT. */
softmhv_status doubts_refuse(softmhv_context *context) INTERNAL(doubts_refuse);

#endif
