/* Reads a Matrix Market coordinate file: each entry that is not 0 is an edge. */
#include "io/formats/graph_formats.h"

struct matrix {
    struct parsed *parsed;
    struct text *text;
    int64_t size_line;
    bool has_values;
};

static bool parse_banner(struct matrix *matrix, struct span line)
{
    struct text *text = matrix->text;
    span_take_word(&line);
    const struct span object = span_take_word(&line);
    const struct span format = span_take_word(&line);
    span_take_word(&line);
    const struct span symmetry = span_take_word(&line);
    matrix->parsed->mutual = symmetry.length > 0 && !span_is(symmetry, "general");
    return (span_is(object, "matrix") && span_is(format, "coordinate")) ||
           text_fail(text,
                     "this is a Matrix Market '%.*s %.*s', but only 'matrix coordinate' is read",
                     SHOWN(object), SHOWN(format));
}

static bool parse_size(struct matrix *matrix, struct span line)
{
    struct text *text = matrix->text;
    struct parsed *parsed = matrix->parsed;
    int64_t columns = 0;
    if (!parsed_declare_vertices(parsed, text, span_take_word(&line)))
        return false;
    if (!span_to_count(span_take_word(&line), &columns) ||
        !span_to_count(span_take_word(&line), &parsed->declared_edges))
        return text_fail(text, "expected 'ROWS COLUMNS ENTRIES'");
    if (columns != parsed->names.count)
        return text_fail(text, "the matrix is %d by %lld, but a graph's is square",
                         parsed->names.count, (long long)columns);
    matrix->size_line = text->line;
    return true;
}

static bool parse_entry(struct matrix *matrix, struct span line)
{
    struct text *text = matrix->text;
    const int32_t vertices = matrix->parsed->names.count;
    int64_t ends[2];
    for (int32_t i = 0; i < 2; i++) {
        const struct span word = span_take_word(&line);
        if (!span_to_count(word, &ends[i]) || ends[i] < 1 || ends[i] > vertices)
            return text_fail(text, "expected a %s from 1 to %d, but found '%.*s'",
                             i == 0 ? "row" : "column", vertices, SHOWN(word));
    }
    if (weights_are(text, true))
        return pairs_add(&matrix->parsed->edges, text, (int32_t)ends[0], (int32_t)ends[1]) &&
               parsed_weigh(matrix->parsed, text, span_trim(line));
    double value = 1;
    if (!weights_are(text, false) && span_to_double(span_trim(line), &value) && value == 0) {
        matrix->parsed->declared_edges--;
        return true;
    }
    if (span_trim(line).length > 0 && !matrix->has_values) {
        matrix->has_values = true;
        if (!weights_are(text, false))
            source_warn(&text->source, text->line,
                        "ignored the values: every entry but a 0 is an edge; --weights 3 reads "
                        "them as weights");
    }
    return pairs_add(&matrix->parsed->edges, text, (int32_t)ends[0], (int32_t)ends[1]);
}

static bool parse_line(struct matrix *matrix, struct span line)
{
    if (span_starts_with(line, "%%MatrixMarket") || span_starts_with(line, "%MatrixMarket"))
        return parse_banner(matrix, line);
    if (line.length == 0 || line.start[0] == '%' || line.start[0] == '#')
        return true;
    return matrix->size_line == 0 ? parse_size(matrix, line) : parse_entry(matrix, line);
}

bool matrix_market_parse(struct parsed *parsed, struct text *text)
{
    struct matrix matrix = {.parsed = parsed, .text = text};
    struct span line;
    while (text_next_line(text, &line) && parse_line(&matrix, span_trim(line))) {
        const struct pair_syntax syntax = {.delimiter = ' ',
                                           .extra_columns = matrix.has_values,
                                           .least = 1,
                                           .most = parsed->names.count,
                                           .stops_at_zero = !weights_are(text, false)};
        if (matrix.size_line > 0 && !weights_are(text, true) &&
            !pairs_scan(&parsed->edges, text, syntax))
            return false;
    }
    if (matrix.size_line == 0)
        return source_fail(&text->source, SOFTMHV_ERROR_FORMAT, 0,
                           "there is no line with the matrix's size");
    source_describe(&text->source, "Matrix Market, counted from 1");
    return text_ok(text) && parsed_check_claims(parsed, text, matrix.size_line, false);
}
