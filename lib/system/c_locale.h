/* Conversions in the C locale, whatever the program has set. */
#ifndef SOFTMHV_SYSTEM_C_LOCALE_H
#define SOFTMHV_SYSTEM_C_LOCALE_H

#include <stdarg.h>

#include "system/compiler.h"

double parse_double(const char *text) INTERNAL(parse_double);

/* vsnprintf in the C locale. */
void format_text(char *text, size_t size, const char *format, va_list arguments)
    INTERNAL(format_text) PRINTF_FORMAT(3, 0);

/* strerror in the C locale, safe in any thread. */
const char *describe_errno(int number, char *text, size_t size) INTERNAL(describe_errno);

#endif
