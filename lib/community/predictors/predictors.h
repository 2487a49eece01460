/* What the predictors share: the graph, one set of labels, and a table of forecasts from each. A
 * class is a colour that some fixed vertex has. */
#ifndef SOFTMHV_COMMUNITY_PREDICTORS_PREDICTORS_H
#define SOFTMHV_COMMUNITY_PREDICTORS_PREDICTORS_H

#include "community/predictors/beliefs.h"

enum predictor {
    PRIOR,
    BLOCK_MODEL,
    POISSON,
    MEAN_FIELD,
    SOFT_FIELD,
    SPECTRAL_FIELD,
    WIDE_SPECTRUM,
    NARROW_SPECTRUM,
    ROLES, /* the last, as the blend treats it apart */
    PREDICTORS
};

/* With fewer held-out labels than this, they cannot be said to have been checked. */
enum { ENOUGH_CHECKS = 20 };

/* A block model with classes of one size. */
struct blocks {
    double inside;  /* p, or 0 if the graph is no such model */
    double between; /* q */
};

struct learner {
    struct run *run;
    struct beliefs beliefs;
    int32_t classes;
    float class_odds; /* scales log-odds, as more classes need more of them */
    float *degree;    /* by weight */
    double volume;    /* their sum */
    int32_t *in_main; /* positive in the main component */
    struct blocks blocks;
    float *embedding; /* each vertex's MOST_ORDER coordinates along the leading eigenvectors */

    int32_t *label;   /* of each vertex, or NO_CLASS; the caller changes these between fits */
    int32_t *seeds;   /* the labels of each class */
    float *log_prior; /* of each class's share of them */
    float *sink;      /* each class's share of the heat in Poisson learning */
    int32_t radius;   /* the greatest distance to a nearest label */

    /* The best guess so far, which is what a stop leaves. NO_CLASS where no label can reach. */
    int32_t *group;
    float *confidence;

    /* Laid out as the beliefs are, and NULL for the prior and for a predictor that is not used. */
    float *forecasts[PREDICTORS];
    bool thorough; /* it may use every predictor, and not only the cheapest */
    bool finished; /* no stop cut the last fit short, so the forecasts hold */
    int32_t fits;
};

/* All functions here return false when memory runs out, and end early if the run is stopped. */

/* Each of these leaves probabilities in the beliefs, and its guesses in `group`. */
bool predict_by_blocks(struct learner *learner) INTERNAL(predict_by_blocks);
bool predict_by_poisson(struct learner *learner) INTERNAL(predict_by_poisson);
bool predict_by_field(struct learner *learner, bool soft) INTERNAL(predict_by_field);

/* Fills a table by regression on the first coordinates of the embedding. */
bool predict_by_spectrum(struct learner *learner, int32_t dimensions, float *scores)
    INTERNAL(predict_by_spectrum);

/* Fills a table by regression on neighbours and degrees. */
bool predict_by_roles(struct learner *learner, float *scores) INTERNAL(predict_by_roles);

/* These two depend on the graph, and hardly on the labels. */
bool blocks_fit(struct learner *learner) INTERNAL(blocks_fit);
bool embedding_find(struct learner *learner) INTERNAL(embedding_find);

static inline int compare_floats(const void *a, const void *b)
{
    return (*(const float *)a > *(const float *)b) - (*(const float *)a < *(const float *)b);
}

/* Zeros for each class, padded to whole quads. */
static inline float *learner_class_array(const struct learner *learner, struct pool *pool)
{
    return pool_zeros(pool, learner->classes + 8, sizeof(float));
}

#endif
