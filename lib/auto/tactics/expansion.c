/* Expansion moves (Boykov, Veksler and Zabih, 2001): any set of free vertices takes one colour.
 * A "riser" becomes happy if it and all its free neighbours take the colour. A "holder" stays happy
 * if neither it nor a neighbour of its own colour does. They conflict where they share a free
 * vertex, and the most that can be had together come from a maximum matching of risers to holders.
 * That is Koenig's theorem, and does the work of their minimum cut.
 * At rho = 1 this finds the best such move; below, one that loses nothing. */
#include "auto/tactics/tactics.h"
#include "base/invariant.h"

enum { HOLDER = 1, VISITED = 2, NONE = -1 };

/* A riser on the search's path. */
struct frame {
    int32_t riser;
    int32_t place;  /* in its closed neighbourhood */
    int32_t holder; /* through which the path goes on */
};

struct expansion {
    struct worker *worker;
    struct run *run;
    struct state state;
    int32_t colour;
    uint8_t *role;
    int32_t *riser_of; /* the match of each holder */
    int32_t *unmatched;
    int32_t unmatched_count;
    int32_t *cursor; /* how far each shared vertex's holders have been visited in this phase */
    int32_t *ahead;  /* and how far they are known to be matched */
    struct frame *path;
};

/* Place 0 is the vertex itself. */
static inline int32_t closed_neighbour(struct neighbours around, int32_t vertex, int32_t place)
{
    return place == 0 ? vertex : around.of[place - 1];
}

static inline bool may_change(const struct expansion *expansion, int32_t vertex)
{
    return !expansion->run->fixed[vertex] && expansion->state.colour[vertex] != expansion->colour;
}

static void assign_roles(struct expansion *expansion)
{
    struct run *run = expansion->run;
    expansion->unmatched_count = 0;
    for (int32_t v = 0; v < run->vertices; v++) {
        const bool happy = expansion->state.same[v] >= run->need[v];
        const bool has_colour = expansion->state.colour[v] == expansion->colour;
        expansion->role[v] = happy && !has_colour ? HOLDER : 0;
        expansion->riser_of[v] = NONE;
        expansion->ahead[v] = 0;
        if ((expansion->worker->guide->flags[v] & HOPELESS) || (has_colour ? happy : run->fixed[v]))
            continue;
        const struct neighbours around = graph_neighbours(run->graph, v);
        int32_t willing = 0;
        for (int32_t i = 0; i < around.count; i++)
            willing += !run->fixed[around.of[i]] |
                       (expansion->state.colour[around.of[i]] == expansion->colour);
        if (willing >= run->need[v])
            expansion->unmatched[expansion->unmatched_count++] = v;
        run->work += around.count;
    }
    run->work += 4 * (int64_t)run->vertices;
}

/* Moves a cursor to the next holder that depends on a shared vertex and is not yet visited, or
 * with `unmatched` not yet matched. */
static int32_t next_holder(struct expansion *expansion, int32_t shared, int32_t *cursor,
                           bool unmatched)
{
    const struct neighbours around = graph_neighbours(expansion->run->graph, shared);
    expansion->run->work += 2;
    while (*cursor <= around.count) {
        const int32_t u = closed_neighbour(around, shared, (*cursor)++);
        expansion->run->work += 2;
        if ((expansion->role[u] & HOLDER) &&
            expansion->state.colour[u] == expansion->state.colour[shared] &&
            (unmatched ? expansion->riser_of[u] == NONE : !(expansion->role[u] & VISITED)))
            return u;
    }
    return NONE;
}

static int32_t find_holder(struct expansion *expansion, int32_t riser, int32_t *place,
                           bool unmatched)
{
    const struct neighbours around = graph_neighbours(expansion->run->graph, riser);
    int32_t *cursors = unmatched ? expansion->ahead : expansion->cursor;
    for (; *place <= around.count; ++*place) {
        const int32_t shared = closed_neighbour(around, riser, *place);
        const int32_t holder = may_change(expansion, shared)
                                   ? next_holder(expansion, shared, &cursors[shared], unmatched)
                                   : NONE;
        if (holder != NONE)
            return holder;
    }
    return NONE;
}

/* Depth first, with a look for an unmatched holder at each riser (Pothen and Fan, 1990). */
static bool augment(struct expansion *expansion, int32_t riser)
{
    struct frame *path = expansion->path;
    path[0] = (struct frame){riser, 0, NONE};
    for (int32_t depth = 0; depth >= 0 && !run_should_stop(expansion->run, 2);) {
        struct frame *top = &path[depth];
        int32_t place = 0;
        const int32_t open =
            top->holder == NONE ? find_holder(expansion, top->riser, &place, true) : NONE;
        if (open != NONE) {
            for (top->holder = open; depth >= 0; depth--)
                expansion->riser_of[path[depth].holder] = path[depth].riser;
            return true;
        }
        top->holder = find_holder(expansion, top->riser, &top->place, false);
        if (top->holder == NONE) {
            depth--;
        } else {
            expansion->role[top->holder] |= VISITED;
            path[++depth] = (struct frame){expansion->riser_of[top->holder], 0, NONE};
        }
    }
    return false;
}

/* After a phase that matches nothing, the vertices that it reached are the ones to change. */
static void expand_colour(struct expansion *expansion, int32_t colour)
{
    struct run *run = expansion->run;
    expansion->colour = colour;
    assign_roles(expansion);
    for (int32_t before = -1; expansion->unmatched_count != before;) {
        before = expansion->unmatched_count;
        expansion->unmatched_count = 0;
        for (int32_t v = 0; v < run->vertices; v++) {
            expansion->role[v] &= (uint8_t)~VISITED;
            expansion->cursor[v] = 0;
        }
        for (int32_t i = 0; i < before; i++)
            if (!augment(expansion, expansion->unmatched[i]))
                expansion->unmatched[expansion->unmatched_count++] = expansion->unmatched[i];
        if (run_should_stop(run, run->vertices / 4))
            return;
    }
    for (int32_t v = 0; v < run->vertices; v++)
        if (expansion->cursor[v] > 0)
            move_in_run(&expansion->state, run, v, colour);
}

bool expand(struct worker *worker, int64_t work)
{
    struct run *run = &worker->run;
    struct expansion expansion = {
        .worker = worker,
        .run = run,
        .role = pool_array(run->pool, run->vertices, 1),
        .riser_of = run_vertex_array(run),
        .unmatched = run_vertex_array(run),
        .cursor = run_vertex_array(run),
        .ahead = run_vertex_array(run),
        .path = pool_array(run->pool, run->vertices + 1, sizeof(struct frame))};
    int32_t *order = pool_array(run->pool, run->colours, sizeof *order);
    if (!state_open(&expansion.state, run->problem, run->colour, run->pool))
        return false;
    run->work += graph_size(run->graph) / 2 + 4 * (int64_t)run->vertices;
    random_permutation(&run->random, order, run->colours);
    const int64_t end = run->work + work;
    for (int32_t i = 0, idle = 0;
         idle < run->colours && run->work < end && !run_should_stop(run, 1);
         i = (i + 1) % run->colours) {
        const int32_t before = expansion.state.happy;
        if (counter_class_size(&run->counter, order[i]) > 0)
            expand_colour(&expansion, order[i]);
        idle = expansion.state.happy > before ? 1 : idle + 1;
    }
    INVARIANT(state_is_sound(&expansion.state));
    copy_int32(worker->candidate, expansion.state.colour, run->vertices);
    return true;
}
