#include "community/predictors/beliefs.h"

#include "base/parallel.h"

enum { SHORT_WIDTH = 4, BATCH = 16, WORK_PER_THREAD = 1 << 16, WORK_BETWEEN_POLLS = 1 << 18 };

/* Full rows are faster and more accurate. They are used within any one of these sizes, and within a
 * third of any memory limit. */
enum { MODEST_WIDTH = 16, FULL_TABLE_BYTES = 256 << 20, FULL_BYTES_PER_EDGE = 12 };

/* In a table that outgrows the cache, each vertex's first few rows are asked for a batch ahead. */
enum { CACHED_BYTES = 4 << 20, MOST_PREFETCHES = 64 };

/* One thread's arrays, each with an entry for every class. */
struct scratch {
    int32_t *which, *place;
    float *heard, *own, *next;
};

struct sweep {
    struct beliefs *beliefs;
    belief_update *update;
    void *data;
};

static int64_t work_of(const struct beliefs *beliefs, int64_t vertices, int64_t neighbours)
{
    if (beliefs->which[0])
        return 16 * neighbours + 32 * vertices;
    return neighbours * (beliefs->width + 16) / 64 + vertices * (beliefs->width + 12);
}

bool beliefs_open(struct beliefs *beliefs, struct run *run, int32_t classes, const float *weights)
{
    struct pool *pool = run->pool;
    const int32_t full_width = classes <= 4 ? 4 : (classes + 7) / 8 * 8;
    const int64_t limit = run->context->budget.limit;
    const int64_t bytes = 2 * (int64_t)sizeof(float) * full_width * run->vertices;
    const bool modest = full_width <= MODEST_WIDTH ||
                        bytes <= max64(FULL_TABLE_BYTES, FULL_BYTES_PER_EDGE * run->graph->edges);
    const bool full =
        full_width <= 2 * SHORT_WIDTH || (modest && (limit == 0 || bytes <= limit / 3));
    const int32_t width = full ? full_width : SHORT_WIDTH;
    *beliefs = (struct beliefs){
        .run = run,
        .weights = weights,
        .kernel = real_kernel_select(context_choice(run->context, PARAMETER_KERNEL), width),
        .classes = classes,
        .width = width,
        .silent = true};
    beliefs->large = beliefs_bytes(beliefs) > CACHED_BYTES;
    const int64_t entries = (int64_t)run->vertices * width;
    for (int i = 0; i < 2; i++) {
        beliefs->values[i] = pool_vectors(pool, entries, sizeof(float));
        beliefs->which[i] = full ? NULL : pool_vectors(pool, entries, sizeof(int32_t));
    }
    beliefs->work = work_of(beliefs, run->vertices, 2 * run->graph->edges);
    beliefs->threads =
        parallel_worth(min32(run->context->threads, CHUNKS), beliefs->work, WORK_PER_THREAD);
    beliefs->scratch = pool_array(pool, beliefs->threads, sizeof *beliefs->scratch);
    for (int32_t i = 0; i < beliefs->threads && !pool->failed; i++) {
        /* The padding keeps threads out of each other's cache lines. */
        const int64_t length = full_width + 32;
        int32_t *integers = pool_zeros(pool, 2 * length, sizeof *integers);
        float *reals = pool_vectors(pool, (full ? BATCH : 3) * length, sizeof *reals);
        if (pool->failed)
            break;
        beliefs->scratch[i] = (struct scratch){integers, integers + length, reals, reals + length,
                                               reals + 2 * length};
        fill_int32(integers + length, NO_CLASS, length);
        for (int32_t group = 0; group < classes; group++)
            integers[group] = group;
    }
    return !pool->failed;
}

void beliefs_clear(struct beliefs *beliefs)
{
    for (int i = 0; i < 2; i++)
        memset(beliefs->values[i], 0, beliefs_bytes(beliefs));
    beliefs->silent = true;
}

