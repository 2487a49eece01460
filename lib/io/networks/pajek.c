/* Reads Pajek: sections that start with a star. Vertices count from 1, and have their names in
 * their lines. networkx adds attributes there, after the place and the shape, and a project file
 * has them as partitions. */
#include <stdio.h>

#include "io/networks/entities.h"
#include "io/networks/parsers.h"

/* Vertices that no line mentions cost memory on a header's word alone. */
enum { MOST_UNLISTED = 1000000 };

enum section { UNUSED, UNKNOWN, VERTICES, PARTITION, EDGES, LISTS, MATRIX };

struct pajek {
    struct network *network;
    struct text *text;
    enum section section;
    bool is_directed, has_edges;
    int64_t vertices;   /* -1 until they are declared */
    int64_t first_mode; /* the vertices of that, or 0 in a network of one mode */
    int64_t row;        /* of a matrix or a partition, from 0 */
    char name[64];      /* of the section in hand, or of its partition */
    bool may_declare;   /* a partition or a vector has its own count of vertices */
    bool is_wanted;     /* the partition in hand gives the colours */
    struct ids classes; /* its rows, which may come before the network */
};

/* A word, or what is in quotes. */
static struct span take_field(struct span *line)
{
    *line = span_trim(*line);
    const char *end = NULL;
    /* igraph puts a backslash before a quote in a name. Pajek itself lets a name end in one. */
    for (int32_t at = 1; span_starts_with(*line, "\"") && at < line->length; at++) {
        if (line->start[at] != '"')
            continue;
        end = line->start + at;
        if (end[-1] != '\\' || (at > 1 && end[-2] == '\\'))
            break;
    }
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

/* After the place may come a shape, and then pairs of a key and a value. */
static bool parse_vertex(struct pajek *pajek, struct span line)
{
    static const char *const SHAPES[] = {"ellipse", "box",   "diamond", "triangle", "cross",
                                         "empty",   "house", "man",     "woman"};
    char label[SOFTMHV_NAME_SIZE];
    int32_t length = 0;
    int32_t node = 0;
    if (!take_node(pajek, &line, &node))
        return false;
    for (struct span spelt = take_field(&line); spelt.length > 0 && length + 4 < LENGTH(label);) {
        spelt = span_after(spelt, span_starts_with(spelt, "\\\""));
        length += take_character(&spelt, label + length);
    }
    if (length + 4 < LENGTH(label) &&
        !network_attribute(pajek->network, node, span_of("label"), (struct span){label, length}))
        return false;
    struct span key = take_field(&line);
    while (span_is_number(key))
        key = take_field(&line);
    bool is_shape = true;
    for (struct span rest = line; span_trim(rest).length > 0; take_field(&rest))
        is_shape = !is_shape;
    for (int32_t i = 0; i < LENGTH(SHAPES); i++)
        is_shape |= span_is(key, SHAPES[i]);
    for (key = is_shape ? take_field(&line) : key; key.length > 0; key = take_field(&line))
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
    /* With two modes, the rows are the first and the columns the second. */
    for (int64_t column = pajek->first_mode + 1; column <= pajek->vertices; column++) {
        const struct span entry = span_take_word(&line);
        double value = 0;
        if (!span_to_double(entry, &value))
            return text_fail(pajek->text, "expected %lld numbers in a row of the matrix",
                             (long long)(pajek->vertices - pajek->first_mode));
        if (value != 0 && !(find_node(pajek, column, &ends[1]) && add_edge(pajek, ends, entry)))
            return false;
    }
    return true;
}

static bool parse_data(struct pajek *pajek, struct span line)
{
    int32_t ends[2];
    struct span rest = line;
    const struct span first = span_take_word(&rest);
    /* An edge may start with the number of its relation. */
    line = pajek->section >= EDGES && first.start[first.length - 1] == ':' ? rest : line;
    pajek->may_declare = false;
    switch (pajek->section) {
    case UNKNOWN:
        return !span_is_integer(first) || !span_is_integer(span_take_word(&rest)) ||
               text_fail(pajek->text,
                         "the section %s is not read, but seems to hold edges; head those *Edges "
                         "or *Arcs",
                         pajek->name);
    case VERTICES:
        return parse_vertex(pajek, line);
    case PARTITION:
        return !pajek->is_wanted || ids_append_text(&pajek->classes, line) ||
               source_fail_memory(&pajek->text->source);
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
        return pajek->vertices >= 0 || pajek->name[0] ||
               text_fail(pajek->text, "expected '*Vertices COUNT'");
    }
}

static bool end_section(struct pajek *pajek)
{
    const int64_t rows = pajek->first_mode > 0 ? pajek->first_mode : pajek->vertices;
    return pajek->section != MATRIX || pajek->row >= rows ||
           text_fail(pajek->text, "this section has %lld of its %lld rows: is the file cut short?",
                     (long long)pajek->row, (long long)rows);
}

static enum section section_of(struct span word)
{
    static const char *const UNUSED_ONES[] = {"*network", "*vector",    "*permutation",
                                              "*cluster", "*hierarchy", "*description"};
    for (int32_t i = 0; i < LENGTH(UNUSED_ONES); i++)
        if (span_is(word, UNUSED_ONES[i]))
            return UNUSED;
    return span_is(word, "*vertices")                                  ? VERTICES
           : span_is(word, "*edges") || span_is(word, "*arcs")         ? EDGES
           : span_is(word, "*edgeslist") || span_is(word, "*arcslist") ? LISTS
           : span_is(word, "*matrix")                                  ? MATRIX
           : span_is(word, "*partition")                               ? PARTITION
                                                                       : UNKNOWN;
}

static bool begin_section(struct pajek *pajek, struct span line)
{
    struct span name = span_take_word(&line);
    struct span wanted;
    if (pajek->may_declare && span_is(name, "*vertices")) {
        pajek->may_declare = false;
        return true;
    }
    if (!end_section(pajek))
        return false;
    if (pajek->vertices >= 0 && (span_is(name, "*vertices") || span_is(name, "*network")))
        return text_fail(pajek->text, "this is a second network; keep one in a file");
    pajek->row = 0;
    pajek->is_directed = !span_starts_with(name, "*edges");
    pajek->section = section_of(name);
    pajek->may_declare = pajek->section == PARTITION ||
                         (pajek->section <= UNKNOWN && pajek->vertices >= 0) ||
                         span_is(name, "*vector") || span_is(name, "*permutation");
    pajek->has_edges |= pajek->section >= EDGES;
    pajek->network->parsed->both_ways |= pajek->section == MATRIX;
    if (pajek->section == UNKNOWN)
        return text_fail(
            pajek->text,
            "the section %.*s is not read; head edges *Edges or *Arcs, and remove anything else",
            SHOWN(name));
    if (pajek->section == PARTITION) {
        name = span_starts_with(span_trim(line), "\"") ? take_field(&line) : span_trim(line);
        pajek->is_wanted =
            context_text(pajek->text->source.context, PARAMETER_LABELS_ATTRIBUTE, &wanted) &&
            span_equals(name, wanted);
        pajek->classes.texts.count *= !pajek->is_wanted;
        if (!network_attribute(pajek->network, NO_NODE, name, name))
            return false;
    }
    snprintf(pajek->name, sizeof pajek->name, "%.*s", SHOWN(name));
    if (pajek->section != VERTICES)
        return true;
    if (!span_to_count(span_take_word(&line), &pajek->vertices))
        return text_fail(pajek->text, "expected '*Vertices COUNT'");
    if (!span_to_count(span_take_word(&line), &pajek->first_mode) ||
        pajek->first_mode >= pajek->vertices)
        pajek->first_mode = 0;
    return true;
}

/* A partition is of all vertices, or of one of the two modes. */
static bool apply_partition(struct pajek *pajek)
{
    const int64_t count = pajek->classes.texts.count;
    const int64_t skipped = count == pajek->first_mode ? 0 : pajek->vertices - count;
    struct span wanted;
    int32_t node = 0;
    context_text(pajek->text->source.context, PARAMETER_LABELS_ATTRIBUTE, &wanted);
    if (count > 0 && skipped != 0 && skipped != pajek->first_mode)
        return text_fail(pajek->text,
                         "the partition has %lld rows for %lld vertices: is the file cut short?",
                         (long long)count, (long long)pajek->vertices);
    for (int32_t i = 0; i < count; i++)
        if (!find_node(pajek, skipped + i + 1, &node) ||
            !network_attribute(pajek->network, node, wanted,
                               names_get(&pajek->classes.texts, i, NULL)))
            return false;
    return true;
}

static bool parse_sections(struct pajek *pajek)
{
    struct text *text = pajek->text;
    for (struct span line; text_next_line(text, &line);) {
        line = span_trim(line);
        if (line.length > 0 && line.start[0] != '%' &&
            !(line.start[0] == '*' ? begin_section : parse_data)(pajek, line))
            return false;
    }
    return text_ok(text) && end_section(pajek) &&
           (pajek->has_edges ||
            text_fail(text, "the file ends before any *Edges or *Arcs: is it cut short?")) &&
           apply_partition(pajek);
}

bool pajek_parse(struct network *network)
{
    struct text *text = network->text;
    struct pajek pajek = {network, text, .vertices = -1,
                          .classes.pool = pool_open(network->ids.pool.budget)};
    network->format = "Pajek";
    network->naming = FIELD_LABEL;
    const bool parsed = parse_sections(&pajek);
    pool_close(&pajek.classes.pool);
    if (!parsed)
        return false;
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
