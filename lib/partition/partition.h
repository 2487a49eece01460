/* A first colouring within the class sizes. All return false when memory runs out. */
#ifndef SOFTMHV_PARTITION_PARTITION_H
#define SOFTMHV_PARTITION_PARTITION_H

#include "run/run.h"

struct allowance {
    int64_t work;
    double deadline; /* in the watch's seconds, or 0 for none */
    int32_t threads;
    int64_t assured; /* work that a level may do even after the deadline, or a stop */
};

/* Colours the free vertices afresh, with few edges between classes and sizes near their limits, in
 * about the work allowed or a few dozen passes. It hurries to meet the deadline. After a stop it
 * still grows the classes on the coarsest graph that it has, and does what is assured, which takes
 * a few passes. */
bool partition_by_levels(struct run *run, struct allowance allowance) INTERNAL(partition_by_levels);

/* Completes the run's colours, makes bundles whole, and moves as few vertices as it takes to keep
 * the class sizes. Only bundles, loads and an unmixed rule, which it also tries to keep, can stop
 * that from succeeding. It takes a few passes, and ignores a stop. */
bool partition_fit(struct run *run) INTERNAL(partition_fit);

/* Renames colours that nothing tells apart, so that many vertices have the colour that they were
 * given as a start. */
bool partition_match_start(struct run *run) INTERNAL(partition_match_start);

/* For the unmixed rules that are dear to break, gives each vertex's combination of values, or -1,
 * and the one that each class is to keep to. Both are NULL if there is no such rule, and otherwise
 * in the run's pool. */
bool partition_deal(struct run *run, int32_t **value_of_vertex, int32_t **value_of_class)
    INTERNAL(partition_deal);

#endif
