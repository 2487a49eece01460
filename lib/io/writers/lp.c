/* Writes the instance as a mixed-integer program. x_v_c is 1 if free vertex v has colour c, and
 * y_v_c may be 1 only if v has colour c and is happy. Fixed colours enter as constants. */
#include <math.h>
#include <stdio.h>

#include "io/stream/sink.h"

/* Some readers limit the length of a line. */
enum { TERMS_IN_LINE = 8 };

static bool may_have(const softmhv_colouring *colouring, int32_t vertex, int32_t colour)
{
    return !colouring->fixed[vertex] || colouring->colour[vertex] == colour;
}

static void write_name(struct sink *sink, const char *start, int32_t vertex, int32_t colour)
{
    sink_integer(sink, start, vertex);
    sink_integer(sink, "_", colour);
}

static void write_term(struct sink *sink, const char *start, int32_t vertex, int32_t colour,
                       int64_t *terms)
{
    if (++*terms % TERMS_IN_LINE == 0)
        sink_text(sink, "\n");
    write_name(sink, start, vertex, colour);
}

/* Each variable y, and with `with_x` each x too. */
static void write_all(struct sink *sink, const char *start_of_y, bool with_x)
{
    const softmhv_colouring *colouring = sink->colouring;
    int64_t terms = 0;
    for (int32_t v = 0; v < colouring->vertices && sink->error == 0; v++)
        for (int32_t colour = 0; colour < colouring->colours; colour++) {
            if (may_have(colouring, v, colour))
                write_term(sink, start_of_y, v, colour, &terms);
            if (with_x && !colouring->fixed[v])
                write_term(sink, " x_", v, colour, &terms);
        }
    sink_text(sink, "\n");
}

static void write_implication(struct sink *sink, int32_t vertex, int32_t colour, int32_t other)
{
    write_name(sink, " y_", vertex, colour);
    write_name(sink, " - x_", other, colour);
    sink_text(sink, " <= 0\n");
}

static void write_happiness(struct sink *sink, int32_t vertex, int32_t colour)
{
    const softmhv_colouring *colouring = sink->colouring;
    const struct neighbours around = graph_neighbours(sink->graph, vertex);
    int32_t lack = problem_need(&sink->problem, vertex);
    int32_t free = 0;
    for (int32_t i = 0; i < around.count; i++) {
        free += !colouring->fixed[around.of[i]];
        lack -= colouring->fixed[around.of[i]] && colouring->colour[around.of[i]] == colour;
    }
    if (!colouring->fixed[vertex])
        write_implication(sink, vertex, colour, vertex);
    if (lack <= 0)
        return;
    /* When all free neighbours are needed, a row for each is a far tighter relaxation. */
    const bool tight = lack == free;
    if (!tight) {
        sink_integer(sink, " ", lack);
        write_name(sink, " y_", vertex, colour);
    }
    int64_t terms = 0;
    for (int32_t i = 0; lack <= free && i < around.count; i++) {
        if (colouring->fixed[around.of[i]])
            continue;
        if (tight)
            write_implication(sink, vertex, colour, around.of[i]);
        else
            write_term(sink, " - x_", around.of[i], colour, &terms);
    }
    if (!tight)
        sink_text(sink, " <= 0\n");
}

/* What the parts of the objective are worth. Each is more than all that the later ones can add up
 * to. */
struct worths {
    double excess, score, tie;
};

static int64_t common_divisor(int64_t a, int64_t b)
{
    return b == 0 ? a : common_divisor(b, a % b);
}

/* The least and most that an option's sum can be, with its fixed part as `*constant`. */
static void range_of(const struct sink *sink, const struct rule *rule, struct option option,
                     int64_t *constant, int64_t range[2])
{
    const softmhv_colouring *colouring = sink->colouring;
    *constant = range[0] = range[1] = 0;
    for (int32_t i = option.first; i < option.end; i++) {
        const int32_t v = rule_member(&colouring->rules, rule, i);
        const int64_t load = option_load(&colouring->rules, rule, option, i);
        if (!colouring->fixed[v])
            range[load > 0] += load;
        else if (colouring->colour[v] == option.colour)
            *constant += load;
    }
}

static bool has_slack(const struct sink *sink, const struct rule *rule)
{
    return rule->may_break ? rule->cost > 0 : sink->problem.is_best_effort;
}

/* One side of an option, as sign * sum <= limit. `one` is added to both sides, as solvers drop a
 * row with no terms. */
