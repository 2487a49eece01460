/* A vertex draws its colour from a heat bath: each colour is as likely as its energy makes it. A
 * move that only the prices block may then be tried as an exchange. */
#include <math.h>

#include "auto/local/annealer.h"
#include "base/invariant.h"

static inline total total_of(const struct node *node, float counted, float reward)
{
    typedef uint64_t halves __attribute__((vector_size(16))); /* one load for both offers */
    return (total)(halves){(uint64_t)node->offer, (uint64_t)(offer){counted, reward}};
}

/* For a vertex with more neighbours than there are colours. */
static int32_t tally_in_banks(struct annealer *annealer, struct neighbours around, float counted)
{
    const struct node *nodes = annealer->energy.nodes;
    const int64_t colours = annealer->run->colours;
    const float reward = annealer->energy.reward;
    const int32_t *colour_of = annealer->colour; /* nearer in the cache than the nodes */
    total *totals = annealer->totals;
    int32_t i = 0;
    for (; i + BANKS <= around.count; i += BANKS)
        for (int32_t bank = 0; bank < BANKS; bank++)
            totals[bank * colours + colour_of[around.of[i + bank]]] +=
                total_of(&nodes[around.of[i + bank]], counted, reward);
    for (; i < around.count; i++)
        totals[nodes[around.of[i]].colour] += total_of(&nodes[around.of[i]], counted, reward);
    int32_t count = 0;
    for (int32_t colour = 0; colour < colours; colour++) {
        for (int32_t bank = 1; bank < BANKS; bank++) {
            totals[colour] += totals[bank * colours + colour];
            totals[bank * colours + colour] = (total){0};
        }
        annealer->touched[count] = colour;
        count += totals[colour][REWARD] > 0;
    }
    return count;
}

/* A reward is never 0, so it shows which colours are listed already. */
static inline int32_t add_to_tally(struct annealer *annealer, int32_t count, int32_t colour,
                                   total added)
{
    const total before = annealer->totals[colour];
    annealer->totals[colour] = before + added;
    annealer->touched[count] = colour;
    return count + !(before[REWARD] > 0);
}

int32_t annealer_tally(struct annealer *annealer, int32_t vertex)
{
    const struct energy *energy = &annealer->energy;
    const softmhv_graph *graph = annealer->run->graph;
    const struct neighbours in = graph_in_neighbours(graph, vertex);
    const struct neighbours out = graph_neighbours(graph, vertex);
    const float *weights = energy->weight_reward > 0 ? graph_in_weights(graph, vertex) : NULL;
    const float counted = graph_is_directed(graph) ? 0.0F : 1.0F;
    int32_t count = 0;
    if (!weights && in.count > BANKS * (annealer->run->colours + BANKS))
        count = tally_in_banks(annealer, in, counted);
    else
        for (int32_t i = 0; i < in.count; i++)
            count = add_to_tally(
                annealer, count, energy->nodes[in.of[i]].colour,
                total_of(&energy->nodes[in.of[i]], counted, energy_of_edge(energy, weights, i)));
    weights = weights ? graph_weights(graph, vertex) : NULL;
    for (int32_t i = 0; graph_is_directed(graph) && i < out.count; i++)
        count = add_to_tally(annealer, count, annealer->colour[out.of[i]],
                             (total){0, 0, 1, energy_of_edge(energy, weights, i)});
    return count;
}

/* A colour that a rule wants the vertex in, as a cost on moves does, or else any. */
static int32_t draw_colour(struct annealer *annealer, int32_t vertex)
{
    const struct memberships all = problem_memberships(annealer->problem, vertex);
    for (const struct membership *each = all.first; each != all.end; each++) {
        const struct term *term = &annealer->problem->terms[each->term];
        const int32_t wanted = problem_wanted_colour(annealer->problem, term, each->number);
        if (wanted >= 0 && wanted != annealer->colour[vertex] &&
            random_below(&annealer->run->random, 2))
            return wanted;
    }
    return random_below(&annealer->run->random, annealer->run->colours);
}

