/* Takes the case off a character, and parts it from its accents, with the platform's own tables. */
#ifndef SOFTMHV_SYSTEM_FOLDING_H
#define SOFTMHV_SYSTEM_FOLDING_H

#include "system/compiler.h"

enum { MOST_FOLDED = 4 };

/* Writes the characters that one which is not ASCII stands for, such as "e" and a combining accent
 * for "É". Returns their number, or 0 if it stays as it is. */
int32_t fold_character(int32_t code, int32_t *folded) INTERNAL(fold_character);

#endif
