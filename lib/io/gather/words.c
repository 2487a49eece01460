#include "io/gather/words.h"

#include "io/gather/pairs.h"
#include "system/folding.h"

enum role { LETTER, SILENT, SPACE, BREAK };

static enum role role_of(uint32_t code)
{
    if (code == '\'' || code == '`' || code == 0xad || code == 0xb4 || code == 0x2bc ||
        code == 0x2018 || code == 0x2019 || (code >= 0x300 && code < 0x370) ||
        (code >= 0x200b && code <= 0x200f) || code == 0xfeff)
        return SILENT;
    if (code == ' ' || code == '-' || code == '.' || code == '_' || code == 0xa0 ||
        (code >= 0x2000 && code <= 0x2011) || code == 0x202f || code == 0x3000)
        return SPACE;
    if (code < 0x80)
        return is_digit((char)code) || code == '@' ||
                       (to_lower((char)code) >= 'a' && to_lower((char)code) <= 'z')
                   ? LETTER
                   : BREAK;
    return code < 0xc0 || (code >= 0x2000 && code < 0x2070) || code == 0x3001 || code == 0x3002 ||
                   code == 0xff0c || code == 0xff1b
               ? BREAK
               : LETTER;
}

/* A letter that would grow more than FOLDED_GROWTH times stays as it is. */
static char *put_letter(char *out, const char *typed, int32_t length)
{
    int32_t folded[MOST_FOLDED];
    char bytes[4 * MOST_FOLDED];
    int32_t size = 0;
    if (length == 1) {
        *out = to_lower(*typed);
        return out + 1;
    }
    const int32_t count = fold_character((int32_t)utf8_decode(typed, length), folded);
    for (int32_t i = 0; i < count; i++)
        if (role_of((uint32_t)folded[i]) == LETTER)
            size += utf8_encode(bytes + size, folded[i]);
    const bool is_folded = size > 0 && size <= FOLDED_GROWTH * length;
    memcpy(out, is_folded ? bytes : typed, (size_t)(is_folded ? size : length));
    return out + (is_folded ? size : length);
}

struct span fold_value(struct span text, char room[FOLDED_SIZE])
{
    char *out = room;
    int32_t whole = 0;
    if (is_whole_float(text, &whole))
        return span_from_integer(room, whole);
    for (int32_t at = 0, length; at < text.length; at += length) {
        length = max32(utf8_length(text.start + at, text.length - at), 1);
        const uint32_t code = utf8_decode(text.start + at, length);
        const bool is_space = code == ' ' || code == 0xa0;
        if (is_space && (out == room || out[-1] != ' '))
            *out++ = ' ';
        else if (!is_space && role_of(code) != SILENT)
            out = put_letter(out, text.start + at, length);
    }
    return out > room ? (struct span){room, (int32_t)(out - room)} : text;
}

/* Whether a number of one digit opens an item of a list, as in "1. Ada 2) Bo". */
static bool numbers_item(const char *at, const char *end, int32_t number)
{
    return end - at > 2 && at[0] == '0' + number && is_digit(at[0]) && strchr(".):", at[1]) &&
           !is_digit(at[2]);
}

void words_split(struct words *words, struct span text)
{
    const char *end = text.start + min32(text.length, SOFTMHV_NAME_SIZE - 1);
    char *out = words->bytes;
    struct word *word = NULL;
    bool has_break = true;
    int32_t items = 0;
    words->count = 0;
    for (const char *at = text.start, *next; at < end; at = next) {
        if (!word && (items > 0 || words->count == 0) && numbers_item(at, end, items + 1)) {
            items++;
            has_break = true;
            next = at + 2;
            continue;
        }
        const int32_t length = (unsigned char)*at < 0x80 ? 1 : max32(utf8_length(at, end - at), 1);
        next = at + length;
        enum role role =
            length == 1 && (unsigned char)*at >= 0x80 ? BREAK : role_of(utf8_decode(at, length));
        /* 2.5 and 3-1 are one word each, and a dash with spaces round it parts two names. */
        if (role == SPACE && *at != ' ' && word && is_digit(at[-1]) && next < end &&
            is_digit(*next))
            role = LETTER;
        has_break |= role == BREAK || (*at == '-' && !word);
        if (role == LETTER && !word) {
            word = &words->list[words->count++];
            *word = (struct word){{out, 0}, {at, 0}, has_break};
            has_break = false;
        }
        out = role == LETTER ? put_letter(out, at, length) : out;
        word = role <= SILENT ? word : NULL;
        if (word) {
            word->folded.length = (int32_t)(out - word->folded.start);
            word->typed.length = (int32_t)(next - word->typed.start);
        }
    }
    /* Spreadsheets and pandas write the number 7 as 7.0. */
    for (word = words->list; word < words->list + words->count; word++)
        if (word->folded.length > 2 &&
            memcmp(word->folded.start + word->folded.length - 2, ".0", 2) == 0)
            word->folded.length -= 2;
}

bool word_is_among(struct span word, struct span list)
{
    while (list.length > 0)
        if (span_equals(span_take_word(&list), word))
            return true;
    return false;
}
