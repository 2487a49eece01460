/* Gathers names as a file is read, and then numbers them in sorted order. Until then a name is a
 * token: a plain number stands for itself, and other text for the complement of its arrival. */
#ifndef SOFTMHV_IO_GATHER_IDS_H
#define SOFTMHV_IO_GATHER_IDS_H

#include "core/names.h"

/* A short name is all in its key, so finding it takes one cache miss. A long one has its hash. */
struct slot {
    uint64_t head;
    uint32_t tail;   /* the length, up to 255, and three bytes */
    int32_t arrival; /* from 1; 0 in an empty slot */
};

struct ids {
    struct pool pool;
    struct names texts; /* in order of arrival */
    int64_t text_capacity, start_capacity;
    struct slot *slots; /* a hash table of the texts */
    int64_t slot_count;
    uint64_t *numbers; /* a bit for each plain number */
    int32_t number_words;
    int32_t *numbers_before; /* for each word; this and `sorted_place` come from ids_finish */
    int32_t *sorted_place;   /* texts by arrival, then numbers; NULL if there are only numbers */
    int32_t first_number;
    bool consecutive;
};

/* A failure to allocate shows in ids->pool.failed. A number only counts once it is marked. */
int32_t ids_token(struct ids *ids, struct span name) INTERNAL(ids_token);
void ids_mark(struct ids *ids, const int32_t *tokens, int64_t count) INTERNAL(ids_mark);

/* Takes any name as text, and gives its place in the order of arrival; 0 if memory has run out. */
int32_t ids_arrival(struct ids *ids, struct span name) INTERNAL(ids_arrival);

bool ids_has_text(const struct ids *ids, struct span name) INTERNAL(ids_has_text);

enum { IDS_BATCH = 256, NO_TOKEN = INT32_MIN };

/* The tokens of up to IDS_BATCH names, whose cache misses overlap. It adds no name, so threads may
 * share the ids; one that it does not find gets NO_TOKEN, and is for ids_token. */
void ids_look_up(const struct ids *ids, const struct span *names, int32_t count, int32_t *tokens)
    INTERNAL(ids_look_up);

/* The numbers that are marked. */
int64_t ids_count_numbers(const struct ids *ids) INTERNAL(ids_count_numbers);

uint32_t name_hash(struct span name) INTERNAL(name_hash);

bool ids_has(const struct ids *ids, struct span name) INTERNAL(ids_has);

/* `room` has INTEGER_TEXT_SIZE bytes. */
struct span ids_name(const struct ids *ids, int32_t token, char *room) INTERNAL(ids_name);

/* Adds a text without looking it up. Returns false when memory runs out. */
bool ids_append_text(struct ids *ids, struct span name) INTERNAL(ids_append_text);

/* Sorts the names into `pool`; none can be looked up after that. Returns false when memory runs
 * out. */
bool ids_finish(struct ids *ids, struct pool *pool, struct names *names) INTERNAL(ids_finish);

/* After ids_finish, turns tokens into places among the sorted names. */
void ids_translate(const struct ids *ids, int32_t *tokens, int64_t count) INTERNAL(ids_translate);

#endif
