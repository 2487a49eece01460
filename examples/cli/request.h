/* Passes the options that state the problem on to the library, as a request. */
#ifndef CLI_REQUEST_H
#define CLI_REQUEST_H

#include "job.h"

/* Checks their values before any file is read, and makes the job's request of them. */
bool request_open(struct job *job);

/* Adds the graph or the sheet, with its labels, any start and any colouring to judge. */
bool request_add_files(struct job *job);

/* To the job's graph, or if it has none to those files. */
bool request_apply(struct job *job);

#endif
