/* A search may end with the start's classes under each other's colours. Here they get theirs back,
 * the greatest overlaps first. */
#include <stdlib.h>

#include "partition/partition.h"

static int compare_keys(const void *a, const void *b)
{
    return compare_int64(*(const int64_t *)a, *(const int64_t *)b);
}

/* Colours that a label or a rule singles out keep their vertices. */
static void hold_special_colours(const struct problem *problem, int32_t *to, int32_t *from)
{
    const struct rules *rules = &problem->colouring->rules;
    fill_int32(to, -1, problem->colours);
    for (int32_t v = 0; v < problem->vertices; v++)
        if (problem->pinned[v] >= 0)
            to[problem->pinned[v]] = problem->pinned[v];
    for (const struct rule *rule = rules->list; rule && rule < rules->list + rules->count; rule++)
        if (rule->colour >= 0 && !rule_is_off(rule) &&
            (rule->may_break || !is_class_size(rules, rule)))
            to[rule->colour] = rule->colour;
    copy_int32(from, to, problem->colours);
}

bool partition_match_start(struct run *run)
{
    const struct problem *problem = run->problem;
    const int32_t *start = problem->colouring->colour;
    int32_t count = 0;
    for (int32_t v = 0; v < run->vertices; v++)
        count += start[v] >= 0 && !run->fixed[v];
    if (count == 0)
        return true;
    int64_t *pairs = pool_array(run->pool, 2 * (int64_t)count, sizeof *pairs);
    int32_t *to = pool_array(run->pool, 2 * (int64_t)run->colours, sizeof *to);
    if (run->pool->failed)
        return false;
    int32_t *from = to + run->colours;
    int64_t *overlaps = pairs + count;
    int32_t kinds = 0;
    int64_t stayed = 0;
    for (int32_t v = 0, i = 0; v < run->vertices; v++)
        if (start[v] >= 0 && !run->fixed[v])
            pairs[i++] = (int64_t)run->colour[v] << 32 | start[v];
    qsort(pairs, (size_t)count, sizeof *pairs, compare_keys);
    for (int32_t first = 0, last = 0; first < count; first = last) {
        while (last < count && pairs[last] == pairs[first])
            last++;
        overlaps[kinds++] = (int64_t)(INT32_MAX - (last - first)) << 32 | first;
    }
    qsort(overlaps, (size_t)kinds, sizeof *overlaps, compare_keys);

    hold_special_colours(problem, to, from);
    for (int32_t i = 0; i < kinds; i++) {
        const int64_t pair = pairs[overlaps[i] & INT32_MAX];
        const int32_t now = (int32_t)(pair >> 32);
        const int32_t before = (int32_t)(pair & INT32_MAX);
        if (to[now] < 0 && from[before] < 0 &&
            problem->cells[now].least == problem->cells[before].least &&
            problem->cells[now].most == problem->cells[before].most) {
            to[now] = before;
            from[before] = now;
        }
        stayed += ((to[now] == before) - (now == before)) * (INT32_MAX - (overlaps[i] >> 32));
    }
    /* Going back along the renamings ends at a free colour with the same limits. */
    for (int32_t colour = 0; colour < run->colours; colour++) {
        int32_t spare = colour;
        while (to[colour] < 0 && from[spare] >= 0)
            spare = from[spare];
        to[colour] = to[colour] < 0 ? spare : to[colour];
    }
    for (int32_t v = 0; stayed > 0 && v < run->vertices; v++)
        run_set_colour(run, v, to[run->colour[v]]);
    return true;
}
