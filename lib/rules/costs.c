/* Costs: on rules that are there, on edges that are cut, and on moves from the present colours. */
#include <math.h>

#include "rules/making.h"

/* These keep every score far within 64 bits. */
static const double MOST_COST = 1e6, MOST_PENALTY = 1e13;

static softmhv_status check_cost(softmhv_context *context, double cost, double most_breach)
{
    const double whole = round(cost * HAPPY_WORTH);
    if (!(cost >= 0 && cost <= MOST_COST) || fabs(cost * HAPPY_WORTH - whole) > 1e-6)
        return context_fail(
            context, SOFTMHV_ERROR_ARGUMENT,
            "a cost is %g, but must be from 0 to a million, with up to three decimals", cost);
    return cost * most_breach <= MOST_PENALTY
               ? SOFTMHV_OK
               : context_fail(
                     context, SOFTMHV_ERROR_LIMIT,
                     "at a cost of %g the breaches could cost more than the limit of %g in all",
                     cost, MOST_PENALTY);
}

softmhv_status set_cost(softmhv_context *context, softmhv_colouring *colouring, int32_t index,
                        double cost)
{
    struct rule *rule = &colouring->rules.list[index];
    const softmhv_status status =
        cost == INFINITY ? SOFTMHV_OK
                         : check_cost(context, cost, rule_greatest_breach(colouring, rule));
    if (status == SOFTMHV_OK) {
        rule->may_break = cost != INFINITY;
        rule->cost = rule->may_break ? llround(cost * HAPPY_WORTH) : 0;
    }
    return status;
}

/* A colouring has one such rule, which a later round brings up to date. */
static softmhv_status charge_moves(const struct making *making, double cost)
{
    softmhv_colouring *colouring = making->colouring;
    struct rules *rules = &colouring->rules;
    int64_t *homes = pool_array(making->scratch, colouring->vertices, sizeof *homes);
    bool has_start = false;
    if (!homes)
        return context_fail_memory(making->context);
    for (int32_t v = 0; v < colouring->vertices; v++) {
        homes[v] = colouring->fixed[v] ? SOFTMHV_UNCOLOURED : colouring->colour[v];
        has_start |= homes[v] != SOFTMHV_UNCOLOURED;
    }
    if (!has_start)
        return context_fail(making->context, SOFTMHV_ERROR_ARGUMENT,
                            "a cost on moves needs a start, but no free vertex has a colour");
    const softmhv_status status = check_cost(making->context, cost, colouring->vertices);
    if (status != SOFTMHV_OK)
        return status;
    int32_t index = 0;
    while (index < rules->count && rules->list[index].purpose != FOR_MOVES)
        index++;
    const struct rule stay = {FOR_MOVES, colouring->vertices, SOFTMHV_EACH_COLOUR,
                              .is_for_all = true};
    if (index < rules->count)
        memcpy(rules->numbers + rules->list[index].first_number, homes,
               (size_t)colouring->vertices * sizeof *homes);
    else if (!rules_add(colouring, stay, NULL, homes, "moves"))
        return context_fail_memory(making->context);
    return set_cost(making->context, colouring, index, cost);
}

static softmhv_status charge_edges(const struct making *making, double cost)
{
    const softmhv_graph *graph = making->graph;
    double total = graph->weights ? 0 : (double)graph->edges;
    for (int64_t arc = 0; graph->weights && arc < graph->offsets[graph->vertices]; arc++)
        total += graph->weights[arc] * graph->weight_scale;
    const softmhv_status status = check_cost(making->context, cost, total);
    if (status == SOFTMHV_OK)
        making->colouring->rules.edge_cost = llround(cost * HAPPY_WORTH);
    return status;
}

/* The rules that a cost is for. */
struct choice {
    struct span name;
    bool is_kind;
    int32_t column;
    const int32_t *vertices;
    int32_t count;
};

static bool is_on_just(const struct rules *rules, const struct rule *rule, struct choice choice)
{
    bool has_all = rule->count == choice.count;
    for (int32_t i = 0; has_all && i < rule->count; i++) {
        has_all = false;
        for (int32_t j = 0; j < choice.count; j++)
            has_all |= choice.vertices[j] == rule_member(rules, rule, i);
    }
    return has_all;
}

/* The name of a rule from a file ends in " (FILE:LINE)". */
static bool is_from_row(struct span rule, struct span place)
{
    for (const char *slash; (slash = memchr(place.start, '/', (size_t)place.length));)
        place = span_after(place, (int32_t)(slash - place.start) + 1);
    const int32_t start = rule.length - 1 - place.length;
    return start > 0 && rule.start[start - 1] == '(' &&
           span_equals((struct span){rule.start + start, place.length}, place);
}

static bool is_chosen(const struct rules *rules, int32_t index, struct choice choice)
{
    const struct rule *rule = &rules->list[index];
    if (choice.count > 0 && !is_on_just(rules, rule, choice))
        return false;
    if (choice.is_kind)
        return span_equals(choice.name, span_of(purpose_name(rule->purpose)));
    return choice.column >= 0 ? rule->column == choice.column + 1
                              : is_from_row(span_of(rule_name(rules, index)), choice.name);
}

/* The first pass only checks, so that a failure changes nothing. */
static softmhv_status charge_rules(const struct making *making, struct choice choice, double cost)
{
    softmhv_colouring *colouring = making->colouring;
    const struct rules *rules = &colouring->rules;
    int32_t count = 0;
    for (int32_t i = 0; i < rules->count; i++)
        choice.is_kind |= span_equals(choice.name, span_of(purpose_name(rules->list[i].purpose)));
    choice.column = columns_find(&colouring->columns, choice.name);
    for (int32_t pass = 0; pass < 2; pass++)
        for (int32_t i = 0; i < rules->count; i++) {
            if (!is_chosen(rules, i, choice))
                continue;
            const softmhv_status status =
                pass == 0 ? check_cost(making->context, cost,
                                       rule_greatest_breach(colouring, &rules->list[i]))
                          : set_cost(making->context, colouring, i, cost);
            if (status != SOFTMHV_OK)
                return status;
            count++;
        }
    return count > 0 ? SOFTMHV_OK
                     : context_fail(making->context, SOFTMHV_ERROR_ARGUMENT,
                                    "there is a cost for '%.*s', but no rule%s is of that kind, on "
                                    "a column with that heading, or from that FILE:LINE",
                                    SHOWN(choice.name), choice.count > 0 ? " on those people" : "");
}

softmhv_status make_costs(const struct making *making, const char *argument,
                          const int32_t *vertices, int32_t count)
{
    const char *equals = strrchr(argument, '=');
    double cost = 0;
    if (!equals || !cell_to_number(span_trim(span_of(equals + 1)), &cost) || isnan(cost))
        return context_fail(
            making->context, SOFTMHV_ERROR_ARGUMENT,
            "the cost is '%.200s', but must be a rule and a number, such as spread=0.5", argument);
    const struct span name = span_trim((struct span){argument, (int32_t)(equals - argument)});
    const softmhv_status status = check_cost(making->context, cost, 1);
    return status != SOFTMHV_OK                  ? status
           : span_equals(name, span_of("moves")) ? charge_moves(making, cost)
           : span_equals(name, span_of("edges"))
               ? charge_edges(making, cost)
               : charge_rules(making, (struct choice){name, .vertices = vertices, .count = count},
                              cost);
}
