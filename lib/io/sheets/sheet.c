#include "io/sheets/sheet.h"

#include "io/table/delimiter.h"

enum { SAMPLED_LINES = 64 };

/* Names have spaces, so any other delimiter comes first. Of those, the one in most lines wins. */
static char choose_delimiter(struct table *table, bool by_spaces)
{
    char best = by_spaces ? ' ' : ',';
    int32_t most = 0;
    struct span line;
    for (const char *delimiter = DELIMITERS; *delimiter != ' '; delimiter++) {
        int32_t split = 0;
        for (int32_t i = 0; i < SAMPLED_LINES && text_peek(table->text, i, &line); i++) {
            row_split(&table->row, line, *delimiter);
            split += table->row.written > 1 && table->row.fault != ROW_TEXT_AFTER_QUOTE &&
                     !is_table_comment(span_trim(line));
        }
        best = (char)(split > most ? *delimiter : best);
        most = max32(most, split);
    }
    return best;
}

static bool add_row(struct sheet *sheet, struct table *table)
{
    struct row *row = &table->row;
    if (sheet->cells.texts.count > INT32_MAX - 2 * MAX_COLUMNS)
        return text_fail_limit(sheet->text, "the table has more than %d cells", INT32_MAX);
    sheet->rows = pool_reserve(&sheet->cells.pool, sheet->rows, &sheet->row_capacity,
                               sheet->count + 1, sizeof *sheet->rows);
    if (sheet->cells.pool.failed)
        return source_fail_memory(&sheet->text->source);
    sheet->rows[sheet->count++] =
        (struct sheet_row){sheet->text->line, sheet->cells.texts.count, row->count};
    sheet->width = max32(sheet->width, row->count);
    for (int32_t column = 0; column < row->count; column++)
        if (!table_take_name(table, &row->fields[column]) ||
            !ids_append_text(&sheet->cells, row->fields[column]))
            return source_fail_memory(&sheet->text->source);
    return true;
}

bool sheet_read(struct sheet *sheet, struct text *text, bool by_spaces)
{
    struct table table = {.text = text, .row = {.pool = &text->source.pool}, .width = -1};
    *sheet = (struct sheet){text, {.pool = pool_open(text->source.pool.budget)}, .header = -1};
    const char named = skip_preamble(text);
    sheet->delimiter = table.delimiter =
        (char)(named ? named : choose_delimiter(&table, by_spaces));
    while (table_next_row(&table) && add_row(sheet, &table))
        continue;
    return text_ok(text);
}

void sheet_close(struct sheet *sheet)
{
    pool_close(&sheet->cells.pool);
}

struct span sheet_cell(const struct sheet *sheet, int32_t row, int32_t column)
{
    return row >= 0 && row < sheet->count && column < sheet->rows[row].count
               ? names_get(&sheet->cells.texts, sheet->rows[row].first + column, NULL)
               : span_of("");
}

void sheet_find_header(struct sheet *sheet, int32_t sure_row)
{
    for (int32_t row = 0, most = 1; row < sure_row; row++) {
        int32_t filled = 0;
        for (int32_t column = 0; column < sheet->rows[row].count; column++)
            filled += sheet_cell(sheet, row, column).length > 0;
        sheet->header = filled > most ? row : sheet->header;
        most = max32(most, filled);
    }
    sheet->data = sheet->header + 1;
}

int32_t sheet_first_known(const struct sheet *sheet, struct known known)
{
    for (int32_t row = 0; row < sheet->count; row++)
        for (int32_t column = 0; column < sheet->rows[row].count; column++)
            if (is_known(known, sheet_cell(sheet, row, column)))
                return row;
    return sheet->count;
}

struct column_counts {
    int64_t filled, known, numbers, different; /* the last is of the known */
};

/* A list in one cell counts as its first name. */
static struct column_counts count_column(struct sheet *sheet, int32_t column, struct known known)
{
    struct ids seen = {.pool = pool_open(sheet->cells.pool.budget)};
    struct column_counts counts = {0};
    for (int32_t row = sheet->data; row < sheet->count && !seen.pool.failed; row++) {
        struct span cell = sheet_cell(sheet, row, column);
        counts.filled += cell.length > 0;
        if (!is_known(known, cell) && !is_known(known, cell = span_take_item(&cell)))
            continue;
        counts.known++;
        counts.numbers += span_is_number(cell);
        counts.different += !ids_has(&seen, cell);
        const int32_t token = ids_token(&seen, cell);
        ids_mark(&seen, &token, 1);
    }
    if (seen.pool.failed)
        source_fail_memory(&sheet->text->source);
    pool_close(&seen.pool);
    return counts;
}

