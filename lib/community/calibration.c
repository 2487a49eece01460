#include "community/calibration.h"

#include <math.h>

#include "kernel/quads.h"

/* How far the line is expected to move, as standard deviations of a normal prior. */
static const double SLOPE_SPREAD = 0.5, SHIFT_SPREAD = 2;

/* A raw confidence never loses all its order, and none is taken as sure. */
static const double LEAST_SLOPE = 0.02;
static const float LEAST_DOUBT = 1e-6F;

enum { STEPS = 40 };

static quad log_odds(quad confidence)
{
    const quad doubt = 1 - confidence + LEAST_DOUBT;
    return quad_log1p(confidence * 1e6F) - quad_log1p(doubt * 1e6F);
}

static quad probability(struct calibration line, quad odds)
{
    const quad against = -((float)line.slope * odds + (float)line.shift);
    return 1 / (1 + quad_exp(quad_max(-quad_max(-against, quad_of(-30)), quad_of(-30))));
}

/* Newton's method on the posterior, which is concave; short steps keep it from overshooting. */
void calibration_fit(struct calibration *line, const struct outcome *outcomes, int32_t count,
                     double weight)
{
    const struct calibration prior = *line;
    for (int32_t step = 0; step < STEPS; step++) {
        double slopes = 1 / (SLOPE_SPREAD * SLOPE_SPREAD);
        double shifts = 1 / (SHIFT_SPREAD * SHIFT_SPREAD);
        double both = 0;
        double along_slope = (prior.slope - line->slope) * slopes;
        double along_shift = (prior.shift - line->shift) * shifts;
        for (int32_t i = 0; i < count; i++) {
            const quad odds = log_odds(quad_of(outcomes[i].confidence));
            const double chance = probability(*line, odds)[0];
            const double error = weight * (outcomes[i].right - chance);
            const double variance = weight * chance * (1 - chance);
            along_slope += error * odds[0];
            along_shift += error;
            slopes += variance * odds[0] * odds[0];
            both += variance * odds[0];
            shifts += variance;
        }
        const double slope =
            fmax((shifts * along_slope - both * along_shift) / (slopes * shifts - both * both),
                 LEAST_SLOPE - line->slope);
        const double shift = (along_shift - both * slope) / shifts;
        const double length = fmax(1, fmax(4 * fabs(slope), fabs(shift)));
        line->slope += slope / length;
        line->shift += shift / length;
        if (fabs(slope) + fabs(shift) < 1e-4)
            break;
    }
}

void calibration_apply(struct calibration line, float *confidence, int32_t count, float least)
{
    for (int64_t i = 0; i < count; i += 4) {
        quad *four = (quad *)(confidence + i);
        *four = quad_max(probability(line, log_odds(*four)), quad_of(least));
    }
}
