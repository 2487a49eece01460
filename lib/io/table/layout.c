/* Works out where a table's data starts and which two columns matter. */
#include "io/table/delimiter.h"

enum { MAX_TITLES = 8 };

/* What the sampled rows from some point on have in a column. */
struct profile {
    int32_t filled, numbers, wholes, bits;
};

struct layout {
    struct table *table;
    struct sample sample;
    int32_t first; /* the sampled row that follows the titles */
    int32_t usual_width;
    int32_t later_rows;
    struct profile *later; /* for each column, over the rows after `first` */
};

static const struct row *row_at(const struct layout *layout, int32_t index)
{
    return sample_row(layout->table, &layout->sample, index);
}

static int32_t find_usual_width(const struct layout *layout)
{
    int32_t widths[SAMPLE_ROWS];
    int32_t usual = 2;
    int32_t most = 0;
    for (int32_t i = 0; i < layout->sample.count; i++) {
        widths[i] = row_at(layout, i)->count;
        int32_t equal = 0;
        for (int32_t j = 0; j <= i; j++)
            equal += widths[j] == widths[i];
        if (widths[i] >= 2 && equal >= most) {
            most = equal;
            usual = widths[i];
        }
    }
    return usual;
}

static int32_t count_numbers(const struct row *row)
{
    int32_t numbers = 0;
    for (int32_t column = 0; column < row->count; column++)
        numbers += span_is_number(row->fields[column]);
    return numbers;
}

static bool starts_with_vertex(const struct table *table, const struct row *row)
{
    return table->is_vertex && table->is_vertex(table->known, row_field(row, 0));
}

/* Titles are rows too short or too long for data, and whatever stands above a clear header. */
static int32_t count_titles(const struct layout *layout)
{
    const struct table *table = layout->table;
    int32_t titles = 0;
    for (int32_t i = 0; i < min32(layout->sample.count, MAX_TITLES); i++) {
        const struct row *row = row_at(layout, i);
        int32_t columns[2];
        if (i <= titles + 1 && headings_find(row, table->kind, columns) &&
            (i == titles || layout->sample.lines[i] > layout->sample.lines[i - 1] + 1))
            return i;
        const bool lone = row->filled < 2 && !(row->count > 1 && table->kind == TABLE_LABELS &&
                                               span_is_number(row_field(row, row->count - 1)));
        const bool prose = table->delimiter == ' ' && row->count > layout->usual_width &&
                           !span_is_number(row->fields[0]);
        if (i == titles && (lone || prose) && !starts_with_vertex(table, row) &&
            !(count_numbers(row) == row->filled && table->kind == TABLE_EDGES))
            titles++;
    }
    return titles;
}

static void profile_later_rows(struct layout *layout)
{
    for (int32_t i = layout->first + 1; i < layout->sample.count; i++) {
        const struct row *row = row_at(layout, i);
        layout->later_rows++;
        for (int32_t column = 0; column < row->count; column++) {
            const struct span field = row->fields[column];
            double value = -1;
            int32_t whole = 0;
            layout->later[column].filled += field.length > 0;
            layout->later[column].numbers += span_to_double(field, &value);
            layout->later[column].wholes += span_is_integer(field) || is_whole_float(field, &whole);
            layout->later[column].bits += value == 0 || value == 1;
        }
    }
}

/* Completes table->columns with the first columns that hold something and are no row index. */
static void choose_columns(const struct layout *layout, const struct row *first, bool headed)
{
    int32_t *columns = layout->table->columns;
    for (int32_t c = 1; headed && layout->table->kind == TABLE_EDGES && c < first->count; c++)
        if (have_same_stem(first->fields[c - 1], first->fields[c])) {
            columns[0] = c - 1;
            columns[1] = c;
            return;
        }
    for (int32_t role = 0; role < 2; role++) {
        for (int32_t c = 0; columns[role] < 0 && c < max32(first->count, layout->usual_width);
             c++) {
            const struct span field = row_field(first, c);
            const bool index = first->count > 2 && (field.length == 0 || span_is(field, "index") ||
                                                    span_starts_with(field, "Unnamed: "));
            const bool blank = field.length == 0 && layout->later[c].filled == 0;
            if (c != columns[1 - role] && !blank && !(headed && index))
                columns[role] = c;
        }
        if (columns[role] < 0)
            columns[role] = columns[1 - role] + 1;
    }
}

/* Words over a column of numbers, or the gap that pandas leaves over its index. */
static bool stands_out(const struct layout *layout, const struct row *first)
{
    if (first->count > 2 && first->fields[0].length == 0 && layout->later[0].filled > 0)
        return true;
    for (int32_t c = 0; c < first->count && count_numbers(first) == 0; c++) {
        const struct profile later = layout->later[c];
        if (first->fields[c].length > 0 && later.numbers > 0 && later.numbers == later.filled)
            return true;
    }
    return false;
}

/* Whether later rows have names of the same make: "node1" may be a vertex. */
static bool stem_recurs(const struct layout *layout, struct span field)
{
    for (int32_t i = layout->first + 1; i < layout->sample.count; i++) {
        const struct row *row = row_at(layout, i);
        for (int32_t role = 0; role < 2; role++) {
            const struct span other = row_field(row, layout->table->columns[role]);
            if (have_same_stem(field, other) && !span_equals(field, other))
                return true;
        }
    }
    return false;
}