static inline void visit_alone(struct annealer *annealer, int32_t vertex, bool roams)
{
    struct energy *energy = &annealer->energy;
    const int32_t own = annealer->colour[vertex];
    int32_t count = annealer_tally(annealer, vertex);
    if (count == 1 && annealer->touched[0] == own && !annealer->run->graph->rows)
        bit_clear(annealer->border, vertex);
    if (roams || count == 0)
        count = add_to_tally(annealer, count, draw_colour(annealer, vertex),
                             (total){0, 0, 0, LEAST_REWARD});

    /* Worths are energies below that of staying, with noise. A free one leaves the prices out. */
    const float staying = energy_of_vertex(energy, vertex, energy->state.same[vertex]) -
                          annealer->totals[own][LOSS] - annealer->totals[own][REWARD];
    const float leaving = energy_of_step(energy, vertex, own, LEAVE);
    float best_worth = annealer->temperature * noise_draw(&annealer->noise);
    float best_free_worth = best_worth;
    int32_t best = own;
    int32_t best_free = own;
    for (int32_t i = 0; i < count; i++) {
        const int32_t colour = annealer->touched[i];
        const total sum = annealer->totals[colour];
        if (colour == own)
            continue;
        const float change = energy_of_vertex(energy, vertex, (int32_t)sum[COUNTED]) - sum[GAIN] -
                             sum[REWARD] - staying;
        const float prices = leaving + energy_of_step(energy, vertex, colour, JOIN);
        const float free_worth = annealer->temperature * noise_draw(&annealer->noise) - change;
        INVARIANT(energy_changes_by(energy, vertex, colour, change + prices));
        best = free_worth - prices > best_worth ? colour : best;
        best_worth = free_worth - prices > best_worth ? free_worth - prices : best_worth;
        best_free = free_worth > best_free_worth ? colour : best_free;
        best_free_worth = free_worth > best_free_worth ? free_worth : best_free_worth;
    }
    /* Kept out of that loop, whose reads can then all be made once. */
    for (int32_t i = 0; i < count; i++)
        annealer->totals[annealer->touched[i]] = (total){0};
    annealer->run->work += count * energy_step_work(energy, vertex);
    if (best != own) {
        energy_move(energy, vertex, best);
        annealer_note_move(annealer, vertex, own);
        annealer_keep_if_record(annealer);
    } else if (annealer->member && best_free != own) {
        annealer_exchange(annealer, vertex, best_free, NO_CELL);
    }
}

/* Left as calls, its parts take a quarter longer. */
__attribute__((flatten)) void annealer_visit(struct annealer *annealer, int32_t vertex, bool roams)
{
    const struct problem *problem = annealer->problem;
    struct run *run = annealer->run;
    const struct neighbours around = graph_neighbours(run->graph, vertex);
    run->work += 2;
    if (annealer->schedule.weight_rise > 0)
        energy_reweigh(&annealer->energy, vertex, annealer->schedule.weight_rise);
    if (run->work > annealer->next_kick && annealer->energy.nodes[vertex].weight > 0 &&
        annealer->energy.state.same[vertex] < problem->need[vertex])
        annealer_kick(annealer, vertex);
    /* A hub is dear to weigh and seldom moves. */
    if (run->fixed[vertex] || (problem->bundle_next && problem->pinned[vertex] >= 0) ||
        (around.count > HUB_DEGREE &&
         around.count * (int64_t)run->vertices > 4 * run->graph->edges &&
         random_below(&run->random, around.count) > HUB_DEGREE))
        return;
    run->work += around.count + VISIT_WORK;
    /* A class that has melted may set again under another colour, and all of it then counts as
     * moved. On average one roaming member of each class sees to that. */
    if (roams && problem->charges_moves &&
        random_below(&run->random, run->vertices) < run->colours) {
        annealer_swap_classes(annealer, annealer->colour[vertex], draw_colour(annealer, vertex));
        return;
    }
    /* A bundle is visited through each of its members, so it moves only half the time. */
    if (!problem->any_bundle_next || problem->any_bundle_next[vertex] == vertex ||
        random_below(&run->random, 2)) {
        if (problem_next_in_bundle(problem, vertex) == vertex)
            visit_alone(annealer, vertex, roams);
        return;
    }
    const int32_t place = random_below(&run->random, around.count + 1);
    const int32_t colour =
        place < around.count ? annealer->colour[around.of[place]] : draw_colour(annealer, vertex);
    if (colour != annealer->colour[vertex])
        annealer_exchange(annealer, vertex, colour, NO_CELL);
}
