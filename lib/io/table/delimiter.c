/* Tells a table's delimiter from its first rows. */
#include "io/table/delimiter.h"

/* In the order of enum delimiter_choice, which is also the order of preference. */
static const char DELIMITERS[] = "\t;,| ";

const struct row *sample_row(const struct table *table, const struct sample *sample, int32_t index)
{
    struct span line = {"", 0};
    if (index < sample->count)
        text_peek(table->text, sample->lines[index], &line);
    row_split(table->row, line, table->delimiter);
    return table->row;
}

static bool is_void(struct span line)
{
    for (int32_t i = 0; i < line.length; i++)
        if (!strchr("\t;,| \"", line.start[i]))
            return is_table_comment(span_trim(line)) || span_trim(line).length == 0;
    return true;
}

/* Returns the delimiter that Excel's "sep=;" line names, or 0. */
static char skip_preamble(struct text *text)
{
    struct span line;
    char named = 0;
    while (text_peek(text, 0, &line)) {
        const int32_t quote = span_starts_with(line, "\"");
        if (span_starts_with(span_after(line, quote), "sep=") && line.length == 5 + 2 * quote)
            named = line.start[4 + quote];
        else if (!is_void(line) || (text_peek(text, 1, &line) && !is_void(line)))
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

static struct fit try_delimiter(struct table *table, const struct sample *sample, char delimiter)
{
    struct fit fit = {0};
    table->delimiter = delimiter;
    for (int32_t i = 0; i < sample->count; i++) {
        const struct row *row = sample_row(table, sample, i);
        int32_t columns[2];
        fit.split += row->written >= 2 && row->fault != ROW_TEXT_AFTER_QUOTE;
        fit.numbered += span_is_integer(row_field(row, 0)) && span_is_integer(row_field(row, 1));
        fit.runs_on |= row->fault == ROW_OPEN_QUOTE;
        fit.headed |= i < SAMPLE_ROWS / 8 && headings_find(row, table->kind, columns);
    }
    return fit;
}

/* Names hold spaces and commas far more often than tabs, hence the order of preference. */
static char guess(struct table *table, const struct sample *sample)
{
    enum { TAB = 0, SPACE = 4 };
    struct fit fits[SPACE + 1];
    int32_t widest = SPACE;
    for (int32_t i = SPACE; i >= 0; i--) {
        fits[i] = try_delimiter(table, sample, DELIMITERS[i]);
        widest = fits[i].split >= max32(fits[widest].split, 1) ? i : widest;
    }
    for (int32_t i = 0; i < SPACE; i++)
        if (fits[i].headed && (fits[i].runs_on || 2 * fits[i].split > sample->count))
            return DELIMITERS[i];
    if (2 * fits[SPACE].numbered > sample->count && fits[SPACE].numbered > fits[TAB].numbered)
        return ' ';
    for (int32_t i = 0; i <= SPACE; i++)
        if (2 * fits[i].split > sample->count)
            return DELIMITERS[i];
    return DELIMITERS[widest];
}

bool delimiter_find(struct table *table, struct sample *sample)
{
    struct text *text = table->text;
    const int32_t choice = table->kind == TABLE_EDGES
                               ? context_choice(text->source.context, PARAMETER_DELIMITER)
                               : DELIMITER_AUTO;
    const char named = skip_preamble(text);
    struct span line;
    sample->count = 0;
    for (int32_t i = 0; sample->count < SAMPLE_ROWS && text_peek(text, i, &line); i++)
        if (!is_void(line))
            sample->lines[sample->count++] = i;
    if (!text_ok(text))
        return false;
    if (choice != DELIMITER_AUTO)
        table->delimiter = DELIMITERS[choice - 1];
    else
        table->delimiter = (char)(named ? named : guess(table, sample));
    return true;
}
