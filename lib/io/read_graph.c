/* Reads a graph file and its labels, and builds the two handles. */
#include "base/parallel.h"
#include "builders/builders.h"
#include "core/colouring.h"
#include "groups/wishes.h"
#include "io/formats/detect.h"
#include "io/formats/graph_formats.h"
#include "io/formats/labels.h"
#include "io/loading.h"
#include "io/networks/network.h"
#include "io/table/layout.h"

enum { EDGES_PER_THREAD = 1 << 20 };

struct loading {
    softmhv_context *context;
    struct text graph_text, labels_text;
    bool wants_colours, has_labels, is_numbered;
    struct parsed parsed;
    struct wishes wishes; /* its `parsed` is NULL for a graph */
    struct labels labels;
    struct names colours;
    softmhv_graph *graph;
    softmhv_colouring *colouring;
};

static bool is_in_evidence(const void *evidence, struct span name)
{
    return ids_has_text(evidence, name);
}

/* Opens the labels ahead of their turn, as evidence of how a doubtful graph is to be read. */
static bool consult_labels(struct loading *loading, struct origin labels)
{
    if (!labels.path)
        return true;
    if (text_open(&loading->labels_text, loading->context, labels))
        labels_gather_evidence(&loading->labels_text, &loading->parsed.evidence);
    return text_ok(&loading->labels_text);
}

