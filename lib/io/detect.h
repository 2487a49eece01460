/* Tells a file's format from its content. */
#ifndef SOFTMHV_IO_DETECT_H
#define SOFTMHV_IO_DETECT_H

#include "io/text.h"

/* Names a binary format and what to do about it, or returns NULL. */
const char *detect_binary_format(const char *bytes, int64_t size) INTERNAL(detect_binary_format);

/* Takes no line. It fails for an empty file and for a format that is known but not read. */
bool detect_format(struct text *text, enum format_choice *format) INTERNAL(detect_format);

#endif
