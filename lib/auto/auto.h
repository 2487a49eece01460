/* The search for the most happy vertices. */
#ifndef SOFTMHV_AUTO_AUTO_H
#define SOFTMHV_AUTO_AUTO_H

#include "run/run.h"

bool auto_search(struct run *run) INTERNAL(auto_search);

/* The same, but it goes on until the count meets the bound. */
bool auto_exact(struct run *run) INTERNAL(auto_exact);

#endif
