#include "construct/bonuses.h"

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

static void play(struct bonuses *bonuses, int64_t node)
{
    const int32_t a = bonuses->winner[2 * node];
    const int32_t b = bonuses->winner[2 * node + 1];
    if (a == RETIRED || b == RETIRED)
        bonuses->winner[node] = max32(a, b);
    else if (bonuses->bonus[a] != bonuses->bonus[b])
        bonuses->winner[node] = bonuses->bonus[a] > bonuses->bonus[b] ? a : b;
    else
        bonuses->winner[node] = counter_wins_tie(&bonuses->run->counter, 0, a, b) ? a : b;
}

static void replay(struct bonuses *bonuses, int32_t colour)
{
    for (int32_t node = (bonuses->run->colours + colour) / 2; node > 0; node /= 2) {
        const int32_t before = bonuses->winner[node];
        play(bonuses, node);
        /* Above a match that it neither won nor wins, nothing depends on this colour. */
        if (before == bonuses->winner[node] && before != colour)
            break;
    }
}

static void change_bonus(struct bonuses *bonuses, int32_t colour, int32_t amount)
{
    struct change *change = &bonuses->changes[colour];
    bonuses->changed[bonuses->changed_count] = colour;
    bonuses->changed_count += !change->is_listed;
    *change = (struct change){change->amount + amount, true};
}

