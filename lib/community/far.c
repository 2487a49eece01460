/* On a long thin graph, such as a ring, a road map or a mesh, most vertices lie beyond the reach of
 * the predictors, which leave stripes there. Those vertices take the class of the nearest one that
 * is within reach, and joined to a label by its own class. */
#include "community/detection.h"

/* A graph is thin if most vertices are this far from a label. Heat hardly goes beyond the reach. */
enum { THIN_DISTANCE = 7, REACH = 12 };

/* Breadth-first from the labels, as far as the reach. With `by_class` it never changes class.
 * Returns how many vertices are nearer than THIN_DISTANCE. */
static int32_t explore(const struct detection *detection, bool by_class, int32_t *found,
                       int32_t *queue)
{
    const struct run *run = detection->run;
    int32_t queued = 0;
    for (int32_t v = 0; v < run->vertices; v++) {
        found[v] = run->fixed[v] ? detection->group[v] : NO_CLASS;
        if (run->fixed[v])
            queue[queued++] = v;
    }
    int32_t near = 0;
    for (int32_t distance = 1, head = 0; distance <= REACH; distance++) {
        near = distance == THIN_DISTANCE ? queued : near;
        for (const int32_t level_end = queued; head < level_end; head++) {
            const struct neighbours around = graph_neighbours(run->graph, queue[head]);
            for (int32_t i = 0; i < around.count; i++) {
                const int32_t v = around.of[i];
                if (found[v] != NO_CLASS || (by_class && detection->group[v] != found[queue[head]]))
                    continue;
                found[v] = detection->group[v];
                queue[queued++] = v;
            }
        }
    }
    return near;
}

bool detection_mend_far(struct detection *detection)
{
    struct run *run = detection->run;
    if (detection->learner.radius < THIN_DISTANCE || detection->learner.classes < 2 ||
        run_poll(run))
        return true;
    struct pool pool = pool_open(run->pool->budget);
    int32_t *found = pool_array(&pool, run->vertices, sizeof *found);
    int32_t *mended = pool_array(&pool, run->vertices, sizeof *mended);
    int32_t reached = 0;
    for (int32_t v = 0; v < run->vertices; v++)
        reached += detection->group[v] != NO_CLASS;
    bool fine = !pool.failed;
    if (fine && explore(detection, false, found, mended) < reached / 2) {
        explore(detection, true, found, mended);
        fill_int32(mended, NO_CLASS, run->vertices);
        fine = graph_spread(run->graph, mended, found, run->pool->budget) >= 0;
        for (int32_t v = 0; fine && v < run->vertices; v++)
            if (mended[v] != detection->group[v])
                detection_set_unsure(detection, v, mended[v]);
    }
    pool_close(&pool);
    return fine;
}
