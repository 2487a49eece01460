/* The entry points: from colours to classes, and from the answer to colours, findings and warnings.
 */
#include "community/community.h"

#include <math.h>

#include "community/detection.h"

/* Held-out labels must beat chance by this many standard deviations to count as fitting. */
static const double SIGNIFICANT = 2;

static bool detection_open(struct detection *detection, struct run *run, bool plain)
{
    *detection =
        (struct detection){.run = run,
                           .class_of = pool_zeros(run->pool, run->colours, sizeof(int32_t)),
                           .colour_of = pool_zeros(run->pool, run->colours, sizeof(int32_t)),
                           .line = {.slope = 1}};
    if (run->pool->failed)
        return false;
    run_fill_free(run, SOFTMHV_UNCOLOURED);
    int32_t classes = 0;
    for (int32_t colour = 0; colour < run->colours; colour++)
        if (counter_class_size(&run->counter, colour) > 0) {
            detection->class_of[colour] = classes;
            detection->colour_of[classes++] = colour;
        }
    for (int32_t i = 0; i < PREDICTORS; i++)
        detection->blend.trust[i] = i == ROLES_ROW ? 0.0F : 1.0F;
    if (!learner_open(&detection->learner, run, max32(classes, 1), plain))
        return false;
    detection_restore_labels(detection);
    return true;
}

static void set_colours(const struct detection *detection, const int32_t *group,
                        int32_t unreached_colour)
{
    struct run *run = detection->run;
    for (int32_t v = 0; v < run->vertices; v++)
        if (!run->fixed[v])
            run_set_colour(
                run, v, group[v] == NO_CLASS ? unreached_colour : detection->colour_of[group[v]]);
}

bool community_sketch(struct run *run)
{
    struct detection detection;
    if (!detection_open(&detection, run, true) || !learner_fit(&detection.learner))
        return false;
    set_colours(&detection, detection.learner.group, SOFTMHV_UNCOLOURED);
    return true;
}

/* Gives the chosen class its calibrated probability. The others shrink in proportion, or move
 * towards an even spread, so that their order stays. */
static void adjust_row(const struct detection *detection, float *row, int32_t chosen,
                       float confidence)
{
    const int32_t classes = detection->learner.classes;
    const float even = 1 / (float)classes;
    const float raw = row[chosen];

    const bool rises = confidence >= raw;
    const float scale = rises ? (1 - confidence) / fmaxf(1 - raw, 1e-9F)
                              : (confidence - even) / fmaxf(raw - even, 1e-9F);
    for (int32_t group = 0; group < classes; group++) {
        float *entry = &row[detection->colour_of[group]];
        *entry = scale * *entry + (rises ? 0 : (1 - scale) * even);
    }
    row[chosen] = confidence;
}

/* An unreached vertex gets the labels' shares. The free vertices must still be uncoloured. */
static void finish_probabilities(const struct detection *detection)
{
    const struct run *run = detection->run;
    const int32_t labels = run->vertices - counter_class_size(&run->counter, SOFTMHV_UNCOLOURED);
    for (int32_t v = 0; v < run->vertices; v++) {
        float *row = run->findings.probabilities + (int64_t)v * run->colours;
        if (detection->group[v] != NO_CLASS)
            adjust_row(detection, row, detection->colour_of[detection->group[v]],
                       run->findings.confidence[v]);
        for (int32_t colour = 0; detection->group[v] == NO_CLASS && colour < run->colours; colour++)
            row[colour] = labels > 0
                              ? (float)counter_class_size(&run->counter, colour) / (float)labels
                              : 1 / (float)run->colours;
    }
}

static void warn(const struct detection *detection, int32_t unreached)
{
    softmhv_context *context = detection->run->watch->context;
    const struct verdict *verdict = &detection->verdict;
    const double spread =
        sqrt(verdict->by_chance * (1 - verdict->by_chance / max32(verdict->checks, 1)));
    if (unreached > 0)
        context_warn(context,
                     "no label can reach %d %s: given the commonest label, with confidence 0",
                     unreached, unreached == 1 ? "vertex" : "vertices");
    if (detection->learner.classes < 2 && unreached < detection->run->vertices)
        context_warn(context, "the labels have only one class, so every vertex gets it and the "
                              "confidence says nothing; label some vertices of each class");
    if (detection->learner.classes < 2 || detection->learner.radius == 0)
        return;
    if (verdict->checks < ENOUGH_CHECKS)
        context_warn(context,
                     watch_stopped(detection->run->watch)
                         ? "stopped when %d of the %d labels needed had been checked, so the "
                           "confidence is only rough"
                         : "there are too few labels to check (%d could be held out, and it takes "
                           "%d), so the confidence is only rough",
                     verdict->checks, ENOUGH_CHECKS);
    else if (verdict->right <= verdict->by_chance + SIGNIFICANT * spread)
        context_warn(context,
                     "the labels do not fit the graph%s: %d of %d held-out labels were predicted, "
                     "which is no better than chance (%.0f)",
                     watch_stopped(detection->run->watch) ? ", or the run was stopped too soon"
                                                          : "",
                     verdict->right, verdict->checks, verdict->by_chance);
}

bool community_detect(struct run *run)
{
    struct findings *findings = &run->findings;
    struct detection detection;
    findings->confidence = pool_zeros(&run->lasting, (int64_t)run->vertices + 3, sizeof(float));
    findings->support = pool_array(&run->lasting, run->vertices, sizeof(float));
    findings->is_suspect = pool_zeros(&run->lasting, run->vertices, sizeof(uint8_t));
    for (int32_t v = 0; findings->support && v < run->vertices; v++)
        findings->support[v] = NO_SUPPORT;
    if (context_choice(run->context, PARAMETER_PROBABILITIES) == SWITCH_YES)
        findings->probabilities =
            pool_zeros(&run->lasting, (int64_t)run->vertices * run->colours, sizeof(float));
    if (run->lasting.failed || !detection_open(&detection, run, false))
        return false;
    const struct learner *learner = &detection.learner;
    detection.group = run_vertex_array(run);
    detection.rival = pool_zeros(run->pool, run->vertices, sizeof(float));
    detection.room =
        pool_zeros(run->pool, learner->beliefs.threads * detection_room(&detection), sizeof(float));
    if (run->pool->failed || !detection_validate(&detection))
        return false;
    calibration_apply(detection.line, findings->confidence, run->vertices,
                      1 / (float)learner->classes);
    if (!detection_cover(&detection))
        return false;
    int32_t unreached = 0;
    for (int32_t v = 0; v < run->vertices; v++) {
        unreached += detection.group[v] == NO_CLASS;
        if (run->fixed[v] || detection.group[v] == NO_CLASS)
            findings->confidence[v] = run->fixed[v];
    }
    if (findings->probabilities)
        finish_probabilities(&detection);
    int32_t commonest = 0;
    for (int32_t colour = 1; colour < run->colours; colour++)
        if (counter_class_size(&run->counter, colour) >
            counter_class_size(&run->counter, commonest))
            commonest = colour;
    set_colours(&detection, detection.group, commonest);
    warn(&detection, unreached);
    return true;
}
