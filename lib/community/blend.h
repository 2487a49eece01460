/* Blends the predictors' forecasts, and lets held-out labels choose among them. The log-odds of a
 * class are a weighted sum of the forecasts. Each subset of the predictors is scored by the
 * held-out labels that it gets right, and a predictor's weight follows the subsets that it is in.
 */
#ifndef SOFTMHV_COMMUNITY_BLEND_H
#define SOFTMHV_COMMUNITY_BLEND_H

#include "community/predictors/predictors.h"

/* A vertex's forecasts, each already at its usual weight. */
struct forecasts {
    int32_t count;
    const int32_t *which;
    int32_t predictors; /* that are in use, the prior first */
    int32_t width;
    float *rows; /* one for each of them */
};

/* The row of the predictor for roles, where that is in use: all but the block model come before it.
 */
enum { ROLES_ROW = ROLES - 1 };

struct blend {
    float trust[PREDICTORS]; /* from 0 to 1, for each row of the forecasts */
};

/* The right answers of each subset of the rows. */
struct scores {
    int32_t right[1 << (ROLES_ROW + 1)];
    int32_t checks;
};

struct guess {
    int32_t group;
    float confidence;
};

/* `room` holds PREDICTORS rows of the beliefs' width. */
struct forecasts forecasts_of(const struct learner *learner, int32_t vertex, bool validated,
                              float *room) INTERNAL(forecasts_of);

/* Adds `step` to each subset that gets the vertex right. `room` holds one row. */
void scores_add(struct scores *scores, const struct forecasts *forecasts, int32_t truth,
                int32_t step, float *room) INTERNAL(scores_add);

struct blend blend_of(const struct scores *scores, int32_t predictors) INTERNAL(blend_of);

/* Leaves the probabilities in `row`. */
struct guess blend_guess(const struct blend *blend, const struct forecasts *forecasts, float *row)
    INTERNAL(blend_guess);

#endif
