/* Seeded community detection. */
#ifndef SOFTMHV_COMMUNITY_COMMUNITY_H
#define SOFTMHV_COMMUNITY_COMMUNITY_H

#include "run/run.h"

/* Colours each vertex by its likeliest community, and sets run->confidence. */
bool community_detect(struct run *run) INTERNAL(community_detect);

#endif
