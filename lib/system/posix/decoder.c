/* Decoding, by iconv. */
#include "system/decoder.h"

#include <errno.h>
#include <iconv.h>

bool decoder_open(struct decoder *decoder, const char *name)
{
    /* To iconv an empty name is the locale's encoding, and what follows a slash drops bytes. */
    if (!*name || strchr(name, '/'))
        return false;
    iconv_t state = iconv_open("UTF-8", name);
    decoder->state = (intptr_t)state == -1 ? NULL : state;
    return decoder->state != NULL;
}

void decoder_close(struct decoder *decoder)
{
    if (decoder->state)
        iconv_close(decoder->state);
    decoder->state = NULL;
}

int64_t decoder_convert(struct decoder *decoder, char *bytes, int32_t *size, char *out)
{
    size_t left = (size_t)*size;
    size_t room = left * DECODED_GROWTH;
    char *end = out;
    if (iconv(decoder->state, &bytes, &left, &end, &room) == (size_t)-1 && errno != EINVAL)
        return -1;
    /* Some encodings hold a letter back, in case an accent follows it. */
    if (left == 0)
        iconv(decoder->state, NULL, NULL, &end, &room);
    *size = (int32_t)left;
    return end - out;
}
