/* Reads a graph file and its labels, and builds the two handles. */
#include "base/parallel.h"
#include "builders/builders.h"
#include "core/colouring.h"
#include "io/formats/detect.h"
#include "io/formats/graph_formats.h"
#include "io/formats/labels.h"
#include "io/table/layout.h"

enum { EDGES_PER_THREAD = 1 << 20 };

struct loading {
    softmhv_context *context;
    struct text graph_text, labels_text;
    bool has_labels;
    struct parsed parsed;
    struct labels labels;
    struct names colours;
    softmhv_graph *graph;
    softmhv_colouring *colouring;
};

static bool parse_graph(struct loading *loading, struct origin origin)
{
    struct text *text = &loading->graph_text;
    struct parsed *parsed = &loading->parsed;
    struct table table = {.text = text,
                          .kind = TABLE_EDGES,
                          .format = context_choice(loading->context, PARAMETER_FORMAT)};
    enum format_choice format = table.format;
    if (!text_open(text, loading->context, origin) ||
        (format == FORMAT_AUTO && !detect_format(text, &format)))
        return false;
    if (format == FORMAT_DIMACS)
        return dimacs_parse(parsed, text);
    if (format == FORMAT_MATRIX_MARKET)
        return matrix_market_parse(parsed, text);
    if (table.format == FORMAT_AUTO && context_choice(loading->context, PARAMETER_COLUMNS) != 0)
        table.format = FORMAT_EDGES;
    if (format != FORMAT_METIS && !table_open(&table))
        return false;
    if (table.format == FORMAT_METIS)
        return metis_parse(parsed, text);
    if (table.format == FORMAT_MATRIX)
        return matrix_parse(parsed, &table);
    return table.format == FORMAT_ADJACENCY ? adjacency_parse(parsed, &table)
                                            : edge_list_parse(parsed, &table);
}

static bool parse_labels(struct loading *loading, struct origin origin)
{
    struct parsed *parsed = &loading->parsed;
    const struct vertex_set vertices = {.names = &parsed->names,
                                        .ids = parsed->named ? &parsed->ids : NULL};
    loading->has_labels =
        origin.path && !(parsed->colours > 0 &&
                         context_choice(loading->context, PARAMETER_LABELS_FALLBACK) == SWITCH_YES);
    if (!loading->has_labels)
        return true;
    return text_open(&loading->labels_text, loading->context, origin) &&
           labels_parse(&loading->labels, &loading->labels_text, vertices, &loading->colours);
}

/* A label for either end shows that a doubtful first row is an edge. */
static bool settle_doubt(struct loading *loading)
{
    const struct parsed *parsed = &loading->parsed;
    if (parsed->doubtful_line == 0)
        return true;
    const int32_t *ends = parsed->edges.ends;
    for (int64_t i = 0; i < loading->labels.count; i++)
        if (loading->labels.rows[i].vertex == ends[0] || loading->labels.rows[i].vertex == ends[1])
            return true;
    char room[2][INTEGER_TEXT_SIZE];
    const struct span one = ids_name(&parsed->ids, ends[0], room[0]);
    const struct span other = ids_name(&parsed->ids, ends[1], room[1]);
    return source_fail(&loading->graph_text.source, SOFTMHV_ERROR_FORMAT, parsed->doubtful_line,
                       "'%.*s' and '%.*s' appear nowhere else, so this may be a header or an edge; "
                       "say which with --header yes or --header no",
                       SHOWN(one), SHOWN(other));
}

static void translate_ends(void *data, struct slice slice)
{
    const struct parsed *parsed = data;
    const int64_t first = parsed->edges.count * slice.index / slice.count;
    const int64_t last = parsed->edges.count * (slice.index + 1) / slice.count;
    if (first < last)
        ids_translate(&parsed->ids, parsed->edges.ends + 2 * first, 2 * (last - first));
}

static bool number_vertices(struct loading *loading)
{
    struct parsed *parsed = &loading->parsed;
    if (!parsed->named)
        return true;
    if (!ids_finish(&parsed->ids, &loading->labels.pool, &parsed->names))
        return source_fail_memory(&loading->graph_text.source);
    parallel_run(parallel_worth(loading->context->threads, parsed->edges.count, EDGES_PER_THREAD),
                 translate_ends, NULL, parsed);
    for (int64_t i = 0; i < loading->labels.count; i++)
        ids_translate(&parsed->ids, &loading->labels.rows[i].vertex, 1);
    pool_close(&parsed->ids.pool);
    return !source_should_stop(&loading->graph_text.source);
}

static void warn_of_lost_precolours(struct loading *loading)
{
    const struct labels *precolours = &loading->parsed.precolours;
    for (int64_t i = 0; i < precolours->count; i++)
        if (!loading->colouring->fixed[precolours->rows[i].vertex]) {
            source_warn(&loading->graph_text.source, precolours->rows[i].line,
                        "the labels file replaces these precoloured vertices");
            return;
        }
}

