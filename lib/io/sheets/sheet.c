#include "io/sheets/sheet.h"

#include "io/table/delimiter.h"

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
        (struct sheet_row){sheet->text->line, sheet->cells.texts.count, row->count, NOBODY};
    sheet->width = max32(sheet->width, row->count);
    for (int32_t column = 0; column < row->count; column++)
        if (!table_take_name(table, &row->fields[column]) ||
            !ids_append_text(&sheet->cells, row->fields[column]))
            return source_fail_memory(&sheet->text->source);
    return true;
}

bool sheet_read(struct sheet *sheet, struct text *text, bool by_spaces)
{
    struct table table = {
        .text = text, .kind = TABLE_SHEET, .row = {.pool = &text->source.pool}, .width = -1};
    *sheet = (struct sheet){text,
                            {.pool = pool_open(text->source.pool.budget)},
                            .header = -1,
                            .person = {0, NO_COLUMN}};
    const char named = skip_preamble(text);
    table.delimiter = (char)(named ? named : delimiter_guess(&table));
    sheet->delimiter = table.delimiter =
        (char)(table.delimiter == ' ' && !by_spaces && !named ? ',' : table.delimiter);
    while (table_next_row(&table) && add_row(sheet, &table))
        continue;
    sheet->roles = pool_zeros(&sheet->cells.pool, sheet->width + 1, 1);
    return sheet->roles && !text->source.pool.failed ? text_ok(text)
                                                     : source_fail_memory(&text->source);
}

void sheet_close(struct sheet *sheet)
{
    pool_close(&sheet->cells.pool);
}

struct span sheet_cell(const struct sheet *sheet, int32_t row, int32_t column)
{
    return row >= 0 && row < sheet->count && column >= 0 && column < sheet->rows[row].count
               ? names_get(&sheet->cells.texts, sheet->rows[row].first + column, NULL)
               : span_of("");
}

struct span sheet_name(const struct sheet *sheet, int32_t row, const int32_t columns[2],
                       char room[SOFTMHV_NAME_SIZE])
{
    const struct span first = sheet_cell(sheet, row, columns[0]);
    const struct span second = sheet_cell(sheet, row, columns[1]);
    if (first.length == 0 || second.length == 0 ||
        first.length + 1 + second.length >= SOFTMHV_NAME_SIZE)
        return first.length > 0 ? first : second;
    memcpy(room, first.start, (size_t)first.length);
    room[first.length] = ' ';
    memcpy(room + first.length + 1, second.start, (size_t)second.length);
    return (struct span){room, first.length + 1 + second.length};
}

static bool is_letter(struct span text, int32_t at)
{
    return at >= 0 && at < text.length &&
           ((to_lower(text.start[at]) >= 'a' && to_lower(text.start[at]) <= 'z') ||
            (unsigned char)text.start[at] >= 0x80);
}

bool speaks_of(struct span text, const char *words)
{
    for (int32_t at = 0; at < text.length; at++)
        for (struct span list = span_of(words); !is_letter(text, at - 1) && list.length > 0;) {
            struct span word = span_take_word(&list);
            const bool is_whole = word.start[word.length - 1] == '.';
            word.length -= is_whole;
            if (word.length <= text.length - at &&
                span_matches((struct span){text.start + at, word.length}, word) &&
                !(is_whole && is_letter(text, at + word.length)))
                return true;
        }
    return false;
}

int32_t sheet_take_column(const struct sheet *sheet, struct span *list)
{
    for (int32_t length = list->length; length > 0; length--) {
        struct span name = span_trim((struct span){list->start, length});
        int64_t number = 0;
        if (length < list->length && list->start[length] != ',')
            continue;
        if (name.length > 2 && name.start[0] == '"' && name.start[name.length - 1] == '"')
            name = (struct span){name.start + 1, name.length - 2};
        const bool is_number =
            span_to_count(name, &number) && number >= 1 && number <= sheet->width;
        for (int32_t column = 0; name.length > 0 && column < sheet->width; column++)
            if (is_number ? column == number - 1
                          : span_matches(sheet_heading(sheet, column), name)) {
                *list = span_after(*list, min32(length + 1, list->length));
                return column;
            }
    }
    return NO_COLUMN;
}

bool sheet_mark_columns(const struct sheet *sheet, enum parameter parameter, struct span list,
                        uint8_t *marks, uint8_t value)
{
    while (list.length > 0) {
        const int32_t column = sheet_take_column(sheet, &list);
        if (column == NO_COLUMN) {
            const struct span name = span_take_item(&list);
            const bool is_renamed =
                parameter == PARAMETER_WISHES_COLUMNS &&
                context_is_on(sheet->text->source.context, PARAMETER_NAME_FLAGS);
            return source_fail(
                &sheet->text->source, SOFTMHV_ERROR_FORMAT, 0,
                "--%s has '%.*s', which is no heading or number of the %d columns here",
                is_renamed ? "columns" : parameter_definition(parameter)->name, SHOWN(name),
                sheet->width);
        }
        marks[column] =
            column == sheet->person[0] || column == sheet->person[1] ? marks[column] : value;
    }
    return true;
}
