/* Neighbour Greedy Colouring. A colour's bonus counts the vertices that would be happy if all
 * uncoloured vertices took it, leaving out those that would be happy with any colour. In each round
 * the colour with the greatest bonus takes its uncoloured neighbours. */
#include "construct/construct.h"
#include "run/classes.h"

enum { NONE = 0, RETIRED = -1, REACHED = SOFTMHV_UNCOLOURED - 1, AHEAD = 128 };

/* The neighbours of one colour around a vertex. It is kept if the vertex is uncoloured, and is then
 * final, since the next round of that colour colours the vertex itself. */
struct support {
    uint32_t next;
    int32_t vertex;
    int32_t colour;
    int32_t count;
};

struct vertex {
    uint32_t supports;  /* a list; a colour leaves it for good once it cannot make this happy */
    int32_t uncoloured; /* neighbours */
    int32_t wanted;     /* further neighbours of its own colour, to be happy */
    int32_t colour;     /* or REACHED, if it has none but a neighbour has */
};

/* The supports that a colour's last round kept, which name all that it can take next. */
struct reach {
    uint32_t first, last;
};

/* A change to a bonus, which waits for the end of the round. */
struct change {
    int32_t amount;
    bool is_listed;
};

struct ngc {
    struct run *run;
    struct vertex *vertices;
    struct support *supports;
    int64_t kept, pending, support_capacity; /* the ends of the two kinds of support */
    struct reach *reach;
    int32_t *bonus;
    int32_t *winner; /* a tournament: node i plays 2i against 2i + 1, leaves from k on */
    struct change *changes;
    int32_t *changed, changed_count;
    int32_t *hits; /* each vertex's neighbours in the batch that is being counted */
    int32_t *batch, *touched;
    int32_t reached; /* vertices, so while there are any, some colour is not retired */
};

static void play(struct ngc *ngc, int64_t node)
{
    const int32_t a = ngc->winner[2 * node];
    const int32_t b = ngc->winner[2 * node + 1];
    if (a == RETIRED || b == RETIRED)
        ngc->winner[node] = max32(a, b);
    else if (ngc->bonus[a] != ngc->bonus[b])
        ngc->winner[node] = ngc->bonus[a] > ngc->bonus[b] ? a : b;
    else
        ngc->winner[node] = counter_wins_tie(&ngc->run->counter, 0, a, b) ? a : b;
}

static void replay(struct ngc *ngc, int32_t colour)
{
    for (int32_t node = (ngc->run->colours + colour) / 2; node > 0; node /= 2) {
        const int32_t before = ngc->winner[node];
        play(ngc, node);
        /* Above a match that it neither won nor wins, nothing depends on this colour. */
        if (before == ngc->winner[node] && before != colour)
            break;
    }
}

static void change_bonus(struct ngc *ngc, int32_t colour, int32_t amount)
{
    struct change *change = &ngc->changes[colour];
    ngc->changed[ngc->changed_count] = colour;
    ngc->changed_count += !change->is_listed;
    *change = (struct change){change->amount + amount, true};
}

static void apply_changes(struct ngc *ngc)
{
    while (ngc->changed_count > 0) {
        const int32_t colour = ngc->changed[--ngc->changed_count];
        const int32_t amount = ngc->changes[colour].amount;
        ngc->changes[colour] = (struct change){0};
        ngc->bonus[colour] += amount;
        if (amount != 0)
            replay(ngc, colour);
    }
}

/* Whether a coloured vertex counts in its colour's bonus. */
static bool is_hopeful(const struct vertex *vertex)
{
    return (vertex->wanted > 0) & (vertex->wanted <= vertex->uncoloured);
}

/* An uncoloured vertex counts for the colours with at least this support, if it is positive. */
static int32_t lack_of(const struct vertex *vertex)
{
    return vertex->wanted - vertex->uncoloured;
}

/* Drops the supports that are less than `least`, and changes the bonuses of both kinds. */
static void sift(struct ngc *ngc, struct vertex *vertex, int32_t least, int32_t for_dropped,
                 int32_t for_others)
{
    for (uint32_t *link = &vertex->supports; *link != NONE;) {
        struct support *support = &ngc->supports[*link];
        const bool drops = support->count < least;
        const int32_t amount = drops ? for_dropped : for_others;
        if (amount != 0)
            change_bonus(ngc, support->colour, amount);
        if (drops)
            *link = support->next;
        else
            link = &support->next;
    }
}

