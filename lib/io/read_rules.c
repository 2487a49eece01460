/* Reads rules, needs and loads for an instance that is already loaded. Each kind of file is a thin
 * layer on lib/rules. A rule is named by what it says, and then in brackets by its file and line.
 */
#include <stdio.h>

#include "io/sheets/sheet.h"
#include "rules/making.h"

struct reading {
    struct making making;
    const struct file_kind *kind;
    struct sheet sheet;
    struct matcher matcher;
    struct names colours; /* as they will be once the file is read */
    int32_t *list;        /* the vertices of a row, or a number for each vertex */
    int64_t capacity;
    char place[128];
};

struct file_kind {
    const char *name;
    bool (*read_row)(struct reading *reading, int32_t row); /* NULL for a table of attributes */
    int32_t most_columns;
    enum purpose purpose;
};

static bool check_made(struct reading *reading, softmhv_status status)
{
    return (reading->sheet.text->source.status = status) == SOFTMHV_OK;
}

/* A blank leaves the count as it is, unless that is negative. */
static bool read_count(const struct sheet *sheet, int32_t row, int32_t column, int64_t *count)
{
    const struct span cell = sheet_cell(sheet, row, column);
    int32_t whole = 0;
    if (cell.length > 0 && is_whole_float(cell, &whole))
        *count = whole;
    else if ((cell.length > 0 || *count < 0) && !span_to_count(cell, count))
        return sheet_fail(sheet, row, "expected a whole number in column %d, but found '%.*s'",
                          column + 1, SHOWN(cell));
    *count = min64(*count, INT32_MAX);
    return true;
}

static bool find_colour(struct reading *reading, int32_t row, int32_t column, int32_t *colour)
{
    const struct span cell = sheet_cell(&reading->sheet, row, column);
    char hint[HINT_SIZE];
    if (cell.length == 0)
        return sheet_fail(&reading->sheet, row, "column %d should have a colour, but is empty",
                          column + 1);
    return (*colour = names_find(&reading->colours, cell)) >= 0 ||
           sheet_fail(&reading->sheet, row, "there is no colour '%.*s' among the %d%s", SHOWN(cell),
                      reading->colours.count,
                      names_hint(&reading->colours, names_nearest(&reading->colours, cell), hint));
}

/* The vertex of the first column. It is negative, and has been reported, if that names nobody. */
static bool find_vertex(struct reading *reading, int32_t row, int32_t *vertex)
{
    const struct sheet *sheet = &reading->sheet;
    const struct mention mention = matcher_find(&reading->matcher, sheet_cell(sheet, row, 0));
    if (mention.text.length == 0)
        return sheet_fail(sheet, row, "column 1 should have a vertex, but is empty");
    *vertex = mention.person;
    return matcher_report(&reading->matcher, &sheet->text->source, sheet->rows[row].line, 0,
                          mention, false);
}

/* With two columns the number is a capacity. */
static bool read_size(struct reading *reading, int32_t row)
{
    const struct sheet *sheet = &reading->sheet;
    const bool has_least = sheet->width > 2 && sheet->roles[2] == ROLE_PERSON;
    struct rule rule = {FOR_SIZES, .most = INT32_MAX, .is_for_all = true};
    if (!find_colour(reading, row, 0, &rule.colour) ||
        (has_least && !read_count(sheet, row, 1, &rule.least)) ||
        !read_count(sheet, row, 1 + has_least, &rule.most))
        return false;
    if (rule.least > rule.most)
        return sheet_fail(sheet, row, "the least, %d, is above the most, %d", (int32_t)rule.least,
                          (int32_t)rule.most);
    return rules_add(reading->making.colouring, rule, NULL, NULL, "size of %.*s%s",
                     SHOWN(sheet_cell(sheet, row, 0)), reading->place) ||
           source_fail_memory(&sheet->text->source);
}

/* A need or a load. */
static bool read_number(struct reading *reading, int32_t row)
{
    const struct sheet *sheet = &reading->sheet;
    int32_t vertex = 0;
    int64_t number = -1;
    if (!find_vertex(reading, row, &vertex) || !read_count(sheet, row, 1, &number))
        return false;
    if (vertex >= 0 && reading->list[vertex] >= 0 && reading->list[vertex] != number)
        return sheet_fail(sheet, row, "'%.*s' is given two %s", SHOWN(sheet_cell(sheet, row, 0)),
                          reading->kind->name);
    if (vertex >= 0)
        reading->list[vertex] = (int32_t)number;
    return true;
}

