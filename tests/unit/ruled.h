/* Tiny problems with every kind of rule, judged straight from the definitions. */
#ifndef TESTS_RULED_H
#define TESTS_RULED_H

#include "support.h"

enum { RULED_VERTICES = 10, RULED_COLOURS = 4, RULED_RULES = 8, PLAIN_MUST = -1 };

struct plain_rule {
    bool is_bundle, is_unmixed, or_none;
    int cost; /* in thousandths, or PLAIN_MUST */
    int32_t count, members[RULED_VERTICES];
    int32_t loads[RULED_VERTICES]; /* beside the members; for an unmixed rule, their values */
    int32_t colour, least, most;
};

struct ruled {
    int n, k, tenths_of_rho, rule_count, edge_cost;
    bool is_directed;
    bool counts[RULED_VERTICES][RULED_VERTICES];
    int32_t precolour[RULED_VERTICES], need[RULED_VERTICES];
    struct plain_rule rules[RULED_RULES];
};

struct verdict {
    int happy, agreeing; /* -1 if a rule that must be kept is broken */
    int excess, score;   /* the latter in thousandths */
};

enum {
    WITH_BUNDLES = 1,
    WITH_DIRECTIONS = 2,
    WITH_ALL = 3,
    WITH_LOADS = 4,
    WITH_COSTS = 8,
    WITH_UNMIXED = 16,
    WITH_EVERYTHING = 31
};

/* Draws a problem and loads it. Rule i is named "rule i". About a third are impossible. */
void ruled_draw(struct ruled *ruled, int with);

int ruled_excess(const struct ruled *ruled, int index, const int32_t *colours);
struct verdict ruled_judge(const struct ruled *ruled, const int32_t *colours);

/* The least excess, then the greatest score, then the most agreeing edges, by trying every
 * colouring. */
struct verdict ruled_optimum(const struct ruled *ruled);

#endif
