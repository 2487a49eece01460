#include "text.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "report.h"

static bool reserve(struct text *text, size_t more)
{
    if (!text->failed && text->size + more >= text->capacity) {
        const size_t capacity = 2 * (text->size + more) + 64;
        char *grown = realloc(text->bytes, capacity);
        if (grown)
            *text = (struct text){grown, text->size, capacity, false};
        else
            text->failed = !complain("out of memory");
    }
    return !text->failed;
}

void text_add(struct text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const size_t length = (size_t)vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (!reserve(text, length))
        return;
    va_start(arguments, format);
    vsnprintf(text->bytes + text->size, length + 1, format, arguments);
    va_end(arguments);
    text->size += length;
}

void text_add_field(struct text *text, const char *field)
{
    if (!strpbrk(field, ",\"")) {
        text_add(text, "%s", field);
        return;
    }
    text_add(text, "\"");
    for (; *field; field++)
        text_add(text, *field == '"' ? "\"%c" : "%c", *field);
    text_add(text, "\"");
}

bool text_read_line(struct text *text, FILE *file)
{
    text->size = 0;
    for (int byte = 0; byte != '\n' && (byte = getc(file)) != EOF && reserve(text, 1);) {
        text->bytes[text->size++] = (char)byte;
        text->bytes[text->size] = '\0';
    }
    return text->size > 0 && !text->failed;
}

bool strings_add(struct strings *strings, const char *start, size_t length)
{
    if (strings->count == strings->capacity) {
        const int64_t capacity = 2 * strings->capacity + 16;
        char **grown = realloc(strings->items, (size_t)capacity * sizeof *grown);
        if (!grown) {
            strings->failed = true;
            return complain("out of memory");
        }
        strings->items = grown;
        strings->capacity = capacity;
    }
    struct text copy = {0};
    text_add(&copy, "%.*s", (int)length, start);
    strings->failed |= copy.failed;
    if (!copy.failed)
        strings->items[strings->count++] = copy.bytes;
    return !copy.failed;
}

void strings_free(struct strings *strings)
{
    for (int64_t i = 0; i < strings->count; i++)
        free(strings->items[i]);
    free(strings->items);
    *strings = (struct strings){0};
}
