/* Reads METIS: "VERTICES EDGES [FORMAT [CONSTRAINTS]]", and then each vertex's neighbours on a
 * line. The format's three digits say whether there are vertex sizes, vertex weights and edge
 * weights. */
#include "base/random.h"
#include "io/formats/graph_formats.h"

struct metis {
    struct parsed *parsed;
    struct text *text;
    int64_t header_line;
    int64_t leading;    /* numbers before a vertex's neighbours */
    int64_t load_place; /* of its first weight among those, or -1 */
    int64_t load_capacity;
    bool has_weights;
    int32_t vertex;   /* of the last line */
    uint64_t balance; /* returns to 0 if each edge is at both its ends */
};

/* Adds up to 0 over edges that are listed at both their ends. */
static uint64_t code_of_arc(int64_t from, int64_t to)
{
    const uint64_t code = random_mix((uint64_t)(min64(from, to) << 32 | max64(from, to)));
    return from < to ? code : -code;
}

/* The edges, the format and the constraints. */
static bool take_counts(struct span line, int64_t numbers[3])
{
    bool sound = true;
    memcpy(numbers, (int64_t[]){-1, 0, 1}, 3 * sizeof *numbers);
    for (int32_t i = 0; i < 3 && span_trim(line).length > 0; i++)
        sound &= span_to_count(span_take_word(&line), &numbers[i]);
    return sound && span_trim(line).length == 0 && numbers[0] >= 0 && numbers[1] <= 111 &&
           numbers[1] % 10 <= 1 && numbers[1] / 10 % 10 <= 1 && numbers[2] <= INT32_MAX;
}

static int64_t count_leading(const int64_t numbers[3])
{
    return numbers[1] / 100 + numbers[1] / 10 % 10 * max64(numbers[2], 1);
}

/* Rows that all have two numbers could as well be edges, and are left for those readers to weigh.
 */
bool metis_is_next(struct text *text)
{
    enum { MOST_ROWS = 256 };
    int64_t vertices = -1;
    int64_t numbers[3] = {0};
    int64_t row = 0;
    int64_t entries = 0;
    uint64_t balance = 0;
    bool has_other_widths = false;
    struct span line;
    for (int32_t i = 0; row < MOST_ROWS && text_peek(text, i, &line); i++) {
        line = span_trim(line);
        if (is_table_comment(line) || (line.length == 0 && (vertices < 0 || row == vertices)))
            continue;
        if (vertices < 0) {
            if (!span_to_count(span_take_word(&line), &vertices) ||
                vertices > SOFTMHV_MAX_VERTICES || !take_counts(line, numbers))
                return false;
            continue;
        }
        int64_t place = -count_leading(numbers);
        row++;
        for (int64_t number = 0; line.length > 0; place++) {
            const bool is_vertex = place >= 0 && place % (1 + numbers[1] % 10) == 0;
            if (row > vertices || !span_to_count(span_take_word(&line), &number) ||
                (is_vertex && (number < 1 || number > vertices || number == row)))
                return false;
            entries += is_vertex;
            balance += is_vertex && number <= MOST_ROWS ? code_of_arc(row, number) : 0;
        }
        has_other_widths |=
            place + count_leading(numbers) > 2 || place + count_leading(numbers) == 1;
        if (place > 0 && place % (1 + numbers[1] % 10) != 0)
            return false;
    }
    const bool is_whole =
        row == vertices || (row < MOST_ROWS && text->exhausted && text->at == text->end);
    /* Without edges there is only the header, and an empty line for each vertex. */
    if (entries == 0 && numbers[0] == 0 && numbers[1] == 0)
        return row > 1 && row >= min64(vertices - 1, MOST_ROWS);
    return has_other_widths && balance == 0 && entries > 0 &&
           (is_whole ? entries == 2 * numbers[0] : entries < 2 * numbers[0]);
}

static bool parse_header(struct metis *metis, struct span line)
{
    struct text *text = metis->text;
    if (!parsed_declare_vertices(metis->parsed, text, span_take_word(&line)))
        return false;
    int64_t numbers[3];
    if (!take_counts(line, numbers))
        return text_fail(text, "expected 'VERTICES EDGES [FORMAT [CONSTRAINTS]]'");
    const int64_t format = numbers[1];
    metis->parsed->declared_edges = numbers[0];
    metis->leading = count_leading(numbers);
    metis->has_weights = format % 10 == 1;
    metis->load_place = format / 10 % 10 ? format / 100 : -1;
    if (metis->load_place >= 0 && numbers[2] > 1)
        source_warn(&text->source, text->line,
                    "of each vertex's %lld weights, only the first is kept", (long long)numbers[2]);
    metis->header_line = text->line;
    return true;
}

/* Vertices with no line have a load of 1. */
static bool add_load(struct metis *metis, struct span word)
{
    struct parsed *parsed = metis->parsed;
    int64_t load = 1;
    if (word.length > 0 && (!span_to_count(word, &load) || load > INT32_MAX))
        return text_fail(metis->text,
                         "the weight of a vertex is '%.*s', but must be a whole number below 2^31",
                         SHOWN(word));
    parsed->loads = pool_reserve(&parsed->precolours.pool, parsed->loads, &metis->load_capacity,
                                 metis->vertex, sizeof *parsed->loads);
    if (parsed->precolours.pool.failed)
        return source_fail_memory(&metis->text->source);
    parsed->loads[metis->vertex - 1] = (int32_t)load;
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
    for (int64_t i = 0; i < metis->leading && (line.length > 0 || i <= metis->load_place); i++) {
        const struct span word = span_take_word(&line);
        if (i == metis->load_place && !add_load(metis, word))
            return false;
    }
    for (struct span word; (word = span_take_word(&line)).length > 0;) {
        int64_t other = 0;
        if (!span_to_count(word, &other) || other < 1 || other > parsed->names.count ||
            other == vertex)
            return text_fail(text, "expected another vertex from 1 to %d, but found '%.*s'",
                             parsed->names.count, SHOWN(word));
        const struct span weight = metis->has_weights ? span_take_word(&line) : word;
        metis->balance += code_of_arc(vertex, other);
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
    bool fine = text_ok(text) && parsed_check_claims(parsed, text, metis.header_line, false);
    while (fine && metis.load_place >= 0 && metis.vertex++ < parsed->names.count)
        fine = add_load(&metis, span_of(""));
    return fine;
}
