/* The entities in which GML and Pajek spell characters, such as &#235; and &euml;. */
#include "io/networks/entities.h"

/* From U+00A0 on. */
static const char LATIN_1[] =
    "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg "
    "plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest "
    "Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute "
    "Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc "
    "Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute "
    "ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide "
    "oslash ugrave uacute ucirc uuml yacute thorn yuml ";

/* The character of a name such as "#233", "#xE9" or "amp", or 0. */
static int64_t code_of(struct span name)
{
    static const char *const NAMES[] = {"&amp", "\"quot", "<lt", ">gt", "'apos"};
    for (int32_t i = 0; i < LENGTH(NAMES); i++)
        if (span_is(name, NAMES[i] + 1))
            return NAMES[i][0];
    int64_t code = 0xa0;
    for (struct span list = span_of(LATIN_1); !span_starts_with(name, "#") && list.length > 0;
         code++)
        if (span_equals(span_take_word(&list), name))
            return name.length > 0 ? code : 0;
    const int32_t base = span_starts_with(name, "#x") ? 16 : 10;
    code = 0;
    for (int32_t i = 1 + (base == 16); span_starts_with(name, "#") && i < name.length; i++) {
        const int32_t digit = hex_digit(name.start[i]);
        if (digit < 0 || digit >= base)
            return 0;
        code = code * base + digit;
    }
    return code < ' ' || code > 0x10ffff || (code >= 0xd800 && code < 0xe000) ? 0 : code;
}

int32_t take_character(struct span *text, char *out)
{
    enum { LONGEST_ENTITY = 10 };
    const char *end = text->start[0] == '&'
                          ? memchr(text->start, ';', (size_t)min32(text->length, LONGEST_ENTITY))
                          : NULL;
    const int64_t code =
        end ? code_of((struct span){text->start + 1, (int32_t)(end - text->start - 1)}) : 0;
    out[0] = text->start[0];
    *text = span_after(*text, code > 0 ? (int32_t)(end - text->start + 1) : 1);
    return code > 0 ? utf8_encode(out, (int32_t)code) : 1;
}
