/* The fixed vertices, grouped by colour. */
#ifndef SOFTMHV_RUN_CLASSES_H
#define SOFTMHV_RUN_CLASSES_H

#include "run/run.h"

struct classes {
    int32_t *starts; /* colours + 1 places in `members` */
    int32_t *members;
    int32_t total;
};

/* Allocates from the run's pool, and returns false if that has failed. */
bool classes_of_fixed(struct classes *classes, struct run *run) INTERNAL(classes_of_fixed);

static inline struct neighbours classes_get(const struct classes *classes, int32_t colour)
{
    const int32_t *starts = classes->starts + colour;
    return (struct neighbours){classes->members + starts[0], starts[1] - starts[0]};
}

#endif
