/* Reads a colouring or the true communities for a graph that is already loaded. */
#include "groups/people/start.h"
#include "io/formats/labels.h"
#include "io/formats/solution.h"
#include "io/loading.h"

struct reading {
    const softmhv_graph *graph;
    const softmhv_colouring *colouring;
    struct watch watch;
    struct text text;
    struct given_colours given;
    struct matcher matcher;
    int32_t *colour; /* of each vertex, among those */
};

static bool read_file(struct reading *reading, softmhv_context *context, const char *path,
                      bool is_truth)
{
    const softmhv_graph *graph = reading->graph;
    struct text *text = &reading->text;
    reading->given.labels.pool = context_begin(context, graph->pool.bytes);
    records_clear_notes(&context->records);
    const bool watched = watch_start_on_files(&reading->watch, context, "read");
    if (!text_open(text, context,
                   (struct origin){.path = path, .watch = watched ? &reading->watch : NULL}))
        return false;
    reading->colour =
        pool_array(&reading->given.labels.pool, graph->vertices, sizeof *reading->colour);
    if (!reading->colour)
        return source_fail_memory(&text->source);
    fill_int32(reading->colour, SOFTMHV_UNCOLOURED, graph->vertices);
    reading->given.names = reading->colouring->names;
    if (graph->is_of_people &&
        !matcher_open_on(&reading->matcher, context, graph, reading->colouring))
        return source_fail_memory(&text->source);
    if (graph->is_of_people && !start_learn_renamed(&reading->matcher, &text->source))
        return false;
    const struct vertex_set vertices = {
        .names = &graph->names,
        .colours = &reading->colouring->names,
        .skips_strangers =
            is_truth || reading->given.is_lenient ||
            (!graph->is_of_people && context_choice(context, PARAMETER_UNKNOWN) == UNKNOWN_SKIP),
        .matcher = graph->is_of_people ? &reading->matcher : NULL};
    const bool parsed =
        solution_is_next(text)
            ? solution_parse(&reading->given.labels, text, reading->colouring)
            : labels_parse(&reading->given.labels, text, vertices, &reading->given.names);
    return parsed && labels_apply(&reading->given.labels, &text->source, &graph->names,
                                  &reading->given.names, reading->colour);
}

static softmhv_status finish(struct reading *reading, softmhv_context *context)
{
    if (text_ok(&reading->text)) {
        memcpy(context->readings[0], reading->text.source.reading, MESSAGE_SIZE);
        context->readings[1][0] = '\0';
    }
    matcher_close(&reading->matcher);
    pool_close(&reading->given.labels.pool);
    return text_close(&reading->text);
}

static bool find_colours(const struct given_colours *given, struct source *source,
                         const softmhv_graph *graph, const softmhv_colouring *colouring,
                         const struct names *names, bool counts_blocks, int32_t *colours)
{
    for (int64_t i = 0; i < given->labels.count; i++) {
        const struct label label = given->labels.rows[i];
        char room[2][INTEGER_TEXT_SIZE];
        char hint[HINT_SIZE];
        const struct span name = names_get(&given->names, label.colour, room[0]);
        const struct span vertex = names_get(&graph->names, label.vertex, room[1]);
        int64_t block = -1;
        const bool is_block =
            counts_blocks && span_to_count(name, &block) && block < colouring->colours;
        const int32_t colour = is_block ? (int32_t)block : names_find(names, name);
        if (colour < 0)
            return source_fail(
                source, SOFTMHV_ERROR_FORMAT, label.line, "'%.*s' is not %s%s", SHOWN(name),
                graph->is_of_people ? "one of the groups" : "a colour of this instance",
                names_hint(names, names_nearest(names, name), hint));
        if (colouring->fixed[label.vertex] && colour != colouring->colour[label.vertex] &&
            !given->is_lenient)
            return source_fail(source, SOFTMHV_ERROR_FORMAT, label.line,
                               graph->is_of_people
                                   ? "%.*s must be in another group than %.*s"
                                   : "vertex %.*s is fixed to another colour than %.*s",
                               SHOWN(vertex), SHOWN(name));
        colours[label.vertex] = colour;
    }
    return true;
}

