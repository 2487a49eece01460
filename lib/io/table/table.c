/* The rows of a table whose layout is known. */
#include "io/table/table.h"

#include <stdio.h>

#include "io/gather/pairs.h"

enum { MAX_LINES_IN_ROW = 1000 };

/* A quoted field may hold line ends. */
static bool join_lines(struct table *table, struct span line)
{
    struct text *text = table->text;
    const int64_t opened = text->line;
    struct span joined = {"", 0};
    do {
        if (joined.length + (int64_t)line.length > MAX_LINE ||
            !text_check_encoding(text, text->line, line))
            break;
        table->joined = pool_reserve(&text->source.pool, table->joined, &table->joined_capacity,
                                     joined.length + line.length + 1, 1);
        if (text->source.pool.failed)
            return source_fail_memory(&text->source);
        joined.start = table->joined;
        memcpy(table->joined + joined.length, line.start, (size_t)line.length);
        joined.length += line.length;
        row_split(&table->row, joined, table->delimiter);
        if (table->row.fault == ROW_NO_MEMORY)
            return source_fail_memory(&text->source);
        if (table->row.fault == ROW_SOUND)
            return true;
        table->joined[joined.length++] = '\n';
    } while (table->row.fault == ROW_OPEN_QUOTE && text->line < opened + MAX_LINES_IN_ROW &&
             text_next_line(text, &line));
    return source_fail(
        &text->source, SOFTMHV_ERROR_FORMAT, opened, "a quote is opened but not closed%s",
        text->line < opened + MAX_LINES_IN_ROW ? ""
                                               : " within the limit of 1000 lines for one row");
}

static bool split(struct table *table, struct span line)
{
    struct text *text = table->text;
    if (line.length > MAX_LINE)
        return text_fail_limit(text, "the line is longer than the limit of %d bytes", MAX_LINE);
    if (line.length > 0 && strchr("cC#%", line.start[0]) &&
        !text_check_encoding(text, text->line, line))
        return false;
    row_split(&table->row, line, table->delimiter);
    switch (table->row.fault) {
    case ROW_OPEN_QUOTE:
        return join_lines(table, line);
    case ROW_TEXT_AFTER_QUOTE:
        return text_fail(text, "text follows a closing quote; write a quote inside quotes twice");
    case ROW_TOO_WIDE:
        return text_fail_limit(text, "the row is past the limit of %d columns", MAX_COLUMNS);
    case ROW_NO_MEMORY:
        return source_fail_memory(&text->source);
    default:
        return true;
    }
}

static void note_comment(struct table *table, struct span comment)
{
    if (comment.length == 1 && table->rows_above_rule == 0)
        table->rows_above_rule = table->rows;
    if (table->comment_count == LENGTH(table->comments) || comment.length < 2 ||
        strchr(" \t#%", comment.start[1]))
        return;
    row_split(&table->row, comment, table->delimiter);
    if (table->row.count != table->width || table->row.fields[0].length < 2)
        return;
    struct comment *kept = &table->comments[table->comment_count++];
    kept->line = table->text->line;
    snprintf(kept->name, sizeof kept->name, "%.*s", table->row.fields[0].length,
             table->row.fields[0].start);
}

/* Numbers that pandas wrote as headings may also be an edge. */
static bool repeats_header(struct table *table)
{
    for (int32_t role = 0; role < 2; role++) {
        const struct span heading = row_field(&table->header, table->columns[role]);
        if (!span_equals(heading, row_field(&table->row, table->columns[role])) ||
            (span_is_number(heading) &&
             !span_equals(row_field(&table->header, 0), row_field(&table->row, 0))))
            return false;
    }
    if (!table_has_header(table) || span_is_number(row_field(&table->header, 0)))
        return false;
    if (!table->warned_of_header)
        source_warn(&table->text->source, table->text->line, "skipped a repeat of the header");
    table->warned_of_header = true;
    return true;
}

/* Extra fields may be a name that holds the delimiter, or an adjacency list. A weight that only
 * some rows have is harmless. */
static bool check_width(struct table *table)
{
    const struct row *row = &table->row;
    if (row->count <= table->width)
        return true;
    const struct span last = row->fields[row->count - 1];
    const bool weight = table->kind == TABLE_EDGES && row->count == table->width + 1 &&
                        span_is_number(last) && !span_is_integer(last);
    return weight ||
           text_fail(table->text,
                     "this row has %d fields, but %s %d; quote a name that holds the "
                     "delimiter, and give one %s",
                     row->count, table_has_header(table) ? "the header has" : "most have",
                     table->width,
                     table->kind == TABLE_EDGES
                         ? context_phrase(table->text->source.context,
                                          "edge a row, or use --format adjacency, metis or mtx",
                                          (char[MESSAGE_SIZE]){0})
                         : "label a row");
}

