#include "io/table/plain_rows.h"

#include "base/parallel.h"

enum { BYTES_PER_THREAD = 1 << 19, BYTES_PER_PART = 1 << 17, MAX_PARTS = 32, SHORTEST_LINE = 4 };

/* Whole lines of the buffer, and what they hold. A name that is new is kept by its place. */
struct part {
    const char *at, *end;
    int32_t *tokens;
    double *weights;
    struct span *fresh;
    int64_t rows, fresh_count;
};

struct scan {
    const struct table *table;
    const struct ids *ids;
    struct part parts[MAX_PARTS];
    _Atomic int32_t odd_part; /* has a row that is not plain, so later parts would be wasted */
    bool is_plain[256];       /* may stand in a field */
};

static void classify_bytes(struct scan *scan)
{
    for (int byte = 0; byte < LENGTH(scan->is_plain); byte++)
        scan->is_plain[byte] = byte >= ' ' && byte != scan->table->delimiter;
    for (const char *special = scan->table->whole_numbers ? "\"#{.+" : "\"#{"; *special; special++)
        scan->is_plain[(unsigned char)*special] = false;
}

static bool is_plain_name(struct span name, bool is_ascii)
{
    return name.length > 0 && name.length < SOFTMHV_NAME_SIZE && name.start[0] != ' ' &&
           name.start[name.length - 1] != ' ' && name.start[0] != '\'' && name.start[0] != '%' &&
           (is_ascii || span_trim(name).length == name.length);
}

/* Returns what follows the field. `all` collects the bits of its bytes. */
static inline const char *take_field(const struct scan *scan, const char *at, bool is_end,
                                     struct span *field, unsigned char *all)
{
    const bool quoted = *at == '"';
    const char *start = at += quoted;
    while (scan->is_plain[(unsigned char)*at] || (!is_end && (*at == '.' || *at == '+')))
        *all |= (unsigned char)*at++;
    *field = (struct span){start, (int32_t)(at - start)};
    return !quoted ? at : *at == '"' ? at + 1 : NULL;
}

/* Returns the next line, or NULL if this one is not plain. */
static const char *take_row(const struct scan *scan, const char *line, struct span ends[2],
                            double *weight)
{
    const struct table *table = scan->table;
    const char *at = line;
    unsigned char all = 0;
    ends[0] = (struct span){line, 0};
    ends[1] = (struct span){line, 0};
    for (int32_t column = 0; column < table->width; column++) {
        struct span field;
        const bool is_end = column == table->columns[0] || column == table->columns[1];
        if ((column > 0 && *at++ != table->delimiter) ||
            !(at = take_field(scan, at, is_end, &field, &all)) || !is_plain_name(field, all < 0x80))
            return NULL;
        if (is_end)
            ends[column == table->columns[1]] = field;
        else if (column == table->weight_column && !parse_weight(field, weight))
            return NULL;
    }
    if ((all >= 0x80 && !span_is_utf8((struct span){line, (int32_t)(at - line)})) ||
        span_equals(ends[0], row_field(&table->header, table->columns[0])))
        return NULL;
    at += at[0] == '\r' && at[1] == '\n';
    return *at == '\n' ? at + 1 : NULL;
}

static void scan_slice(void *data, struct slice slice)
{
    struct scan *scan = data;
    struct part part = scan->parts[slice.index];
    struct span names[IDS_BATCH];
    if (slice.index > atomic_load(&scan->odd_part))
        return;
    for (int32_t count = IDS_BATCH; count == IDS_BATCH; part.rows += count / 2) {
        for (count = 0; count < IDS_BATCH && part.at < part.end; count += 2) {
            const char *next =
                take_row(scan, part.at, names + count, part.weights + part.rows + count / 2);
            if (!next)
                break;
            part.at = next;
        }
        int32_t *tokens = part.tokens + 2 * part.rows;
        ids_look_up(scan->ids, names, count, tokens);
        for (int32_t i = 0; i < count; i++)
            if (tokens[i] == NO_TOKEN)
                part.fresh[part.fresh_count++] = names[i];
    }
    scan->parts[slice.index] = part;
    if (part.at < part.end)
        atomic_store(&scan->odd_part, slice.index);
}