static bool build_colouring(struct loading *loading)
{
    struct parsed *parsed = &loading->parsed;
    struct source *source =
        &(loading->has_labels ? &loading->labels_text : &loading->graph_text)->source;
    const struct labels *labels = loading->has_labels ? &loading->labels : &parsed->precolours;
    if (!loading->has_labels)
        loading->colours = names_numbered(parsed->colours, parsed->names.first_number);
    if (loading->colours.count == 0)
        return source_fail(source, SOFTMHV_ERROR_FORMAT, 0,
                           "no vertex has a colour; give some with --labels FILE, in rows of a "
                           "vertex and its colour");
    softmhv_colouring *colouring = loading->colouring =
        colouring_build(loading->context, parsed->names.count, loading->colours.count);
    if (colouring)
        colouring->names = names_copy(&loading->colours, &colouring->pool);
    if (!colouring || colouring->pool.failed)
        return source_fail_memory(source);
    if (!labels_apply(labels, source, &parsed->names, &loading->colours, colouring->colour))
        return false;
    for (int64_t i = 0; i < labels->count; i++)
        colouring->fixed[labels->rows[i].vertex] = true;
    if (labels->count == 0)
        source_warn(source, 0, "no vertex is precoloured; give some with --labels FILE");
    if (!loading->has_labels && labels->count > 0 &&
        memchr(colouring->fixed, false, (size_t)colouring->vertices) == NULL)
        source_warn(source, labels->rows[0].line,
                    "the n lines fix every vertex; in standard DIMACS they are weights, and then "
                    "--labels gives the colours");
    warn_of_lost_precolours(loading);
    return true;
}

static bool should_stop(void *source)
{
    return source_should_stop(source);
}

static bool build_graph(struct loading *loading)
{
    struct parsed *parsed = &loading->parsed;
    struct source *source = &loading->graph_text.source;
    struct edge_list edges = {.ends = parsed->edges.ends,
                              .count = parsed->edges.count,
                              .base = parsed->named ? 0 : parsed->names.first_number,
                              .owner = &parsed->edges.pool,
                              .weights = parsed->edges.weights,
                              .both_ways = parsed->both_ways,
                              .should_stop = should_stop,
                              .stop_data = source};
    if (edges.weights)
        source_describe(source, ", with weights");
    pool_close(&source->pool);
    softmhv_graph *graph = loading->graph =
        graph_build(loading->context, parsed->names.count, &edges);
    if (graph)
        graph->names = names_copy(&parsed->names, &graph->pool);
    if (!graph || graph->pool.failed)
        return source_fail_memory(source);
    graph->model = parsed->model;
    graph_warn_of_clean_up(loading->context, source->name, graph, &edges);
    return true;
}

static softmhv_status load(softmhv_context *context, struct origin graph_origin,
                           struct origin labels_origin, softmhv_graph **graph,
                           softmhv_colouring **colouring)
{
    if (labels_origin.path && !colouring)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                            "labels are given, but colouring is NULL");
    const struct pool pool = context_begin(context, 0);
    struct watch watch;
    if (watch_start_on_files(&watch, context, "read"))
        graph_origin.watch = labels_origin.watch = &watch;
    struct loading loading = {.context = context,
                              .parsed = {.edges = {.pool = pool},
                                         .ids = {.pool = pool},
                                         .precolours = {.pool = pool},
                                         .model = {.p = -1, .q = -1, .pcc = -1}},
                              .labels = {.pool = pool}};
    if (parse_graph(&loading, graph_origin) && parse_labels(&loading, labels_origin) &&
        settle_doubt(&loading) && number_vertices(&loading) &&
        (!colouring || build_colouring(&loading)) && build_graph(&loading)) {
        memcpy(context->readings[0], loading.graph_text.source.reading, MESSAGE_SIZE);
        memcpy(context->readings[1], loading.labels_text.source.reading, MESSAGE_SIZE);
        *graph = graph_publish(loading.graph);
        if (colouring)
            *colouring = colouring_publish(loading.colouring);
    } else {
        softmhv_graph_free(loading.graph);
        softmhv_colouring_free(loading.colouring);
    }
    pool_close(&loading.parsed.edges.pool);
    pool_close(&loading.parsed.ids.pool);
    pool_close(&loading.parsed.precolours.pool);
    pool_close(&loading.labels.pool);
    const softmhv_status of_graph = text_close(&loading.graph_text);
    const softmhv_status of_labels = text_close(&loading.labels_text);
    return of_graph != SOFTMHV_OK ? of_graph : of_labels;
}

softmhv_status softmhv_read(softmhv_context *context, const char *graph_path,
                            const char *labels_path, softmhv_graph **graph,
                            softmhv_colouring **colouring)
{
    if (!context || !graph_path || !graph)
        return context_fail_null(context, "graph_path or graph");
    if (labels_path && strcmp(graph_path, "-") == 0 && strcmp(labels_path, "-") == 0)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                            "the graph and the labels cannot both come from standard input");
    return load(context, (struct origin){.path = graph_path}, (struct origin){.path = labels_path},
                graph, colouring);
}

softmhv_status softmhv_read_memory(softmhv_context *context, const void *graph_data,
                                   int64_t graph_size, const void *labels_data, int64_t labels_size,
                                   softmhv_graph **graph, softmhv_colouring **colouring)
{
    if (!context || !graph || (!graph_data && graph_size > 0) || (!labels_data && labels_size > 0))
        return context_fail_null(context, "graph_data, labels_data or graph");
    if (graph_size < 0 || labels_size < 0)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT, "a size is negative");
    return load(
        context, (struct origin){"graph", true, graph_data, graph_size, NULL},
        (struct origin){labels_data ? "labels" : NULL, true, labels_data, labels_size, NULL}, graph,
        colouring);
}
