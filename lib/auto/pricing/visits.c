/* A vertex draws its colour from a heat bath. Where classes are small, a move that only the prices
 * block is also tried as an exchange. */
#include "auto/pricing/visits.h"

/* Neighbours of a vertex that has many are tallied in turn in this many banks, so that additions do
 * not wait for each other. */
enum { BANKS = 4 };

/* Partners for an exchange are so many at most, and differ in at most so many large quotas. */
enum { MOST_PARTNERS = 32, MOST_UNLIKE = 2 };

/* Prices follow four times in a pass over the vertices, or after this many visits if sooner. */
enum { MOST_VISITS_PER_PRICE = 1024 };

enum { HUB_DEGREE = 150, VISIT_WORK = 12 };

enum { NEIGHBOURS = 2, SEEN = 3 }; /* places in a total */

static void link_member(struct pricing *pricing, int32_t vertex, int32_t colour)
{
    const int32_t after = pricing->member[colour] >= 0 ? pricing->member[colour] : vertex;
    const int32_t before = after == vertex ? vertex : pricing->previous[after];
    pricing->next[vertex] = after;
    pricing->previous[vertex] = before;
    pricing->next[before] = pricing->previous[after] = vertex;
    pricing->member[colour] = after;
}

/* For a move that is to stay. */
static void note_move(struct pricing *pricing, int32_t vertex, int32_t from)
{
    const softmhv_graph *graph = pricing->run->graph;
    const struct neighbours sides[] = {graph_neighbours(graph, vertex),
                                       graph_in_neighbours(graph, vertex)};
    /* A vertex with many neighbours is nearly always on a border, and stays listed. */
    for (int32_t side = 0; side <= graph_is_directed(graph) && !graph->rows; side++)
        for (int32_t i = 0; i < sides[side].count; i++)
            bit_set(pricing->border, sides[side].of[i]);
    bit_set(pricing->border, vertex);
    pricing->changes[pricing->change_count] = vertex;
    pricing->change_count += !bit_is_set(pricing->changed, vertex);
    bit_set(pricing->changed, vertex);
    if (!pricing->member)
        return;
    const int32_t after = pricing->next[vertex];
    pricing->next[pricing->previous[vertex]] = after;
    pricing->previous[after] = pricing->previous[vertex];
    pricing->member[from] = after != vertex ? after : -1;
    link_member(pricing, vertex, pricing->priced.colour[vertex]);
}

static void keep_if_record(struct pricing *pricing)
{
    const struct priced *priced = &pricing->priced;
    const struct score score = {priced->tally.excess, priced->happy,
                                priced->problem->features & FEATURE_TIE_BREAK ? priced->agreeing
                                                                              : 0};
    if (!score_beats(score, pricing->record))
        return;
    pricing->record = score;
    while (pricing->change_count > 0) {
        const int32_t vertex = pricing->changes[--pricing->change_count];
        pricing->worker->candidate[vertex] = priced->colour[vertex];
        bit_clear(pricing->changed, vertex);
    }
}

/* Random energy that a move may use up. */
static float draw_allowance(struct pricing *pricing)
{
    return pricing->stage.temperature * (noise_draw(&pricing->noise) - noise_draw(&pricing->noise));
}

static float toll_of_move(const struct priced *priced, int32_t vertex, int32_t colour)
{
    return priced_toll(priced, vertex, priced->colour[vertex], -1) +
           priced_toll(priced, vertex, colour, 1);
}

static bool moves_alone(const struct problem *problem, int32_t vertex)
{
    return problem->pinned[vertex] < 0 && problem_next_in_bundle(problem, vertex) == vertex;
}

static void visit_bundle(struct pricing *pricing, int32_t first)
{
    struct priced *priced = &pricing->priced;
    struct run *run = pricing->run;
    const struct neighbours around = graph_neighbours(run->graph, first);
    const int32_t place = random_below(&run->random, around.count + 1);
    const int32_t colour = place < around.count ? priced->colour[around.of[place]]
                                                : random_below(&run->random, run->colours);
    const int32_t own = priced->colour[first];
    const int32_t *next = priced->problem->bundle_next;
    float cost = 0;
    for (int32_t v = first; priced->colour[v] != colour; v = next[v]) {
        cost += priced_weigh(priced, v, colour) + toll_of_move(priced, v, colour);
        priced_move(priced, v, colour);
    }
    const bool stays = cost < draw_allowance(pricing);
    for (int32_t v = next[first], done = colour == own; !done; done = v == first, v = next[v])
        if (stays)
            note_move(pricing, v, own);
        else
            priced_move(priced, v, own);
    keep_if_record(pricing);
}

/* The vertex takes a colour, at a cost and a toll, if some member of that class will take its
 * place. */
