#include "core/names.h"

#include <stdio.h>
#include <stdlib.h>

#include "context/context.h"

struct span names_get(const struct names *names, int32_t index, char *room)
{
    if (!names->text)
        return span_from_integer(room, (int64_t)names->first_number + index);
    const int64_t start = names->starts[index];
    return (struct span){names->text + start, (int32_t)(names->starts[index + 1] - start)};
}

int compare_as_bytes(struct span a, struct span b)
{
    const int order = memcmp(a.start, b.start, (size_t)min32(a.length, b.length));
    return order != 0 ? order : a.length - b.length;
}

/* Strips the sign and leading zeros, and returns -1, 0 or 1. */
static int take_sign(struct span *integer)
{
    const int sign = integer->start[0] == '-' ? -1 : 1;
    while (integer->length > 0 && (integer->start[0] == '0' || !is_digit(integer->start[0])))
        *integer = span_after(*integer, 1);
    return integer->length > 0 ? sign : 0;
}

int compare_as_integers(struct span a, struct span b)
{
    const int sign = take_sign(&a);
    const int other_sign = take_sign(&b);
    if (sign != other_sign)
        return sign - other_sign;
    return sign * (a.length != b.length ? a.length - b.length : compare_as_bytes(a, b));
}

static int32_t find_number(const struct names *names, struct span name)
{
    int64_t number = 0;
    if (!span_to_count(name, &number) || (name.start[0] == '0' && name.length > 1))
        return -1;
    const int64_t index = number - names->first_number;
    return index >= 0 && index < names->count ? (int32_t)index : -1;
}

