/* Turns a raw confidence into a probability, by a straight line between their log-odds (Platt's
 * scaling) that is fitted to guesses whose outcome is known. */
#ifndef SOFTMHV_COMMUNITY_CALIBRATION_H
#define SOFTMHV_COMMUNITY_CALIBRATION_H

#include "base/base.h"

struct calibration {
    double slope, shift;
};

struct outcome {
    float confidence;
    float right; /* 1 or 0, or the chance of it */
};

/* Moves the line to fit outcomes, each of which counts for `weight`. Few move it little. */
void calibration_fit(struct calibration *line, const struct outcome *outcomes, int32_t count,
                     double weight) INTERNAL(calibration_fit);

/* The result is at least `least`, and `confidence` is padded to whole quads. */
void calibration_apply(struct calibration line, float *confidence, int32_t count, float least)
    INTERNAL(calibration_apply);

#endif