static void try_exchange(struct pricing *pricing, int32_t vertex, int32_t colour, float cost,
                         float toll)
{
    struct priced *priced = &pricing->priced;
    const int32_t own = priced->colour[vertex];
    const int32_t start = pricing->member[colour];
    int32_t best = -1;
    float least = draw_allowance(pricing) - cost - toll;
    if (start < 0)
        return;
    priced_move(priced, vertex, colour);
    int32_t partner = start;
    for (int32_t tried = 0; tried < MOST_PARTNERS && (tried == 0 || partner != start);
         tried++, partner = pricing->next[partner]) {
        if (popcount(pricing->kind[vertex] ^ pricing->kind[partner]) > MOST_UNLIKE ||
            !moves_alone(priced->problem, partner))
            continue;
        float change = toll_of_move(priced, partner, own);
        pricing->run->work += 4 * (1 + (int64_t)problem_quotas_of(priced->problem, partner).count);
        if (change < least && (change += priced_weigh(priced, partner, own)) < least) {
            least = change;
            best = partner;
        }
    }
    pricing->member[colour] = partner;
    if (best < 0) {
        priced_move(priced, vertex, own);
        return;
    }
    note_move(pricing, vertex, own);
    priced_move(priced, best, own);
    note_move(pricing, best, colour);
    keep_if_record(pricing);
}

static inline total total_of(const struct node *node, float counts)
{
    return (total){node->offer[GAIN], node->offer[LOSS], counts, 1};
}

/* For a vertex with more neighbours than there are colours. */
static int32_t tally_in_banks(struct pricing *pricing, struct neighbours around, float counts)
{
    const struct node *nodes = pricing->priced.nodes;
    const int64_t colours = pricing->run->colours;
    total *totals = pricing->totals;
    int32_t i = 0;
    for (; i + BANKS <= around.count; i += BANKS)
        for (int32_t bank = 0; bank < BANKS; bank++) {
            const struct node *node = &nodes[around.of[i + bank]];
            totals[bank * colours + node->colour] += total_of(node, counts);
        }
    for (; i < around.count; i++)
        totals[nodes[around.of[i]].colour] += total_of(&nodes[around.of[i]], counts);
    int32_t count = 0;
    for (int32_t colour = 0; colour < colours; colour++) {
        for (int32_t bank = 1; bank < BANKS; bank++) {
            totals[colour] += totals[bank * colours + colour];
            totals[bank * colours + colour] = (total){0};
        }
        pricing->touched[count] = colour;
        count += totals[colour][SEEN] > 0;
    }
    return count;
}

static inline int32_t add_to_tally(struct pricing *pricing, int32_t count, int32_t colour,
                                   total added)
{
    const total before = pricing->totals[colour];
    pricing->totals[colour] = before + added;
    pricing->touched[count] = colour;
    return count + (before[SEEN] == 0);
}

/* Fills the totals, and returns how many colours it has listed in `touched`. */
static inline int32_t tally_colours(struct pricing *pricing, int32_t vertex)
{
    const softmhv_graph *graph = pricing->run->graph;
    const struct node *nodes = pricing->priced.nodes;
    const struct neighbours in = graph_in_neighbours(graph, vertex);
    const struct neighbours out = graph_neighbours(graph, vertex);
    const float counts = graph_is_directed(graph) ? 0.0F : 1.0F;
    int32_t count = 0;
    if (in.count > BANKS * (pricing->run->colours + BANKS))
        count = tally_in_banks(pricing, in, counts);
    else
        for (int32_t i = 0; i < in.count; i++)
            count = add_to_tally(pricing, count, nodes[in.of[i]].colour,
                                 total_of(&nodes[in.of[i]], counts));
    for (int32_t i = 0; graph_is_directed(graph) && i < out.count; i++)
        count = add_to_tally(pricing, count, nodes[out.of[i]].colour, (total){0, 0, 1, 1});
    return count;
}

struct choice {
    int32_t colour;
    float cost, toll; /* of joining it */
    float worth;      /* with noise */
};

/* A colour may be offered beside those of the neighbours. */
static inline void visit(struct pricing *pricing, int32_t vertex, int32_t offered)
{
    struct priced *priced = &pricing->priced;
    struct run *run = pricing->run;
    const struct node own = priced->nodes[vertex];
    int32_t count = tally_colours(pricing, vertex);
    if (count == 1 && pricing->touched[0] == own.colour && !run->graph->rows)
        bit_clear(pricing->border, vertex);
    if (offered != NO_COLOUR || count == 0)
        count = add_to_tally(pricing, count,
                             offered >= 0 ? offered : random_below(&run->random, run->colours),
                             (total){0, 0, 0, 1});
    const float staying =
        priced_cost(priced, vertex, own.slack) - pricing->totals[own.colour][LOSS];
    const float noise = pricing->stage.temperature * noise_draw(&pricing->noise);
    const float leaving = priced_toll(priced, vertex, own.colour, -1);
    struct choice best = {own.colour, .worth = noise - staying + leaving};
    struct choice untolled = {own.colour, .worth = noise - staying};
    for (int32_t i = 0; i < count; i++) {
        const int32_t colour = pricing->touched[i];
        const total sum = pricing->totals[colour];
        pricing->totals[colour] = (total){0};
        if (colour == own.colour)
            continue;
        const float cost =
            priced_cost(priced, vertex, (int32_t)sum[NEIGHBOURS] - run->need[vertex]) - sum[GAIN];
        const float toll = priced_toll(priced, vertex, colour, 1);
        const float worth = pricing->stage.temperature * noise_draw(&pricing->noise) - cost;
        if (worth - toll > best.worth)
            best = (struct choice){colour, cost, toll, worth - toll};
        if (worth > untolled.worth)
            untolled = (struct choice){colour, cost, toll, worth};
    }
    run->work += count * (2 + 2 * (int64_t)problem_quotas_of(priced->problem, vertex).count);
    if (best.colour != own.colour) {
        priced_move(priced, vertex, best.colour);
        note_move(pricing, vertex, own.colour);
        keep_if_record(pricing);
    } else if (pricing->member && untolled.colour != own.colour) {
        try_exchange(pricing, vertex, untolled.colour, untolled.cost - staying,
                     untolled.toll + leaving);
    }
}

