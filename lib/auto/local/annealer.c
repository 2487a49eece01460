/* The annealer's lists: the border, the members of each class, and what has changed since the
 * record. */
#include "auto/local/annealer.h"

static void link_member(struct annealer *annealer, int32_t vertex)
{
    int32_t *member = &annealer->member[annealer->colour[vertex]];
    const int32_t after = *member >= 0 ? *member : vertex;
    const int32_t before = after == vertex ? vertex : annealer->previous[after];
    annealer->next[vertex] = *member = after;
    annealer->previous[vertex] = before;
    annealer->next[before] = annealer->previous[after] = vertex;
}

void annealer_note_move(struct annealer *annealer, int32_t vertex, int32_t from)
{
    const softmhv_graph *graph = annealer->run->graph;
    const struct neighbours sides[] = {graph_neighbours(graph, vertex),
                                       graph_in_neighbours(graph, vertex)};
    /* A vertex with many neighbours is nearly always on a border, and stays listed. */
    for (int32_t side = 0; side <= graph_is_directed(graph) && !graph->rows; side++)
        for (int32_t i = 0; i < sides[side].count; i++)
            bit_set(annealer->border, sides[side].of[i]);
    bit_set(annealer->border, vertex);
    annealer_note_change(annealer, vertex);
    if (!annealer->member)
        return;
    const int32_t after = annealer->next[vertex];
    annealer->next[annealer->previous[vertex]] = after;
    annealer->previous[after] = annealer->previous[vertex];
    annealer->member[from] = after != vertex ? after : -1;
    link_member(annealer, vertex);
}

void annealer_keep_if_record(struct annealer *annealer)
{
    const struct rank rank = state_rank(&annealer->energy.state);
    if (!rank_beats(rank, annealer->record))
        return;
    annealer->record = rank;
    while (annealer->change_count > 0) {
        const int32_t vertex = annealer->changes[--annealer->change_count];
        annealer->worker->candidate[vertex] = annealer->colour[vertex];
        bit_clear(annealer->changed, vertex);
    }
}

bool annealer_open(struct annealer *annealer, struct worker *worker)
{
    struct run *run = &worker->run;
    struct pool *pool = run->pool;
    const struct problem *problem = run->problem;
    *annealer = (struct annealer){
        .worker = worker,
        run,
        problem,
        .record = NO_RANK,
        .border = pool_zeros(pool, run->vertices / 64 + 1, sizeof(uint64_t)),
        .totals = pool_vectors(pool, BANKS * (int64_t)run->colours, sizeof(total)),
        .trail =
            pool_array(pool,
                       max32(problem->any_bundle_next || problem->charges_moves ? run->vertices : 0,
                             LONGEST_KICK),
                       sizeof(struct change)),
        .touched = pool_array(pool, run->colours + 1, sizeof(int32_t)),
        .changed = pool_zeros(pool, run->vertices / 64 + 1, sizeof(uint64_t)),
        .changes = pool_array(pool, run->vertices + INT64_C(1), sizeof(int32_t))};
    if (makes_exchanges(run)) {
        annealer->next = run_vertex_array(run);
        annealer->previous = run_vertex_array(run);
        annealer->member = pool_array(pool, run->colours, sizeof(int32_t));
        annealer->broken = pool_array(pool, problem->dear_cells, sizeof(int64_t));
        annealer->is_listed = pool_zeros(pool, problem->dear_cells, 1);
    }
    if (!energy_open(&annealer->energy, run, worker->guide->flags))
        return false;
    annealer->colour = annealer->energy.state.colour;
    fill_int32(annealer->member, -1, annealer->member ? run->colours : 0);
    for (int32_t v = 0; v < run->vertices; v++) {
        if (annealer->energy.state.same[v] < max32(graph_degree(run->graph, v), 1) ||
            graph_is_directed(run->graph) || run->graph->rows)
            bit_set(annealer->border, v);
        if (annealer->member)
            link_member(annealer, v);
    }
    noise_open(&annealer->noise, &run->random);
    run->work += 16 * (int64_t)LENGTH(annealer->noise.values);
    copy_int32(worker->candidate, run->colour, run->vertices);
    annealer_keep_if_record(annealer);
    return true;
}
