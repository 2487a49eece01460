/* The public move evaluator: the search's own state, with a copy of the problem and a list of the
 * unhappy. */
#include "base/invariant.h"
#include "improve/agreement.h"
#include "problem/opening.h"
#include "problem/state.h"

struct softmhv_evaluator {
    struct problem problem; /* its colouring is a copy, in the pool */
    struct state state;
    struct agreement agreement; /* a view of the state, for weighing without a change */
    struct recount recount;     /* of the state's colours */
    int32_t unhappy;
    int32_t *order; /* the vertices, the unhappy ones first */
    int32_t *place; /* of each in that order */
    struct pool pool;
};

/* Moves a vertex across the line between the unhappy and the happy, if it is on the wrong side. */
static void refile(softmhv_evaluator *evaluator, int32_t vertex)
{
    const bool is_happy = evaluator->state.same[vertex] >= evaluator->problem.need[vertex];
    const int32_t from = evaluator->place[vertex];
    if (is_happy == (from >= evaluator->unhappy))
        return;
    const int32_t to = evaluator->unhappy - is_happy;
    evaluator->order[from] = evaluator->order[to];
    evaluator->place[evaluator->order[from]] = from;
    evaluator->order[to] = vertex;
    evaluator->place[vertex] = to;
    evaluator->unhappy += is_happy ? -1 : 1;
}

static softmhv_evaluator *allocate(struct problem problem, struct pool *pool)
{
    const int32_t vertices = problem.vertices;
    softmhv_evaluator *made = pool_zeros(pool, 1, sizeof *made);
    softmhv_colouring *copy = pool_zeros(pool, 1, sizeof *copy);
    if (pool->failed)
        return NULL;
    const softmhv_colouring *given = problem.colouring;
    *copy = (softmhv_colouring){.vertices = vertices,
                                .colours = given->colours,
                                .colour = pool_copy(pool, given->colour, vertices, sizeof(int32_t)),
                                .fixed = pool_copy(pool, given->fixed, vertices, 1),
                                .rules = rules_copy(given, pool)};
    made->problem = problem;
    made->problem.colouring = copy;
    made->problem.links_bundles = false;
    made->order = pool_array(pool, vertices, sizeof(int32_t));
    made->place = pool_array(pool, vertices, sizeof(int32_t));
    if (pool->failed || !problem_open(&made->problem, pool) ||
        !state_open(&made->state, &made->problem, given->colour, pool) ||
        !recount_open(&made->recount, copy, made->state.colour, pool))
        return NULL;

    made->agreement =
        (struct agreement){problem.graph, made->state.colour, made->problem.need, made->state.same};
    made->unhappy = vertices;
    for (int32_t v = 0; v < vertices; v++)
        made->order[v] = made->place[v] = v;
    for (int32_t v = 0; v < vertices; v++)
        refile(made, v);
    return made;
}

softmhv_status softmhv_evaluator_new(softmhv_context *context, const softmhv_graph *graph,
                                     const softmhv_colouring *colouring,
                                     softmhv_evaluator **evaluator)
{
    softmhv_status status = check_instance(context, graph, colouring);
    if (status != SOFTMHV_OK)
        return status;
    if (!evaluator)
        return context_fail_null(context, "evaluator");
    struct pool pool = context_begin(context, graph->pool.bytes);
    softmhv_evaluator *made = allocate(problem_view(context, graph, colouring), &pool);
    if (!made) {
        pool_close(&pool);
        return context_fail_memory(context);
    }
    pool.budget = NULL;
    made->pool = pool;

    *evaluator = made;
    return SOFTMHV_OK;
}

void softmhv_evaluator_free(softmhv_evaluator *evaluator)
{
    if (evaluator)
        pool_close(&evaluator->pool);
}

int32_t softmhv_evaluator_happy(const softmhv_evaluator *evaluator)
{
    return evaluator ? evaluator->state.happy : 0;
}

double softmhv_evaluator_score(const softmhv_evaluator *evaluator)
{
    return evaluator ? (double)state_rank(&evaluator->state).score / HAPPY_WORTH : 0;
}

static softmhv_status check_vertex(softmhv_context *context, const softmhv_evaluator *evaluator,
                                   int32_t vertex)
{
    if (!context || !evaluator)
        return context_fail_null(context, "evaluator");
    return context_check_index(context, "vertex", vertex, evaluator->problem.vertices);
}

