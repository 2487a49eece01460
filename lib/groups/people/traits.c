#include "groups/people/traits.h"

#include "io/gather/lookalikes.h"

/* Such as 2026-09-10, 10/9/26 or 3 May 10:00. */
static bool is_date(struct span cell)
{
    int32_t marks = 0;
    for (int32_t i = 0;
         i < cell.length && (is_digit(cell.start[i]) || strchr("-/.", cell.start[i])); i++)
        marks += !is_digit(cell.start[i]) && i > 0 && is_digit(cell.start[i - 1]);
    for (int32_t i = 1; i + 2 < cell.length && cell.length > 8; i++)
        if (cell.start[i] == ':' && is_digit(cell.start[i - 1]) && is_digit(cell.start[i + 1]) &&
            is_digit(cell.start[i + 2]) && memchr(cell.start, ' ', (size_t)cell.length))
            return true;
    return marks >= 2;
}

static bool is_letter(struct span text, int32_t at)
{
    return at >= 0 && at < text.length &&
           ((to_lower(text.start[at]) >= 'a' && to_lower(text.start[at]) <= 'z') ||
            (unsigned char)text.start[at] >= 0x80);
}

uint32_t traits_of(struct span cell)
{
    enum { MOST_WORDS_IN_NAME = 5 };
    uint32_t traits = TRAIT_FILLED;
    int32_t words = 0;
    bool has_letters = false;
    char initial = 0;
    if (cell.length == 0)
        return 0;
    for (int32_t i = 0; i < cell.length; i++) {
        traits |= is_digit(cell.start[i]) ? TRAIT_DIGITS : 0;
        traits |= cell.start[i] == '@' ? TRAIT_ADDRESS : 0;
        has_letters |= is_letter(cell, i);
        if (cell.start[i] != ' ' && (i == 0 || cell.start[i - 1] == ' ')) {
            words++;
            initial = cell.start[i];
        }
    }
    if (traits & TRAIT_DIGITS && is_date(cell))
        return TRAIT_FILLED | TRAIT_DIGITS | TRAIT_DATE;
    if (traits & TRAIT_DIGITS && !has_letters)
        return TRAIT_FILLED | TRAIT_DIGITS | TRAIT_NUMBERS;
    traits |= words > 1 ? TRAIT_SEVERAL_WORDS : 0;
    traits |= words > MOST_WORDS_IN_NAME ? TRAIT_PROSE : 0;
    traits |= initial >= 'a' && initial <= 'z' ? TRAIT_LOWER_CASE : 0;
    traits |= cell.start[cell.length - 1] == ':' ? TRAIT_COLON : 0;
    return traits;
}

bool means_blank(struct span cell)
{
    return cell.length == 0 || is_placeholder(cell) || span_is(cell, "--") ||
           span_is(cell, "\xe2\x80\x93") || span_is(cell, "\xe2\x80\x94");
}

bool speaks_of(struct span text, const char *words)
{
    for (int32_t at = 0; at < text.length; at++)
        for (struct span list = span_of(words); !is_letter(text, at - 1) && list.length > 0;) {
            struct span word = span_take_word(&list);
            const bool is_whole = word.start[word.length - 1] == '.';
            word.length -= is_whole;
            if (word.length <= text.length - at &&
                span_matches((struct span){text.start + at, word.length}, word) &&
                !(is_whole && is_letter(text, at + word.length)))
                return true;
        }
    return false;
}
