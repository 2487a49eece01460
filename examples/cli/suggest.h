/* "Did you mean": finds the known word that is nearest to a mistyped one. */
#ifndef CLI_SUGGEST_H
#define CLI_SUGGEST_H

#include <stddef.h>

struct suggestion {
    const char *typed;
    size_t length;
    const char *prefix; /* to show before the known word */
    int distance;
    char text[96]; /* " (did you mean ...?)", or empty if nothing is near */
};

struct suggestion suggestion_for(const char *typed, size_t length, const char *prefix);
void suggestion_offer(struct suggestion *suggestion, const char *known);

#endif