bool sheet_find_people(struct sheet *sheet, struct known known, int32_t *column)
{
    int64_t most = 0;
    *column = 0;
    for (int32_t each = 0; each < sheet->width; each++) {
        const int64_t different = count_column(sheet, each, known).different;
        *column = different > most ? each : *column;
        most = max64(most, different);
    }
    return text_ok(sheet->text);
}

/* Where people are numbers, a level from 1 to 3 looks like them too, but has few values. */
bool sheet_lists_people(struct sheet *sheet, int32_t column, struct known known)
{
    static const char *const WORDS[] = {"friend", "wish", "choice"};
    const struct column_counts counts = count_column(sheet, column, known);
    for (int32_t i = 0; i < LENGTH(WORDS); i++)
        if (span_starts_with(sheet_cell(sheet, sheet->header, column), WORDS[i]))
            return counts.known > 0 || 2 * counts.filled < sheet->count - sheet->data;
    return counts.known > 0 && 2 * counts.known >= counts.filled &&
           (counts.numbers < counts.known || counts.different * counts.different > counts.known);
}

static int32_t find_heading(const struct sheet *sheet, int32_t row, struct span name)
{
    for (int32_t column = 0; name.length > 0 && column < sheet->width; column++)
        if (span_matches(sheet_cell(sheet, row, column), name))
            return column;
    return NO_COLUMN;
}

bool sheet_choose_columns(struct sheet *sheet, enum parameter parameter, int32_t *person,
                          uint8_t **chosen)
{
    enum { MOST_TITLES = 8 };
    struct source *source = &sheet->text->source;
    struct span list;
    if (!context_text(source->context, parameter, &list))
        return true;
    if (!(*chosen = pool_zeros(&sheet->cells.pool, sheet->width, 1)))
        return source_fail_memory(source);
    for (bool is_first = true; is_first || list.length > 0; is_first = false) {
        const struct span name = span_take_item(&list);
        int64_t number = 0;
        const bool is_number = span_to_count(name, &number);
        for (int32_t row = MOST_TITLES; is_first && !is_number && row >= 0; row--)
            if (find_heading(sheet, row, name) != NO_COLUMN)
                sheet->data = (sheet->header = row) + 1;
        const int64_t column = is_number ? number - 1 : find_heading(sheet, sheet->header, name);
        if (column < 0 || column >= sheet->width)
            return source_fail(
                source, SOFTMHV_ERROR_FORMAT, 0,
                "--%s has '%.*s', which is no heading or number of the %d columns here",
                parameter == PARAMETER_SPREAD_COLUMNS ? "spread-columns" : "columns", SHOWN(name),
                sheet->width);
        *person = is_first ? (int32_t)column : *person;
        (*chosen)[column] = column != *person;
    }
    return true;
}

bool sheet_find(const struct sheet *sheet, int32_t row, int32_t column, const struct names *names,
                const char *kind, int32_t *index)
{
    const struct span cell = sheet_cell(sheet, row, column);
    char hint[HINT_SIZE];
    if (cell.length == 0)
        return sheet_fail(sheet, row, "column %d should have a %s, but is empty", column + 1, kind);
    return (*index = names_find(names, cell)) >= 0 ||
           sheet_fail(sheet, row, "there is no %s '%.*s'%s", kind, SHOWN(cell),
                      names_hint(names, cell, hint));
}

bool sheet_open_attributes(struct sheet *sheet, struct known known, int32_t *person,
                           uint8_t **chosen)
{
    const int32_t first = sheet_first_known(sheet, known);
    if (first == sheet->count)
        return source_fail(&sheet->text->source, SOFTMHV_ERROR_FORMAT, 0,
                           "no row names a vertex; expected rows of a vertex and its attributes");
    sheet_find_header(sheet, first);
    if (sheet->width == 1 && first > 0 && is_heading(sheet_cell(sheet, 0, 0)))
        sheet->data = (sheet->header = 0) + 1;
    if (!sheet_choose_columns(sheet, PARAMETER_SPREAD_COLUMNS, person, chosen) || *chosen)
        return text_ok(sheet->text);
    if (!(*chosen = pool_zeros(&sheet->cells.pool, sheet->width, 1)))
        return source_fail_memory(&sheet->text->source);
    if (!sheet_find_people(sheet, known, person))
        return false;
    for (int32_t column = 0; column < sheet->width; column++)
        (*chosen)[column] = column != *person && !sheet_lists_people(sheet, column, known);
    return text_ok(sheet->text);
}
