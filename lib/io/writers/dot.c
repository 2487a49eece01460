/* Writes a colouring for Graphviz. */
#include "io/stream/sink.h"
#include "run/evaluate.h"

/* Okabe and Ito's colours for colour-blind readers, then the light scheme of Paul Tol. */
static const char *const PALETTE[] = {"#E69F00", "#56B4E9", "#009E73", "#F0E442", "#0072B2",
                                      "#D55E00", "#CC79A7", "#999999", "#99DDFF", "#EEDD88",
                                      "#FFAABB", "#44BB99", "#BBCC33", "#DDDDDD"};

static void write_escaped(struct sink *sink, const struct names *names, int32_t index)
{
    char room[INTEGER_TEXT_SIZE];
    const struct span name = names_get(names, index, room);
    for (int32_t i = 0; i < name.length; i++) {
        const char c = name.start[i];
        if (c == '"' || c == '\\')
            sink_text(sink, "\\");
        if (c == '&')
            sink_text(sink, "&amp;");
        else
            sink_span(sink, (struct span){(unsigned char)c < ' ' ? " " : name.start + i, 1});
    }
}

static void write_vertex(struct sink *sink, int32_t vertex)
{
    const softmhv_colouring *colouring = sink->colouring;
    const int32_t colour = colouring->colour[vertex];
    sink_integer(sink, "  ", vertex);
    sink_text(sink, " [label=\"");
    write_escaped(sink, &sink->graph->names, vertex);
    /* Once fills repeat, only the name tells colours apart. */
    if (colour != SOFTMHV_UNCOLOURED && colouring->colours > LENGTH(PALETTE)) {
        sink_text(sink, "\\n");
        write_escaped(sink, &colouring->names, colour);
    }
    if (colour != SOFTMHV_UNCOLOURED) {
        sink_text(sink, "\", tooltip=\"");
        write_escaped(sink, &colouring->names, colour);
        sink_text(sink, "\", fillcolor=\"");
        sink_text(sink, PALETTE[colour % LENGTH(PALETTE)]);
    }
    sink_text(sink, colouring->fixed[vertex] ? "\", shape=square" : "\"");
    if (!colouring_is_happy(colouring, sink->graph, sink->context->rho, vertex))
        sink_text(sink, ", style=\"filled,dashed\", penwidth=3");
    sink_text(sink, "];\n");
}

static void write_graph(struct sink *sink)
{
    const softmhv_graph *graph = sink->graph;
    const int32_t *colour = sink->colouring->colour;
    sink_text(sink, "graph softmhv {\n"
                    "  graph [layout=neato, overlap=false, outputorder=edgesfirst];\n"
                    "  node [shape=circle, style=filled, fillcolor=white, fontname=Helvetica,\n"
                    "        fontsize=11, width=0.36, margin=0.02];\n"
                    "  edge [color=\"#777777\"];\n");
    for (int32_t v = 0; v < graph->vertices && sink->error == 0; v++)
        write_vertex(sink, v);
    for (int32_t v = 0; v < graph->vertices && sink->error == 0; v++) {
        const struct neighbours around = graph_neighbours(graph, v);
        for (int32_t i = 0; i < around.count; i++) {
            if (around.of[i] < v)
                continue;
            sink_integer(sink, "  ", v);
            sink_integer(sink, " -- ", around.of[i]);
            sink_text(sink,
                      colour[v] == colour[around.of[i]] ? ";\n" : " [color=\"#BBBBBB\", len=2];\n");
        }
    }
    sink_text(sink, "}\n");
}

softmhv_status softmhv_write_dot(softmhv_context *context, const char *path,
                                 const softmhv_graph *graph, const softmhv_colouring *colouring)
{
    const softmhv_status status = check_instance(context, graph, colouring);
    return status != SOFTMHV_OK ? status
                                : sink_write_file(context, path, graph, colouring, write_graph);
}
