/* Reads rules and needs for an instance that is already loaded. Each kind of file is a thin layer
 * on quotas, bundles or needs. A rule is named by what it says, and then in brackets by its file
 * and line. */
#include "core/colouring.h"
#include "io/gather/lookalikes.h"
#include "io/sheets/sheet.h"

struct reading {
    const struct names *vertices;
    softmhv_colouring *colouring;
    const char *file;
    struct sheet sheet;
    int32_t *list; /* room for a vertex for each column, or a number for each vertex */
};

static bool check_added(struct reading *reading, bool added)
{
    return added || source_fail_memory(&reading->sheet.text->source);
}

static bool read_count(const struct sheet *sheet, int32_t row, int32_t column, int32_t *count)
{
    const struct span cell = sheet_cell(sheet, row, column);
    int64_t value = *count;
    if ((cell.length > 0 || *count < 0) && !span_to_count(cell, &value))
        return sheet_fail(sheet, row, "expected a whole number in column %d, but found '%.*s'",
                          column + 1, SHOWN(cell));
    *count = (int32_t)min64(value, INT32_MAX);
    return true;
}

static bool read_size(struct reading *reading, int32_t row)
{
    const struct sheet *sheet = &reading->sheet;
    struct rule rule = {.most = INT32_MAX, .is_for_all = true};
    if (!sheet_find(sheet, row, 0, &reading->colouring->names, "colour", &rule.colour) ||
        !read_count(sheet, row, 1, &rule.least) || !read_count(sheet, row, 2, &rule.most))
        return false;
    if (sheet->width < 3 && sheet_cell(sheet, row, 1).length > 0)
        return sheet_fail(sheet, row, "expected a colour, its least and its most");
    if (rule.least > rule.most)
        return sheet_fail(sheet, row, "the least, %d, is above the most, %d", rule.least,
                          rule.most);
    return check_added(reading, rules_add(reading->colouring, rule, NULL, "size of %.*s (%s:%lld)",
                                          SHOWN(sheet_cell(sheet, row, 0)), reading->file,
                                          (long long)sheet->rows[row].line));
}

static bool read_need(struct reading *reading, int32_t row)
{
    const struct sheet *sheet = &reading->sheet;
    int32_t vertex = 0;
    int32_t need = -1;
    if (!sheet_find(sheet, row, 0, reading->vertices, "vertex", &vertex) ||
        !read_count(sheet, row, 1, &need))
        return false;
    if (reading->list[vertex] >= 0 && reading->list[vertex] != need)
        return sheet_fail(sheet, row, "'%.*s' is given two needs",
                          SHOWN(sheet_cell(sheet, row, 0)));
    reading->list[vertex] = need;
    return true;
}

static bool read_forbidden(struct reading *reading, int32_t row)
{
    const struct sheet *sheet = &reading->sheet;
    struct rule rule = {.count = 1};
    int32_t vertex = 0;
    if (!sheet_find(sheet, row, 0, reading->vertices, "vertex", &vertex))
        return false;
    for (int32_t column = 1; column < max32(sheet->rows[row].count, 2); column++)
        if (!sheet_find(sheet, row, column, &reading->colouring->names, "colour", &rule.colour) ||
            !check_added(reading, rules_add(reading->colouring, rule, &vertex,
                                            "forbid %.*s the colour %.*s (%s:%lld)",
                                            SHOWN(sheet_cell(sheet, row, 0)),
                                            SHOWN(sheet_cell(sheet, row, column)), reading->file,
                                            (long long)sheet->rows[row].line)))
            return false;
    return true;
}

static bool read_set(struct reading *reading, int32_t row, const char *kind, struct rule rule)
{
    enum { MOST_NAMED = 6 };
    const struct sheet *sheet = &reading->sheet;
    char names[MOST_NAMED * 64 + 8] = "";
    char *end = names;
    bool has_two = false;
    for (int32_t column = 0; column < sheet->rows[row].count; column++) {
        struct span cell = sheet_cell(sheet, row, column);
        if (cell.length == 0)
            continue;
        if (!sheet_find(sheet, row, column, reading->vertices, "vertex",
                        &reading->list[rule.count]))
            return false;
        has_two |= reading->list[rule.count] != reading->list[0];
        if (rule.count++ > MOST_NAMED)
            continue;
        cell = rule.count > MOST_NAMED ? span_of("...")
                                       : (struct span){cell.start, min32(cell.length, 60)};
        memcpy(end, ", ", sizeof ", ");
        memcpy(end + 2, cell.start, (size_t)cell.length);
        *(end += 2 + cell.length) = '\0';
    }
    if (!has_two)
        return sheet_fail(sheet, row, "a row needs two or more vertices to keep %s", kind);
    return check_added(reading,
                       rules_add(reading->colouring, rule, reading->list, "%s %s (%s:%lld)", kind,
                                 names + 2, reading->file, (long long)sheet->rows[row].line));
}

