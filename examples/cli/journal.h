/* An experiment's CSV file. Rows are only ever appended, in the plan's order, so whatever a kill
 * leaves behind is the start of the whole, and a later run can go on from there. */
#ifndef CLI_JOURNAL_H
#define CLI_JOURNAL_H

#include "plan.h"

struct journal {
    const char *path;
    FILE *file;
    bool is_stream; /* so it cannot be resumed */
    int64_t rows;   /* that the file had when it was opened */
};

/* Refuses, without a change, a file that is not the start of this plan's results. */
bool journal_open(struct journal *journal, struct plan *plan);
bool journal_append(struct journal *journal, const char *rows);
bool journal_close(struct journal *journal);

#endif
