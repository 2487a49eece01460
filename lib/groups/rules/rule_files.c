/* Reads rules, needs and loads for an instance that is already loaded. Each kind of file is a thin
 * layer on lib/rules. A rule is named by what it says, and then in brackets by its file and line.
 */
#include "groups/people/start.h"
#include "groups/rules/rules.h"

struct reading {
    struct making making;
    const struct file_kind *kind;
    softmhv_sheet *sheet;
    struct matcher matcher;
    int32_t *list; /* the vertices of a row, or a number for each vertex */
    int64_t capacity;
    int32_t first;   /* the first column that counts */
    uint32_t traits; /* that the file's own names have */
    char place[PLACE_SIZE];
};

struct file_kind {
    const char *name;
    bool (*read_row)(struct reading *reading, int32_t row); /* NULL for a table of another shape */
    enum purpose purpose;
};

static bool check_made(struct reading *reading, softmhv_status status)
{
    return (reading->sheet->source->status = status) == SOFTMHV_OK;
}

static bool counts(const struct reading *reading, int32_t column)
{
    return column < reading->sheet->width && reading->sheet->columns[column].role == ROLE_PERSON;
}

/* The vertex of the first column. It is negative, and has been reported, if that names nobody. */
static bool find_vertex(struct reading *reading, int32_t row, int32_t *vertex)
{
    const softmhv_sheet *sheet = reading->sheet;
    struct mention mention =
        matcher_find(&reading->matcher, sheet_cell(sheet, row, reading->first));
    if (mention.text.length == 0)
        return sheet_fail(sheet, row, "column %d should have a vertex, but is empty",
                          reading->first + 1);
    *vertex = mention.person;
    return matcher_report(&reading->matcher, sheet->source, sheet->rows[row].line, reading->first,
                          &mention);
}

/* A need or a load. */
static bool read_number(struct reading *reading, int32_t row)
{
    const softmhv_sheet *sheet = reading->sheet;
    int32_t vertex = 0;
    int64_t number = -1;
    for (int32_t column = reading->first + 2; column < sheet->rows[row].count; column++)
        if (counts(reading, column) && sheet_cell(sheet, row, column).length > 0)
            return sheet_fail(sheet, row,
                              "this row has %d fields, but one of %s has 2; head any further "
                              "column 'reason' or 'note'",
                              sheet->rows[row].count, reading->kind->name);
    if (!find_vertex(reading, row, &vertex) ||
        !sheet_read_count(sheet, row, reading->first + 1, &number))
        return false;
    if (vertex >= 0 && reading->list[vertex] >= 0 && reading->list[vertex] != number)
        return sheet_fail(sheet, row, "'%.*s' is given two %s",
                          SHOWN(sheet_cell(sheet, row, reading->first)), reading->kind->name);
    if (vertex >= 0)
        reading->list[vertex] = (int32_t)number;
    return true;
}

static bool forbid(struct reading *reading, int32_t row, int32_t column, int32_t vertex)
{
    const softmhv_sheet *sheet = reading->sheet;
    const struct names *colours = &reading->making.colouring->names;
    const struct span cell = sheet_cell(sheet, row, column);
    const int32_t colour = names_find(colours, cell);
    char hint[HINT_SIZE];
    if (cell.length == 0)
        return sheet_fail(sheet, row, "column %d should have a colour, but is empty", column + 1);
    if (colour >= 0)
        return vertex < 0 || check_made(reading, make_forbid(&reading->making, vertex, colour));
    const struct doubt doubt = {"unknown", sheet->rows[row].line, column + 1, .text = cell};
    return source_doubt(sheet->source, &doubt, "there is no %s '%.*s' among the %d%s",
                        colour_word(reading->making.graph), SHOWN(cell), colours->count,
                        names_hint(colours, names_nearest(colours, cell), hint));
}

