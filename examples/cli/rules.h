/* The options that state the problem: reading them into the instance, and reporting on them. */
#ifndef CLI_RULES_H
#define CLI_RULES_H

#include "job.h"

/* Checks their values before any file is read, and sets what --groups stands for. */
bool rules_check_options(struct job *job);

/* Adds the sizes, needs and rules to the job's colouring. */
bool rules_load(struct job *job);

/* The need and the agreeing edges, where the options ask for them. */
void rules_report_problem(const struct job *job, struct report *report);

/* Lists each rule that the colouring breaks, if it has any rules. False if memory ran out. */
bool rules_report_broken(const struct job *job, struct report *report);

#endif
