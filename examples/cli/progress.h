/* Standard error: a progress bar where that is a terminal, and whole lines. */
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

#include <softmhv.h>

#include "platform.h"

/* Draws only on a terminal, and at most ten times a second. A share below 0 means unknown. */
void progress_draw(double share, const char *format, ...) PRINTF_LIKE(2);

/* Removes the bar, and prints text in its place. Any thread may call this. */
void progress_replace(const char *text);

/* Shows the context's work as a bar, and lets signals stop it. `time_limit` must last as long; with
 * NULL there is no bar. */
void progress_follow(softmhv_context *context, const double *time_limit);

#endif
