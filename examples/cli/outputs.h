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
 * them, or has the extension of another format. */
bool check_outputs(struct job *job, const struct output *outputs, int count);

typedef softmhv_status instance_writer(softmhv_context *context, const char *path,
                                       const softmhv_graph *graph,
                                       const softmhv_colouring *colouring);

struct writing {
    instance_writer *write;
    const char *path; /* NULL for none */
};

/* Writes the job's instance in up to MOST_WRITINGS ways, so that a failure or a signal replaces no
 * file and leaves no part file. */
enum { MOST_WRITINGS = 4 };
bool write_outputs(struct job *job, const struct writing *writings, int count);

#endif
