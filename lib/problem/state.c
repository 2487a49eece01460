#include "problem/state.h"

bool state_open(struct state *state, const struct problem *problem, const int32_t *colours,
                struct pool *pool)
{
    const softmhv_graph *graph = problem->graph;
    const int32_t most_touched = graph_is_directed(graph) ? graph->vertices : graph->max_degree;
    *state = (struct state){
        problem, .colour = pool_copy(pool, colours, graph->vertices, sizeof *colours),
        .same = pool_array(pool, graph->vertices, sizeof(int32_t)),
        .touched = pool_array(pool, most_touched + INT64_C(1), sizeof(int32_t))};
    if (pool->failed || (problem->cells && !tally_open(&state->tally, problem, pool)))
        return false;
    if (problem->cells)
        tally_load(&state->tally, colours, state->colour);
    for (int32_t v = 0; v < graph->vertices; v++) {
        state->same[v] = colours[v] == SOFTMHV_UNCOLOURED ? -1 : count_alike(graph, colours, v);
        state->happy += state->same[v] >= problem->need[v];
    }
    sum_edges(problem, colours, state->same, &state->tie, &state->cut);
    return true;
}

/* Counts the edges to some vertices that a move joins or cuts, where their weights matter. */
static void weigh_edges(struct state *state, struct neighbours around, const float *weights,
                        int32_t from, int32_t to)
{
    for (int32_t i = 0; i < around.count; i++) {
        const int32_t change =
            (state->colour[around.of[i]] == to) - (state->colour[around.of[i]] == from);
        state->tie += change * edge_tie(state->problem, weights, i);
        state->cut -= change * edge_cut(state->problem, weights, i);
    }
}

/* Gathering the neighbours that are touched first saves a branch for each. */
void state_move(struct state *state, int32_t vertex, int32_t colour)
{
    enum { NOBODY = -2 };
    const struct problem *problem = state->problem;
    const softmhv_graph *graph = problem->graph;
    const struct neighbours in = graph_in_neighbours(graph, vertex);
    const int32_t from =
        state->colour[vertex] == SOFTMHV_UNCOLOURED ? NOBODY : state->colour[vertex];
    const int32_t to = colour == SOFTMHV_UNCOLOURED ? NOBODY : colour;
    const int32_t before = state->same[vertex];
    int32_t *touched = state->touched;
    int32_t count = 0;
    int32_t joined = 0;
    for (int32_t i = 0; i < in.count; i++) {
        const int32_t theirs = state->colour[touched[count] = in.of[i]];
        count += (theirs == to) | (theirs == from);
        joined += theirs == to;
    }
    int32_t gain = 0;
    for (int32_t i = 0; i < count; i++) {
        const int32_t u = touched[i];
        const int32_t slack = state->same[u] - problem->need[u];
        const int32_t change = state->colour[u] == to ? 1 : -1;
        state->same[u] += change;
        gain += (slack + change >= 0) - (slack >= 0);
    }
    int64_t agreeing = 2 * (int64_t)joined - count;
    if (problem->cells)
        tally_move(&state->tally, vertex, colour);
    state->colour[vertex] = colour;
    if (graph_is_directed(graph)) {
        joined = to == NOBODY ? 0 : count_alike(graph, state->colour, vertex);
        agreeing += joined - max32(before, 0);
    }
    state->same[vertex] = to == NOBODY ? -1 : joined;
    state->happy +=
        gain + (state->same[vertex] >= problem->need[vertex]) - (before >= problem->need[vertex]);
    touched[count] = vertex;
    state->touched_count = count + 1;

    if (problem->tie_unit == 0 && problem->cut_unit == 0) {
        state->tie += agreeing * edge_tie(problem, NULL, 0);
        state->cut -= agreeing * edge_cut(problem, NULL, 0);
        return;
    }
    weigh_edges(state, in, graph_in_weights(graph, vertex), from, to);
    if (graph_is_directed(graph))
        weigh_edges(state, graph_neighbours(graph, vertex), graph_weights(graph, vertex), from, to);
}

bool state_is_sound(const struct state *state)
{
    const struct problem *problem = state->problem;
    const struct rank kept = state_rank(state);
    struct rank rank;
    int32_t happy = 0;
    for (int32_t v = 0; v < problem->vertices; v++) {
        happy += problem_is_happy(problem, state->colour, v);
        if (state->colour[v] != SOFTMHV_UNCOLOURED &&
            state->same[v] != count_alike(problem->graph, state->colour, v))
            return false;
    }
    return !rank_colours(problem, state->colour, happy, NULL, NULL, &rank) ||
           (happy == kept.happy && !rank_beats(rank, kept) && !rank_beats(kept, rank));
}
