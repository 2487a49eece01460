/* The C locale, by POSIX. This asks for its strerror_r; the GNU one has another type. */
#undef _GNU_SOURCE
#define _POSIX_C_SOURCE 200809L

#include "system/c_locale.h"

#include <locale.h>
#include <stdio.h>
#include <stdlib.h>

#ifdef __APPLE__
#include <xlocale.h>
#endif

/* Switches this thread alone. The C locale is built in, so asking for it allocates nothing. */
static locale_t enter_c_locale(void)
{
    const locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    return plain ? uselocale(plain) : (locale_t)0;
}

static void leave_c_locale(locale_t previous)
{
    if (previous)
        freelocale(uselocale(previous));
}

double parse_double(const char *text)
{
    const locale_t previous = enter_c_locale();
    const double value = strtod(text, NULL);
    leave_c_locale(previous);
    return value;
}

void format_text(char *text, size_t size, const char *format, va_list arguments)
{
    const locale_t previous = enter_c_locale();
    (void)vsnprintf(text, size, format, arguments);
    leave_c_locale(previous);
}

const char *describe_errno(int number, char *text, size_t size)
{
    const locale_t previous = enter_c_locale();
    const int failed = strerror_r(number, text, size);
    leave_c_locale(previous);
    return failed ? "unknown error" : text;
}
