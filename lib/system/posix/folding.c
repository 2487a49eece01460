/* Folding, by utf8proc. Without that, only the case of ASCII is known. */
#include "system/folding.h"

#ifdef HAVE_UTF8PROC
#include <utf8proc.h>

int32_t fold_character(int32_t code, int32_t *folded)
{
    const utf8proc_ssize_t count = utf8proc_decompose_char(
        code, folded, MOST_FOLDED, UTF8PROC_CASEFOLD | UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT, NULL);
    return count > 0 && count <= MOST_FOLDED ? (int32_t)count : 0;
}

#else

int32_t fold_character(int32_t code, int32_t *folded)
{
    (void)code, (void)folded;
    return 0;
}

#endif
