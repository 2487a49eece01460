/* Partition crossover. Two colourings differ in connected patches, which hardly affect each other,
 * so each patch of the worse one is tried on the better one, and kept unless the count falls. */
#include "auto/tactics/tactics.h"

struct crossover {
    struct run *run;
    struct state *state;
    const int32_t *donor;
    struct change *patch;
    uint8_t *seen;
};

/* With `one_pair`, a patch has only vertices that go from one colour to one other. */
static int32_t find_patch(const struct crossover *crossover, int32_t seed, bool one_pair)
{
    const int32_t *colour = crossover->state->colour;
    const int32_t *donor = crossover->donor;
    int32_t size = 1;
    crossover->patch[0] = (struct change){seed, colour[seed]};
    crossover->seen[seed] = true;
    for (int32_t head = 0; head < size; head++) {
        const struct neighbours around =
            graph_neighbours(crossover->run->graph, crossover->patch[head].vertex);
        if (run_should_stop(crossover->run, around.count))
            return 0;
        for (int32_t i = 0; i < around.count; i++) {
            const int32_t u = around.of[i];
            if (crossover->seen[u] || donor[u] == colour[u] ||
                (one_pair && (donor[u] != donor[seed] || colour[u] != colour[seed])))
                continue;
            crossover->seen[u] = true;
            crossover->patch[size++] = (struct change){u, colour[u]};
        }
    }
    return size;
}

/* Equal patches are taken too, so that the search drifts across plateaus. */
static void try_patches(const struct crossover *crossover, bool one_pair)
{
    struct state *state = crossover->state;
    const struct change *patch = crossover->patch;
    memset(crossover->seen, 0, (size_t)crossover->run->vertices);
    for (int32_t v = 0; v < crossover->run->vertices && !run_should_stop(crossover->run, 0); v++) {
        if (crossover->seen[v] || crossover->donor[v] == state->colour[v])
            continue;
        const int32_t size = find_patch(crossover, v, one_pair);
        const int32_t before = state->happy;
        for (int32_t i = 0; i < size; i++)
            move_in_run(state, crossover->run, patch[i].vertex, crossover->donor[patch[i].vertex]);
        const bool worse = state->happy < before;
        for (int32_t i = 0; worse && i < size; i++)
            move_in_run(state, crossover->run, patch[i].vertex, patch[i].colour);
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
    struct state state;
    const struct crossover crossover = {run, &state, worker->candidate,
                                        pool_array(&pool, run->vertices, sizeof *crossover.patch),
                                        pool_array(&pool, run->vertices, 1)};
    bool succeeded = state_open(&state, run->problem, worker->best.colour, &pool);
    if (succeeded) {
        run->work += graph_size(run->graph) / 2 + 4 * (int64_t)run->vertices;
        try_patches(&crossover, false);
        try_patches(&crossover, true);
        run_load(run, state.colour);
        run->happy = state.happy;
        succeeded = best_offer(&worker->best, run, worker->source, false);
    }
    pool_close(&pool);
    return succeeded;
}
