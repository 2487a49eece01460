/* How a colouring stands against its rules and its start: the score, what is broken and who has
 * moved. */
#ifndef CLI_VERDICT_H
#define CLI_VERDICT_H

#include "job.h"

/* A rule that is broken. Moves from the start are told apart from these. */
struct breach {
    int32_t rule;
    const char *kind;
    double cost;
    int64_t total;
};

struct verdict {
    const struct job *job;
    int64_t excess;
    double score, tie_break;
    int32_t *colour, *start;
    int32_t *broken, broken_count;
    int32_t *moved, moved_count;
    int64_t *by_colour; /* of the breach in hand, like the next two */
    int32_t *involved, involved_count;
    char name[SOFTMHV_NAME_SIZE];
};

/* Call verdict_close whether or not this succeeds. */
bool verdict_open(struct verdict *verdict, const struct job *job, int32_t happy);
void verdict_close(struct verdict *verdict);

/* Takes number `index` of the broken rules in hand. Its total is 0 if it is only a move. */
struct breach verdict_breach(struct verdict *verdict, int32_t index);

/* These last until the next is asked for. */
const char *verdict_vertex(struct verdict *verdict, int32_t vertex);
const char *verdict_colour(struct verdict *verdict, int32_t colour);

/* The keys score, feasible, broken_rules and moved, where they apply. */
void verdict_report(struct verdict *verdict, struct report *report);

#endif
