/* Each free vertex gets a uniform colour. */
#include "construct/construct.h"

bool construct_random(struct run *run)
{
    for (int32_t v = 0; v < run->vertices; v++)
        if (!run->fixed[v])
            run_set_colour(run, v, random_below(&run->random, run->colours));
    return true;
}
