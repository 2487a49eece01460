/* Gathers names as a file is read, and then numbers them in sorted order. Until then a name is a
 * token: a plain number stands for itself, and other text for the complement of its arrival. */
#ifndef SOFTMHV_IO_GATHER_IDS_H
#define SOFTMHV_IO_GATHER_IDS_H

#include "core/names.h"

struct ids {
    struct pool pool;
    struct names texts; /* in order of arrival */
    int64_t text_capacity, start_capacity;
    uint64_t *slots; /* a hash table: half of the hash, then the arrival from 1 */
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

bool ids_has(const struct ids *ids, struct span name) INTERNAL(ids_has);

/* `room` has INTEGER_TEXT_SIZE bytes. */
struct span ids_name(const struct ids *ids, int32_t token, char *room) INTERNAL(ids_name);

/* Sorts the names into `pool`. Returns false when memory runs out. */
bool ids_finish(struct ids *ids, struct pool *pool, struct names *names) INTERNAL(ids_finish);

/* After ids_finish, turns tokens into places among the sorted names. */
void ids_translate(const struct ids *ids, int32_t *tokens, int64_t count) INTERNAL(ids_translate);

#endif