static softmhv_status check_move(softmhv_context *context, const softmhv_evaluator *evaluator,
                                 int32_t vertex, int32_t colour)
{
    const softmhv_status status = check_vertex(context, evaluator, vertex);
    if (status != SOFTMHV_OK)
        return status;
    if (colour < SOFTMHV_UNCOLOURED || colour >= evaluator->problem.colours)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT, "there is no colour %d among %d",
                            colour, evaluator->problem.colours);
    if (evaluator->problem.colouring->fixed[vertex])
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT, "vertex %d is fixed", vertex);
    return SOFTMHV_OK;
}

softmhv_status softmhv_evaluator_get_vertex(softmhv_context *context,
                                            const softmhv_evaluator *evaluator, int32_t vertex,
                                            int32_t *colour, int32_t *shortfall)
{
    const softmhv_status status = check_vertex(context, evaluator, vertex);
    if (status != SOFTMHV_OK)
        return status;
    if (colour)
        *colour = evaluator->state.colour[vertex];
    if (shortfall)
        *shortfall = evaluator->agreement.need[vertex] - evaluator->agreement.same[vertex];
    return SOFTMHV_OK;
}

softmhv_status softmhv_evaluator_get_gain(softmhv_context *context,
                                          const softmhv_evaluator *evaluator, int32_t vertex,
                                          int32_t colour, int32_t *gain)
{
    if (!gain)
        return context_fail_null(context, "gain");
    const softmhv_status status = check_move(context, evaluator, vertex, colour);
    if (status == SOFTMHV_OK)
        *gain = agreement_gain(&evaluator->agreement, vertex, colour);
    return status;
}

int64_t softmhv_evaluator_excess(const softmhv_evaluator *evaluator)
{
    return evaluator ? evaluator->state.tally.excess : 0;
}

softmhv_status softmhv_evaluator_get_excess_change(softmhv_context *context,
                                                   const softmhv_evaluator *evaluator,
                                                   int32_t vertex, int32_t colour, int32_t *change)
{
    if (!change)
        return context_fail_null(context, "change");
    const softmhv_status status = check_move(context, evaluator, vertex, colour);
    if (status != SOFTMHV_OK)
        return status;
    /* Threads may share the evaluator here, so bundles are counted in room of this call's own. */
    struct pool pool = pool_open(NULL);
    struct tally tally = evaluator->state.tally;
    if ((evaluator->problem.features & FEATURE_BUNDLES) &&
        !(tally.seen = pool_zeros(&pool, evaluator->problem.colours, sizeof(int32_t))))
        return context_fail(context, SOFTMHV_ERROR_MEMORY, "out of memory");
    const int64_t total = tally.held && colour != evaluator->state.colour[vertex]
                              ? tally_change(&tally, vertex, colour)
                              : 0;
    *change = (int32_t)max64(INT32_MIN, min64(total, INT32_MAX));
    pool_close(&pool);
    return SOFTMHV_OK;
}

static void move(struct state *state, int32_t vertex, int32_t colour)
{
    if (vertex >= 0 && colour != state->colour[vertex])
        state_move(state, vertex, colour);
}

static softmhv_status check_exchange(softmhv_context *context, const softmhv_evaluator *evaluator,
                                     int32_t vertex, int32_t colour, int32_t partner)
{
    const softmhv_status status = check_move(context, evaluator, vertex, colour);
    if (status == SOFTMHV_OK && partner == vertex)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT, "vertex %d is its own partner",
                            vertex);
    return status != SOFTMHV_OK || partner == -1 ? status
                                                 : check_move(context, evaluator, partner, colour);
}

softmhv_status softmhv_evaluator_weigh(softmhv_context *context, softmhv_evaluator *evaluator,
                                       int32_t vertex, int32_t colour, int32_t partner,
                                       int32_t *happy, int64_t *excess, double *score,
                                       double *tie_break)
{
    const softmhv_status status = check_exchange(context, evaluator, vertex, colour, partner);
    if (status != SOFTMHV_OK)
        return status;
    struct state *state = &evaluator->state;
    const struct rank before = state_rank(state);
    const int32_t own = state->colour[vertex];
    const int32_t partners = partner >= 0 ? state->colour[partner] : own;
    move(state, vertex, colour);
    move(state, partner, own);
    const struct rank after = state_rank(state);
    INVARIANT(state_is_sound(state));
    move(state, partner, partners);
    move(state, vertex, own);
    GIVE(happy, after.happy - before.happy);
    rank_export(&evaluator->problem,
                (struct rank){after.excess - before.excess, after.score - before.score,
                              after.tie - before.tie, 0},
                excess, score, tie_break);
    return SOFTMHV_OK;
}

