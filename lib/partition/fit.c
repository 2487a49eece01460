/* Fits a colouring to the class sizes. The vertices that are least attached to a class that has too
 * many lose their colour. Then each uncoloured vertex joins the commonest class around it that has
 * room, for as long as enough are left for the classes that have too few. */
#include "partition/partition.h"

/* Vertices leave in this many passes, by the share of their neighbours that agree with them. */
enum { ATTACHMENTS = 8 };

struct fitting {
    struct run *run;
    const struct problem *problem;
    int64_t surplus, deficit;                  /* over all classes */
    int32_t *loads;                            /* by colour, from SOFTMHV_UNCOLOURED */
    int32_t *value_of_vertex, *value_of_class; /* from partition_deal */
    int32_t *next_alike,
        *spare_of_value; /* the classes of each value in a ring, and a way in or -1 */
    int32_t *tally;
    uint8_t *next_pass; /* by vertex: it is too attached to leave in any pass before this */
    int32_t spare;      /* where the search for a class with room goes on */
};

static int32_t size_of(const struct fitting *fitting, int32_t colour)
{
    return fitting->loads[colour];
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
    fitting->loads[before] -= problem_load(fitting->problem, vertex);
    fitting->loads[colour] += problem_load(fitting->problem, vertex);
    count_class(fitting, before, 1);
    count_class(fitting, colour, 1);
}

static bool has_too_few_left(const struct fitting *fitting)
{
    return size_of(fitting, SOFTMHV_UNCOLOURED) < fitting->deficit;
}

static bool is_welcome(const struct fitting *fitting, int32_t vertex, int32_t colour)
{
    return !fitting->value_of_class || fitting->value_of_vertex[vertex] < 0 ||
           fitting->spare_of_value[fitting->value_of_vertex[vertex]] < 0 ||
           fitting->value_of_vertex[vertex] == fitting->value_of_class[colour];
}

static bool is_open(const struct fitting *fitting, int32_t vertex, int32_t colour)
{
    const struct problem *problem = fitting->problem;
    const int32_t load = problem_load(problem, vertex);
    const bool is_spare = size_of(fitting, SOFTMHV_UNCOLOURED) - load >= fitting->deficit;
    return size_of(fitting, colour) <= problem->most[colour] - load &&
           (is_spare || size_of(fitting, colour) < problem->least[colour]) &&
           is_welcome(fitting, vertex, colour);
}

static bool link_classes(struct fitting *fitting)
{
    struct run *run = fitting->run;
    int32_t *next = fitting->next_alike = pool_array(run->pool, run->colours, sizeof *next);
    int32_t *spare = fitting->spare_of_value = run_vertex_array(run);
    if (run->pool->failed)
        return false;
    fill_int32(spare, -1, run->vertices);
    for (int32_t colour = 0; colour < run->colours; colour++) {
        int32_t *last = &spare[fitting->value_of_class[colour]];
        next[colour] = *last < 0 ? colour : next[*last];
        if (*last >= 0)
            next[*last] = colour;
        *last = colour;
    }
    return true;
}

/* The search moves on each time, to spread vertices evenly. If no class is open, it takes the
 * roomiest of a few. */
static int32_t next_open(struct fitting *fitting, int32_t vertex)
{
    enum { MOST_TRIED = 4096 };
    const int32_t colours = fitting->run->colours;
    const int32_t *most = fitting->problem->most;
    const bool is_sure =
        !fitting->problem->load && !fitting->value_of_vertex && !fitting->problem->is_best_effort;
    const int32_t value = fitting->value_of_class ? fitting->value_of_vertex[vertex] : -1;
    const bool has_classes = value >= 0 && fitting->spare_of_value[value] >= 0;
    int32_t *spare = has_classes ? &fitting->spare_of_value[value] : &fitting->spare;
    const int32_t first = *spare;
    int32_t best = -1;
    for (int32_t tries = 0; tries == 0 || (*spare != first && (is_sure || tries < MOST_TRIED));
         tries++) {
        const int32_t colour = *spare =
            has_classes ? fitting->next_alike[*spare] : (*spare + 1) % colours;
        if (is_open(fitting, vertex, colour))
            return colour;
        if (best < 0 ||
            most[colour] - size_of(fitting, colour) > most[best] - size_of(fitting, best))
            best = colour;
    }
    return best;
}

