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
        row->has_attributes = rest.length > 2;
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
    struct cursor cursor = {line.start, line.start + line.length, row->bytes, delimiter};
    row->count = row->filled = row->written = 0;
    row->has_attributes = false;
    row->fault = ROW_SOUND;
    while (take_field(row, &cursor) && cursor.at < cursor.end) {
        cursor.at++;
        if (row->written == MAX_COLUMNS) {
            row->fault = ROW_TOO_WIDE;
            return;
        }
    }
}
