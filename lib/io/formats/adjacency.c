/* Reads an adjacency list: a vertex on each row, perhaps with a colon, and then its neighbours.
 * They are fields of their own, or all in one. If weights are asked for, each is NEIGHBOUR:WEIGHT.
 */
#include "io/formats/graph_formats.h"
#include "io/gather/lookalikes.h"

static bool add_vertex(struct parsed *parsed, struct table *table, struct span name, int32_t *token)
{
    name = span_trim(name);
    if (name.length == 0 || span_is(name, "{}") || span_starts_with(name, "{'"))
        return text_fail(table->text, "expected a vertex, but found '%.*s'%s", SHOWN(name),
                         name.length > 0 ? "; networkx's multiline adjacency list is not read"
                                         : "");
    if (!table_take_name(table, &name) || !parsed_name(parsed, table->text, name, token))
        return false;
    ids_mark(&parsed->ids, token, 1);
    return !parsed->ids.pool.failed || source_fail_memory(&table->text->source);
}

static bool add_neighbour(struct parsed *parsed, struct table *table, int32_t vertex,
                          struct span name)
{
    const bool has_weight = weights_are(table->text, true);
    struct span weight = span_after(name, name.length);
    while (has_weight && weight.start > name.start && weight.start[-1] != ':')
        weight = span_after(weight, -1);
    name.length = max32(name.length - weight.length - has_weight, 0);
    int32_t other = 0;
    if (has_weight && name.length == 0)
        return text_fail(
            table->text,
            "expected NEIGHBOUR:WEIGHT, but found '%.*s'; --weights none reads names alone",
            SHOWN(weight));
    return add_vertex(parsed, table, name, &other) &&
           pairs_add(&parsed->edges, table->text, vertex, other) &&
           (!has_weight || parsed_weigh(parsed, table->text, weight));
}

static bool add_row(struct parsed *parsed, struct table *table)
{
    const struct row *row = &table->row;
    struct span name = row->fields[0];
    int32_t vertex = 0;
    name.length -= name.length > 1 && name.start[name.length - 1] == ':';
    if (!add_vertex(parsed, table, name, &vertex))
        return false;
    const bool is_packed = table->width == 2 && row->count == 2;
    for (struct span cell = row_field(row, 1); is_packed && (name = take_listed(&cell)).length > 0;)
        if (!add_neighbour(parsed, table, vertex, name))
            return false;
    for (int32_t column = 1; !is_packed && column < row->count; column++)
        if (row->fields[column].length > 0 &&
            !add_neighbour(parsed, table, vertex, row->fields[column]))
            return false;
    return true;
}

bool adjacency_parse(struct parsed *parsed, struct table *table)
{
    struct source *source = &table->text->source;
    parsed->named = parsed->both_ways = true;
    while (table_next_row(table) && add_row(parsed, table))
        table->rows++;
    if (table->rows == 0)
        return source_fail(source, SOFTMHV_ERROR_FORMAT, 0, "the file is empty of vertices");
    if (parsed->edges.count > 0 &&
        !(check_vertices(source, &parsed->ids, &parsed->evidence) && source_settle(source)))
        return false;
    table_describe(table, "an adjacency list");
    return text_ok(table->text);
}
