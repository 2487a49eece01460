/* Reads a square adjacency matrix, which may have names above it, to its left or both. An entry
 * that is 0 or empty is no edge. Entries are weights, unless all others are 1. */
#include "io/formats/graph_formats.h"

struct square {
    struct parsed *parsed;
    struct table *table;
    int32_t size;
    int32_t *tokens; /* of each row's name, or NULL */
    bool keeps_weights, has_weights;
};

/* Names come from the rows if those have any, and then a header must agree. */
static bool name_vertex(struct square *square, int32_t place, struct span name)
{
    struct parsed *parsed = square->parsed;
    const struct table *table = square->table;
    struct text *text = table->text;
    if (table_has_header(table) &&
        !heads_column_of(row_field(&table->header, table->header.count - square->size + place),
                         name))
        return text_fail(text, "this row is named '%.*s', but its column is not", SHOWN(name));
    if (!table_take_name(square->table, &name))
        return false;
    if (name.length == 0 || ids_has(&parsed->ids, name))
        return text_fail(text, "the name '%.*s' is empty, or is there twice", SHOWN(name));
    if (!parsed_name(parsed, text, name, &square->tokens[place]))
        return false;
    ids_mark(&parsed->ids, &square->tokens[place], 1);
    return !parsed->ids.pool.failed || source_fail_memory(&text->source);
}

static bool add_row(struct square *square, int32_t place)
{
    const struct table *table = square->table;
    const struct row *row = &table->row;
    struct text *text = table->text;
    const int32_t left = table->has_row_names;
    if (place == square->size || row->count > left + square->size ||
        row->written < left + square->size)
        return text_fail(text, "this is row %d and has %d entries, but the matrix is %d by %d",
                         place + 1, row->written - left, square->size, square->size);
    if (left && !name_vertex(square, place, row->fields[0]))
        return false;
    for (int32_t column = 0; left + column < row->count; column++) {
        const struct span field = with_decimal_point(row->fields[left + column], table->delimiter);
        double value = 0;
        if (field.length > 0 && !span_to_double(field, &value))
            return text_fail(text, "the entry '%.*s' is not a number", SHOWN(field));
        if (value == 0)
            continue;
        square->has_weights |= value != 1;
        if (!pairs_add(&square->parsed->edges, text, place, column) ||
            (square->keeps_weights && !parsed_weigh(square->parsed, text, field)))
            return false;
    }
    return true;
}

bool matrix_parse(struct parsed *parsed, struct table *table)
{
    struct source *source = &table->text->source;
    struct square square = {parsed, table, table->width - table->has_row_names,
                            .keeps_weights = !weights_are(table->text, false)};
    parsed->both_ways = true;
    parsed->named = table_has_header(table) || table->has_row_names;
    parsed->names = names_numbered(
        square.size, context_choice(source->context, PARAMETER_INDEX_BASE) == BASE_ONE);
    square.tokens = pool_array(&source->pool, square.size, sizeof *square.tokens);
    if (!square.tokens)
        return source_fail_memory(source);
    for (int32_t i = 0; !parsed->named && i < square.size; i++)
        square.tokens[i] = parsed->names.first_number + i;
    for (int32_t i = 0; table_has_header(table) && !table->has_row_names && i < square.size; i++)
        if (!name_vertex(&square, i,
                         row_field(&table->header, table->header.count - square.size + i)))
            return false;
    int32_t rows = 0;
    while (table_next_row(table) && add_row(&square, rows))
        rows++;
    if (rows < square.size)
        return source_fail(
            source, SOFTMHV_ERROR_FORMAT, 0,
            "the matrix has %d columns but %d rows: is it cut short, or --format edges?",
            square.size, rows);
    for (int64_t i = 0; i < 2 * parsed->edges.count; i++)
        parsed->edges.ends[i] = square.tokens[parsed->edges.ends[i]];
    if (!square.has_weights)
        pairs_drop_weights(&parsed->edges);
    table_describe(table, "an adjacency matrix");
    if (!parsed->named)
        source_describe(source, ", counted from %d", parsed->names.first_number);
    return text_ok(table->text);
}
