#include "io/formats/labels.h"

#include "io/formats/detect.h"
#include "io/gather/lookalikes.h"
#include "io/gather/missing.h"
#include "io/table/layout.h"

/* Rows that name no vertex of the graph. */
struct strangers {
    int64_t count;
    int64_t first_line;
    char first_name[64];
};

struct reading {
    struct labels *labels;
    struct text *text;
    struct vertex_set vertices;
    struct ids colours;
    struct strangers coloured, uncoloured;
    int64_t matches;
};

static bool is_vertex(const void *known, struct span name)
{
    const struct vertex_set *vertices = known;
    return vertices->ids ? ids_has(vertices->ids, name) : names_find(vertices->names, name) >= 0;
}

static void note_stranger(struct strangers *strangers, int64_t line, struct span name)
{
    if (strangers->count++ > 0)
        return;
    strangers->first_line = line;
    memcpy(strangers->first_name, name.start, (size_t)min32(name.length, 60));
}

static bool add_row(struct reading *reading, const struct span fields[2])
{
    struct text *text = reading->text;
    struct ids *ids = reading->vertices.ids;
    if (fields[0].length == 0)
        return fields[1].length == 0 ||
               text_fail(text, "the colour '%.*s' has no vertex", SHOWN(fields[1]));
    int32_t vertex = ids ? 0 : names_find(reading->vertices.names, fields[0]);
    const bool known = ids ? ids_has(ids, fields[0]) : vertex >= 0;
    if (!known)
        note_stranger(fields[1].length > 0 ? &reading->coloured : &reading->uncoloured, text->line,
                      fields[0]);
    if (fields[1].length == 0 || (!known && !ids))
        return true;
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
                           "no label names a vertex of the graph; the first is for '%s'",
                           coloured->first_name);
    if (first_row_is_doubtful(reading, table) && !reading->vertices.skips_strangers)
        return source_fail(source, SOFTMHV_ERROR_FORMAT, table->first_line,
                           "'%s' is not in the graph, so this may be a header; say so with "
                           "--labels-header yes or --labels-header no",
                           coloured->first_name);
    if (coloured->count > 0 && !reading->vertices.ids && !reading->vertices.skips_strangers) {
        const struct names *names = reading->vertices.names;
        char room[2][INTEGER_TEXT_SIZE];
        const struct span first = names_get(names, 0, room[0]);
        const struct span last = names_get(names, names->count - 1, room[1]);
        return source_fail(source, SOFTMHV_ERROR_FORMAT, coloured->first_line,
                           "the graph has no vertex '%s'; its vertices run from %.*s to %.*s",
                           coloured->first_name, SHOWN(first), SHOWN(last));
    }
    if (coloured->count > 0)
        source_warn(source, coloured->first_line, "vertex '%s' %s (%lld such in all)",
                    coloured->first_name,
                    reading->vertices.ids ? "has no edge, and joins the graph"
                                          : "is not in the graph, and is left out",
                    (long long)coloured->count);
    if (reading->uncoloured.count > 0)
        source_warn(
            source, reading->uncoloured.first_line,
            "'%s' has no colour and is not in the graph, so it is left out (%lld such in all)",
            reading->uncoloured.first_name, (long long)reading->uncoloured.count);
    return true;
}

static bool read_rows(struct reading *reading, struct names *colours)
{
    struct text *text = reading->text;
    struct labels *labels = reading->labels;
    struct table table = {.text = text,
                          .kind = TABLE_LABELS,
                          .is_vertex = is_vertex,
                          .known = &reading->vertices,
                          .is_further = reading->vertices.colours != NULL};
    enum format_choice format = FORMAT_AUTO;
    struct span fields[2];
    if (!detect_format(text, &format))
        return false;
    if (format != FORMAT_EDGES)
        return source_fail(&text->source, SOFTMHV_ERROR_FORMAT, 0,
                           "this is a %s graph, not rows of a vertex and its colour",
                           format == FORMAT_DIMACS ? "DIMACS" : "Matrix Market");
    if (!table_open(&table))
        return false;
    const softmhv_context *context = text->source.context;
    while (table_next(&table, fields)) {
        if (!(table.is_ours && table.is_further) && is_listed_as_missing(context, fields[1]))
            fields[1].length = 0;
        if (!add_row(reading, fields))
            return false;
    }
    if (!text_ok(text) || !check_strangers(reading, &table))
        return false;
    if (!ids_finish(&reading->colours, &labels->pool, colours))
        return source_fail_memory(&text->source);
    if (colours->count > SOFTMHV_MAX_COLOURS)
        return text_fail_limit(text, "there are more colours than the limit of %d",
                               SOFTMHV_MAX_COLOURS);
    for (int64_t i = 0; i < labels->count; i++)
        ids_translate(&reading->colours, &labels->rows[i].colour, 1);
    const struct vertex_set *known = &reading->vertices;
    const int64_t vertices =
        known->ids ? known->ids->texts.count + ids_count_numbers(known->ids) : known->names->count;
    if (!table.is_ours && context_choice(context, PARAMETER_MISSING) == 0 &&
        !drop_placeholders(labels, &text->source, colours, vertices, known->colours))
        return false;
    warn_of_odd_colours(&text->source, colours);
    table_describe(&table, "a table");
    source_describe(&text->source, "; %lld rows with %d colours", (long long)labels->count,
                    colours->count);
    return true;
}

bool labels_parse(struct labels *labels, struct text *text, struct vertex_set vertices,
                  struct names *colours)
{
    struct reading reading = {.labels = labels,
                              .text = text,
                              .vertices = vertices,
                              .colours = {.pool = pool_open(labels->pool.budget)}};
    const bool succeeded = read_rows(&reading, colours);
    pool_close(&reading.colours.pool);
    return succeeded;
}

bool labels_apply(const struct labels *labels, struct source *source, const struct names *vertices,
                  const struct names *colours, int32_t *colour)
{
    for (int64_t i = 0; i < labels->count; i++) {
        const struct label label = labels->rows[i];
        if (colour[label.vertex] == SOFTMHV_UNCOLOURED)
            colour[label.vertex] = label.colour;
        if (colour[label.vertex] == label.colour)
            continue;
        char room[3][INTEGER_TEXT_SIZE];
        const struct span vertex = names_get(vertices, label.vertex, room[0]);
        const struct span before = names_get(colours, colour[label.vertex], room[1]);
        const struct span now = names_get(colours, label.colour, room[2]);
        return source_fail(source, SOFTMHV_ERROR_FORMAT, label.line,
                           "vertex %.*s is given two colours, %.*s and %.*s", SHOWN(vertex),
                           SHOWN(before), SHOWN(now));
    }
    return true;
}
