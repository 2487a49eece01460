/* Labels as rows of a vertex and its colour. */
#include "io/formats/detect.h"
#include "io/formats/label_reading.h"
#include "io/gather/missing.h"
#include "io/table/delimiter.h"
#include "io/table/layout.h"

static void note_stranger(struct strangers *strangers, int64_t line, struct span name)
{
    if (strangers->count++ > 0)
        return;
    strangers->first_line = line;
    memcpy(strangers->first_name, name.start, (size_t)min32(name.length, 60));
}

/* A start from an earlier round may have people who have left. We wrote its names whole. */
static bool find_person(struct reading *reading, const struct span fields[2], int32_t column,
                        int32_t *vertex)
{
    const struct vertex_set *vertices = &reading->vertices;
    struct text *text = reading->text;
    struct mention mention = matcher_find(vertices->matcher, fields[0]);
    if (reading->is_ours && vertices->skips_strangers && !mention.is_whole)
        mention.person = NOBODY;
    *vertex = mention.person >= 0 && vertices->vertex_of ? vertices->vertex_of[mention.person]
                                                         : mention.person;
    if (mention.person < 0 && fields[1].length == 0)
        return true;
    if (mention.person == NOBODY && vertices->skips_strangers)
        return source_note(&text->source, "left", text->line, column, fields[0], fields[1]);
    return matcher_report(vertices->matcher, &text->source, text->line, column, &mention);
}

/* Ids such as user17 and user18 are near each other by design. */
static bool differ_in_letters(struct span a, struct span b)
{
    for (int32_t i = 0, j = 0;; i++, j++) {
        while (i < a.length && is_digit(a.start[i]))
            i++;
        while (j < b.length && is_digit(b.start[j]))
            j++;
        if (i == a.length || j == b.length || a.start[i] != b.start[j])
            return i < a.length || j < b.length;
    }
}

/* A label on no edge makes a vertex, unless it is a slip of the pen away from one. */
static bool check_newcomer(struct reading *reading, struct span name, int32_t column)
{
    enum { SHORTEST_WORD = 4, MOST_COMPARED = 2000000 };
    struct source *source = &reading->text->source;
    const struct names *known = &reading->vertices.ids->texts;
    if (name.length < SHORTEST_WORD || span_is_number(name) || reading->is_ours ||
        reading->compared > MOST_COMPARED ||
        context_choice(source->context, PARAMETER_UNKNOWN) == UNKNOWN_ADD ||
        context_choice(source->context, PARAMETER_NAMES) == NAMES_EXACT)
        return true;
    struct names in_edges = *known;
    in_edges.count = reading->in_edges;
    reading->compared += in_edges.count;
    const int32_t near = names_nearest(&in_edges, name);
    const struct span match = near >= 0 ? names_get(known, near, NULL) : name;
    const struct doubt doubt = {"unknown",
                                reading->text->line,
                                column + 1,
                                name,
                                match,
                                {{PARAMETER_UNKNOWN, "add", "makes it a vertex of its own"},
                                 {PARAMETER_UNKNOWN, "skip", "leaves out such labels"}}};
    return !differ_in_letters(name, match) ||
           source_doubt(source, &doubt, "'%.*s' is on no edge (did you mean '%.*s'?)", SHOWN(name),
                        SHOWN(match));
}