static void apply_changes(struct bonuses *bonuses)
{
    while (bonuses->changed_count > 0) {
        const int32_t colour = bonuses->changed[--bonuses->changed_count];
        const int32_t amount = bonuses->changes[colour].amount;
        bonuses->changes[colour] = (struct change){0};
        bonuses->bonus[colour] += amount;
        if (amount != 0)
            replay(bonuses, colour);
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
static void sift(struct bonuses *bonuses, struct vertex *vertex, int32_t least, int32_t for_dropped,
                 int32_t for_others)
{
    for (uint32_t *link = &vertex->supports; *link != NONE;) {
        struct support *support = &bonuses->supports[*link];
        const bool drops = support->count < least;
        const int32_t amount = drops ? for_dropped : for_others;
        if (amount != 0)
            change_bonus(bonuses, support->colour, amount);
        if (drops)
            *link = support->next;
        else
            link = &support->next;
    }
}

/* Fetches the next vertices and their lists. Misses only overlap when they are close together. */
PREFETCHER void prefetch_lists(const struct bonuses *bonuses, int64_t from, int64_t end)
{
    enum { DEPTH = 3 };
    const struct support *supports = bonuses->supports;
    uint32_t links[AHEAD + 1];
    int32_t count = (int32_t)min64(end - from, AHEAD);
    for (int32_t i = 0; i < count; i++)
        links[i] = bonuses->vertices[supports[from + i].vertex].supports;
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

static void support_uncoloured(struct bonuses *bonuses, struct vertex *vertex,
                               struct support support)
{
    const bool counted = lack_of(vertex) > 0;
    vertex->uncoloured -= support.count;
    const int32_t lack = lack_of(vertex);
    if (lack > 0)
        sift(bonuses, vertex, lack, -counted, !counted);
    const uint32_t place = (uint32_t)bonuses->kept++;
    support.next = vertex->supports;
    bonuses->supports[place] = support;
    if (support.count >= lack)
        vertex->supports = place;
    if (support.count >= lack && lack > 0)
        change_bonus(bonuses, support.colour, 1);
    struct reach *reach = &bonuses->reach[support.colour];
    *reach = (struct reach){reach->first != NONE ? reach->first : place, place + 1};
    bonuses->reached += vertex->colour == SOFTMHV_UNCOLOURED;
    vertex->colour = REACHED;
}

static void support_coloured(struct bonuses *bonuses, struct vertex *vertex, struct support support)
{
    const bool was_hopeful = is_hopeful(vertex);
    vertex->uncoloured -= support.count;
    vertex->wanted -= vertex->colour == support.colour ? support.count : 0;
    if (was_hopeful && !is_hopeful(vertex))
        change_bonus(bonuses, vertex->colour, -1);
}

/* Brings the bonuses up to date with the pending supports. */
static void settle(struct bonuses *bonuses)
{
    const int64_t first = bonuses->kept;
    for (int64_t i = first; i < bonuses->pending && !run_should_stop(bonuses->run, 0); i++) {
        if ((i - first) % AHEAD == 0)
            prefetch_lists(bonuses, i, bonuses->pending);
        const struct support support = bonuses->supports[i];
        struct vertex *vertex = &bonuses->vertices[support.vertex];
        if (vertex->colour < 0)
            support_uncoloured(bonuses, vertex, support);
        else
            support_coloured(bonuses, vertex, support);
    }
    bonuses->pending = bonuses->kept;
    apply_changes(bonuses);
}

/* Lists the batch's neighbours. Many are listed in order, so that this round and the colour's next
 * go through memory in order too. */
static int32_t count_hits(struct bonuses *bonuses, struct neighbours batch)
{
    enum { SHARE_WORTH_ORDERING = 16 };
    struct run *run = bonuses->run;
    int32_t *hits = bonuses->hits;
    int32_t *touched = bonuses->touched;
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
static bool count_batch(struct bonuses *bonuses, struct neighbours batch, int32_t colour)
{
    struct pool *pool = bonuses->run->pool;
    const int32_t count = count_hits(bonuses, batch);
    bonuses->supports = pool_reserve(pool, bonuses->supports, &bonuses->support_capacity,
                                     bonuses->pending + count, sizeof *bonuses->supports);
    if (pool->failed || bonuses->pending + count > UINT32_MAX)
        return false;
    for (int32_t i = 0; i < count; i++) {
        const int32_t v = bonuses->touched[i];
        bonuses->supports[bonuses->pending++] = (struct support){NONE, v, colour, bonuses->hits[v]};
        bonuses->hits[v] = 0;
    }
    bonuses->reach[colour] = (struct reach){NONE, NONE};
    return true;
}

struct neighbours bonuses_spread(struct bonuses *bonuses, int32_t colour)
{
    const struct reach reach = bonuses->reach[colour];
    int32_t count = 0;
    for (int64_t i = reach.first; i < reach.last && !run_should_stop(bonuses->run, 0); i++) {
        if ((i - reach.first) % AHEAD == 0)
            prefetch_lists(bonuses, i, reach.last);
        const struct support support = bonuses->supports[i];
        struct vertex *vertex = &bonuses->vertices[support.vertex];
        if (vertex->colour >= 0)
            continue;
        if (lack_of(vertex) > 0)
            sift(bonuses, vertex, 0, 0, -1);
        vertex->supports = NONE;
        vertex->colour = colour;
        vertex->wanted -= support.count;
        change_bonus(bonuses, colour, is_hopeful(vertex));
        run_set_colour(bonuses->run, support.vertex, colour);
        bonuses->batch[count++] = support.vertex;
    }
    bonuses->reached -= count;
    if (count == 0) {
        bonuses->winner[bonuses->run->colours + colour] = RETIRED;
        replay(bonuses, colour);
    }
    return (struct neighbours){bonuses->batch, count};
}

static bool count_fixed(struct bonuses *bonuses, const struct classes *fixed)
{
    enum { FEW = 16 };
    struct run *run = bonuses->run;
    const struct neighbours all = {fixed->members, fixed->total};
    for (int32_t colour = 0, fetched = 0; colour < run->colours && !run_should_stop(run, 0);
         colour++) {
        /* A small class is too short for count_hits to look ahead in. */
        const int32_t first = fixed->starts[colour];
        for (fetched = max32(fetched, first); fetched < min32(first + FEW, all.count); fetched++) {
            prefetch_in_turn(run->graph, all, fetched);
            prefetch_around(run->graph, all.of[fetched], bonuses->hits);
        }
        if (!count_batch(bonuses, classes_get(fixed, colour), colour))
            return false;
    }
    settle(bonuses);
    return true;
}

bool bonuses_open(struct bonuses *bonuses, struct run *run)
{
    *bonuses = (struct bonuses){.run = run, .kept = NONE + 1, .pending = NONE + 1};
    struct pool *pool = run->pool;
    bonuses->vertices = pool_array(pool, run->vertices, sizeof *bonuses->vertices);
    bonuses->reach = pool_zeros(pool, run->colours, sizeof *bonuses->reach);
    bonuses->bonus = pool_zeros(pool, run->colours, sizeof *bonuses->bonus);
    bonuses->winner = pool_array(pool, run->colours, 2 * sizeof *bonuses->winner);
    bonuses->changes = pool_zeros(pool, run->colours, sizeof *bonuses->changes);
    bonuses->changed = pool_array(pool, (int64_t)run->colours + 1, sizeof *bonuses->changed);
    bonuses->hits = pool_zeros(pool, run->vertices, sizeof *bonuses->hits);
    bonuses->batch = run_vertex_array(run);
    bonuses->touched = pool_array(pool, (int64_t)run->vertices + 1, sizeof *bonuses->touched);
    bonuses->supports = pool_reserve(pool, NULL, &bonuses->support_capacity,
                                     3 * (int64_t)run->vertices, sizeof *bonuses->supports);
    struct classes fixed;
    if (!classes_of_fixed(&fixed, run))
        return false;
    for (int32_t v = 0; v < run->vertices; v++) {
        bonuses->vertices[v] =
            (struct vertex){NONE, graph_degree(run->graph, v), run->need[v], run->colour[v]};
        if (run->fixed[v])
            bonuses->bonus[run->colour[v]] += is_hopeful(&bonuses->vertices[v]);
    }
    for (int32_t colour = 0; colour < run->colours; colour++)
        bonuses->winner[run->colours + colour] = colour;
    for (int32_t node = run->colours - 1; node > 0; node--)
        play(bonuses, node);
    return count_fixed(bonuses, &fixed);
}

bool bonuses_update(struct bonuses *bonuses, struct neighbours batch, int32_t colour)
{
    if (!count_batch(bonuses, batch, colour))
        return false;
    settle(bonuses);
    return true;
}
