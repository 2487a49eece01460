/* For classes that are roles, such as hubs and leaves, and not neighbourhoods: ridge regression on
 * who a vertex's neighbours are, as a row of unit length, and on the rank of its degree. It is
 * solved for a weight on each label, by conjugate gradients for all classes at once. Elsewhere it
 * does far worse than diffusion, so the blend only takes it on good evidence. */
#include <math.h>

#include "community/predictors/predictors.h"

enum { BINS = 8, MOST_STEPS = 100 };

/* In labels: a greater penalty trusts each of them less. */
static const float RIDGE = 1;

/* The steps end when the mean square of a label's residual is this small. */
static const float SOLVED = 1e-4F;

struct roles {
    struct learner *learner;
    int64_t width;
    int32_t *labelled, labels;
    float *rank;   /* by degree: the share of the vertices that have less, counting ties as half */
    float *slopes; /* a row for each vertex as a neighbour, and then for each bin */
    float *solution, *residual, *direction, *image; /* a row for each label */
    float *lengths;                                 /* of each class's residual, squared */
};

/* A vertex lies between two bins, and has a share of each. */
static void find_bins(const struct roles *roles, int32_t vertex, int32_t bins[2], float shares[2])
{
    const softmhv_graph *graph = roles->learner->run->graph;
    const float place = roles->rank[graph_degree(graph, vertex)] * (BINS - 1);
    const int32_t lower = min32((int32_t)place, BINS - 2);
    bins[0] = graph->vertices + lower;
    bins[1] = bins[0] + 1;
    shares[1] = place - (float)lower;
    shares[0] = 1 - shares[1];
}

static void add_row(float *to, const float *row, float factor, int64_t width)
{
    for (int64_t i = 0; i < width / 4; i++)
        ((quad *)to)[i] += factor * ((const quad *)row)[i];
}

/* Makes the slopes the sum of the labels' features, each times its row of weights. */
static void set_slopes(const struct roles *roles, const float *weights)
{
    struct run *run = roles->learner->run;
    const int64_t width = roles->width;
    memset(roles->slopes, 0, (size_t)((run->vertices + BINS) * width) * sizeof(float));
    for (int32_t i = 0; i < roles->labels; i++) {
        const struct neighbours around = graph_neighbours(run->graph, roles->labelled[i]);
        const float scale = 1 / sqrtf((float)max32(around.count, 1));
        int32_t bins[2];
        float shares[2];
        find_bins(roles, roles->labelled[i], bins, shares);
        for (int32_t j = 0; j < around.count; j++)
            add_row(roles->slopes + around.of[j] * width, weights + i * width, scale, width);
        for (int32_t j = 0; j < 2; j++)
            add_row(roles->slopes + bins[j] * width, weights + i * width, shares[j], width);
        run->work += around.count * width / 2;
    }
}

static void predict(const struct roles *roles, int32_t vertex, float *row)
{
    const struct neighbours around = graph_neighbours(roles->learner->run->graph, vertex);
    const float scale = 1 / sqrtf((float)max32(around.count, 1));
    int32_t bins[2];
    float shares[2];
    find_bins(roles, vertex, bins, shares);
    roles->learner->beliefs.kernel->sum_rows(roles->slopes, roles->width, around.of, NULL,
                                             around.count, row);
    for (int64_t i = 0; i < roles->width; i++)
        row[i] *= scale;
    for (int32_t j = 0; j < 2; j++)
        add_row(row, roles->slopes + bins[j] * roles->width, shares[j], roles->width);
}

static void step_class(const struct roles *roles, int32_t group)
{
    const int64_t width = roles->width;
    const int64_t end = roles->labels * width;
    double curvature = 1e-20;
    double length = 0;
    for (int64_t at = group; at < end; at += width)
        curvature += roles->direction[at] * (roles->image[at] += RIDGE * roles->direction[at]);
    const float step = (float)(roles->lengths[group] / curvature);
    for (int64_t at = group; at < end; at += width) {
        roles->solution[at] += step * roles->direction[at];
        roles->residual[at] -= step * roles->image[at];
        length += roles->residual[at] * roles->residual[at];
    }
    const float turn = (float)(length / (roles->lengths[group] + 1e-20));
    for (int64_t at = group; at < end; at += width)
        roles->direction[at] = roles->residual[at] + turn * roles->direction[at];
    roles->lengths[group] = (float)length;
}

static bool is_solved(const struct roles *roles)
{
    for (int32_t group = 0; group < roles->learner->classes; group++)
        if (roles->lengths[group] > SOLVED * (float)roles->labels)
            return false;
    return true;
}

/* The target for a class is 1 at its labels, less its share of all labels. */
static void set_up(struct roles *roles)
{
    const struct learner *learner = roles->learner;
    const softmhv_graph *graph = learner->run->graph;
    for (int32_t v = 0, listed = 0; v < graph->vertices; v++) {
        roles->rank[graph_degree(graph, v)]++;
        if (learner->label[v] != NO_CLASS)
            roles->labelled[listed++] = v;
    }
    for (int32_t degree = 0, below = 0; degree <= graph->max_degree; degree++) {
        const float count = roles->rank[degree];
        roles->rank[degree] = ((float)below + count / 2) / (float)graph->vertices;
        below += (int32_t)count;
    }
    for (int64_t i = 0; i < roles->labels; i++)
        for (int32_t group = 0; group < learner->classes; group++) {
            const float target = (float)(learner->label[roles->labelled[i]] == group) -
                                 (float)learner->seeds[group] / (float)roles->labels;
            roles->residual[i * roles->width + group] = roles->direction[i * roles->width + group] =
                target;
            roles->lengths[group] += target * target;
        }
}

bool predict_by_roles(struct learner *learner, float *scores)
{
    struct run *run = learner->run;
    struct pool pool = pool_open(run->pool->budget);
    const int64_t width = learner->beliefs.width;
    struct roles roles = {
        learner, width, .rank = pool_zeros(&pool, run->graph->max_degree + 1, sizeof(float)),
        .slopes = pool_vectors(&pool, (run->vertices + BINS) * width, sizeof(float)),
        .lengths = learner_class_array(learner, &pool)};
    for (int32_t group = 0; group < learner->classes; group++)
        roles.labels += learner->seeds[group];
    roles.labelled = pool_array(&pool, roles.labels, sizeof(int32_t));
    float **tables[] = {&roles.solution, &roles.residual, &roles.direction, &roles.image};
    for (int32_t i = 0; i < LENGTH(tables); i++)
        *tables[i] = pool_vectors(&pool, roles.labels * width, sizeof(float));
    const bool allocated = !pool.failed;
    if (allocated) {
        set_up(&roles);
        for (int32_t step = 0; step < MOST_STEPS && !is_solved(&roles) &&
                               !run_should_stop(run, run->vertices * width / 8);
             step++) {
            set_slopes(&roles, roles.direction);
            for (int32_t i = 0; i < roles.labels; i++)
                predict(&roles, roles.labelled[i], roles.image + i * width);
            for (int32_t group = 0; group < learner->classes; group++)
                step_class(&roles, group);
        }
        set_slopes(&roles, roles.solution);
    }
    for (int32_t v = 0;
         allocated && v < run->vertices && !run_should_stop(run, graph_degree(run->graph, v)); v++)
        predict(&roles, v, scores + v * width);
    pool_close(&pool);
    return allocated;
}
