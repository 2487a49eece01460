#include "base/span.h"

#include "system/c_locale.h"

bool span_starts_with(struct span span, const char *prefix)
{
    for (int32_t i = 0; prefix[i]; i++)
        if (i == span.length || to_lower(span.start[i]) != to_lower(prefix[i]))
            return false;
    return true;
}

bool span_matches(struct span a, struct span b)
{
    bool alike = a.length == b.length;
    for (int32_t i = 0; alike && i < a.length; i++)
        alike = to_lower(a.start[i]) == to_lower(b.start[i]);
    return alike;
}

static bool skip_one_of(struct span *span, char first, char second)
{
    if (span->length == 0 || (span->start[0] != first && span->start[0] != second))
        return false;
    *span = span_after(*span, 1);
    return true;
}

static int32_t skip_digits(struct span *span)
{
    int32_t count = 0;
    while (count < span->length && is_digit(span->start[count]))
        count++;
    *span = span_after(*span, count);
    return count;
}

bool span_is_integer(struct span span)
{
    skip_one_of(&span, '+', '-');
    return skip_digits(&span) > 0 && span.length == 0;
}

bool span_is_number(struct span span)
{
    skip_one_of(&span, '+', '-');
    int32_t digits = skip_digits(&span);
    if (skip_one_of(&span, '.', '.'))
        digits += skip_digits(&span);
    if (digits == 0)
        return false;
    return skip_one_of(&span, 'e', 'E') ? span_is_integer(span) : span.length == 0;
}

bool span_to_count(struct span span, int64_t *value)
{
    int64_t count = 0;
    for (int32_t i = 0; i < span.length; i++) {
        if (!is_digit(span.start[i]))
            return false;
        count = count >= INT64_MAX / 10 ? INT64_MAX : count * 10 + (span.start[i] - '0');
    }
    *value = count;
    return span.length > 0;
}

/* Few digits and their power of ten are both exact, so one division rounds as strtod would. */
static bool parse_short_decimal(struct span span, double *value)
{
    enum { EXACT_DIGITS = 15 };
    int64_t digits = 0;
    int64_t scale = 0;
    if (span.length == 0 || span.length > EXACT_DIGITS || !is_digit(span.start[0]))
        return false;
    for (int32_t i = 0; i < span.length; i++) {
        if (span.start[i] == '.' && scale == 0) {
            scale = 1;
            continue;
        }
        if (!is_digit(span.start[i]))
            return false;
        digits = 10 * digits + (span.start[i] - '0');
        scale *= 10;
    }
    *value = (double)digits / (double)max64(scale, 1);
    return true;
}

bool span_to_double(struct span span, double *value)
{
    if (parse_short_decimal(span, value))
        return true;
    char text[64] = {0};
    if (span.length >= LENGTH(text) || !span_is_number(span))
        return false;
    memcpy(text, span.start, (size_t)span.length);
    *value = parse_double(text);
    return true;
}

struct span span_from_integer(char *text, int64_t value)
{
    char *end = text + INTEGER_TEXT_SIZE - 1;
    char *start = end;
    *end = '\0';
    uint64_t rest = value < 0 ? -(uint64_t)value : (uint64_t)value;
    do {
        *--start = (char)('0' + rest % 10);
        rest /= 10;
    } while (rest > 0);
    if (value < 0)
        *--start = '-';
    return (struct span){start, (int32_t)(end - start)};
}

int32_t utf8_length(const char *text, int64_t available)
{
    const unsigned char *bytes = (const unsigned char *)text;
    if (bytes[0] < 0x80)
        return 1;
    const int32_t length = 2 + (bytes[0] >= 0xe0) + (bytes[0] >= 0xf0);
    if (bytes[0] < 0xc2 || bytes[0] > 0xf4 || length > available)
        return 0;
    uint32_t point = bytes[0] & (0x7fU >> length);
    for (int32_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return 0;
        point = point << 6 | (bytes[i] & 0x3fU);
    }
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const bool surrogate = point >= 0xd800 && point < 0xe000;
    return point >= least[length] && point <= 0x10ffff && !surrogate ? length : 0;
}

/* The length of a no-break space, zero-width space or byte-order mark at one end, or 0. */
static int32_t invisible_length(struct span span, bool at_end)
{
    static const struct span INVISIBLE[] = {
        {"\xc2\xa0", 2}, {"\xe2\x80\x8b", 3}, {"\xef\xbb\xbf", 3}};
    const unsigned char outermost = (unsigned char)span.start[at_end ? span.length - 1 : 0];
    for (int32_t i = 0; outermost >= 0x80 && i < LENGTH(INVISIBLE); i++) {
        const int32_t length = INVISIBLE[i].length;
        if (length <= span.length &&
            span_equals((struct span){span.start + (at_end ? span.length - length : 0), length},
                        INVISIBLE[i]))
            return length;
    }
    return 0;
}

static int32_t padding_length(struct span span, bool at_end)
{
    if (span.length == 0)
        return 0;
    const char c = span.start[at_end ? span.length - 1 : 0];
    return is_blank(c) || c == '\n' || c == '\f' ? 1 : invisible_length(span, at_end);
}

struct span span_trim(struct span span)
{
    for (int32_t length; (length = padding_length(span, false)) > 0;)
        span = span_after(span, length);
    for (int32_t length; (length = padding_length(span, true)) > 0;)
        span.length -= length;
    return span;
}

struct span span_take_word(struct span *line)
{
    *line = span_trim(*line);
    struct span word = {line->start, 0};
    while (word.length < line->length && !is_blank(word.start[word.length]))
        word.length++;
    *line = span_after(*line, word.length);
    return word;
}

struct span span_take_item(struct span *list)
{
    const char *comma = memchr(list->start, ',', (size_t)list->length);
    const struct span item = {list->start, comma ? (int32_t)(comma - list->start) : list->length};
    *list = span_after(*list, item.length + (comma != NULL));
    return span_trim(item);
}

bool span_contains(struct span span, const char *part)
{
    for (; span.length > 0; span = span_after(span, 1))
        if (span_starts_with(span, part))
            return true;
    return false;
}

bool span_is_utf8(struct span text)
{
    while (text.length > 0) {
        const int32_t length = utf8_length(text.start, text.length);
        if (length == 0)
            return false;
        text = span_after(text, length);
    }
    return true;
}

int32_t utf8_encode(char *out, int32_t code)
{
    const int32_t length = 1 + (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    for (int32_t i = length - 1; i > 0; i--, code >>= 6)
        out[i] = (char)(0x80 | (code & 0x3f));
    out[0] = (char)(length > 1 ? (0xf00 >> length & 0xff) | code : code);
    return length;
}