/* Fetches the next vertices and their lists. Misses only overlap when they are close together. */
PREFETCHER void prefetch_lists(const struct ngc *ngc, int64_t from, int64_t end)
{
    enum { DEPTH = 3 };
    const struct support *supports = ngc->supports;
    uint32_t links[AHEAD + 1];
    int32_t count = (int32_t)min64(end - from, AHEAD);
    for (int32_t i = 0; i < count; i++)
        links[i] = ngc->vertices[supports[from + i].vertex].supports;
    for (int32_t depth = 0; depth < DEPTH; depth++) {
        int32_t left = 0;
        for (int32_t i = 0; i < count; i++) {
            links[left] = depth > 0 ? supports[links[i]].next : links[i];
            left += links[left] != NONE;
        }
        count = left;
        for (int32_t i = 0; i < count; i++)
            __builtin_prefetch(&supports[links[i]]);
    }
}

static void support_uncoloured(struct ngc *ngc, struct vertex *vertex, struct support support)
{
    const bool counted = lack_of(vertex) > 0;
    vertex->uncoloured -= support.count;
    const int32_t lack = lack_of(vertex);
    if (lack > 0)
        sift(ngc, vertex, lack, -counted, !counted);
    const uint32_t place = (uint32_t)ngc->kept++;
    support.next = vertex->supports;
    ngc->supports[place] = support;
    if (support.count >= lack)
        vertex->supports = place;
    if (support.count >= lack && lack > 0)
        change_bonus(ngc, support.colour, 1);
    struct reach *reach = &ngc->reach[support.colour];
    *reach = (struct reach){reach->first != NONE ? reach->first : place, place + 1};
    ngc->reached += vertex->colour == SOFTMHV_UNCOLOURED;
    vertex->colour = REACHED;
}

static void support_coloured(struct ngc *ngc, struct vertex *vertex, struct support support)
{
    const bool was_hopeful = is_hopeful(vertex);
    vertex->uncoloured -= support.count;
    vertex->wanted -= vertex->colour == support.colour ? support.count : 0;
    if (was_hopeful && !is_hopeful(vertex))
        change_bonus(ngc, vertex->colour, -1);
}

/* Brings the bonuses up to date with the pending supports. */
static void settle(struct ngc *ngc)
{
    const int64_t first = ngc->kept;
    for (int64_t i = first; i < ngc->pending && !run_should_stop(ngc->run, 0); i++) {
        if ((i - first) % AHEAD == 0)
            prefetch_lists(ngc, i, ngc->pending);
        const struct support support = ngc->supports[i];
        struct vertex *vertex = &ngc->vertices[support.vertex];
        if (vertex->colour < 0)
            support_uncoloured(ngc, vertex, support);
        else
            support_coloured(ngc, vertex, support);
    }
    ngc->pending = ngc->kept;
    apply_changes(ngc);
}

/* Lists the batch's neighbours. Many are listed in order, so that this round and the colour's next
 * go through memory in order too. */
static int32_t count_hits(struct ngc *ngc, struct neighbours batch)
{
    enum { SHARE_WORTH_ORDERING = 16 };
    struct run *run = ngc->run;
    int32_t *hits = ngc->hits;
    int32_t *touched = ngc->touched;
    int32_t count = 0;
    int64_t visits = 0;
    for (int32_t i = 0; i < batch.count; i++) {
        prefetch_in_turn(run->graph, batch, i);
        const struct neighbours around = graph_neighbours(run->graph, batch.of[i]);
        visits += around.count;
        if (visits > run->vertices / SHARE_WORTH_ORDERING)
            for (int32_t j = 0; j < around.count; j++)
                hits[around.of[j]]++;
        else
            for (int32_t j = 0; j < around.count; j++) {
                touched[count] = around.of[j];
                count += hits[around.of[j]]++ == 0;
            }
        if (run_should_stop(run, around.count))
            return 0;
    }
    if (visits <= run->vertices / SHARE_WORTH_ORDERING)
        return count;
    count = 0;
    for (int32_t v = 0; v < run->vertices; v++) {
        touched[count] = v;
        count += hits[v] > 0;
    }
    return count;
}

/* Adds a pending support for each neighbour of a batch that has just taken a colour. */
static bool count_batch(struct ngc *ngc, struct neighbours batch, int32_t colour)
{
    struct pool *pool = ngc->run->pool;
    const int32_t count = count_hits(ngc, batch);
    ngc->supports = pool_reserve(pool, ngc->supports, &ngc->support_capacity, ngc->pending + count,
                                 sizeof *ngc->supports);
    if (pool->failed || ngc->pending + count > UINT32_MAX)
        return false;
    for (int32_t i = 0; i < count; i++) {
        const int32_t v = ngc->touched[i];
        ngc->supports[ngc->pending++] = (struct support){NONE, v, colour, ngc->hits[v]};
        ngc->hits[v] = 0;
    }
    ngc->reach[colour] = (struct reach){NONE, NONE};
    return true;
}

