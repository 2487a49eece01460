/* Seeded community detection: chooses a method from the shape of the graph. */
#include "community/community.h"

#include "community/detection.h"

/* Numbers the classes, and returns the colour of each. */
static int32_t *find_classes(struct detection *detection)
{
    struct run *run = detection->run;
    int32_t *class_of = pool_zeros(run->pool, run->colours, sizeof *class_of);
    int32_t *colour_of = pool_array(run->pool, run->colours, sizeof *colour_of);
    detection->seeds = pool_array(run->pool, run->colours, sizeof *detection->seeds);
    if (run->pool->failed)
        return NULL;
    for (int32_t colour = 0; colour < run->colours; colour++) {
        class_of[colour] = detection->classes;
        colour_of[detection->classes] = colour;
        detection->seeds[detection->classes] = counter_class_size(&run->counter, colour);
        detection->classes += detection->seeds[detection->classes] > 0;
    }
    for (int32_t v = 0; v < run->vertices; v++)
        detection->group[v] = run->fixed[v] ? class_of[run->colour[v]] : UNREACHED;
    return colour_of;
}

/* This is the answer too if the run is stopped at once. */
static void spread_to_nearest(struct detection *detection, int32_t *queue)
{
    const struct run *run = detection->run;
    int32_t *group = detection->group;
    int32_t queued = 0;
    for (int32_t v = 0; v < run->vertices; v++) {
        detection->confidence[v] = run->fixed[v];
        if (run->fixed[v])
            queue[queued++] = v;
    }
    for (int32_t head = 0, level_end = 0; head < queued && queued < run->vertices; head++) {
        if (head == level_end) {
            level_end = queued;
            detection->radius++;
        }
        const struct neighbours around = graph_neighbours(run->graph, queue[head]);
        for (int32_t i = 0; i < around.count; i++)
            if (group[around.of[i]] == UNREACHED) {
                group[around.of[i]] = group[queue[head]];
                detection->confidence[around.of[i]] = 1 / (float)detection->classes;
                queue[queued++] = around.of[i];
            }
    }
}

static bool refine(struct detection *detection)
{
    struct blocks blocks = {0};
    if (!beliefs_open(&detection->beliefs, detection->run, detection->classes) ||
        (!detection->beliefs.which[0] && !blocks_fit(detection, &blocks)))
        return false;
    return blocks.inside > 0 ? detect_blocks(detection, blocks) : detect_by_diffusion(detection);
}

bool community_detect(struct run *run)
{
    run_fill_free(run, SOFTMHV_UNCOLOURED);
    run->confidence = pool_array(&run->lasting, run->vertices, sizeof *run->confidence);
    struct detection detection = {
        .run = run, .group = run_vertex_array(run), .confidence = run->confidence};
    int32_t *queue = run_vertex_array(run);
    const int32_t *colour_of = find_classes(&detection);
    if (!colour_of || !run->confidence)
        return false;
    spread_to_nearest(&detection, queue);
    pool_free(run->pool, queue);
    if (detection.classes > 1 && detection.radius > 0 && !run_poll(run) && !refine(&detection))
        return false;
    for (int32_t v = 0; v < run->vertices; v++)
        if (!run->fixed[v] && detection.group[v] != UNREACHED)
            run_set_colour(run, v, colour_of[detection.group[v]]);
    return true;
}