static bool add_row(struct reading *reading, const struct span fields[2], int32_t column)
{
    struct text *text = reading->text;
    struct ids *ids = reading->vertices.ids;
    if (fields[0].length == 0)
        return fields[1].length == 0 ||
               text_fail(text, "the colour '%.*s' has no vertex", SHOWN(fields[1]));
    int32_t vertex = ids ? 0 : names_find(reading->vertices.names, fields[0]);
    if (reading->vertices.matcher && !find_person(reading, fields, column, &vertex))
        return false;
    if (reading->vertices.matcher && vertex < 0 && !reading->vertices.skips_strangers)
        return true;
    const bool known = ids ? ids_has(ids, fields[0]) : vertex >= 0;
    if (!known)
        note_stranger(fields[1].length > 0 ? &reading->coloured : &reading->uncoloured, text->line,
                      fields[0]);
    if (fields[1].length == 0 || (!known && (!ids || reading->vertices.skips_strangers)))
        return true;
    if (!known && !check_newcomer(reading, fields[0], column))
        return false;
    reading->matches += known;
    if (ids) {
        vertex = ids_token(ids, fields[0]);
        ids_mark(ids, &vertex, 1);
    }
    const int32_t colour = ids_token(&reading->colours, fields[1]);
    ids_mark(&reading->colours, &colour, 1);
    if (reading->colours.pool.failed || (ids && ids->pool.failed))
        return source_fail_memory(&text->source);
    if (reading->colours.texts.count > SOFTMHV_MAX_COLOURS)
        return text_fail_limit(text, "there are more colours than the limit of %d",
                               SOFTMHV_MAX_COLOURS);
    return labels_add(reading->labels, text, vertex, colour);
}

/* A first row that shares neither its vertex with the graph nor its colour with another row. */
static bool first_row_is_doubtful(const struct reading *reading, const struct table *table)
{
    const struct labels *labels = reading->labels;
    if (table->first_row != FIRST_SEEMS_DATA || reading->coloured.first_line != table->first_line)
        return false;
    for (int64_t i = 1; reading->vertices.ids && i < labels->count; i++)
        if (labels->rows[i].colour == labels->rows[0].colour)
            return false;
    return true;
}

static bool check_strangers(const struct reading *reading, const struct table *table)
{
    struct source *source = &reading->text->source;
    const struct strangers *coloured = &reading->coloured;
    if (reading->matches == 0 && coloured->count == 0)
        return source_fail(source, SOFTMHV_ERROR_FORMAT, 0,
                           "no vertex has a colour; expected rows of a vertex and its colour");
    if (reading->matches == 0)
        return source_fail(source, SOFTMHV_ERROR_FORMAT, coloured->first_line,
                           "no label names a vertex of the graph; the first is for '%s'%s%s",
                           coloured->first_name,
                           reading->vertices.how_read ? ", and the graph was read as " : "",
                           reading->vertices.how_read ? reading->vertices.how_read : "");
    if (first_row_is_doubtful(reading, table) && !reading->vertices.skips_strangers)
        return source_ask(
            source,
            &(struct doubt){"header", table->first_line, .text = span_of(coloured->first_name),
                            .answers = {{PARAMETER_LABELS_HEADER, "yes", "reads it as a header"},
                                        {PARAMETER_LABELS_HEADER, "no", "as a label"}}},
            "'%s' is not in the graph, so this may be a header", coloured->first_name);
    if (coloured->count > 0 && !reading->vertices.ids && !reading->vertices.skips_strangers) {
        const struct names *names = reading->vertices.names;
        char room[2][INTEGER_TEXT_SIZE];
        const struct span first = names_get(names, 0, room[0]);
        const struct span last = names_get(names, names->count - 1, room[1]);
        return source_fail(
            source, SOFTMHV_ERROR_FORMAT, coloured->first_line,
            "the graph has no vertex '%s'%s; its vertices run from %.*s to %.*s",
            coloured->first_name,
            names->text ? names_hint(names, names_nearest(names, span_of(coloured->first_name)),
                                     (char[HINT_SIZE]){0})
                        : "",
            SHOWN(first), SHOWN(last));
    }
    if (!source_settle(source))
        return false;
    if (coloured->count > 0 && !reading->vertices.matcher)
        source_warn(source, coloured->first_line, "vertex '%s' %s (%lld such in all)",
                    coloured->first_name,
                    !reading->vertices.skips_strangers ? "has no edge, and joins the graph"
                                                       : "is not in the graph, and is left out",
                    (long long)coloured->count);
    if (reading->uncoloured.count > 0)
        source_warn(
            source, reading->uncoloured.first_line,
            "'%s' has no colour and is not in the graph, so it is left out (%lld such in all)",
            reading->uncoloured.first_name, (long long)reading->uncoloured.count);
    return true;
}

