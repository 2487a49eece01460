#include "groups/sheet/sheet.h"

#include "io/table/delimiter.h"

softmhv_sheet *sheet_new(softmhv_context *context, const char *name)
{
    struct pool pool = pool_open(&context->budget);
    softmhv_sheet *sheet = pool_array(&pool, 1, sizeof *sheet);
    char *copy = pool_copy(&pool, name, (int64_t)strlen(name) + 1, 1);
    if (pool.failed) {
        pool_close(&pool);
        return NULL;
    }
    *sheet = (softmhv_sheet){pool, copy, .header = NO_ROW, .person = {NO_COLUMN, NO_COLUMN}};
    return sheet;
}

int64_t sheet_keep_text(softmhv_sheet *sheet, struct span text)
{
    const int64_t place = sheet->text_size;
    const int64_t end = place + (int64_t)sizeof text.length + text.length + 1;
    sheet->text = pool_reserve(&sheet->pool, sheet->text, &sheet->text_capacity, end, 1);
    if (sheet->pool.failed)
        return -1;
    memcpy(sheet->text + place, &text.length, sizeof text.length);
    memcpy(sheet->text + place + sizeof text.length, text.start, (size_t)text.length);
    sheet->text[end - 1] = '\0';
    sheet->text_size = end;
    return place;
}

static struct span text_at(const softmhv_sheet *sheet, int64_t place)
{
    struct span text = {sheet->text + place + sizeof text.length, 0};
    memcpy(&text.length, sheet->text + place, sizeof text.length);
    return text;
}

void sheet_add_row(softmhv_sheet *sheet, int64_t line, const struct span *cells, int32_t count)
{
    sheet->rows = pool_reserve(&sheet->pool, sheet->rows, &sheet->row_capacity,
                               sheet->count + INT64_C(1), sizeof *sheet->rows);
    for (int32_t column = 0; column < count && !sheet->pool.failed; column++)
        sheet_keep_text(sheet, cells[column]);
    if (sheet->pool.failed)
        return;
    sheet->rows[sheet->count++] = (struct sheet_row){line, .count = count, .person = NOBODY};
    sheet->width = max32(sheet->width, count);
}

bool sheet_finish(softmhv_sheet *sheet)
{
    int64_t count = 0;
    for (int32_t row = 0; row < sheet->count; row++)
        count += sheet->rows[row].count;
    int64_t *cells = pool_array(&sheet->pool, count, sizeof *cells);
    sheet->columns = pool_zeros(&sheet->pool, sheet->width + 1, sizeof *sheet->columns);
    int64_t place = 0;
    for (int32_t row = 0; row < sheet->count && !sheet->pool.failed; row++) {
        sheet->rows[row].cells = cells;
        for (int32_t column = 0; column < sheet->rows[row].count; column++) {
            const struct span cell = text_at(sheet, place);
            *cells++ = place;
            place = cell.start + cell.length + 1 - sheet->text;
        }
    }
    return !sheet->pool.failed;
}

static bool read_rows(softmhv_sheet *sheet, struct text *text, bool by_spaces)
{
    struct table table = {
        .text = text, .kind = TABLE_SHEET, .row = {.pool = &text->source.pool}, .width = -1};
    struct span line;
    sheet->needs_mark = text_is_decoded(text) || span_starts_with(text_start(text), "\xef\xbb\xbf");
    if (text_peek(text, 0, &line) &&
        span_starts_with(span_after(line, span_starts_with(line, "\"")), "sep="))
        table.delimiter = skip_preamble(text);
    if (!table.delimiter) {
        table.delimiter = delimiter_guess(&table);
        table.delimiter = (char)(table.delimiter == ' ' && !by_spaces ? ',' : table.delimiter);
    }
    sheet->delimiter = table.delimiter;
    while (!sheet->pool.failed && table_next_row(&table)) {
        if (sheet->count == INT32_MAX - 1)
            return text_fail_limit(text, "the table has more than %d rows", sheet->count);
        for (int32_t column = 0; column < table.row.count; column++)
            table_remove_guard(&table, &table.row.fields[column]);
        sheet_add_row(sheet, table.row_line, table.row.fields, table.row.count);
    }
    return (sheet_finish(sheet) && !text->source.pool.failed) || source_fail_memory(&text->source);
}

softmhv_status sheet_open(softmhv_context *context, const char *path, bool by_spaces,
                          softmhv_sheet **sheet)
{
    struct watch watch;
    struct text text;
    const bool watched = watch_start_on_files(&watch, context, "read");
    *sheet = NULL;
    if (text_open(&text, context,
                  (struct origin){.path = path, .watch = watched ? &watch : NULL}) &&
        ((*sheet = sheet_new(context, text.source.name)) || source_fail_memory(&text.source)))
        read_rows(*sheet, &text, by_spaces);
    const softmhv_status status = text_close(&text);
    if (status != SOFTMHV_OK) {
        softmhv_sheet_free(*sheet);
        *sheet = NULL;
    }
    return status;
}

void softmhv_sheet_free(softmhv_sheet *sheet)
{
    if (sheet)
        pool_close(&sheet->pool);
}

struct span sheet_typed_cell(const softmhv_sheet *sheet, int32_t row, int32_t column)
{
    return row >= 0 && row < sheet->count && column >= 0 && column < sheet->rows[row].count
               ? text_at(sheet, sheet->rows[row].cells[column])
               : span_of("");
}

struct span sheet_cell(const softmhv_sheet *sheet, int32_t row, int32_t column)
{
    const int64_t *read_as = row >= 0 && row < sheet->count ? sheet->rows[row].read_as : NULL;
    return read_as && column >= 0 && column < sheet->width && read_as[column] >= 0
               ? text_at(sheet, read_as[column])
               : sheet_typed_cell(sheet, row, column);
}

struct span sheet_value(const softmhv_sheet *sheet, int32_t row, int32_t column)
{
    const struct span cell = sheet_cell(sheet, row, column);
    return context_choice(sheet->source->context, PARAMETER_NAMES) != NAMES_EXACT &&
                   means_blank(cell)
               ? span_of("")
               : cell;
}

int32_t sheet_filled(const softmhv_sheet *sheet, int32_t row)
{
    const int32_t end = sheet->rows[row].read_as ? sheet->width : sheet->rows[row].count;
    int32_t filled = 0;
    for (int32_t column = 0; column < end; column++)
        filled += sheet_cell(sheet, row, column).length > 0;
    return filled;
}

struct span sheet_name(const softmhv_sheet *sheet, int32_t row, const int32_t columns[2],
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
