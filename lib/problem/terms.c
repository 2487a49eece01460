#include "problem/terms.h"

#include <math.h>

/* A quota is scanned if there are this many colours for each member, and a scan is not too long
 * beside them. */
enum { COLOURS_PER_MEMBER = 4, SCAN_STEPS_PER_COLOUR = 64 };

/* A search must be able to break a dearer rule on its way, as it does one that must be kept. */
enum { DEAR_COST = 3 * HAPPY_WORTH / 2 };

static bool is_dear(const struct rule *rule)
{
    return !rule->may_break || rule->cost >= DEAR_COST;
}

static bool needs_term(const struct problem *problem, const struct rule *rule)
{
    const struct rules *rules = &problem->colouring->rules;
    if (rule_is_off(rule) || (is_class_size(rules, rule) && !rule->may_break))
        return false;
    if (rule_is_bundle(rule))
        return rule->count > 0 && (rule->may_break || !problem->links_bundles);
    return !rule_is_quota(rule) || rule_has_loads(rules, rule) || rule->least > 0 ||
           rule->most < rule->count;
}

/* How many rules from one on are the same quota but for their limits and their ascending colours.
 */
static int32_t count_siblings(const struct problem *problem, int32_t index)
{
    const struct rules *rules = &problem->colouring->rules;
    const struct rule *first = &rules->list[index];
    int32_t count = 1;
    for (const struct rule *next = first + 1; index + count < rules->count; next++, count++)
        if (first->colour < 0 || rule_is_listed(first) || next->colour <= next[-1].colour ||
            !rules_count_alike(rules, first, next) || next->or_none != first->or_none ||
            next->may_break != first->may_break || next->cost != first->cost ||
            next->purpose != first->purpose)
            break;
    return (int64_t)COLOURS_PER_MEMBER * count >= problem->colours ? count : 1;
}

static enum form form_of(const struct problem *problem, const struct rule *rule, int32_t siblings)
{
    const int64_t count = rule->count;
    if (rule->purpose == FOR_MOVES)
        return FORM_STAY;
    if (!rule_is_quota(rule))
        return rule_is_bundle(rule) ? FORM_BUNDLE : FORM_UNMIXED;
    if (rule->colour != SOFTMHV_EACH_COLOUR)
        return siblings > 1 ? FORM_TABLE : FORM_SINGLE;
    const bool is_small =
        count == 2 || (COLOURS_PER_MEMBER * count < problem->colours &&
                       count * count < SCAN_STEPS_PER_COLOUR * (int64_t)problem->colours);
    return is_small && rule->least <= 0 && !rule_has_loads(&problem->colouring->rules, rule)
               ? FORM_SCAN
               : FORM_TABLE;
}

static void add_term(struct problem *problem, int32_t index, int32_t siblings,
                     const int32_t *everyone)
{
    const struct rules *rules = &problem->colouring->rules;
    const struct rule *rule = &rules->list[index];
    struct term *term = &problem->terms[problem->term_count++];
    double total = 0;
    for (int32_t i = 0; rule_is_quota(rule) && i < rule->count; i++)
        total += fabs((double)rule_number(rules, rule, i));
    *term = (struct term){
        {rule->is_for_all ? everyone : rules->members + rule->first, rule->count},
        problem->cell_count,
        rule->unit,
        form_of(problem, rule, siblings),
        rule->colour,
        .rule = index,
        .rule_count = siblings,
        .stride = (float)fmax(1, total / max32(rule->count, 1) / (double)max64(rule->unit, 1)),
        .or_none = rule->or_none};
    term->only_counts = term->form == FORM_TABLE && !rule_has_loads(rules, rule) &&
                        !rule->or_none && rule->unit <= 1;
    problem->cell_count += term_is_by_colour(term) ? problem->colours : 1;
    if (term->form == FORM_UNMIXED) {
        term->values = (int32_t)rule->most;
        term->mixture = problem->unmixed_count++;
    }
}

static void fill_cells(struct problem *problem, int32_t index)
{
    const struct term *term = &problem->terms[index];
    const struct rule *rule = &problem->colouring->rules.list[term->rule];
    struct cell_limits cell = {rule->least, rule->most,
                               rule->may_break ? (int32_t)rule->cost : MUST, index};
    if (term->rule_count > 1) {
        cell.least = -NO_LIMIT;
        cell.most = NO_LIMIT;
    }
    for (int64_t at = term->cell; at <= term_cell(term, problem->colours - 1); at++)
        problem->cells[at] = cell;
    for (int32_t i = 0; term->rule_count > 1 && i < term->rule_count; i++)
        problem->cells[term->cell + rule[i].colour] =
            (struct cell_limits){rule[i].least, rule[i].most, cell.cost, index};
}

static void index_memberships(struct problem *problem, struct pool *pool)
{
    const struct rules *rules = &problem->colouring->rules;
    const struct term *terms = problem->terms;
    int64_t *starts = problem->membership_starts =
        pool_zeros(pool, problem->vertices + INT64_C(2), sizeof *starts);
    for (int32_t t = 0; starts && t < problem->term_count; t++)
        for (int32_t i = 0; i < terms[t].members.count; i++)
            starts[terms[t].members.of[i] + 2]++;
    for (int32_t v = 0; starts && v < problem->vertices; v++)
        starts[v + 2] += starts[v + 1];
    problem->memberships =
        starts ? pool_array(pool, starts[problem->vertices + 1], sizeof(struct membership)) : NULL;
    for (int32_t t = 0; problem->memberships && t < problem->term_count; t++)
        for (int32_t i = 0; i < terms[t].members.count; i++)
            problem->memberships[starts[terms[t].members.of[i] + 1]++] =
                (struct membership){rule_number(rules, &rules->list[terms[t].rule], i), t};
}

void problem_tabulate(struct problem *problem, struct pool *pool)
{
    const struct rules *rules = &problem->colouring->rules;
    bool has_term_for_all = false;
    for (int32_t i = 0; i < rules->count; i++)
        has_term_for_all |= rules->list[i].is_for_all &&
                            (!is_class_size(rules, &rules->list[i]) || rules->list[i].may_break);
    int32_t *everyone =
        pool_array(pool, has_term_for_all ? problem->vertices : 0, sizeof *everyone);
    problem->terms = pool_array(pool, rules->count, sizeof *problem->terms);
    if (pool->failed)
        return;
    for (int32_t v = 0; has_term_for_all && v < problem->vertices; v++)
        everyone[v] = v;

    problem->cell_count = problem->colours;
    for (int32_t dear = true; dear >= false; dear--) {
        for (int32_t place = 0, siblings = 1; place < rules->count; place += siblings) {
            const int32_t i = problem->rule_order[place];
            siblings = needs_term(problem, &rules->list[i]) ? count_siblings(problem, i) : 1;
            if (is_dear(&rules->list[i]) == dear && needs_term(problem, &rules->list[i]))
                add_term(problem, i, siblings, everyone);
        }
        problem->dear_cells = dear ? problem->cell_count : problem->dear_cells;
    }
    if (!(problem->cells = pool_array(pool, problem->cell_count, sizeof *problem->cells)))
        return;
    for (int32_t colour = 0; colour < problem->colours; colour++)
        problem->cells[colour] =
            (struct cell_limits){problem->least[colour], problem->most[colour], MUST, -1};
    for (int32_t t = 0; t < problem->term_count; t++)
        fill_cells(problem, t);
    if (problem->term_count > 0)
        index_memberships(problem, pool);
}