static bool read_table(struct reading *reading)
{
    struct text *text = reading->text;
    struct table table = {.text = text,
                          .kind = TABLE_LABELS,
                          .is_vertex = is_vertex,
                          .known = &reading->vertices,
                          .is_further = reading->vertices.colours != NULL};
    struct span fields[2];
    /* An earlier release may have known people by the numbers of their rows. */
    if (reading->vertices.matcher && text_peek(text, 0, fields))
        reading->vertices.matcher->takes_numbers = span_starts_with(fields[0], "vertex");
    if (!table_open(&table))
        return false;
    reading->is_ours = table.is_ours;
    while (table_next(&table, fields)) {
        if (!(table.is_ours && table.is_further) &&
            is_listed_as_missing(text->source.context, fields[1]))
            fields[1].length = 0;
        if (!add_row(reading, fields, table.columns[0]))
            return false;
    }
    table_describe(&table, "a table");
    return text_ok(text) &&
           (!reading->vertices.matcher ||
            (matcher_finish_file(reading->vertices.matcher, &text->source) &&
             source_settle(&text->source))) &&
           check_strangers(reading, &table);
}

bool labels_parse(struct labels *labels, struct text *text, struct vertex_set vertices,
                  struct names *colours)
{
    struct reading reading = {.labels = labels,
                              .text = text,
                              .vertices = vertices,
                              .in_edges = vertices.ids ? vertices.ids->texts.count : 0,
                              .colours = {.pool = pool_open(labels->pool.budget)}};
    enum format_choice format = FORMAT_AUTO;
    if (!detect_format(text, &format))
        return false;
    if (format != FORMAT_EDGES)
        return source_fail(&text->source, SOFTMHV_ERROR_FORMAT, 0,
                           "this is a %s, not rows of a vertex and its colour",
                           format == FORMAT_DIMACS          ? "DIMACS graph"
                           : format == FORMAT_MATRIX_MARKET ? "Matrix Market graph"
                           : format == FORMAT_PAJEK
                               ? "Pajek network or partition, whose classes --labels-attribute "
                                 "reads once they follow the network under *Partition NAME"
                               : "graph, whose classes --labels-attribute reads");
    const bool succeeded =
        (labels_have_one_column(&reading) ? labels_read_column(&reading) : read_table(&reading)) &&
        labels_finish(labels, &text->source, &reading.colours, vertices, reading.is_ours, colours);
    pool_close(&reading.colours.pool);
    return succeeded;
}

/* Colours repeat, so what stands only once in the file is likely to be a vertex. */
void labels_gather_evidence(struct text *text, struct ids *evidence)
{
    enum { LINES = 4096 };
    struct ids seen = {.pool = pool_open(evidence->pool.budget)};
    struct ids repeated = {.pool = seen.pool};
    struct table table = {.text = text, .kind = TABLE_LABELS, .row = {.pool = &text->source.pool}};
    struct span line;
    const char delimiter = delimiter_guess(&table);
    for (int32_t pass = 0; pass < 2; pass++)
        for (int32_t i = 0; i < LINES && text_peek(text, i, &line); i++) {
            row_split(&table.row, line, delimiter);
            for (int32_t column = 0; table.row.count > 1 && column < min32(table.row.count, 2);
                 column++) {
                const struct span cell = table.row.fields[column];
                struct ids *into =
                    pass == 0 ? (ids_has_text(&seen, cell) ? &repeated : &seen) : evidence;
                if (cell.length > 0 && (pass == 0 || !ids_has_text(&repeated, cell)))
                    ids_arrival(into, cell);
            }
        }
    if (seen.pool.failed || repeated.pool.failed || evidence->pool.failed ||
        text->source.pool.failed)
        source_fail_memory(&text->source);
    pool_close(&seen.pool);
    pool_close(&repeated.pool);
}
