/* The paper's constructions. Each starts from the fixed vertices alone. */
#ifndef SOFTMHV_CONSTRUCT_CONSTRUCT_H
#define SOFTMHV_CONSTRUCT_CONSTRUCT_H

#include "run/run.h"

bool construct_random(struct run *run) INTERNAL(construct_random);
bool construct_greedy(struct run *run) INTERNAL(construct_greedy);
bool construct_ngc(struct run *run) INTERNAL(construct_ngc);
bool construct_growth(struct run *run) INTERNAL(construct_growth);
bool construct_lmc(struct run *run) INTERNAL(construct_lmc);

/* For each colour, the happy count if all free vertices took it. NULL if memory ran out. */
int32_t *greedy_scores(struct run *run) INTERNAL(greedy_scores);

#endif
