/* A request while it is being applied. Functions here that return bool give false on failure, which
 * `source` then holds. */
#ifndef SOFTMHV_REQUEST_APPLYING_H
#define SOFTMHV_REQUEST_APPLYING_H

#include "groups/people/matcher.h"
#include "request/request.h"

struct applying {
    softmhv_context *context;
    softmhv_request *request;
    softmhv_graph *graph;
    softmhv_colouring *colouring;
    struct source source;                /* has no name, as the entries are in no file */
    struct pool pool;                    /* on no budget, since each step starts its own */
    struct entry *entries;               /* in the order in which they are applied */
    int32_t first[ENTRY_KIND_COUNT + 1]; /* places in those */
    struct matcher matcher;
    bool has_matcher;
    int32_t *found; /* the vertices of the entry in hand */
    int64_t found_capacity;
};

struct entries {
    const struct entry *first, *end;
};

static inline struct entries entries_of(const struct applying *applying, enum entry_kind kind)
{
    return (struct entries){applying->entries + applying->first[kind],
                            applying->entries + applying->first[kind + 1]};
}

static inline bool check_step(struct applying *applying, softmhv_status status)
{
    applying->source.status =
        applying->source.status == SOFTMHV_OK ? status : applying->source.status;
    return status == SOFTMHV_OK;
}

/* Says that the rules from now on are an entry's, which may be NULL. */
bool begin_entry(struct applying *applying, const struct entry *entry) INTERNAL(begin_entry);

/* Fills `found` with an entry's vertices, and gives their count. A name that fits nobody is a
 * doubt, and is left out. */
bool find_people(struct applying *applying, const struct entry *entry, int32_t *count)
    INTERNAL(find_people);

/* The entries that are no files, and that may name the groups. */
bool apply_places(struct applying *applying) INTERNAL(apply_places);
bool apply_rooms(struct applying *applying) INTERNAL(apply_rooms);
bool apply_start(struct applying *applying) INTERNAL(apply_start);

/* A place that has a cost is a quota. */
bool apply_wished_places(struct applying *applying) INTERNAL(apply_wished_places);

#endif
