#include "bound/primal_dual.h"

#include <math.h>

#include "base/parallel.h"
#include "kernel/quads.h"

/* A projection starts from the last one's level, so it seldom needs more. */
enum { MOST_NEWTON_STEPS = 4 };

/* Fewer are moved sooner than a thread starts. */
enum { FRACTIONS_PER_THREAD = 1 << 16 };

/* Larger dual steps settle prices sooner, and fractions later. */
static const float DUAL_SCALE = 0.5F;

/* A vertex's prices add up to about 1, so its dual steps shrink with its degree. */
static float scale_of(int32_t count)
{
    return DUAL_SCALE / sqrtf((float)(count + 1));
}

static void set_up_vertex(struct relaxation *relaxation, int32_t vertex, int32_t *spares)
{
    const struct proof *proof = relaxation->proof;
    const struct run *run = proof->run;
    const int64_t width = relaxation->width;
    const struct neighbours around = graph_neighbours(run->graph, vertex);
    const int32_t count = proof_spares(proof, vertex, spares);
    const float scale = scale_of(count);
    int64_t next = relaxation->offsets[vertex];
    for (int32_t i = 0; i < around.count; i++)
        if (!run->fixed[around.of[i]]) {
            relaxation->around[next++] = around.of[i];
            relaxation->step[around.of[i]] += scale;
        }
    relaxation->step[vertex] += scale;
    float *rows = relaxation->rows + vertex * width * RELAXED_ROWS;
    for (int32_t group = 0; group < width; group++) {
        const int32_t spare = group < proof->classes ? min32(spares[group], count) : -1;
        rows[ROW_SPARE * width + group] = (float)spare;
        if (spare < 0)
            continue;
        /* It starts from the plain bound, in which each vertex keeps its own worth. From no prices
         * at all, it takes several times the sweeps. */
        rows[ROW_HAPPY * width + group] = run->fixed[vertex] ? 1 : 1 / (float)proof->classes;
        rows[ROW_OWN_PRICE * width + group] = run->fixed[vertex] ? 0.0F : 1.0F;
        rows[ROW_HAPPY_STEP * width + group] = OVERSHOOT / (scale * (float)(count + spare + 1));
        if (spare > 0)
            rows[ROW_CAP_STEP * width + group] = OVERSHOOT * scale / (float)(count + spare);
    }
}

bool primal_dual_open(struct relaxation *relaxation)
{
    const struct proof *proof = relaxation->proof;
    struct run *run = proof->run;
    struct pool *pool = &relaxation->pool;
    const int64_t width = relaxation->width = relaxation_width(proof->classes);
    const int64_t entries = run->vertices * width;
    int64_t *offsets = relaxation->offsets = pool_zeros(pool, run->vertices + 1, sizeof *offsets);
    for (int32_t v = 0; offsets && v < run->vertices; v++)
        offsets[v + 1] =
            offsets[v] +
            (proof->is_open[v] ? counter_count(&run->counter, v, SOFTMHV_UNCOLOURED) : 0);
    const int64_t arcs = offsets ? offsets[run->vertices] : 0;
    relaxation->kernel = real_kernel_select(context_choice(run->context, PARAMETER_KERNEL), width);
    relaxation->around = pool_array(pool, arcs, sizeof(int32_t));
    relaxation->rows = pool_vectors(pool, entries * RELAXED_ROWS, sizeof(float));
    relaxation->arcs = pool_vectors(pool, 2 * arcs * width, sizeof(float));
    relaxation->fraction = pool_vectors(pool, entries, sizeof(float));
    relaxation->ahead = pool_vectors(pool, entries, sizeof(float));
    relaxation->demand = pool_vectors(pool, entries * relaxation->threads, sizeof(float));
    relaxation->step = pool_zeros(pool, run->vertices, sizeof(float));
    relaxation->level = pool_zeros(pool, run->vertices, sizeof(float));
    int32_t *spares = pool_array(pool, proof->classes, sizeof *spares);
    if (pool->failed)
        return false;
    for (int32_t v = 0;
         v < run->vertices && !run_should_stop(run, graph_degree(run->graph, v) + 4 * width); v++)
        if (proof->is_open[v])
            set_up_vertex(relaxation, v, spares);
    for (int32_t v = 0; v < run->vertices; v++) {
        relaxation->step[v] =
            relaxation->step[v] > 0 && !run->fixed[v] ? OVERSHOOT / relaxation->step[v] : 0;
        for (int32_t group = 0; group < proof->classes; group++)
            relaxation->fraction[v * width + group] = relaxation->ahead[v * width + group] =
                1 / (float)proof->classes;
    }
    return true;
}