static void join_bundle(struct fitting *fitting, int32_t first)
{
    const struct problem *problem = fitting->problem;
    int32_t colour =
        problem->pinned[first] >= 0 ? problem->pinned[first] : fitting->run->colour[first];
    if (colour == SOFTMHV_UNCOLOURED)
        colour = next_open(fitting, first);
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
        if (size_of(fitting, colour) <= limit || fitting->next_pass[v] > attachment)
            continue;
        const int64_t degree = max32(graph_degree(run->graph, v), 1);
        fitting->next_pass[v] =
            (uint8_t)((ATTACHMENTS * (int64_t)counter_count(&run->counter, v, colour) + degree -
                       1) /
                      degree);
        if (fitting->next_pass[v] > attachment)
            continue;
        set_colour(fitting, v, SOFTMHV_UNCOLOURED);
        const struct neighbours around = graph_in_neighbours(run->graph, v);
        for (int32_t i = 0; i < around.count; i++)
            fitting->next_pass[around.of[i]] = 0;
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
            is_open(fitting, vertex, colour))
            best = (struct vote){colour, fitting->tally[colour]};
    }
    for (int32_t i = 0; i < around.count; i++)
        fitting->tally[max32(run->colour[around.of[i]], 0)] = 0;
    set_colour(fitting, vertex, best.count > 0 ? best.colour : next_open(fitting, vertex));
}

bool partition_fit(struct run *run)
{
    const struct problem *problem = run->problem;
    struct fitting fitting = {
        run, problem,
        .tally = pool_zeros(run->pool, 2 * (int64_t)run->colours + 1, sizeof(int32_t)),
        .next_pass = pool_zeros(run->pool, run->vertices, 1)};
    if (run->pool->failed ||
        !partition_deal(run, &fitting.value_of_vertex, &fitting.value_of_class) ||
        (fitting.value_of_class && !link_classes(&fitting)))
        return false;
    fitting.loads = fitting.tally + run->colours + 1;
    for (int32_t v = 0; v < run->vertices; v++) {
        if (run->colour[v] >= 0 && problem->pinned[v] < 0 &&
            !is_welcome(&fitting, v, run->colour[v]))
            run_set_colour(run, v, SOFTMHV_UNCOLOURED);
        fitting.loads[run->colour[v]] += problem_load(problem, v);
    }
    for (int32_t colour = 0; colour < run->colours; colour++)
        count_class(&fitting, colour, 1);
    for (int32_t v = 0; problem->bundle_next && v < run->vertices; v++)
        if (problem->bundle_next[v] != v)
            join_bundle(&fitting, v);
    /* The last pass takes any vertex, and is made once for each kind of limit. */
    for (int32_t attachment = 0; attachment <= ATTACHMENTS + 1; attachment++)
        thin_out(&fitting, attachment);
    /* Heavy vertices go first, while there is room for them. */
    for (int32_t v = 0; problem->load && v < run->vertices; v++)
        if (run->colour[v] == SOFTMHV_UNCOLOURED &&
            (float)problem->load[v] > 2 * problem->mean_load)
            place(&fitting, v);
    for (int32_t v = 0; v < run->vertices; v++)
        if (run->colour[v] == SOFTMHV_UNCOLOURED) {
            prefetch_around(run->graph, min32(v + 4, run->vertices - 1), run->colour);
            place(&fitting, v);
        }
    pool_free(run->pool, fitting.tally);
    pool_free(run->pool, fitting.next_pass);
    return true;
}
