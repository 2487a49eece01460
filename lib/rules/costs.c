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

/* A vertex that has such a rule from an earlier round keeps it, with its present colour. */
static softmhv_status charge_moves(const struct making *making, double cost)
{
    softmhv_colouring *colouring = making->colouring;
    struct rules *rules = &colouring->rules;
    uint8_t *has_rule = pool_zeros(making->scratch, colouring->vertices, 1);
    bool has_start = false;
    if (!has_rule)
        return context_fail_memory(making->context);
    for (int32_t i = 0; i < rules->count; i++)
        if (rules->list[i].purpose == FOR_MOVES)
            has_rule[rule_member(rules, &rules->list[i], 0)] = true;
    for (int32_t v = 0; v < colouring->vertices; v++) {
        char room[INTEGER_TEXT_SIZE];
        const struct span name = names_get(&making->graph->names, v, room);
        if (colouring->colour[v] == SOFTMHV_UNCOLOURED)
            continue;
        has_start |= !colouring->fixed[v];
        if (!has_rule[v] && !colouring->fixed[v] &&
            !rules_add(colouring, (struct rule){FOR_MOVES, 1, .least = 1, .most = 1}, &v, NULL,
                       "move %.*s", SHOWN(name)))
            return context_fail_memory(making->context);
    }
    if (!has_start)
        return context_fail(making->context, SOFTMHV_ERROR_ARGUMENT,
                            "a cost on moves needs a start, but no free vertex has a colour");
    for (int32_t i = 0; i < rules->count; i++)
        if (rules->list[i].purpose == FOR_MOVES) {
            const int32_t colour = colouring->colour[rule_member(rules, &rules->list[i], 0)];
            rules->list[i].colour = max32(colour, 0);
            set_cost(making->context, colouring, i, colour == SOFTMHV_UNCOLOURED ? 0 : cost);
        }
    return SOFTMHV_OK;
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

/* The first pass only checks, so that a failure changes nothing. */
static softmhv_status charge_rules(const struct making *making, struct span name, double cost)
{
    softmhv_colouring *colouring = making->colouring;
    const struct rules *rules = &colouring->rules;
    bool is_kind = false;
    int32_t count = 0;
    for (int32_t i = 0; i < rules->count; i++)
        is_kind |= span_equals(name, span_of(purpose_name(rules->list[i].purpose)));
    const int32_t column = is_kind ? -1 : columns_find(&colouring->columns, name);
    for (int32_t pass = 0; pass < 2; pass++)
        for (int32_t i = 0; i < rules->count; i++) {
            const struct rule *rule = &rules->list[i];
            if (is_kind ? !span_equals(name, span_of(purpose_name(rule->purpose)))
                        : column < 0 || rule->column != column + 1)
                continue;
            const softmhv_status status =
                pass == 0 ? check_cost(making->context, cost, rule_greatest_breach(colouring, rule))
                          : set_cost(making->context, colouring, i, cost);
            if (status != SOFTMHV_OK)
                return status;
            count++;
        }
    return count > 0 ? SOFTMHV_OK
                     : context_fail(making->context, SOFTMHV_ERROR_ARGUMENT,
                                    "there is a cost for '%.*s', but no rule is of that kind or on "
                                    "a column with that heading",
                                    SHOWN(name));
}

softmhv_status make_costs(const struct making *making, const char *argument)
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
           : span_equals(name, span_of("edges")) ? charge_edges(making, cost)
                                                 : charge_rules(making, name, cost);
}
