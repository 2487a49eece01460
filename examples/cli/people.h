/* The summary of groups, for `groups` and `evaluate --groups`. It speaks of people and wishes. */
#ifndef CLI_PEOPLE_H
#define CLI_PEOPLE_H

#include "verdict.h"

/* As JSON it adds its keys to a report. As text it is all that a reader needs. `bound` is -1 if
 * none was proven. */
bool people_report(struct verdict *verdict, struct report *report, int32_t bound);

#endif