/* A vertex that stays unhappy insists ever more, until others give way to it. */
static void insist(struct pricing *pricing, int32_t vertex)
{
    static const float FADING = 0.02F, MOST_INSISTENCE = 64;
    struct priced *priced = &pricing->priced;
    float *insistence = &priced->insistence[vertex];
    const float rate = pricing->schedule.insistence;
    if (*insistence == 0)
        return;
    *insistence = priced->nodes[vertex].slack < 0 ? fminf(*insistence * (1 + rate), MOST_INSISTENCE)
                                                  : *insistence + (1 - *insistence) * rate * FADING;
    priced_reshape(priced, vertex);
}

void pricing_reprice(struct pricing *pricing)
{
    const float rate = pricing->schedule.price_rate;
    priced_reprice(&pricing->priced, 1 + rate * (1 - pricing->stage.broken_share),
                   1 - rate * pricing->stage.broken_share, pricing->stage.least_price);
    pricing->until_repricing = max64(pricing->priced.problem->cells,
                                     min64(pricing->run->vertices / 4, MOST_VISITS_PER_PRICE));
}

bool pricing_visit(struct pricing *pricing, int32_t vertex, int32_t offered)
{
    const struct problem *problem = pricing->priced.problem;
    struct run *run = pricing->run;
    const int32_t degree = graph_degree(run->graph, vertex);
    pricing->visits++;
    if (--pricing->until_repricing < 0)
        pricing_reprice(pricing);
    if (pricing->schedule.insistence > 0)
        insist(pricing, vertex);
    /* A hub is dear to weigh and seldom moves. */
    if (problem->pinned[vertex] >= 0 ||
        (degree > HUB_DEGREE && degree * (int64_t)run->vertices > 4 * run->graph->edges &&
         random_below(&run->random, degree) > HUB_DEGREE))
        return !run_should_stop(run, 2);
    if (moves_alone(problem, vertex))
        visit(pricing, vertex, offered);
    else
        visit_bundle(pricing, vertex);
    return !run_should_stop(run, degree + VISIT_WORK);
}

bool pricing_open(struct pricing *pricing)
{
    struct run *run = pricing->run;
    struct pool *pool = run->pool;
    pricing->border = pool_zeros(pool, run->vertices / 64 + 1, sizeof(uint64_t));
    pricing->changed = pool_zeros(pool, run->vertices / 64 + 1, sizeof(uint64_t));
    pricing->changes = pool_array(pool, run->vertices + INT64_C(1), sizeof(int32_t));
    pricing->totals = pool_vectors(pool, BANKS * (int64_t)run->colours, sizeof(total));
    pricing->touched = pool_array(pool, run->colours + 1, sizeof(int32_t));
    pricing->broken = pool_array(pool, run->colours, sizeof(int32_t));
    if (run->vertices < (int64_t)pricing->schedule.small_class * run->colours) {
        pricing->next = run_vertex_array(run);
        pricing->previous = run_vertex_array(run);
        pricing->kind = pool_zeros(pool, run->vertices, sizeof(uint32_t));
        pricing->member = pool_array(pool, run->colours, sizeof(int32_t));
    }
    if (!priced_open(&pricing->priced, run, pricing->worker->guide->flags))
        return false;
    fill_int32(pricing->member, -1, pricing->member ? run->colours : 0);
    for (int32_t v = 0; v < run->vertices; v++) {
        const int32_t degree = graph_degree(run->graph, v);
        if (pricing->priced.nodes[v].slack + run->need[v] < max32(degree, 1) ||
            graph_is_directed(run->graph) || run->graph->rows)
            bit_set(pricing->border, v);
        if (pricing->member)
            link_member(pricing, v, run->colour[v]);
    }
    for (int32_t q = 0; pricing->member && q < run->problem->quota_count; q++) {
        const struct quota *quota = &run->problem->quotas[q];
        for (int32_t i = 0; quota->members.count >= run->colours && i < quota->members.count; i++)
            pricing->kind[quota->members.of[i]] |= UINT32_C(1) << q % 32;
    }
    noise_open(&pricing->noise, &run->random);
    run->work += 16 * (int64_t)LENGTH(pricing->noise.values);
    copy_int32(pricing->worker->candidate, run->colour, run->vertices);
    keep_if_record(pricing);
    priced_reprice(&pricing->priced, 1, 1, (float)(2 * pricing->schedule.heat));
    return true;
}
