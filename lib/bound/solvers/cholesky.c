/* Certifies C(l) by a Cholesky factorisation in doubles of M = D^(-1/2) C(l) D^(-1/2) - MARGIN I.
 * An isolated vertex has a row of zeros in C(l), and gets a row of the identity.
 *
 * If the factorisation of an n by n matrix runs to its end, its result R has R'R = M + E, where
 * |E| <= g |R'||R| and g is about (n + 2) u for the unit roundoff u, in whatever order the sums are
 * taken. The norm of E is then at most g trace(M) / (1 - g). No entry's terms add up to more than
 * 4, so that is below 4e-8 for n up to 2^13; and forming each entry in under ten roundings moves
 * the matrix by less than 40 n u, which is below 1e-10. MARGIN exceeds the two together 25 times,
 * which also covers underflow and any other rounding mode. R'R is semidefinite, and so C(l) is. */
#include <math.h>

#include "base/parallel.h"
#include "bound/solvers/spectrum.h"
#include "kernel/reals.h"

static const double MARGIN = 1e-6;

/* Panels in a block: more keep a panel in the cache for longer, and leave more to one thread. */
enum { BLOCK = 8, TILES_PER_THREAD = 1 << 11 };

struct factoring {
    struct run *run;
    const struct real_kernel *kernel;
    double l;
    double *scale, *weight; /* 1 / sqrt(d) and sqrt(d / V), and 0 in the padding */
    double *lower;          /* panel p has the rows from p TILE on, as far as its diagonal tile */
    int32_t panels;
    int32_t first, last; /* the block of columns that is being finished, in tiles */
};

static double *tile_at(const struct factoring *factoring, int64_t panel, int64_t column)
{
    return factoring->lower + (panel * (panel + 1) / 2 + column) * TILE * TILE;
}

static void form_panel(const struct factoring *factoring, int32_t panel)
{
    const struct run *run = factoring->run;
    const int32_t top = panel * TILE;
    double *entries = tile_at(factoring, panel, 0);
    for (int64_t column = 0; column < top + TILE; column++) {
        const double weight = (1 - factoring->l + SPECTRUM_LIFT) * factoring->weight[column];
        for (int32_t row = 0; row < TILE; row++)
            entries[column * TILE + row] = weight * factoring->weight[top + row];
    }
    for (int32_t v = top; v < top + TILE; v++) {
        double *row = entries + v - top;
        if (factoring->scale[v] == 0) {
            row[(int64_t)v * TILE] = 1;
            continue;
        }
        const struct neighbours around = graph_neighbours(run->graph, v);
        row[(int64_t)v * TILE] +=
            factoring->l - MARGIN + (double)run->need[v] / around.count - run->problem->mean_rho;
        for (int32_t i = 0; i < around.count && around.of[i] < v; i++)
            row[(int64_t)around.of[i] * TILE] -=
                factoring->scale[v] * factoring->scale[around.of[i]];
    }
}

/* Only the lower half of a diagonal tile is ever read. False at a pivot that is not positive. */
static bool finish_tile(const struct factoring *factoring, int32_t panel, int32_t column)
{
    double *tile = tile_at(factoring, panel, column);
    const double *diagonal = tile_at(factoring, column, column);
    factoring->kernel->subtract_product(tile, tile_at(factoring, panel, 0),
                                        tile_at(factoring, column, 0), (int64_t)column * TILE);
    for (int64_t j = 0; j < TILE; j++) {
        double sums[TILE];
        memcpy(sums, tile + j * TILE, sizeof sums);
        for (int64_t k = 0; k < j; k++)
            for (int64_t row = 0; row < TILE; row++)
                sums[row] -= tile[k * TILE + row] * diagonal[k * TILE + j];
        if (panel == column && !(sums[j] > 0))
            return false;
        const double pivot = panel == column ? sqrt(sums[j]) : diagonal[j * TILE + j];
        for (int64_t row = 0; row < TILE; row++)
            tile[j * TILE + row] = sums[row] / pivot;
    }
    return true;
}

static void finish_lower_panels(void *data, struct slice slice)
{
    const struct factoring *factoring = data;
    for (int32_t panel = factoring->last + slice.index;
         panel < factoring->panels && !watch_poll(factoring->run->watch, slice.on_calling_thread);
         panel += slice.count) {
        if (factoring->first == 0)
            form_panel(factoring, panel);
        for (int32_t column = factoring->first; column < factoring->last; column++)
            finish_tile(factoring, panel, column);
    }
}

static bool factorise(struct factoring *factoring, int32_t threads)
{
    for (int32_t first = 0; first < factoring->panels; first += BLOCK) {
        factoring->first = first;
        factoring->last = min32(first + BLOCK, factoring->panels);
        for (int32_t panel = first; panel < factoring->last; panel++) {
            if (first == 0)
                form_panel(factoring, panel);
            for (int32_t column = first; column <= panel; column++)
                if (!finish_tile(factoring, panel, column))
                    return false;
        }
        const int64_t tiles =
            (int64_t)(factoring->panels - factoring->last) * BLOCK * factoring->last;
        parallel_run(parallel_worth(threads, tiles, TILES_PER_THREAD), finish_lower_panels, NULL,
                     factoring);
        /* A stop may have left panels unfinished. */
        if (watch_stopped(factoring->run->watch))
            return false;
    }
    return true;
}

bool spectrum_certify(struct run *run, int32_t threads, double l, bool *holds)
{
    struct pool pool = pool_open(run->pool->budget);
    const int64_t panels = (run->vertices + TILE - 1) / TILE;
    struct factoring factoring = {
        run,
        real_kernel_select(context_choice(run->context, PARAMETER_KERNEL), TILE),
        l,
        .scale = pool_zeros(&pool, panels * TILE, sizeof(double)),
        .weight = pool_zeros(&pool, panels * TILE, sizeof(double)),
        .lower = pool_vectors(&pool, panels * (panels + 1) / 2 * TILE * TILE, sizeof(double)),
        .panels = (int32_t)panels};
    const bool allocated = !pool.failed;
    for (int32_t v = 0; allocated && v < run->vertices; v++) {
        const double degree = graph_degree(run->graph, v);
        factoring.scale[v] = degree > 0 ? 1 / sqrt(degree) : 0;
        factoring.weight[v] = sqrt(degree / (2 * (double)run->graph->edges));
    }
    *holds = allocated && factorise(&factoring, threads);
    pool_close(&pool);
    return allocated;
}
