/* Writes a report's text, so that no name can break the JSON or steer a terminal. */
#include <stdio.h>

#include "base/escape.h"
#include "request/report.h"
#include "system/c_locale.h"

static void put_bytes(struct report *report, const char *bytes, int64_t size)
{
    report->text = pool_reserve(report->text_pool, report->text, &report->capacity,
                                report->size + size + 1, 1);
    if (report->text_pool->failed)
        return;
    memcpy(report->text + report->size, bytes, (size_t)size);
    report->size += size;
    report->text[report->size] = '\0';
}

void put(struct report *report, const char *format, ...)
{
    char text[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    format_text(text, sizeof text, format, arguments);
    va_end(arguments);
    put_bytes(report, text, (int64_t)strlen(text));
}

void put_text(struct report *report, struct span text)
{
    put_bytes(report, "\"", report->is_json);
    for (char room[ESCAPE_SIZE]; text.length > 0;) {
        const struct span next = escape_next(&text, report->is_json, room);
        put_bytes(report, next.start, next.length);
    }
    put_bytes(report, "\"", report->is_json);
}
