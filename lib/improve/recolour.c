#include "improve/recolour.h"

#include <math.h>

#include "improve/improve.h"
#include "improve/passes.h"

/* Returns whether it did at least half of the work that remained, or was only the end of a pass. */
static bool plain_pass(struct passes *passes)
{
    const int64_t work_before = passes->run->work;
    int64_t left = 0;
    const int32_t first = passes->resume;
    int32_t kept = first;
    for (int32_t i = first; i < passes->count && !passes->stopped; i++) {
        const int32_t vertex = passes->waiting[i];
        if (!passes_visit(passes, vertex)) {
            passes->waiting[kept++] = vertex;
            left += 1 + graph_degree(passes->run->graph, vertex);
        }
    }
    passes->count = kept;
    passes->resume = 0;
    return first > 0 || 2 * left <= passes->run->work - work_before;
}

/* How many must have a colour for a vertex to see `seen` coloured neighbours on average. */
static double coloured_to_see(const struct run *run, double seen)
{
    return seen * run->vertices * run->vertices / (2 * (double)max64(run->graph->edges, 1));
}

/* A plain visit is cheaper than a queued one, so the queue serves only while most would find
 * nothing: at first if colours have far to go, and at the end. */
int64_t recolour(struct run *run, int32_t *list, int32_t count)
{
    struct passes passes = {.run = run, .count = count};
    passes.waiting = list;
    const int32_t coloured = run->vertices - counter_class_size(&run->counter, SOFTMHV_UNCOLOURED);
    if (count > 0 && coloured < coloured_to_see(run, 1.0 / 256) &&
        !passes_by_queue(&passes, (int32_t)fmin(1 + coloured_to_see(run, 1.0 / 3), count)))
        return -1;
    while (passes.count > 0 && !passes.stopped && plain_pass(&passes))
        continue;
    if (passes.count > 0 && !passes.stopped && !passes_by_queue(&passes, INT32_MAX))
        return -1;
    for (int32_t i = 0; i < passes.count && !passes.stopped; i++)
        if (run->colour[list[i]] == SOFTMHV_UNCOLOURED)
            run_set_colour(run, list[i], 0);
    return passes.changed;
}

bool improve_complete(struct run *run)
{
    const int32_t count = counter_class_size(&run->counter, SOFTMHV_UNCOLOURED);
    if (count == 0)
        return true;
    int32_t *list = pool_array(run->pool, count, sizeof *list);
    if (!list)
        return false;
    for (int32_t v = 0, listed = 0; listed < count; v++)
        if (run->colour[v] == SOFTMHV_UNCOLOURED)
            list[listed++] = v;
    if (run->random_order)
        random_sample(&run->random, list, count, count);
    const bool was_unstoppable = run->unstoppable;
    run_set_unstoppable(run, true);
    const bool succeeded = recolour(run, list, count) >= 0;
    run_set_unstoppable(run, was_unstoppable);
    return succeeded;
}
