/* Errors, warnings and the names of statuses. */
#include "core/context.h"

void context_set_error(softmhv_context *context, const char *format, ...)
{
    if (!context)
        return;
    va_list arguments;
    va_start(arguments, format);
    message_format(context->error, format, arguments);
    va_end(arguments);
}

void context_warn(softmhv_context *context, const char *format, ...)
{
    if (!context->on_warning)
        return;
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    message_format(message, format, arguments);
    va_end(arguments);
    context->on_warning(message, context->warning_data);
}

const char *softmhv_context_error(const softmhv_context *context)
{
    return context ? context->error : NULL;
}

const char *softmhv_version(void)
{
    return SOFTMHV_PROJECT_VERSION;
}

const char *softmhv_status_name(softmhv_status status)
{
    static const char *const names[] = {
        [SOFTMHV_OK] = "success",
        [SOFTMHV_ERROR_ARGUMENT] = "bad argument",
        [SOFTMHV_ERROR_MEMORY] = "out of memory",
        [SOFTMHV_ERROR_LIMIT] = "past a limit",
        [SOFTMHV_ERROR_IO] = "input or output failed",
        [SOFTMHV_ERROR_FORMAT] = "bad file content",
        [SOFTMHV_ERROR_UNSUPPORTED] = "not supported",
        [SOFTMHV_ERROR_CANCELLED] = "cancelled",
        [SOFTMHV_ERROR_INFEASIBLE] = "infeasible",
    };
    return (uint32_t)status < LENGTH(names) ? names[status] : "unknown";
}

const char *softmhv_stop_reason_name(softmhv_stop_reason reason)
{
    static const char *const names[] = {
        [SOFTMHV_STOP_FINISHED] = "finished",
        [SOFTMHV_STOP_OPTIMAL] = "optimal",
        [SOFTMHV_STOP_TIME_LIMIT] = "time_limit",
        [SOFTMHV_STOP_CANCELLED] = "cancelled",
    };
    return (uint32_t)reason < LENGTH(names) ? names[reason] : "unknown";
}
