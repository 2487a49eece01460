#include "io/table/delimiter.h"

enum { HEADER_ROWS = 6, GUESSED_ROWS = 128 };

bool line_is_void(struct span line)
{
    for (int32_t i = 0; i < line.length; i++)
        if (!strchr("\t;,| \"", line.start[i]))
            return is_table_comment(span_trim(line)) || span_trim(line).length == 0;
    return true;
}

char skip_preamble(struct text *text)
{
    struct span line;
    char named = 0;
    while (text_peek(text, 0, &line)) {
        const int32_t quote = span_starts_with(line, "\"");
        if (span_starts_with(span_after(line, quote), "sep=") && line.length == 5 + 2 * quote)
            named = line.start[4 + quote];
        else if (!line_is_void(line) || (text_peek(text, 1, &line) && !line_is_void(line)))
            break;
        text_next_line(text, &line);
    }
    return named;
}

struct fit {
    int32_t split;    /* rows with two fields or more */
    int32_t numbered; /* rows that start with two integers */
    bool headed;
    bool runs_on; /* a quoted field does, so lines are not rows */
};

static struct fit try_delimiter(struct table *table, const int32_t *lines, int32_t count,
                                char delimiter)
{
    struct fit fit = {0};
    struct row *row = &table->row;
    struct span line;
    for (int32_t i = 0; i < count && text_peek(table->text, lines[i], &line); i++) {
        /* What parts the entries of networkx's dictionary says nothing of the row. */
        const char *brace = line.length > 0 && line.start[line.length - 1] == '}'
                                ? memchr(line.start, '{', (size_t)line.length)
                                : NULL;
        line.length = brace && brace > line.start ? (int32_t)(brace - line.start) + 1 : line.length;
        row_split(row, line, delimiter);
        const int32_t first = i == 0 && row_field(row, 0).length == 0;
        int32_t columns[2];
        fit.split += row->written >= 2 && row->fault != ROW_TEXT_AFTER_QUOTE;
        fit.numbered +=
            span_is_integer(row_field(row, first)) && span_is_integer(row_field(row, first + 1));
        fit.runs_on |= row->fault == ROW_OPEN_QUOTE;
        fit.headed |= i < HEADER_ROWS && table->kind != TABLE_SHEET &&
                      headings_find(row, table->kind, columns);
    }
    return fit;
}

/* Names hold spaces and commas far more often than tabs, hence the order of preference. */
char delimiter_guess(struct table *table)
{
    enum { TAB = 0, SPACE = 4 };
    struct fit fits[SPACE + 1];
    struct span first;
    int32_t lines[GUESSED_ROWS];
    int32_t count = 0;
    for (int32_t i = 0; count < GUESSED_ROWS && text_peek(table->text, i, &first); i++)
        if (!line_is_void(first))
            lines[count++] = i;
    if (count > 0 && text_peek(table->text, lines[0], &first) && is_our_header(first))
        return ',';
    int32_t widest = SPACE;
    for (int32_t i = SPACE; i >= 0; i--) {
        fits[i] = try_delimiter(table, lines, table->kind == TABLE_SHEET && i == SPACE ? 0 : count,
                                DELIMITERS[i]);
        widest = fits[i].split >= max32(fits[widest].split, 1) ? i : widest;
    }
    /* A sheet's cells hold lists, parted by the other signs. */
    if (table->kind == TABLE_SHEET)
        return DELIMITERS[widest];
    for (int32_t i = 0; i < SPACE; i++)
        if (fits[i].headed && (fits[i].runs_on || 2 * fits[i].split > count))
            return DELIMITERS[i];
    if (2 * fits[SPACE].numbered > count && fits[SPACE].numbered > fits[TAB].numbered)
        return ' ';
    for (int32_t i = 0; i <= SPACE; i++)
        if (2 * fits[i].split > count)
            return DELIMITERS[i];
    return DELIMITERS[widest];
}
