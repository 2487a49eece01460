/* Folding, by the tables of Windows. */
#include "system/folding.h"

#ifdef _WIN32
#include <windows.h>

int32_t fold_character(int32_t code, int32_t *folded)
{
    const WCHAR typed = (WCHAR)code;
    WCHAR parted[MOST_FOLDED];
    WCHAR upper[MOST_FOLDED];
    int count = code == typed
                    ? FoldStringW(MAP_COMPOSITE | MAP_FOLDCZONE, &typed, 1, parted, MOST_FOLDED)
                    : 0;
    /* Going through upper case makes the two sigmas one. */
    if (count > 0)
        count = LCMapStringW(LOCALE_INVARIANT, LCMAP_UPPERCASE, parted, count, upper, MOST_FOLDED);
    if (count > 0)
        count = LCMapStringW(LOCALE_INVARIANT, LCMAP_LOWERCASE, upper, count, parted, MOST_FOLDED);
    for (int i = 0; i < count; i++)
        folded[i] = parted[i];
    return count;
}
#endif
