/* Writes DIMACS, in the dialect that the parameter "index-base" asks for. */
#include "io/stream/sink.h"

static void write_pair(struct sink *sink, const char *keyword, int64_t first, int64_t second)
{
    sink_integer(sink, keyword, first);
    sink_integer(sink, " ", second);
    sink_text(sink, "\n");
}

static void write_lines(struct sink *sink)
{
    const softmhv_graph *graph = sink->graph;
    const softmhv_colouring *colouring = sink->colouring;
    const int32_t base = context_choice(sink->context, PARAMETER_INDEX_BASE) != BASE_ZERO;
    if (colouring && graph->model.pcc >= 0)
        sink_format(sink, "c parameters= %d %d %.15g %.15g %llu %d\n", graph->vertices,
                    colouring->colours, graph->model.p, graph->model.q,
                    (unsigned long long)graph->model.seed, graph->model.pcc);
    sink_format(sink, "p %s %d %lld", base == 1 ? "edge" : "EDGE", graph->vertices,
                (long long)graph->edges);
    if (colouring)
        sink_integer(sink, " ", colouring->colours);
    sink_text(sink, "\n");
    /* With the edges last, their count shows whether a copy was cut short. */
    for (int32_t v = 0; colouring && v < graph->vertices; v++)
        if (colouring->fixed[v])
            write_pair(sink, "n ", v + base, colouring->colour[v] + base);
    for (int32_t v = 0; v < graph->vertices && sink->error == 0; v++) {
        const struct neighbours around = graph_neighbours(graph, v);
        for (int32_t i = 0; i < around.count; i++)
            if (around.of[i] > v)
                write_pair(sink, "e ", v + base, around.of[i] + base);
    }
}

softmhv_status softmhv_write_dimacs(softmhv_context *context, const char *path,
                                    const softmhv_graph *graph, const softmhv_colouring *colouring)
{
    const softmhv_status status =
        colouring ? check_instance(context, graph, colouring) : SOFTMHV_OK;
    if (status != SOFTMHV_OK)
        return status;
    if ((graph && graph_is_directed(graph)) ||
        (colouring && (colouring->rules.count > 0 || colouring->rules.need ||
                       colouring->rules.load || colouring->rules.edge_cost > 0)))
        return context_fail(context, SOFTMHV_ERROR_UNSUPPORTED,
                            "DIMACS cannot hold directions, rules or needs; the LP format can");
    return sink_write_file(context, path, graph, colouring, write_lines);
}
