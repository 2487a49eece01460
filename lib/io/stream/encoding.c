#include "io/stream/encoding.h"

enum { HIGH_SURROGATE = 0xd800, LOW_SURROGATE = 0xdc00, SURROGATES = 0x400, MARK = 0xfeff };

static uint32_t read_unit(struct encoding encoding, const char *bytes)
{
    uint32_t value = 0;
    for (int32_t i = 0; i < encoding.unit; i++)
        value = value << 8 | (unsigned char)bytes[encoding.big_endian ? i : encoding.unit - 1 - i];
    return value;
}

/* Without a mark, wide text shows by units that are ASCII, and by having no NUL character. */
static int32_t count_ascii_units(struct encoding encoding, const char *bytes, int64_t size)
{
    int32_t ascii = 0;
    for (int64_t i = 0; i + encoding.unit <= min64(size, 512); i += encoding.unit) {
        const uint32_t unit = read_unit(encoding, bytes + i);
        if (unit < '\t' || unit > 0x10ffff)
            return 0;
        ascii += unit < 0x80;
    }
    return ascii;
}

struct encoding encoding_detect(const char *bytes, int64_t size)
{
    static const struct encoding WIDE[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    struct encoding best = {1, false};
    int32_t most = (int32_t)min64(size, 512) / 32 + 1;
    for (int32_t i = 0; i < LENGTH(WIDE); i++) {
        if (size >= WIDE[i].unit && read_unit(WIDE[i], bytes) == MARK)
            return WIDE[i];
        const int32_t ascii = count_ascii_units(WIDE[i], bytes, size);
        if (ascii > most) {
            most = ascii;
            best = WIDE[i];
        }
    }
    return best;
}

static char *put_utf8(char *out, uint32_t point)
{
    static const unsigned char LEAD[] = {0, 0xc0, 0xe0, 0xf0};
    int extra = (point >= 0x80) + (point >= 0x800) + (point >= 0x10000);
    *out++ = (char)(LEAD[extra] | point >> 6 * extra);
    while (extra-- > 0)
        *out++ = (char)(0x80 | (point >> 6 * extra & 0x3f));
    return out;
}

int64_t encoding_decode_wide(struct encoding encoding, struct span *wide, char *out)
{
    char *next = out;
    while (wide->length >= encoding.unit) {
        uint32_t point = read_unit(encoding, wide->start);
        int32_t used = encoding.unit;
        if (encoding.unit == 2 && point - HIGH_SURROGATE < SURROGATES) {
            used = 4;
            if (wide->length < used)
                break;
            const uint32_t low = read_unit(encoding, wide->start + 2) - LOW_SURROGATE;
            if (low >= SURROGATES)
                return -1;
            point = 0x10000 + (point - HIGH_SURROGATE) * SURROGATES + low;
        }
        if (point - HIGH_SURROGATE < 2 * SURROGATES || point > 0x10ffff)
            return -1;
        next = put_utf8(next, point);
        *wide = span_after(*wide, used);
    }
    return next - out;
}

bool encoding_is_utf8(struct span text)
{
    while (text.length > 0) {
        const int32_t length = utf8_length(text.start, text.length);
        if (length == 0)
            return false;
        text = span_after(text, length);
    }
    return true;
}

struct span encoding_decode_1252(struct span text, char *out)
{
    /* Where Windows-1252 differs from the first 256 code points. */
    static const uint16_t FROM_0X80[32] = {
        0x20ac, 0x81,   0x201a, 0x192,  0x201e, 0x2026, 0x2020, 0x2021, 0x2c6,  0x2030, 0x160,
        0x2039, 0x152,  0x8d,   0x17d,  0x8f,   0x90,   0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x2dc,  0x2122, 0x161,  0x203a, 0x153,  0x9d,   0x17e,  0x178};
    char *next = out;
    for (int32_t i = 0; i < text.length; i++) {
        const unsigned char byte = (unsigned char)text.start[i];
        next = put_utf8(next, byte >= 0x80 && byte < 0xa0 ? FROM_0X80[byte - 0x80] : byte);
    }
    return (struct span){out, (int32_t)(next - out)};
}
