/* Reads Pajek: sections that start with a star. Vertices count from 1, and have their names in
 * their lines. networkx adds attributes there, after the place and the shape, and a project file
 * has them as partitions. */
#include "io/networks/network.h"

/* Vertices that no line mentions cost memory on a header's word alone. */
enum { MOST_UNLISTED = 1000000 };

enum section { OTHER, VERTICES, PARTITION, EDGES, LISTS, MATRIX };

struct pajek {
    struct network *network;
    struct text *text;
    enum section section;
    bool is_directed, has_edges;
    int64_t vertices; /* -1 until they are declared */
    int64_t row;      /* of a matrix or a partition, from 0 */
    char partition[64];
};

/* A word, or what is in quotes. */
static struct span take_field(struct span *line)
{
    *line = span_trim(*line);
    const char *end = line->length > 0 && line->start[0] == '"'
                          ? memchr(line->start + 1, '"', (size_t)line->length - 1)
                          : NULL;
    if (!end)
        return span_take_word(line);
    const struct span field = {line->start + 1, (int32_t)(end - line->start - 1)};
    *line = span_after(*line, field.length + 2);
    return field;
}

static bool find_node(struct pajek *pajek, int64_t number, int32_t *node)
{
    char room[INTEGER_TEXT_SIZE];
    if (number < 1 || number > pajek->vertices)
        return text_fail(pajek->text, "there is no vertex %lld among the %lld declared",
                         (long long)number, (long long)max64(pajek->vertices, 0));
    if (!network_node(pajek->network, span_from_integer(room, number), false, node))
        return false;
    return pajek->network->nodes[*node].is_declared = true;
}

static bool take_node(struct pajek *pajek, struct span *line, int32_t *node)
{
    const struct span word = take_field(line);
    int64_t number = 0;
    return span_to_count(word, &number)
               ? find_node(pajek, number, node)
               : text_fail(pajek->text, "expected the number of a vertex, but found '%.*s'%s",
                           SHOWN(word), word.length == 0 ? ": is the file cut short?" : "");
}

static bool parse_vertex(struct pajek *pajek, struct span line)
{
    static const char *const SHAPES[] = {"ellipse", "box", "diamond", "triangle", "cross", "empty"};
    int32_t node = 0;
    if (!take_node(pajek, &line, &node) ||
        !network_attribute(pajek->network, node, span_of("label"), take_field(&line)))
        return false;
    struct span key = take_field(&line);
    while (span_is_number(key))
        key = take_field(&line);
    for (int32_t i = 0; i < LENGTH(SHAPES); i++)
        key = span_is(key, SHAPES[i]) ? take_field(&line) : key;
    for (; key.length > 0; key = take_field(&line))
        if (!network_attribute(pajek->network, node, key, take_field(&line)))
            return false;
    return true;
}

static bool add_edge(struct pajek *pajek, const int32_t ends[2], struct span value)
{
    double weight = 1;
    return (!span_is_number(value) || weights_are(pajek->text, false) ||
            network_weigh(pajek->network, value, &weight)) &&
           network_edge(pajek->network, ends, weight, pajek->is_directed);
}

static bool parse_matrix_row(struct pajek *pajek, struct span line)
{
    int32_t ends[2];
    if (!find_node(pajek, ++pajek->row, &ends[0]))
        return false;
    for (int64_t column = 1; column <= pajek->vertices; column++) {
        const struct span entry = span_take_word(&line);
        double value = 0;
        if (!span_to_double(entry, &value))
            return text_fail(pajek->text, "expected %lld numbers in a row of the matrix",
                             (long long)pajek->vertices);
        if (value != 0 && !(find_node(pajek, column, &ends[1]) && add_edge(pajek, ends, entry)))
            return false;
    }
    return true;
}

