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
#include "suggest.h"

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
    return !options->value[option] || parse_real(option, options->value[option], value);
}

bool parse_real(enum option option, const char *text, double *value)
{
    char copy[64];
    const bool fits = snprintf(copy, sizeof copy, "%s", text) < (int)sizeof copy;
    char *comma = strchr(copy, ',');
    if (comma)
        *comma = '.';
    char *end = NULL;
    *value = strtod(copy, &end);
    return (fits && end != copy && !*end && fabs(*value) < INFINITY) ||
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

/* Whether a name is in one of the library's lists. If not, it complains. */
static bool check_name(const char *kind, const char *(*list)(int32_t index), const char *name,
                       size_t length)
{
    struct suggestion suggestion = suggestion_for(name, length, "");
    for (int32_t i = 0; list(i); i++) {
        if (strncmp(name, list(i), length) == 0 && !list(i)[length])
            return true;
        suggestion_offer(&suggestion, list(i));
    }
    return complain("there is no %s '%.*s'%s; 'softmhv algorithms' lists them", kind, (int)length,
                    name, suggestion.text);
}

bool check_parameter(const char *name)
{
    return check_name("parameter", softmhv_parameter_name, name, strlen(name));
}

bool check_pipeline(const char *pipeline)
{
    for (const char *name = pipeline;; name++) {
        const size_t length = strcspn(name, "+");
        if (!check_name("algorithm", softmhv_algorithm_name, name, length))
            return false;
        name += length;
        if (!*name)
            return true;
    }
}
