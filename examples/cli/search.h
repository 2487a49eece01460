/* What solve and communities share: load, run, write, and the end of the summary. */
#ifndef CLI_SEARCH_H
#define CLI_SEARCH_H

#include "verdict.h"

struct search {
    struct job *job;
    const char *pipeline;
    double load_seconds, solve_seconds;
};

bool search_run(struct search *search);

/* The summary goes to standard error if an output has taken standard output. */
struct report search_begin_report(const struct search *search);

/* The algorithm, the seed, the count, any bound, and the verdict. */
void search_report_count(const struct search *search, struct verdict *verdict,
                         struct report *report);

/* The accuracy, estimated and true, then why and when it stopped, and how the files were read. */
void search_end_report(const struct search *search, struct report *report);

#endif