static void write_side(struct sink *sink, int32_t index, int32_t demand, int32_t number,
                       int32_t sign)
{
    const softmhv_colouring *colouring = sink->colouring;
    const struct rule *rule = &colouring->rules.list[index];
    const struct option option = kind_of(rule)->option(&colouring->rules, rule, demand, number);
    int64_t constant = 0;
    int64_t range[2];
    int64_t terms = 0;
    range_of(sink, rule, option, &constant, range);
    int64_t limit = sign * ((sign > 0 ? option.most : option.least) - constant);
    const int64_t overshoot = sign * range[sign > 0] - limit;
    if (overshoot <= 0)
        return;
    sink_text(sink, " one");
    for (int32_t i = option.first; i < option.end; i++) {
        const int32_t v = rule_member(&colouring->rules, rule, i);
        const int64_t load = sign * option_load(&colouring->rules, rule, option, i);
        if (colouring->fixed[v] || load == 0)
            continue;
        sink_integer(sink, load > 0 ? " + " : " - ", load > 0 ? load : -load);
        write_term(sink, " x_", v, option.colour, &terms);
    }
    if (has_slack(sink, rule))
        sink_format(sink, " - %lld s_%d_%d", (long long)max64(rule->unit, 1), index, demand);
    if (kind_of(rule)->options(rule, colouring->colours) > 1) {
        sink_format(sink, " + %lld o_%d_%d_%d", (long long)overshoot, index, demand, number);
        limit += overshoot;
    }
    sink_integer(sink, " <= ", limit + 1);
    sink_text(sink, "\n");
}

enum section { OBJECTIVE, ROWS, GENERALS, BINARIES };

static void write_demand(struct sink *sink, int32_t index, int32_t demand, enum section section,
                         struct worths worths)
{
    const struct rule *rule = &sink->colouring->rules.list[index];
    const int32_t options = kind_of(rule)->options(rule, sink->colouring->colours);
    if (section == OBJECTIVE && has_slack(sink, rule))
        sink_format(sink, " - %.15g",
                    rule->may_break ? (double)rule->cost * worths.score : worths.excess);
    if ((section == OBJECTIVE || section == GENERALS) && has_slack(sink, rule))
        sink_format(sink, " s_%d_%d\n", index, demand);
    for (int32_t i = 0; options > 1 && (section == ROWS || section == BINARIES) && i < options; i++)
        sink_format(sink, "%s o_%d_%d_%d%s\n", section == ROWS && i > 0 ? " +" : "", index, demand,
                    i, section == ROWS && i == options - 1 ? " = 1" : "");
    for (int32_t i = 0; section == ROWS && i < 2 * options; i++)
        write_side(sink, index, demand, i / 2, i % 2 ? 1 : -1);
}

static void write_rules(struct sink *sink, enum section section, struct worths worths)
{
    const struct rules *rules = &sink->colouring->rules;
    for (int32_t i = 0; i < rules->count && sink->error == 0; i++) {
        const struct rule *rule = &rules->list[i];
        if (section == ROWS)
            sink_format(sink, "\\ %.200s\n", rule_name(rules, i));
        for (int32_t demand = 0;
             !rule_is_off(rule) && demand < kind_of(rule)->demands(rule, sink->colouring->colours);
             demand++)
            write_demand(sink, i, demand, section, worths);
    }
}

static void write_agreement(struct sink *sink, int32_t v, int32_t u)
{
    const softmhv_colouring *colouring = sink->colouring;
    for (int32_t colour = 0; colour < colouring->colours; colour++) {
        if (!may_have(colouring, v, colour))
            continue;
        write_name(sink, " z_", v, u);
        if (!colouring->fixed[v])
            write_name(sink, " + x_", v, colour);
        if (!colouring->fixed[u])
            write_name(sink, " - x_", u, colour);
        sink_integer(
            sink,
            " <= ", !colouring->fixed[v] + (colouring->fixed[u] && colouring->colour[u] == colour));
        sink_text(sink, "\n");
    }
}

/* z_v_u may be 1 only if v and its neighbour u agree. */
static void write_edges(struct sink *sink, enum section section, struct worths worths)
{
    const softmhv_graph *graph = sink->graph;
    for (int32_t v = 0; v < graph->vertices && sink->error == 0; v++)
        for (int32_t i = 0; i < graph_degree(graph, v); i++) {
            const int32_t u = graph_neighbours(graph, v).of[i];
            const double worth =
                (double)edge_tie(&sink->problem, graph_weights(graph, v), i) * worths.tie +
                (double)edge_cut(&sink->problem, graph_weights(graph, v), i) * worths.score;
            if ((u < v && !graph_is_directed(graph)) || worth == 0)
                continue;
            if (section == OBJECTIVE)
                sink_format(sink, " + %.15g z_%d_%d\n", worth, v, u);
            else
                write_agreement(sink, v, u);
        }
}

