/* Reads an edge list, and looks out for the ways in which one can be misread. */
#include "io/formats/graph_formats.h"
#include "io/gather/lookalikes.h"
#include "io/table/table.h"

static bool add_edge(struct parsed *parsed, struct text *text, const struct span ends[2])
{
    if (ends[0].length == 0 || ends[1].length == 0)
        return text_fail(text,
                         "an edge needs two vertices, but this row has only '%.*s'; if it has "
                         "two, say what parts them with --delimiter",
                         SHOWN(ends[ends[0].length == 0]));
    const int32_t u = ids_token(&parsed->ids, ends[0]);
    const int32_t v = ids_token(&parsed->ids, ends[1]);
    if (parsed->ids.pool.failed)
        return source_fail_memory(&text->source);
    if (parsed->ids.texts.count > SOFTMHV_MAX_VERTICES - MAX_PLAIN_NUMBER - 1)
        return text_fail_limit(text, "there are more names than the limit on vertices allows");
    return pairs_add(&parsed->edges, text, u, v);
}

static bool first_edge_is_isolated(const struct pairs *edges)
{
    for (int64_t i = 2; i < 2 * edges->count; i++)
        if (edges->ends[i] == edges->ends[0] || edges->ends[i] == edges->ends[1])
            return false;
    return edges->count > 1;
}

/* Some programs start with "VERTICES EDGES", which reads as an edge to a stray vertex. */
static bool first_edge_is_sizes(const struct pairs *edges)
{
    if (edges->ends[1] != edges->count - 1)
        return false;
    int32_t most = -1;
    for (int64_t i = 2; i < 2 * edges->count; i++)
        most = max32(most, edges->ends[i]);
    return most > 0 && (edges->ends[0] == most || edges->ends[0] == most + 1) &&
           edges->ends[1] > most + 1;
}

static bool check_first_row(struct parsed *parsed, const struct table *table)
{
    struct source *source = &table->text->source;
    for (int32_t role = 0; table->first_row == FIRST_SEEMS_HEADER && role < 2; role++) {
        const struct span name = row_field(table->header, table->columns[role]);
        if (!span_is_number(name) && ids_has(&parsed->ids, name))
            return source_fail(source, SOFTMHV_ERROR_FORMAT, table->first_line,
                               "this looks like a header, but '%.*s' is also a vertex; say which "
                               "with --header yes or --header no",
                               SHOWN(name));
    }
    if (!table->header && context_choice(source->context, PARAMETER_HEADER) == HEADER_AUTO &&
        first_edge_is_sizes(&parsed->edges))
        return source_fail(source, SOFTMHV_ERROR_FORMAT, table->first_line,
                           "this may be an edge, or the numbers of vertices and edges; say which "
                           "with --header no or --header yes");
    if (table->first_row == FIRST_SEEMS_DATA && first_edge_is_isolated(&parsed->edges))
        parsed->doubtful_line = table->first_line;
    return true;
}

bool edge_list_parse(struct parsed *parsed, struct text *text)
{
    struct table table = {.text = text, .kind = TABLE_EDGES};
    struct span ends[2];
    parsed->named = true;
    if (!table_open(&table))
        return false;
    const bool leads = table.columns[0] == 0 && table.columns[1] == 1;
    while (table_next(&table, ends) && add_edge(parsed, text, ends)) {
        const struct pair_syntax syntax = {.delimiter = table.delimiter,
                                           .extra_columns =
                                               table.warned_of_columns ? table.width - 2 : 0,
                                           .most = MAX_PLAIN_NUMBER};
        if (leads && !pairs_scan(&parsed->edges, text, syntax))
            return false;
    }
    if (!text_ok(text))
        return false;
    if (parsed->edges.count == 0)
        return source_fail(&text->source, SOFTMHV_ERROR_FORMAT, 0, "the file is empty of edges%s",
                           table.header ? "; if its one row is an edge, use --header no" : "");
    ids_mark(&parsed->ids, parsed->edges.ends, 2 * parsed->edges.count);
    if (parsed->ids.pool.failed)
        return source_fail_memory(&text->source);
    warn_of_odd_vertices(&text->source, &parsed->ids);
    return check_first_row(parsed, &table);
}