struct belief_row beliefs_row(const struct beliefs *beliefs, int32_t vertex)
{
    const int64_t row = (int64_t)vertex * beliefs->width;
    quad *values = (quad *)(beliefs->values[0] + row);
    struct belief_row view = {.vertex = vertex,
                              .count = beliefs->classes,
                              .full = !beliefs->which[0],
                              .which = beliefs->scratch[0].which,
                              .own = values,
                              .next = values};
    if (!view.full) {
        view.which = beliefs->which[0] + row;
        for (view.count = SHORT_WIDTH; view.count > 1 && values[0][view.count - 1] == 0;)
            view.count--;
    }
    return view;
}

static int32_t append(struct belief_row *view, int32_t group)
{
    if (view->count % 4 == 0)
        view->heard[view->count / 4] = view->own[view->count / 4] = view->next[view->count / 4] =
            quad_of(0);
    view->which[view->count] = group;
    return view->count++;
}

int32_t belief_row_find(struct belief_row *view, int32_t group)
{
    if (view->full)
        return group;
    for (int32_t i = 0; i < view->count; i++)
        if (view->which[i] == group)
            return i;
    return append(view, group);
}

void belief_row_be_certain(struct belief_row *view, int32_t group)
{
    if (!view->full && group != NO_CLASS) {
        view->count = 1;
        view->which[0] = group;
        group = 0;
    }
    for (int32_t i = 0; i < belief_row_quads(view); i++)
        view->next[i] =
            quad_choose((quad_mask){0, 1, 2, 3} + 4 * i == group, quad_of(1), quad_of(0));
}

static void add_short_row(const struct beliefs *beliefs, const struct scratch *scratch,
                          struct belief_row *view, int64_t vertex, float weight, float *sums)
{
    const float *values = beliefs->values[0] + vertex * SHORT_WIDTH;
    const int32_t *which = beliefs->which[0] + vertex * SHORT_WIDTH;
    for (int32_t i = 0; i < SHORT_WIDTH; i++) {
        if (values[i] <= 0)
            continue;
        if (scratch->place[which[i]] == NO_CLASS)
            scratch->place[which[i]] = append(view, which[i]);
        sums[scratch->place[which[i]]] += weight * values[i];
    }
}

static void keep_greatest(const struct beliefs *beliefs, const struct belief_row *view)
{
    const float *next = (const float *)view->next;
    float *values = beliefs->values[1] + (int64_t)view->vertex * SHORT_WIDTH;
    int32_t *which = beliefs->which[1] + (int64_t)view->vertex * SHORT_WIDTH;
    memset(values, 0, SHORT_WIDTH * sizeof *values);
    for (int32_t i = 0; i < view->count; i++) {
        int32_t place = SHORT_WIDTH - 1;
        if (next[i] <= values[place])
            continue;
        for (; place > 0 && values[place - 1] < next[i]; place--) {
            values[place] = values[place - 1];
            which[place] = which[place - 1];
        }
        values[place] = next[i];
        which[place] = view->which[i];
    }
}

static void update_short_row(const struct sweep *sweep, const struct scratch *scratch,
                             struct belief_row *view)
{
    const struct beliefs *beliefs = sweep->beliefs;
    const softmhv_graph *graph = beliefs->run->graph;
    view->count = 0;
    add_short_row(beliefs, scratch, view, view->vertex, 1, scratch->own);
    for (int64_t arc = graph->offsets[view->vertex]; arc < graph->offsets[view->vertex + 1]; arc++)
        add_short_row(beliefs, scratch, view, graph->neighbours[arc],
                      beliefs->weights ? beliefs->weights[arc] : 1, scratch->heard);
    for (int32_t i = 0; i < view->count; i++)
        scratch->place[view->which[i]] = NO_CLASS;
    sweep->update(sweep->data, view);
    keep_greatest(beliefs, view);
}