static bool read_forbidden(struct reading *reading, int32_t row)
{
    const softmhv_sheet *sheet = reading->sheet;
    int32_t vertex = 0;
    bool fine =
        find_vertex(reading, row, &vertex) && forbid(reading, row, reading->first + 1, vertex);
    for (int32_t column = reading->first + 2; fine && column < sheet->rows[row].count; column++)
        if (counts(reading, column) && sheet_cell(sheet, row, column).length > 0)
            fine = forbid(reading, row, column, vertex);
    return fine;
}

static bool read_set(struct reading *reading, int32_t row)
{
    const softmhv_sheet *sheet = reading->sheet;
    int32_t count = 0;
    bool has_two = false;
    bool has_unknown = false;
    for (int32_t column = 0; column < sheet->rows[row].count; column++) {
        const int32_t found =
            counts(reading, column)
                ? matcher_find_all(&reading->matcher, sheet_cell(sheet, row, column))
                : 0;
        reading->list = pool_reserve(reading->making.scratch, reading->list, &reading->capacity,
                                     (int64_t)count + found, sizeof *reading->list);
        if (reading->making.scratch->failed)
            return source_fail_memory(sheet->source);
        for (int32_t i = 0; i < found; i++) {
            struct mention mention = reading->matcher.mentions[i];
            if (!matcher_report(&reading->matcher, sheet->source, sheet->rows[row].line, column,
                                &mention))
                return false;
            has_unknown |= mention.person < 0;
            if (mention.person >= 0)
                reading->list[count++] = mention.person;
            has_two |= mention.person >= 0 && mention.person != reading->list[0];
        }
    }
    if (has_two)
        return check_made(reading,
                          make_set(&reading->making, reading->kind->purpose, reading->list, count));
    return has_unknown || sheet_fail(sheet, row, "a row needs two or more %s for %s",
                                     vertices_word(reading->making.graph), reading->kind->name);
}

static const struct file_kind KINDS[] = {
    {"sizes", NULL, FOR_SIZES},           {"needs", read_number, FOR_QUOTA},
    {"loads", read_number, FOR_QUOTA},    {"forbid", read_forbidden, FOR_FORBID},
    {"apart", read_set, FOR_APART},       {"avoid", read_set, FOR_AVOID},
    {"together", read_set, FOR_TOGETHER}, {"spread", NULL, FOR_SPREAD},
    {"columns", NULL, FOR_QUOTA}};

/* A word that heads columns is nobody's first name. */
static bool names_somebody(struct reading *reading, struct span cell)
{
    const int32_t count = matcher_find_all(&reading->matcher, cell);
    const struct mention *first = reading->matcher.mentions;
    for (int32_t i = 0; i < count; i++)
        if (first[i].person != NOBODY &&
            (first[i].is_whole || (first[i].person != REMARK && !is_heading(cell))))
            return true;
    return false;
}

/* Whether a text that names nobody could be a slip, or somebody who has left. */
static bool is_like_name(struct reading *reading, struct span cell)
{
    const uint32_t usual = reading->traits ? reading->traits : reading->matcher.traits;
    return !means_blank(cell) &&
           (!(traits_of(cell) & TRAITS_OF_NO_NAME & ~usual) ||
            matcher_nearest(&reading->matcher, cell, true) >= 0) &&
           (traits_of(cell) & TRAIT_NUMBERS ||
            usual != (TRAIT_FILLED | TRAIT_DIGITS | TRAIT_NUMBERS));
}

/* Links the rows that name somebody. Returns whether any does. */
static bool link_rows(struct reading *reading)
{
    softmhv_sheet *sheet = reading->sheet;
    for (int32_t row = 0; row < sheet->count; row++) {
        struct sheet_row *at = &sheet->rows[row];
        const struct span first = sheet_cell(sheet, row, 0);
        if (at->role == ROW_OPEN && is_table_comment(first) &&
            names_find(&reading->making.graph->names, first) < 0)
            at->role = ROW_SKIPPED;
        for (int32_t column = 0; at->role != ROW_SKIPPED && column < at->count; column++) {
            if (!names_somebody(reading, sheet_cell(sheet, row, column)))
                continue;
            at->is_linked = true;
            sheet->columns[column].others++;
            reading->traits |= traits_of(reading->matcher.mentions[0].text);
        }
    }
    return reading->traits != 0;
}

