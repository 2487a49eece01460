/* Growth. A vertex that leaves the class P or L_h never returns to it, so each class is a bag of
 * candidates that are checked once, when drawn. */
#include "construct/construct.h"
#include "construct/frontier.h"

struct growth {
    struct run *run;
    struct bag coloured;      /* candidates for P */
    struct frontier frontier; /* candidates for L_h */
    struct bag free;          /* all the others */
    struct bag painted;       /* since the frontier was last brought up to date */
    int32_t *spare;
};

static void paint(struct growth *growth, int32_t vertex, int32_t colour)
{
    run_set_colour(growth->run, vertex, colour);
    bag_add(&growth->painted, vertex);
    bag_add(&growth->coloured, vertex);
}

/* If the vertex is in P, colours just enough of its neighbours. */
static void make_happy(struct growth *growth, int32_t vertex)
{
    struct run *run = growth->run;
    const int32_t colour = run->colour[vertex];
    const int32_t lack = run->need[vertex] - counter_count(&run->counter, vertex, colour);
    if (lack <= 0 || lack > counter_count(&run->counter, vertex, SOFTMHV_UNCOLOURED))
        return;
    const struct neighbours around = graph_neighbours(run->graph, vertex);
    int32_t uncoloured = 0;
    for (int32_t i = 0; i < around.count; i++) {
        growth->spare[uncoloured] = around.of[i];
        uncoloured += run->colour[around.of[i]] == SOFTMHV_UNCOLOURED;
    }
    random_sample(&run->random, growth->spare, uncoloured, lack);
    for (int32_t i = 0; i < lack; i++)
        paint(growth, growth->spare[i], colour);
}

static void colour_if_hopeful(struct growth *growth, int32_t vertex)
{
    struct run *run = growth->run;
    const struct vote vote = run_plurality(run, vertex);
    if (vote.count + counter_count(&run->counter, vertex, SOFTMHV_UNCOLOURED) < run->need[vertex])
        return;
    paint(growth, vertex, vote.colour);
    make_happy(growth, vertex);
}

static void colour_anyhow(struct growth *growth, int32_t vertex)
{
    struct run *run = growth->run;
    const struct vote vote = run_plurality(run, vertex);
    paint(growth, vertex, vote.count > 0 ? vote.colour : random_below(&run->random, run->colours));
}

/* This waits until the frontier is needed, so that the cache misses of many vertices overlap. */
static void advance_frontier(struct growth *growth)
{
    struct run *run = growth->run;
    const struct neighbours painted = {growth->painted.vertices, growth->painted.size};
    for (int32_t i = 0; i < painted.count; i++) {
        prefetch_in_turn(run->graph, painted, i);
        frontier_advance(&growth->frontier, run, painted.of[i]);
        if (run_should_stop(run, graph_degree(run->graph, painted.of[i])))
            break;
    }
    growth->painted.size = 0;
}

/* Returns the work that it took. */
static int32_t grow(struct growth *growth)
{
    struct run *run = growth->run;
    if (growth->coloured.size > 0) {
        const int32_t vertex = bag_take_random(&growth->coloured, run);
        make_happy(growth, vertex);
        return graph_degree(run->graph, vertex);
    }
    advance_frontier(growth);
    const bool is_near = growth->frontier.bag.size > 0;
    const int32_t vertex = bag_take_random(is_near ? &growth->frontier.bag : &growth->free, run);
    if (run->colour[vertex] != SOFTMHV_UNCOLOURED)
        return 0;
    (is_near ? colour_if_hopeful : colour_anyhow)(growth, vertex);
    return graph_degree(run->graph, vertex);
}

bool construct_growth(struct run *run)
{
    struct growth growth = {
        .run = run, .coloured = bag_new(run), .free = bag_new(run), .painted = bag_new(run)};
    growth.coloured.of_coloured = true;
    growth.spare = pool_array(run->pool, run->graph->max_degree, sizeof *growth.spare);
    if (!frontier_open(&growth.frontier, run))
        return false;
    for (int32_t v = 0; v < run->vertices; v++)
        bag_add(run->fixed[v] ? &growth.coloured : &growth.free, v);
    while (counter_class_size(&run->counter, SOFTMHV_UNCOLOURED) > 0)
        if (run_should_stop(run, grow(&growth)))
            break;
    return true;
}
