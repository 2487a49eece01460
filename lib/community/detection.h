/* What the two methods of detection share. A class is a colour that some fixed vertex has. */
#ifndef SOFTMHV_COMMUNITY_DETECTION_H
#define SOFTMHV_COMMUNITY_DETECTION_H

#include "community/beliefs.h"

enum { UNREACHED = -1 };

struct detection {
    struct run *run;
    struct beliefs beliefs;
    int32_t classes;
    int32_t *seeds;    /* how many fixed vertices each class has */
    int32_t *group;    /* of each vertex; at first that of its nearest fixed vertex */
    float *confidence; /* in that class */
    int32_t radius;    /* the greatest distance to a nearest fixed vertex */
};

/* A block model with classes of one size. */
struct blocks {
    double inside;  /* p */
    double between; /* q */
};

/* These three return false when memory runs out. */

/* Sets `blocks->inside` to 0 unless the graph could have come from such a model. */
bool blocks_fit(const struct detection *detection, struct blocks *blocks) INTERNAL(blocks_fit);

bool detect_blocks(struct detection *detection, struct blocks blocks) INTERNAL(detect_blocks);
bool detect_by_diffusion(struct detection *detection) INTERNAL(detect_by_diffusion);

#endif
