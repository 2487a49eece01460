/* Reads METIS: "VERTICES EDGES [FORMAT [CONSTRAINTS]]", and then each vertex's neighbours on a
 * line. The format's three digits say whether there are vertex sizes, vertex weights and edge
 * weights. */
#include "base/random.h"
#include "io/formats/graph_formats.h"

struct metis {
    struct parsed *parsed;
    struct text *text;
    int64_t header_line;
    int64_t leading; /* numbers before a vertex's neighbours */
    bool has_weights;
    int32_t vertex;   /* of the last line */
    uint64_t balance; /* returns to 0 if each edge is at both its ends */
};

static bool parse_header(struct metis *metis, struct span line)
{
    struct text *text = metis->text;
    if (!parsed_declare_vertices(metis->parsed, text, span_take_word(&line)))
        return false;
    int64_t numbers[3] = {-1, 0, 1};
    bool sound = true;
    for (int32_t i = 0; i < LENGTH(numbers) && span_trim(line).length > 0; i++)
        sound &= span_to_count(span_take_word(&line), &numbers[i]);
    const int64_t format = numbers[1];
    if (!sound || span_trim(line).length > 0 || numbers[0] < 0 || format > 111 || format % 10 > 1 ||
        format / 10 % 10 > 1 || numbers[2] > INT32_MAX)
        return text_fail(text, "expected 'VERTICES EDGES [FORMAT [CONSTRAINTS]]'");
    metis->parsed->declared_edges = numbers[0];
    metis->leading = format / 100 + format / 10 % 10 * max64(numbers[2], 1);
    metis->has_weights = format % 10 == 1;
    metis->header_line = text->line;
    return true;
}

static bool parse_vertex(struct metis *metis, struct span line)
{
    struct parsed *parsed = metis->parsed;
    struct text *text = metis->text;
    if (metis->vertex == parsed->names.count)
        return line.length == 0 || text_fail(text, "line %lld declares only %d vertices",
                                             (long long)metis->header_line, metis->vertex);
    const int32_t vertex = ++metis->vertex;
    for (int64_t i = 0; i < metis->leading && line.length > 0; i++)
        span_take_word(&line);
    for (struct span word; (word = span_take_word(&line)).length > 0;) {
        int64_t other = 0;
        if (!span_to_count(word, &other) || other < 1 || other > parsed->names.count ||
            other == vertex)
            return text_fail(text, "expected another vertex from 1 to %d, but found '%.*s'",
                             parsed->names.count, SHOWN(word));
        const struct span weight = metis->has_weights ? span_take_word(&line) : word;
        const uint64_t code =
            random_mix((uint64_t)(min64(vertex, other) << 32 | max64(vertex, other)));
        metis->balance += vertex < other ? code : -code;
        if (vertex < other && (!pairs_add(&parsed->edges, text, vertex, (int32_t)other) ||
                               (metis->has_weights && !weights_are(text, false) &&
                                !parsed_weigh(parsed, text, weight))))
            return false;
    }
    return true;
}

bool metis_parse(struct parsed *parsed, struct text *text)
{
    struct metis metis = {.parsed = parsed, .text = text};
    struct span line;
    while (text_next_line(text, &line)) {
        line = span_trim(line);
        if (is_table_comment(line) || (line.length == 0 && metis.header_line == 0))
            continue;
        if (!(metis.header_line == 0 ? parse_header(&metis, line) : parse_vertex(&metis, line)))
            return false;
    }
    if (metis.header_line == 0)
        return source_fail(&text->source, SOFTMHV_ERROR_FORMAT, 0,
                           "there is no line with the numbers of vertices and edges");
    if (metis.balance != 0)
        return source_fail(&text->source, SOFTMHV_ERROR_FORMAT, 0,
                           "some edge is listed at only one end, and METIS has both: is it cut "
                           "short, or --format adjacency?");
    parsed->mutual = true;
    source_describe(&text->source, "METIS, counted from 1");
    return text_ok(text) && parsed_check_claims(parsed, text, metis.header_line, false);
}
