/* Turns what the learner has found into a class and a raw confidence for each vertex. */
#include "base/parallel.h"
#include "community/detection.h"

void detection_restore_labels(struct detection *detection)
{
    const struct run *run = detection->run;
    for (int32_t v = 0; v < run->vertices; v++)
        detection->learner.label[v] =
            run->fixed[v] ? detection->class_of[run->colour[v]] : NO_CLASS;
}

struct guess detection_guess(const struct detection *detection, int32_t vertex, int32_t thread)
{
    const struct learner *learner = &detection->learner;
    if (!learner->finished)
        return (struct guess){learner->group[vertex], learner->confidence[vertex]};
    const struct forecasts forecasts =
        forecasts_of(learner, vertex, detection->validated, detection_rows(detection, thread));
    return blend_guess(&detection->blend, &forecasts, detection_spare_row(detection, thread));
}

/* From the row that was found, or evenly beside the guess if that is NULL. */
static void keep_probabilities(const struct detection *detection, int32_t vertex,
                               struct guess guess, const float *found)
{
    const struct learner *learner = &detection->learner;
    const struct run *run = detection->run;
    const struct belief_row view = beliefs_row(&learner->beliefs, vertex);
    float *row = run->findings.probabilities + (int64_t)vertex * run->colours;
    for (int32_t group = 0; group < learner->classes; group++)
        row[detection->colour_of[group]] =
            found ? 0 : (1 - guess.confidence) / (float)max32(learner->classes - 1, 1);
    for (int32_t i = 0; found && i < view.count; i++)
        row[detection->colour_of[view.which[i]]] = found[i];
    row[detection->colour_of[guess.group]] = guess.confidence;
}

static void set_guess(struct detection *detection, int32_t vertex, struct guess guess,
                      const float *found)
{
    const struct findings *findings = &detection->run->findings;
    detection->group[vertex] = guess.group;
    findings->confidence[vertex] = guess.confidence;
    if (findings->probabilities && guess.group != NO_CLASS)
        keep_probabilities(detection, vertex, guess, found);
}

void detection_set_unsure(struct detection *detection, int32_t vertex, int32_t group)
{
    set_guess(detection, vertex, (struct guess){group, 1 / (float)detection->learner.classes},
              NULL);
}

static void answer_slice(void *data, struct slice slice)
{
    struct detection *detection = data;
    const struct learner *learner = &detection->learner;
    const struct run *run = detection->run;
    const struct range range = parallel_range(slice, run->graph->offsets, run->vertices);
    const float *found = learner->finished ? detection_spare_row(detection, slice.index) : NULL;
    for (int32_t v = range.first; v < range.last; v++)
        if (learner->group[v] == NO_CLASS)
            detection->group[v] = NO_CLASS;
        else if (run->fixed[v])
            set_guess(detection, v, (struct guess){learner->label[v], 1}, NULL);
        else
            set_guess(detection, v, detection_guess(detection, v, slice.index), found);
}

bool detection_answer(struct detection *detection)
{
    const struct learner *learner = &detection->learner;
    const struct run *run = detection->run;
    parallel_run(learner->beliefs.threads, answer_slice, NULL, detection);
    bool missed = false;
    for (int32_t v = 0; v < run->vertices; v++)
        missed |= run->fixed[v] && learner->group[v] == NO_CLASS;
    if (!missed)
        return true;
    /* These components had all their labels held out. */
    if (graph_spread(run->graph, detection->group, learner->label, run->pool->budget) < 0)
        return false;
    for (int32_t v = 0; v < run->vertices; v++)
        if (learner->group[v] == NO_CLASS)
            detection_set_unsure(detection, v, detection->group[v]);
    return true;
}
