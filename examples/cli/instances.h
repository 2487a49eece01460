/* The files of an experiment: graphs that are named, listed or found in folders, and what goes with
 * them. */
#ifndef CLI_INSTANCES_H
#define CLI_INSTANCES_H

#include "options.h"
#include "text.h"

/* Entry i of each is for one instance. A missing labels or truth file is "". */
struct instances {
    struct strings graphs, labels, truths;
    struct strings folders; /* that the graph was found in, or "" if it was named */
};

/* Prints the cause when it gives false. Call instances_close either way. */
bool instances_open(struct instances *instances, const struct options *options);
void instances_close(struct instances *instances);

#endif
