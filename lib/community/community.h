/* Seeded community detection. */
#ifndef SOFTMHV_COMMUNITY_COMMUNITY_H
#define SOFTMHV_COMMUNITY_COMMUNITY_H

#include "run/run.h"

/* Colours each vertex by its likeliest community, and sets run->findings. */
bool community_detect(struct run *run) INTERNAL(community_detect);

/* Only the colours, from the cheapest predictor, with no checks and no weights. */
bool community_sketch(struct run *run) INTERNAL(community_sketch);

#endif
