#include "auto/pricing/priced.h"

#include <math.h>

/* Keeps the energy finite where a rule cannot be kept. */
static const float HIGHEST_PRICE = 1e5F;

static inline void set_slack(struct priced *priced, int32_t vertex, int32_t slack)
{
    typedef float four __attribute__((vector_size(16)));
    const struct curve curve = priced->curves[vertex];
    const four lack = {(float)max32(-slack - 1, 0), (float)max32(-slack, 0),
                       (float)max32(1 - slack, 0), 0};
    const four cost = curve.weight * lack / (lack + curve.width);
    priced->nodes[vertex].slack = slack;
    priced->nodes[vertex].offer = (offer){cost[1] - cost[0], cost[2] - cost[1]} + priced->reward;
}

/* A vertex's count of agreeing neighbours strays by about the root of its degree. One that has none
 * at all costs its insistence. */
void priced_reshape(struct priced *priced, int32_t vertex)
{
    const float need = (float)max32(priced->run->need[vertex], 1);
    const float width =
        priced->softness * sqrtf((float)graph_degree(priced->run->graph, vertex)) + 1e-3F;
    priced->curves[vertex] =
        (struct curve){priced->insistence[vertex] * (need + width) / need, width};
    set_slack(priced, vertex, priced->nodes[vertex].slack);
}

bool priced_open(struct priced *priced, struct run *run, const uint8_t *flags)
{
    *priced = (struct priced){run,
                              run->problem,
                              .nodes = pool_vectors(run->pool, run->vertices, sizeof(struct node)),
                              .curves = pool_array(run->pool, run->vertices, sizeof(struct curve)),
                              .insistence = pool_array(run->pool, run->vertices, sizeof(float)),
                              .colour = run_vertex_array(run),
                              .price = pool_zeros(run->pool, run->problem->cells, sizeof(float)),
                              .is_broken = pool_array(run->pool, run->colours, sizeof(bool))};
    if (!tally_open(&priced->tally, run->problem, run->pool))
        return false;
    priced->happy = counter_count_happy(&run->counter, run->need, priced->colour, true);
    for (int32_t v = 0; v < run->vertices; v++) {
        priced->agreeing += priced->colour[v];
        priced->nodes[v] =
            (struct node){.colour = run->colour[v], .slack = priced->colour[v] - run->need[v]};
        priced->insistence[v] = flags[v] & HOPELESS ? 0.0F : 1.0F;
    }
    copy_int32(priced->colour, run->colour, run->vertices);
    tally_load(&priced->tally, priced->colour);
    run->work += graph_count_cost(run->graph) + 4 * (int64_t)run->vertices;
    return true;
}

static int32_t count_colour(const struct priced *priced, int32_t vertex, int32_t colour)
{
    const struct neighbours around = graph_neighbours(priced->run->graph, vertex);
    int32_t count = 0;
    for (int32_t i = 0; i < around.count; i++)
        count += priced->colour[around.of[i]] == colour;
    return count;
}

float priced_weigh(const struct priced *priced, int32_t vertex, int32_t colour)
{
    const struct neighbours around = graph_in_neighbours(priced->run->graph, vertex);
    const struct node own = priced->nodes[vertex];
    float change = 0;
    for (int32_t i = 0; i < around.count; i++) {
        const struct node *node = &priced->nodes[around.of[i]];
        change += (float)(node->colour == own.colour) * node->offer[LOSS] -
                  (float)(node->colour == colour) * node->offer[GAIN];
    }
    priced->run->work += 2 * (int64_t)around.count + 4;
    return change +
           priced_cost(priced, vertex,
                       count_colour(priced, vertex, colour) - priced->run->need[vertex]) -
           priced_cost(priced, vertex, own.slack);
}

static inline void change_slack(struct priced *priced, int32_t vertex, int32_t slack)
{
    const int32_t before = priced->nodes[vertex].slack;
    priced->happy += (slack >= 0) - (before >= 0);
    priced->agreeing += slack - before;
    set_slack(priced, vertex, slack);
}

/* Gathering the neighbours that are touched first saves a branch for each. */
void priced_move(struct priced *priced, int32_t vertex, int32_t colour)
{
    enum { GATHERED = 64 };
    const struct neighbours around = graph_in_neighbours(priced->run->graph, vertex);
    const int32_t previous = priced->colour[vertex];
    int32_t joined = 0;
    for (int32_t first = 0; first < around.count; first += GATHERED) {
        int32_t touched[GATHERED];
        int32_t count = 0;
        for (int32_t i = first; i < min32(first + GATHERED, around.count); i++) {
            const int32_t theirs = priced->colour[touched[count] = around.of[i]];
            count += (theirs == colour) | (theirs == previous);
            joined += theirs == colour;
        }
        for (int32_t i = 0; i < count; i++) {
            const struct node *node = &priced->nodes[touched[i]];
            change_slack(priced, touched[i], node->slack + (node->colour == colour ? 1 : -1));
        }
    }
    if (graph_is_directed(priced->run->graph))
        joined = count_colour(priced, vertex, colour);
    tally_move(&priced->tally, vertex, colour);
    priced->colour[vertex] = priced->nodes[vertex].colour = colour;
    change_slack(priced, vertex, joined - priced->run->need[vertex]);
    priced->run->work += 2 * (int64_t)around.count +
                         8 * (1 + (int64_t)problem_quotas_of(priced->problem, vertex).count);
}

void priced_reprice(struct priced *priced, float rise, float fall, float least)
{
    const struct problem *problem = priced->problem;
    const int32_t *held = priced->tally.held;
    for (int64_t q = -1, cell = 0; q < problem->quota_count; q++) {
        const struct quota *quota = q < 0 ? NULL : &problem->quotas[q];
        for (; cell < (q + 1 < problem->quota_count ? problem->quotas[q + 1].cell : problem->cells);
             cell++) {
            const int32_t excess =
                !quota ? excess_of(held[cell], problem->least[cell], problem->most[cell])
                : quota->is_scanned ? held[cell]
                                    : excess_of(held[cell], quota->least, quota->most);
            if (!quota)
                priced->is_broken[cell] = excess > 0;
            else if (excess > 0 && !quota->is_scanned)
                priced->is_broken[quota->colour == SOFTMHV_EACH_COLOUR ? cell - quota->cell
                                                                       : quota->colour] = true;
            const float price = priced->price[cell] * (excess > 0 ? rise : fall);
            priced->price[cell] = price < least           ? least
                                  : price < HIGHEST_PRICE ? price
                                                          : HIGHEST_PRICE;
        }
    }
    priced->run->work += problem->cells;
}

bool priced_is_sound(const struct priced *priced)
{
    const struct run *run = priced->run;
    struct pool pool = pool_open(NULL);
    struct tally tally;
    int64_t agreeing = 0;
    int32_t happy = 0;
    bool sound = true;
    for (int32_t v = 0; v < run->vertices; v++) {
        const int32_t alike = count_alike(run->graph, priced->colour, v);
        agreeing += alike;
        happy += alike >= run->need[v];
        sound &= priced->nodes[v].slack == alike - run->need[v];
    }
    if (tally_open(&tally, priced->problem, &pool)) {
        tally_load(&tally, priced->colour);
        sound &= tally.excess == priced->tally.excess;
    }
    pool_close(&pool);
    return sound && happy == priced->happy && agreeing == priced->agreeing;
}
