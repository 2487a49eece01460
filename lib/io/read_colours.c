/* Reads a colouring or the true communities for a graph that is already loaded. */
#include "io/formats/labels.h"
#include "io/formats/solution.h"

struct reading {
    const softmhv_graph *graph;
    const softmhv_colouring *colouring;
    struct watch watch;
    struct text text;
    struct labels labels;
    struct matcher matcher;
    struct names colours; /* the file's own */
    int32_t *colour;      /* of each vertex, among those */
};

static bool read_file(struct reading *reading, softmhv_context *context, const char *path,
                      bool is_truth)
{
    const softmhv_graph *graph = reading->graph;
    struct text *text = &reading->text;
    reading->labels.pool = context_begin(context, graph->pool.bytes);
    records_clear_notes(&context->records);
    const bool watched = watch_start_on_files(&reading->watch, context, "read");
    if (!text_open(text, context,
                   (struct origin){.path = path, .watch = watched ? &reading->watch : NULL}))
        return false;
    reading->colour = pool_array(&reading->labels.pool, graph->vertices, sizeof *reading->colour);
    if (!reading->colour)
        return source_fail_memory(&text->source);
    fill_int32(reading->colour, SOFTMHV_UNCOLOURED, graph->vertices);
    reading->colours = reading->colouring->names;
    if (graph->is_of_people &&
        !matcher_open_on(&reading->matcher, &context->budget, graph, reading->colouring))
        return source_fail_memory(&text->source);
    const struct vertex_set vertices = {
        .names = &graph->names,
        .colours = &reading->colouring->names,
        .skips_strangers = is_truth || context_is_on(context, PARAMETER_LENIENT_START),
        .matcher = graph->is_of_people ? &reading->matcher : NULL};
    const bool parsed = solution_is_next(text)
                            ? solution_parse(&reading->labels, text, reading->colouring)
                            : labels_parse(&reading->labels, text, vertices, &reading->colours);
    return parsed && labels_apply(&reading->labels, &text->source, &graph->names, &reading->colours,
                                  reading->colour);
}

static softmhv_status finish(struct reading *reading, softmhv_context *context)
{
    if (text_ok(&reading->text)) {
        memcpy(context->readings[0], reading->text.source.reading, MESSAGE_SIZE);
        context->readings[1][0] = '\0';
    }
    matcher_close(&reading->matcher);
    pool_close(&reading->labels.pool);
    return text_close(&reading->text);
}

/* People's groups keep the names that the file gives them. */
static bool adopt_colours(struct reading *reading, softmhv_colouring *colouring)
{
    struct source *source = &reading->text.source;
    /* A partitioner counts its blocks from 0, whatever the colours are called. */
    const bool counts_blocks = reading->labels.is_by_line &&
                               names_find(&reading->colours, span_of("0")) >= 0 &&
                               names_find(&colouring->names, span_of("0")) < 0;
    const bool takes_names = colouring->is_open || (reading->graph->is_of_people &&
                                                    colouring->is_unnamed && !counts_blocks);
    struct names names = colouring->names;
    if (takes_names &&
        (source->status = colouring_plan_names(source->context, colouring, &reading->colours,
                                               &reading->labels.pool, &names)) != SOFTMHV_OK)
        return false;
    for (int64_t i = 0; i < reading->labels.count; i++) {
        const struct label label = reading->labels.rows[i];
        char room[2][INTEGER_TEXT_SIZE];
        const struct span name = names_get(&reading->colours, label.colour, room[0]);
        const struct span vertex = names_get(&reading->graph->names, label.vertex, room[1]);
        int64_t block = -1;
        const int32_t colour = counts_blocks && !takes_names && span_to_count(name, &block) &&
                                       block < colouring->colours
                                   ? (int32_t)block
                                   : names_find(&names, name);
        if (colour < 0)
            return source_fail(source, SOFTMHV_ERROR_FORMAT, label.line,
                               "'%.*s' is not a colour of this instance", SHOWN(name));
        if (colouring->fixed[label.vertex] && colour != colouring->colour[label.vertex] &&
            !context_is_on(source->context, PARAMETER_LENIENT_START))
            return source_fail(source, SOFTMHV_ERROR_FORMAT, label.line,
                               "vertex %.*s is fixed to another colour than %.*s", SHOWN(vertex),
                               SHOWN(name));
        reading->colour[label.vertex] = colour;
    }
    for (int32_t v = 0; v < colouring->vertices; v++)
        if (colouring->fixed[v])
            reading->colour[v] = colouring->colour[v];
    return !takes_names || colouring_take_names(colouring, &names) || source_fail_memory(source);
}

softmhv_status softmhv_read_colouring(softmhv_context *context, const char *path,
                                      const softmhv_graph *graph, softmhv_colouring *colouring)
{
    const softmhv_status status = check_instance(context, graph, colouring);
    if (status != SOFTMHV_OK)
        return status;
    if (!path)
        return context_fail_null(context, "path");
    struct reading reading = {.graph = graph, .colouring = colouring};
    if (read_file(&reading, context, path, false) && adopt_colours(&reading, colouring))
        colouring_store(colouring, reading.colour);
    return finish(&reading, context);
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
        const int32_t colour =
            names_find(&colouring->names, names_get(&reading->colours, reading->colour[v], room));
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
