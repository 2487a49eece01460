/* Numbers the ids in sorted order, once all have been gathered. */
#include "io/gather/ids.h"
#include "io/gather/sorting.h"

/* Copies all texts in sorted order. They are in that order already if there are only numbers. */
static bool sort_texts(struct ids *ids, bool only_numbers, struct pool *pool, struct names *names)
{
    const int32_t count = ids->texts.count;
    ids->texts.numeric = true;
    *names = names_copy(&ids->texts, pool);
    if (only_numbers)
        return !pool->failed;
    struct name_entry *entries = pool_array(&ids->pool, count, sizeof *entries);
    ids->sorted_place = pool_array(&ids->pool, count, sizeof *ids->sorted_place);
    if (ids->pool.failed || pool->failed)
        return false;
    for (int32_t i = 0; i < count; i++) {
        const struct span name = names_get(&ids->texts, i, NULL);
        entries[i] = (struct name_entry){.start = name.start, .length = name.length, .arrival = i};
        names->numeric = names->numeric && span_is_integer(name);
    }
    sort_names(entries, count, names->numeric);
    for (int32_t i = 0; i < count; i++) {
        __builtin_prefetch(entries[min32(i + 16, count - 1)].start);
        memcpy(names->text + names->starts[i], entries[i].start, (size_t)entries[i].length);
        names->starts[i + 1] = names->starts[i] + entries[i].length;
        ids->sorted_place[entries[i].arrival] = i;
    }
    pool_free(&ids->pool, entries);
    return true;
}

bool ids_finish(struct ids *ids, struct pool *pool, struct names *names)
{
    const int32_t texts = ids->texts.count;
    pool_free(&ids->pool, ids->slots);
    ids->slots = NULL;
    ids->slot_count = 0;
    ids->numbers_before = pool_array(&ids->pool, ids->number_words, sizeof *ids->numbers_before);
    if (ids->pool.failed)
        return false;
    int32_t count = 0;
    int32_t last = -1;
    for (int32_t word = 0; word < ids->number_words; word++) {
        const uint64_t bits = ids->numbers[word];
        if (bits == 0)
            continue;
        ids->numbers_before[word] = texts + count;
        ids->first_number = count == 0 ? 64 * word + __builtin_ctzll(bits) : ids->first_number;
        last = 64 * word + 63 - __builtin_clzll(bits);
        count += popcount(bits);
    }
    ids->consecutive = texts == 0 && last - ids->first_number == count - 1;
    *names = names_numbered(count, ids->first_number);
    if (ids->consecutive)
        return true;
    char room[INTEGER_TEXT_SIZE];
    for (int32_t word = 0; word < ids->number_words; word++)
        for (uint64_t bits = ids->numbers[word]; bits; bits &= bits - 1)
            if (!ids_append_text(ids, span_from_integer(room, 64 * word + __builtin_ctzll(bits))))
                return false;
    return sort_texts(ids, texts == 0, pool, names);
}

void ids_translate(const struct ids *ids, int32_t *tokens, int64_t count)
{
    if (ids->consecutive) {
        const int32_t first = ids->first_number;
        for (int64_t i = 0; first != 0 && i < count; i++)
            tokens[i] -= first;
        return;
    }
    for (int64_t i = 0; i < count; i++) {
        const int32_t token = tokens[i];
        if (i + 32 < count && tokens[i + 32] < 0)
            __builtin_prefetch(ids->sorted_place + ~tokens[i + 32]);
        int32_t arrival = ~token;
        if (token >= 0)
            arrival = ids->numbers_before[token / 64] +
                      popcount(ids->numbers[token / 64] & ((UINT64_C(1) << token % 64) - 1));
        tokens[i] = ids->sorted_place ? ids->sorted_place[arrival] : arrival;
    }
}
