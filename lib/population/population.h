/* The two published population methods. */
#ifndef SOFTMHV_POPULATION_POPULATION_H
#define SOFTMHV_POPULATION_POPULATION_H

#include "run/run.h"

bool population_memetic(struct run *run) INTERNAL(population_memetic);
bool population_ce_ls(struct run *run) INTERNAL(population_ce_ls);

#endif
