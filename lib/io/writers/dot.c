/* Writes a colouring for Graphviz. */
#include <stdlib.h>

#include "io/stream/sink.h"

/* Okabe and Ito's colours for colour-blind readers, then the light scheme of Paul Tol. */
static const char *const PALETTE[] = {"#E69F00", "#56B4E9", "#009E73", "#F0E442", "#0072B2",
                                      "#D55E00", "#CC79A7", "#999999", "#99DDFF", "#EEDD88",
                                      "#FFAABB", "#44BB99", "#BBCC33", "#DDDDDD"};

enum setting { IN_HTML, IN_LABEL, IN_TOOLTIP };

static void write_escaped(struct sink *sink, const struct names *names, int32_t index,
                          enum setting setting)
{
    char room[INTEGER_TEXT_SIZE];
    const struct span name = names_get(names, index, room);
    for (int32_t i = 0; i < name.length; i++) {
        const char c = name.start[i];
        /* Graphviz takes the escapes out of a tooltip twice. */
        if (c == '\\')
            sink_text(sink, setting == IN_TOOLTIP ? "\\\\\\\\" : "\\\\");
        else if (c == '&')
            sink_text(sink, "&amp;");
        else if (setting == IN_HTML && strchr("<>[]", c))
            sink_format(sink, "&#%d;", c);
        else if (c == '"')
            sink_text(sink, setting == IN_HTML ? "&quot;" : "\\\"");
        else
            sink_span(sink, (struct span){(unsigned char)c < ' ' ? " " : name.start + i, 1});
    }
}

/* The colours in order of the size of their classes, and each one's place in that order. */
struct ranking {
    int64_t *keys; /* minus the size, and then the colour */
    int32_t *place;
    int32_t used;
};

static int compare_keys(const void *a, const void *b)
{
    return (*(const int64_t *)a > *(const int64_t *)b) -
           (*(const int64_t *)a < *(const int64_t *)b);
}

static bool rank_classes(struct ranking *ranking, struct sink *sink)
{
    const softmhv_colouring *colouring = sink->colouring;
    *ranking =
        (struct ranking){.keys = pool_array(&sink->pool, colouring->colours, sizeof(int64_t)),
                         .place = pool_zeros(&sink->pool, colouring->colours, sizeof(int32_t))};
    if (sink->pool.failed)
        return false;
    int32_t *sizes = ranking->place;
    for (int32_t v = 0; v < colouring->vertices; v++)
        if (colouring->colour[v] != SOFTMHV_UNCOLOURED)
            ranking->used += sizes[colouring->colour[v]]++ == 0;
    for (int32_t colour = 0; colour < colouring->colours; colour++)
        ranking->keys[colour] = (int64_t)(INT32_MAX - sizes[colour]) << 32 | colour;
    qsort(ranking->keys, (size_t)colouring->colours, sizeof *ranking->keys, compare_keys);
    for (int32_t i = 0; i < colouring->colours; i++)
        ranking->place[ranking->keys[i] & INT32_MAX] = i;
    return true;
}

static void write_legend(struct sink *sink, const struct ranking *ranking)
{
    sink_text(sink, "  fontname=Helvetica; fontsize=11; labeljust=l;\n"
                    "  label=<<table border=\"0\" cellspacing=\"3\">\n");
    for (int32_t i = 0; i < min32(ranking->used, LENGTH(PALETTE)); i++) {
        sink_format(sink, "    <tr><td width=\"16\" bgcolor=\"%s\"></td><td align=\"left\">",
                    PALETTE[i]);
        write_escaped(sink, &sink->colouring->names, (int32_t)(ranking->keys[i] & INT32_MAX),
                      IN_HTML);
        sink_integer(sink, " (", INT32_MAX - (ranking->keys[i] >> 32));
        sink_text(sink, ")</td></tr>\n");
    }
    if (ranking->used > LENGTH(PALETTE))
        sink_format(sink,
                    "    <tr><td border=\"1\"></td><td align=\"left\">%d smaller classes, named on "
                    "their vertices</td></tr>\n",
                    ranking->used - LENGTH(PALETTE));
    sink_text(sink, "    <tr><td colspan=\"2\" align=\"left\">square: fixed; dashed: "
                    "unhappy</td></tr>\n  </table>>;\n");
}

static void write_vertex(struct sink *sink, const struct ranking *ranking, int32_t vertex)
{
    const softmhv_colouring *colouring = sink->colouring;
    const int32_t colour = colouring->colour[vertex];
    const bool is_coloured = colour != SOFTMHV_UNCOLOURED;
    sink_integer(sink, "  ", vertex);
    sink_text(sink, " [label=\"");
    write_escaped(sink, &sink->graph->names, vertex, IN_LABEL);
    /* Once the fills have run out, only the name tells colours apart. */
    if (is_coloured && ranking->place[colour] >= LENGTH(PALETTE)) {
        sink_text(sink, "\\n");
        write_escaped(sink, &colouring->names, colour, IN_LABEL);
    } else if (is_coloured) {
        sink_text(sink, "\", fillcolor=\"");
        sink_text(sink, PALETTE[ranking->place[colour]]);
    }
    if (is_coloured) {
        sink_text(sink, "\", tooltip=\"");
        write_escaped(sink, &colouring->names, colour, IN_TOOLTIP);
    }
    sink_text(sink, colouring->fixed[vertex] ? "\", shape=square" : "\"");
    if (!problem_is_happy(&sink->problem, colouring->colour, vertex))
        sink_text(sink, ", style=\"filled,dashed\", penwidth=3");
    sink_text(sink, "];\n");
}

static void write_graph(struct sink *sink)
{
    const softmhv_graph *graph = sink->graph;
    const int32_t *colour = sink->colouring->colour;
    struct ranking ranking;
    if (!rank_classes(&ranking, sink))
        return;
    const bool directed = graph_is_directed(graph);
    sink_text(sink, directed ? "di" : "");
    sink_text(sink, "graph softmhv {\n"
                    "  graph [layout=neato, overlap=false, outputorder=edgesfirst];\n"
                    "  node [shape=circle, style=filled, fillcolor=white, fontname=Helvetica,\n"
                    "        fontsize=11, width=0.36, margin=0.02];\n"
                    "  edge [color=\"#777777\"];\n");
    write_legend(sink, &ranking);
    for (int32_t v = 0; v < graph->vertices && sink->error == 0; v++)
        write_vertex(sink, &ranking, v);
    for (int32_t v = 0; v < graph->vertices && sink->error == 0; v++) {
        const struct neighbours around = graph_neighbours(graph, v);
        for (int32_t i = 0; i < around.count; i++) {
            if (around.of[i] < v && !directed)
                continue;
            sink_integer(sink, "  ", v);
            sink_integer(sink, directed ? " -> " : " -- ", around.of[i]);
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
