/* Splits what people type into words, spelt so that letter case, accents and the shape of an
 * apostrophe make no difference. */
#ifndef SOFTMHV_IO_GATHER_WORDS_H
#define SOFTMHV_IO_GATHER_WORDS_H

#include "base/span.h"

enum { FOLDED_GROWTH = 3, FOLDED_SIZE = FOLDED_GROWTH * SOFTMHV_NAME_SIZE };

struct word {
    struct span folded;
    struct span typed;
    bool follows_break; /* more than a space or a hyphen parts it from the last */
};

/* Enough for any text of under SOFTMHV_NAME_SIZE bytes. */
struct words {
    struct word list[SOFTMHV_NAME_SIZE / 2];
    char bytes[FOLDED_SIZE];
    int32_t count;
};

void words_split(struct words *words, struct span text) INTERNAL(words_split);

/* A value of under SOFTMHV_NAME_SIZE bytes is folded likewise, but keeps its signs: A+ is not A-.
 */
struct span fold_value(struct span text, char room[FOLDED_SIZE]) INTERNAL(fold_value);

/* Whether a folded word is among some that are parted by spaces. */
bool word_is_among(struct span word, struct span list) INTERNAL(word_is_among);

#endif
