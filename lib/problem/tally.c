#include "problem/tally.h"

bool tally_open(struct tally *tally, const struct problem *problem, struct pool *pool)
{
    *tally = (struct tally){problem, .held = pool_array(pool, problem->cell_count, sizeof(int64_t)),
                            .mixtures =
                                pool_array(pool, problem->unmixed_count, sizeof(struct mixtures)),
                            .seen = pool_zeros(pool, problem->colours, sizeof(int32_t))};
    for (int32_t t = 0; problem->unmixed_count > 0 && !pool->failed && t < problem->term_count; t++)
        if (problem->terms[t].form == FORM_UNMIXED)
            tally->mixtures[problem->terms[t].mixture] =
                mixtures_open(&problem->terms[t], problem->colours, pool);
    return !pool->failed;
}

static inline void add_breach(struct tally *tally, int64_t at, int64_t change)
{
    const int32_t cost = tally->problem->cells[at].cost;
    tally->excess += cost == MUST ? change : 0;
    tally->penalty += cost == MUST ? 0 : cost * change;
    tally->steep += is_steep(cost) ? change : 0;
}

static inline void take_step(struct tally *tally, int32_t vertex, int32_t colour, enum step step)
{
    const struct problem *problem = tally->problem;
    const struct memberships all = problem_memberships(problem, vertex);
    if (colour == SOFTMHV_UNCOLOURED)
        return;
    tally->excess += class_step(tally, vertex, colour, step);
    tally->held[colour] += step * (int64_t)problem_load(problem, vertex);
    for (const struct membership *each = all.first; each != all.end; each++) {
        const struct term *term = &problem->terms[each->term];
        if (term->form == FORM_SINGLE && term->colour != colour)
            continue;
        const int64_t change = term_step(tally, term, each->number, vertex, colour, step);
        add_breach(tally, term_cell(term, colour), change);
        tally->held[term_cell(term, colour)] +=
            term->form <= FORM_SINGLE ? step * each->number : change;
        if (term->form == FORM_UNMIXED)
            mixtures_step(&tally->mixtures[term->mixture], colour, (int32_t)each->number, step);
    }
}

static int64_t held_when_uncoloured(const struct problem *problem, const struct term *term)
{
    const struct rules *rules = &problem->colouring->rules;
    int64_t away = 0;
    for (int32_t i = 0; term->form == FORM_STAY && i < term->members.count; i++)
        away += rule_number(rules, &rules->list[term->rule], i) >= 0;
    return term->form == FORM_BUNDLE ? term->members.count : away;
}

void tally_load(struct tally *tally, const int32_t *colours, int32_t *own)
{
    const struct problem *problem = tally->problem;
    tally->colour = own;
    tally->excess = tally->penalty = tally->steep = 0;
    fill_int32(own, SOFTMHV_UNCOLOURED, problem->vertices);
    for (int32_t i = 0; i < problem->unmixed_count; i++)
        mixtures_clear(&tally->mixtures[i]);
    for (int64_t at = 0; at < problem->cell_count; at++) {
        const int32_t term = problem->cells[at].term;
        tally->held[at] = term >= 0 ? held_when_uncoloured(problem, &problem->terms[term]) : 0;
        add_breach(tally, at, tally_breach(tally, at));
    }
    for (int32_t v = 0; v < problem->vertices; v++) {
        take_step(tally, v, colours[v], JOIN);
        own[v] = colours[v];
    }
}

int64_t tally_change(const struct tally *tally, int32_t vertex, int32_t colour)
{
    const struct problem *problem = tally->problem;
    const struct memberships all = problem_memberships(problem, vertex);
    int64_t total = 0;
    for (int32_t step = LEAVE; step <= JOIN; step += 2) {
        const int32_t at = step == LEAVE ? tally->colour[vertex] : colour;
        if (at == SOFTMHV_UNCOLOURED)
            continue;
        total += class_step(tally, vertex, at, step);
        for (const struct membership *each = all.first; each != all.end; each++)
            if (problem->cells[problem->terms[each->term].cell].cost == MUST)
                total +=
                    term_step(tally, &problem->terms[each->term], each->number, vertex, at, step);
    }
    return total;
}

void tally_move(struct tally *tally, int32_t vertex, int32_t colour)
{
    take_step(tally, vertex, tally->colour[vertex], LEAVE);
    take_step(tally, vertex, colour, JOIN);
}