static bool parse_graph(struct loading *loading, struct origin origin, struct origin labels)
{
    struct text *text = &loading->graph_text;
    struct parsed *parsed = &loading->parsed;
    struct table table = {.text = text,
                          .kind = TABLE_EDGES,
                          .is_vertex = is_in_evidence,
                          .known = &parsed->evidence,
                          .format = context_choice(loading->context, PARAMETER_FORMAT)};
    enum format_choice format = table.format;
    if (!text_open(text, loading->context, origin) ||
        (format == FORMAT_AUTO && !detect_format(text, &format)))
        return false;
    loading->has_labels = context_choice(loading->context, PARAMETER_LABELS_ATTRIBUTE) != 0;
    if (loading->has_labels && (format < FORMAT_GML || labels.path))
        return source_fail(&text->source, SOFTMHV_ERROR_ARGUMENT, 0,
                           "--labels-attribute is for GML, GraphML, GEXF and Pajek, and stands in "
                           "place of --labels");
    if (format == FORMAT_DIMACS)
        return dimacs_parse(parsed, text);
    if (format == FORMAT_MATRIX_MARKET)
        return matrix_market_parse(parsed, text);
    if (!consult_labels(loading, labels))
        return false;
    if (format >= FORMAT_GML)
        return network_parse(parsed, text, format,
                             loading->wants_colours && !labels.path ? &loading->labels : NULL,
                             &loading->colours);
    if (table.format == FORMAT_AUTO && context_choice(loading->context, PARAMETER_COLUMNS) != 0)
        table.format = FORMAT_EDGES;
    if (table.format == FORMAT_AUTO && metis_is_next(text))
        table.format = FORMAT_METIS;
    if (table.format != FORMAT_METIS && !table_open(&table))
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
    const struct vertex_set vertices = {
        .names = &parsed->names,
        .matcher = loading->wishes.parsed ? &loading->wishes.matcher : NULL,
        .vertex_of = loading->wishes.vertex_of,
        .skips_strangers = !loading->wishes.parsed &&
                           context_choice(loading->context, PARAMETER_UNKNOWN) == UNKNOWN_SKIP,
        .how_read = loading->graph_text.source.reading,
        .ids = parsed->named && !loading->is_numbered ? &parsed->ids : NULL};
    if (!origin.path ||
        (parsed->colours > 0 && context_is_on(loading->context, PARAMETER_LABELS_FALLBACK)))
        return true;
    loading->has_labels = true;
    return (loading->labels_text.buffer ||
            text_open(&loading->labels_text, loading->context, origin)) &&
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
    const struct doubt doubt = {"header", parsed->doubtful_line, .text = one,
                                .answers = {{PARAMETER_HEADER, "yes", "reads it as a header"},
                                            {PARAMETER_HEADER, "no", "as an edge"}}};
    return source_ask(&loading->graph_text.source, &doubt,
                      "'%.*s' and '%.*s' appear nowhere else, so this may be a header or an edge",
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
    if (!parsed->named || loading->is_numbered)
        return true;
    loading->is_numbered = true;
    if (!ids_finish(&parsed->ids, &loading->labels.pool, &parsed->names))
        return source_fail_memory(&loading->graph_text.source);
    parallel_run(parallel_worth(loading->context->threads, parsed->edges.count, EDGES_PER_THREAD),
                 translate_ends, NULL, parsed);
    for (int64_t i = 0; i < loading->labels.count; i++)
        ids_translate(&parsed->ids, &loading->labels.rows[i].vertex, 1);
    ids_translate(&parsed->ids, loading->wishes.vertex_of,
                  matcher_people(&loading->wishes.matcher));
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
        &(loading->has_labels && loading->labels_text.buffer ? &loading->labels_text
                                                             : &loading->graph_text)
             ->source;
    struct labels *labels = loading->has_labels ? &loading->labels : &parsed->precolours;
    const int32_t given = context_choice(loading->context, PARAMETER_COLOURS);
    const bool is_open = given == 0 && parsed->is_open;
    const int32_t wanted = is_open && labels->count == 0 && parsed->colours == 0 ? 1 : given;
    if (!loading->has_labels)
        loading->colours = names_numbered(wanted > 0 && labels->count == 0 ? 0 : parsed->colours,
                                          parsed->names.first_number);
    if (wanted > 0 && !labels_add_colours(labels, source, &loading->colours, wanted))
        return false;
    if (loading->colours.count == 0)
        return source_fail(source, SOFTMHV_ERROR_FORMAT, 0,
                           "no vertex has a colour; give some with --labels FILE, in rows of a "
                           "vertex and its colour, or a number of them with --colours");
    softmhv_colouring *colouring = loading->colouring =
        colouring_build(loading->context, parsed->names.count, loading->colours.count);
    if (colouring) {
        colouring->names = names_copy(&loading->colours, &colouring->pool);
        colouring->is_unnamed = wanted > 0 ? pool_array(&colouring->pool, wanted, 1) : NULL;
        colouring->is_open = is_open;
    }
    if (!colouring || colouring->pool.failed)
        return source_fail_memory(source);
    if (!labels_apply(labels, source, &parsed->names, &loading->colours, colouring->colour))
        return false;
    if (wanted > 0)
        memset(colouring->is_unnamed, true, (size_t)wanted);
    for (int64_t i = 0; i < labels->count; i++) {
        colouring->fixed[labels->rows[i].vertex] = true;
        if (wanted > 0)
            colouring->is_unnamed[labels->rows[i].colour] = false;
    }
    if (labels->count == 0 && wanted == 0)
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
                              .directed = parsed->directed,
                              .mutual = parsed->mutual,
                              .should_stop = should_stop,
                              .stop_data = source};
    if (edges.weights)
        source_describe(source, ", with weights");
    pool_close(&source->pool);
    softmhv_graph *graph = loading->graph =
        graph_build(loading->context, parsed->names.count, &edges);
    if (graph) {
        graph->names = names_copy(&parsed->names, &graph->pool);
        graph->loads =
            pool_copy(&graph->pool, parsed->loads, graph->vertices, sizeof *graph->loads);
    }
    if (!graph || graph->pool.failed)
        return source_fail_memory(source);
    graph->model = parsed->model;
    if (parsed->declares_directions && !parsed->directed)
        source_warn(source, 0, "dropped the directions of the edges; --directed keeps them");
    graph_warn_of_clean_up(loading->context, source->name, graph, &edges);
    return true;
}

