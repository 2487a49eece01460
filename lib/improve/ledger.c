#include "improve/ledger.h"

static inline int32_t weigh(const struct ledger *ledger, int32_t vertex, int32_t colour, bool apply)
{
    const int32_t previous = ledger->colour[vertex];
    if (colour == previous)
        return 0;
    const struct neighbours around = graph_neighbours(ledger->graph, vertex);
    int32_t *same = ledger->same;
    int32_t joined = colour == SOFTMHV_UNCOLOURED ? -1 : 0;
    int32_t gain = 0;
    for (int32_t i = 0; i < around.count; i++) {
        const int32_t u = around.of[i];
        const int32_t theirs = ledger->colour[u];
        const int32_t change =
            theirs == SOFTMHV_UNCOLOURED ? 0 : (theirs == colour) - (theirs == previous);
        gain += (same[u] + change >= ledger->need[u]) - (same[u] >= ledger->need[u]);
        joined += change > 0;
        if (apply)
            same[u] += change;
    }
    gain += (joined >= ledger->need[vertex]) - (same[vertex] >= ledger->need[vertex]);
    if (apply)
        same[vertex] = joined;
    return gain;
}

int32_t ledger_gain(const struct ledger *ledger, int32_t vertex, int32_t colour)
{
    return weigh(ledger, vertex, colour, false);
}

int32_t ledger_record(const struct ledger *ledger, int32_t vertex, int32_t colour)
{
    return weigh(ledger, vertex, colour, true);
}

void ledger_gains(const struct ledger *ledger, int32_t vertex, int32_t *gains, int32_t colours)
{
    const struct neighbours around = graph_neighbours(ledger->graph, vertex);
    const int32_t *colour = ledger->colour;
    const int32_t own = colour[vertex];
    int32_t loss = ledger->same[vertex] >= ledger->need[vertex];
    /* The array first counts the neighbours of each colour, which settles the vertex itself. */
    fill_int32(gains, 0, colours);
    for (int32_t i = 0; i < around.count; i++) {
        const int32_t u = around.of[i];
        if (colour[u] != SOFTMHV_UNCOLOURED) {
            gains[colour[u]]++;
            loss += colour[u] == own && ledger->same[u] == ledger->need[u];
        }
    }
    for (int32_t each = 0; each < colours; each++)
        gains[each] = (gains[each] >= ledger->need[vertex]) - loss;
    for (int32_t i = 0; i < around.count; i++) {
        const int32_t u = around.of[i];
        if (colour[u] != SOFTMHV_UNCOLOURED)
            gains[colour[u]] += ledger->same[u] + 1 == ledger->need[u];
    }
    if (own != SOFTMHV_UNCOLOURED)
        gains[own] = 0;
}
