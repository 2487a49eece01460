#include "io/gather/ids.h"

#include <stdlib.h>

#include "base/random.h"

enum { PLAIN_DIGITS = 8, FIRST_SLOTS = 64 };

static bool is_plain_number(struct span name, int32_t *number)
{
    int64_t value = 0;
    if (name.length > PLAIN_DIGITS || !span_to_count(name, &value) ||
        (name.start[0] == '0' && name.length > 1))
        return false;
    *number = (int32_t)value;
    return true;
}

uint32_t name_hash(struct span name)
{
    uint64_t state = (uint64_t)name.length;
    for (; name.length > 8; name = span_after(name, 8)) {
        uint64_t word;
        memcpy(&word, name.start, sizeof word);
        state = random_mix(state + word);
    }
    uint64_t last = 0;
    if (name.length >= 4) {
        uint32_t halves[2];
        memcpy(&halves[0], name.start, sizeof *halves);
        memcpy(&halves[1], name.start + name.length - 4, sizeof *halves);
        last = (uint64_t)halves[1] << 32 | halves[0];
    }
    for (int32_t i = 0; name.length < 4 && i < name.length; i++)
        last = last << 8 | (unsigned char)name.start[i];
    return (uint32_t)random_mix(state * RANDOM_STRIDE + last);
}

/* The slot that has the name, or the empty one where it belongs. */
static uint64_t *find_slot(const struct ids *ids, struct span name, uint32_t code)
{
    for (int64_t place = code;; place++) {
        uint64_t *slot = &ids->slots[place & (ids->slot_count - 1)];
        if (*slot == 0 || (*slot >> 32 == code &&
                           span_equals(name, names_get(&ids->texts, (int32_t)*slot - 1, NULL))))
            return slot;
    }
}

static bool grow_slots(struct ids *ids)
{
    const int64_t count = max64(FIRST_SLOTS, 2 * ids->slot_count);
    uint64_t *slots = pool_zeros(&ids->pool, count, sizeof *slots);
    if (!slots)
        return false;
    for (int64_t i = 0; i < ids->slot_count; i++) {
        int64_t place = (int64_t)(ids->slots[i] >> 32) & (count - 1);
        while (ids->slots[i] != 0 && slots[place] != 0)
            place = (place + 1) & (count - 1);
        slots[place] |= ids->slots[i];
    }
    pool_free(&ids->pool, ids->slots);
    ids->slots = slots;
    ids->slot_count = count;
    return true;
}

static bool append_text(struct ids *ids, struct span name)
{
    struct names *texts = &ids->texts;
    const int64_t used = texts->count > 0 ? texts->starts[texts->count] : 0;
    texts->text = pool_reserve(&ids->pool, texts->text, &ids->text_capacity, used + name.length, 1);
    texts->starts = pool_reserve(&ids->pool, texts->starts, &ids->start_capacity,
                                 texts->count + INT64_C(2), sizeof *texts->starts);
    if (ids->pool.failed)
        return false;
    memcpy(texts->text + used, name.start, (size_t)name.length);
    texts->starts[texts->count++] = used;
    texts->starts[texts->count] = used + name.length;
    return true;
}

static int32_t token_of_text(struct ids *ids, struct span name, uint32_t code)
{
    if (2 * (int64_t)ids->texts.count >= ids->slot_count && !grow_slots(ids))
        return 0;
    uint64_t *slot = find_slot(ids, name, code);
    if (*slot == 0 && append_text(ids, name))
        *slot = (uint64_t)code << 32 | (uint32_t)ids->texts.count;
    return -(int32_t)*slot;
}

int32_t ids_token(struct ids *ids, struct span name)
{
    int32_t number = 0;
    return is_plain_number(name, &number) ? number : token_of_text(ids, name, name_hash(name));
}

/* The arrival of the first name with this hash, or -1. */
static int32_t likely_arrival(const struct ids *ids, uint32_t code)
{
    for (int64_t place = code;; place++) {
        const uint64_t slot = ids->slots[place & (ids->slot_count - 1)];
        if (slot == 0 || slot >> 32 == code)
            return (int32_t)slot - 1;
    }
}

/* A look-up misses the cache three times in a row. Each pass starts the next miss of all names. */
void ids_look_up(const struct ids *ids, const struct span *names, int32_t count, int32_t *tokens)
{
    uint32_t codes[IDS_BATCH];
    int32_t arrivals[IDS_BATCH];
    for (int32_t i = 0; i < count; i++) {
        arrivals[i] = -1;
        if (is_plain_number(names[i], &tokens[i]))
            continue;
        tokens[i] = NO_TOKEN;
        codes[i] = name_hash(names[i]);
        if (ids->slots)
            __builtin_prefetch(&ids->slots[codes[i] & (ids->slot_count - 1)]);
    }
    for (int32_t i = 0; ids->slots && i < count; i++)
        if (tokens[i] == NO_TOKEN && (arrivals[i] = likely_arrival(ids, codes[i])) >= 0)
            __builtin_prefetch(&ids->texts.starts[arrivals[i]]);
    for (int32_t i = 0; i < count; i++)
        if (arrivals[i] >= 0)
            __builtin_prefetch(ids->texts.text + ids->texts.starts[arrivals[i]]);
    for (int32_t i = 0; i < count; i++)
        if (arrivals[i] >= 0 && span_equals(names[i], names_get(&ids->texts, arrivals[i], NULL)))
            tokens[i] = ~arrivals[i];
}

void ids_mark(struct ids *ids, const int32_t *tokens, int64_t count)
{
    int32_t most = -1;
    for (int64_t i = 0; i < count; i++)
        most = max32(most, tokens[i]);
    if (most >= 64 * (int64_t)ids->number_words) {
        const int32_t words = max32(most / 64 + 1, 2 * ids->number_words);
        uint64_t *numbers = pool_resize(&ids->pool, ids->numbers, words, sizeof *numbers);
        if (!numbers)
            return;
        memset(numbers + ids->number_words, 0,
               (size_t)(words - ids->number_words) * sizeof *numbers);
        ids->numbers = numbers;
        ids->number_words = words;
    }
    for (int64_t i = 0; i < count; i++)
        if (tokens[i] >= 0 && !bit_is_set(ids->numbers, tokens[i]))
            bit_set(ids->numbers, tokens[i]);
}

int64_t ids_count_numbers(const struct ids *ids)
{
    int64_t numbers = 0;
    for (int32_t word = 0; word < ids->number_words; word++)
        numbers += popcount(ids->numbers[word]);
    return numbers;
}

bool ids_has(const struct ids *ids, struct span name)
{
    int32_t number = 0;
    if (is_plain_number(name, &number))
        return number / 64 < ids->number_words && bit_is_set(ids->numbers, number);
    return ids->slots && *find_slot(ids, name, name_hash(name)) != 0;
}

struct span ids_name(const struct ids *ids, int32_t token, char *room)
{
    return token >= 0 ? span_from_integer(room, token) : names_get(&ids->texts, ~token, room);
}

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
    qsort(entries, (size_t)count, sizeof *entries,
          names->numeric ? compare_numbers : compare_texts);
    for (int32_t i = 0; i < count; i++) {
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
            if (!append_text(ids, span_from_integer(room, 64 * word + __builtin_ctzll(bits))))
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
        int32_t arrival = ~token;
        if (token >= 0)
            arrival = ids->numbers_before[token / 64] +
                      popcount(ids->numbers[token / 64] & ((UINT64_C(1) << token % 64) - 1));
        tokens[i] = ids->sorted_place ? ids->sorted_place[arrival] : arrival;
    }
}
