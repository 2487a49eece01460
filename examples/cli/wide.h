/* Paths as Windows takes them. */
#ifndef CLI_WIDE_H
#define CLI_WIDE_H

#ifdef _WIN32
#include <windows.h>

enum { PATH_SIZE = 4096 };

struct wide {
    wchar_t text[PATH_SIZE];
};

static inline struct wide widen(const char *text)
{
    struct wide wide;
    if (!MultiByteToWideChar(CP_UTF8, 0, text, -1, wide.text, PATH_SIZE))
        wide.text[0] = 0;
    return wide;
}

#endif

#endif
