/* What solve and communities share: load, run, write, and the end of the summary. */
#ifndef CLI_SEARCH_H
#define CLI_SEARCH_H

#include "job.h"

struct search {
    struct job *job;
    const char *pipeline;
    double load_seconds, solve_seconds;
};

bool search_run(struct search *search);

/* The summary goes to standard error if an output has taken standard output. */
struct report search_begin_report(const struct search *search);

/* The algorithm, the seed, the count, any bound, and the score. */
void search_report_count(const struct search *search, struct report *report);

/* The accuracy, estimated and true, then why and when it stopped, and what became of the request.
 */
bool search_end_report(const struct search *search, struct report *report);

#endif
