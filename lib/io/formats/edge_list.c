/* Reads an edge list, and looks out for the ways in which one can be misread. */
#include "io/formats/graph_formats.h"
#include "io/gather/lookalikes.h"
#include "io/table/plain_rows.h"

/* The value of a key in a dictionary such as {'weight': 4, 'kind': 'x'}. */
static struct span find_attribute(struct span attributes, struct span key)
{
    attributes = attributes.length > 2 ? (struct span){attributes.start + 1, attributes.length - 2}
                                       : span_of("");
    while (attributes.length > 0) {
        const struct span item = span_take_item(&attributes);
        if (item.length > key.length + 3 && item.start[key.length + 2] == ':' &&
            span_equals((struct span){item.start + 1, key.length}, key))
            return span_trim(span_after(item, key.length + 3));
    }
    return attributes;
}

/* A file that has only a heading to say that it has weights is read without them if need be. */
static bool add_weight(struct parsed *parsed, struct table *table)
{
    struct text *text = table->text;
    struct span field = row_field(&table->row, table->weight_column);
    struct span key;
    const bool is_given = context_text(text->source.context, PARAMETER_WEIGHTS, &key);
    if (table->weight_column == table->width)
        field = find_attribute(table->row.attributes, key);
    field = with_decimal_point(field, table->delimiter);
    double weight = 0;
    if (is_given || parse_weight(field, &weight))
        return parsed_weigh(parsed, text, field);
    source_warn(&text->source, text->line,
                "ignored the column of weights, because '%.*s' is not a finite number of 0 or "
                "more; --weights none does so quietly",
                SHOWN(field));
    pairs_drop_weights(&parsed->edges);
    table->weight_column = NO_COLUMN;
    table->warned_of_columns |= table->width == 3;
    return true;
}

/* A row with an empty end is a vertex with no edge, and one with two is nothing. */
static bool add_lone_vertex(struct parsed *parsed, struct table *table, struct span name)
{
    int32_t token = 0;
    if (name.length == 0)
        return true;
    if (table->lone_rows++ == 0)
        source_warn(&table->text->source, table->text->line,
                    "'%.*s' has no other end, so rows like this give a vertex and no edge",
                    SHOWN(name));
    if (!parsed_name(parsed, table->text, name, &token))
        return false;
    ids_mark(&parsed->ids, &token, 1);
    return true;
}

static bool add_edge(struct parsed *parsed, struct table *table, const struct span ends[2])
{
    struct text *text = table->text;
    const bool is_lone = ends[0].length == 0 || ends[1].length == 0;
    if (is_lone && table->row.written > max32(table->columns[0], table->columns[1]))
        return add_lone_vertex(parsed, table, ends[ends[0].length == 0]);
    if (is_lone)
        return text_fail(text,
                         "an edge needs two vertices, but this row has only '%.*s'; if it has two, "
                         "say what parts them with --delimiter, and for lists of neighbours use "
                         "--format adjacency or metis (TGF is not read)",
                         SHOWN(ends[ends[0].length == 0]));
    int32_t tokens[2];
    return parsed_name(parsed, text, ends[0], &tokens[0]) &&
           parsed_name(parsed, text, ends[1], &tokens[1]) &&
           pairs_add(&parsed->edges, text, tokens[0], tokens[1]) &&
           (table->weight_column == NO_COLUMN || add_weight(parsed, table));
}

static bool first_edge_is_isolated(const struct pairs *edges)
{
    for (int64_t i = 2; i < 2 * edges->count; i++)
        if (edges->ends[i] == edges->ends[0] || edges->ends[i] == edges->ends[1])
            return false;
    return edges->count > 1;
}

/* Some programs start with the numbers of vertices and edges, which would read as an edge. */
static bool declares_sizes(const struct pairs *edges, int64_t declared)
{
    enum { TELLING_EDGES = 4 };
    bool fits = edges->count >= TELLING_EDGES &&
                (declared == edges->count - 1 || 2 * declared == edges->count - 1);
    for (int64_t i = 2; fits && i < 2 * edges->count; i++)
        fits = edges->ends[i] <= edges->ends[0];
    return fits && edges->ends[0] > 0;
}

