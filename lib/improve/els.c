/* Enhanced Local Search: each unhappy free vertex in turn takes, of the colours that would make it
 * happy, the one that raises the count most. One walk around the vertex weighs all colours. */
#include "improve/agreement.h"
#include "improve/improve.h"
#include "improve/unhappy.h"

/* What the neighbours of one colour offer; all zero between visits. */
struct offer {
    int32_t count;
    int32_t cheered; /* one short of happy */
};

struct choice {
    int32_t colour;
    int32_t gain;
};

/* Returns how many vertices are happy only while this one keeps its colour. */
static int32_t collect_offers(const struct agreement *agreement, int32_t vertex,
                              struct offer *offers)
{
    const struct neighbours around = graph_neighbours(agreement->graph, vertex);
    int32_t loss = agreement->same[vertex] >= agreement->need[vertex];
    for (int32_t i = 0; i < around.count; i++) {
        const int32_t u = around.of[i];
        const int32_t margin = agreement->same[u] - agreement->need[u];
        offers[agreement->colour[u]].count++;
        offers[agreement->colour[u]].cheered += margin == -1;
        loss += (margin == 0) & (agreement->colour[u] == agreement->colour[vertex]);
    }
    return loss;
}

static struct choice choose(struct run *run, const struct agreement *agreement, int32_t vertex,
                            struct offer *offers)
{
    /* In U this means that it has no colour, and that all colours are as good. */
    if (run->need[vertex] == 0)
        return (struct choice){run->random_order ? random_below(&run->random, run->colours) : 0, 1};
    struct choice best = {SOFTMHV_UNCOLOURED, 0};
    if (run_plurality(run, vertex).count < run->need[vertex])
        return best;
    const int32_t loss = collect_offers(agreement, vertex, offers);
    const struct neighbours around = graph_neighbours(run->graph, vertex);
    for (int32_t i = 0; i < around.count; i++) {
        const int32_t colour = run->colour[around.of[i]];
        const struct offer offer = offers[colour];
        offers[colour] = (struct offer){0, 0};
        if (offer.count < run->need[vertex] || colour == SOFTMHV_UNCOLOURED ||
            colour == run->colour[vertex])
            continue;
        const int32_t gain = 1 + offer.cheered - loss;
        if (gain > best.gain || (gain == best.gain && gain > 0 &&
                                 counter_wins_tie(&run->counter, vertex, colour, best.colour)))
            best = (struct choice){colour, gain};
    }
    return best;
}

bool improve_els(struct run *run)
{
    struct unhappy unhappy;
    struct offer *offers = pool_zeros(run->pool, run->colours + 1, sizeof *offers);
    if (!unhappy_open(&unhappy, run, false))
        return false;
    const struct agreement agreement = {run->graph, run->colour, run->need, unhappy.same};
    int32_t happy = run->happy;
    for (int32_t i = 0; i < unhappy.count; i++) {
        const int32_t vertex = unhappy.vertices[i];
        if (run_should_stop(run, graph_degree(run->graph, vertex)))
            break;
        const struct choice choice = choose(run, &agreement, vertex, offers + 1);
        if (choice.gain > 0) {
            happy += agreement_record(&agreement, vertex, choice.colour);
            run_set_colour(run, vertex, choice.colour);
        }
    }
    run->happy = happy;
    return true;
}
