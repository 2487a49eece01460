#include "io/gather/ids.h"

#include "base/random.h"

enum { PLAIN_DIGITS = 8, FIRST_SLOTS = 64 };

static bool is_plain_number(struct span name, int32_t *number)
{
    int64_t value = 0;
    if (name.length > PLAIN_DIGITS || name.length == 0 || !is_digit(name.start[0]) ||
        !span_to_count(name, &value) || (name.start[0] == '0' && name.length > 1))
        return false;
    *number = (int32_t)value;
    return true;
}

static uint64_t long_hash(struct span name)
{
    uint64_t state = (uint64_t)name.length;
    uint64_t word = 0;
    for (; name.length > 8; name = span_after(name, 8)) {
        memcpy(&word, name.start, sizeof word);
        state = random_mix(state + word);
    }
    word = 0;
    for (int32_t i = 0; i < name.length; i++)
        word = word << 8 | (unsigned char)name.start[i];
    return random_mix(state * RANDOM_STRIDE + word);
}

uint32_t name_hash(struct span name)
{
    return (uint32_t)long_hash(name);
}

enum { LONGEST_IN_KEY = 11 };

static inline struct slot key_of(struct span name)
{
    struct slot key = {.tail = (uint32_t)min32(name.length, UINT8_MAX)};
    if (name.length > LONGEST_IN_KEY) {
        key.head = long_hash(name);
    } else if (name.length >= 8) {
        memcpy(&key.head, name.start, sizeof key.head);
        for (int32_t i = name.length - 3; i < name.length; i++)
            key.tail = key.tail << 8 | (unsigned char)name.start[i];
    } else {
        for (int32_t i = 0; i < name.length; i++)
            key.head = key.head << 8 | (unsigned char)name.start[i];
    }
    return key;
}

static inline int64_t home_of(struct slot key, int64_t slot_count)
{
    return (int64_t)(random_mix(key.head + key.tail * RANDOM_STRIDE) & (uint64_t)(slot_count - 1));
}

/* The slot that has the name, or the empty one where it belongs. With no name, the key decides. */
static inline struct slot *find_slot(const struct ids *ids, struct slot key,
                                     const struct span *name)
{
    for (int64_t place = home_of(key, ids->slot_count);; place++) {
        struct slot *slot = &ids->slots[place & (ids->slot_count - 1)];
        if (slot->arrival == 0 ||
            (slot->head == key.head && slot->tail == key.tail &&
             (!name || name->length <= LONGEST_IN_KEY ||
              span_equals(*name, names_get(&ids->texts, slot->arrival - 1, NULL)))))
            return slot;
    }
}

static bool grow_slots(struct ids *ids)
{
    const int64_t count = max64(FIRST_SLOTS, 2 * ids->slot_count);
    struct slot *slots = pool_vectors(&ids->pool, count, sizeof *slots);
    if (!slots)
        return false;
    for (int64_t i = 0; i < ids->slot_count; i++) {
        if (ids->slots[i].arrival == 0)
            continue;
        int64_t place = home_of(ids->slots[i], count);
        while (slots[place].arrival != 0)
            place = (place + 1) & (count - 1);
        slots[place] = ids->slots[i];
    }
    pool_free(&ids->pool, ids->slots);
    ids->slots = slots;
    ids->slot_count = count;
    return true;
}

bool ids_append_text(struct ids *ids, struct span name)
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

static int32_t token_of_text(struct ids *ids, struct span name)
{
    if (2 * (int64_t)ids->texts.count >= ids->slot_count && !grow_slots(ids))
        return 0;
    struct slot key = key_of(name);
    struct slot *slot = find_slot(ids, key, &name);
    if (slot->arrival == 0 && ids_append_text(ids, name)) {
        key.arrival = ids->texts.count;
        *slot = key;
    }
    return -slot->arrival;
}

int32_t ids_token(struct ids *ids, struct span name)
{
    int32_t number = 0;
    return is_plain_number(name, &number) ? number : token_of_text(ids, name);
}

void ids_expect(const struct ids *ids, struct span name)
{
    if (ids->slots)
        __builtin_prefetch(&ids->slots[home_of(key_of(name), ids->slot_count)], 1);
}

void ids_batch_add(const struct ids *ids, struct id_batch *batch, struct span name)
{
    const int32_t i = batch->count++;
    batch->names[i] = name;
    if (is_plain_number(name, &batch->tokens[i]))
        return;
    batch->tokens[i] = NO_TOKEN;
    batch->keys[i] = key_of(name);
    if (ids->slots)
        __builtin_prefetch(&ids->slots[home_of(batch->keys[i], ids->slot_count)]);
}

/* A long name misses the cache twice more. Each pass starts the next miss of all such names. */
void ids_look_up(const struct ids *ids, struct id_batch *batch)
{
    const struct span *names = batch->names;
    int32_t *tokens = batch->tokens;
    int32_t unsure[IDS_BATCH];
    int32_t unsure_count = 0;
    for (int32_t i = 0; ids->slots && i < batch->count; i++) {
        const int32_t arrival =
            tokens[i] == NO_TOKEN ? find_slot(ids, batch->keys[i], NULL)->arrival : 0;
        if (arrival == 0)
            continue;
        tokens[i] = -arrival;
        if (names[i].length > LONGEST_IN_KEY) {
            __builtin_prefetch(&ids->texts.starts[~tokens[i]]);
            unsure[unsure_count++] = i;
        }
    }
    for (int32_t i = 0; i < unsure_count; i++)
        __builtin_prefetch(ids->texts.text + ids->texts.starts[~tokens[unsure[i]]]);
    for (int32_t i = 0; i < unsure_count; i++)
        if (!span_equals(names[unsure[i]], names_get(&ids->texts, ~tokens[unsure[i]], NULL)))
            tokens[unsure[i]] = NO_TOKEN;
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
    for (int64_t i = 0; most >= 0 && i < count; i++)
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
    return ids->slots && find_slot(ids, key_of(name), &name)->arrival != 0;
}

struct span ids_name(const struct ids *ids, int32_t token, char *room)
{
    return token >= 0 ? span_from_integer(room, token) : names_get(&ids->texts, ~token, room);
}