static bool build(struct loading *loading, struct inputs inputs)
{
    return source_settle(&loading->graph_text.source) &&
           (!loading->parsed.is_closed || number_vertices(loading)) &&
           parse_labels(loading, inputs.labels) && settle_doubt(loading) &&
           number_vertices(loading) && (!loading->wants_colours || build_colouring(loading)) &&
           build_graph(loading) &&
           (!inputs.sheet || wishes_finish(&loading->wishes, loading->graph, loading->colouring));
}

softmhv_status load_instance(softmhv_context *context, struct inputs inputs, softmhv_graph **graph,
                             softmhv_colouring **colouring, int32_t *people)
{
    if (inputs.labels.path && !colouring)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                            "labels are given, but colouring is NULL");
    const struct pool pool = context_begin(
        context, (inputs.sheet ? inputs.sheet->pool.bytes : 0) +
                     (inputs.roll && inputs.roll != inputs.sheet ? inputs.roll->pool.bytes : 0));
    records_clear_notes(&context->records);
    struct watch watch;
    if (watch_start_on_files(&watch, context, "read"))
        inputs.graph.watch = inputs.labels.watch = &watch;
    struct loading loading = {
        .context = context,
        .wants_colours = colouring != NULL,
        .parsed = {.edges = {.pool = pool},
                   .ids = {.pool = pool},
                   .evidence = {.pool = pool},
                   .precolours = {.pool = pool},
                   .model = {.p = -1, .q = -1, .pcc = -1},
                   .is_open = inputs.is_open || context_is_on(context, PARAMETER_OPEN_COLOURS),
                   .directed = context_is_on(context, PARAMETER_DIRECTED)},
        .labels = {.pool = pool}};
    const bool parsed = inputs.sheet ? wishes_parse(&loading.wishes, context, &loading.parsed,
                                                    &loading.graph_text, inputs.sheet, inputs.roll)
                                     : parse_graph(&loading, inputs.graph, inputs.labels);
    if (parsed && (!graph || build(&loading, inputs))) {
        memcpy(context->readings[0], loading.graph_text.source.reading, MESSAGE_SIZE);
        memcpy(context->readings[1], loading.labels_text.source.reading, MESSAGE_SIZE);
        GIVE(people, matcher_people(&loading.wishes.matcher));
        GIVE(graph, graph_publish(loading.graph));
        GIVE(colouring, colouring_publish(loading.colouring));
    } else {
        softmhv_graph_free(loading.graph);
        softmhv_colouring_free(loading.colouring);
    }
    const softmhv_status of_roll = wishes_close(&loading.wishes);
    pool_close(&loading.parsed.edges.pool);
    pool_close(&loading.parsed.ids.pool);
    pool_close(&loading.parsed.evidence.pool);
    pool_close(&loading.parsed.precolours.pool);
    pool_close(&loading.labels.pool);
    const softmhv_status of_graph = text_close(&loading.graph_text);
    const softmhv_status of_labels = text_close(&loading.labels_text);
    return of_graph != SOFTMHV_OK ? of_graph : of_labels != SOFTMHV_OK ? of_labels : of_roll;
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
    return load_instance(context,
                         (struct inputs){.graph.path = graph_path, .labels.path = labels_path},
                         graph, colouring, NULL);
}

softmhv_status softmhv_read_memory(softmhv_context *context, const void *graph_data,
                                   int64_t graph_size, const void *labels_data, int64_t labels_size,
                                   softmhv_graph **graph, softmhv_colouring **colouring)
{
    if (!context || !graph || (!graph_data && graph_size > 0) || (!labels_data && labels_size > 0))
        return context_fail_null(context, "graph_data, labels_data or graph");
    if (graph_size < 0 || labels_size < 0)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT, "a size is negative");
    const struct inputs inputs = {
        .graph = {"graph", true, graph_data, graph_size, NULL},
        .labels = {labels_data ? "labels" : NULL, true, labels_data, labels_size, NULL}};
    return load_instance(context, inputs, graph, colouring, NULL);
}
