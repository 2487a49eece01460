/* Tells a file's format from its content. */
#ifndef SOFTMHV_IO_FORMATS_DETECT_H
#define SOFTMHV_IO_FORMATS_DETECT_H

#include "io/stream/text.h"

/* Takes no line. It fails for an empty file and for a format that is known but not read. */
bool detect_format(struct text *text, enum format_choice *format) INTERNAL(detect_format);

#endif
