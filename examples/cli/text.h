/* Text that grows, and lists of strings. A failure to allocate is said at once, and is sticky. */
#ifndef CLI_TEXT_H
#define CLI_TEXT_H

#include <stddef.h>

#include "platform.h"

struct text {
    char *bytes; /* NULL until something is added; free it when done */
    size_t size, capacity;
    bool failed;
};

void text_add(struct text *text, const char *format, ...) PRINTF_LIKE(2);

/* In quotes if CSV needs them. */
void text_add_field(struct text *text, const char *field);

/* Replaces the text by a file's next line, with its end. Returns false if there is none. */
bool text_read_line(struct text *text, FILE *file);

struct strings {
    char **items;
    int64_t count, capacity;
    bool failed;
};

bool strings_add(struct strings *strings, const char *start, size_t length);
void strings_free(struct strings *strings);

#endif
