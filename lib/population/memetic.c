/* The memetic algorithm of arXiv:2508.20934. The better half survives each generation, and the
 * rest is replaced by its children. */
#include "construct/construct.h"
#include "improve/improve.h"
#include "population/members.h"
#include "population/population.h"

/* In ascending order, ls from the fixed vertices would give every member the same colours. */
static bool shuffled_ls(struct run *run)
{
    const bool random_order = run->random_order;
    run_fill_free(run, SOFTMHV_UNCOLOURED);
    run->random_order = true;
    const bool succeeded = run_step(run, improve_ls);
    run->random_order = random_order;
    return succeeded;
}

/* Uniform crossover of two different survivors, then mutation. */
static void breed(struct run *run, const struct member *survivors, int32_t count)
{
    const double mutation = run->context->parameters[PARAMETER_MEMETIC_MUTATION];
    const int32_t first = random_below(&run->random, count);
    const int32_t second = (first + 1 + random_below(&run->random, count - 1)) % count;
    const int32_t *parents[] = {survivors[first].colours, survivors[second].colours};
    for (int32_t v = 0; v < run->vertices; v++) {
        if (run->fixed[v])
            continue;
        const int32_t inherited = parents[random_next(&run->random) & 1][v];
        const bool mutates = random_unit(&run->random) < mutation;
        run_set_colour(run, v, mutates ? random_below(&run->random, run->colours) : inherited);
    }
}

bool population_memetic(struct run *run)
{
    static algorithm_step *const STARTS[] = {
        [START_LMC] = construct_lmc, [START_LS] = shuffled_ls, [START_RANDOM] = construct_random};
    algorithm_step *start = STARTS[context_choice(run->context, PARAMETER_MEMETIC_START)];
    const int32_t size = context_choice(run->context, PARAMETER_MEMETIC_POPULATION);
    const int32_t survivors = (size + 1) / 2;
    struct member *members = members_new(run, size);
    if (!members)
        return false;
    for (int32_t i = 0; i < size && (i == 0 || !run_should_stop(run, 0)); i++)
        if (!run_step(run, start) || !members_improve(run, &members[i]))
            return false;
    members_sort(members, size);
    for (int64_t made = 0;
         members_go_on(run, PARAMETER_MEMETIC_GENERATIONS, made, members[0].happy); made++) {
        for (int32_t i = survivors; i < size && !run_should_stop(run, 0); i++) {
            breed(run, members, survivors);
            if (!members_improve(run, &members[i]))
                return false;
        }
        members_sort(members, size);
    }
    run_load(run, members[0].colours);
    run->happy = members[0].happy;
    return true;
}
