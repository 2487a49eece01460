/* Text and numbers, with no regard to the locale. */
#ifndef SOFTMHV_BASE_SPAN_H
#define SOFTMHV_BASE_SPAN_H

#include "base/base.h"

enum { INTEGER_TEXT_SIZE = 24 };

/* A piece of text with no NUL at its end. */
struct span {
    const char *start;
    int32_t length;
};

/* For "%.*s" in a message: enough of a span to recognise it. */
#define SHOWN(span) min32((span).length, 60), (span).start

static inline struct span span_of(const char *text)
{
    return (struct span){text, (int32_t)min64((int64_t)strlen(text), INT32_MAX)};
}

static inline struct span span_after(struct span span, int32_t skipped)
{
    return (struct span){span.start + skipped, span.length - skipped};
}

static inline bool span_equals(struct span a, struct span b)
{
    return a.length == b.length &&
           (a.length == 0 || memcmp(a.start, b.start, (size_t)a.length) == 0);
}

static inline bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline char to_lower(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

/* These four ignore the case of ASCII letters. */
bool span_contains(struct span span, const char *part) INTERNAL(span_contains);
bool span_starts_with(struct span span, const char *prefix) INTERNAL(span_starts_with);
bool span_matches(struct span a, struct span b) INTERNAL(span_matches);

static inline bool span_is(struct span span, const char *word)
{
    const struct span other = span_of(word);
    return span.length == other.length && span_matches(span, other);
}

/* Digits with an optional sign, of any length. */
bool span_is_integer(struct span span) INTERNAL(span_is_integer);

/* A plain decimal number, such as -1.5e3. */
bool span_is_number(struct span span) INTERNAL(span_is_number);

/* Reads digits alone. A value too large for the type becomes INT64_MAX. */
bool span_to_count(struct span span, int64_t *value) INTERNAL(span_to_count);

bool span_to_double(struct span span, double *value) INTERNAL(span_to_double);

/* Writes at most INTEGER_TEXT_SIZE bytes, a NUL included. */
struct span span_from_integer(char *text, int64_t value) INTERNAL(span_from_integer);

/* The length of the UTF-8 character at the start of the text, or 0 if there is no valid one. */
int32_t utf8_length(const char *text, int64_t available) INTERNAL(utf8_length);

bool span_is_utf8(struct span text) INTERNAL(span_is_utf8);

/* Writes a character, and returns its length: at most 4. */
int32_t utf8_encode(char *out, int32_t code) INTERNAL(utf8_encode);

/* The character of so many bytes. */
static inline uint32_t utf8_decode(const char *text, int32_t length)
{
    uint32_t code = (unsigned char)text[0] & (length > 1 ? 0xffU >> (length + 1) : 0xffU);
    for (int32_t i = 1; i < length; i++)
        code = code << 6 | ((unsigned char)text[i] & 0x3f);
    return code;
}

static inline bool is_blank(char c)
{
    return c == ' ' || c == '\t';
}

/* Removes white space, no-break spaces included, from both ends. */
struct span span_trim(struct span span) INTERNAL(span_trim);

/* Takes the first word off a line; it is empty if there is none. */
struct span span_take_word(struct span *line) INTERNAL(span_take_word);

/* The same for a list that is parted by commas. */
struct span span_take_item(struct span *list) INTERNAL(span_take_item);

#endif
