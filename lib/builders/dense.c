/* Builds a dense graph through its bit rows, which sort and merge the edges for free. */
#include "builders/edges.h"

enum { STREAMS = 4, BYTE_VALUES = 256 };

static void transpose_tile(uint64_t tile[64])
{
    uint64_t mask = UINT32_MAX;
    for (int width = 32; width > 0; width /= 2, mask ^= mask << width)
        for (int first = 0; first < 64; first += 2 * width)
            for (int i = first; i < first + width; i++) {
                const uint64_t swapped = (tile[i] >> width ^ tile[i + width]) & mask;
                tile[i] ^= swapped << width;
                tile[i + width] ^= swapped;
            }
}

/* Adds each edge's other direction, 64 by 64: far cheaper than a scattered write for each edge. */
static void mirror_rows(uint64_t *rows, int32_t vertices)
{
    const int64_t words = row_words(vertices);
    for (int32_t top = 0; top < vertices; top += 64)
        for (int32_t left = 0; left < vertices; left += 64) {
            uint64_t tile[64] = {0};
            for (int32_t i = 0; i < min32(64, vertices - top); i++)
                tile[i] = rows[(top + i) * words + left / 64];
            transpose_tile(tile);
            for (int32_t i = 0; i < min32(64, vertices - left); i++)
                rows[(left + i) * words + top / 64] |= tile[i];
        }
}

/* Neighbouring edges often share a word, and would wait for each other's store. So the list is
 * taken in several streams. */
static void set_bits(uint64_t *rows, int64_t words, struct edge_list *edges)
{
    const struct edge_list given = *edges;
    const int64_t length = (given.count + STREAMS - 1) / STREAMS;
    int64_t loops = 0;
    for (int64_t first = 0; first < length; first++)
        for (int64_t i = first; i < given.count; i += length) {
            const int32_t u = given.ends[2 * i] - given.base;
            const int32_t v = given.ends[2 * i + 1] - given.base;
            if (u == v)
                loops++;
            else
                bit_set(rows + u * words, v);
        }
    edges->loops = loops;
}

/* Writes eight entries for each byte of a row and keeps those that are due, with no branch. */
static void list_neighbours(softmhv_graph *graph)
{
    int32_t places[BYTE_VALUES][8] = {{0}};
    uint8_t counts[BYTE_VALUES] = {0};
    for (int byte = 0; byte < BYTE_VALUES; byte++)
        for (int bit = 0; bit < 8; bit++)
            if (byte >> bit & 1)
                places[byte][counts[byte]++] = bit;
    const int64_t words = row_words(graph->vertices);
    int32_t *next = graph->neighbours;
    for (int32_t v = 0; v < graph->vertices; v++) {
        for (int32_t word = 0; word < words; word++) {
            uint64_t bits = graph->rows[v * words + word];
            if (bits == 0)
                continue;
#pragma GCC unroll 8
            for (int32_t byte = 0; byte < 8; byte++, bits >>= 8) {
                const int32_t first = 64 * word + 8 * byte;
                typedef int32_t four __attribute__((vector_size(16)));
                four halves[2];
                memcpy(halves, places[bits & 0xff], sizeof halves);
                halves[0] += first;
                halves[1] += first;
                memcpy(next, halves, sizeof halves);
                next += counts[bits & 0xff];
            }
        }
        graph->offsets[v + 1] = next - graph->neighbours;
    }
}

bool graph_build_dense(softmhv_graph *graph, struct edge_list *edges)
{
    const int64_t words = row_words(graph->vertices);
    uint64_t *rows = pool_vectors(&graph->pool, graph->vertices * words, sizeof *rows);
    if (!rows)
        return false;
    set_bits(rows, words, edges);
    mirror_rows(rows, graph->vertices);
    graph->rows = rows;
    int64_t total = 0;
    for (int64_t i = 0; i < graph->vertices * words; i++)
        total += popcount(rows[i]);
    /* The list of edges has the right size, and its pages are mapped already. */
    int32_t *recycled = edges->owner ? (int32_t *)edges->ends : NULL;
    if (recycled)
        pool_move(&graph->pool, edges->owner, recycled);
    edges->ends = NULL;
    graph->neighbours = pool_resize(&graph->pool, recycled, total + 8, sizeof *recycled);
    if (graph->neighbours)
        list_neighbours(graph);
    return graph->neighbours != NULL;
}