static void move_prices(void *data, struct slice slice)
{
    const struct relaxation *relaxation = data;
    const struct run *run = relaxation->proof->run;
    const int64_t width = relaxation->width;
    const struct range range = parallel_range(slice, relaxation->offsets, run->vertices);
    for (int32_t v = range.first; v < range.last; v++) {
        const int64_t first = relaxation->offsets[v];
        const int32_t count = (int32_t)(relaxation->offsets[v + 1] - first);
        if (relaxation->proof->is_open[v])
            relaxation->kernel->relax(&(struct relaxed_vertex){
                width, relaxation->rows + v * width * RELAXED_ROWS,
                relaxation->arcs + 2 * first * width, relaxation->around + first, count,
                run->fixed[v] ? -1 : v, relaxation->ahead,
                relaxation->demand + slice.index * width * run->vertices, scale_of(count)});
    }
}

/* Newton's method for the level above which the values add up to 1, or 0 if they add up to less. */
static float find_level(const quad *values, int64_t quads, float level)
{
    for (int32_t round = 0; round < MOST_NEWTON_STEPS; round++) {
        quad sums = {0};
        quad_mask counts = {0};
        for (int64_t i = 0; i < quads; i++) {
            const quad_mask above = values[i] > level;
            sums += (quad)(above & (quad_mask)values[i]);
            counts -= above;
        }
        const int32_t count = counts[0] + counts[1] + counts[2] + counts[3];
        const float excess = sums[0] + sums[1] + sums[2] + sums[3] - 1;
        const float before = level;
        level = excess > 0 ? excess / (float)count : count > 0 && level > 0 ? 0 : level / 2;
        if (fabsf(level - before) < 1e-3F)
            break;
    }
    return level;
}

static void move_fractions(void *data, struct slice slice)
{
    const struct relaxation *relaxation = data;
    const int64_t vertices = relaxation->proof->run->vertices;
    const int64_t quads = relaxation->width / 4;
    for (int64_t v = vertices * slice.index / slice.count;
         v < vertices * (slice.index + 1) / slice.count; v++) {
        const float step = relaxation->step[v];
        quad *now = (quad *)relaxation->fraction + v * quads;
        quad *ahead = (quad *)relaxation->ahead + v * quads;
        if (step == 0)
            continue;
        for (int64_t i = 0; i < quads; i++) {
            quad sum = {0};
            for (int64_t thread = 0; thread < relaxation->threads; thread++) {
                quad *demand = (quad *)relaxation->demand + (thread * vertices + v) * quads + i;
                sum += *demand;
                *demand = (quad){0};
            }
            ahead[i] = now[i] + step * sum;
        }
        const float level = relaxation->level[v] = find_level(ahead, quads, relaxation->level[v]);
        for (int64_t i = 0; i < quads; i++) {
            const quad next = (quad)((ahead[i] > level) & (quad_mask)(ahead[i] - level));
            ahead[i] = now[i] + LOOK_AHEAD * (next - now[i]);
            now[i] = next;
        }
    }
}

void primal_dual_sweep(struct relaxation *relaxation)
{
    const int64_t fractions = relaxation->proof->run->vertices * relaxation->width;
    parallel_run(relaxation->threads, move_prices, NULL, relaxation);
    parallel_run(parallel_worth(relaxation->threads, fractions, FRACTIONS_PER_THREAD),
                 move_fractions, NULL, relaxation);
    relaxation->sweeps++;
}