/* Also gives what all edges would cost if they were cut. */
static struct worths find_worths(const struct sink *sink, int64_t *cuts)
{
    const softmhv_graph *graph = sink->graph;
    const struct rules *rules = &sink->colouring->rules;
    int64_t ties = 0;
    int64_t tie_step = 0;
    int64_t score_step = HAPPY_WORTH;
    for (int32_t v = 0; v < graph->vertices; v++)
        for (int32_t i = 0; i < graph_degree(graph, v) &&
                            (graph_neighbours(graph, v).of[i] < v || graph_is_directed(graph));
             i++) {
            ties += edge_tie(&sink->problem, graph_weights(graph, v), i);
            *cuts += edge_cut(&sink->problem, graph_weights(graph, v), i);
            tie_step =
                common_divisor(edge_tie(&sink->problem, graph_weights(graph, v), i), tie_step);
            score_step =
                common_divisor(edge_cut(&sink->problem, graph_weights(graph, v), i), score_step);
        }
    double span = (double)HAPPY_WORTH * (graph->vertices + 1) + (double)*cuts;
    for (const struct rule *rule = rules->list; rule && rule < rules->list + rules->count; rule++) {
        score_step = common_divisor(rule->may_break ? rule->cost : 0, score_step);
        span +=
            rule->may_break ? (double)rule->cost * rule_greatest_breach(sink->colouring, rule) : 0;
    }
    const double score =
        ties > 0 ? ((double)ties / (double)tie_step + 1) / (double)score_step : 1.0 / HAPPY_WORTH;
    return (struct worths){ceil(span * score), score, 1 / (double)max64(tie_step, 1)};
}

static struct worths write_objective(struct sink *sink)
{
    int64_t cuts = 0;
    const struct worths worths = find_worths(sink, &cuts);
    char start[2 * INTEGER_TEXT_SIZE] = " + y_";
    if (sink->problem.features & FEATURE_TIE_BREAK) {
        snprintf(start, sizeof start, " + %lld y_", llround(HAPPY_WORTH * worths.score));
        sink_format(sink, "\\ z_v_u: v and u agree. A happy vertex is worth %lld.\n",
                    llround(HAPPY_WORTH * worths.score));
    }
    if (problem_has_rules(&sink->problem))
        sink_text(sink, "\\ s_r_d: the breach of rule r in its demand d. o_r_d_i: that demand is "
                        "met in way i.\n");
    /* `one` keeps the objective and the constraints from being empty. */
    sink_format(sink, "Maximize\n happy: %s%.15g one\n", cuts > 0 ? "- " : "",
                (double)cuts * worths.score);
    write_edges(sink, OBJECTIVE, worths);
    write_rules(sink, OBJECTIVE, worths);
    write_all(sink, start, false);
    return worths;
}

static void write_program(struct sink *sink)
{
    /* The default's care for smooth borders would make a plain model many times as large. */
    if (context_choice(sink->context, PARAMETER_TIE_BREAK) == TIE_BREAK_AUTO &&
        !sink->graph->is_of_people)
        sink->problem.features &= ~(unsigned)FEATURE_TIE_BREAK;
    const softmhv_colouring *colouring = sink->colouring;
    const struct rho rho = sink->problem.rho;
    sink_format(sink,
                "\\ Soft happy colouring at rho = %lld/%lld. Vertices and colours count from 0.\n"
                "\\ x_v_c: vertex v has colour c. y_v_c: it has, and it is happy.\n",
                (long long)rho.numerator, (long long)rho.denominator);
    if (colouring->rules.need)
        sink_text(sink, "\\ Vertices with needs of their own do not follow rho.\n");
    const struct worths worths = write_objective(sink);
    sink_text(sink, "Subject To\n one = 1\n");
    for (int32_t v = 0; v < colouring->vertices && sink->error == 0; v++) {
        int64_t terms = 0;
        for (int32_t colour = 0; !colouring->fixed[v] && colour < colouring->colours; colour++)
            write_term(sink, colour == 0 ? " x_" : " + x_", v, colour, &terms);
        if (!colouring->fixed[v])
            sink_text(sink, " = 1\n");
        for (int32_t colour = 0; colour < colouring->colours; colour++)
            if (may_have(colouring, v, colour))
                write_happiness(sink, v, colour);
    }
    write_rules(sink, ROWS, worths);
    write_edges(sink, ROWS, worths);
    if ((sink->problem.features & FEATURE_COSTS) || sink->problem.is_best_effort) {
        sink_text(sink, "Generals\n one\n");
        write_rules(sink, GENERALS, worths);
    }
    sink_text(sink, "Binaries\n one");
    write_all(sink, " y_", true);
    write_rules(sink, BINARIES, worths);
    sink_text(sink, "End\n");
}

softmhv_status softmhv_write_lp(softmhv_context *context, const char *path,
                                const softmhv_graph *graph, const softmhv_colouring *colouring)
{
    const softmhv_status status = check_instance(context, graph, colouring);
    return status != SOFTMHV_OK ? status
                                : sink_write_file(context, path, graph, colouring, write_program);
}
