/* The standard headers and compiler features that every file needs. */
#ifndef SOFTMHV_SYSTEM_COMPILER_H
#define SOFTMHV_SYSTEM_COMPILER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* Ends the declaration of what the library's files share. Code uses the short name and the linker
 * sees a prefixed one, so the static library cannot clash with the program around it. */
#define INTERNAL(name) __asm__("softmhv_internal_" #name)

/* For a function that only prefetches: gcc sees no effect in it, and drops calls that it has not
 * inlined. */
#define PREFETCHER static inline __attribute__((always_inline))

/* Plain `printf` would mean Microsoft's formats to MinGW, which is built with its own. */
#ifdef __MINGW32__
#define PRINTF_FORMAT(index, first) __attribute__((format(gnu_printf, index, first)))
#else
#define PRINTF_FORMAT(index, first) __attribute__((format(printf, index, first)))
#endif
#define PRINTF_LIKE(index) PRINTF_FORMAT(index, (index) + 1)

#endif
