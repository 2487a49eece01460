/* Errors, warnings and the names of statuses. */
#include <stdio.h>

#include "context/context.h"

/* In a message's format, a flag such as --header is a slot: the command gets it as it is, and any
 * other caller the name of the parameter. These flags are no parameter of the same name. */
static const char *const CALLERS_WORDS[][2] = {{"labels FILE", "a labels file"},
                                               {"labels", "a labels file"},
                                               {"memory-limit", "a memory limit"},
                                               {"time-limit", "time limit"},
                                               {"spread", "a table of attributes"},
                                               {"sizes", "sizes"},
                                               {"loads graph", "the loads \"graph\""},
                                               {"loads", "loads"},
                                               {"groups", "the parameter \"colours\""},
                                               {"balance", "a balance rule"},
                                               {"cost", "the cost"},
                                               {"algorithm exact", "the algorithm exact"}};

static bool starts_with_name(const char *text, const char *name)
{
    const size_t length = strlen(name);
    return strncmp(text, name, length) == 0 && text[length] != '-' &&
           !(text[length] >= 'a' && text[length] <= 'z');
}

static bool starts_with_value(const char *text, const char *words)
{
    for (struct span list = span_of(words ? words : "none"); list.length > 0;) {
        const struct span word = span_take_item(&list);
        if (strncmp(text, word.start, (size_t)word.length) == 0 &&
            !(text[word.length] >= 'a' && text[word.length] <= 'z'))
            return true;
    }
    return is_digit(*text) || (*text >= 'A' && *text <= 'Z');
}

/* Writes a caller's words for the flag at the start of the text, and returns the flag's length. */
static size_t reword_flag(const char *flag, char *words, size_t size)
{
    for (int32_t i = 0; i < LENGTH(CALLERS_WORDS); i++)
        if (starts_with_name(flag, CALLERS_WORDS[i][0])) {
            snprintf(words, size, "%s", CALLERS_WORDS[i][1]);
            return strlen(CALLERS_WORDS[i][0]);
        }
    for (int32_t i = 0; i < PARAMETER_COUNT; i++) {
        const struct definition *definition = parameter_definition(i);
        const size_t length = strlen(definition->name);
        if (starts_with_name(flag, definition->name)) {
            const bool has_value =
                flag[length] == ' ' && starts_with_value(flag + length + 1, definition->words);
            snprintf(words, size, "the parameter \"%s\"%s", definition->name,
                     has_value ? " at" : "");
            return length;
        }
    }
    return 0;
}

const char *context_phrase(const softmhv_context *context, const char *phrase,
                           char room[MESSAGE_SIZE])
{
    enum { LONGEST_WORDS = 64 };
    char *out = room;
    if (context_is_on(context, PARAMETER_NAME_FLAGS) || !strstr(phrase, "--"))
        return phrase;
    for (const char *at = phrase; *at && out < room + MESSAGE_SIZE - LONGEST_WORDS;) {
        const bool is_slot = at[0] == '-' && at[1] == '-' && (at == phrase || strchr(" (", at[-1]));
        const size_t length = is_slot ? reword_flag(at + 2, out, LONGEST_WORDS) : 0;
        if (length > 0) {
            out += strlen(out);
            at += 2 + length;
        } else {
            *out++ = *at++;
        }
    }
    *out = '\0';
    return room;
}

const char *context_flag(const softmhv_context *context, const char *parameter, const char *value,
                         char room[MESSAGE_SIZE])
{
    const bool is_flag = context_is_on(context, PARAMETER_NAME_FLAGS);
    /* A sheet takes the flag that a graph does. */
    parameter = is_flag && strcmp(parameter, "wishes-columns") == 0 ? "columns" : parameter;
    if (value)
        message_print(room, is_flag ? "--%s %s" : "the parameter \"%s\" at %s", parameter,
                      *value ? value : "''");
    else
        message_print(room, is_flag ? "--%s" : "the parameter \"%s\"", parameter);
    return room;
}

void context_format(const softmhv_context *context, char message[MESSAGE_SIZE], const char *format,
                    va_list arguments)
{
    char room[MESSAGE_SIZE];
    message_format(message, context_phrase(context, format, room), arguments);
}

void context_set_error(softmhv_context *context, const char *format, ...)
{
    if (!context)
        return;
    va_list arguments;
    va_start(arguments, format);
    context_format(context, context->error, format, arguments);
    va_end(arguments);
    context->records.doubt_count = 0;
}

void context_warn(softmhv_context *context, const char *format, ...)
{
    if (!context->on_warning)
        return;
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    context_format(context, message, format, arguments);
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

int32_t softmhv_has_feature(const char *feature)
{
    for (struct span list = span_of(SOFTMHV_FEATURES); feature && list.length > 0;)
        if (span_equals(span_take_item(&list), span_of(feature)) && *feature)
            return 1;
    return 0;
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
