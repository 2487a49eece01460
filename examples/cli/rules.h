/* The options that state the problem, passed on to the library. They go in a fixed order, so that
 * the order of flags changes nothing. */
#ifndef CLI_RULES_H
#define CLI_RULES_H

#include "job.h"

/* Checks their values before any file is read, and sets what --groups stands for. */
bool rules_check_options(struct job *job);

/* Loads, and the files of sizes, which may name the classes. */
bool rules_load_classes(struct job *job);

/* The other sizes, the needs and the rules. */
bool rules_load(struct job *job);
bool rules_add_costs(struct job *job);

#endif
