#include "auto/local/energy.h"

#include <math.h>

#include "bound/chains.h"

static inline void refresh(struct energy *energy, int32_t vertex)
{
    typedef float four __attribute__((vector_size(16)));
    const int32_t need = energy->problem->need[vertex];
    const int32_t lack = need - energy->state.same[vertex];
    const float width = energy->width[vertex];
    const four lacks = {(float)max32(lack - 1, 0), (float)max32(lack, 0), (float)max32(lack + 1, 0),
                        0};
    const four cost = energy->nodes[vertex].weight * ((float)need + width) * lacks /
                      ((lacks + width) * (float)need + 1e-9F);
    energy->nodes[vertex].offer = (offer){cost[1] - cost[0], need > 0 ? cost[2] - cost[1] : 0};
}

void energy_reweigh(struct energy *energy, int32_t vertex, float rise)
{
    float *weight = &energy->nodes[vertex].weight;
    if (energy->state.same[vertex] < energy->problem->need[vertex])
        *weight = fminf(*weight * (1 + rise), MOST_VERTEX_WEIGHT);
    else if (*weight > 0)
        *weight += (1 - *weight) * rise * rise;
    refresh(energy, vertex);
}

/* A vertex's count of agreeing neighbours strays by about the root of its degree. */
void energy_soften(struct energy *energy, float softness)
{
    for (int32_t v = 0; v < energy->run->vertices; v++) {
        energy->width[v] = softness * sqrtf((float)graph_degree(energy->run->graph, v)) + 1e-3F;
        refresh(energy, v);
    }
    energy->run->work += 2 * (int64_t)energy->run->vertices;
}

void energy_surcharge_moves(struct energy *energy, float multiple)
{
    const struct problem *problem = energy->problem;
    for (int32_t t = 0; problem->charges_moves && t < problem->term_count; t++) {
        const int64_t at = problem->terms[t].cell;
        if (problem->terms[t].form == FORM_STAY && at >= problem->dear_cells)
            energy->price[at] = multiple * (float)problem->cells[at].cost / HAPPY_WORTH;
    }
}

bool energy_open(struct energy *energy, struct run *run, const uint8_t *flags)
{
    const struct problem *problem = run->problem;
    *energy = (struct energy){.run = run,
                              problem,
                              pool_vectors(run->pool, run->vertices, sizeof(struct node)),
                              pool_zeros(run->pool, run->vertices, sizeof(float)),
                              pool_zeros(run->pool, problem->cell_count, sizeof(float))};
    if (!state_open(&energy->state, problem, run->colour, run->pool))
        return false;
    for (int32_t v = 0; v < run->vertices; v++)
        energy->nodes[v] =
            (struct node){.colour = run->colour[v], .weight = flags[v] & HOPELESS ? 0.0F : 1.0F};
    for (int64_t at = problem->dear_cells; at < problem->cell_count; at++)
        energy->price[at] = (float)problem->cells[at].cost / HAPPY_WORTH;
    run->work += graph_size(run->graph) + 4 * (run->vertices + problem->cell_count);
    return true;
}

float energy_weigh(const struct energy *energy, int32_t vertex, int32_t colour)
{
    const softmhv_graph *graph = energy->run->graph;
    const struct neighbours in = graph_in_neighbours(graph, vertex);
    const struct neighbours out = graph_neighbours(graph, vertex);
    const float *weights = energy->weight_reward > 0 ? graph_in_weights(graph, vertex) : NULL;
    const int32_t own = energy->nodes[vertex].colour;
    float change = 0;
    int32_t same = 0;
    for (int32_t i = 0; i < in.count; i++) {
        const struct node *node = &energy->nodes[in.of[i]];
        const float reward = energy_of_edge(energy, weights, i);
        change += (float)(node->colour == own) * (node->offer[LOSS] + reward) -
                  (float)(node->colour == colour) * (node->offer[GAIN] + reward);
        same += node->colour == colour;
    }
    if (graph_is_directed(graph)) {
        weights = weights ? graph_weights(graph, vertex) : NULL;
        same = 0;
        for (int32_t i = 0; i < out.count; i++) {
            const int32_t theirs = energy->state.colour[out.of[i]];
            change +=
                (float)((theirs == own) - (theirs == colour)) * energy_of_edge(energy, weights, i);
            same += theirs == colour;
        }
    }
    energy->run->work += in.count + (int64_t)out.count + 4;
    return change + energy_of_vertex(energy, vertex, same) -
           energy_of_vertex(energy, vertex, energy->state.same[vertex]);
}

