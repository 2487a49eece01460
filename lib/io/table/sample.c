#include "io/table/sample.h"

#include "io/gather/ids.h"
#include "io/table/delimiter.h"

enum { MOST_CELLS = 1 << 20 };

const struct row *sample_row(const struct sample *sample, int32_t index)
{
    struct table *table = sample->table;
    struct span line = {"", 0};
    if (index < sample->count)
        text_peek(table->text, sample->lines[index], &line);
    row_split(&table->row, line, table->delimiter);
    return &table->row;
}

static struct cell cell_of(const struct table *table, struct span field)
{
    struct cell cell = {(int32_t)name_hash(field),
                        span_is_number(field) ? CELL_REAL
                        : field.length > 0    ? CELL_WORD
                                              : CELL_EMPTY,
                        false};
    int64_t count = 0;
    int32_t number = 0;
    char room[INTEGER_TEXT_SIZE];
    const bool is_float = cell.kind == CELL_REAL && is_whole_float(field, &number);
    if (is_float || span_is_integer(field))
        cell.kind = CELL_WHOLE;
    if (is_float || (span_to_count(field, &count) && count <= INT32_MAX))
        cell.code = is_float ? number : (int32_t)count;
    cell.code *= cell.kind != CELL_EMPTY;
    if (table->is_vertex && field.length > 0)
        cell.is_vertex =
            table->is_vertex(table->known, field) ||
            (is_float && table->is_vertex(table->known, span_from_integer(room, number)));
    return cell;
}

static void measure_rows(struct sample *sample)
{
    sample->usual_width = sample->most_width = 2;
    for (int32_t i = 0, most = 0; i < sample->count; i++) {
        const int32_t width = sample->widths[i] = sample_row(sample, i)->count;
        int32_t equal = 0;
        for (int32_t j = 0; j <= i; j++)
            equal += sample->widths[j] == width;
        if (width >= 2 && equal >= most) {
            most = equal;
            sample->usual_width = width;
        }
        sample->most_width = max32(sample->most_width, width);
    }
    sample->is_all &= sample->count <= MOST_CELLS / sample->most_width;
    sample->count = min32(sample->count, MOST_CELLS / sample->most_width);
}

/* A semicolon or comma that only ever ends lines, and ends all of them but perhaps a header. */
static char find_closer(const struct sample *sample)
{
    for (const char *closer = ";,"; *closer; closer++) {
        bool fits = sample->count > 1;
        struct span line;
        for (int32_t i = 0;
             fits && i < sample->count && text_peek(sample->table->text, sample->lines[i], &line);
             i++) {
            line = span_trim(line);
            const char *first = memchr(line.start, *closer, (size_t)line.length);
            fits = first ? first == line.start + line.length - 1 : i == 0;
        }
        if (fits)
            return *closer;
    }
    return 0;
}

bool sample_take(struct sample *sample)
{
    struct table *table = sample->table;
    struct text *text = table->text;
    const int32_t choice = table->kind == TABLE_EDGES
                               ? context_choice(text->source.context, PARAMETER_DELIMITER)
                               : DELIMITER_AUTO;
    const char named = skip_preamble(text);
    struct span line;
    for (int32_t i = 0; sample->count < SAMPLE_ROWS && text_peek(text, i, &line); i++)
        if (!line_is_void(line))
            sample->lines[sample->count++] = i;
    sample->is_all = sample->count < SAMPLE_ROWS && text->exhausted && text->at == text->end;
    table->row.closer = table->header.closer = find_closer(sample);
    if (choice != DELIMITER_AUTO)
        table->delimiter = DELIMITERS[choice - 1];
    else
        table->delimiter = (char)(named ? named : delimiter_guess(table));
    measure_rows(sample);
    struct pool *pool = &text->source.pool;
    sample->cells =
        pool_zeros(pool, (int64_t)sample->count * sample->most_width, sizeof *sample->cells);
    sample->profiles = pool_zeros(pool, sample->most_width + 2, sizeof *sample->profiles);
    for (int32_t i = 0; !pool->failed && i < sample->count; i++) {
        const struct row *row = sample_row(sample, i);
        for (int32_t column = 0; column < row->count; column++)
            sample->cells[i * sample->most_width + column] =
                cell_of(table, with_decimal_point(row->fields[column], table->delimiter));
    }
    return pool->failed ? source_fail_memory(&text->source) : text_ok(text);
}

void sample_profile(struct sample *sample, int32_t data)
{
    sample->data = data;
    for (int32_t column = 0; column < sample->most_width; column++) {
        struct profile *profile = &sample->profiles[column];
        *profile =
            (struct profile){.distinct = sample_distinct(sample, column, column), .counts = true};
        for (int32_t i = data; i < sample->count; i++) {
            const struct cell cell = sample_cell(sample, i, column);
            profile->filled += cell.kind != CELL_EMPTY;
            profile->numbers += cell.kind == CELL_WHOLE || cell.kind == CELL_REAL;
            profile->wholes += cell.kind == CELL_WHOLE;
            profile->bits += cell.kind == CELL_WHOLE && (cell.code == 0 || cell.code == 1);
            profile->vertices += cell.is_vertex;
            profile->counts &=
                cell.kind == CELL_WHOLE &&
                (int64_t)cell.code - sample_cell(sample, data, column).code == i - data;
        }
    }
}

int32_t sample_shared(const struct sample *sample, int32_t column, int32_t other)
{
    int32_t shared = 0;
    for (int32_t i = sample->data; i < sample->count; i++) {
        int32_t j = sample->data;
        while (j < sample->count &&
               !cells_match(sample_cell(sample, i, column), sample_cell(sample, j, other)))
            j++;
        shared += j < sample->count && sample_cell(sample, i, column).kind != CELL_EMPTY;
    }
    return shared;
}

int32_t sample_distinct(const struct sample *sample, int32_t column, int32_t other)
{
    int32_t distinct = 0;
    for (int32_t i = sample->data; i < sample->count; i++) {
        int32_t j = sample->data;
        while (!cells_match(sample_cell(sample, i, column), sample_cell(sample, j, column)) ||
               !cells_match(sample_cell(sample, i, other), sample_cell(sample, j, other)))
            j++;
        distinct += j == i && sample_cell(sample, i, column).kind != CELL_EMPTY;
    }
    return distinct;
}
