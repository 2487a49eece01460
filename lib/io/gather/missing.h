/* Tells the colours that mean free from the real ones. */
#ifndef SOFTMHV_IO_GATHER_MISSING_H
#define SOFTMHV_IO_GATHER_MISSING_H

#include "io/gather/parsed.h"

/* Whether the parameter "missing" lists a colour. */
bool is_listed_as_missing(const softmhv_context *context, struct span colour)
    INTERNAL(is_listed_as_missing);

/* For when that parameter is not set. Takes the rows whose colour is a placeholder out of the
 * labels, and the colour out of `colours`, and warns either way. The `real` colours, unless NULL,
 * always stay. False when memory runs out. */
bool drop_placeholders(struct labels *labels, struct source *source, struct names *colours,
                       int64_t vertices, const struct names *real) INTERNAL(drop_placeholders);

#endif