static bool name_fresh(struct parsed *parsed, struct text *text, const struct part *part)
{
    const int64_t first_line = text->line + 1;
    int32_t found[IDS_BATCH];
    for (int64_t i = 0, place = 0; i < part->fresh_count; i++, place++) {
        if (i % IDS_BATCH == 0)
            ids_look_up(&parsed->ids, part->fresh + i,
                        (int32_t)min64(IDS_BATCH, part->fresh_count - i), found);
        while (part->tokens[place] != NO_TOKEN)
            place++;
        text->line = first_line + place / 2;
        part->tokens[place] = found[i % IDS_BATCH];
        if (part->tokens[place] == NO_TOKEN &&
            !parsed_name(parsed, text, part->fresh[i], &part->tokens[place]))
            return false;
    }
    text->line = first_line - 1 + part->rows;
    return true;
}

static bool take_part(struct parsed *parsed, struct table *table, const struct part *part)
{
    struct text *text = table->text;
    if (!name_fresh(parsed, text, part) ||
        !pairs_append(&parsed->edges, text, part->tokens,
                      table->weight_column != NO_COLUMN ? part->weights : NULL, part->rows))
        return false;
    table->rows += part->rows;
    text->at = part->at - text->buffer;
    return true;
}

/* Returns whether all rows were plain. Each part has room for the most rows that it can hold. */
static bool scan_bytes(struct parsed *parsed, struct table *table, struct scan *scan, int64_t bytes)
{
    struct text *text = table->text;
    const int32_t threads = parallel_worth(text->source.context->threads, bytes, BYTES_PER_THREAD);
    const int32_t count = parallel_worth(MAX_PARTS, bytes, BYTES_PER_PART);
    const int64_t rows = bytes / SHORTEST_LINE + 2 * (int64_t)count;
    const size_t each = sizeof(double) + 2 * sizeof(struct span) + 2 * sizeof(int32_t);
    table->scratch =
        pool_reserve(&text->source.pool, table->scratch, &table->scratch_capacity, rows, each);
    if (text->source.pool.failed)
        return source_fail_memory(&text->source);
    double *weights = table->scratch;
    struct span *fresh = (struct span *)(weights + rows);
    int32_t *tokens = (int32_t *)(fresh + 2 * rows);
    const char *start = text->buffer + text->at;
    const char *at = start;
    for (int32_t i = 0; i < count; i++) {
        const int64_t first = (at - start) / SHORTEST_LINE + 2 * (int64_t)i;
        const char *aim = start + max64(bytes * (i + 1) / count, at - start);
        const char *line_end = memchr(aim, '\n', (size_t)(start + bytes - aim));
        scan->parts[i] = (struct part){at,
                                       line_end ? line_end + 1 : start + bytes,
                                       tokens + 2 * first,
                                       weights + first,
                                       fresh + 2 * first,
                                       0,
                                       0};
        at = scan->parts[i].end;
    }
    parallel_deal(threads, count, scan_slice, scan);
    for (int32_t i = 0; i < count; i++)
        if (!take_part(parsed, table, &scan->parts[i]) || scan->parts[i].at < scan->parts[i].end)
            return false;
    return true;
}

bool plain_rows_scan(struct parsed *parsed, struct table *table)
{
    /* Under a memory limit the room for a whole block is not to be had. */
    enum { SMALL_STRETCH = 1 << 12 };
    struct text *text = table->text;
    const bool ignores_silently =
        !table->warned_of_columns && table->width > 2 + (table->weight_column != NO_COLUMN);
    if (text->ahead.taken < text->ahead.count || ignores_silently || table->row.closer ||
        table->weight_column == table->width ||
        max32(table->columns[0], table->columns[1]) >= table->width ||
        text->line < table->next_plain_line)
        return true;
    struct scan scan = {.table = table, .ids = &parsed->ids, .odd_part = MAX_PARTS};
    classify_bytes(&scan);
    const int64_t first_line = text->line;
    const int64_t longest = text->source.context->budget.limit > 0 ? SMALL_STRETCH : INT32_MAX;
    for (int64_t stretch = SMALL_STRETCH; text->at < text->end; stretch = longest)
        if (!scan_bytes(parsed, table, &scan, min64(text->end - text->at, stretch)))
            break;
    /* Where rows are seldom plain, it does not pay to look at each. */
    table->next_plain_line = text->line == first_line ? first_line + IDS_BATCH : 0;
    return text_ok(text);
}
