/* Starts for the other tactics: fresh colourings, or great changes to the best so far. */
#include "auto/tactics/tactics.h"
#include "construct/construct.h"
#include "improve/improve.h"

/* Gives a vertex's class to another colour, from next to it if there is one. */
static void absorb_class(struct worker *worker, int32_t vertex)
{
    struct run *run = &worker->run;
    const int32_t *best = worker->best.colour;
    const struct neighbours around = graph_neighbours(run->graph, vertex);
    int32_t colour = best[random_below(&run->random, run->vertices)];
    for (int32_t i = 0; i < around.count; i++)
        colour = best[around.of[i]] != best[vertex] ? best[around.of[i]] : colour;
    for (int32_t v = 0; v < run->vertices; v++)
        if (!run->fixed[v] && best[v] == best[vertex])
            run_set_colour(run, v, colour);
}

bool make_start(struct worker *worker)
{
    struct run *run = &worker->run;
    const int32_t vertex = random_below(&run->random, run->vertices);
    const int32_t colour = random_below(&run->random, 2) ? worker->guide->communities[vertex]
                                                         : random_below(&run->random, run->colours);
    run->work += 4 * (int64_t)run->vertices + run->colours;
    switch (worker->restarts++ % 6) {
    case 0:
        run_load(run, worker->guide->communities);
        return true;
    case 1:
        run_fill_free(run, colour);
        return true;
    case 2:
        return run_step(run, construct_lmc) && run_step(run, improve_complete);
    case 3:
        absorb_class(worker, vertex);
        return true;
    default: /* one of the communities gets its own colour back */
        for (int32_t v = 0; v < run->vertices; v++)
            if (worker->guide->communities[v] == colour)
                run_set_colour(run, v, colour);
        return true;
    }
}