static bool read_apart(struct reading *reading, int32_t row)
{
    return read_set(reading, row, "apart", (struct rule){.colour = SOFTMHV_EACH_COLOUR, .most = 1});
}

static bool read_together(struct reading *reading, int32_t row)
{
    return read_set(reading, row, "together",
                    (struct rule){.colour = SOFTMHV_EACH_COLOUR, .is_bundle = true});
}

/* A quota for each value in a column. `vertices` has one for each row of the sheet. */
static bool spread_column(struct reading *reading, int32_t column, const int32_t *vertices)
{
    const struct sheet *sheet = &reading->sheet;
    struct source *source = &sheet->text->source;
    const int64_t slack = context_choice(source->context, PARAMETER_SPREAD_SLACK);
    const int32_t colours = reading->colouring->colours;
    char room[2][INTEGER_TEXT_SIZE];
    const struct span given = sheet_cell(sheet, sheet->header, column);
    const struct span heading = given.length > 0 ? given : span_from_integer(room[0], column + 1);
    struct ids ids = {.pool = pool_open(source->pool.budget)};
    struct names values = {0};
    int32_t *next = pool_array(&ids.pool, sheet->count, sizeof *next);
    int32_t *first = pool_array(&ids.pool, sheet->count, sizeof *first);
    for (int32_t row = sheet->data; !ids.pool.failed && row < sheet->count; row++)
        if (sheet_cell(sheet, row, column).length > 0) {
            next[row] = ids_token(&ids, sheet_cell(sheet, row, column));
            ids_mark(&ids, &next[row], 1);
        }
    bool fine = !ids.pool.failed && ids_finish(&ids, &ids.pool, &values);
    fill_int32(first, -1, fine ? values.count : 0);
    for (int32_t row = sheet->data; fine && row < sheet->count; row++)
        if (sheet_cell(sheet, row, column).length > 0) {
            int32_t value = next[row];
            ids_translate(&ids, &value, 1);
            next[row] = first[value];
            first[value] = row;
        }
    for (int32_t value = 0; fine && value < values.count; value++) {
        struct rule rule = {.colour = SOFTMHV_EACH_COLOUR};
        for (int32_t row = first[value]; row >= 0; row = next[row])
            reading->list[rule.count++] = vertices[row];
        rule.least = (int32_t)max64(rule.count / colours - slack, 0);
        rule.most = (int32_t)min64((rule.count - 1) / colours + 1 + slack, INT32_MAX);
        fine = rule.count < 2 ||
               rules_add(reading->colouring, rule, reading->list, "spread %.*s=%.*s (%s)",
                         SHOWN(heading), SHOWN(names_get(&values, value, room[1])), reading->file);
    }
    if (fine)
        warn_of_odd_values(source, &values, "values");
    source_describe(source, " %.*s,", SHOWN(heading));
    pool_close(&ids.pool);
    return check_added(reading, fine);
}

static bool read_spread(struct reading *reading)
{
    struct sheet *sheet = &reading->sheet;
    struct source *source = &sheet->text->source;
    int32_t person = 0;
    uint8_t *chosen = NULL;
    int32_t *vertices = pool_array(&sheet->cells.pool, sheet->count, sizeof *vertices);
    if (!check_added(reading, vertices != NULL) ||
        !sheet_open_attributes(sheet, (struct known){.names = reading->vertices}, &person, &chosen))
        return false;
    for (int32_t row = sheet->data; row < sheet->count; row++) {
        if (!sheet_find(sheet, row, person, reading->vertices, "vertex", &vertices[row]))
            return false;
        if (reading->list[vertices[row]] >= 0)
            return sheet_fail(sheet, row, "'%.*s' has a second row here; the first is line %lld",
                              SHOWN(sheet_cell(sheet, row, person)),
                              (long long)sheet->rows[reading->list[vertices[row]]].line);
        reading->list[vertices[row]] = row;
    }
    if (sheet->count - sheet->data < reading->vertices->count)
        source_warn(source, 0, "%d vertices have no row, and so no attributes",
                    reading->vertices->count - sheet->count + sheet->data);
    source_describe(source, "a table that spreads");
    for (int32_t column = 0; column < sheet->width; column++)
        if (chosen[column] && !spread_column(reading, column, vertices))
            return false;
    source_describe(source, " with vertices in column %d", person + 1);
    return true;
}