/* The Trivial Graph Format lists its vertices and their names, then a #, and then edges among them.
 */
static bool lists_vertices_first(const struct pairs *edges, int64_t vertices)
{
    const int32_t *ends = edges->ends;
    bool fits = vertices > 1 && vertices < edges->count;
    for (int64_t i = 0; fits && i < vertices; i++)
        fits = ends[2 * i] == ends[0] + i && ends[2 * i + 1] < 0;
    for (int64_t i = 2 * vertices; fits && i < 2 * edges->count; i++)
        fits = ends[i] >= ends[0] && ends[i] < ends[0] + vertices;
    return fits;
}

static bool check_first_row(struct parsed *parsed, const struct table *table, int64_t third)
{
    struct source *source = &table->text->source;
    for (int32_t role = 0; table->first_row == FIRST_SEEMS_HEADER && role < 2; role++) {
        const struct span name = row_field(&table->header, table->columns[role]);
        if (!span_is_number(name) && ids_has(&parsed->ids, name))
            return source_fail(source, SOFTMHV_ERROR_FORMAT, table->first_line,
                               "this looks like a header, but '%.*s' is also a vertex; say which "
                               "with --header yes or --header no",
                               SHOWN(name));
    }
    const struct pairs *edges = &parsed->edges;
    const bool is_open = !table_has_header(table) &&
                         context_choice(source->context, PARAMETER_HEADER) == HEADER_AUTO;
    if (is_open && edges->ends[0] == edges->ends[1] && declares_sizes(edges, third))
        return source_fail(source, SOFTMHV_ERROR_FORMAT, table->first_line,
                           "this may be a loop, or the size of a Matrix Market file; say which "
                           "with --header no or --format mtx");
    if (is_open && declares_sizes(edges, edges->ends[1]))
        return source_fail(source, SOFTMHV_ERROR_FORMAT, table->first_line,
                           "this may be an edge, or the numbers of vertices and edges; say which "
                           "with --header no or --header yes, or use --format metis");
    if (lists_vertices_first(edges, table->rows_above_rule))
        return source_fail(
            source, SOFTMHV_ERROR_FORMAT, 0,
            "this is TGF, which softmhv does not read; keep only what follows the # line");
    if (table->first_row == FIRST_SEEMS_DATA && first_edge_is_isolated(&parsed->edges))
        parsed->doubtful_line = table->first_line;
    return true;
}

/* Takes rows for as long as one of the two fast paths can. */
static bool scan_ahead(struct parsed *parsed, struct table *table)
{
    const struct pair_syntax syntax = {.delimiter = table->delimiter,
                                       .extra_columns =
                                           table->warned_of_columns ? table->width - 2 : 0,
                                       .most = MAX_PLAIN_NUMBER};
    const int64_t before = parsed->edges.count;
    const bool leads =
        table->columns[0] == 0 && table->columns[1] == 1 && table->weight_column == NO_COLUMN;
    if (leads && !pairs_scan(&parsed->edges, table->text, syntax))
        return false;
    table->rows = parsed->edges.count;
    return table->rows > before || plain_rows_scan(parsed, table);
}

bool edge_list_parse(struct parsed *parsed, struct table *table)
{
    struct text *text = table->text;
    struct span ends[2];
    int64_t third = 0; /* of the first row */
    parsed->named = true;
    while (table_next(table, ends) && add_edge(parsed, table, ends)) {
        if (table->rows == 1)
            span_to_count(row_field(&table->row, 2), &third);
        if (!scan_ahead(parsed, table))
            return false;
    }
    if (!text_ok(text))
        return false;
    if (parsed->edges.count == 0)
        return source_fail(&text->source, SOFTMHV_ERROR_FORMAT, 0, "the file is empty of edges%s",
                           table_has_header(table) ? "; if its one row is an edge, use --header no"
                                                   : "");
    ids_mark(&parsed->ids, parsed->edges.ends, 2 * parsed->edges.count);
    if (parsed->ids.pool.failed)
        return source_fail_memory(&text->source);
    warn_of_odd_vertices(&text->source, &parsed->ids);
    table_describe(table, "an edge list");
    return check_first_row(parsed, table, third);
}
