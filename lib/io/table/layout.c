#include "io/table/layout.h"

#include "io/table/delimiter.h"
#include "io/table/sample.h"

enum { MAX_TITLES = 8 };

static int32_t count_numbers(const struct row *row)
{
    int32_t numbers = 0;
    for (int32_t column = 0; column < row->count; column++)
        numbers += span_is_number(row->fields[column]);
    return numbers;
}

/* Titles are rows too short or too long for data, and whatever stands above a clear header. */
static int32_t count_titles(const struct sample *sample)
{
    const struct table *table = sample->table;
    int32_t titles = 0;
    bool heads_groups = false; /* the last row could be headings for groups of columns */
    for (int32_t i = 0; i < min32(sample->count, MAX_TITLES); i++) {
        const struct row *row = sample_row(sample, i);
        int32_t columns[2];
        /* NodeXL's "Vertex 1" and "Vertex 2" stand under empty cells. */
        const bool has_pair =
            i == 1 && heads_groups && sample_cell(sample, 0, 1).kind == CELL_EMPTY &&
            is_heading(row_field(row, 0)) && have_same_stem(row_field(row, 0), row_field(row, 1));
        if (i <= titles + 1 && (has_pair || headings_find(row, table->kind, columns)) &&
            (i == titles || sample->lines[i] > sample->lines[i - 1] + 1 || heads_groups))
            return i;
        heads_groups = count_numbers(row) == 0 &&
                       (row->filled < sample->usual_width || sample->usual_width > 2);
        const bool lone = row->filled < 2 && !(row->count > 1 && table->kind == TABLE_LABELS &&
                                               span_is_number(row_field(row, row->count - 1)));
        const bool prose = table->delimiter == ' ' && row->count > sample->usual_width &&
                           !span_is_number(row->fields[0]);
        if (i == titles && (lone || prose) && !sample_cell(sample, i, 0).is_vertex &&
            !(count_numbers(row) == row->filled && table->kind == TABLE_EDGES))
            titles++;
    }
    return titles < min32(sample->count, MAX_TITLES) ? titles : 0;
}

/* A header differs in kind from its rows: words over numbers, or pandas's 0, 1, 2 over words, or
 * the gap that pandas leaves over its index. */
static bool stands_out(const struct sample *sample, const struct row *first)
{
    const bool has_gap =
        first->count > 2 - (sample->table->kind == TABLE_LABELS) && first->fields[0].length == 0;
    const bool all_words = count_numbers(first) == 0;
    bool counts = first->count >= 2;
    bool over_numbers = false;
    bool over_words = false;
    for (int32_t c = 0; c < first->count; c++) {
        const struct profile later = sample->profiles[c];
        counts &= cells_match(sample_cell(sample, sample->data - 1, c),
                              (struct cell){c, CELL_WHOLE, false});
        over_numbers |=
            first->fields[c].length > 0 && later.numbers > 0 && later.numbers == later.filled;
        over_words |= later.numbers == 0 && later.filled > 1 &&
                      (sample->table->kind == TABLE_LABELS || sample->profiles[c ^ 1].numbers == 0);
    }
    return (has_gap && sample->profiles[0].filled > 0) || (all_words && over_numbers) ||
           (counts && over_words);
}

/* Whether later rows have names of the same make: "node1" may be a vertex. */
static bool stem_recurs(const struct sample *sample, const int32_t columns[2], struct span field)
{
    for (int32_t i = sample->data; i < sample->count; i++) {
        const struct row *row = sample_row(sample, i);
        for (int32_t role = 0; role < 2; role++) {
            const struct span other = row_field(row, columns[role]);
            if (have_same_stem(field, other) && !span_equals(field, other))
                return true;
        }
    }
    return false;
}

