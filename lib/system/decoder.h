/* Turns text in a named encoding into UTF-8, with the platform's own tables. */
#ifndef SOFTMHV_SYSTEM_DECODER_H
#define SOFTMHV_SYSTEM_DECODER_H

#include "system/compiler.h"

/* The most bytes that decoding makes of one. */
enum { DECODED_GROWTH = 4 };

struct decoder {
    void *state; /* NULL unless it is open */
};

/* The name is as iconv has it, such as "windows-1250". False if the platform does not know it. */
bool decoder_open(struct decoder *decoder, const char *name) INTERNAL(decoder_open);
void decoder_close(struct decoder *decoder) INTERNAL(decoder_close);

/* Decodes the whole characters at the start of the bytes, and leaves in `size` how many bytes are
 * left over. Returns the length of the result, or -1 if the bytes are not in this encoding. */
int64_t decoder_convert(struct decoder *decoder, char *bytes, int32_t *size, char *out)
    INTERNAL(decoder_convert);

#endif
