/* The metaheuristics. */
#ifndef SOFTMHV_SEARCH_SEARCH_H
#define SOFTMHV_SEARCH_SEARCH_H

#include "core/run.h"

bool search_auto(struct run *run) INTERNAL(search_auto);
bool search_memetic(struct run *run) INTERNAL(search_memetic);
bool search_ce_ls(struct run *run) INTERNAL(search_ce_ls);

#endif