static enum first_row judge_first_row(const struct sample *sample, const struct row *first)
{
    const struct table *table = sample->table;
    int32_t columns[2];
    const bool has_roles = headings_find(first, table->kind, columns);
    for (int32_t role = 0, c = 0; !has_roles && role < 2; columns[role++] = c++)
        while (c + 1 < first->count && first->fields[c].length + sample->profiles[c].filled == 0)
            c++;
    const struct span one = row_field(first, columns[0]);
    const struct span other = row_field(first, columns[1]);
    if (has_roles && (first->count > 2 || table->kind == TABLE_LABELS) &&
        !(stem_recurs(sample, columns, one) &&
          count_numbers(first) + stem_recurs(sample, columns, other) > 0))
        return FIRST_IS_HEADER;
    const bool is_vertex = sample_cell(sample, sample->data - 1, columns[0]).is_vertex;
    if ((!is_vertex || count_numbers(first) > 1) && stands_out(sample, first))
        return FIRST_SEEMS_HEADER;
    if (is_vertex || count_numbers(first) > 0 || stem_recurs(sample, columns, one))
        return FIRST_IS_DATA;
    return is_heading(one) + is_heading(other) >= (table->kind == TABLE_LABELS ? 1 : 2)
               ? FIRST_SEEMS_HEADER
               : FIRST_SEEMS_DATA;
}

/* NumPy and SNAP put the header in a comment. */
static void find_commented_header(const struct sample *sample)
{
    struct table *table = sample->table;
    struct span line = {"", 0};
    const bool is_comment = text_peek(table->text, 0, &line) && is_table_comment(span_trim(line));
    row_split(&table->header, is_comment ? span_after(span_trim(line), 1) : span_of(""),
              table->delimiter);
    /* Any few words fit a table that is parted by spaces, so there they must be headings. */
    const struct span one = row_field(&table->header, 0);
    const struct span other = row_field(&table->header, 1);
    if (table->header.count >= sample->usual_width && table->header.count <= sample->most_width &&
        count_numbers(&table->header) == 0 &&
        (headings_find(&table->header, table->kind, table->columns) ||
         (is_heading(one) && is_heading(other)) ||
         (table->delimiter != ' ' && (table->header.count > 2 || table->delimiter == '\t'))))
        table->first_row = FIRST_IS_DATA;
    else
        table->header.count = 0;
}

/* R leaves the column of row names out of its header. */
static void allow_for_row_names(const struct sample *sample)
{
    struct row *header = &sample->table->header;
    if (sample->usual_width != header->written + 1 || !sample->profiles[0].counts ||
        sample_cell(sample, sample->data, 0).code != 1 ||
        sample->profiles[header->written].filled < sample->count - sample->data)
        return;
    memmove(header->fields + 1, header->fields, (size_t)header->written * sizeof *header->fields);
    header->fields[0].length = 0;
    header->count++;
    header->written++;
}

static enum parameter columns_parameter(const struct table *table)
{
    return table->kind == TABLE_EDGES ? PARAMETER_COLUMNS : PARAMETER_LABELS_COLUMNS;
}

static void settle_header(struct sample *sample, int32_t first)
{
    struct table *table = sample->table;
    const softmhv_context *context = table->text->source.context;
    const int32_t choice = context_choice(
        context, table->kind == TABLE_EDGES ? PARAMETER_HEADER : PARAMETER_LABELS_HEADER);
    struct span wanted;
    context_text(context, columns_parameter(table), &wanted);
    const struct span name = span_take_item(&wanted);
    sample_profile(sample, first + 1);
    if (choice != HEADER_AUTO)
        table->first_row = choice == HEADER_YES ? FIRST_IS_HEADER : FIRST_IS_DATA;
    else if (table->is_ours ||
             (!span_is_number(name) && heading_place(&table->header, name) != NO_COLUMN))
        table->first_row = FIRST_IS_HEADER;
    else
        table->first_row = judge_first_row(sample, &table->header);
    if (table_has_header(table)) {
        allow_for_row_names(sample);
    } else {
        find_commented_header(sample);
        sample_profile(sample, first);
    }
    table->width = table_has_header(table) ? max32(table->header.written, 2)
                                           : max32(sample->usual_width, table->header.count);
}

/* A heading, or else a number from 1. */
static int32_t find_column(const struct table *table, struct span name)
{
    int64_t number = 0;
    return span_to_count(name, &number) && number >= 1 && number <= table->width
               ? (int32_t)number - 1
               : heading_place(&table->header, name);
}

static bool settle_columns(const struct sample *sample)
{
    struct table *table = sample->table;
    const enum parameter parameter = columns_parameter(table);
    struct span wanted;
    if (context_text(table->text->source.context, parameter, &wanted) &&
        !(table->is_ours && table->is_further)) {
        const struct span given = wanted;
        for (int32_t role = 0; role < 2; role++)
            table->columns[role] = find_column(table, span_take_item(&wanted));
        if (min32(table->columns[0], table->columns[1]) != NO_COLUMN &&
            table->columns[0] != table->columns[1])
            return true;
        if (!table->is_further)
            return sample_refuse(
                sample, "%s is '%.*s', but those are not two of the %d columns here",
                context_flag(table->text->source.context, parameter_definition(parameter)->name,
                             NULL, (char[MESSAGE_SIZE]){0}),
                SHOWN(given), table->width);
    }
    headings_find(&table->header, table->kind, table->columns);
    return weigh_columns(sample);
}