/* People's groups keep the names that they are given. */
bool take_colours(struct given_colours *given, struct source *source, const softmhv_graph *graph,
                  softmhv_colouring *colouring)
{
    /* A partitioner counts its blocks from 0, whatever the colours are called. */
    const bool counts_blocks = given->labels.is_by_line &&
                               names_find(&given->names, span_of("0")) >= 0 &&
                               names_find(&colouring->names, span_of("0")) < 0;
    const bool takes_names =
        colouring->is_open || (graph->is_of_people && colouring->is_unnamed && !counts_blocks);
    struct names names = colouring->names;
    int32_t *colours = pool_array(&given->labels.pool, colouring->vertices, sizeof *colours);
    if (!colours)
        return source_fail_memory(source);
    fill_int32(colours, SOFTMHV_UNCOLOURED, colouring->vertices);
    if (takes_names &&
        (source->status = colouring_plan_names(source->context, colouring, &given->names,
                                               &given->labels.pool, &names)) != SOFTMHV_OK)
        return false;
    if (!find_colours(given, source, graph, colouring, &names, counts_blocks && !takes_names,
                      colours))
        return false;
    for (int32_t v = 0; v < colouring->vertices; v++)
        if (colouring->fixed[v])
            colours[v] = colouring->colour[v];
    if (takes_names && !colouring_take_names(colouring, &names))
        return source_fail_memory(source);
    colouring_store(colouring, colours);
    return true;
}

softmhv_status read_colouring(softmhv_context *context, const char *path, bool is_lenient,
                              const softmhv_graph *graph, softmhv_colouring *colouring)
{
    struct reading reading = {
        .graph = graph, .colouring = colouring, .given.is_lenient = is_lenient};
    struct source *source = &reading.text.source;
    if (read_file(&reading, context, path, false) &&
        (!is_lenient || !graph->is_of_people ||
         start_account(&reading.matcher, source, reading.colour)))
        take_colours(&reading.given, source, graph, colouring);
    return finish(&reading, context);
}

softmhv_status softmhv_read_colouring(softmhv_context *context, const char *path,
                                      const softmhv_graph *graph, softmhv_colouring *colouring)
{
    const softmhv_status status = check_instance(context, graph, colouring);
    if (status != SOFTMHV_OK)
        return status;
    if (!path)
        return context_fail_null(context, "path");
    return read_colouring(context, path, context_is_on(context, PARAMETER_LENIENT_START), graph,
                          colouring);
}

static bool translate_truth(struct reading *reading)
{
    const softmhv_colouring *colouring = reading->colouring;
    struct source *source = &reading->text.source;
    int32_t known = 0;
    int32_t foreign = 0;
    for (int32_t v = 0; v < colouring->vertices; v++) {
        if (reading->colour[v] == SOFTMHV_UNCOLOURED)
            continue;
        char room[INTEGER_TEXT_SIZE];
        const int32_t colour = names_find(
            &colouring->names, names_get(&reading->given.names, reading->colour[v], room));
        reading->colour[v] = colour >= 0 ? colour : colouring->colours;
        known++;
        foreign += colour < 0;
    }
    if (foreign == known)
        return source_fail(source, SOFTMHV_ERROR_FORMAT, 0,
                           "no community here has the name of one of the instance's colours");
    if (foreign > 0)
        source_warn(source, 0,
                    "%d vertices are in communities that have no colour, and count as wrong",
                    foreign);
    if (known < colouring->vertices)
        source_warn(source, 0,
                    "%d vertices have no community here, and are left out of the accuracy",
                    colouring->vertices - known);
    return true;
}

softmhv_status softmhv_read_truth(softmhv_context *context, const char *path,
                                  const softmhv_graph *graph, const softmhv_colouring *colouring,
                                  int32_t *truth, int64_t length)
{
    softmhv_status status = check_instance(context, graph, colouring);
    if (status == SOFTMHV_OK)
        status = context_check_array(context, truth, length, graph->vertices);
    if (status != SOFTMHV_OK)
        return status;
    if (!path)
        return context_fail_null(context, "path");
    struct reading reading = {.graph = graph, .colouring = colouring};
    if (read_file(&reading, context, path, true) && translate_truth(&reading))
        copy_int32(truth, reading.colour, length);
    return finish(&reading, context);
}
