#include "io/people/words.h"

/* The plain letter under each from U+00C0 and from U+1E00, or a dot. */
static const char LATIN[] =
    "aaaaaa.ceeeeiiii.nooooo.ouuuuy..aaaaaa.ceeeeiiii.nooooo.ouuuuy.yaaaaaaccccccccdd"
    "ddeeeeeeeeeegggggggghhhhiiiiiiiiii..jjkk.llllllllllnnnnnn...oooooo..rrrrrrssssss"
    "ssttttttuuuuuuuuuuuuwwyyyzzzzzzs................................oo.............u"
    "u............................aaiioouuuuuuuuuu.aaaa....ggkkoooo..j...gg..nnaa...."
    "aaaaeeeeiiiioooorrrruuuusstt..hh";
static const char MORE_LATIN[] =
    "aabbbbbbccddddddddddeeeeeeeeeeffgghhhhhhhhhhiiiikkkkkkllllllllmmmmmmnnnnnnnnoooo"
    "oooopppprrrrrrrrssssssssssttttttttuuuuuuuuuuvvvvwwwwwwwwwwxxxxyyzzzzzzhtwy......"
    "aaaaaaaaaaaaaaaaaaaaaaaaeeeeeeeeeeeeeeeeiiiioooooooooooooooooooooooouuuuuuuuuuuu"
    "uuyyyyyyyy";

/* Greek and Cyrillic letters with marks, once they are lower case, and the letters under them. */
static const uint16_t MARKED[][2] = {
    {0x386, 0x3b1}, {0x388, 0x3b5}, {0x389, 0x3b7}, {0x38a, 0x3b9}, {0x38c, 0x3bf}, {0x38e, 0x3c5},
    {0x38f, 0x3c9}, {0x390, 0x3b9}, {0x3ac, 0x3b1}, {0x3ad, 0x3b5}, {0x3ae, 0x3b7}, {0x3af, 0x3b9},
    {0x3b0, 0x3c5}, {0x3c2, 0x3c3}, {0x3ca, 0x3b9}, {0x3cb, 0x3c5}, {0x3cc, 0x3bf}, {0x3cd, 0x3c5},
    {0x3ce, 0x3c9}, {0x439, 0x438}, {0x450, 0x435}, {0x451, 0x435}, {0x453, 0x433}, {0x457, 0x456},
    {0x45c, 0x43a}, {0x45d, 0x438}, {0x45e, 0x443}, {0x490, 0x491}};

enum { SHARP_S = 0xdf };
enum role { LETTER, SILENT, SPACE, BREAK };

static uint32_t fold(uint32_t code)
{
    if (code < 0x80)
        return (uint32_t)to_lower((char)code);
    if (code - 0xc0 < sizeof LATIN - 1 && LATIN[code - 0xc0] != '.')
        return (uint32_t)LATIN[code - 0xc0];
    if (code - 0x1e00 < sizeof MORE_LATIN - 1 && MORE_LATIN[code - 0x1e00] != '.')
        return (uint32_t)MORE_LATIN[code - 0x1e00];
    if ((code >= 0xc0 && code < SHARP_S) || (code >= 0x391 && code <= 0x3ab) ||
        (code >= 0x410 && code <= 0x42f))
        code += 0x20;
    else if (code >= 0x400 && code <= 0x40f)
        code += 0x50;
    else if (code >= 0x14a && code <= 0x177)
        code |= 1;
    for (int32_t i = 0; code > 0x380 && i < LENGTH(MARKED); i++)
        if (code == MARKED[i][0])
            return MARKED[i][1];
    return code;
}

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
        return is_digit((char)code) || code == '@' || (fold(code) >= 'a' && fold(code) <= 'z')
                   ? LETTER
                   : BREAK;
    return code < 0xc0 || (code >= 0x2000 && code < 0x2070) || code == 0x3001 || code == 0x3002 ||
                   code == 0xff0c || code == 0xff1b
               ? BREAK
               : LETTER;
}

/* No folded letter is longer than it was. */
static char *put_letter(char *out, const char *typed, int32_t length)
{
    const uint32_t code = fold(utf8_decode(typed, length));
    if (code == SHARP_S) {
        *out++ = 's';
        *out++ = 's';
    } else if (code < 0x80 || length == 1) {
        *out++ = (char)code;
    } else if (code < 0x800) {
        *out++ = (char)(0xc0 | code >> 6);
        *out++ = (char)(0x80 | (code & 0x3f));
    } else {
        out = (char *)memcpy(out, typed, (size_t)length) + length;
    }
    return out;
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
