/* Draws from the block model by jumping from edge to edge, so absent edges cost nothing. The number
 * of failures before a coin with chance p succeeds is geometric, and floor(ln U / ln(1 - p)) draws
 * it from a uniform U (Batagelj and Brandes, "Efficient generation of large random networks",
 * Physical Review E 71, 2005). */
#include <math.h>

#include "base/random.h"
#include "builders/builders.h"
#include "core/colouring.h"
#include "model/model.h"

/* One kind of pair, inside or between communities, as a single row of coin tosses. */
struct tosses {
    double scale; /* 1 / ln(1 - probability) */
    int64_t gap;  /* pairs to pass over before the next edge */
};

struct drawing {
    int32_t n, k;
    struct random random;
    struct pool pool;
    int32_t *number; /* of each vertex, counted community by community */
    int32_t *ends;
    int64_t edges, capacity;
};

static int32_t community_start(const struct drawing *drawing, int32_t community)
{
    return (int32_t)(((int64_t)community * drawing->n + drawing->k - 1) / drawing->k);
}

static int64_t draw_gap(struct drawing *drawing, double scale)
{
    const double gap = log(1 - random_unit(&drawing->random)) * scale;
    return gap >= 0 && gap < 0x1p62 ? (int64_t)gap : INT64_C(1) << 62;
}

static struct tosses start_tosses(struct drawing *drawing, double probability)
{
    const double scale = probability > 0 ? 1 / log1p(-probability) : -INFINITY;
    return (struct tosses){scale, draw_gap(drawing, scale)};
}

static void join(struct drawing *drawing, struct tosses *tosses, int32_t u, int32_t first,
                 int32_t last)
{
    int64_t v = first + tosses->gap;
    for (; v < last; v += 1 + draw_gap(drawing, tosses->scale)) {
        if (drawing->edges == drawing->capacity) {
            drawing->ends = pool_reserve(&drawing->pool, drawing->ends, &drawing->capacity,
                                         drawing->edges + 1, 2 * sizeof(int32_t));
            if (drawing->pool.failed)
                return;
        }
        drawing->ends[2 * drawing->edges] = drawing->number[u];
        drawing->ends[2 * drawing->edges++ + 1] = drawing->number[v];
    }
    tosses->gap = v - last;
}

static softmhv_graph *draw_graph(softmhv_context *context, struct drawing *drawing, double p,
                                 double q)
{
    const double n = drawing->n;
    const double inside = n * (n / drawing->k - 1) / 2 + drawing->k / 8.0;
    const double expected = p * inside + q * fmax(0, n * (n - 1) / 2 - inside);
    drawing->capacity = (int64_t)(expected + 6 * sqrt(expected)) + 1;
    drawing->ends = pool_array(&drawing->pool, drawing->capacity, 2 * sizeof(int32_t));
    struct tosses within = start_tosses(drawing, p);
    struct tosses between = start_tosses(drawing, q);
    for (int32_t community = 0; community < drawing->k; community++) {
        const int32_t end = community_start(drawing, community + 1);
        for (int32_t u = community_start(drawing, community); u < end; u++) {
            if (drawing->pool.failed)
                return NULL;
            join(drawing, &within, u, u + 1, end);
            join(drawing, &between, u, end, drawing->n);
        }
    }
    struct edge_list list = {
        .ends = drawing->ends, .count = drawing->edges, .owner = &drawing->pool};
    return drawing->pool.failed ? NULL : graph_build(context, drawing->n, &list);
}

static void fix_vertices(struct drawing *drawing, int32_t pcc, softmhv_colouring *colouring,
                         int32_t *truth)
{
    for (int32_t community = 0; community < drawing->k; community++) {
        const int32_t start = community_start(drawing, community);
        const int32_t size = community_start(drawing, community + 1) - start;
        int32_t *members = drawing->number + start;
        random_sample(&drawing->random, members, size, pcc);
        for (int32_t i = 0; i < pcc; i++)
            colouring_fix(colouring, members[i], community);
        for (int32_t i = 0; truth && i < size; i++)
            truth[members[i]] = community;
    }
}

static softmhv_status check_sizes(softmhv_context *context, int32_t n, int32_t k, int32_t pcc)
{
    if (n > SOFTMHV_MAX_VERTICES || k > SOFTMHV_MAX_COLOURS)
        return context_fail(context, SOFTMHV_ERROR_LIMIT,
                            "n = %d and k = %d are past the limits of %d and %d", n, k,
                            SOFTMHV_MAX_VERTICES, SOFTMHV_MAX_COLOURS);
    if (n < k)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT, "n is %d, but must be at least k = %d",
                            n, k);
    if (pcc < 0 || pcc > n / k)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                            "pcc is %d, but must be from 0 to n / k = %d", pcc, n / k);
    return SOFTMHV_OK;
}

softmhv_status softmhv_generate(softmhv_context *context, int32_t n, int32_t k, double p, double q,
                                int32_t pcc, int32_t shuffle, softmhv_graph **graph,
                                softmhv_colouring **colouring, int32_t *truth, int64_t length)
{
    if (!context || !graph || !colouring)
        return context_fail_null(context, "graph or colouring");
    softmhv_status status = check_model(context, k, p, q);
    if (status == SOFTMHV_OK)
        status = check_sizes(context, n, k, pcc);
    if (status == SOFTMHV_OK && truth)
        status = context_check_array(context, truth, length, n);
    if (status != SOFTMHV_OK)
        return status;
    /* Apart from the stream that a run with this seed would use. */
    struct drawing drawing = {
        .n = n, .k = k, .random = random_seeded(~context->seed), .pool = context_begin(context, 0)};
    drawing.number = pool_array(&drawing.pool, n, sizeof *drawing.number);
    for (int32_t v = 0; drawing.number && v < n; v++)
        drawing.number[v] = v;
    struct random shuffler = random_seeded(random_next(&drawing.random));
    if (shuffle && drawing.number)
        random_sample(&shuffler, drawing.number, n, n);
    softmhv_graph *drawn = drawing.number ? draw_graph(context, &drawing, p, q) : NULL;
    softmhv_colouring *fixed = drawn ? colouring_build(context, n, k) : NULL;
    if (fixed) {
        fix_vertices(&drawing, pcc, fixed, truth);
        drawn->names = names_numbered(n, 1);
        drawn->model = (struct block_model){p, q, pcc, context->seed};
        fixed->names = names_numbered(k, 1);
        *graph = graph_publish(drawn);
        *colouring = colouring_publish(fixed);
    } else {
        softmhv_graph_free(drawn);
        status = context_fail_memory(context);
    }
    pool_close(&drawing.pool);
    return status;
}
