/* Reads GML or GraphML with igraph, finds the communities, and writes GraphML with the vertex
 * attribute "colour". The numeric attribute "known" holds the fixed colours, counted from 0. */
#include <igraph.h>
#include <softmhv.h>
#include <stdlib.h>
#include <string.h>

static int colour_vertices(igraph_t *network, int32_t *ends, int32_t *colours)
{
    const int32_t n = (int32_t)igraph_vcount(network);
    int32_t k = 1;
    for (igraph_integer_t edge = 0; edge < igraph_ecount(network); edge++) {
        ends[2 * edge] = (int32_t)IGRAPH_FROM(network, edge);
        ends[2 * edge + 1] = (int32_t)IGRAPH_TO(network, edge);
    }
    for (int32_t v = 0; v < n; v++) {
        const double known = VAN(network, "known", v); /* NaN where it is missing */
        colours[v] = known >= 0 && known < INT32_MAX ? (int32_t)known : SOFTMHV_UNCOLOURED;
        k = colours[v] >= k ? colours[v] + 1 : k;
    }
    softmhv_context *context = softmhv_context_new();
    softmhv_graph *graph = NULL;
    softmhv_colouring *colouring = NULL;
    const int failed = softmhv_graph_from_edges(context, n, ends, igraph_ecount(network), &graph) ||
                       softmhv_colouring_new(context, n, k, colours, &colouring) ||
                       softmhv_communities(context, graph, colouring) ||
                       softmhv_colouring_get_colours(context, colouring, colours, n);
    if (failed)
        fprintf(stderr, "%s\n", softmhv_context_error(context));
    for (int32_t v = 0; !failed && v < n; v++)
        SETVAN(network, "colour", v, colours[v]);
    softmhv_colouring_free(colouring);
    softmhv_graph_free(graph);
    softmhv_context_free(context);
    return failed;
}

int main(int count, char **arguments)
{
    FILE *file = count == 2 ? fopen(arguments[1], "r") : NULL;
    if (!file) {
        fputs("usage: with_igraph FILE > OUT.graphml, with a readable GML or GraphML file\n",
              stderr);
        return 1;
    }
    igraph_t network;
    igraph_set_error_handler(igraph_error_handler_printignore);
    igraph_set_attribute_table(&igraph_cattribute_table);
    const char *suffix = strrchr(arguments[1], '.');
    const igraph_error_t status = suffix && strcmp(suffix, ".gml") == 0
                                      ? igraph_read_graph_gml(&network, file)
                                      : igraph_read_graph_graphml(&network, file, 0);
    fclose(file);
    if (status != IGRAPH_SUCCESS)
        return 1;
    int32_t *ends = calloc(2 * igraph_ecount(&network) + 1, sizeof *ends);
    int32_t *colours = calloc(igraph_vcount(&network) + 1, sizeof *colours);
    igraph_attribute_type_t type = IGRAPH_ATTRIBUTE_UNSPECIFIED;
    if (igraph_cattribute_has_attr(&network, IGRAPH_ATTRIBUTE_VERTEX, "known"))
        igraph_cattribute_table.gettype(&network, &type, IGRAPH_ATTRIBUTE_VERTEX, "known");
    const bool has_known = type == IGRAPH_ATTRIBUTE_NUMERIC;
    if (!has_known)
        fprintf(stderr, "%s: the vertices need the attribute 'known', as numbers and not text\n",
                arguments[1]);
    const int failed = !has_known || !ends || !colours ||
                       colour_vertices(&network, ends, colours) ||
                       igraph_write_graph_graphml(&network, stdout, false);
    free(ends);
    free(colours);
    igraph_destroy(&network);
    return failed;
}
