/* What the commands share: a context set up from the options, and an instance loaded with it. */
#ifndef CLI_JOB_H
#define CLI_JOB_H

#include <softmhv.h>

#include "report.h"
#include "text.h"
#include "values.h"

struct job {
    const struct options *options;
    softmhv_context *context;
    softmhv_graph *graph;
    softmhv_colouring *colouring;
    int32_t *truth; /* NULL unless it is known */
    softmhv_request *request;
    softmhv_sheet *sheet, *roll; /* NULL unless they are inspected */
    uint64_t seed;
    double time_limit;
    int64_t memory_limit;
    int64_t need; /* of every vertex, or -1 */
    char truth_read[1024];
    int exit_status; /* for when a step gives false */
};

/* Steps that return bool have printed the cause when they give false. */
typedef bool job_step(struct job *job);

/* Opens a job, calls the step, closes the job and returns the exit status. */
int job_run(const struct options *options, job_step *step);

/* Call job_close whether or not this succeeds. */
bool job_open(struct job *job, const struct options *options);
void job_close(struct job *job);
void job_unload(struct job *job);

/* Prints the library's doubts, or else its message, unless the status is SOFTMHV_OK. */
bool job_check(struct job *job, softmhv_status status);

/* Marks a failure as one of usage. */
bool job_check_usage(struct job *job, bool is_fine);

/* They are shown at first. */
void job_show_warnings(struct job *job, bool shown);

void *job_allocate(int64_t count, size_t size);

/* Loads the graph with --labels and the rules, then --start or --colouring, then --truth. */
bool job_load(struct job *job);
bool job_load_truth(struct job *job, const char *path);

/* From the text of a --rho, which may be NULL. */
bool job_set_rho(struct job *job, const char *text);

/* With --rho auto, sets rho from the detected communities and says so. */
bool job_settle_rho(struct job *job);

/* Reports vertices, edges, colours and rho; and acd if the truth is known. */
void job_report_instance(const struct job *job, struct report *report);
void job_report_accuracy(const struct job *job, struct report *report);

/* The score and whether the rules are kept; with a bound of 0 or more, whether that is met. */
void job_report_score(const struct job *job, struct report *report, int32_t happy, int32_t bound);

/* The library's account of the request: what is broken, who has moved, and how files were read. */
bool job_report_request(struct job *job, struct report *report);

#endif
