/* Fits the predictors to one set of labels, in the order in which they build on each other. */
#ifndef SOFTMHV_COMMUNITY_LEARNER_H
#define SOFTMHV_COMMUNITY_LEARNER_H

#include "community/predictors/predictors.h"

/* These return false when memory runs out, and end early if the run is stopped. */

/* A plain learner ignores weights, and is never thorough. */
bool learner_open(struct learner *learner, struct run *run, int32_t classes, bool plain)
    INTERNAL(learner_open);

/* Forecasts from the labels as they now are. */
bool learner_fit(struct learner *learner) INTERNAL(learner_fit);

#endif
