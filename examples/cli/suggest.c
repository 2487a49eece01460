#include "suggest.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST = 32, SHORTEST_ABBREVIATION = 3 };

static int least(int one, int other)
{
    return one < other ? one : other;
}

/* Insertions, deletions, replacements and swaps of neighbours, ignoring case. */
static int edit_distance(const char *typed, int length, const char *known)
{
    const int known_length = least((int)strlen(known), LONGEST);
    int cost[LONGEST + 1][LONGEST + 1] = {{0}};
    for (int i = 0; i <= length; i++)
        for (int j = 0; j <= known_length; j++) {
            cost[i][j] = i + j;
            if (i == 0 || j == 0)
                continue;
            cost[i][j] =
                least(least(cost[i - 1][j], cost[i][j - 1]) + 1,
                      cost[i - 1][j - 1] + (tolower((unsigned char)typed[i - 1]) != known[j - 1]));
            if (i > 1 && j > 1 && typed[i - 1] == known[j - 2] && typed[i - 2] == known[j - 1])
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    return cost[length][known_length];
}

struct suggestion suggestion_for(const char *typed, size_t length, const char *prefix)
{
    length = length < LONGEST ? length : LONGEST;
    /* A third of the letters may be wrong. */
    return (struct suggestion){typed, length, prefix, (int)length / 3 + 1, ""};
}

void suggestion_offer(struct suggestion *suggestion, const char *known)
{
    int distance = edit_distance(suggestion->typed, (int)suggestion->length, known);
    if (suggestion->length >= SHORTEST_ABBREVIATION &&
        strncmp(suggestion->typed, known, suggestion->length) == 0)
        distance = least(distance, 1);
    if (distance >= suggestion->distance)
        return;
    suggestion->distance = distance;
    snprintf(suggestion->text, sizeof suggestion->text, " (did you mean '%s%s'?)",
             suggestion->prefix, known);
}