static bool read_forbidden(struct reading *reading, int32_t row)
{
    const struct sheet *sheet = &reading->sheet;
    int32_t vertex = 0;
    int32_t colour = 0;
    bool fine = find_vertex(reading, row, &vertex);
    for (int32_t column = 1; fine && column < max32(sheet->rows[row].count, 2); column++)
        if (column == 1 ||
            (sheet->roles[column] == ROLE_PERSON && sheet_cell(sheet, row, column).length > 0))
            fine =
                find_colour(reading, row, column, &colour) &&
                (vertex < 0 || check_made(reading, make_forbid(&reading->making, vertex, colour)));
    return fine;
}

static bool read_set(struct reading *reading, int32_t row)
{
    const struct sheet *sheet = &reading->sheet;
    struct source *source = &sheet->text->source;
    int32_t count = 0;
    bool has_two = false;
    bool has_unknown = false;
    for (int32_t column = 0; column < sheet->rows[row].count; column++) {
        const int32_t found =
            sheet->roles[column] == ROLE_PERSON
                ? matcher_find_all(&reading->matcher, sheet_cell(sheet, row, column))
                : 0;
        reading->list = pool_reserve(reading->making.scratch, reading->list, &reading->capacity,
                                     (int64_t)count + found, sizeof *reading->list);
        if (reading->making.scratch->failed)
            return source_fail_memory(source);
        for (int32_t i = 0; i < found; i++) {
            const struct mention mention = reading->matcher.mentions[i];
            if (!matcher_report(&reading->matcher, source, sheet->rows[row].line, column, mention,
                                false))
                return false;
            has_unknown |= mention.person < 0;
            if (mention.person >= 0)
                reading->list[count++] = mention.person;
            has_two |= mention.person >= 0 && mention.person != reading->list[0];
        }
    }
    return has_two
               ? check_made(reading, make_set(&reading->making, reading->kind->purpose,
                                              reading->list, count))
               : has_unknown || sheet_fail(sheet, row, "a row needs two or more vertices for %s",
                                           reading->kind->name);
}

static const struct file_kind KINDS[] = {{"sizes", read_size, 3, FOR_SIZES},
                                         {"needs", read_number, 2, FOR_QUOTA},
                                         {"loads", read_number, 2, FOR_QUOTA},
                                         {"forbid", read_forbidden, MAX_COLUMNS, FOR_FORBID},
                                         {"apart", read_set, MAX_COLUMNS, FOR_APART},
                                         {"avoid", read_set, MAX_COLUMNS, FOR_AVOID},
                                         {"together", read_set, MAX_COLUMNS, FOR_TOGETHER},
                                         {"spread", NULL, 0, FOR_SPREAD},
                                         {"columns", NULL, 0, FOR_QUOTA}};

static bool names_somebody(struct reading *reading, struct span cell, bool by_parts)
{
    for (int32_t i = matcher_find_all(&reading->matcher, cell); i > 0; i--)
        if (reading->matcher.mentions[i - 1].person >= 0 &&
            (by_parts || reading->matcher.mentions[i - 1].is_whole))
            return true;
    return false;
}

/* A row with no name of a vertex, and no number, is a title or a header. */
static bool is_data(struct reading *reading, int32_t row)
{
    const enum purpose purpose = reading->kind->purpose;
    for (int32_t column = 0; column < reading->sheet.rows[row].count; column++) {
        const struct span cell = sheet_cell(&reading->sheet, row, column);
        if (span_is_number(cell) ||
            (purpose != FOR_SIZES && names_somebody(reading, cell, !is_heading(cell))) ||
            ((purpose == FOR_SIZES || purpose == FOR_FORBID) &&
             names_find(&reading->colours, cell) >= 0))
            return true;
    }
    return false;
}

