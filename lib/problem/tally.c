#include "problem/tally.h"

bool tally_open(struct tally *tally, const struct problem *problem, struct pool *pool)
{
    /* The spare row is for counting a scanned quota. */
    *tally = (struct tally){
        problem, .held = pool_zeros(pool, problem->cells + problem->colours, sizeof(int32_t))};
    return !pool->failed;
}

static void load_scanned(struct tally *tally, const struct quota *quota)
{
    int32_t *seen = tally->held + tally->problem->cells;
    for (int32_t step = 1; step >= -1; step -= 2)
        for (int32_t i = 0; i < quota->members.count; i++) {
            const int32_t colour = tally->colour[quota->members.of[i]];
            if (colour != SOFTMHV_UNCOLOURED)
                tally->held[quota->cell] += (seen[colour] += step) > quota->most && step > 0;
        }
    tally->excess += tally->held[quota->cell];
}

static void load_tabled(struct tally *tally, const struct quota *quota)
{
    for (int32_t i = 0; i < quota->members.count; i++) {
        const int32_t colour = tally->colour[quota->members.of[i]];
        if (colour != SOFTMHV_UNCOLOURED && quota_covers(quota, colour))
            tally->held[quota_cell(quota, colour)]++;
    }
    for (int64_t cell = quota->cell; cell <= quota_cell(quota, tally->problem->colours - 1); cell++)
        tally->excess += excess_of(tally->held[cell], quota->least, quota->most);
}

void tally_load(struct tally *tally, const int32_t *colours)
{
    const struct problem *problem = tally->problem;
    tally->colour = colours;
    tally->excess = 0;
    fill_int32(tally->held, 0, problem->cells);
    for (int32_t v = 0; v < problem->vertices; v++)
        if (colours[v] != SOFTMHV_UNCOLOURED)
            tally->held[colours[v]]++;
    for (int32_t colour = 0; colour < problem->colours; colour++)
        tally->excess +=
            excess_of(tally->held[colour], problem->least[colour], problem->most[colour]);
    for (int32_t q = 0; q < problem->quota_count; q++)
        (problem->quotas[q].is_scanned ? load_scanned : load_tabled)(tally, &problem->quotas[q]);
}

/* A vertex joins a colour with a step of 1, and leaves it with -1. */
static inline int32_t take_step(const struct tally *tally, int32_t vertex, int32_t colour,
                                int32_t step, bool counts)
{
    const struct problem *problem = tally->problem;
    const struct neighbours quotas = problem_quotas_of(problem, vertex);
    if (colour == SOFTMHV_UNCOLOURED)
        return 0;
    int32_t total =
        excess_step(tally->held[colour], step, problem->least[colour], problem->most[colour]);
    if (counts)
        tally->held[colour] += step;
    for (int32_t i = 0; i < quotas.count; i++) {
        const struct quota *quota = &problem->quotas[quotas.of[i]];
        if (!quota_covers(quota, colour))
            continue;
        const int32_t change =
            excess_step(tally_held(tally, quota, colour), step, quota->least, quota->most);
        total += change;
        if (counts)
            tally->held[quota_cell(quota, colour)] += quota->is_scanned ? change : step;
    }
    return total;
}

int32_t tally_change(const struct tally *tally, int32_t vertex, int32_t colour)
{
    return take_step(tally, vertex, tally->colour[vertex], -1, false) +
           take_step(tally, vertex, colour, 1, false);
}

void tally_move(struct tally *tally, int32_t vertex, int32_t colour)
{
    tally->excess += take_step(tally, vertex, tally->colour[vertex], -1, true);
    tally->excess += take_step(tally, vertex, colour, 1, true);
}