static bool has_member(const struct rules *rules, const struct rule *rule, int32_t vertex)
{
    if (rule->is_for_all)
        return true;
    const struct neighbours members = {rules->members + rule->first, rule->count};
    const int32_t place = neighbours_below(members, vertex);
    return place < members.count && members.of[place] == vertex;
}

/* A rule's breach with two vertices in given colours. They may be one. */
static int64_t breach_with(softmhv_evaluator *evaluator, int32_t rule, const int32_t vertices[2],
                           const int32_t colours[2])
{
    for (int32_t i = 1; i >= 0; i--)
        evaluator->state.colour[vertices[i]] = colours[i];
    const int64_t breach = recount_breach(&evaluator->recount, rule);
    recount_hold(&evaluator->recount, NULL);
    return breach;
}

softmhv_status softmhv_evaluator_weigh_rules(softmhv_context *context, softmhv_evaluator *evaluator,
                                             int32_t vertex, int32_t colour, int32_t partner,
                                             int32_t *rules, int64_t *changes, int64_t length,
                                             int32_t *count)
{
    softmhv_status status = check_exchange(context, evaluator, vertex, colour, partner);
    if (status == SOFTMHV_OK)
        status = context_check_list(context, rules, length, count);
    if (status != SOFTMHV_OK ||
        (status = context_check_list(context, changes, length, count)) != SOFTMHV_OK)
        return status;
    const struct rules *all = &evaluator->problem.colouring->rules;
    const int32_t pair[2] = {vertex, partner >= 0 ? partner : vertex};
    const int32_t before[2] = {evaluator->state.colour[vertex], evaluator->state.colour[pair[1]]};
    const int32_t after[2] = {colour, before[0]};
    *count = 0;
    for (int32_t rule = 0; rule < all->count; rule++) {
        if (!has_member(all, &all->list[rule], pair[0]) &&
            !has_member(all, &all->list[rule], pair[1]))
            continue;
        const int64_t breach = breach_with(evaluator, rule, pair, after);
        const int64_t change = breach - breach_with(evaluator, rule, pair, before);
        if (change != 0 && ++*count <= length) {
            rules[*count - 1] = rule;
            changes[*count - 1] = change;
        }
    }
    return SOFTMHV_OK;
}

softmhv_status softmhv_evaluator_get_agreeing(softmhv_context *context,
                                              const softmhv_evaluator *evaluator, int32_t *counts,
                                              int64_t length)
{
    const softmhv_status status =
        evaluator ? context_check_array(context, counts, length, evaluator->problem.vertices)
                  : context_fail_null(context, "evaluator");
    for (int64_t v = 0; status == SOFTMHV_OK && v < length; v++)
        counts[v] = max32(evaluator->state.same[v], 0);
    return status;
}

softmhv_status softmhv_evaluator_move(softmhv_context *context, softmhv_evaluator *evaluator,
                                      int32_t vertex, int32_t colour)
{
    const softmhv_status status = check_move(context, evaluator, vertex, colour);
    if (status != SOFTMHV_OK || colour == evaluator->state.colour[vertex])
        return status;
    state_move(&evaluator->state, vertex, colour);
    refile(evaluator, vertex);
    for (int32_t i = 0; i < evaluator->state.touched_count; i++)
        refile(evaluator, evaluator->state.touched[i]);
    return SOFTMHV_OK;
}

softmhv_status softmhv_evaluator_get_gains(softmhv_context *context,
                                           const softmhv_evaluator *evaluator, int32_t vertex,
                                           int32_t *gains, int64_t length)
{
    softmhv_status status = check_move(context, evaluator, vertex, SOFTMHV_UNCOLOURED);
    if (status == SOFTMHV_OK)
        status = context_check_array(context, gains, length, evaluator->problem.colours);
    if (status == SOFTMHV_OK)
        agreement_gains(&evaluator->agreement, vertex, gains, evaluator->problem.colours);
    return status;
}

softmhv_status softmhv_evaluator_get_unhappy(softmhv_context *context,
                                             const softmhv_evaluator *evaluator, int32_t *vertices,
                                             int64_t length)
{
    if (!evaluator)
        return context_fail_null(context, "evaluator");
    const softmhv_status status =
        context_check_array(context, vertices, length, evaluator->unhappy);
    if (status == SOFTMHV_OK)
        copy_int32(vertices, evaluator->order, length);
    return status;
}

softmhv_status softmhv_evaluator_store(softmhv_context *context, const softmhv_evaluator *evaluator,
                                       softmhv_colouring *colouring)
{
    if (!evaluator)
        return context_fail_null(context, "evaluator");
    return softmhv_colouring_set_colours(context, colouring, evaluator->state.colour,
                                         evaluator->agreement.graph->vertices);
}
