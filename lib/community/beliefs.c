#include "community/beliefs.h"

#include <math.h>

#include "base/parallel.h"
#include "kernel/sum_rows.h"

enum { SHORT_WIDTH = 4, WORK_PER_THREAD = 1 << 19, WORK_BETWEEN_POLLS = 1 << 18, NO_CLASS = -1 };

/* Full rows are faster and more accurate. They are used within any one of these sizes, and within a
 * third of any memory limit. */
enum { MODEST_WIDTH = 16, FULL_TABLE_BYTES = 256 << 20, FULL_BYTES_PER_EDGE = 12 };

/* Below this a value is dropped, before it can become a slow subnormal number. */
static const float NEGLIGIBLE_LOG = -25;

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

/* What a vertex costs for each neighbour, and for itself. */
static int64_t work_of(const struct beliefs *beliefs, int64_t vertices, int64_t neighbours)
{
    return (neighbours + 16 * vertices) * (beliefs->which[0] ? 8 : beliefs->width / 4);
}

bool beliefs_open(struct beliefs *beliefs, struct run *run, int32_t classes)
{
    struct pool *pool = run->pool;
    const int32_t full_width = (classes + 3) / 4 * 4;
    const int64_t limit = run->context->budget.limit;
    const int64_t bytes = 2 * (int64_t)sizeof(float) * full_width * run->vertices;
    const bool modest = full_width <= MODEST_WIDTH ||
                        bytes <= max64(FULL_TABLE_BYTES, FULL_BYTES_PER_EDGE * run->graph->edges);
    const bool full =
        full_width <= 2 * SHORT_WIDTH || (modest && (limit == 0 || bytes <= limit / 3));
    *beliefs =
        (struct beliefs){.run = run, .classes = classes, .width = full ? full_width : SHORT_WIDTH};
    const int64_t entries = (int64_t)run->vertices * beliefs->width;
    for (int i = 0; i < 2; i++) {
        beliefs->values[i] = pool_vectors(pool, entries, sizeof(float));
        beliefs->which[i] = full ? NULL : pool_zeros(pool, entries, sizeof(int32_t));
    }
    beliefs->threads =
        parallel_worth(min32(run->context->threads, CHUNKS),
                       work_of(beliefs, run->vertices, 2 * run->graph->edges), WORK_PER_THREAD);
    beliefs->scratch = pool_array(pool, beliefs->threads, sizeof *beliefs->scratch);
    for (int32_t i = 0; i < beliefs->threads && !pool->failed; i++) {
        /* The padding keeps threads out of each other's cache lines. */
        const int64_t length = full_width + 16;
        int32_t *integers = pool_array(pool, 2 * length, sizeof *integers);
        float *reals = pool_array(pool, 3 * length, sizeof *reals);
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

static void update_full_row(const struct sweep *sweep, const struct scratch *scratch,
                            struct belief_row *view)
{
    const struct beliefs *beliefs = sweep->beliefs;
    const struct neighbours around = graph_neighbours(beliefs->run->graph, view->vertex);
    const int64_t row = (int64_t)view->vertex * beliefs->width;
    sum_rows(beliefs->values[0], beliefs->width, around.of, around.count, scratch->heard);
    view->count = beliefs->classes;
    view->own = beliefs->values[0] + row;
    view->next = beliefs->values[1] + row;
    sweep->update(sweep->data, view);
}

static int32_t append(struct belief_row *view, int32_t group)
{
    /* Only short rows get here, and their arrays are the thread's own. */
    ((int32_t *)view->which)[view->count] = group;
    ((float *)view->own)[view->count] = 0;
    view->heard[view->count] = view->next[view->count] = 0;
    return view->count++;
}

int32_t belief_row_find(struct belief_row *view, int32_t group)
{
    if (group < view->count && view->which[group] == group)
        return group;
    for (int32_t i = 0; i < view->count; i++)
        if (view->which[i] == group)
            return i;
    return append(view, group);
}

static void add_short_row(const struct beliefs *beliefs, const struct scratch *scratch,
                          struct belief_row *view, int64_t vertex, float *sums)
{
    const float *values = beliefs->values[0] + vertex * SHORT_WIDTH;
    const int32_t *which = beliefs->which[0] + vertex * SHORT_WIDTH;
    for (int32_t i = 0; i < SHORT_WIDTH && values[i] > 0; i++) {
        if (scratch->place[which[i]] == NO_CLASS)
            scratch->place[which[i]] = append(view, which[i]);
        sums[scratch->place[which[i]]] += values[i];
    }
}

static void keep_greatest(const struct beliefs *beliefs, const struct belief_row *view)
{
    float *values = beliefs->values[1] + (int64_t)view->vertex * SHORT_WIDTH;
    int32_t *which = beliefs->which[1] + (int64_t)view->vertex * SHORT_WIDTH;
    memset(values, 0, SHORT_WIDTH * sizeof *values);
    for (int32_t i = 0; i < view->count; i++) {
        int32_t place = SHORT_WIDTH - 1;
        if (view->next[i] <= values[place])
            continue;
        for (; place > 0 && values[place - 1] < view->next[i]; place--) {
            values[place] = values[place - 1];
            which[place] = which[place - 1];
        }
        values[place] = view->next[i];
        which[place] = view->which[i];
    }
}

static void update_short_row(const struct sweep *sweep, const struct scratch *scratch,
                             struct belief_row *view)
{
    const struct beliefs *beliefs = sweep->beliefs;
    const struct neighbours around = graph_neighbours(beliefs->run->graph, view->vertex);
    view->count = 0;
    view->own = scratch->own;
    view->next = scratch->next;
    add_short_row(beliefs, scratch, view, view->vertex, scratch->own);
    for (int32_t i = 0; i < around.count; i++)
        add_short_row(beliefs, scratch, view, around.of[i], scratch->heard);
    for (int32_t i = 0; i < view->count; i++)
        scratch->place[view->which[i]] = NO_CLASS;
    sweep->update(sweep->data, view);
    keep_greatest(beliefs, view);
}

static void sweep_share(void *data, struct share share)
{
    const struct sweep *sweep = data;
    const struct beliefs *beliefs = sweep->beliefs;
    const softmhv_graph *graph = beliefs->run->graph;
    const struct scratch *scratch = &beliefs->scratch[share.index];
    struct belief_row view = {.which = scratch->which, .heard = scratch->heard};
    int64_t work = 0;
    for (view.chunk = share.index; view.chunk < CHUNKS; view.chunk += share.count) {
        const struct range range = parallel_range((struct share){view.chunk, CHUNKS, false},
                                                  graph->offsets, graph->vertices);
        for (view.vertex = range.first; view.vertex < range.last; view.vertex++) {
            if (beliefs->which[0])
                update_short_row(sweep, scratch, &view);
            else
                update_full_row(sweep, scratch, &view);
            work += work_of(beliefs, 1, graph_degree(graph, view.vertex));
            if (work >= WORK_BETWEEN_POLLS &&
                watch_poll(beliefs->run->watch, share.on_calling_thread))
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
    run->steps += run->vertices;
    return !run_poll(run);
}

void beliefs_volumes(const struct beliefs *beliefs, double *volume)
{
    const softmhv_graph *graph = beliefs->run->graph;
    const int32_t *which = beliefs->which[0];
    memset(volume, 0, (size_t)beliefs->classes * sizeof *volume);
    for (int32_t v = 0; v < graph->vertices; v++) {
        const int64_t row = (int64_t)v * beliefs->width;
        const double degree = graph_degree(graph, v);
        for (int32_t i = 0; i < min32(beliefs->width, beliefs->classes); i++)
            volume[which ? which[row + i] : i] += degree * beliefs->values[0][row + i];
    }
}

int32_t softmax(float *values, int32_t count)
{
    int32_t best = 0;
    for (int32_t i = 1; i < count; i++)
        best = values[i] > values[best] ? i : best;
    const float greatest = values[best];
    float total = 0;
    for (int32_t i = 0; i < count; i++) {
        values[i] = values[i] - greatest > NEGLIGIBLE_LOG ? expf(values[i] - greatest) : 0;
        total += values[i];
    }
    for (int32_t i = 0; i < count; i++)
        values[i] /= total;
    return best;
}
