/* What a cell looks like, in any language. A row or a cell is "unlike the others" by these. */
#ifndef SOFTMHV_GROUPS_PEOPLE_TRAITS_H
#define SOFTMHV_GROUPS_PEOPLE_TRAITS_H

#include "base/span.h"

enum trait {
    TRAIT_FILLED = 1,
    TRAIT_NUMBERS = 2, /* one, or a list of them */
    TRAIT_DATE = 4,    /* or a time */
    TRAIT_ADDRESS = 8,
    TRAIT_DIGITS = 16,
    TRAIT_SEVERAL_WORDS = 32,
    TRAIT_LOWER_CASE = 64, /* its last word starts so */
    TRAIT_COLON = 128,     /* at its end */
    TRAIT_PROSE = 256      /* more words than a name has */
};

enum {
    TRAIT_COUNT = 9,
    TRAITS_OF_KIND = TRAIT_NUMBERS | TRAIT_DATE | TRAIT_ADDRESS,
    /* A name may have these only where other names do. */
    TRAITS_OF_NO_NAME = TRAITS_OF_KIND | TRAIT_DIGITS | TRAIT_LOWER_CASE | TRAIT_COLON | TRAIT_PROSE
};

uint32_t traits_of(struct span cell) INTERNAL(traits_of);

/* Whether it is empty, or a mark for nothing such as "-" or "n/a". */
bool means_blank(struct span cell) INTERNAL(means_blank);

/* Whether a text has a word that starts as one of some do, which are in lower case and parted by
 * spaces. One that ends in a dot must be the whole word. */
bool speaks_of(struct span text, const char *words) INTERNAL(speaks_of);

#endif
