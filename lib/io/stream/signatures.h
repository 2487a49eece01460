/* Knows binary formats by their first bytes. */
#ifndef SOFTMHV_IO_STREAM_SIGNATURES_H
#define SOFTMHV_IO_STREAM_SIGNATURES_H

#include "base/base.h"

/* Names a binary format and what to do about it, or returns NULL. */
const char *detect_binary_format(const char *bytes, int64_t size) INTERNAL(detect_binary_format);

#endif
