#include "auto/tactics/landscape.h"

void landscape_open(struct landscape *landscape, struct run *run, const uint8_t *flags)
{
    *landscape = (struct landscape){.run = run, .graph = run->graph, .flags = flags};
    landscape->sites = pool_array(run->pool, run->vertices, sizeof *landscape->sites);
}

/* A hopeless vertex seems too far from happy for its near misses to attract anything. */
static int32_t need_of(const struct landscape *landscape, int32_t vertex)
{
    return landscape->run->need[vertex] + (landscape->flags[vertex] & HOPELESS ? DEEPEST + 1 : 0);
}

void landscape_load(struct landscape *landscape, int32_t *scratch)
{
    struct run *run = landscape->run;
    landscape->happy = run->happy = counter_count_happy(&run->counter, run->need, scratch, true);
    for (int32_t v = 0; v < run->vertices; v++)
        landscape->sites[v] = (struct site){run->colour[v], scratch[v] - need_of(landscape, v)};
    run->work += 4 * (int64_t)run->vertices + graph_size(run->graph) / (run->graph->rows ? 16 : 2);
}

void landscape_store(const struct landscape *landscape, int32_t *colours)
{
    for (int32_t v = 0; v < landscape->graph->vertices; v++)
        colours[v] = landscape->sites[v].colour;
}

bool landscape_is_sound(const struct landscape *landscape)
{
    int32_t happy = 0;
    for (int32_t v = 0; v < landscape->graph->vertices; v++) {
        const struct neighbours around = graph_neighbours(landscape->graph, v);
        int32_t slack = -need_of(landscape, v);
        for (int32_t i = 0; i < around.count; i++)
            slack += landscape->sites[around.of[i]].colour == landscape->sites[v].colour;
        if (slack != landscape->sites[v].slack)
            return false;
        happy += slack >= 0;
    }
    return happy == landscape->happy;
}

void landscape_soften(struct landscape *landscape, double softness)
{
    int32_t *cost = landscape->cost;
    for (int32_t shortfall = 1; shortfall <= DEEPEST + 1; shortfall++) {
        const double depth = min32(shortfall, DEEPEST);
        cost[shortfall] = (int32_t)(UNIT_COST * depth / (depth + softness));
        landscape->loss[shortfall] = cost[shortfall] - cost[shortfall - 1];
        landscape->gain[shortfall] = shortfall < DEEPEST + 1 ? landscape->loss[shortfall - 1] : 0;
    }
}

static inline int32_t clamp_depth(int32_t depth)
{
    return min32(max32(depth, 0), DEEPEST + 1);
}

int64_t landscape_weigh(const struct landscape *landscape, int32_t vertex, int32_t colour)
{
    const struct neighbours around = graph_neighbours(landscape->graph, vertex);
    const struct site *sites = landscape->sites;
    const struct site own = sites[vertex];
    int64_t change = 0;
    int32_t joined = 0;
    for (int32_t i = 0; i < around.count; i++) {
        const struct site site = sites[around.of[i]];
        const int32_t depth = clamp_depth(1 - site.slack);
        change += (landscape->loss[depth] & -(site.colour == own.colour)) -
                  (landscape->gain[depth] & -(site.colour == colour));
        joined += site.colour == colour;
    }
    landscape->run->work += around.count + 4;
    return change + landscape->cost[clamp_depth(need_of(landscape, vertex) - joined)] -
           landscape->cost[clamp_depth(-own.slack)];
}

void landscape_move(struct landscape *landscape, int32_t vertex, int32_t colour)
{
    const struct neighbours around = graph_neighbours(landscape->graph, vertex);
    struct site *sites = landscape->sites;
    const struct site own = sites[vertex];
    int32_t gain = 0;
    int32_t joined = 0;
    for (int32_t i = 0; i < around.count; i++) {
        struct site *site = &sites[around.of[i]];
        const int32_t slack = site->slack + (site->colour == colour) - (site->colour == own.colour);
        gain += (slack >= 0) - (site->slack >= 0);
        joined += site->colour == colour;
        site->slack = slack;
    }
    sites[vertex] = (struct site){colour, joined - need_of(landscape, vertex)};
    landscape->happy += gain + (sites[vertex].slack >= 0) - (own.slack >= 0);
    landscape->run->work += around.count + 4;
}
