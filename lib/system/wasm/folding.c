/* Folding, by JavaScript. A module that stands alone imports `env.fold_in_host` from its host. */
#include "system/folding.h"

#ifdef __EMSCRIPTEN__
#include <emscripten.h>

/* Character number `place` of the folded text, or 0 past its end. */
/* clang-format off */
EM_JS(int32_t, fold_in_host, (int32_t code, int32_t place), {
    const parted = String.fromCodePoint(code).normalize("NFKD");
    const character = Array.from(parted.toUpperCase().toLowerCase())[place];
    return character ? character.codePointAt(0) : 0;
})
/* clang-format on */

int32_t fold_character(int32_t code, int32_t *folded)
{
    for (int32_t count = 0; count < MOST_FOLDED; count++)
        if ((folded[count] = fold_in_host(code, count)) == 0)
            return count;
    return 0;
}
#endif
