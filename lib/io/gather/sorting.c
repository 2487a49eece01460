/* A radix sort in place on each name's lead: a number that never falls as names rise, and settles
 * most comparisons without a cache miss. Names that share a lead get new ones, from further on. */
#include "io/gather/sorting.h"

#include <stdlib.h>

/* Each round of leads can take 17 kB of the stack. */
enum { FEW = 48, MOST_ROUNDS = 3, TOP_BYTE = 56 };

struct order {
    bool numeric;
    int32_t rounds; /* that are left */
};

static struct span name_of(const struct name_entry *entry)
{
    return (struct span){entry->start, entry->length};
}

static int compare_texts(const void *a, const void *b)
{
    return names_compare(false, name_of(a), name_of(b));
}

static int compare_numbers(const void *a, const void *b)
{
    return names_compare(true, name_of(a), name_of(b));
}

static int32_t common_length(const struct name_entry *entries, int32_t count)
{
    int32_t common = entries[0].length;
    for (int32_t i = 1; i < count && common > 0; i++) {
        common = min32(common, entries[i].length);
        while (memcmp(entries[0].start, entries[i].start, (size_t)common) != 0)
            common--;
    }
    return common;
}

static uint64_t lead_of_text(struct span rest)
{
    uint64_t lead = 0;
    for (int32_t at = 0; at < 8; at++)
        lead = lead << 8 | (at < rest.length ? (unsigned char)rest.start[at] : 0);
    return lead;
}

static uint64_t lead_of_integer(struct span integer)
{
    const uint64_t zero = UINT64_C(1) << 63;
    int64_t size = 0;
    span_to_count(span_after(integer, !is_digit(integer.start[0])), &size);
    return integer.start[0] == '-' ? zero - (uint64_t)size : zero + (uint64_t)size;
}

static void set_leads(struct name_entry *entries, int32_t count, bool numeric)
{
    const int32_t common = numeric ? 0 : common_length(entries, count);
    for (int32_t i = 0; i < count; i++) {
        const struct span rest = span_after(name_of(&entries[i]), common);
        entries[i].lead = numeric ? lead_of_integer(rest) : lead_of_text(rest);
    }
}

static bool precedes(const struct name_entry *a, const struct name_entry *b, bool numeric)
{
    return a->lead != b->lead ? a->lead < b->lead
                              : names_compare(numeric, name_of(a), name_of(b)) < 0;
}

static void sort_by_insertion(struct name_entry *entries, int32_t count, bool numeric)
{
    for (int32_t i = 1; i < count; i++) {
        const struct name_entry entry = entries[i];
        int32_t place = i;
        for (; place > 0 && precedes(&entry, &entries[place - 1], numeric); place--)
            entries[place] = entries[place - 1];
        entries[place] = entry;
    }
}

/* Groups the entries by one byte of their leads, and says where each group ends. */
static void distribute(struct name_entry *entries, int32_t count, int32_t shift, int32_t ends[256])
{
    int32_t next[256];
    fill_int32(ends, 0, 256);
    for (int32_t i = 0; i < count; i++)
        ends[entries[i].lead >> shift & 255]++;
    for (int32_t byte = 0, total = 0; byte < 256; byte++) {
        next[byte] = total;
        ends[byte] = total += ends[byte];
    }
    for (int32_t byte = 0; byte < 256; byte++)
        while (next[byte] < ends[byte]) {
            const int32_t from = next[byte];
            const struct name_entry entry = entries[from];
            const int32_t place = next[entry.lead >> shift & 255]++;
            entries[from] = entries[place];
            entries[place] = entry;
        }
}

/* The leads agree above the byte at `shift`, which is negative when they are used up. */
static void sort_from(struct name_entry *entries, int32_t count, struct order order, int32_t shift)
{
    if (count < FEW) {
        sort_by_insertion(entries, count, order.numeric);
    } else if (shift >= 0) {
        int32_t ends[256];
        distribute(entries, count, shift, ends);
        for (int32_t byte = 0, first = 0; byte < 256; first = ends[byte++])
            if (ends[byte] - first > 1)
                sort_from(entries + first, ends[byte] - first, order, shift - 8);
    } else if (order.rounds-- > 0) {
        set_leads(entries, count, order.numeric);
        sort_from(entries, count, order, TOP_BYTE);
    } else {
        qsort(entries, (size_t)count, sizeof *entries,
              order.numeric ? compare_numbers : compare_texts);
    }
}

void sort_names(struct name_entry *entries, int32_t count, bool numeric)
{
    sort_from(entries, count, (struct order){numeric, numeric ? 1 : MOST_ROUNDS}, -1);
}
