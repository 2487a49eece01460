#include "io/pairs.h"

#include "core/parallel.h"

enum { SHORTEST_LINE = 4, BYTES_PER_THREAD = 1 << 19, MAX_PARTS = 8 };

/* Whole lines of the buffer, and where their edges go. */
struct part {
    const char *at, *end;
    int32_t *first, *next;
};

struct scan {
    struct pair_syntax syntax;
    struct part parts[MAX_PARTS];
};

/* Reads up to eight digits at once. Returns -1 if they are not a plain number. */
static inline int32_t take_number(const char **at)
{
    const uint64_t ones = UINT64_C(0x0101010101010101);
    uint64_t word;
    memcpy(&word, *at, sizeof word);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    word ^= ones * '0';
    const uint64_t others = (word | (word + ones * 0x76)) & ones * 0x80;
    const int digits = others ? __builtin_ctzll(others) / 8 : 8;
    if (digits == 0 || ((word & 0xff) == 0 && digits > 1))
        return -1;
    *at += digits;
    word <<= 64 - 8 * digits;
    word = (word * 10 + (word >> 8)) & UINT64_C(0x00ff00ff00ff00ff);
    word = (word * 100 + (word >> 16)) & UINT64_C(0x0000ffff0000ffff);
    return (int32_t)(uint32_t)(word * 10000 + (word >> 32));
}

static inline bool is_delimiter(struct pair_syntax syntax, char c)
{
    return c == syntax.delimiter || (syntax.delimiter == ' ' && c == '\t');
}

/* Returns the end of the line, or NULL if its further columns need a closer look. */
static const char *skip_columns(struct pair_syntax syntax, const char *at)
{
    for (int32_t column = 0; column < syntax.extra_columns; column++) {
        if (!is_delimiter(syntax, *at++))
            return NULL;
        while ((signed char)*at > '#' && *at != syntax.delimiter)
            at++;
    }
    return at;
}

static void scan_part(struct part *part, struct pair_syntax syntax)
{
    const char *line = part->at;
    int32_t *next = part->next;
    while (line < part->end) {
        const char *at = line;
        if (syntax.keyword && (*at++ != syntax.keyword || !is_delimiter(syntax, *at++)))
            break;
        const int32_t u = take_number(&at);
        if (u < syntax.least || u > syntax.most || !is_delimiter(syntax, *at++))
            break;
        const int32_t v = take_number(&at);
        if (v < syntax.least || v > syntax.most)
            break;
        if (*at != '\n' || syntax.extra_columns > 0) {
            at = skip_columns(syntax, at);
            if (!at || (*at != '\n' && (*at != '\r' || at[1] == '\0')))
                break;
            at += at[0] == '\r' && at[1] == '\n';
        }
        *next++ = u;
        *next++ = v;
        line = at + 1;
    }
    part->at = line;
    part->next = next;
}

static void scan_share(void *data, struct share share)
{
    struct scan *scan = data;
    scan_part(&scan->parts[share.index], scan->syntax);
}

static bool reserve(struct pairs *pairs, struct text *text, int64_t more)
{
    pairs->ends = pool_reserve(&pairs->pool, pairs->ends, &pairs->capacity, pairs->count + more,
                               2 * sizeof *pairs->ends);
    return !pairs->pool.failed || source_fail_memory(&text->source);
}

static void split(struct scan *scan, int32_t count, const struct text *text, int32_t *room)
{
    const char *start = text->buffer + text->at;
    const char *end = text->buffer + text->end;
    const char *at = start;
    for (int32_t i = 0; i < count; i++) {
        const char *aim = start + max64((end - start) * (i + 1) / count, at - start);
        const char *line_end = memchr(aim, '\n', (size_t)(end - aim));
        struct part *part = &scan->parts[i];
        *part = (struct part){.at = at, .end = line_end ? line_end + 1 : end};
        part->first = part->next = room + (at - start) / SHORTEST_LINE * 2;
        at = part->end;
    }
}

bool pairs_scan(struct pairs *pairs, struct text *text, struct pair_syntax syntax)
{
    const int64_t bytes = text->end - text->at;
    const char first = text->buffer[text->at];
    if (text->ahead.taken < text->ahead.count ||
        !(syntax.keyword ? first == syntax.keyword : is_digit(first)))
        return true;
    if (!reserve(pairs, text, bytes / SHORTEST_LINE))
        return false;
    /* Work past the first odd line is wasted, so each block is split only once. */
    const int32_t threads = pairs->shared_block < text->blocks ? text->source.context->threads : 1;
    const int32_t count = parallel_worth(min32(threads, MAX_PARTS), bytes, BYTES_PER_THREAD);
    pairs->shared_block = text->blocks;
    struct scan scan;
    scan.syntax = syntax;
    split(&scan, count, text, pairs->ends + 2 * pairs->count);
    if (count > 1)
        parallel_run(count, scan_share, NULL, &scan);
    else
        scan_part(&scan.parts[0], syntax);
    for (int32_t i = 0; i < count; i++) {
        const struct part part = scan.parts[i];
        const int64_t found = (part.next - part.first) / 2;
        if (i > 0)
            memmove(pairs->ends + 2 * pairs->count, part.first, (size_t)found * 2 * sizeof(int32_t));
        pairs->count += found;
        text->line += found;
        text->at = part.at - text->buffer;
        if (part.at < part.end)
            break;
    }
    return true;
}

bool pairs_add(struct pairs *pairs, struct text *text, int32_t u, int32_t v)
{
    if (!reserve(pairs, text, 1))
        return false;
    pairs->ends[2 * pairs->count] = u;
    pairs->ends[2 * pairs->count++ + 1] = v;
    return true;
}
