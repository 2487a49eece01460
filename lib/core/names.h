/* The user's names for vertices or colours, with look-up both ways. */
#ifndef SOFTMHV_CORE_NAMES_H
#define SOFTMHV_CORE_NAMES_H

#include "base/pool.h"
#include "base/span.h"

/* Names are in sorted order, so finding one is a binary search. Consecutive numbers, the usual
 * case, are not stored at all. */
struct names {
    int32_t count;
    int32_t first_number; /* the name of item 0, when `text` is NULL */
    bool numeric;         /* sorted as integers, not as bytes */
    char *text;
    int64_t *starts; /* count + 1 places in `text` */
};

static inline struct names names_numbered(int32_t count, int32_t first_number)
{
    return (struct names){.count = count, .first_number = first_number, .numeric = true};
}

/* `room` has INTEGER_TEXT_SIZE bytes, and may come to hold the result. */
struct span names_get(const struct names *names, int32_t index, char *room) INTERNAL(names_get);

/* Returns -1 for a name that is not there. */
int32_t names_find(const struct names *names, struct span name) INTERNAL(names_find);

/* Writes " (did you mean 'NAME'?)" with the name that is nearest to a mistyped one, or "" if there
 * are no names. */
enum { HINT_SIZE = 96 };
const char *names_hint(const struct names *names, struct span typed, char hint[HINT_SIZE])
    INTERNAL(names_hint);

struct names names_copy(const struct names *names, struct pool *pool) INTERNAL(names_copy);

int compare_as_bytes(struct span a, struct span b) INTERNAL(compare_as_bytes);

/* For integers of any length: compares values alone, so 007 equals 7. */
int compare_as_integers(struct span a, struct span b) INTERNAL(compare_as_integers);

static inline int names_compare(bool numeric, struct span a, struct span b)
{
    const int order = numeric ? compare_as_integers(a, b) : 0;
    return order != 0 ? order : compare_as_bytes(a, b);
}

/* The body of the public getters; `kind` is "vertex" or "colour". */
softmhv_status names_export(softmhv_context *context, const struct names *names, const char *kind,
                            int32_t index, char *name, int64_t size) INTERNAL(names_export);

#endif