void energy_move(struct energy *energy, int32_t vertex, int32_t colour)
{
    const struct memberships all = problem_memberships(energy->problem, vertex);
    state_move(&energy->state, vertex, colour);
    energy->nodes[vertex].colour = colour;
    for (int32_t i = 0; i < energy->state.touched_count; i++)
        refresh(energy, energy->state.touched[i]);
    energy->run->work +=
        2 * (int64_t)graph_degree(energy->run->graph, vertex) + 8 * (1 + (all.end - all.first));
}

/* A class could melt and set again with another value of an unmixed rule. Where spreads hold the
 * sizes too, a second price for each step would only slow the search, unless classes are so small
 * that they live by exchanges. */
static float lowest_price(const struct problem *problem, const struct term *term, float least)
{
    if (term)
        return term->form == FORM_UNMIXED ? 2 * STRICT_PRICE : least;
    const bool is_held_twice = least < STRICT_PRICE &&
                               problem->dear_cells > 2 * (int64_t)problem->colours &&
                               problem->vertices >= SMALL_CLASS * (int64_t)problem->colours;
    return is_held_twice ? least / SIDE_SHARE : least;
}

void energy_reprice(struct energy *energy, float rise, float fall, float least, float most)
{
    const struct problem *problem = energy->problem;
    for (int64_t at = 0; at < problem->dear_cells; at++) {
        const struct cell_limits *cell = &problem->cells[at];
        const struct term *term = cell->term < 0 ? NULL : &problem->terms[cell->term];
        const float stride = term ? term->stride : problem->mean_load;
        const float lowest = lowest_price(problem, term, least);
        const float highest = cell->cost == MUST ? most : (float)cell->cost / HAPPY_WORTH;
        float price =
            energy->price[at] * (tally_breach(&energy->state.tally, at) > 0 ? rise : fall);
        price = price * stride < lowest ? lowest / stride : price;
        energy->price[at] = price < highest ? price : highest;
    }
    energy->run->work += 2 * problem->dear_cells;
}

void energy_level_weights(struct energy *energy)
{
    for (int32_t v = 0; v < energy->run->vertices; v++) {
        energy->nodes[v].weight = fminf(energy->nodes[v].weight, 1);
        refresh(energy, v);
    }
}

static double recount(const struct energy *energy)
{
    const softmhv_graph *graph = energy->run->graph;
    const int32_t *colour = energy->state.colour;
    double total = 0;
    for (int32_t v = 0; v < graph->vertices; v++) {
        const struct neighbours around = graph_neighbours(graph, v);
        total += energy_of_vertex(energy, v, count_alike(graph, colour, v));
        for (int32_t i = 0; i < around.count; i++)
            if (colour[around.of[i]] == colour[v] && (around.of[i] < v || graph_is_directed(graph)))
                total -= energy_of_edge(energy, graph_weights(graph, v), i);
    }
    for (int64_t at = 0; at < energy->problem->cell_count; at++)
        total += energy->price[at] * (double)tally_breach(&energy->state.tally, at);
    for (int32_t c = 0; energy->holds_classes && c < energy->run->colours; c++)
        total +=
            STRICT_PRICE * (double)max64(energy_core(energy, c) - energy->state.tally.held[c], 0);
    return total;
}

/* A recount takes a pass, so only small problems get one. */
bool energy_changes_by(struct energy *energy, int32_t vertex, int32_t colour, float predicted)
{
    enum { MOST_VERTICES = 12 };
    const int32_t own = energy->state.colour[vertex];
    const int64_t work = energy->run->work;
    double scale = 1;
    if (energy->run->vertices > MOST_VERTICES)
        return true;
    for (int64_t at = 0; at < energy->problem->cell_count; at++)
        scale += energy->price[at];
    const double before = recount(energy);
    energy_move(energy, vertex, colour);
    const double change = recount(energy) - before;
    /* The state does not count a bundle that is split for the while. */
    const bool is_sound = energy->problem->bundle_next || state_is_sound(&energy->state);
    energy_move(energy, vertex, own);
    energy->run->work = work;
    return is_sound && fabs(change - predicted) < 1e-3 + 1e-5 * (scale + fabs(change));
}
