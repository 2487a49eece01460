/* Numbers the ids in sorted order, once all have been gathered. */
#include <stdlib.h>

#include "io/gather/ids.h"

struct entry {
    uint64_t lead; /* eight bytes past what all texts start with, which settle most comparisons */
    const char *start;
    int32_t length;
    int32_t arrival;
};

static int compare_entries(bool numeric, const struct entry *a, const struct entry *b)
{
    return names_compare(numeric, (struct span){a->start, a->length},
                         (struct span){b->start, b->length});
}

static int compare_texts(const void *a, const void *b)
{
    const uint64_t one = ((const struct entry *)a)->lead;
    const uint64_t other = ((const struct entry *)b)->lead;
    return one != other ? (one > other) - (one < other) : compare_entries(false, a, b);
}

static int compare_numbers(const void *a, const void *b)
{
    return compare_entries(true, a, b);
}

static void sort_by_insertion(struct entry *entries, int32_t count)
{
    for (int32_t i = 1; i < count; i++) {
        const struct entry entry = entries[i];
        int32_t place = i;
        for (; place > 0 && compare_texts(&entries[place - 1], &entry) > 0; place--)
            entries[place] = entries[place - 1];
        entries[place] = entry;
    }
}

/* A radix sort in place, from the byte of the lead at `shift` down. */
static void sort_by_lead(struct entry *entries, int32_t count, int32_t shift)
{
    enum { FEW = 48 };
    if (count < FEW) {
        sort_by_insertion(entries, count);
        return;
    }
    if (shift < 0) {
        qsort(entries, (size_t)count, sizeof *entries, compare_texts);
        return;
    }
    int32_t next[256];
    int32_t ends[256] = {0};
    for (int32_t i = 0; i < count; i++)
        ends[entries[i].lead >> shift & 255]++;
    for (int32_t byte = 0, total = 0; byte < 256; byte++) {
        next[byte] = total;
        ends[byte] = total += ends[byte];
    }
    for (int32_t byte = 0, first = 0; byte < 256; first = ends[byte++]) {
        while (next[byte] < ends[byte]) {
            const int32_t from = next[byte];
            const struct entry entry = entries[from];
            const int32_t place = next[entry.lead >> shift & 255]++;
            entries[from] = entries[place];
            entries[place] = entry;
        }
        if (ends[byte] - first > 1)
            sort_by_lead(entries + first, ends[byte] - first, shift - 8);
    }
}

static int32_t common_length(const struct names *texts)
{
    struct span common = names_get(texts, 0, NULL);
    for (int32_t i = 1; i < texts->count; i++) {
        const struct span name = names_get(texts, i, NULL);
        while (common.length > name.length ||
               memcmp(common.start, name.start, (size_t)common.length) != 0)
            common.length--;
    }
    return common.length;
}

/* Copies all texts in sorted order. They are in that order already if there are only numbers. */
static bool sort_texts(struct ids *ids, bool only_numbers, struct pool *pool, struct names *names)
{
    const int32_t count = ids->texts.count;
    ids->texts.numeric = true;
    *names = names_copy(&ids->texts, pool);
    if (only_numbers)
        return !pool->failed;
    struct entry *entries = pool_array(&ids->pool, count, sizeof *entries);
    ids->sorted_place = pool_array(&ids->pool, count, sizeof *ids->sorted_place);
    if (ids->pool.failed || pool->failed)
        return false;
    const int32_t common = common_length(&ids->texts);
    for (int32_t i = 0; i < count; i++) {
        const struct span name = names_get(&ids->texts, i, NULL);
        entries[i] = (struct entry){0, name.start, name.length, i};
        for (int32_t at = common; at < common + 8; at++)
            entries[i].lead =
                entries[i].lead << 8 | (at < name.length ? (unsigned char)name.start[at] : 0);
        names->numeric = names->numeric && span_is_integer(name);
    }
    if (names->numeric)
        qsort(entries, (size_t)count, sizeof *entries, compare_numbers);
    else
        sort_by_lead(entries, count, 56);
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