static const struct kind {
    const char *name;
    bool (*read_row)(struct reading *reading, int32_t row); /* NULL for a spread table */
    int32_t most_columns;
} KINDS[] = {{"sizes", read_size, 3},
             {"needs", read_need, 2},
             {"forbid", read_forbidden, MAX_COLUMNS},
             {"apart", read_apart, MAX_COLUMNS},
             {"together", read_together, MAX_COLUMNS},
             {"spread", NULL, 0}};

/* A row with no name of a vertex, and no number, is a title or a header. */
static bool is_data(const struct reading *reading, const struct kind *kind, int32_t row)
{
    const bool has_colours = kind->read_row == read_size || kind->read_row == read_forbidden;
    for (int32_t column = 0; column < reading->sheet.rows[row].count; column++) {
        const struct span cell = sheet_cell(&reading->sheet, row, column);
        if (span_is_integer(cell) || is_known((struct known){.names = reading->vertices}, cell) ||
            (has_colours && is_known((struct known){.names = &reading->colouring->names}, cell)))
            return true;
    }
    return false;
}

static bool read_rows(struct reading *reading, const struct kind *kind)
{
    struct sheet *sheet = &reading->sheet;
    const int32_t *before = reading->colouring->rules.need;
    for (; sheet->data < sheet->count && !is_data(reading, kind, sheet->data); sheet->data++) {
        const struct span first = sheet_cell(sheet, sheet->data, 0);
        /* Two slips of the pen in one row must not pass for a header. */
        if (sheet->data == sheet->count - 1 && !is_heading(first))
            break;
        if (!is_heading(first))
            sheet_warn(sheet, sheet->data,
                       "skipped '%.*s...' as a title or a header, since it names no vertex",
                       SHOWN(first));
    }
    for (int32_t row = sheet->data; row < sheet->count; row++) {
        if (sheet->rows[row].count > kind->most_columns)
            return sheet_fail(sheet, row, "this row has %d fields, but one of %s has %d",
                              sheet->rows[row].count, kind->name, kind->most_columns);
        if (!kind->read_row(reading, row))
            return false;
    }
    if (sheet->data == sheet->count)
        source_warn(&sheet->text->source, 0, "this has no rows, so it changes nothing");
    source_describe(&sheet->text->source, "%d rows", sheet->count - sheet->data);
    if (kind->read_row != read_need)
        return true;
    for (int32_t v = 0; before && v < reading->vertices->count; v++)
        reading->list[v] = reading->list[v] >= 0 ? reading->list[v] : before[v];
    return check_added(reading, rules_set_needs(reading->colouring, reading->list));
}

static bool read_file(struct reading *reading, const struct kind *kind, struct text *text)
{
    if (!sheet_read(&reading->sheet, text, true))
        return false;
    const char *slash = strrchr(text->source.name, '/');
    const int64_t room = max64(reading->sheet.width, reading->vertices->count);
    reading->file = slash ? slash + 1 : text->source.name;
    reading->list = pool_array(&reading->sheet.cells.pool, room, sizeof(int32_t));
    if (!reading->list)
        return source_fail_memory(&text->source);
    fill_int32(reading->list, -1, room);
    return kind->read_row ? read_rows(reading, kind) : read_spread(reading);
}

softmhv_status softmhv_read_rules(softmhv_context *context, const char *kind, const char *path,
                                  const softmhv_graph *graph, softmhv_colouring *colouring)
{
    const softmhv_status status = check_instance(context, graph, colouring);
    if (status != SOFTMHV_OK)
        return status;
    if (!kind || !path)
        return context_fail_null(context, "kind or path");
    int32_t found = 0;
    while (found < LENGTH(KINDS) && strcmp(kind, KINDS[found].name) != 0)
        found++;
    if (found == LENGTH(KINDS))
        return context_fail(
            context, SOFTMHV_ERROR_ARGUMENT,
            "the kind is '%.60s', but must be sizes, needs, spread, apart, together or forbid",
            kind);
    const int32_t rules = colouring->rules.count;
    struct reading reading = {&graph->names, colouring, .file = path};
    struct watch watch;
    struct text text;
    context_begin(context, graph->pool.bytes);
    const bool watched = watch_start_on_files(&watch, context, "read");
    if (text_open(&text, context,
                  (struct origin){.path = path, .watch = watched ? &watch : NULL}) &&
        read_file(&reading, &KINDS[found], &text)) {
        memcpy(context->readings[0], text.source.reading, MESSAGE_SIZE);
        context->readings[1][0] = '\0';
    } else {
        rules_truncate(colouring, rules);
    }
    sheet_close(&reading.sheet);
    return text_close(&text);
}
