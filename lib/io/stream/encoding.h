/* Turns the encodings that people save in into UTF-8. */
#ifndef SOFTMHV_IO_STREAM_ENCODING_H
#define SOFTMHV_IO_STREAM_ENCODING_H

#include "base/span.h"

struct encoding {
    int32_t unit; /* bytes: 1 for UTF-8 and Windows-1252, 2 for UTF-16, 4 for UTF-32 */
    bool big_endian;
};

/* The most bytes that decoding makes of one. */
enum { DECODED_GROWTH = 3 };

struct encoding encoding_detect(const char *bytes, int64_t size) INTERNAL(encoding_detect);

/* Decodes whole characters of UTF-16 or UTF-32 and moves `wide` past them. Returns the length of
 * the result, or -1 if the text is invalid. */
int64_t encoding_decode_wide(struct encoding encoding, struct span *wide, char *out)
    INTERNAL(encoding_decode_wide);

bool encoding_is_utf8(struct span text) INTERNAL(encoding_is_utf8);
struct span encoding_decode_1252(struct span text, char *out) INTERNAL(encoding_decode_1252);

#endif
