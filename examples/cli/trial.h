/* One instance of an experiment: draws or loads it, and runs the pipelines on it. */
#ifndef CLI_TRIAL_H
#define CLI_TRIAL_H

#include "plan.h"

#define TRIAL_HEADER                                                                            \
    "instance,algorithm,seed,settings,n,edges,k,p,q,pcc,rho,mu,xi,xi_tilde,regime,happy,alpha," \
    "acd,stop_reason,seconds\n"

/* Writes a row for each pipeline from `first_pipeline` on. False after a failure or Ctrl-C. */
bool trial_run(struct job *job, const struct plan *plan, int64_t position, int64_t first_pipeline,
               FILE *to);

#endif