static bool settle_weights(const struct sample *sample)
{
    struct table *table = sample->table;
    struct span wanted;
    const bool is_given = context_text(table->text->source.context, PARAMETER_WEIGHTS, &wanted);
    if (table->kind != TABLE_EDGES || (is_given && span_is(wanted, "none")))
        return true;
    const int32_t column = find_column(table, is_given ? wanted : span_of("weight"));
    if (column != table->columns[0] && column != table->columns[1])
        table->weight_column = column;
    /* The column past the last stands for networkx's attributes. */
    if (is_given && column == NO_COLUMN && sample_row(sample, sample->data)->attributes.length > 0)
        table->weight_column = table->width;
    return !is_given || table->weight_column != NO_COLUMN ||
           sample_refuse(
               sample,
               "--weights is '%.*s', but no column beside the ends has that heading or number",
               SHOWN(wanted));
}

static bool is_whole(const struct sample *sample, int32_t column)
{
    const struct profile profile = sample->profiles[min32(column, sample->most_width)];
    return profile.wholes == profile.filled;
}

/* The first row of an adjacency list is a header if it has headings, of which the first is in no
 * other row. */
static bool heads_lists(const struct sample *sample)
{
    const struct row *first = &sample->table->header;
    const struct span second = row_field(first, 1);
    bool is_header = is_heading(row_field(first, 0)) &&
                     (is_heading(second) || span_starts_with(second, "neighb") ||
                      span_starts_with(second, "adjacen"));
    for (int32_t i = 1; i < sample->count; i++)
        for (int32_t c = 0; c < sample->widths[i]; c++)
            is_header &= !cells_match(sample_cell(sample, i, c), sample_cell(sample, 0, 0)) &&
                         !cells_match(sample_cell(sample, i, c), sample_cell(sample, 0, 1));
    return is_header;
}

bool table_open(struct table *table)
{
    struct text *text = table->text;
    struct source *source = &text->source;
    struct sample sample = {.table = table};
    table->row.pool = table->header.pool = &source->pool;
    table->columns[0] = table->columns[1] = table->weight_column = NO_COLUMN;
    if (!sample_take(&sample))
        return false;
    table->first_line = text->line + sample.lines[0] + 1;
    if (table->kind == TABLE_EDGES && !weigh_shapes(&sample))
        return false;
    const bool has_pairs = table->kind == TABLE_LABELS || table->format == FORMAT_EDGES;
    const int32_t first = has_pairs ? count_titles(&sample) : 0;
    const int32_t skipped = sample.lines[first];
    struct span line = {"", 0};
    if (sample.count > 0)
        text_peek(text, skipped, &line);
    table->is_ours = is_our_header(line);
    table->first_line = text->line + skipped + 1;
    table->width = sample.most_width;
    row_split(&table->header, line, table->delimiter);
    const int32_t header = context_choice(source->context, PARAMETER_HEADER);
    if (table->format == FORMAT_ADJACENCY &&
        (header == HEADER_AUTO ? heads_lists(&sample) : header == HEADER_YES))
        table->first_row = FIRST_IS_HEADER;
    if (has_pairs && !source->pool.failed)
        settle_header(&sample, first);
    if (source->pool.failed)
        return source_fail_memory(source);
    if (has_pairs && !(settle_columns(&sample) && settle_weights(&sample)))
        return false;
    table->whole_numbers =
        has_pairs && is_whole(&sample, table->columns[0]) && is_whole(&sample, table->columns[1]);
    if (first > 0 && !table_has_header(table))
        source_warn(source, text->line + sample.lines[0] + 1,
                    "skipped what comes before line %lld as a title", (long long)table->first_line);
    for (int32_t i = 0; i < skipped + table_has_header(table); i++)
        text_next_line(text, &line);
    pool_free(&source->pool, sample.cells);
    return source->pool.failed ? source_fail_memory(source) : text_ok(text);
}
