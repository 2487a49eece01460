/* The clock, the progress bar and Ctrl-C. */
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

#include <softmhv.h>
#include <stdbool.h>

double seconds_now(void);

/* Draws only on a terminal, and at most ten times a second. A share below 0 means unknown. */
void progress_draw(double share, const char *format, ...) __attribute__((format(printf, 2, 3)));
void progress_clear(void);

/* Shows the context's runs as a bar. `time_limit` must last as long as they do. */
void progress_follow(softmhv_context *context, const double *time_limit);

/* From now on Ctrl-C and SIGTERM set a flag and interrupt this context, which may be NULL. */
void catch_interrupts(softmhv_context *context);
bool was_interrupted(void);

#endif
