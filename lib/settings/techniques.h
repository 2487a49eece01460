/* The tactics and bounds of `auto`, by the names under which callers see them and leave them out.
 */
#ifndef SOFTMHV_SETTINGS_TECHNIQUES_H
#define SOFTMHV_SETTINGS_TECHNIQUES_H

#include "base/span.h"

enum technique {
    BY_ALGORITHM, /* any other algorithm, which goes by its own name */
    BY_START,
    BY_LS,
    BY_GREEDY,
    BY_COMMUNITIES,
    BY_MERGERS,
    BY_MULTILEVEL,
    BY_REHEAT,
    BY_RESTART,
    BY_EXPANSION,
    BY_MERGING,
    BY_WEIGHTING,
    BY_SCATTER,
    BY_PRICING,
    BY_CROSSOVER,
    BY_CHAINS,
    BY_PAIRS,
    BY_EIGENVALUE,
    BY_RELAXATION,
    BY_CORES,
    BY_CONFLICTS,
    BY_REPAIR,
    TECHNIQUE_COUNT
};

/* The gain is in happy vertices found, or for a bound in vertices ruled out. */
struct account {
    int64_t work, gain;
};

/* NULL for BY_ALGORITHM. */
const char *technique_name(enum technique technique) INTERNAL(technique_name);

/* Sets a bit for each name in a list. Returns the first that is no technique, or an empty span. */
struct span techniques_parse(struct span list, uint32_t *bits) INTERNAL(techniques_parse);

#endif