/* Returns the vertices that took the colour. */
static struct neighbours spread(struct ngc *ngc, int32_t colour)
{
    const struct reach reach = ngc->reach[colour];
    int32_t count = 0;
    for (int64_t i = reach.first; i < reach.last && !run_should_stop(ngc->run, 0); i++) {
        if ((i - reach.first) % AHEAD == 0)
            prefetch_lists(ngc, i, reach.last);
        const struct support support = ngc->supports[i];
        struct vertex *vertex = &ngc->vertices[support.vertex];
        if (vertex->colour >= 0)
            continue;
        if (lack_of(vertex) > 0)
            sift(ngc, vertex, 0, 0, -1);
        vertex->supports = NONE;
        vertex->colour = colour;
        vertex->wanted -= support.count;
        change_bonus(ngc, colour, is_hopeful(vertex));
        run_set_colour(ngc->run, support.vertex, colour);
        ngc->batch[count++] = support.vertex;
    }
    ngc->reached -= count;
    if (count == 0) {
        ngc->winner[ngc->run->colours + colour] = RETIRED;
        replay(ngc, colour);
    }
    return (struct neighbours){ngc->batch, count};
}

static bool count_fixed(struct ngc *ngc, const struct classes *fixed)
{
    enum { FEW = 16 };
    struct run *run = ngc->run;
    const struct neighbours all = {fixed->members, fixed->total};
    for (int32_t colour = 0, fetched = 0; colour < run->colours && !run_should_stop(run, 0);
         colour++) {
        /* A small class is too short for count_hits to look ahead in. */
        const int32_t first = fixed->starts[colour];
        for (fetched = max32(fetched, first); fetched < min32(first + FEW, all.count); fetched++) {
            prefetch_in_turn(run->graph, all, fetched);
            prefetch_around(run->graph, all.of[fetched], ngc->hits);
        }
        if (!count_batch(ngc, classes_get(fixed, colour), colour))
            return false;
    }
    settle(ngc);
    return true;
}

static bool start(struct ngc *ngc, struct run *run)
{
    struct pool *pool = run->pool;
    ngc->vertices = pool_array(pool, run->vertices, sizeof *ngc->vertices);
    ngc->reach = pool_zeros(pool, run->colours, sizeof *ngc->reach);
    ngc->bonus = pool_zeros(pool, run->colours, sizeof *ngc->bonus);
    ngc->winner = pool_array(pool, run->colours, 2 * sizeof *ngc->winner);
    ngc->changes = pool_zeros(pool, run->colours, sizeof *ngc->changes);
    ngc->changed = pool_array(pool, (int64_t)run->colours + 1, sizeof *ngc->changed);
    ngc->hits = pool_zeros(pool, run->vertices, sizeof *ngc->hits);
    ngc->batch = run_vertex_array(run);
    ngc->touched = pool_array(pool, (int64_t)run->vertices + 1, sizeof *ngc->touched);
    ngc->supports = pool_reserve(pool, NULL, &ngc->support_capacity, 3 * (int64_t)run->vertices,
                                 sizeof *ngc->supports);
    struct classes fixed;
    if (!classes_of_fixed(&fixed, run))
        return false;
    for (int32_t v = 0; v < run->vertices; v++) {
        ngc->vertices[v] =
            (struct vertex){NONE, graph_degree(run->graph, v), run->need[v], run->colour[v]};
        if (run->fixed[v])
            ngc->bonus[run->colour[v]] += is_hopeful(&ngc->vertices[v]);
    }
    for (int32_t colour = 0; colour < run->colours; colour++)
        ngc->winner[run->colours + colour] = colour;
    for (int32_t node = run->colours - 1; node > 0; node--)
        play(ngc, node);
    return count_fixed(ngc, &fixed);
}

bool construct_ngc(struct run *run)
{
    struct ngc ngc = {.run = run, .kept = NONE + 1, .pending = NONE + 1};
    run_fill_free(run, SOFTMHV_UNCOLOURED);
    if (!start(&ngc, run))
        return false;
    while (ngc.reached > 0 && !run_should_stop(run, 0)) {
        const int32_t colour = ngc.winner[1];
        const struct neighbours batch = spread(&ngc, colour);
        if (counter_class_size(&run->counter, SOFTMHV_UNCOLOURED) == 0)
            break;
        if (!count_batch(&ngc, batch, colour))
            return false;
        settle(&ngc);
    }
    return true;
}
