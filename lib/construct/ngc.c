/* Neighbour Greedy Colouring. A colour's bonus counts the vertices that would be happy if all
 * uncoloured vertices took it, leaving out those that would be happy with any colour. In each round
 * the colour with the greatest bonus takes its uncoloured neighbours. */
#include "construct/bonuses.h"
#include "construct/construct.h"

bool construct_ngc(struct run *run)
{
    struct bonuses bonuses;
    run_fill_free(run, SOFTMHV_UNCOLOURED);
    if (!bonuses_open(&bonuses, run))
        return false;
    while (bonuses_can_spread(&bonuses) && !run_should_stop(run, 0)) {
        const int32_t colour = bonuses_best(&bonuses);
        const struct neighbours batch = bonuses_spread(&bonuses, colour);
        if (counter_class_size(&run->counter, SOFTMHV_UNCOLOURED) == 0)
            break;
        if (!bonuses_update(&bonuses, batch, colour))
            return false;
    }
    return true;
}
