/* Checks on where a command is about to write, made before the work that would be lost. */
#ifndef CLI_OUTPUTS_H
#define CLI_OUTPUTS_H

#include "options.h"

/* Whether two paths lead to one regular file; "-" is standard input. Either may be NULL. */
bool is_same_file(const char *input, const char *output);

/* Prints why, and returns false, if --output is one of the inputs or cannot be written. */
bool check_output(const struct options *options);

#endif
