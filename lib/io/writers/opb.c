/* Writes the instance for pseudo-Boolean solvers, minimising the unhappy vertices. The format
 * numbers its variables and counts everything in its first line, so the rows are gone through
 * twice. */
#include "io/stream/sink.h"

struct model {
    struct sink *sink;
    bool only_counts;
    int64_t variables, rows;
};

static int64_t colour_variable(const struct model *model, int32_t vertex, int32_t colour)
{
    return (int64_t)vertex * model->sink->colouring->colours + colour + 1;
}

static int64_t unhappy_variable(const struct model *model, int32_t vertex)
{
    return colour_variable(model, model->sink->colouring->vertices, 0) + vertex;
}

static void add_term(const struct model *model, int64_t factor, int64_t variable)
{
    if (model->only_counts)
        return;
    sink_integer(model->sink, factor < 0 ? "" : "+", factor);
    sink_integer(model->sink, " x", variable);
    sink_text(model->sink, " ");
}

static void end_row(struct model *model, const char *relation, int64_t limit)
{
    model->rows++;
    if (model->only_counts)
        return;
    sink_integer(model->sink, relation, limit);
    sink_text(model->sink, " ;\n");
}

static void write_vertex(struct model *model, int32_t vertex)
{
    const softmhv_colouring *colouring = model->sink->colouring;
    const struct neighbours around = graph_neighbours(model->sink->graph, vertex);
    const int32_t need = problem_need(&model->sink->problem, vertex);
    for (int32_t colour = 0; colour < colouring->colours; colour++)
        add_term(model, 1, colour_variable(model, vertex, colour));
    end_row(model, "= ", 1);
    if (colouring->fixed[vertex]) {
        add_term(model, 1, colour_variable(model, vertex, colouring->colour[vertex]));
        end_row(model, "= ", 1);
    }
    for (int32_t colour = 0; need > 0 && colour < colouring->colours; colour++) {
        if (colouring->fixed[vertex] && colouring->colour[vertex] != colour)
            continue;
        add_term(model, need, unhappy_variable(model, vertex));
        add_term(model, -need, colour_variable(model, vertex, colour));
        for (int32_t i = 0; i < around.count; i++)
            add_term(model, 1, colour_variable(model, around.of[i], colour));
        end_row(model, ">= ", 0);
    }
}

/* One side of an option, as sign * sum >= limit. It holds only if the guard is true. */
static void write_side(struct model *model, const struct rule *rule, struct option option,
                       int32_t sign, int64_t guard)
{
    const struct rules *rules = &model->sink->colouring->rules;
    const int64_t limit = sign > 0 ? option.least : -option.most;
    int64_t lowest = 0;
    for (int32_t i = option.first; i < option.end; i++)
        lowest += min64(sign * option_load(rules, rule, option, i), 0);
    if (lowest >= limit)
        return;
    add_term(model, lowest - limit, guard);
    for (int32_t i = option.first; i < option.end; i++)
        if (option_load(rules, rule, option, i) != 0)
            add_term(model, sign * option_load(rules, rule, option, i),
                     colour_variable(model, rule_member(rules, rule, i), option.colour));
    end_row(model, ">= ", lowest);
}

static void write_demand(struct model *model, const struct rule *rule, int32_t demand)
{
    const int32_t options = kind_of(rule)->options(rule, model->sink->colouring->colours);
    const int64_t first_guard = model->variables + 1;
    model->variables += options;
    for (int32_t i = 0; i < options; i++)
        add_term(model, 1, first_guard + i);
    end_row(model, ">= ", 1);
    for (int32_t i = 0; i < options; i++) {
        const struct option option =
            kind_of(rule)->option(&model->sink->colouring->rules, rule, demand, i);
        write_side(model, rule, option, 1, first_guard + i);
        write_side(model, rule, option, -1, first_guard + i);
    }
}

static void write_rows(struct model *model)
{
    const softmhv_colouring *colouring = model->sink->colouring;
    model->variables = unhappy_variable(model, colouring->vertices) - 1;
    for (int32_t v = 0; v < colouring->vertices && model->sink->error == 0; v++)
        write_vertex(model, v);
    for (int32_t i = 0; i < colouring->rules.count && model->sink->error == 0; i++) {
        const struct rule *rule = &colouring->rules.list[i];
        for (int32_t demand = 0;
             !rule_is_off(rule) && demand < kind_of(rule)->demands(rule, colouring->colours);
             demand++)
            write_demand(model, rule, demand);
    }
}

static void write_model(struct sink *sink)
{
    const softmhv_colouring *colouring = sink->colouring;
    struct model model = {sink, .only_counts = true};
    write_rows(&model);
    sink_format(
        sink,
        "* #variable= %lld #constraint= %lld\n"
        "* Soft happy colouring of n = %d vertices in k = %d colours, both counted from 0.\n"
        "* x(v k + c + 1): vertex v has colour c. x(n k + v + 1): it is unhappy.\n",
        (long long)model.variables, (long long)model.rows, colouring->vertices, colouring->colours);
    model.only_counts = false;
    for (int32_t v = 0; v < colouring->vertices; v++) {
        sink_text(sink, v == 0 ? "min: " : "");
        add_term(&model, 1, unhappy_variable(&model, v));
        sink_text(sink, v + 1 == colouring->vertices ? ";\n" : "");
    }
    write_rows(&model);
}

softmhv_status softmhv_write_opb(softmhv_context *context, const char *path,
                                 const softmhv_graph *graph, const softmhv_colouring *colouring)
{
    const softmhv_status status = check_instance(context, graph, colouring);
    if (status != SOFTMHV_OK)
        return status;
    const struct problem problem = problem_view(context, graph, colouring);
    if ((problem.features & FEATURE_COSTS) || problem.is_best_effort ||
        ((problem.features & FEATURE_TIE_BREAK) &&
         context_choice(context, PARAMETER_TIE_BREAK) != TIE_BREAK_AUTO))
        return context_fail(context, SOFTMHV_ERROR_UNSUPPORTED,
                            "opb counts only the unhappy vertices, so it cannot take costs, best "
                            "effort or a tie-break; the format lp can");
    return sink_write_file(context, path, graph, colouring, write_model);
}
