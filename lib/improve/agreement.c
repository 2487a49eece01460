#include "improve/agreement.h"

static inline int32_t weigh(const struct agreement *agreement, int32_t vertex, int32_t colour,
                            bool apply)
{
    const int32_t previous = agreement->colour[vertex];
    if (colour == previous)
        return 0;
    const struct neighbours around = graph_in_neighbours(agreement->graph, vertex);
    int32_t *same = agreement->same;
    int32_t joined = colour == SOFTMHV_UNCOLOURED ? -1 : 0;
    int32_t gain = 0;
    for (int32_t i = 0; i < around.count; i++) {
        const int32_t u = around.of[i];
        const int32_t theirs = agreement->colour[u];
        const int32_t change =
            theirs == SOFTMHV_UNCOLOURED ? 0 : (theirs == colour) - (theirs == previous);
        gain += (same[u] + change >= agreement->need[u]) - (same[u] >= agreement->need[u]);
        joined += change > 0;
        if (apply)
            same[u] += change;
    }
    if (graph_is_directed(agreement->graph) && joined >= 0) {
        const struct neighbours counted = graph_neighbours(agreement->graph, vertex);
        joined = 0;
        for (int32_t i = 0; i < counted.count; i++)
            joined += agreement->colour[counted.of[i]] == colour;
    }
    gain += (joined >= agreement->need[vertex]) - (same[vertex] >= agreement->need[vertex]);
    if (apply)
        same[vertex] = joined;
    return gain;
}

int32_t agreement_gain(const struct agreement *agreement, int32_t vertex, int32_t colour)
{
    return weigh(agreement, vertex, colour, false);
}

int32_t agreement_record(const struct agreement *agreement, int32_t vertex, int32_t colour)
{
    return weigh(agreement, vertex, colour, true);
}

void agreement_gains(const struct agreement *agreement, int32_t vertex, int32_t *gains,
                     int32_t colours)
{
    const struct neighbours counted = graph_neighbours(agreement->graph, vertex);
    const struct neighbours around = graph_in_neighbours(agreement->graph, vertex);
    const int32_t *colour = agreement->colour;
    const int32_t own = colour[vertex];
    int32_t loss = agreement->same[vertex] >= agreement->need[vertex];
    /* The array first counts the neighbours of each colour, which settles the vertex itself. */
    fill_int32(gains, 0, colours);
    for (int32_t i = 0; i < counted.count; i++)
        if (colour[counted.of[i]] != SOFTMHV_UNCOLOURED)
            gains[colour[counted.of[i]]]++;
    for (int32_t i = 0; own != SOFTMHV_UNCOLOURED && i < around.count; i++)
        loss += colour[around.of[i]] == own &&
                agreement->same[around.of[i]] == agreement->need[around.of[i]];
    for (int32_t each = 0; each < colours; each++)
        gains[each] = (gains[each] >= agreement->need[vertex]) - loss;
    for (int32_t i = 0; i < around.count; i++) {
        const int32_t u = around.of[i];
        if (colour[u] != SOFTMHV_UNCOLOURED)
            gains[colour[u]] += agreement->same[u] + 1 == agreement->need[u];
    }
    if (own != SOFTMHV_UNCOLOURED)
        gains[own] = 0;
}
