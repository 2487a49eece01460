/* Shows the library's doubts, each with the flags that answer it. */
#ifndef CLI_DOUBTS_H
#define CLI_DOUBTS_H

#include <softmhv.h>

#include "report.h"

/* On standard error. Returns false if there are none. */
bool doubts_say(const softmhv_context *context);

/* As the list `doubts`. */
void doubts_report(const softmhv_context *context, struct report *report);

#endif