static bool heads_reasons(struct span heading)
{
    return speaks_of(heading, "note comment remark reason why.");
}

static bool is_surely_heading(struct reading *reading, int32_t row)
{
    const softmhv_sheet *sheet = reading->sheet;
    const struct span last = sheet_cell(sheet, row, sheet->rows[row].count - 1);
    if (sheet->rows[row].count > 2 && heads_reasons(last) &&
        !(traits_of(last) & TRAIT_SEVERAL_WORDS))
        return true;
    bool has_heading = false;
    for (int32_t column = 0; column < sheet->rows[row].count; column++) {
        const struct span cell = sheet_cell(sheet, row, column);
        const bool is_known = is_heading(cell) || heads_person(cell);
        if (!is_known && matcher_nearest(&reading->matcher, cell, true) >= 0)
            return false;
        has_heading |= is_known || (cell.length > 0 && column < 2 && !is_like_name(reading, cell));
    }
    return has_heading || reading->kind->read_row == read_number;
}

static bool has_value(const struct reading *reading, int32_t row)
{
    const struct span cell = sheet_cell(reading->sheet, row, 1);
    return reading->kind->read_row == read_forbidden
               ? names_find(&reading->making.colouring->names, cell) >= 0
               : reading->kind->read_row == read_number && span_is_number(cell);
}

/* A row above the first that names somebody is a title or the header only if it cannot be a rule
 * whose names are all misspelt. */
static bool find_header(struct reading *reading)
{
    softmhv_sheet *sheet = reading->sheet;
    bool is_above = true;
    for (int32_t row = 0; row < sheet->count; row++) {
        struct sheet_row *at = &sheet->rows[row];
        is_above &= !at->is_linked && at->role != ROW_KEPT && !has_value(reading, row);
        if (at->role != ROW_OPEN)
            continue;
        at->role = ROW_KEPT;
        const bool has_header = sheet->header != NO_ROW && sheet_filled(sheet, sheet->header) > 1;
        if (!is_above || has_header)
            continue;
        if (is_surely_heading(reading, row)) {
            at->role = ROW_TITLE;
            sheet->header = row;
        } else if (matcher_nearest(&reading->matcher, sheet_cell(sheet, row, 0), true) < 0 &&
                   context_choice(sheet->source->context, PARAMETER_UNKNOWN) == UNKNOWN_AUTO &&
                   !sheet_doubt_row(
                       sheet, row, sheet_cell(sheet, row, 0),
                       "names nobody, so its row may be a heading or a misspelt rule")) {
            return false;
        }
    }
    return true;
}

/* A column has reasons, or row numbers, if its heading says so or no cell could be a name. */
static void find_columns(struct reading *reading)
{
    softmhv_sheet *sheet = reading->sheet;
    const bool is_set = reading->kind->read_row == read_set;
    const bool has_header = sheet->header != NO_ROW && sheet_filled(sheet, sheet->header) > 1;
    reading->first = has_header && sheet->width > 2 && sheet_heading(sheet, 0).length == 0;
    for (int32_t column = reading->first; column < sheet->width; column++) {
        bool is_wanted = sheet->columns[column].others > 0 || !is_set;
        for (int32_t row = 0; !is_wanted && row < sheet->count; row++) {
            const struct span cell = sheet_cell(sheet, row, column);
            const bool is_shorter = has_header &&
                                    reading->traits & TRAIT_SEVERAL_WORDS & ~traits_of(cell) &&
                                    matcher_nearest(&reading->matcher, cell, true) < 0;
            is_wanted =
                sheet->rows[row].role == ROW_KEPT && is_like_name(reading, cell) && !is_shorter;
        }
        is_wanted |= !has_header && column < 2 && sheet->width <= 2;
        if (is_wanted && !(has_header && heads_reasons(sheet_heading(sheet, column))))
            sheet->columns[column].role = ROLE_PERSON;
    }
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
        source_warn(reading->sheet->source, 0, "%d %s have no row, and so a load of 1", missing,
                    vertices_word(reading->making.graph));
    return check_made(
        reading, are_loads
                     ? make_loads(&reading->making, reading->list)
                     : context_check_memory(
                           reading->making.context,
                           rules_set_by_vertex(colouring, &colouring->rules.need, reading->list)));
}

