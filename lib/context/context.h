/* The context: settings, the last error, the last run's figures and the memory budget. */
#ifndef SOFTMHV_CONTEXT_CONTEXT_H
#define SOFTMHV_CONTEXT_CONTEXT_H

#include "base/message.h"
#include "base/pool.h"
#include "base/span.h"
#include "context/records.h"
#include "settings/parameters.h"
#include "settings/rho.h"
#include "settings/techniques.h"

struct softmhv_progress {
    const char *algorithm;
    const char *source; /* of the last improvement */
    double seconds;
    int64_t iteration;
    int32_t happy, bound;
    const struct account *accounts; /* one for each technique */
    const struct watch *watch;      /* during a run, for its best colouring; otherwise NULL */
};

struct figures {
    softmhv_stop_reason stop_reason;
    const char *argument; /* that gave the bound */
    softmhv_progress end;
    struct account accounts[TECHNIQUE_COUNT];
};

struct softmhv_context {
    struct rho rho;
    uint64_t seed;
    double time_limit;
    int32_t threads;
    double parameters[PARAMETER_COUNT];
    char texts[PARAMETER_COUNT - FIRST_TEXT_PARAMETER][PARAMETER_TEXT_SIZE];
    uint32_t left_out; /* a bit for each technique in "auto.without" */
    softmhv_progress_callback on_progress;
    void *progress_data;
    double progress_interval;
    softmhv_progress_callback on_improvement;
    void *improvement_data;
    softmhv_warning_callback on_warning;
    void *warning_data;
    atomic_bool interrupted;
    struct budget budget;
    struct figures last_run;
    struct records records;
    char readings[2][MESSAGE_SIZE]; /* how the last call read each of its files */
    char error[MESSAGE_SIZE];
};

static inline int32_t context_choice(const softmhv_context *context, enum parameter parameter)
{
    return (int32_t)context->parameters[parameter];
}

static inline bool context_is_on(const softmhv_context *context, enum parameter parameter)
{
    return context_choice(context, parameter) == SWITCH_YES;
}

static inline bool context_allows(const softmhv_context *context, enum technique technique)
{
    return !(context->left_out >> technique & 1);
}

/* False if the parameter is "auto". */
static inline bool context_text(const softmhv_context *context, enum parameter parameter,
                                struct span *text)
{
    *text = span_of(context->texts[parameter - (int)FIRST_TEXT_PARAMETER]);
    return context_choice(context, parameter) != 0;
}

/* Starts a public call's memory budget, with what it holds already, such as its graph. */
struct pool context_begin(softmhv_context *context, int64_t held) INTERNAL(context_begin);

/* As message_format, with each flag in the format, such as --header, put in the caller's terms. */
void context_format(const softmhv_context *context, char message[MESSAGE_SIZE], const char *format,
                    va_list arguments) INTERNAL(context_format) PRINTF_FORMAT(3, 0);

/* The same for words of our own that are to fill a slot, and for a parameter with any value. */
const char *context_phrase(const softmhv_context *context, const char *phrase,
                           char room[MESSAGE_SIZE]) INTERNAL(context_phrase);
const char *context_flag(const softmhv_context *context, const char *parameter, const char *value,
                         char room[MESSAGE_SIZE]) INTERNAL(context_flag);

void context_set_error(softmhv_context *context, const char *format, ...)
    INTERNAL(context_set_error) PRINTF_LIKE(2);

void context_warn(softmhv_context *context, const char *format, ...) INTERNAL(context_warn)
    PRINTF_LIKE(2);

/* Sets the message and yields the status. As a macro it lets analysers see which status. */
#define context_fail(context, status, ...) (context_set_error(context, __VA_ARGS__), (status))

/* The context itself may be the NULL one. */
static inline softmhv_status context_fail_null(softmhv_context *context, const char *what)
{
    return context_fail(context, SOFTMHV_ERROR_ARGUMENT, "%s is NULL", what);
}

/* For a pool that failed: tells the caller's limit from the system's. */
static inline softmhv_status context_fail_memory(softmhv_context *context)
{
    if (atomic_load(&context->budget.exceeded))
        return context_fail(context, SOFTMHV_ERROR_LIMIT,
                            "this needs more than the memory limit of %lld bytes",
                            (long long)context->budget.limit);
    return context_fail(context, SOFTMHV_ERROR_MEMORY, "out of memory");
}

static inline softmhv_status context_check_memory(softmhv_context *context, bool had_enough)
{
    return had_enough ? SOFTMHV_OK : context_fail_memory(context);
}

/* Checks a caller's array against the length that it must have. */
static inline softmhv_status context_check_array(softmhv_context *context, const void *array,
                                                 int64_t length, int64_t expected)
{
    if (!context || (!array && expected > 0))
        return context_fail_null(context, "the array");
    if (length != expected)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                            "the array's length is %lld, but must be %lld", (long long)length,
                            (long long)expected);
    return SOFTMHV_OK;
}

/* Checks a caller's array for a list of any length, and the place for its count. */
static inline softmhv_status context_check_list(softmhv_context *context, const void *array,
                                                int64_t length, const int32_t *count)
{
    return count ? context_check_array(context, array, length, max64(length, 0))
                 : context_fail_null(context, "count");
}

/* Checks the number of a vertex, a colour, a rule or a column. */
static inline softmhv_status context_check_index(softmhv_context *context, const char *what,
                                                 int32_t index, int32_t count)
{
    return index >= 0 && index < count
               ? SOFTMHV_OK
               : context_fail(context, SOFTMHV_ERROR_ARGUMENT, "there is no %s %d among %d", what,
                              index, count);
}

#endif
