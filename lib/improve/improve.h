/* The paper's improvements. Each starts from the colouring as it is and never lowers the count. */
#ifndef SOFTMHV_IMPROVE_IMPROVE_H
#define SOFTMHV_IMPROVE_IMPROVE_H

#include "run/run.h"

bool improve_ls(struct run *run) INTERNAL(improve_ls);
bool improve_rls(struct run *run) INTERNAL(improve_rls);
bool improve_els(struct run *run) INTERNAL(improve_els);

/* Gives each uncoloured vertex its plurality colour, or 0. It ignores a stop. */
bool improve_complete(struct run *run) INTERNAL(improve_complete);

#endif
