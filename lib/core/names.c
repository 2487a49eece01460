#include "core/names.h"

#include "core/context.h"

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
        const int order = names_compare(names->numeric, names_get(names, middle, NULL), name);
        if (order == 0)
            return middle;
        if (order < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return -1;
}

/* The edits that turn one text into the other, ignoring case, and looking only at their starts. */
static int32_t edit_distance(struct span a, struct span b)
{
    enum { LONGEST = 60 };
    int32_t row[LONGEST + 1];
    const int32_t width = min32(b.length, LONGEST);
    for (int32_t j = 0; j <= LONGEST; j++)
        row[j] = j;
    for (int32_t i = 0; i < min32(a.length, LONGEST); i++)
        for (int32_t j = 1, diagonal = row[0]++; j <= width; j++) {
            const int32_t replaced = diagonal + (to_lower(a.start[i]) != to_lower(b.start[j - 1]));
            diagonal = row[j];
            row[j] = min32(replaced, min32(row[j], row[j - 1]) + 1);
        }
    return row[width];
}

const char *names_hint(const struct names *names, struct span typed, char hint[HINT_SIZE])
{
    static const char START[] = " (did you mean '", END[] = "'?)";
    char room[INTEGER_TEXT_SIZE];
    hint[0] = '\0';
    for (int32_t i = 0, least = INT32_MAX; i < names->count; i++) {
        const struct span name = names_get(names, i, room);
        const int32_t distance = edit_distance(typed, name);
        if (distance >= least)
            continue;
        const size_t length = (size_t)min32(name.length, 60);
        least = distance;
        memcpy(hint, START, sizeof START);
        memcpy(hint + strlen(START), name.start, length);
        memcpy(hint + strlen(START) + length, END, sizeof END);
    }
    return hint;
}

struct names names_copy(const struct names *names, struct pool *pool)
{
    struct names copy = *names;
    if (!names->text)
        return copy;
    const int64_t bytes = names->starts[names->count];
    copy.text = pool_array(pool, bytes, 1);
    copy.starts = pool_array(pool, names->count + 1, sizeof *copy.starts);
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
