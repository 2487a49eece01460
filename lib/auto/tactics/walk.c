#include "auto/tactics/walk.h"

static inline void enlist(struct walk *walk, enum list_kind kind, int32_t vertex)
{
    if (!(walk->listed[vertex] >> kind & 1)) {
        walk->listed[vertex] |= (uint8_t)(1 << kind);
        walk->lists[kind][walk->sizes[kind]++] = vertex;
    }
}

bool walk_open(struct walk *walk, struct worker *worker)
{
    struct run *run = &worker->run;
    *walk = (struct walk){worker, run, &worker->landscape, worker->landscape.sites,
                          .listed = pool_array(run->pool, run->vertices, 1)};
    for (int kind = 0; kind < LIST_COUNT; kind++)
        walk->lists[kind] = run_vertex_array(run);
    if (run->pool->failed)
        return false;
    landscape_load(walk->landscape, walk->lists[CHANGED]);
    copy_int32(worker->candidate, run->colour, run->vertices);
    walk->record = walk->landscape->happy;
    for (int32_t v = 0; v < run->vertices; v++) {
        /* Marked as listed, a fixed vertex never gets on the border's list. */
        walk->listed[v] = (uint8_t)(run->fixed[v] << BORDER);
        if (walk->sites[v].slack < graph_degree(run->graph, v) - run->need[v])
            enlist(walk, BORDER, v);
        if (walk->sites[v].slack < 0)
            enlist(walk, UNHAPPY, v);
    }
    return true;
}

void walk_note_change(struct walk *walk, int32_t vertex)
{
    const struct neighbours around = graph_neighbours(walk->run->graph, vertex);
    enlist(walk, CHANGED, vertex);
    for (int32_t i = -1; i < around.count; i++) {
        const int32_t u = i < 0 ? vertex : around.of[i];
        enlist(walk, BORDER, u);
        if (walk->sites[u].slack < 0)
            enlist(walk, UNHAPPY, u);
    }
    walk->run->work += around.count;
}

void walk_keep_if_record(struct walk *walk)
{
    if (walk->landscape->happy <= walk->record)
        return;
    walk->record = walk->landscape->happy;
    while (walk->sizes[CHANGED] > 0) {
        const int32_t vertex = walk->lists[CHANGED][0];
        walk->worker->candidate[vertex] = walk->sites[vertex].colour;
        walk_strike_off(walk, CHANGED, 0);
    }
}

int32_t walk_nearby_colour(struct walk *walk, int32_t vertex)
{
    const struct neighbours around = graph_neighbours(walk->run->graph, vertex);
    const int32_t own = walk->sites[vertex].colour;
    int32_t place = random_below(&walk->run->random, around.count);
    for (int32_t left = around.count; left > 0; left--) {
        if (walk->sites[around.of[place]].colour != own)
            return walk->sites[around.of[place]].colour;
        place = place + 1 < around.count ? place + 1 : 0;
    }
    return own;
}

int32_t walk_find_recruits(struct walk *walk, int32_t vertex, int32_t *recruits, int32_t wanted)
{
    const struct neighbours around = graph_neighbours(walk->run->graph, vertex);
    const int32_t colour = walk->sites[vertex].colour;
    int32_t found = 0;
    int32_t place = random_below(&walk->run->random, around.count);
    for (int32_t left = around.count; left > 0 && found < wanted; left--) {
        const int32_t u = around.of[place];
        place = place + 1 < around.count ? place + 1 : 0;
        walk->run->work++;
        if (walk_may_take(walk, u, colour) && !walk_skips_hub(walk, u))
            recruits[found++] = u;
    }
    return found;
}