static bool parse_data(struct pajek *pajek, struct span line)
{
    int32_t ends[2];
    switch (pajek->section) {
    case VERTICES:
        return parse_vertex(pajek, line);
    case PARTITION:
        return find_node(pajek, ++pajek->row, ends) &&
               network_attribute(pajek->network, ends[0], span_of(pajek->partition), line);
    case EDGES:
        return take_node(pajek, &line, &ends[0]) && take_node(pajek, &line, &ends[1]) &&
               add_edge(pajek, ends, span_take_word(&line));
    case LISTS:
        for (bool fine = take_node(pajek, &line, &ends[0]); fine && span_trim(line).length > 0;)
            fine = take_node(pajek, &line, &ends[1]) && add_edge(pajek, ends, span_of(""));
        return text_ok(pajek->text);
    case MATRIX:
        return parse_matrix_row(pajek, line);
    default:
        return pajek->vertices >= 0 || text_fail(pajek->text, "expected '*Vertices COUNT'");
    }
}

static bool end_section(struct pajek *pajek)
{
    const bool is_short =
        (pajek->section == MATRIX || pajek->section == PARTITION) && pajek->row < pajek->vertices;
    return !is_short ||
           text_fail(pajek->text, "this section has %lld of its %lld rows: is the file cut short?",
                     (long long)pajek->row, (long long)pajek->vertices);
}

static bool begin_section(struct pajek *pajek, struct span line)
{
    const struct span word = span_take_word(&line);
    /* A partition or a vector declares its own vertices. */
    if (span_is(word, "*vertices") && pajek->vertices >= 0 && pajek->row == 0 &&
        (pajek->section == PARTITION || pajek->section == OTHER))
        return true;
    if (!end_section(pajek))
        return false;
    pajek->row = 0;
    pajek->is_directed = !span_starts_with(word, "*edges");
    pajek->section = span_is(word, "*vertices")                                  ? VERTICES
                     : span_is(word, "*edges") || span_is(word, "*arcs")         ? EDGES
                     : span_is(word, "*edgeslist") || span_is(word, "*arcslist") ? LISTS
                     : span_is(word, "*matrix")                                  ? MATRIX
                     : span_is(word, "*partition")                               ? PARTITION
                                                                                 : OTHER;
    pajek->has_edges |= pajek->section >= EDGES;
    pajek->network->parsed->both_ways |= pajek->section == MATRIX;
    if (pajek->vertices >= 0 && (pajek->section == VERTICES || span_is(word, "*network")))
        return text_fail(pajek->text, "this is a second network; keep one in a file");
    if (pajek->section == PARTITION) {
        line = span_starts_with(span_trim(line), "\"") ? take_field(&line) : span_trim(line);
        memset(pajek->partition, 0, sizeof pajek->partition);
        memcpy(pajek->partition, line.start,
               (size_t)min32(line.length, LENGTH(pajek->partition) - 1));
    }
    return pajek->section != VERTICES || span_to_count(span_take_word(&line), &pajek->vertices) ||
           text_fail(pajek->text, "expected '*Vertices COUNT'");
}

bool pajek_parse(struct network *network)
{
    struct text *text = network->text;
    struct pajek pajek = {network, text, .vertices = -1};
    network->format = "Pajek";
    network->naming = FIELD_LABEL;
    for (struct span line; text_next_line(text, &line);) {
        line = span_trim(line);
        if (line.length > 0 && line.start[0] != '%' &&
            !(line.start[0] == '*' ? begin_section : parse_data)(&pajek, line))
            return false;
    }
    if (!text_ok(text) || !end_section(&pajek))
        return false;
    if (!pajek.has_edges)
        return text_fail(text, "the file ends before any *Edges or *Arcs: is it cut short?");
    if (pajek.vertices - network->ids.texts.count > MOST_UNLISTED &&
        text->source.context->budget.limit == 0)
        return text_fail_limit(text,
                               "%lld vertices are declared, but the limit is %d beyond those that "
                               "the file mentions; set --memory-limit if that is meant",
                               (long long)pajek.vertices, MOST_UNLISTED);
    int32_t node = 0;
    for (int64_t number = 1; number <= pajek.vertices && find_node(&pajek, number, &node); number++)
        continue;
    return text_ok(text);
}
