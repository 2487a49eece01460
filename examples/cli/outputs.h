/* Checks on where a command is about to write, made before the work that would be lost. */
#ifndef CLI_OUTPUTS_H
#define CLI_OUTPUTS_H

#include "job.h"

/* A file that the command writes. */
struct output {
    const char *format; /* csv, lp, dot or dimacs */
    enum option option;
    bool streamed; /* written as the work goes, where others are replaced at the end */
};

/* Prints why, and returns false, if one of them cannot be written, or is an input or another of
 * them. It warns of a name that suggests another format. */
bool check_outputs(struct job *job, const struct output *outputs, int count);

typedef softmhv_status instance_writer(softmhv_context *context, const char *path,
                                       const softmhv_graph *graph,
                                       const softmhv_colouring *colouring);

/* Writes the job's instance, so that a signal leaves no part file. */
bool write_output(struct job *job, instance_writer *write, const char *path);

#endif
