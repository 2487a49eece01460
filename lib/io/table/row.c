#include "io/table/row.h"

struct cursor {
    const char *at, *end;
    char *out;
    char delimiter;
};

static bool at_delimiter(const struct cursor *cursor)
{
    return cursor->at == cursor->end || *cursor->at == cursor->delimiter ||
           (cursor->delimiter == ' ' && *cursor->at == '\t');
}

static void skip_padding(struct cursor *cursor)
{
    while (cursor->at < cursor->end && is_blank(*cursor->at) &&
           (cursor->delimiter == ' ' || *cursor->at != cursor->delimiter))
        cursor->at++;
}

static enum row_fault copy_quoted(struct cursor *cursor)
{
    for (cursor->at++; cursor->at < cursor->end; *cursor->out++ = *cursor->at++) {
        if (*cursor->at != '"')
            continue;
        if (++cursor->at < cursor->end && *cursor->at == '"')
            continue;
        if (cursor->delimiter != ' ')
            skip_padding(cursor);
        return at_delimiter(cursor) ? ROW_SOUND : ROW_TEXT_AFTER_QUOTE;
    }
    return ROW_OPEN_QUOTE;
}

/* "7 # a remark" is 7. In other text a # may be part of the name. */
static bool cut_remark(struct span *field)
{
    if (field->length == 0 || !is_digit(field->start[0]))
        return false;
    struct span rest = *field;
    const struct span number = span_take_word(&rest);
    if (!span_is_integer(number) || !span_starts_with(span_trim(rest), "# "))
        return false;
    *field = number;
    return true;
}

/* Returns false where the rest of the line is no more fields. */
static bool take_field(struct row *row, struct cursor *cursor)
{
    skip_padding(cursor);
    const struct span rest = {cursor->at, (int32_t)(cursor->end - cursor->at)};
    if (rest.length > 0 && row->written >= 2 && rest.start[0] == '{' && cursor->end[-1] == '}') {
        row->attributes = rest.length > 2 ? rest : span_of("");
        return false;
    }
    if (cursor->delimiter == ' ' &&
        (rest.length == 0 || (row->written >= 2 && is_table_comment(rest))))
        return false;
    const char *start = cursor->out;
    /* Spreadsheets keep leading zeros with ="007". */
    cursor->at += rest.length >= 2 && rest.start[0] == '=' && rest.start[1] == '"';
    const bool quoted = cursor->at < cursor->end && *cursor->at == '"';
    if (quoted)
        row->fault = copy_quoted(cursor);
    while (!quoted && !at_delimiter(cursor))
        *cursor->out++ = *cursor->at++;
    struct span field = span_trim((struct span){start, (int32_t)(cursor->out - start)});
    const bool remark = !quoted && row->written >= 1 && cut_remark(&field);
    row->fields[row->written++] = field;
    if (field.length > 0) {
        row->count = row->written;
        row->filled++;
    }
    return !remark && row->fault == ROW_SOUND;
}

void row_split(struct row *row, struct span line, char delimiter)
{
    line.length = min32(line.length, MAX_LINE);
    while (line.length > 0 && line.start[line.length - 1] == ' ')
        line.length--;
    line.length -= line.length > 0 && line.start[line.length - 1] == row->closer;
    row->count = row->filled = row->written = 0;
    row->attributes = span_of("");
    row->bytes = pool_reserve(row->pool, row->bytes, &row->byte_capacity, line.length, 1);
    struct cursor cursor = {line.start, line.start + line.length, row->bytes, delimiter};
    for (row->fault = ROW_SOUND; row->fault == ROW_SOUND; cursor.at++) {
        /* One field more leaves room for R's row names. */
        if (row->written + 2 > row->field_capacity)
            row->fields = pool_reserve(row->pool, row->fields, &row->field_capacity,
                                       row->written + 2, sizeof *row->fields);
        if (row->pool->failed || row->written == MAX_COLUMNS)
            row->fault = row->pool->failed ? ROW_NO_MEMORY : ROW_TOO_WIDE;
        else if (!take_field(row, &cursor) || cursor.at == cursor.end)
            return;
    }
}

struct span with_decimal_point(struct span field, char delimiter)
{
    char *mark = delimiter == ';' ? memchr(field.start, ',', (size_t)field.length) : NULL;
    if (mark)
        *mark = '.';
    if (mark && !span_is_number(field))
        *mark = ',';
    return field;
}

struct span take_listed(struct span *cell)
{
    static const char BETWEEN[] = " ,;[]'";
    while (cell->length > 0 && strchr(BETWEEN, cell->start[0]))
        *cell = span_after(*cell, 1);
    struct span name = {cell->start, 0};
    while (name.length < cell->length && !strchr(BETWEEN, name.start[name.length]))
        name.length++;
    *cell = span_after(*cell, name.length);
    return name;
}
