/* Errors, warnings and the names of statuses. */
#include "core/context.h"

/* Messages quote files, which may hold anything. This keeps them to one line of valid UTF-8 that
 * cannot steer a terminal. */
static void escape(char *message, const char *raw)
{
    static const char HEX[] = "0123456789abcdef";
    const char *end = raw + strlen(raw);
    const char *limit = message + MESSAGE_SIZE - sizeof "\\x00";
    while (raw < end && message <= limit) {
        const unsigned char byte = (unsigned char)*raw;
        const int32_t length = utf8_length(raw, end - raw);
        const bool high_control = length == 2 && byte == 0xc2 && (unsigned char)raw[1] < 0xa0;
        if (length == 0 || byte < ' ' || byte == 0x7f || high_control) {
            const char escaped[] = {'\\', 'x', HEX[byte >> 4], HEX[byte & 15]};
            memcpy(message, escaped, sizeof escaped);
            message += sizeof escaped;
            raw++;
        } else {
            memcpy(message, raw, (size_t)length);
            message += length;
            raw += length;
        }
    }
    *message = '\0';
}

void context_set_error(softmhv_context *context, const char *format, ...)
{
    if (!context)
        return;
    char raw[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    format_text(raw, sizeof raw, format, arguments);
    va_end(arguments);
    escape(context->error, raw);
}

void context_warn(softmhv_context *context, const char *format, ...)
{
    if (!context->on_warning)
        return;
    char raw[MESSAGE_SIZE];
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    format_text(raw, sizeof raw, format, arguments);
    va_end(arguments);
    escape(message, raw);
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
