/* Writes a report's text, so that no name can break the JSON or steer a terminal. */
#include <stdio.h>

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
    for (int32_t at = 0, length; at < text.length; at += length) {
        const int32_t valid = utf8_length(text.start + at, text.length - at);
        const uint32_t code =
            valid > 0 ? utf8_decode(text.start + at, valid) : (unsigned char)text.start[at];
        length = max32(valid, 1);
        if (valid == 0 || code < ' ' || (code >= 0x7f && code < 0xa0)) {
            put(report, report->is_json ? "\\u%04x" : "\\x%02x", code);
            continue;
        }
        put_bytes(report, "\\", report->is_json && (code == '"' || code == '\\'));
        put_bytes(report, text.start + at, length);
    }
    put_bytes(report, "\"", report->is_json);
}
