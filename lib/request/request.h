/* A job as its user states it. Applying it is the one place that knows the order in which rules are
 * added, and the defaults. */
#ifndef SOFTMHV_REQUEST_REQUEST_H
#define SOFTMHV_REQUEST_REQUEST_H

#include "core/colouring.h"

/* In the order in which they are applied. */
enum entry_kind {
    ENTRY_GRAPH,
    ENTRY_WISHES,
    ENTRY_LABELS,
    ENTRY_PLACE,
    ENTRY_LOADS,
    ENTRY_ROOMS,
    ENTRY_START,
    ENTRY_SIZES,
    ENTRY_NEED,
    ENTRY_NEEDS,
    ENTRY_TABLE,
    ENTRY_BALANCE,
    ENTRY_NOT_ALONE,
    ENTRY_UNMIXED,
    ENTRY_TOGETHER_BY,
    ENTRY_SPREAD,
    ENTRY_APART,
    ENTRY_AVOID,
    ENTRY_TOGETHER,
    ENTRY_FORBID,
    ENTRY_COST,
    ENTRY_COLOURING,
    ENTRY_KIND_COUNT
};

struct entry {
    enum entry_kind kind;
    const char *word; /* for its kind; static */
    char *argument;   /* or a path; NULL if there is none */
    char *names;      /* `count` of them, each with a NUL; or else */
    int32_t *vertices;
    int32_t count, number;
    bool is_file, has_cost;
    double cost;
};

enum { NO_ENTRY = -1 };

/* The rules from `first` on, up to the next origin, came from one entry. */
struct origin_of_rules {
    int32_t first, entry;
};

struct softmhv_request {
    struct pool pool;
    struct entry *entries; /* as they were added */
    int32_t count;
    int64_t capacity;

    /* What the last application left, in a pool of its own. */
    struct applied {
        struct pool pool;
        struct records records; /* the notes of all its files, and "read" for how each was read */
        struct origin_of_rules *origins;
        int32_t origin_count;
        int64_t origin_capacity;
        int32_t *start; /* each vertex's colour, or NULL */
        int32_t vertices;
        bool is_done;
    } applied;
    struct pool report_pool;
};

/* The entry that made a rule, or NO_ENTRY for a default or a sheet's own column. */
int32_t request_entry_of(const softmhv_request *request, int32_t rule) INTERNAL(request_entry_of);

void request_forget_application(softmhv_request *request) INTERNAL(request_forget_application);

#endif
