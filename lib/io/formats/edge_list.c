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

static bool add_weight(struct parsed *parsed, struct table *table)
{
    struct text *text = table->text;
    struct span field = row_field(&table->row, table->weight_column);
    struct span key;
    context_text(text->source.context, PARAMETER_WEIGHTS, &key);
    if (table->weight_column == table->width)
        field = find_attribute(table->row.attributes, key);
    return parsed_weigh(parsed, text, with_decimal_point(field, table->delimiter));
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

/* hMETIS starts with the number of edges, and then that of the vertices. */
static bool declares_edges_first(const struct pairs *edges)
{
    enum { TELLING_EDGES = 4 };
    bool fits = edges->count > TELLING_EDGES && edges->ends[0] == edges->count - 1;
    for (int64_t i = 2; fits && i < 2 * edges->count; i++)
        fits = edges->ends[i] >= 1 && edges->ends[i] <= edges->ends[1];
    return fits;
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
    const struct doubt doubt = {
        "header", table->first_line,
        .answers = {{PARAMETER_HEADER, "no", "reads it as an edge"},
                    {PARAMETER_HEADER, "yes", "as the counts, above one edge a row"}}};
    if (is_open && declares_sizes(edges, edges->ends[1]))
        return source_ask(source, &doubt,
                          "this may be an edge, or the numbers of vertices and edges; for lists of "
                          "neighbours use --format metis");
    if (is_open && declares_edges_first(edges))
        return source_ask(
            source, &doubt,
            "this may be an edge, or the numbers of edges and vertices as hMETIS has them");
    if (lists_vertices_first(edges, table->rows_above_rule))
        return source_fail(
            source, SOFTMHV_ERROR_FORMAT, 0,
            "this is TGF, which softmhv does not read; keep only what follows the # line");
    if (table->first_row == FIRST_SEEMS_DATA && first_edge_is_isolated(&parsed->edges))
        parsed->doubtful_line = table->first_line;
    return true;
}

/* A row that starts with # is a comment if it is an edge that has been switched off: its first end,
 * without the mark, is a vertex or a number. Any other may be an edge. */
static bool check_comments(const struct parsed *parsed, const struct table *table)
{
    for (int32_t i = 0; i < table->comment_count; i++) {
        const struct span name = span_of(table->comments[i].name);
        const struct span bare = span_after(name, 1);
        const struct doubt doubt = {"comment", table->comments[i].line, 1, .text = name};
        const bool is_vertex = ids_has(&parsed->ids, name);
        if (is_vertex ||
            !(span_is_number(bare) || ids_has(&parsed->ids, bare) || parsed->ids.texts.count == 0))
            source_doubt(&table->text->source, &doubt,
                         "'%.*s' may be a vertex or start a comment; put a name in quotes, and a "
                         "space after a comment's %c",
                         SHOWN(name), name.start[0]);
    }
    return text_ok(table->text);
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
    if (!check_comments(parsed, table) ||
        !check_vertices(&text->source, &parsed->ids, &parsed->evidence))
        return false;
    table_describe(table, "an edge list");
    return check_first_row(parsed, table, third) && source_settle(&text->source);
}