static bool read_rows(struct reading *reading)
{
    softmhv_sheet *sheet = reading->sheet;
    const int32_t vertices = reading->making.colouring->vertices;
    int32_t count = 0;
    reading->capacity = vertices;
    if (!(reading->list = pool_array(reading->making.scratch, vertices, sizeof(int32_t))))
        return source_fail_memory(sheet->source);
    fill_int32(reading->list, -1, vertices);
    /* A file may know people only by the numbers of their rows. */
    if (!link_rows(reading)) {
        reading->matcher.takes_numbers = true;
        link_rows(reading);
    }
    if (!find_header(reading))
        return false;
    find_columns(reading);
    for (int32_t row = 0; row < sheet->count; row++) {
        sheet_place(sheet, row, reading->place);
        count += sheet->rows[row].role == ROW_KEPT;
        if (sheet->rows[row].role == ROW_KEPT && !reading->kind->read_row(reading, row))
            return false;
    }
    source_describe(sheet->source, "%d rows", count);
    if (!matcher_finish_file(&reading->matcher, sheet->source) || !source_settle(sheet->source))
        return false;
    if (count == 0)
        source_warn(sheet->source, 0, "this has no rows, so it changes nothing");
    return reading->kind->read_row != read_number || keep_numbers(reading);
}

static bool read_table(struct reading *reading)
{
    const struct making *making = &reading->making;
    struct source *source = reading->sheet->source;
    if (reading->kind->purpose == FOR_SIZES)
        return read_rooms(reading->sheet, making);
    if (!matcher_open_on(&reading->matcher, making->context, making->graph, making->colouring))
        return source_fail_memory(source);
    if (!start_learn_renamed(&reading->matcher, source))
        return false;
    if (reading->kind->read_row)
        return read_rows(reading);
    return read_attributes(reading->sheet, &reading->matcher, making) &&
           (reading->kind->purpose != FOR_SPREAD ||
            check_made(reading, make_from_column(making, FOR_SPREAD, NULL)));
}

softmhv_status softmhv_read_rules(softmhv_context *context, const char *kind, const char *path,
                                  const softmhv_graph *graph, softmhv_colouring *colouring)
{
    softmhv_status status = check_instance(context, graph, colouring);
    if (status != SOFTMHV_OK)
        return status;
    if (!kind || !path)
        return context_fail_null(context, "kind or path");
    const struct file_kind *found = KINDS;
    while (found < KINDS + LENGTH(KINDS) && strcmp(kind, found->name) != 0)
        found++;
    if (found == KINDS + LENGTH(KINDS))
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                            "the kind is '%.60s', but must be sizes, needs, loads, spread, "
                            "columns, apart, avoid, together or forbid",
                            kind);

    struct edit edit = colouring_begin_edit(context, colouring, graph->pool.bytes);
    struct reading reading = {{context, graph, colouring, &edit.scratch, reading.place},
                              .kind = found};
    const bool has_attributes = !found->read_row && found->purpose != FOR_SIZES;
    records_clear_notes(&context->records);
    status = sheet_open(context, path, !has_attributes || !graph->is_of_people, &reading.sheet);
    if (!reading.sheet)
        return colouring_end_edit(&edit, status);
    struct source source;
    const bool is_the_sheet =
        graph->is_of_people && graph->sheet_hash == name_hash(span_of(reading.sheet->name));
    if (sheet_begin_reading(reading.sheet, &source, context, is_the_sheet) &&
        read_table(&reading)) {
        memcpy(context->readings[0], source.reading, MESSAGE_SIZE);
        context->readings[1][0] = '\0';
    }
    matcher_close(&reading.matcher);
    source_close(&source);
    softmhv_sheet_free(reading.sheet);
    return colouring_end_edit(&edit, source.status);
}
