#include "settings/techniques.h"

static const char *const NAMES[TECHNIQUE_COUNT] = {
    [BY_START] = "start",           [BY_LS] = "ls",
    [BY_GREEDY] = "greedy",         [BY_COMMUNITIES] = "communities",
    [BY_MERGERS] = "mergers",       [BY_MULTILEVEL] = "multilevel",
    [BY_REHEAT] = "reheat",         [BY_RESTART] = "restart",
    [BY_EXPANSION] = "expansion",   [BY_MERGING] = "merging",

    [BY_WEIGHTING] = "weighting",   [BY_SCATTER] = "scatter",
    [BY_PRICING] = "pricing",       [BY_CROSSOVER] = "crossover",
    [BY_CHAINS] = "chains",         [BY_PAIRS] = "pairs",
    [BY_EIGENVALUE] = "eigenvalue", [BY_RELAXATION] = "relaxation",
    [BY_CORES] = "cores",           [BY_CONFLICTS] = "conflicts",
    [BY_REPAIR] = "repair"};

const char *technique_name(enum technique technique)
{
    return NAMES[technique];
}

struct span techniques_parse(struct span list, uint32_t *bits)
{
    *bits = 0;
    while (list.length > 0) {
        const struct span name = span_take_item(&list);
        enum technique found = BY_START + 1;
        while (found < TECHNIQUE_COUNT && !span_is(name, NAMES[found]))
            found++;
        if (found == TECHNIQUE_COUNT && name.length > 0)
            return name;
        *bits |= (uint32_t)(found < TECHNIQUE_COUNT) << found;
    }
    return span_of("");
}
