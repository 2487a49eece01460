/* Turns what the learner has found into a class and a raw confidence for each vertex. */
#include "community/detection.h"

void detection_restore_labels(struct detection *detection)
{
    const struct run *run = detection->run;
    for (int32_t v = 0; v < run->vertices; v++)
        detection->learner.label[v] =
            run->fixed[v] ? detection->class_of[run->colour[v]] : NO_CLASS;
}

struct guess detection_guess(const struct detection *detection, int32_t vertex)
{
    const struct learner *learner = &detection->learner;
    if (!learner->finished)
        return (struct guess){learner->group[vertex], learner->confidence[vertex]};
    const struct forecasts forecasts =
        forecasts_of(learner, vertex, detection->validated, detection->room);
    return blend_guess(&detection->blend, &forecasts, detection_spare_row(detection));
}

/* From the last guess's row, or evenly beside the guess where it has none. */
static void keep_probabilities(const struct detection *detection, int32_t vertex,
                               struct guess guess, bool has_row)
{
    const struct learner *learner = &detection->learner;
    const struct run *run = detection->run;
    const struct belief_row view = beliefs_row(&learner->beliefs, vertex);
    float *row = run->findings.probabilities + (int64_t)vertex * run->colours;
    for (int32_t group = 0; group < learner->classes; group++)
        row[detection->colour_of[group]] =
            has_row ? 0 : (1 - guess.confidence) / (float)max32(learner->classes - 1, 1);
    for (int32_t i = 0; has_row && i < view.count; i++)
        row[detection->colour_of[view.which[i]]] = detection_spare_row(detection)[i];
    row[detection->colour_of[guess.group]] = guess.confidence;
}

static void set_guess(struct detection *detection, int32_t vertex, struct guess guess, bool has_row)
{
    const struct findings *findings = &detection->run->findings;
    detection->group[vertex] = guess.group;
    findings->confidence[vertex] = guess.confidence;
    if (findings->probabilities && guess.group != NO_CLASS)
        keep_probabilities(detection, vertex, guess, has_row);
}

bool detection_answer(struct detection *detection)
{
    struct learner *learner = &detection->learner;
    const struct run *run = detection->run;
    bool missed = false;
    for (int32_t v = 0; v < run->vertices; v++) {
        if (learner->group[v] == NO_CLASS) {
            missed |= run->fixed[v];
            detection->group[v] = NO_CLASS;
        } else if (run->fixed[v]) {
            set_guess(detection, v, (struct guess){learner->label[v], 1}, false);
        } else {
            set_guess(detection, v, detection_guess(detection, v), learner->finished);
        }
    }
    if (!missed)
        return true;
    /* These components had all their labels held out. */
    if (learner_reach(learner) < 0)
        return false;
    for (int32_t v = 0; v < run->vertices; v++)
        if (detection->group[v] == NO_CLASS)
            set_guess(detection, v, (struct guess){learner->group[v], learner->confidence[v]},
                      false);
    return true;
}
