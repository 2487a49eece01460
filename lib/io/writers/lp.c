/* Writes the instance as a mixed-integer program. x_v_c is 1 if free vertex v has colour c, and
 * y_v_c may be 1 only if v has colour c and is happy. Fixed colours enter as constants. */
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

/* One side of a quota. `one` is added to both sides, as solvers drop a row with no terms. */
static void write_limit(struct sink *sink, const struct rule *rule, int32_t colour,
                        const char *relation, int32_t limit)
{
    const softmhv_colouring *colouring = sink->colouring;
    int64_t terms = 0;
    sink_text(sink, " one");
    for (int32_t i = 0; i < rule->count; i++) {
        const int32_t v = rule_member(&colouring->rules, rule, i);
        if (colouring->fixed[v])
            limit -= colouring->colour[v] == colour;
        else
            write_term(sink, " + x_", v, colour, &terms);
    }
    sink_integer(sink, relation, limit + INT64_C(1));
    sink_text(sink, "\n");
}

/* Two vertices have a colour both or neither. */
static void write_tie(struct sink *sink, const int32_t pair[2], int32_t colour)
{
    const softmhv_colouring *colouring = sink->colouring;
    int32_t constant = 1;
    sink_text(sink, " one");
    for (int32_t side = 0; side < 2; side++)
        if (colouring->fixed[pair[side]])
            constant += (2 * side - 1) * (colouring->colour[pair[side]] == colour);
        else
            write_name(sink, side == 0 ? " + x_" : " - x_", pair[side], colour);
    sink_integer(sink, " = ", constant);
    sink_text(sink, "\n");
}

static void write_rule(struct sink *sink, const struct rule *rule, int32_t colour)
{
    const struct rules *rules = &sink->colouring->rules;
    for (int32_t i = 1; rule->is_bundle && i < rule->count; i++)
        write_tie(sink, (int32_t[]){rule_member(rules, rule, i - 1), rule_member(rules, rule, i)},
                  colour);
    if (!rule->is_bundle && rule->least > 0)
        write_limit(sink, rule, colour, " >= ", rule->least);
    if (!rule->is_bundle && rule->most < rule->count)
        write_limit(sink, rule, colour, " <= ", rule->most);
}

/* z_v_u may be 1 only if v and its neighbour u agree. All of them together are worth less than one
 * happy vertex. */
static void write_agreements(struct sink *sink, bool in_objective)
{
    const softmhv_colouring *colouring = sink->colouring;
    const softmhv_graph *graph = sink->graph;
    for (int32_t v = 0; v < graph->vertices && sink->error == 0; v++)
        for (int64_t arc = graph->offsets[v]; arc < graph->offsets[v + 1]; arc++) {
            const int32_t u = graph->neighbours[arc];
            if (u < v && !graph_is_directed(graph))
                continue;
            if (in_objective)
                write_name(sink, "\n + z_", v, u);
            for (int32_t colour = 0; !in_objective && colour < colouring->colours; colour++) {
                if (!may_have(colouring, v, colour))
                    continue;
                write_name(sink, " z_", v, u);
                if (!colouring->fixed[v])
                    write_name(sink, " + x_", v, colour);
                if (!colouring->fixed[u])
                    write_name(sink, " - x_", u, colour);
                sink_integer(sink, " <= ",
                             !colouring->fixed[v] +
                                 (colouring->fixed[u] && colouring->colour[u] == colour));
                sink_text(sink, "\n");
            }
        }
}

static void write_objective(struct sink *sink)
{
    const bool breaks_ties = sink->problem.features & FEATURE_TIE_BREAK;
    char start[INTEGER_TEXT_SIZE + 8] = " + y_";
    if (breaks_ties) {
        snprintf(start, sizeof start, " + %lld y_", (long long)sink->graph->edges + 1);
        sink_format(sink, "\\ z_v_u: v and u agree. A happy vertex is worth %lld of those.\n",
                    (long long)sink->graph->edges + 1);
    }
    /* `one` keeps the objective and the constraints from being empty. */
    sink_text(sink, "Maximize\n happy: 0 one");
    if (breaks_ties)
        write_agreements(sink, true);
    write_all(sink, start, false);
}

static void write_program(struct sink *sink)
{
    const softmhv_colouring *colouring = sink->colouring;
    const struct rho rho = sink->problem.rho;
    sink_format(sink,
                "\\ Soft happy colouring at rho = %lld/%lld. Vertices and colours count from 0.\n"
                "\\ x_v_c: vertex v has colour c. y_v_c: it has, and it is happy.\n",
                (long long)rho.numerator, (long long)rho.denominator);
    if (colouring->rules.need)
        sink_text(sink, "\\ Vertices with needs of their own do not follow rho.\n");
    write_objective(sink);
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
    for (int32_t i = 0; i < colouring->rules.count && sink->error == 0; i++) {
        const struct rule *rule = &colouring->rules.list[i];
        sink_format(sink, "\\ %.200s\n", rule_name(&colouring->rules, i));
        for (int32_t colour = 0; colour < colouring->colours; colour++)
            if (rule->colour == SOFTMHV_EACH_COLOUR || rule->colour == colour)
                write_rule(sink, rule, colour);
    }
    if (sink->problem.features & FEATURE_TIE_BREAK)
        write_agreements(sink, false);
    sink_text(sink, "Binaries\n one");
    write_all(sink, " y_", true);
    sink_text(sink, "End\n");
}

softmhv_status softmhv_write_lp(softmhv_context *context, const char *path,
                                const softmhv_graph *graph, const softmhv_colouring *colouring)
{
    const softmhv_status status = check_instance(context, graph, colouring);
    return status != SOFTMHV_OK ? status
                                : sink_write_file(context, path, graph, colouring, write_program);
}
