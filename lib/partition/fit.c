/* Fits a colouring to the class sizes. The vertices that are least attached to a class that has too
 * many lose their colour. Then each uncoloured vertex joins the commonest class around it that has
 * room, for as long as enough are left for the classes that have too few. */
#include "partition/partition.h"

/* Vertices leave in this many passes, by the share of their neighbours that agree with them. */
enum { ATTACHMENTS = 8 };

struct fitting {
    struct run *run;
    const struct problem *problem;
    int64_t surplus, deficit; /* over all classes */
    int32_t *tally;
    int32_t spare; /* where the search for a class with room goes on */
};

static int32_t size_of(const struct fitting *fitting, int32_t colour)
{
    return counter_class_size(&fitting->run->counter, colour);
}

static void count_class(struct fitting *fitting, int32_t colour, int64_t sign)
{
    if (colour == SOFTMHV_UNCOLOURED)
        return;
    fitting->surplus += sign * max32(size_of(fitting, colour) - fitting->problem->most[colour], 0);
    fitting->deficit += sign * max32(fitting->problem->least[colour] - size_of(fitting, colour), 0);
}

static void set_colour(struct fitting *fitting, int32_t vertex, int32_t colour)
{
    const int32_t before = fitting->run->colour[vertex];
    if (before == colour)
        return;
    count_class(fitting, before, -1);
    count_class(fitting, colour, -1);
    run_set_colour(fitting->run, vertex, colour);
    count_class(fitting, before, 1);
    count_class(fitting, colour, 1);
}

static bool has_too_few_left(const struct fitting *fitting)
{
    return size_of(fitting, SOFTMHV_UNCOLOURED) < fitting->deficit;
}

static bool is_open(const struct fitting *fitting, int32_t colour)
{
    const struct problem *problem = fitting->problem;
    const bool is_spare = size_of(fitting, SOFTMHV_UNCOLOURED) > fitting->deficit;
    return size_of(fitting, colour) < (is_spare ? problem->most : problem->least)[colour];
}

/* A class that is not open never becomes so, but the search moves on each time to spread vertices
 * evenly. */
static int32_t next_open(struct fitting *fitting)
{
    const int32_t colours = fitting->run->colours;
    for (int32_t tries = 0; tries < colours; tries++)
        if (is_open(fitting, fitting->spare = (fitting->spare + 1) % colours))
            break;
    return fitting->spare;
}

static void join_bundle(struct fitting *fitting, int32_t first)
{
    const struct problem *problem = fitting->problem;
    int32_t colour =
        problem->pinned[first] >= 0 ? problem->pinned[first] : fitting->run->colour[first];
    if (colour == SOFTMHV_UNCOLOURED)
        colour = next_open(fitting);
    set_colour(fitting, first, colour);
    for (int32_t v = problem->bundle_next[first]; fitting->run->colour[v] != colour;
         v = problem->bundle_next[v])
        set_colour(fitting, v, colour);
}

static void thin_out(struct fitting *fitting, int32_t attachment)
{
    struct run *run = fitting->run;
    const struct problem *problem = fitting->problem;
    for (int32_t v = 0; v < run->vertices && (fitting->surplus > 0 || has_too_few_left(fitting));
         v++) {
        const int32_t colour = run->colour[v];
        if (colour == SOFTMHV_UNCOLOURED || problem->pinned[v] >= 0 ||
            problem_next_in_bundle(problem, v) != v)
            continue;
        const int32_t limit = (fitting->surplus > 0 ? problem->most : problem->least)[colour];
        if (size_of(fitting, colour) > limit &&
            ATTACHMENTS * (int64_t)counter_count(&run->counter, v, colour) <=
                attachment * (int64_t)graph_degree(run->graph, v))
            set_colour(fitting, v, SOFTMHV_UNCOLOURED);
    }
}

static void place(struct fitting *fitting, int32_t vertex)
{
    const struct run *run = fitting->run;
    const struct neighbours around = graph_neighbours(run->graph, vertex);
    struct vote best = {SOFTMHV_UNCOLOURED, 0};
    for (int32_t i = 0; i < around.count; i++) {
        const int32_t colour = run->colour[around.of[i]];
        if (colour != SOFTMHV_UNCOLOURED && ++fitting->tally[colour] > best.count &&
            is_open(fitting, colour))
            best = (struct vote){colour, fitting->tally[colour]};
    }
    for (int32_t i = 0; i < around.count; i++)
        fitting->tally[max32(run->colour[around.of[i]], 0)] = 0;
    set_colour(fitting, vertex, best.count > 0 ? best.colour : next_open(fitting));
}

bool partition_fit(struct run *run)
{
    const struct problem *problem = run->problem;
    struct fitting fitting = {run, problem,
                              .tally = pool_zeros(run->pool, run->colours, sizeof(int32_t))};
    if (!fitting.tally)
        return false;
    for (int32_t colour = 0; colour < run->colours; colour++)
        count_class(&fitting, colour, 1);
    for (int32_t v = 0; problem->bundle_next && v < run->vertices; v++)
        if (problem->bundle_next[v] != v)
            join_bundle(&fitting, v);
    /* The last pass takes any vertex, and is made once for each kind of limit. */
    for (int32_t attachment = 0; attachment <= ATTACHMENTS + 1; attachment++)
        thin_out(&fitting, attachment);
    for (int32_t v = 0; v < run->vertices; v++)
        if (run->colour[v] == SOFTMHV_UNCOLOURED) {
            prefetch_around(run->graph, min32(v + 4, run->vertices - 1), run->colour);
            place(&fitting, v);
        }
    pool_free(run->pool, fitting.tally);
    return true;
}
