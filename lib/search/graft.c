/* Two colourings differ in patches. Each patch of the worse one is tried on the better one. */
#include "search/lane.h"

struct grafting {
    struct run *run;
    struct landscape *landscape;
    const int32_t *donor;
    struct change *patch;
    uint8_t *seen;
};

/* With `one_pair`, a patch has only vertices that go from one colour to one other. */
static int32_t find_patch(const struct grafting *grafting, int32_t seed, bool one_pair)
{
    const struct site *sites = grafting->landscape->sites;
    const int32_t *donor = grafting->donor;
    int32_t size = 1;
    grafting->patch[0] = (struct change){seed, sites[seed].colour};
    grafting->seen[seed] = true;
    for (int32_t head = 0; head < size; head++) {
        const struct neighbours around =
            graph_neighbours(grafting->run->graph, grafting->patch[head].vertex);
        if (run_should_stop(grafting->run, around.count))
            return 0;
        for (int32_t i = 0; i < around.count; i++) {
            const int32_t u = around.of[i];
            if (grafting->seen[u] || donor[u] == sites[u].colour ||
                (one_pair && (donor[u] != donor[seed] || sites[u].colour != sites[seed].colour)))
                continue;
            grafting->seen[u] = true;
            grafting->patch[size++] = (struct change){u, sites[u].colour};
        }
    }
    return size;
}

/* Equal patches are taken too, so that the search drifts across plateaus. */
static void try_patches(const struct grafting *grafting, bool one_pair)
{
    struct landscape *landscape = grafting->landscape;
    const struct change *patch = grafting->patch;
    memset(grafting->seen, 0, (size_t)grafting->run->vertices);
    for (int32_t v = 0; v < grafting->run->vertices && !run_should_stop(grafting->run, 0); v++) {
        if (grafting->seen[v] || grafting->donor[v] == landscape->sites[v].colour)
            continue;
        const int32_t size = find_patch(grafting, v, one_pair);
        const int32_t before = landscape->happy;
        for (int32_t i = 0; i < size; i++)
            landscape_move(landscape, patch[i].vertex, grafting->donor[patch[i].vertex]);
        const bool worse = landscape->happy < before;
        for (int32_t i = 0; worse && i < size; i++)
            landscape_move(landscape, patch[i].vertex, patch[i].colour);
    }
}

bool graft(struct lane *lane)
{
    /* Where degrees are high, the differences are all one patch. */
    enum { MOST_MEAN_DEGREE = 64 };
    struct run *run = &lane->run;
    run_load(run, lane->candidate);
    if (run_count_happy(run) >= lane->best_happy) {
        int32_t *former = lane->best;
        lane->best = lane->candidate;
        lane->candidate = former;
        lane->best_happy = run->happy;
    }
    if (2 * run->graph->edges > MOST_MEAN_DEGREE * (int64_t)run->vertices ||
        lane->best_happy >= run->bound || run_should_stop(run, run->vertices))
        return true;
    struct pool pool = pool_open(run->pool->budget);
    const struct grafting grafting = {run, &lane->landscape, lane->candidate,
                                      pool_array(&pool, run->vertices, sizeof *grafting.patch),
                                      pool_array(&pool, run->vertices, 1)};
    int32_t *scratch = pool_array(&pool, run->vertices, sizeof *scratch);
    const bool allocated = !pool.failed;
    if (allocated) {
        run_load(run, lane->best);
        landscape_load(&lane->landscape, scratch);
        try_patches(&grafting, false);
        try_patches(&grafting, true);
        landscape_store(&lane->landscape, lane->best);
        lane->best_happy = lane->landscape.happy;
    }
    pool_close(&pool);
    return allocated;
}