PREFETCHER void prefetch_rows(const struct beliefs *beliefs, int32_t vertex)
{
    const softmhv_graph *graph = beliefs->run->graph;
    if (!beliefs->large || vertex >= graph->vertices || beliefs_rests(beliefs, vertex))
        return;
    const struct neighbours around = graph_neighbours(graph, vertex);
    for (int32_t i = 0; i < min32(around.count, MOST_PREFETCHES); i++) {
        const int64_t row = (int64_t)around.of[i] * beliefs->width;
        __builtin_prefetch(beliefs->values[0] + row);
        if (beliefs->which[0])
            __builtin_prefetch(beliefs->which[0] + row);
    }
}

/* All the sums come first. Their loops mispredict, which would keep the updates from overlapping.
 */
static void update_full_rows(const struct sweep *sweep, const struct scratch *scratch,
                             struct belief_row *view, struct range batch)
{
    const struct beliefs *beliefs = sweep->beliefs;
    const softmhv_graph *graph = beliefs->run->graph;
    const int64_t width = beliefs->width;
    for (int32_t v = batch.first; v < batch.last; v++) {
        const int64_t first = graph->offsets[v];
        beliefs->kernel->sum_rows(
            beliefs->values[0], width, graph->neighbours + first,
            beliefs->weights ? beliefs->weights + first : NULL,
            beliefs->silent || beliefs_rests(beliefs, v) ? 0 : graph_degree(graph, v),
            scratch->heard + (v - batch.first) * width);
    }
    for (view->vertex = batch.first; view->vertex < batch.last; view->vertex++) {
        if (!beliefs->silent)
            prefetch_rows(beliefs, view->vertex + BATCH);
        view->heard = (quad *)(scratch->heard + (view->vertex - batch.first) * width);
        view->own = (quad *)(beliefs->values[0] + view->vertex * width);
        view->next = (quad *)(beliefs->values[1] + view->vertex * width);
        sweep->update(sweep->data, view);
    }
}

static void sweep_share(void *data, struct slice slice)
{
    const struct sweep *sweep = data;
    const struct beliefs *beliefs = sweep->beliefs;
    const softmhv_graph *graph = beliefs->run->graph;
    const struct scratch *scratch = &beliefs->scratch[slice.index];
    struct belief_row view = {.count = beliefs->classes,
                              .full = !beliefs->which[0],
                              .which = scratch->which,
                              .heard = (quad *)scratch->heard,
                              .own = (quad *)scratch->own,
                              .next = (quad *)scratch->next};
    int64_t work = 0;
    for (view.chunk = slice.index; view.chunk < CHUNKS; view.chunk += slice.count) {
        const struct range range = parallel_range((struct slice){view.chunk, CHUNKS, false},
                                                  graph->offsets, graph->vertices);
        for (int32_t first = range.first; first < range.last; first += BATCH) {
            const struct range batch = {first, min32(first + BATCH, range.last)};
            if (!beliefs->which[0])
                update_full_rows(sweep, scratch, &view, batch);
            for (view.vertex = first; beliefs->which[0] && view.vertex < batch.last;
                 view.vertex++) {
                prefetch_rows(beliefs, view.vertex + 2);
                update_short_row(sweep, scratch, &view);
            }
            work += work_of(beliefs, batch.last - first,
                            graph->offsets[batch.last] - graph->offsets[first]);
            if (work >= WORK_BETWEEN_POLLS &&
                watch_poll(beliefs->run->watch, slice.on_calling_thread))
                return;
            work %= WORK_BETWEEN_POLLS;
        }
    }
}

bool beliefs_sweep(struct beliefs *beliefs, belief_update *update, void *data)
{
    struct sweep sweep = {beliefs, update, data};
    struct run *run = beliefs->run;
    parallel_run(beliefs->threads, sweep_share, NULL, &sweep);
    float *values = beliefs->values[0];
    int32_t *which = beliefs->which[0];
    beliefs->values[0] = beliefs->values[1];
    beliefs->which[0] = beliefs->which[1];
    beliefs->values[1] = values;
    beliefs->which[1] = which;
    beliefs->silent = false;
    run->steps += run->vertices;
    run->work += beliefs->work;
    return !run_poll(run);
}
