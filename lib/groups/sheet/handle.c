/* The public functions on a sheet's cells, rows and columns. */
#include "groups/sheet/sheet.h"

static const char *const ROW_ROLES[ROW_ROLE_COUNT] = {"doubtful", "title", "header", "person",
                                                      "skipped"};
static const char *const COLUMN_ROLES[ROLE_COUNT] = {"other",  "other", "attribute", "person",
                                                     "wishes", "avoid", "apart",     "together"};

static softmhv_status publish(softmhv_sheet *built, softmhv_sheet **sheet)
{
    built->pool.budget = NULL;
    *sheet = built;
    return SOFTMHV_OK;
}

softmhv_status softmhv_sheet_open(softmhv_context *context, const char *path, softmhv_sheet **sheet)
{
    if (!context || !path || !sheet)
        return context_fail_null(context, "path or sheet");
    softmhv_sheet *built = NULL;
    context_begin(context, 0);
    records_clear_notes(&context->records);
    const softmhv_status status = sheet_open(context, path, false, &built);
    return built ? publish(built, sheet) : status;
}

static softmhv_status check_text(softmhv_context *context, const char *text)
{
    return !text || span_is_utf8(span_of(text))
               ? SOFTMHV_OK
               : context_fail(context, SOFTMHV_ERROR_ARGUMENT, "the cell '%.60s' is not UTF-8",
                              text);
}

softmhv_status softmhv_sheet_from_cells(softmhv_context *context, const char *name,
                                        const char *const *cells, int32_t rows, int32_t columns,
                                        softmhv_sheet **sheet)
{
    if (!context || !name || !sheet || (!cells && rows > 0 && columns > 0))
        return context_fail_null(context, "name, cells or sheet");
    if (rows < 0 || rows == INT32_MAX || columns < 0 || columns > MAX_COLUMNS)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                            "a sheet cannot have %d rows and %d columns", rows, columns);
    for (int64_t i = 0; i < (int64_t)rows * columns; i++)
        if (check_text(context, cells[i]) != SOFTMHV_OK)
            return SOFTMHV_ERROR_ARGUMENT;
    struct pool pool = context_begin(context, 0);
    struct span *spans = pool_array(&pool, columns, sizeof *spans);
    softmhv_sheet *built = spans ? sheet_new(context, name) : NULL;
    const bool is_exact = context_choice(context, PARAMETER_NAMES) == NAMES_EXACT;
    for (int32_t row = 0; built && row < rows; row++) {
        int32_t count = 0;
        for (int32_t column = 0; column < columns; column++) {
            const char *cell = cells[(int64_t)row * columns + column];
            spans[column] = span_of(cell ? cell : "");
            spans[column] = is_exact ? spans[column] : span_trim(spans[column]);
            count = spans[column].length > 0 ? column + 1 : count;
        }
        sheet_add_row(built, row + 1, spans, count);
    }
    pool_close(&pool);
    if (built && sheet_finish(built))
        return publish(built, sheet);
    softmhv_sheet_free(built);
    return context_fail_memory(context);
}

const char *softmhv_sheet_cell(const softmhv_sheet *sheet, int32_t row, int32_t column,
                               const char **read_as)
{
    if (!sheet || row < 0 || row >= sheet->count || column < 0 || column >= sheet->width)
        return NULL;
    GIVE(read_as, sheet_cell(sheet, row, column).start);
    return sheet_typed_cell(sheet, row, column).start;
}

const char *softmhv_sheet_row(const softmhv_sheet *sheet, int32_t row, int64_t *line)
{
    if (!sheet || row < 0 || row >= sheet->count)
        return NULL;
    GIVE(line, sheet->rows[row].line);
    return ROW_ROLES[sheet->rows[row].role];
}

const char *softmhv_sheet_column(const softmhv_sheet *sheet, int32_t column, const char **heading,
                                 int32_t *is_sure)
{
    if (!sheet || column < 0 || column >= sheet->width)
        return NULL;
    GIVE(heading, sheet_heading(sheet, column).start);
    GIVE(is_sure, sheet->columns[column].is_sure);
    return COLUMN_ROLES[sheet->columns[column].role];
}

/* The first of the names is the open role's, which NULL stands for. Returns -1 for no role. */
static int32_t find_role(const char *const *names, int32_t count, const char *role)
{
    for (int32_t i = 1; role && i < count; i++)
        if (strcmp(role, names[i]) == 0)
            return i;
    return role ? -1 : 0;
}

softmhv_status softmhv_sheet_set_row(softmhv_context *context, softmhv_sheet *sheet, int32_t row,
                                     const char *role)
{
    if (!context || !sheet)
        return context_fail_null(context, "sheet");
    const int32_t found = find_role(ROW_ROLES, ROW_ROLE_COUNT, role);
    if (found < 0)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                            "the role is '%.60s', but must be title, header, person or skipped",
                            role);
    const softmhv_status status = context_check_index(context, "row", row, sheet->count);
    if (status == SOFTMHV_OK)
        sheet->rows[row].role = sheet->rows[row].given = (uint8_t)found;
    return status;
}

softmhv_status softmhv_sheet_set_column(softmhv_context *context, softmhv_sheet *sheet,
                                        int32_t column, const char *role)
{
    if (!context || !sheet)
        return context_fail_null(context, "sheet");
    const int32_t found = find_role(COLUMN_ROLES, ROLE_COUNT, role);
    if (found < 0)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                            "the role is '%.60s', but must be person, wishes, apart, avoid, "
                            "together, attribute or other",
                            role);
    const softmhv_status status = context_check_index(context, "column", column, sheet->width);
    if (status == SOFTMHV_OK) {
        sheet->columns[column].role = sheet->columns[column].given = (uint8_t)found;
        sheet->columns[column].is_sure = role != NULL;
    }
    return status;
}

softmhv_status softmhv_sheet_set_cell(softmhv_context *context, softmhv_sheet *sheet, int32_t row,
                                      int32_t column, const char *read_as)
{
    if (!context || !sheet)
        return context_fail_null(context, "sheet");
    softmhv_status status = context_check_index(context, "row", row, sheet->count);
    if (status != SOFTMHV_OK ||
        (status = context_check_index(context, "column", column, sheet->width)) != SOFTMHV_OK ||
        (status = check_text(context, read_as)) != SOFTMHV_OK)
        return status;
    struct sheet_row *at = &sheet->rows[row];
    struct pool pool = context_begin(context, sheet->pool.bytes);
    /* The text may be one of the sheet's own, which move as it grows. */
    const char *copy = read_as ? pool_copy(&pool, read_as, (int64_t)strlen(read_as) + 1, 1) : NULL;
    sheet->pool.budget = pool.budget;
    if (!at->read_as && (at->read_as = pool_array(&sheet->pool, sheet->width, sizeof *at->read_as)))
        memset(at->read_as, -1, (size_t)sheet->width * sizeof *at->read_as);
    const int64_t place =
        copy && at->read_as ? sheet_keep_text(sheet, span_trim(span_of(copy))) : -1;
    const bool failed = pool_recover(&sheet->pool) || pool.failed || !at->read_as;
    sheet->pool.budget = NULL;
    pool_close(&pool);
    if (!failed)
        at->read_as[column] = place;
    return context_check_memory(context, !failed);
}
