/* The user's names for vertices or colours, with look-up both ways. */
#ifndef SOFTMHV_CORE_NAMES_H
#define SOFTMHV_CORE_NAMES_H

#include "base/pool.h"
#include "base/span.h"

/* Finding a name is a binary search. Consecutive numbers, the usual case, are not stored at all. */
struct names {
    int32_t count;
    int32_t first_number; /* the name of item 0, when `text` is NULL */
    bool numeric;         /* sorted as integers, not as bytes */
    char *text;
    int64_t *starts; /* count + 1 places in `text` */
    int32_t *order;  /* the items by name; NULL if they are in that order */
};

static inline struct names names_numbered(int32_t count, int32_t first_number)
{
    return (struct names){.count = count, .first_number = first_number, .numeric = true};
}

/* `room` has INTEGER_TEXT_SIZE bytes, and may come to hold the result. */
struct span names_get(const struct names *names, int32_t index, char *room) INTERNAL(names_get);

/* Returns -1 for a name that is not there. */
int32_t names_find(const struct names *names, struct span name) INTERNAL(names_find);

/* Whether few enough edits turn one text into the other for a slip of the pen, and if so how many;
 * otherwise INT32_MAX. It ignores the case of ASCII letters, and looks only at their starts. */
int32_t slips_between(struct span a, struct span b) INTERNAL(slips_between);

/* The name that is nearest to a mistyped one, or -1 if none is near. */
int32_t names_nearest(const struct names *names, struct span typed) INTERNAL(names_nearest);

/* Writes " (did you mean 'NAME'?)" for the name at an index, or "" for -1. */
enum { HINT_SIZE = 96 };
const char *names_hint(const struct names *names, int32_t index, char hint[HINT_SIZE])
    INTERNAL(names_hint);

/* Replaces names that are in a pool by others, in their given order. On failure nothing changes. */
softmhv_status names_replace(softmhv_context *context, struct names *names, struct pool *pool,
                             const struct span *given, int32_t count) INTERNAL(names_replace);

/* The body of the public setters. The pool is a handle's. */
softmhv_status names_import(softmhv_context *context, struct names *names, struct pool *pool,
                            const char *const *given, int64_t length) INTERNAL(names_import);

struct names names_copy(const struct names *names, struct pool *pool) INTERNAL(names_copy);

static inline void names_drop(const struct names *names, struct pool *pool)
{
    pool_free(pool, names->text);
    pool_free(pool, names->starts);
    pool_free(pool, names->order);
}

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