static void find_header(struct reading *reading)
{
    struct sheet *sheet = &reading->sheet;
    for (; sheet->data < sheet->count && !is_data(reading, sheet->data);
         sheet->header = sheet->data++) {
        const struct span first = sheet_cell(sheet, sheet->data, 0);
        const bool is_header = is_heading(first) ||
                               speaks_of(first, "name pupil student camper guest cabin room table");
        /* Two slips of the pen in one row must not pass for a header. */
        if (!is_header &&
            (sheet->data == sheet->count - 1 || (reading->kind->purpose != FOR_SIZES &&
                                                 matcher_nearest(&reading->matcher, first) >= 0)))
            break;
        if (!is_header)
            sheet_warn(sheet, sheet->data,
                       "skipped '%.*s...' as a title or a header, since it names no vertex",
                       SHOWN(first));
    }
}

/* Reasons are known by their heading, or in a list of people by naming nobody, nor anything near.
 */
static void find_reasons(struct reading *reading)
{
    struct sheet *sheet = &reading->sheet;
    for (int32_t column = 0; column < sheet->width; column++) {
        const bool is_headed = column > 0 && speaks_of(sheet_heading(sheet, column), NOTE_WORDS);
        int32_t filled = 0;
        bool has_people = is_headed || column < 2 || reading->kind->read_row != read_set;
        for (int32_t row = sheet->data; !has_people && row < sheet->count; row++) {
            const struct span cell = sheet_cell(sheet, row, column);
            filled += cell.length > 0;
            has_people = cell.length > 0 && (span_is_number(cell) ||
                                             (matcher_find_all(&reading->matcher, cell) > 0 &&
                                              reading->matcher.mentions[0].person != NOBODY) ||
                                             matcher_nearest(&reading->matcher, cell) >= 0);
        }
        const bool is_guessed = !has_people && filled > 1;
        sheet->roles[column] = is_headed || is_guessed ? ROLE_ATTRIBUTE : ROLE_PERSON;
        if (is_guessed)
            source_warn(&sheet->text->source, 0,
                        "column %d names nobody, so it is taken for reasons", column + 1);
    }
}

static bool plan_colours(struct reading *reading)
{
    const struct sheet *sheet = &reading->sheet;
    struct source *source = &sheet->text->source;
    struct ids given = {.pool = pool_open(source->pool.budget)};
    struct span *names = pool_array(&given.pool, sheet->count, sizeof *names);
    struct names sorted = {0};
    int32_t count = 0;
    for (int32_t row = sheet->data; names && row < sheet->count; row++)
        if (sheet_cell(sheet, row, 0).length > 0 &&
            ids_arrival(&given, sheet_cell(sheet, row, 0)) == count)
            names[count++] = sheet_cell(sheet, row, 0);
    const bool fine =
        given.pool.failed
            ? source_fail_memory(source)
            : check_made(reading,
                         names_replace(source->context, &sorted, &given.pool, names, count)) &&
                  check_made(reading, colouring_plan_names(
                                          source->context, reading->making.colouring, &sorted,
                                          reading->making.scratch, &reading->colours));
    for (int32_t colour = 0; fine && colour < reading->colours.count; colour++)
        if (names_find(&sorted, names_get(&reading->colours, colour, NULL)) < 0 && count > 0 &&
            !span_is_integer(names[0])) {
            source_warn(source, 0, "the colour %.*s has no row, and so no limit from this file",
                        SHOWN(names_get(&reading->colours, colour, NULL)));
            break;
        }
    pool_close(&given.pool);
    return fine;
}

static bool keep_numbers(struct reading *reading)
{
    softmhv_colouring *colouring = reading->making.colouring;
    const bool are_loads = strcmp(reading->kind->name, "loads") == 0;
    const int32_t *before = are_loads ? colouring->rules.load : colouring->rules.need;
    int32_t missing = 0;
    for (int32_t v = 0; v < colouring->vertices; v++) {
        missing += reading->list[v] < 0 && !before;
        reading->list[v] = reading->list[v] >= 0 ? reading->list[v]
                           : before              ? before[v]
                           : are_loads           ? 1
                                                 : -1;
    }
    if (are_loads && missing > 0)
        source_warn(&reading->sheet.text->source, 0, "%d vertices have no row, and so a load of 1",
                    missing);
    return check_made(
        reading, are_loads
                     ? make_loads(&reading->making, reading->list)
                     : context_check_memory(
                           reading->making.context,
                           rules_set_by_vertex(colouring, &colouring->rules.need, reading->list)));
}

