#include "values.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <softmhv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "report.h"

/* Returns what follows the digits, or NULL if there are none or too many. */
static const char *take_digits(const char *text, uint64_t most, uint64_t *value)
{
    char *end = NULL;
    errno = 0;
    *value = strtoull(text, &end, 10);
    return isdigit((unsigned char)text[0]) && errno == 0 && *value <= most ? end : NULL;
}

static bool option_unsigned(const struct options *options, enum option option, uint64_t least,
                            uint64_t most, uint64_t *value)
{
    const char *text = options->value[option];
    if (!text)
        return true;
    const char *end = take_digits(text, most, value);
    return (end && !*end && *value >= least) ||
           complain("--%s is '%s', but must be a whole number from %" PRIu64 " to %" PRIu64,
                    option_name(option), text, least, most);
}

bool option_integer(const struct options *options, enum option option, int64_t least, int64_t most,
                    int64_t *value)
{
    return option_unsigned(options, option, (uint64_t)least, (uint64_t)most, (uint64_t *)value);
}

bool option_seed(const struct options *options, uint64_t *seed)
{
    return option_unsigned(options, OPTION_SEED, 0, UINT64_MAX, seed);
}

bool option_real(const struct options *options, enum option option, double *value)
{
    const char *text = options->value[option];
    if (!text)
        return true;
    char copy[64];
    const bool fits = snprintf(copy, sizeof copy, "%s", text) < (int)sizeof copy;
    char *comma = strchr(copy, ',');
    if (comma)
        *comma = '.';
    char *end = NULL;
    *value = strtod(copy, &end);
    return (fits && end != copy && !*end && isfinite(*value)) ||
           complain("--%s is '%s', but must be a number", option_name(option), text);
}

bool option_bytes(const struct options *options, enum option option, int64_t *bytes)
{
    static const char UNITS[] = "KMGT";
    const char *text = options->value[option];
    if (!text)
        return true;
    char *end = NULL;
    double value = strtod(text, &end);
    const char *unit = *end ? strchr(UNITS, toupper((unsigned char)*end)) : NULL;
    if (unit) {
        value = ldexp(value, 10 * (int)(unit - UNITS + 1));
        end += 1 + (end[1] == 'i');
    }
    end += *end == 'B';
    if (!isdigit((unsigned char)text[0]) || *end || !(value < 0x1p62))
        return complain("--%s is '%s', but must be a size such as 500M", option_name(option), text);
    *bytes = (int64_t)ceil(value);
    return true;
}

bool parse_fraction(const char *text, int64_t *numerator, int64_t *denominator)
{
    const char *slash = take_digits(text, INT64_MAX, (uint64_t *)numerator);
    const char *end =
        slash && *slash == '/' ? take_digits(slash + 1, INT64_MAX, (uint64_t *)denominator) : NULL;
    return end && !*end;
}

static bool is_algorithm(const char *name, size_t length)
{
    for (int32_t i = 0; softmhv_algorithm_name(i); i++)
        if (strncmp(name, softmhv_algorithm_name(i), length) == 0 &&
            !softmhv_algorithm_name(i)[length])
            return true;
    return false;
}

bool check_pipeline(const char *pipeline)
{
    for (const char *name = pipeline;; name++) {
        const size_t length = strcspn(name, "+");
        if (!is_algorithm(name, length))
            return complain("there is no algorithm '%.*s'; 'softmhv algorithms' lists them",
                            (int)length, name);
        name += length;
        if (!*name)
            return true;
    }
}
