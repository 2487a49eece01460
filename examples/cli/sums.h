/* Checksums of an experiment's instance files. They are kept beside its results, in FILE.sums, so
 * that it never goes on from rows about other graphs. */
#ifndef CLI_SUMS_H
#define CLI_SUMS_H

#include "plan.h"

struct sums {
    uint64_t *now, *recorded; /* by instance; 0 where there is none */
    struct text path;
};

/* Reads this shard's files, and the record if there is one. Call sums_close either way. */
bool sums_open(struct sums *sums, const struct plan *plan, const char *results);
void sums_record(const struct sums *sums, const struct plan *plan);
void sums_close(struct sums *sums);

#endif