static enum first_row judge_first_row(const struct layout *layout, const struct row *first,
                                      bool has_roles)
{
    const struct table *table = layout->table;
    const struct span one = row_field(first, table->columns[0]);
    const struct span other = row_field(first, table->columns[1]);
    if (has_roles && (first->count > 2 || table->kind == TABLE_LABELS) &&
        !(stem_recurs(layout, one) && count_numbers(first) + stem_recurs(layout, other) > 0))
        return FIRST_IS_HEADER;
    if (table->is_vertex && table->is_vertex(table->known, one))
        return FIRST_IS_DATA;
    if (stands_out(layout, first))
        return FIRST_SEEMS_HEADER;
    if (count_numbers(first) > 0 || stem_recurs(layout, one))
        return FIRST_IS_DATA;
    const int32_t headings = is_heading(one) + is_heading(other);
    return headings >= (table->kind == TABLE_LABELS ? 1 : 2) ? FIRST_SEEMS_HEADER
                                                             : FIRST_SEEMS_DATA;
}

static bool is_adjacency_matrix(const struct layout *layout, bool headed)
{
    for (int32_t c = headed; c < layout->usual_width; c++)
        if (layout->later[c].bits < layout->later_rows)
            return false;
    return layout->usual_width >= 3 + headed && layout->later_rows >= 2;
}

/* NumPy and SNAP put the header in a comment. */
static bool find_commented_header(const struct layout *layout)
{
    struct table *table = layout->table;
    struct span line;
    int32_t columns[2];
    if (!text_peek(table->text, 0, &line) || !is_table_comment(span_trim(line)))
        return false;
    row_split(table->row, span_after(span_trim(line), 1), table->delimiter);
    if (table->row->count != layout->usual_width ||
        !headings_find(table->row, table->kind, columns))
        return false;
    memcpy(table->columns, columns, sizeof columns);
    return true;
}

static void decide(struct layout *layout, struct row *first)
{
    struct table *table = layout->table;
    int32_t named[2];
    const bool has_roles = headings_find(first, table->kind, named);
    if (has_roles)
        memcpy(table->columns, named, sizeof named);
    choose_columns(layout, first, false);
    const int32_t choice =
        context_choice(table->text->source.context,
                       table->kind == TABLE_EDGES ? PARAMETER_HEADER : PARAMETER_LABELS_HEADER);
    if (choice == HEADER_AUTO)
        table->first_row = judge_first_row(layout, first, has_roles);
    else
        table->first_row = choice == HEADER_YES ? FIRST_IS_HEADER : FIRST_IS_DATA;
    const bool headed =
        table->first_row == FIRST_IS_HEADER || table->first_row == FIRST_SEEMS_HEADER;
    for (int32_t role = 0; role < 2; role++)
        table->columns[role] =
            headed && (has_roles || table->kind == TABLE_LABELS) ? named[role] : -1;
    if (!headed && find_commented_header(layout))
        table->first_row = FIRST_IS_DATA;
    else if (!headed || !has_roles)
        choose_columns(layout, first, headed);
    table->header = headed ? first : NULL;
    table->width = headed ? max32(first->written, 2) : layout->usual_width;
}

/* R leaves the column of row names out of its header. */
static void allow_for_row_names(const struct layout *layout)
{
    struct table *table = layout->table;
    struct row *header = table->header;
    if (!header || layout->usual_width != header->written + 1)
        return;
    char room[INTEGER_TEXT_SIZE];
    const struct span name = row_field(row_at(layout, layout->first + 1), 0);
    if (!span_equals(name, span_from_integer(room, 1)) ||
        layout->later[header->written].filled < layout->later_rows)
        return;
    for (int32_t i = 2; i <= layout->later_rows; i++)
        if (!span_equals(row_field(row_at(layout, layout->first + i), 0),
                         span_from_integer(room, i)))
            return;
    memmove(header->fields + 1, header->fields, (size_t)header->written * sizeof *header->fields);
    header->fields[0].length = 0;
    header->count++;
    table->columns[0]++;
    table->columns[1]++;
    table->width++;
}

static bool is_whole(const struct layout *layout, int32_t column)
{
    return column < MAX_COLUMNS && layout->later[column].wholes == layout->later[column].filled;
}

bool table_open(struct table *table)
{
    struct text *text = table->text;
    struct pool *pool = &text->source.pool;
    struct layout layout = {.table = table};
    layout.later = pool_zeros(pool, MAX_COLUMNS, sizeof *layout.later);
    table->row = pool_array(pool, 1, sizeof *table->row);
    struct row *first = pool_array(pool, 1, sizeof *first);
    if (pool->failed)
        return source_fail_memory(&text->source);
    if (!delimiter_find(table, &layout.sample))
        return false;
    layout.usual_width = find_usual_width(&layout);
    layout.first = count_titles(&layout);
    if (layout.first >= layout.sample.count || layout.first == MAX_TITLES)
        layout.first = 0;
    profile_later_rows(&layout);
    const int32_t skipped = layout.sample.count > 0 ? layout.sample.lines[layout.first] : 0;
    struct span line = {"", 0};
    if (layout.sample.count > 0)
        text_peek(text, skipped, &line);
    row_split(first, line, table->delimiter);
    table->columns[0] = table->columns[1] = -1;
    table->first_line = text->line + skipped + 1;
    decide(&layout, first);
    allow_for_row_names(&layout);
    table->whole_numbers =
        is_whole(&layout, table->columns[0]) && is_whole(&layout, table->columns[1]);
    if (table->kind == TABLE_EDGES && is_adjacency_matrix(&layout, table->header != NULL) &&
        table->first_row != FIRST_IS_HEADER)
        return source_fail(&text->source, SOFTMHV_ERROR_FORMAT, table->first_line,
                           "this looks like an adjacency matrix; save it as one edge a row");
    if (layout.first > 0 && !table->header)
        source_warn(&text->source, text->line + layout.sample.lines[0] + 1,
                    "skipped what comes before line %lld as a title", (long long)table->first_line);
    for (int32_t i = 0; i < skipped + (table->header != NULL); i++)
        text_next_line(text, &line);
    return text_ok(text);
}
