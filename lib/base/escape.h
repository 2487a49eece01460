/* Users' text as it stands in a JSON string, or on a terminal. */
#ifndef SOFTMHV_BASE_ESCAPE_H
#define SOFTMHV_BASE_ESCAPE_H

#include <stdio.h>

#include "base/span.h"

enum { ESCAPE_SIZE = 8 };

/* Takes the first character off a text, and returns it with any escape that it needs. */
static inline struct span escape_next(struct span *text, bool is_json, char room[ESCAPE_SIZE])
{
    const int32_t valid = utf8_length(text->start, text->length);
    const struct span first = {text->start, max32(valid, 1)};
    const uint32_t code = valid > 0 ? utf8_decode(first.start, valid) : (unsigned char)*first.start;
    *text = (struct span){first.start + first.length, text->length - first.length};
    if (valid == 0 || code < ' ' || (code >= 0x7f && code < 0xa0))
        snprintf(room, ESCAPE_SIZE, is_json ? "\\u%04x" : "\\x%02x", code & 0xffU);
    else if (is_json && (code == '"' || code == '\\'))
        snprintf(room, ESCAPE_SIZE, "\\%c", (char)code);
    else
        return first;
    return span_of(room);
}

#endif
