/* Formats a message as one line of valid UTF-8 that cannot steer a terminal, whatever it quotes. */
#ifndef SOFTMHV_BASE_MESSAGE_H
#define SOFTMHV_BASE_MESSAGE_H

#include <stdarg.h>

#include "base/base.h"

enum { MESSAGE_SIZE = 1024 };

void message_format(char *message, const char *format, va_list arguments) INTERNAL(message_format)
    PRINTF_FORMAT(2, 0);
void message_print(char *message, const char *format, ...) INTERNAL(message_print) PRINTF_LIKE(2);

#endif
