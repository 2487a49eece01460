/* Windows cannot switch one thread's locale in every C runtime, so the decimal mark is exchanged.
 */
#include "system/c_locale.h"

#ifdef _WIN32
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>

static bool is_digit_at(const char *at)
{
    return *at >= '0' && *at <= '9';
}

double parse_double(const char *text)
{
    char copy[512];
    (void)snprintf(copy, sizeof copy, "%s", text);
    char *mark = strchr(copy, '.');
    if (mark)
        *mark = localeconv()->decimal_point[0];
    return strtod(copy, NULL);
}

/* Only %g prints a mark here, and never beside a file's own text. */
void format_text(char *text, size_t size, const char *format, va_list arguments)
{
    const char mark = localeconv()->decimal_point[0];
    const char *real = strchr(format, '%');
    while (real && real[1 + strspn(real + 1, ".0123456789")] != 'g')
        real = strchr(real + 1, '%');
    (void)vsnprintf(text, size, format, arguments);
    for (char *at = text; real && *at; at++)
        if (*at == mark && at > text && is_digit_at(at - 1) && is_digit_at(at + 1))
            *at = '.';
}

const char *describe_errno(int number, char *text, size_t size)
{
    return strerror_s(text, size, number) == 0 ? text : "unknown error";
}
#endif