int32_t names_find(const struct names *names, struct span name)
{
    if (!names->text)
        return find_number(names, name);
    if (names->numeric && !span_is_integer(name))
        return -1;
    int32_t low = 0;
    int32_t high = names->count;
    while (low < high) {
        const int32_t middle = low + (high - low) / 2;
        const int32_t item = names->order ? names->order[middle] : middle;
        const int order = names_compare(names->numeric, names_get(names, item, NULL), name);
        if (order == 0)
            return item;
        if (order < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return -1;
}

/* Exchanging two letters that stand side by side is one edit. */
int32_t slips_between(struct span a, struct span b)
{
    enum { LONGEST = 60, LETTERS_PER_SLIP = 4 };
    int32_t rows[3][LONGEST + 1] = {{0}};
    const int32_t width = min32(b.length, LONGEST);
    const int32_t most = max32(1, min32(a.length, LONGEST) / LETTERS_PER_SLIP);
    if (a.length - b.length > most || b.length - a.length > most)
        return INT32_MAX;
    for (int32_t j = 0; j <= width; j++)
        rows[0][j] = j;
    for (int32_t i = 1; i <= min32(a.length, LONGEST); i++) {
        int32_t *row = rows[i % 3];
        const int32_t *above = rows[(i + 2) % 3];
        int32_t least = row[0] = i;
        for (int32_t j = 1; j <= width; j++) {
            row[j] = min32(above[j - 1] + (to_lower(a.start[i - 1]) != to_lower(b.start[j - 1])),
                           min32(above[j], row[j - 1]) + 1);
            if (i > 1 && j > 1 && a.start[i - 1] == b.start[j - 2] &&
                a.start[i - 2] == b.start[j - 1])
                row[j] = min32(row[j], rows[(i + 1) % 3][j - 2] + 1);
            least = min32(least, row[j]);
        }
        if (least > most)
            return INT32_MAX;
    }
    const int32_t slips = rows[min32(a.length, LONGEST) % 3][width];
    return slips <= most && slips < a.length ? slips : INT32_MAX;
}

int32_t names_nearest(const struct names *names, struct span typed)
{
    char room[INTEGER_TEXT_SIZE];
    int32_t nearest = -1;
    for (int32_t i = 0, least = INT32_MAX; !names->numeric && i < names->count; i++) {
        const int32_t slips = slips_between(typed, names_get(names, i, room));
        nearest = slips < least ? i : nearest;
        least = min32(least, slips);
    }
    return nearest;
}

const char *names_hint(const struct names *names, int32_t index, char hint[HINT_SIZE])
{
    char room[INTEGER_TEXT_SIZE];
    hint[0] = '\0';
    if (index >= 0)
        snprintf(hint, HINT_SIZE, " (did you mean '%.*s'?)", SHOWN(names_get(names, index, room)));
    return hint;
}

struct entry {
    struct span name;
    int32_t item;
};

static int compare_entries(const void *a, const void *b)
{
    return compare_as_bytes(((const struct entry *)a)->name, ((const struct entry *)b)->name);
}

static bool is_name(struct span name)
{
    return name.length > 0 && name.length < SOFTMHV_NAME_SIZE && span_is_utf8(name);
}

static softmhv_status fill_names(softmhv_context *context, struct names *names,
                                 const struct span *given, struct entry *entries)
{
    for (int32_t i = 0; i < names->count; i++) {
        if (!is_name(given[i]))
            return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                                "name %d must be UTF-8, of 1 to %d bytes", i,
                                SOFTMHV_NAME_SIZE - 1);
        memcpy(names->text + names->starts[i], given[i].start, (size_t)given[i].length);
        names->starts[i + 1] = names->starts[i] + given[i].length;
        entries[i] = (struct entry){given[i], i};
    }
    qsort(entries, (size_t)names->count, sizeof *entries, compare_entries);
    for (int32_t i = 0; i < names->count; i++) {
        if (i > 0 && span_equals(entries[i - 1].name, entries[i].name))
            return context_fail(context, SOFTMHV_ERROR_ARGUMENT, "the name '%.*s' is given twice",
                                SHOWN(entries[i].name));
        names->order[i] = entries[i].item;
    }
    return SOFTMHV_OK;
}

softmhv_status names_replace(softmhv_context *context, struct names *names, struct pool *pool,
                             const struct span *given, int32_t count)
{
    int64_t bytes = 0;
    for (int32_t i = 0; i < count; i++)
        bytes += given[i].length;
    struct names made = {count, .text = pool_array(pool, bytes, 1),
                         .starts = pool_zeros(pool, count + INT64_C(1), sizeof(int64_t)),
                         .order = pool_array(pool, count, sizeof(int32_t))};
    struct entry *entries = pool_array(pool, count, sizeof *entries);
    const softmhv_status status = pool_recover(pool) ? context_fail_memory(context)
                                                     : fill_names(context, &made, given, entries);
    names_drop(status == SOFTMHV_OK ? names : &made, pool);
    *names = status == SOFTMHV_OK ? made : *names;
    pool_free(pool, entries);
    return status;
}

softmhv_status names_import(softmhv_context *context, struct names *names, struct pool *pool,
                            const char *const *given, int64_t length)
{
    softmhv_status status = context_check_array(context, given, length, names->count);
    if (status != SOFTMHV_OK)
        return status;
    struct pool scratch = context_begin(context, pool->bytes);
    struct span *spans = pool_array(&scratch, length, sizeof *spans);
    for (int64_t i = 0; spans && i < length; i++)
        spans[i] = span_of(given[i] ? given[i] : "");
    pool->budget = scratch.budget;
    status = spans ? names_replace(context, names, pool, spans, names->count)
                   : context_fail_memory(context);
    pool->budget = NULL;
    pool_close(&scratch);
    return status;
}

struct names names_copy(const struct names *names, struct pool *pool)
{
    struct names copy = *names;
    if (!names->text)
        return copy;
    const int64_t bytes = names->starts[names->count];
    copy.text = pool_array(pool, bytes, 1);
    copy.starts = pool_array(pool, names->count + 1, sizeof *copy.starts);
    copy.order = pool_copy(pool, names->order, names->count, sizeof *copy.order);
    if (!pool->failed) {
        memcpy(copy.text, names->text, (size_t)bytes);
        memcpy(copy.starts, names->starts, ((size_t)names->count + 1) * sizeof *copy.starts);
    }
    return copy;
}

softmhv_status names_export(softmhv_context *context, const struct names *names, const char *kind,
                            int32_t index, char *name, int64_t size)
{
    if (index < 0 || index >= names->count)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT, "there is no %s %d among %d", kind,
                            index, names->count);
    char room[INTEGER_TEXT_SIZE];
    const struct span found = names_get(names, index, room);
    if (size <= found.length)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                            "the name needs %d bytes, but the buffer has %lld", found.length + 1,
                            (long long)size);
    memcpy(name, found.start, (size_t)found.length);
    name[found.length] = '\0';
    return SOFTMHV_OK;
}
