/* Local Maximal Colouring: spread from the fixed vertices in random order. */
#include "construct/construct.h"
#include "construct/frontier.h"

bool construct_lmc(struct run *run)
{
    struct frontier frontier;
    if (!frontier_open(&frontier, run))
        return false;
    while (frontier.bag.size > 0) {
        const int32_t vertex = bag_take_random(&frontier.bag, run);
        if (run_should_stop(run, graph_degree(run->graph, vertex)))
            break;
        run_set_colour(run, vertex, run_plurality(run, vertex).colour);
        frontier_advance(&frontier, run, vertex);
    }
    return true;
}
