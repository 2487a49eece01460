#include "improve/unhappy.h"

static void list_unhappy(struct unhappy *unhappy, const struct run *run)
{
    const int32_t vertices = run->vertices;
    int32_t count = 0;
    for (int32_t i = 0; i < vertices; i++) {
        const int32_t v = unhappy->order ? unhappy->order[i] : i;
        unhappy->vertices[count] = v;
        count += !run->fixed[v] & (unhappy->same[v] < run->need[v]);
    }
    unhappy->count = count;
}

void unhappy_refresh(struct unhappy *unhappy, struct run *run, bool exact)
{
    run->happy = counter_count_happy(&run->counter, run->need, unhappy->same, exact);
    list_unhappy(unhappy, run);
}

bool unhappy_open(struct unhappy *unhappy, struct run *run, bool may_fall)
{
    *unhappy = (struct unhappy){.vertices = run_vertex_array(run), .same = run_vertex_array(run)};
    if (run->random_order)
        unhappy->order = run_vertex_array(run);
    if (may_fall && run_has_start(run))
        unhappy->input = run_vertex_array(run);
    if (run->pool->failed)
        return false;
    if (unhappy->order)
        random_permutation(&run->random, unhappy->order, run->vertices);
    if (unhappy->input)
        copy_int32(unhappy->input, run->colour, run->vertices);
    unhappy_refresh(unhappy, run, true);
    unhappy->input_happy = run->happy;
    return true;
}

void unhappy_fall_back(const struct unhappy *unhappy, struct run *run)
{
    if (unhappy->input && run_count_happy(run) < unhappy->input_happy) {
        run_load(run, unhappy->input);
        run->happy = unhappy->input_happy;
    }
}