static void warn_of_ignored_columns(struct table *table)
{
    char list[256];
    int32_t length = 0;
    for (int32_t column = 0; column < table->row.count; column++) {
        char digits[INTEGER_TEXT_SIZE];
        struct span name = row_field(&table->header, column);
        if (column == table->columns[0] || column == table->columns[1] ||
            column == table->weight_column ||
            (name.length == 0 && table->row.fields[column].length == 0) ||
            (table->kind == TABLE_LABELS &&
             (span_is(name, "happy") || span_is(name, "confidence") ||
              span_is(name, "label_support"))))
            continue;
        name = name.length > 0 ? name : span_from_integer(digits, column + 1);
        if (length + 2 + name.length >= LENGTH(list))
            break;
        length += snprintf(list + length, sizeof list - length, ", %.*s", name.length, name.start);
    }
    char room[MESSAGE_SIZE];
    const char *what = context_phrase(table->text->source.context,
                                      table->kind == TABLE_EDGES ? " (see --columns and --weights)"
                                                                 : " (see --labels-columns)",
                                      room);
    const bool has_attributes =
        table->row.attributes.length > 0 && table->weight_column == NO_COLUMN;
    if (length > 0)
        source_warn(&table->text->source, table->text->line,
                    "read columns %d and %d, and ignored: %.*s%s", table->columns[0] + 1,
                    table->columns[1] + 1, length - 2, list + 2, what);
    else if (has_attributes)
        source_warn(&table->text->source, table->text->line,
                    "ignored the attributes; --weights weight reads that one");
    table->warned_of_columns = length > 0 || has_attributes;
}

/* Among whole numbers 7.0 is the vertex 7. Beside 7.1 it is a name like any other. */
static struct span as_vertex(struct table *table, struct span field, char *room)
{
    int32_t number = 0;
    if (!is_whole_float(field, &number))
        return field;
    const struct span plain = span_from_integer(room, number);
    if (table->kind == TABLE_EDGES)
        return table->whole_numbers ? plain : field;
    return !table->is_vertex(table->known, field) && table->is_vertex(table->known, plain) ? plain
                                                                                           : field;
}

void table_remove_guard(const struct table *table, struct span *field)
{
    if (field->length > 0 && field->start[0] == '\'' && starts_like_formula(*field) &&
        context_choice(table->text->source.context, PARAMETER_FORMULA_GUARD) == GUARD_YES)
        *field = span_after(*field, 1);
}

bool table_take_name(struct table *table, struct span *field)
{
    table_remove_guard(table, field);
    return field->length < SOFTMHV_NAME_SIZE ||
           text_fail_limit(table->text, "'%.*s...' is longer than the limit of %d bytes",
                           SHOWN(*field), SOFTMHV_NAME_SIZE - 1);
}

/* In a sheet, # may head a column of row numbers or start a name. */
static bool is_comment(const struct table *table, struct span line)
{
    if (!is_table_comment(line) || table->kind != TABLE_SHEET)
        return is_table_comment(line);
    return line.length == 1 || table->delimiter == ' ' ||
           (strchr(" \t#%", line.start[1]) && line.start[1] != table->delimiter);
}

bool table_next_row(struct table *table)
{
    struct span line;
    while (text_next_line(table->text, &line)) {
        table->row_line = table->text->line;
        if (is_comment(table, span_trim(line)))
            note_comment(table, span_trim(line));
        else if (!split(table, line))
            return false;
        else if (table->row.filled > 0)
            return true;
    }
    return false;
}

bool table_next(struct table *table, struct span fields[2])
{
    do {
        if (!table_next_row(table))
            return false;
    } while (repeats_header(table));
    if (!check_width(table))
        return false;
    if (!table->warned_of_columns && (table->row.count > 2 || table->row.attributes.length > 0))
        warn_of_ignored_columns(table);
    for (int32_t role = 0; role < 2; role++) {
        fields[role] = row_field(&table->row, table->columns[role]);
        if (!table_take_name(table, &fields[role]))
            return false;
        if (role == 0 || table->kind == TABLE_EDGES)
            fields[role] = as_vertex(table, fields[role], table->digits[role]);
    }
    table->rows++;
    return true;
}

void table_describe(const struct table *table, const char *format)
{
    static const char *const ROLES[2][2] = {{"ends in", "and"}, {"vertex in", "and colour in"}};
    struct source *source = &table->text->source;
    source_describe(source, "%s, parted by '%s', %s header", format,
                    table->delimiter == '\t' ? "tab" : (char[]){table->delimiter, 0},
                    table_has_header(table) ? "a" : "no");
    for (int32_t role = 0; role < 2 && table->columns[role] != NO_COLUMN; role++) {
        const struct span heading = row_field(&table->header, table->columns[role]);
        source_describe(source, "%s %s column %d", role == 0 ? "," : "", ROLES[table->kind][role],
                        table->columns[role] + 1);
        if (heading.length > 0)
            source_describe(source, " (%.*s)", SHOWN(heading));
    }
}
