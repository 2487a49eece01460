/* Decoding, by the code pages of Windows. */
#include "system/decoder.h"

#ifdef _WIN32
#include <stdlib.h>
#include <windows.h>

enum { UTF_16LE = 1200, UTF_16BE = 1201, MOST_BYTES_IN_CHARACTER = 4 };

static UINT code_page_of(const char *name)
{
    static const struct {
        const char *prefix;
        UINT first; /* any number after the prefix is added to this */
    } NAMES[] = {
        {"windows-", 0},      {"cp", 0},          {"iso-8859-", 28590},   {"latin", 28590},
        {"macintosh", 10000}, {"utf-8", CP_UTF8}, {"utf-16le", UTF_16LE}, {"utf-16be", UTF_16BE},
        {"shift_jis", 932},   {"gbk", 936},       {"big5", 950},          {"koi8-r", 20866}};
    for (size_t i = 0; i < sizeof NAMES / sizeof *NAMES; i++) {
        const size_t length = strlen(NAMES[i].prefix);
        if (_strnicmp(name, NAMES[i].prefix, length) == 0)
            return NAMES[i].first + (UINT)strtoul(name + length, NULL, 10);
    }
    return 0;
}

bool decoder_open(struct decoder *decoder, const char *name)
{
    const UINT page = code_page_of(name);
    const bool is_known =
        page == UTF_16LE || page == UTF_16BE || (page > 0 && IsValidCodePage(page));
    decoder->state = is_known ? (void *)(uintptr_t)page : NULL;
    return is_known;
}

void decoder_close(struct decoder *decoder)
{
    decoder->state = NULL;
}

/* Returns the units that it wrote, or 0 if the bytes are not whole characters. */
static int widen(UINT page, const char *bytes, int size, WCHAR *wide)
{
    if (page != UTF_16LE && page != UTF_16BE)
        return MultiByteToWideChar(page, MB_ERR_INVALID_CHARS, bytes, size, wide, size);
    const int high = page == UTF_16LE;
    for (int i = 0; i < size / 2; i++)
        wide[i] = MAKEWORD(bytes[2 * i + 1 - high], bytes[2 * i + high]);
    return size % 2 == 0 && !IS_HIGH_SURROGATE(wide[size / 2 - 1]) ? size / 2 : 0;
}

int64_t decoder_convert(struct decoder *decoder, char *bytes, int32_t *size, char *out)
{
    WCHAR *wide = malloc(((size_t)*size + 1) * sizeof *wide);
    int64_t length = *size < MOST_BYTES_IN_CHARACTER ? 0 : -1;
    for (int left = 0; wide && left < MOST_BYTES_IN_CHARACTER && left < *size; left++) {
        const int units = widen((UINT)(uintptr_t)decoder->state, bytes, *size - left, wide);
        if (units == 0)
            continue;
        length = WideCharToMultiByte(CP_UTF8, WC_ERR_INVALID_CHARS, wide, units, out,
                                     *size * DECODED_GROWTH, NULL, NULL);
        length = length > 0 ? length : -1;
        *size = left;
        break;
    }
    free(wide);
    return length;
}
#endif