static bool read_rows(struct reading *reading)
{
    struct sheet *sheet = &reading->sheet;
    struct source *source = &sheet->text->source;
    const struct file_kind *kind = reading->kind;
    softmhv_colouring *colouring = reading->making.colouring;
    const bool takes_names =
        kind->purpose == FOR_SIZES && (colouring->is_open || colouring->is_unnamed);
    if (!(reading->list = pool_array(reading->making.scratch,
                                     reading->capacity = colouring->vertices, sizeof(int32_t))))
        return source_fail_memory(source);
    fill_int32(reading->list, -1, colouring->vertices);
    find_header(reading);
    find_reasons(reading);
    if (takes_names && !plan_colours(reading))
        return false;
    for (int32_t row = sheet->data; row < sheet->count; row++) {
        for (int32_t column = min32(kind->most_columns, sheet->width);
             column < sheet->rows[row].count; column++)
            if (sheet->roles[column] == ROLE_PERSON && sheet_cell(sheet, row, column).length > 0)
                return sheet_fail(sheet, row,
                                  "this row has %d fields, but one of %s has %d; head any further "
                                  "column 'reason' or 'note'",
                                  sheet->rows[row].count, kind->name, kind->most_columns);
        snprintf(reading->place, sizeof reading->place, " (%.64s:%lld)", source_file(source),
                 (long long)sheet->rows[row].line);
        if (!kind->read_row(reading, row))
            return false;
    }
    if (sheet->data == sheet->count)
        source_warn(source, 0, "this has no rows, so it changes nothing");
    source_describe(source, "%d rows", sheet->count - sheet->data);
    return matcher_finish_file(&reading->matcher, source) &&
           (kind->read_row != read_number || keep_numbers(reading)) &&
           (!takes_names || colouring_take_names(colouring, &reading->colours) ||
            source_fail_memory(source));
}

static bool read_attributes(struct reading *reading)
{
    struct sheet *sheet = &reading->sheet;
    struct source *source = &sheet->text->source;
    struct matcher *matcher = &reading->matcher;
    int32_t missing = matcher_people(matcher);
    sheet->is_reread = reading->making.graph->roll_hash == name_hash(span_of(source->name));
    if (!sheet_find_layout(sheet, PARAMETER_SPREAD_COLUMNS, matcher, NULL) ||
        !sheet_list_people(sheet, matcher, false) || !matcher_finish_file(matcher, source) ||
        !sheet_find_roles(sheet, matcher) || !sheet_note_roles(sheet))
        return false;
    for (int32_t row = sheet->data; row < sheet->count; row++)
        missing -= sheet->rows[row].person >= 0;
    if (missing > 0)
        source_warn(source, 0, "%d vertices have no row, and so no attributes", missing);
    source->reading[0] = '\0';
    source_describe(source, "a table that spreads");
    if (!sheet_store_columns(sheet, reading->making.colouring, NULL, true))
        return false;
    source_describe(source, " with vertices in column %d", sheet->person[0] + 1);
    return reading->kind->purpose != FOR_SPREAD ||
           check_made(reading, make_from_column(&reading->making, FOR_SPREAD, NULL));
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
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                            "the kind is '%.60s', but must be sizes, needs, loads, spread, "
                            "columns, apart, avoid, together or forbid",
                            kind);

    struct edit edit = colouring_begin_edit(context, colouring, graph->pool.bytes);
    struct reading reading = {{context, graph, colouring, &edit.scratch, reading.place},
                              &KINDS[found],
                              .colours = colouring->names};
    struct watch watch;
    struct text text;
    const bool watched = watch_start_on_files(&watch, context, "read");
    records_clear_notes(&context->records);
    if (text_open(&text, context,
                  (struct origin){.path = path, .watch = watched ? &watch : NULL}) &&
        sheet_read(&reading.sheet, &text, reading.kind->read_row || !graph->is_of_people) &&
        (matcher_open_on(&reading.matcher, &context->budget, graph, colouring) ||
         source_fail_memory(&text.source)) &&
        (reading.kind->read_row ? read_rows : read_attributes)(&reading)) {
        memcpy(context->readings[0], text.source.reading, MESSAGE_SIZE);
        context->readings[1][0] = '\0';
    }
    matcher_close(&reading.matcher);
    sheet_close(&reading.sheet);
    return colouring_end_edit(&edit, text_close(&text));
}
