#include "base/span.h"

#include "system/c_locale.h"

bool span_starts_with(struct span span, const char *prefix)
{
    for (int32_t i = 0; prefix[i]; i++)
        if (i == span.length || to_lower(span.start[i]) != to_lower(prefix[i]))
            return false;
    return true;
}

bool span_is(struct span span, const char *word)
{
    return span_starts_with(span, word) && (size_t)span.length == strlen(word);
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

bool span_to_double(struct span span, double *value)
{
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
