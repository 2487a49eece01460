/* The state of `communities`: the learner, what its checks have shown, and the answer so far. */
#ifndef SOFTMHV_COMMUNITY_DETECTION_H
#define SOFTMHV_COMMUNITY_DETECTION_H

#include "community/blend.h"
#include "community/calibration.h"
#include "community/learner.h"

/* What the held-out labels have shown. */
struct verdict {
    int32_t checks;
    int32_t right;    /* with the usual weights */
    double by_chance; /* how many such guesses would be right if the labels were shuffled */
};

struct detection {
    struct run *run;
    struct learner learner;
    int32_t *class_of, *colour_of;
    float *room; /* see detection_rows */
    struct blend blend;
    bool validated; /* held-out labels choose the blend */
    struct verdict verdict;
    struct calibration line;
    float *rival;   /* the raw confidence of another class while a label was held out, or 0 */
    int32_t *group; /* the answer, beside the run's raw confidence */
};

/* Each thread has a row for every predictor, a spare one, and a cache line between. */
static inline int64_t detection_room(const struct detection *detection)
{
    return (PREDICTORS + 1) * (int64_t)detection->learner.beliefs.width + 16;
}

static inline float *detection_rows(const struct detection *detection, int32_t thread)
{
    return detection->room + thread * detection_room(detection);
}

static inline float *detection_spare_row(const struct detection *detection, int32_t thread)
{
    return detection_rows(detection, thread) +
           (int64_t)PREDICTORS * detection->learner.beliefs.width;
}

/* Gives the learner all the fixed vertices. */
void detection_restore_labels(struct detection *detection) INTERNAL(detection_restore_labels);

/* From the last fit, or from as much of it as a stop allowed. */
struct guess detection_guess(const struct detection *detection, int32_t vertex, int32_t thread)
    INTERNAL(detection_guess);

/* Gives a vertex a class for which the predictors do not speak. */
void detection_set_unsure(struct detection *detection, int32_t vertex, int32_t group)
    INTERNAL(detection_set_unsure);

/* These return false when memory runs out. */

/* Mends the answer far from the labels of a long thin graph. No answer may follow. */
bool detection_mend_far(struct detection *detection) INTERNAL(detection_mend_far);

/* Lowers the calibrated confidence where there are no labels. No fit may follow. */
bool detection_cover(struct detection *detection) INTERNAL(detection_cover);

/* Makes the last fit the answer. */
bool detection_answer(struct detection *detection) INTERNAL(detection_answer);

/* Learns, checks and answers, and fits the blend and the line. */
bool detection_validate(struct detection *detection) INTERNAL(detection_validate);

#endif
