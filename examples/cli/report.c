#include "report.h"

#include <inttypes.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "progress.h"
#include "text.h"

enum { KEY_COLUMNS = 14, ESCAPE_SIZE = 8, MESSAGE_SIZE = 2048 };

/* Writes the next character into `piece`, escaped if need be, and returns what follows it. */
static const char *escape(const char *text, bool json, char piece[ESCAPE_SIZE])
{
    const unsigned char *at = (const unsigned char *)text;
    const bool high_control = at[0] == 0xc2 && at[1] >= 0x80 && at[1] < 0xa0;
    at += high_control;
    if (*at < ' ' || *at == 0x7f || high_control)
        snprintf(piece, ESCAPE_SIZE, json ? "\\u%04x" : "\\x%02x", *at);
    else
        snprintf(piece, ESCAPE_SIZE, json && (*at == '"' || *at == '\\') ? "\\%c" : "%c", *at);
    return (const char *)at + 1;
}

void say(const char *format, ...)
{
    char message[MESSAGE_SIZE];
    char line[4 * MESSAGE_SIZE + 2 * ESCAPE_SIZE] = "softmhv: ";
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    char *end = line + strlen(line);
    for (const char *at = message; *at; end += strlen(end))
        at = escape(at, false, end);
    memcpy(end, "\n", 2);
    progress_replace(line);
}

static struct strings warnings;
static pthread_mutex_t warnings_lock = PTHREAD_MUTEX_INITIALIZER;

void warn(const char *message)
{
    enum { MOST_KEPT = 1000 };
    say("warning: %s", message);
    pthread_mutex_lock(&warnings_lock);
    if (warnings.count < MOST_KEPT)
        strings_add(&warnings, message, strlen(message));
    pthread_mutex_unlock(&warnings_lock);
}

struct report report_begin(FILE *to, bool json)
{
    progress_replace("");
    if (json)
        fputc('{', to);
    return (struct report){.to = to, .json = json};
}

void report_end(struct report *report)
{
    if (!report->json)
        return;
    report_begin_list(report, "warnings");
    for (int64_t i = 0; i < warnings.count; i++)
        report_item(report, warnings.items[i]);
    report_end_list(report);
    fputs("}\n", report->to);
}

static void begin_value(struct report *report, const char *key)
{
    if (report->json)
        fprintf(report->to, "%s\"%s\": ", report->started ? ", " : "", key);
    else if (report->in_row)
        fprintf(report->to, "  %s ", key);
    else
        fprintf(report->to, "%-*s ", KEY_COLUMNS, key);
    report->started = true;
}

static void end_value(const struct report *report)
{
    if (!report->json && !report->in_row)
        fputc('\n', report->to);
}

static void write_text(const struct report *report, const char *value)
{
    const char *quote = report->json ? "\"" : "";
    fputs(quote, report->to);
    for (char piece[ESCAPE_SIZE]; *value;) {
        value = escape(value, report->json, piece);
        fputs(piece, report->to);
    }
    fputs(quote, report->to);
}

void report_text(struct report *report, const char *key, const char *value)
{
    begin_value(report, key);
    write_text(report, value);
    end_value(report);
}

void report_merge(struct report *report, const char *text)
{
    const size_t length = strlen(text);
    if (!report->json)
        fputs(text, report->to);
    if (!report->json || length <= strlen("{}"))
        return;
    fputs(report->started ? ", " : "", report->to);
    fwrite(text + 1, 1, length - strlen("{}"), report->to);
    report->started = true;
}

void report_item(struct report *report, const char *value)
{
    fputs(report->started ? ", " : "", report->to);
    write_text(report, value);
    report->started = true;
}

void report_integer(struct report *report, const char *key, int64_t value)
{
    begin_value(report, key);
    fprintf(report->to, "%" PRId64, value);
    end_value(report);
}

void report_unsigned(struct report *report, const char *key, uint64_t value)
{
    begin_value(report, key);
    fprintf(report->to, "%" PRIu64, value);
    end_value(report);
}

void report_real(struct report *report, const char *key, double value)
{
    enum { TEXT_DIGITS = 6, SHORT_DIGITS = 15, EXACT_DIGITS = 17 };
    char text[32];
    snprintf(text, sizeof text, "%.*g", report->json ? SHORT_DIGITS : TEXT_DIGITS, value);
    if (report->json && strtod(text, NULL) != value)
        snprintf(text, sizeof text, "%.*g", EXACT_DIGITS, value);
    begin_value(report, key);
    fputs(text, report->to);
    end_value(report);
}

void report_flag(struct report *report, const char *key, bool value)
{
    static const char *const WORDS[2][2] = {{"no", "yes"}, {"false", "true"}};
    begin_value(report, key);
    fputs(WORDS[report->json][value], report->to);
    end_value(report);
}

void report_begin_list(struct report *report, const char *key)
{
    if (report->json || report->in_row)
        begin_value(report, key);
    if (report->json || !report->in_row)
        fprintf(report->to, report->json ? "[" : "%s\n", key);
    report->started = false;
}

void report_end_list(struct report *report)
{
    if (report->json)
        fputc(']', report->to);
    report->started = true;
}

void report_begin_row(struct report *report)
{
    if (report->json)
        fputs(report->started ? ", {" : "{", report->to);
    report->started = false;
    report->in_row = true;
}

void report_end_row(struct report *report)
{
    fputc(report->json ? '}' : '\n', report->to);
    report->in_row = false;
    report->started = true;
}
