#include "census.h"

#include <stdlib.h>

static int compare_sizes(const void *a, const void *b)
{
    const struct class_count *one = a;
    const struct class_count *other = b;
    return one->size != other->size ? other->size - one->size : one->colour - other->colour;
}

struct class_count *take_census(const struct job *job)
{
    const int32_t vertices = softmhv_graph_vertices(job->graph);
    const int32_t colours = softmhv_colouring_colours(job->colouring);
    int32_t *colour = job_allocate(vertices, sizeof *colour);
    uint8_t *fixed = job_allocate(vertices, sizeof *fixed);
    double *confidence = job_allocate(vertices, sizeof *confidence);
    struct class_count *classes =
        colour && fixed && confidence ? job_allocate(colours, sizeof *classes) : NULL;
    if (classes) {
        softmhv_colouring_get_colours(job->context, job->colouring, colour, vertices);
        softmhv_colouring_get_fixed(job->context, job->colouring, fixed, vertices);
        const bool is_known = softmhv_colouring_get_confidence(job->context, job->colouring,
                                                               confidence, vertices) == SOFTMHV_OK;
        for (int32_t v = 0; v < vertices; v++) {
            classes[colour[v]].size++;
            classes[colour[v]].labels += fixed[v];
            classes[colour[v]].confidence += is_known && !fixed[v] ? confidence[v] : 0;
        }
        for (int32_t i = 0; i < colours; i++)
            classes[i].colour = i;
        qsort(classes, (size_t)colours, sizeof *classes, compare_sizes);
    }
    free(colour);
    free(fixed);
    free(confidence);
    return classes;
}
