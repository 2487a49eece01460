/* Reads the values of options. A function that gives false has explained the usage error. */
#ifndef CLI_VALUES_H
#define CLI_VALUES_H

#include "options.h"

/* These leave the value alone if the option is absent. */
bool option_integer(const struct options *options, enum option option, int64_t least, int64_t most,
                    int64_t *value);
bool option_real(const struct options *options, enum option option, double *value);
bool option_seed(const struct options *options, uint64_t *seed);
bool option_bytes(const struct options *options, enum option option, int64_t *bytes);

bool parse_real(enum option option, const char *text, double *value);

/* Reads "A/B" of two whole numbers. This one explains nothing. */
bool parse_fraction(const char *text, int64_t *numerator, int64_t *denominator);

/* Checks that each name between the plus signs is an algorithm. */
bool check_pipeline(const char *pipeline);
bool check_parameter(const char *name);

#endif
