/* Fresh colourings for the other tactics to start from. */
#include "auto/tactics/tactics.h"
#include "construct/construct.h"
#include "improve/improve.h"

/* The better of a few colours, for all free vertices. */
static void flood(struct worker *worker)
{
    struct run *run = &worker->run;
    int32_t best = random_below(&run->random, run->colours);
    for (int32_t tries = random_below(&run->random, min32(2 * run->colours, 64)); tries > 0;
         tries--) {
        const int32_t colour = random_below(&run->random, run->colours);
        best = worker->guide->scores[colour] > worker->guide->scores[best] ? colour : best;
    }
    run_fill_free(run, best);
}

/* The best colouring, but with one class given to the colour next to it. */
static void absorb_class(struct worker *worker)
{
    enum { MOST_TRIES = 64 };
    struct run *run = &worker->run;
    run_load(run, worker->best.colour);
    for (int32_t tries = 0; tries < MOST_TRIES; tries++) {
        const int32_t vertex = random_below(&run->random, run->vertices);
        const struct neighbours around = graph_neighbours(run->graph, vertex);
        if (around.count == 0)
            continue;
        const int32_t from = run->colour[vertex];
        const int32_t to = run->colour[around.of[random_below(&run->random, around.count)]];
        for (int32_t v = 0; from != to && v < run->vertices; v++)
            if (!run->fixed[v] && run->colour[v] == from)
                run_set_colour(run, v, to);
        if (from != to)
            return;
    }
}

/* The best colouring, but with one of the communities given back its own colour. */
static void revive_class(struct worker *worker)
{
    struct run *run = &worker->run;
    const int32_t *communities = worker->guide->communities;
    const int32_t colour = random_below(&run->random, 2)
                               ? communities[random_below(&run->random, run->vertices)]
                               : random_below(&run->random, run->colours);
    run_load(run, worker->best.colour);
    for (int32_t v = 0; v < run->vertices; v++)
        if (communities[v] == colour)
            run_set_colour(run, v, colour);
}

bool make_start(struct worker *worker)
{
    struct run *run = &worker->run;
    run->work += 4 * (int64_t)run->vertices + run->colours;
    switch (worker->restarts++ % 6) {
    case 0:
        run_load(run, worker->guide->communities);
        return true;
    case 1:
        flood(worker);
        return true;
    case 2:
        return run_step(run, construct_lmc) && run_step(run, improve_complete);
    case 3:
        absorb_class(worker);
        return true;
    default:
        revive_class(worker);
        return true;
    }
}

/* Growth lets random colours take whole communities, which no local move would try. This leaves
 * the run with the best of several attempts. */
bool start_by_growth(struct worker *worker, int64_t work)
{
    struct run *run = &worker->run;
    const int64_t end = run->work + work;
    int32_t best = -1;
    do {
        if (!run_step(run, construct_growth) || !run_step(run, improve_rls) ||
            !run_step(run, improve_complete))
            return false;
        if (run_count_happy(run) > best) {
            best = run->happy;
            copy_int32(worker->candidate, run->colour, run->vertices);
        }
    } while (!run_should_stop(run, 16 * (int64_t)run->vertices) && run->work < end);
    run_load(run, worker->candidate);
    return true;
}
