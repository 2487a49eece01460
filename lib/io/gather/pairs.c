#include "io/gather/pairs.h"

#include <math.h>

#include "base/parallel.h"

#ifdef __x86_64__
#include <emmintrin.h>
#endif

enum { SHORTEST_LINE = 4, BYTES_PER_THREAD = 1 << 19, MAX_PARTS = 8, MAX_FORESIGHT = 4096 };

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
        while (syntax.stops_at_zero && (*at == '0' || *at == '.' || *at == '-' || *at == '+'))
            at++;
        if (syntax.stops_at_zero && !is_digit(*at))
            return NULL;
        while ((signed char)*at > '#' && *at != syntax.delimiter)
            at++;
    }
    return at;
}

/* Stores a line's two numbers and returns what follows them, or NULL if they are not plain. */
static inline const char *take_pair(const char *at, struct pair_syntax syntax, int32_t pair[2])
{
#ifdef __x86_64__
    /* One look at 16 bytes finds both numbers, and one chain of multiplications converts them. */
    const __m128i bytes = _mm_sub_epi8(_mm_loadu_si128((const void *)at), _mm_set1_epi8('0'));
    const uint32_t others =
        (uint32_t)_mm_movemask_epi8(_mm_adds_epu8(bytes, _mm_set1_epi8(0x76))) | 0x30000;
    const uint32_t gap = (uint32_t)__builtin_ctz(others);
    const uint32_t end = (uint32_t)__builtin_ctz(others & (others - 1));
    const uint32_t second = end - gap - 1;
    if (((gap - 1) | (second - 1)) < 8 && end < 16 && at[gap] == syntax.delimiter && at[0] != '0' &&
        at[gap + 1] != '0') {
        uint64_t words[2];
        memcpy(&words[0], at, sizeof *words);
        memcpy(&words[1], at + gap + 1, sizeof *words);
        __m128i digits = _mm_set_epi64x((int64_t)(words[1] << (64 - 8 * second)),
                                        (int64_t)(words[0] << (64 - 8 * gap)));
        digits = _mm_and_si128(digits, _mm_set1_epi8(0x0f));
        digits = _mm_srli_epi16(_mm_mullo_epi16(digits, _mm_set1_epi16(10 << 8 | 1)), 8);
        digits = _mm_madd_epi16(digits, _mm_set1_epi32(1 << 16 | 100));
        digits = _mm_madd_epi16(_mm_packs_epi32(digits, digits), _mm_set1_epi32(1 << 16 | 10000));
        const int64_t both = _mm_cvtsi128_si64(digits);
        pair[0] = (int32_t)both;
        pair[1] = (int32_t)(both >> 32);
        return at + end;
    }
#endif
    pair[0] = take_number(&at);
    if (pair[0] < 0 || !is_delimiter(syntax, *at++))
        return NULL;
    pair[1] = take_number(&at);
    return pair[1] < 0 ? NULL : at;
}

static void scan_part(struct part *part, struct pair_syntax syntax)
{
    const char *line = part->at;
    const char *const end = part->end;
    const uint32_t range = (uint32_t)(syntax.most - syntax.least);
    int32_t *next = part->next;
    while (line < end && syntax.least <= syntax.most) {
        const char *at = line;
        if (syntax.keyword && (*at++ != syntax.keyword || !is_delimiter(syntax, *at++)))
            break;
        int32_t pair[2];
        at = take_pair(at, syntax, pair);
        if (!at || (uint32_t)(pair[0] - syntax.least) > range ||
            (uint32_t)(pair[1] - syntax.least) > range)
            break;
        if (*at != '\n' || syntax.extra_columns > 0) {
            at = skip_columns(syntax, at);
            if (!at || (*at != '\n' && (*at != '\r' || at[1] == '\0')))
                break;
            at += at[0] == '\r' && at[1] == '\n';
        }
        *next++ = pair[0];
        *next++ = pair[1];
        line = at + 1;
    }
    part->at = line;
    part->next = next;
}

static void scan_slice(void *data, struct slice slice)
{
    struct scan *scan = data;
    scan_part(&scan->parts[slice.index], scan->syntax);
}

/* Moving a large array costs about as much as filling it, so its final size is foreseen from the
 * share of the file that has been read, with a margin that costs nothing until it is touched. Under
 * a memory limit it only grows as needed. */
static int64_t foresee(const struct pairs *pairs, const struct text *text)
{
    static const double MARGIN = 1.125;
    const struct source *source = &text->source;
    const int64_t parsed =
        source->consumed - (text->gzip || text_is_decoded(text) ? 0 : text->end - text->at);
    if (parsed <= 0 || source->context->budget.limit > 0)
        return 0;
    return (int64_t)(MARGIN * (double)pairs->count *
                     fmin((double)source->size / (double)parsed, MAX_FORESIGHT));
}

static bool reserve(struct pairs *pairs, struct text *text, int64_t more)
{
    if (pairs->ends && pairs->count + more <= pairs->capacity)
        return true;
    const int64_t expected =
        text->blocks > 0 ? max64(pairs->count, foresee(pairs, text)) : pairs->count;
    pairs->ends = pool_reserve(&pairs->pool, pairs->ends, &pairs->capacity, expected + more,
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
        parallel_run(count, scan_slice, NULL, &scan);
    else
        scan_part(&scan.parts[0], syntax);
    for (int32_t i = 0; i < count; i++) {
        const struct part part = scan.parts[i];
        const int64_t found = (part.next - part.first) / 2;
        if (i > 0)
            memmove(pairs->ends + 2 * pairs->count, part.first,
                    (size_t)found * 2 * sizeof(int32_t));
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

static bool weigh_last(struct pairs *pairs, struct text *text, const double *weights, int64_t count)
{
    pairs->weights = pool_reserve(&pairs->pool, pairs->weights, &pairs->weight_capacity,
                                  pairs->count, sizeof *weights);
    if (pairs->pool.failed)
        return source_fail_memory(&text->source);
    memcpy(pairs->weights + pairs->count - count, weights, (size_t)count * sizeof *weights);
    return true;
}

bool pairs_weigh(struct pairs *pairs, struct text *text, double weight)
{
    return weigh_last(pairs, text, &weight, 1);
}

bool pairs_append(struct pairs *pairs, struct text *text, const int32_t *ends,
                  const double *weights, int64_t count)
{
    if (!reserve(pairs, text, count))
        return false;
    copy_int32(pairs->ends + 2 * pairs->count, ends, 2 * count);
    pairs->count += count;
    return !weights || weigh_last(pairs, text, weights, count);
}

void pairs_drop_weights(struct pairs *pairs)
{
    pool_free(&pairs->pool, pairs->weights);
    pairs->weights = NULL;
    pairs->weight_capacity = 0;
}

bool is_whole_float(struct span field, int32_t *number)
{
    double value = -1;
    const size_t length = (size_t)field.length;
    if ((!memchr(field.start, '.', length) && !memchr(field.start, '+', length)) ||
        !is_digit(field.start[0]) || !span_to_double(field, &value) || value > MAX_PLAIN_NUMBER)
        return false;
    *number = (int32_t)value;
    return *number == value;
}
