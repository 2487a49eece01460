#include "community/blend.h"

#include <math.h>

/* The usual weights, in log-odds for a sure forecast between two classes. The first of each pair is
 * for labels too few to judge by, which a regression would overfit. */
static const float WEIGHTS[PREDICTORS][2] = {
    [PRIOR] = {0.2F, 0.2F},          [POISSON] = {0.6F, 1},
    [MEAN_FIELD] = {0.8F, 0.8F},     [SOFT_FIELD] = {0.5F, 0.5F},
    [SPECTRAL_FIELD] = {0.7F, 0.5F}, [WIDE_SPECTRUM] = {0.2F, 3},
    [NARROW_SPECTRUM] = {0.2F, 1},   [ROLES] = {4, 4},
};

/* A subset's weight grows by this logarithm with each right answer. More follows the labels more
 * closely, and their noise too. */
static const float EVIDENCE = 1;

struct forecasts forecasts_of(const struct learner *learner, int32_t vertex, bool validated,
                              float *room)
{
    const struct belief_row view = beliefs_row(&learner->beliefs, vertex);
    const int32_t width = learner->beliefs.width;
    struct forecasts forecasts = {view.count, view.which, 1, width, room};
    for (int32_t i = 0; i < belief_row_quads(&view); i++)
        ((quad *)room)[i] =
            WEIGHTS[PRIOR][validated] * belief_row_gather(&view, learner->log_prior, i);
    for (int32_t predictor = PRIOR + 1; predictor < PREDICTORS; predictor++) {
        if (!learner->forecasts[predictor])
            continue;
        const quad *from = (const quad *)(learner->forecasts[predictor] + (int64_t)vertex * width);
        quad *to = (quad *)(room + (int64_t)forecasts.predictors++ * width);
        const float weight = WEIGHTS[predictor][validated] * learner->class_odds;
        /* A predictor on its own keeps its probabilities, but for the very smallest. */
        for (int32_t i = 0; i < belief_row_quads(&view); i++)
            if (learner->thorough)
                to[i] = weight * from[i];
            else
                to[i] = quad_log_chance(from[i]);
    }
    return forecasts;
}

struct guess blend_guess(const struct blend *blend, const struct forecasts *forecasts, float *row)
{
    for (int32_t i = 0; i < forecasts->count; i += 4) {
        quad sum = {0};
        for (int64_t predictor = 0; predictor < forecasts->predictors; predictor++)
            sum += blend->trust[predictor] *
                   *(const quad *)(forecasts->rows + predictor * forecasts->width + i);
        *(quad *)(row + i) = sum;
    }
    const int32_t best = quads_softmax((quad *)row, forecasts->count);
    return (struct guess){forecasts->which[best], row[best]};
}

void scores_add(struct scores *scores, const struct forecasts *forecasts, int32_t truth,
                int32_t step, float *room)
{
    scores->checks += step;
    for (int32_t subset = 1; subset < 1 << forecasts->predictors; subset++) {
        struct blend blend;
        for (int32_t i = 0; i < PREDICTORS; i++)
            blend.trust[i] = (float)(subset >> i & 1);
        scores->right[subset] += step * (blend_guess(&blend, forecasts, room).group == truth);
    }
}

/* The predictor for roles seldom helps, so a subset that has it must make up for a handicap, in
 * right answers. Chance alone gives leads that grow as the root of the checks. */
static float score_of(const struct scores *scores, int32_t subset)
{
    const float handicap = (float)(1 + 0.3 * sqrt(scores->checks));
    return (float)scores->right[subset] - (subset >> ROLES_ROW ? handicap : 0);
}

struct blend blend_of(const struct scores *scores, int32_t predictors)
{
    float most = 0;
    for (int32_t subset = 1; subset < 1 << predictors; subset++)
        most = fmaxf(most, score_of(scores, subset));
    struct blend blend = {{0}};
    float greatest = 0;
    for (int32_t subset = 1; subset < 1 << predictors; subset++) {
        const float lag = fmaxf(EVIDENCE * (score_of(scores, subset) - most), -20);
        const float weight = quad_exp(quad_of(lag))[0];
        for (int32_t i = 0; i < predictors; i++) {
            blend.trust[i] += subset >> i & 1 ? weight : 0;
            greatest = fmaxf(greatest, blend.trust[i]);
        }
    }
    for (int32_t i = 0; i < predictors; i++)
        blend.trust[i] /= greatest;
    return blend;
}
