/* Partition crossover. Two colourings differ in connected patches, which hardly affect each other,
 * so each patch of the worse one is tried on the better one, and kept unless the count falls. */
#include "auto/tactics/tactics.h"

struct crossover {
    struct run *run;
    struct landscape *landscape;
    const int32_t *donor;
    struct change *patch;
    uint8_t *seen;
};

/* With `one_pair`, a patch has only vertices that go from one colour to one other. */
static int32_t find_patch(const struct crossover *crossover, int32_t seed, bool one_pair)
{
    const struct site *sites = crossover->landscape->sites;
    const int32_t *donor = crossover->donor;
    int32_t size = 1;
    crossover->patch[0] = (struct change){seed, sites[seed].colour};
    crossover->seen[seed] = true;
    for (int32_t head = 0; head < size; head++) {
        const struct neighbours around =
            graph_neighbours(crossover->run->graph, crossover->patch[head].vertex);
        if (run_should_stop(crossover->run, around.count))
            return 0;
        for (int32_t i = 0; i < around.count; i++) {
            const int32_t u = around.of[i];
            if (crossover->seen[u] || donor[u] == sites[u].colour ||
                (one_pair && (donor[u] != donor[seed] || sites[u].colour != sites[seed].colour)))
                continue;
            crossover->seen[u] = true;
            crossover->patch[size++] = (struct change){u, sites[u].colour};
        }
    }
    return size;
}

/* Equal patches are taken too, so that the search drifts across plateaus. */
static void try_patches(const struct crossover *crossover, bool one_pair)
{
    struct landscape *landscape = crossover->landscape;
    const struct change *patch = crossover->patch;
    memset(crossover->seen, 0, (size_t)crossover->run->vertices);
    for (int32_t v = 0; v < crossover->run->vertices && !run_should_stop(crossover->run, 0); v++) {
        if (crossover->seen[v] || crossover->donor[v] == landscape->sites[v].colour)
            continue;
        const int32_t size = find_patch(crossover, v, one_pair);
        const int32_t before = landscape->happy;
        for (int32_t i = 0; i < size; i++)
            landscape_move(landscape, patch[i].vertex, crossover->donor[patch[i].vertex]);
        const bool worse = landscape->happy < before;
        for (int32_t i = 0; worse && i < size; i++)
            landscape_move(landscape, patch[i].vertex, patch[i].colour);
    }
}

bool cross_over(struct worker *worker)
{
    /* Where degrees are high, the differences are all one patch. */
    enum { MOST_MEAN_DEGREE = 64 };
    struct run *run = &worker->run;
    run_load(run, worker->candidate);
    const bool crosses = problem_is_plain(run->problem) &&
                         context_allows(run->context, BY_CROSSOVER) &&
                         2 * run->graph->edges <= MOST_MEAN_DEGREE * (int64_t)run->vertices;
    if (crosses && run_count_happy(run) >= worker->best.rank.happy)
        copy_int32(worker->candidate, worker->best.colour, run->vertices);
    if (!best_offer(&worker->best, run, worker->source, false))
        return false;
    if (!crosses || worker->best.rank.happy >= run->bound || run_should_stop(run, run->vertices))
        return true;
    struct pool pool = pool_open(run->pool->budget);
    const struct crossover crossover = {run, &worker->landscape, worker->candidate,
                                        pool_array(&pool, run->vertices, sizeof *crossover.patch),
                                        pool_array(&pool, run->vertices, 1)};
    int32_t *scratch = pool_array(&pool, run->vertices, sizeof *scratch);
    bool succeeded = !pool.failed;
    if (succeeded) {
        run_load(run, worker->best.colour);
        landscape_load(&worker->landscape, scratch);
        try_patches(&crossover, false);
        try_patches(&crossover, true);
        landscape_store(&worker->landscape, scratch);
        run_load(run, scratch);
        run->happy = worker->landscape.happy;
        succeeded = best_offer(&worker->best, run, worker->source, false);
    }
    pool_close(&pool);
    return succeeded;
}
