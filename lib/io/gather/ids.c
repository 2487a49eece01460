#include "io/gather/ids.h"

#include "base/random.h"

enum { PLAIN_DIGITS = 8, FIRST_SLOTS = 64, SLOTS_IN_LINE = 4 };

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
    for (int32_t at = 0; at + 8 < name.length; at += 8) {
        memcpy(&word, name.start + at, sizeof word);
        state = random_mix(state + word);
    }
    if (name.length >= 8)
        memcpy(&word, name.start + name.length - 8, sizeof word);
    for (int32_t i = 0; name.length < 8 && i < name.length; i++)
        word = word << 8 | (unsigned char)name.start[i];
    return random_mix(state * RANDOM_STRIDE + word);
}

uint32_t name_hash(struct span name)
{
    return (uint32_t)long_hash(name);
}

enum { LONGEST_IN_KEY = 11 };

static inline uint32_t four_bytes(const char *at)
{
    uint32_t bytes = 0;
    memcpy(&bytes, at, sizeof bytes);
    return bytes;
}

/* Loads that overlap cover a name with no loop, whose end would be mispredicted. */
static inline struct slot key_of(struct span name)
{
    const char *end = name.start + name.length;
    struct slot key = {.tail = (uint32_t)min32(name.length, UINT8_MAX)};
    if (name.length > LONGEST_IN_KEY) {
        key.head = long_hash(name);
    } else if (name.length >= 4) {
        key.head = (uint64_t)four_bytes(name.start) << 32 | four_bytes(end - 4);
        const char *middle = name.start + min32(4, name.length - 3);
        for (int32_t i = 0; i < 3; i++)
            key.tail = key.tail << 8 | (unsigned char)middle[i];
    } else {
        for (int32_t i = 0; i < name.length; i++)
            key.head = key.head << 8 | (unsigned char)name.start[i];
    }
    return key;
}

/* The start of a cache line, so that few searches need a second one. */
static inline int64_t home_of(struct slot key, int64_t slot_count)
{
    return (int64_t)(random_mix(key.head + key.tail * RANDOM_STRIDE) &
                     (uint64_t)(slot_count - SLOTS_IN_LINE));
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

int32_t ids_arrival(struct ids *ids, struct span name)
{
    return max32(~token_of_text(ids, name), 0);
}

int32_t ids_token(struct ids *ids, struct span name)
{
    int32_t number = 0;
    return is_plain_number(name, &number) ? number : token_of_text(ids, name);
}

/* The arrival that goes with a key in one cache line, or 0. It takes no branch. */
static inline int32_t search_line(const struct slot *line, struct slot key)
{
    int32_t arrival = 0;
    for (int32_t i = 0; i < SLOTS_IN_LINE; i++)
        arrival = max32(arrival, line[i].arrival &
                                     -((line[i].head == key.head) & (line[i].tail == key.tail)));
    return arrival;
}

/* A long name has only its hash in the key, so its text is compared too. */
static void confirm_long_names(const struct ids *ids, const struct span *names, int32_t count,
                               int32_t *tokens)
{
    int32_t unsure[IDS_BATCH];
    int32_t unsure_count = 0;
    for (int32_t i = 0; i < count; i++)
        if (names[i].length > LONGEST_IN_KEY && tokens[i] != NO_TOKEN)
            unsure[unsure_count++] = i;
    const int64_t *starts = ids->texts.starts;
    for (int32_t i = 0; i < unsure_count; i++)
        __builtin_prefetch(starts + ~tokens[unsure[i]], 0, 2);
    for (int32_t i = 0; i < unsure_count; i++) {
        const int64_t *ends = starts + ~tokens[unsure[i]];
        __builtin_prefetch(ids->texts.text + ends[0], 0, 2);
        __builtin_prefetch(ids->texts.text + ends[1], 0, 2);
    }
    for (int32_t i = 0; i < unsure_count; i++)
        if (!span_equals(names[unsure[i]], names_get(&ids->texts, ~tokens[unsure[i]], NULL)))
            tokens[unsure[i]] = NO_TOKEN;
}

/* Misses of the TLB only overlap when they are a few instructions apart, so the slots are fetched
 * in a loop of their own. */
void ids_look_up(const struct ids *ids, const struct span *names, int32_t count, int32_t *tokens)
{
    struct slot keys[IDS_BATCH];
    const struct slot *homes[IDS_BATCH];
    int32_t places[IDS_BATCH];
    int32_t texts = 0;
    for (int32_t i = 0; i < count; i++) {
        if (is_plain_number(names[i], &tokens[i]))
            continue;
        tokens[i] = NO_TOKEN;
        if (!ids->slots)
            continue;
        keys[texts] = key_of(names[i]);
        homes[texts] = ids->slots + home_of(keys[texts], ids->slot_count);
        places[texts++] = i;
    }
    for (int32_t i = 0; i < texts; i++)
        __builtin_prefetch(homes[i], 0, 2);
    int32_t missed = 0;
    for (int32_t i = 0; i < texts; i++) {
        const int32_t arrival = search_line(homes[i], keys[i]);
        tokens[places[i]] = -arrival;
        keys[missed] = keys[i];
        homes[missed] = homes[i];
        places[missed] = places[i];
        missed += arrival == 0;
    }
    for (int32_t i = 0; i < missed; i++)
        __builtin_prefetch(homes[i] + SLOTS_IN_LINE);
    for (int32_t i = 0; i < missed; i++) {
        const int32_t arrival = find_slot(ids, keys[i], NULL)->arrival;
        tokens[places[i]] = arrival != 0 ? -arrival : NO_TOKEN;
    }
    confirm_long_names(ids, names, count, tokens);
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

bool ids_has_text(const struct ids *ids, struct span name)
{
    return ids->slots && find_slot(ids, key_of(name), &name)->arrival != 0;
}

bool ids_has(const struct ids *ids, struct span name)
{
    int32_t number = 0;
    if (is_plain_number(name, &number))
        return number / 64 < ids->number_words && bit_is_set(ids->numbers, number);
    return ids_has_text(ids, name);
}

struct span ids_name(const struct ids *ids, int32_t token, char *room)
{
    return token >= 0 ? span_from_integer(room, token) : names_get(&ids->texts, ~token, room);
}
