/* Reads a file of sizes: a row for each room, with its name, its most and perhaps its least. Only
 * this file makes rooms. */
#include <stdio.h>

#include "groups/rules/rules.h"

struct rooms {
    softmhv_sheet *sheet;
    const struct making *making;
    int32_t name, least, most;   /* columns; either limit may be NO_COLUMN */
    struct names given, colours; /* the file's names; the colours' once it is read */
};

static bool has_number(const softmhv_sheet *sheet, int32_t row)
{
    for (int32_t column = 0; column < sheet->width; column++)
        if (span_is_number(sheet_cell(sheet, row, column)))
            return true;
    return false;
}

/* The header is the last row with no number above the first that has one. A room with no limits
 * has only its name. */
static void find_header(softmhv_sheet *sheet)
{
    int32_t first = 0;
    for (; first < sheet->count && sheet->rows[first].role != ROW_KEPT &&
           (sheet->rows[first].role == ROW_SKIPPED || !has_number(sheet, first));
         first++)
        if (sheet->rows[first].role == ROW_OPEN && sheet_filled(sheet, first) > 1)
            sheet->header = first;
    for (int32_t row = 0; row < sheet->count; row++)
        if (sheet->rows[row].role == ROW_OPEN)
            sheet->rows[row].role = row <= sheet->header ? ROW_TITLE : ROW_KEPT;
    if (sheet->header == NO_ROW && first > 0 && sheet->rows[0].role == ROW_KEPT &&
        sheet->rows[0].given == ROW_OPEN)
        sheet->rows[0].role = ROW_TITLE;
}

static bool take_given_columns(struct rooms *rooms, struct span list)
{
    int32_t columns[3] = {NO_COLUMN, NO_COLUMN, NO_COLUMN};
    int32_t count = 0;
    while (count < LENGTH(columns) &&
           (columns[count] = sheet_take_column(rooms->sheet, &list)) != NO_COLUMN)
        count++;
    if (count < 2 || list.length > 0)
        return source_fail(rooms->sheet->source, SOFTMHV_ERROR_FORMAT, 0,
                           "--sizes-columns must be NAME,MOST or NAME,LEAST,MOST, as headings or "
                           "numbers of the %d columns here",
                           rooms->sheet->width);
    rooms->name = columns[0];
    rooms->least = count == 3 ? columns[1] : NO_COLUMN;
    rooms->most = columns[count - 1];
    return true;
}

static bool doubt_columns(const struct rooms *rooms, int32_t one, int32_t other)
{
    const softmhv_sheet *sheet = rooms->sheet;
    char lists[3][3 * INTEGER_TEXT_SIZE];
    snprintf(lists[0], sizeof lists[0], "%d,%d", rooms->name + 1, one + 1);
    snprintf(lists[1], sizeof lists[1], "%d,%d", rooms->name + 1, other + 1);
    snprintf(lists[2], sizeof lists[2], "%d,%d,%d", rooms->name + 1, one + 1, other + 1);
    const struct doubt doubt = {
        "sizes", sheet->header == NO_ROW ? 0 : sheet->rows[sheet->header].line, one + 1,
        sheet_heading(sheet, one),
        .answers = {{PARAMETER_SIZES_COLUMNS, lists[0], "takes the first for the most"},
                    {PARAMETER_SIZES_COLUMNS, lists[1], "takes the second for the most"},
                    {PARAMETER_SIZES_COLUMNS, lists[2], "takes them for the least and the most"}}};
    return source_ask(
        sheet->source, &doubt,
        "columns %d (%.*s) and %d (%.*s) both have numbers, and each row must be one room", one + 1,
        SHOWN(doubt.text), other + 1, SHOWN(sheet_heading(sheet, other)));
}

static bool is_numeric(const softmhv_sheet *sheet, int32_t column)
{
    return mostly(&sheet->columns[column].contents, TRAIT_NUMBERS);
}

/* The name is the first column of words that all differ, or else the first that is no limit. */
static void find_name(struct rooms *rooms)
{
    const softmhv_sheet *sheet = rooms->sheet;
    int32_t first = NO_COLUMN;
    int32_t numeric = 0;
    rooms->name = NO_COLUMN;
    for (int32_t column = sheet->width - 1; column >= 0; column--) {
        const struct contents *contents = &sheet->columns[column].contents;
        const bool is_index =
            sheet->header != NO_ROW && sheet_heading(sheet, column).length == 0 && sheet->width > 2;
        numeric += is_numeric(sheet, column);
        if (column == rooms->least || column == rooms->most || contents->filled == 0 || is_index)
            continue;
        first = column;
        if (!is_numeric(sheet, column) && contents->different == contents->rows &&
            !speaks_of(sheet_heading(sheet, column), "note reason comment"))
            rooms->name = column;
    }
    if (rooms->name == NO_COLUMN || !is_numeric(sheet, first) ||
        (sheet->header == NO_ROW && numeric > 1))
        rooms->name = max32(first, 0);
}

static bool find_columns(struct rooms *rooms)
{
    const softmhv_sheet *sheet = rooms->sheet;
    int32_t numbers[3] = {NO_COLUMN, NO_COLUMN, NO_COLUMN};
    int32_t count = 0;
    struct span list;
    if (context_text(sheet->source->context, PARAMETER_SIZES_COLUMNS, &list))
        return take_given_columns(rooms, list);
    for (int32_t column = sheet->width - 1; column >= 0; column--) {
        rooms->least = speaks_of(sheet_heading(sheet, column), "least. min. minimum. fewest.")
                           ? column
                           : rooms->least;
        rooms->most = speaks_of(sheet_heading(sheet, column), "most. max. maximum. capacity.")
                          ? column
                          : rooms->most;
    }
    find_name(rooms);
    for (int32_t column = 0; column < sheet->width && count < LENGTH(numbers); column++)
        if (is_numeric(sheet, column) && column != rooms->name && column != rooms->least &&
            (sheet->header == NO_ROW || sheet_heading(sheet, column).length > 0))
            numbers[count++] = column;
    if (sheet->header == NO_ROW && sheet->width >= 3 && rooms->name == 0 && count < 3 &&
        (is_numeric(sheet, 2) || sheet->columns[2].contents.filled == 0)) {
        rooms->least = 1;
        rooms->most = 2;
    }
    if (rooms->most != NO_COLUMN && (rooms->least != NO_COLUMN || count <= 1))
        return true;
    if (count > 1)
        return doubt_columns(rooms, numbers[0], numbers[1]);
    rooms->most = count == 0 && rooms->least == NO_COLUMN ? rooms->name + 1 : numbers[0];
    return true;
}

/* A last row that adds up the others may be their total, unless it is named as they are. */
static bool check_total(const struct rooms *rooms)
{
    softmhv_sheet *sheet = rooms->sheet;
    int32_t last = sheet->count - 1;
    int32_t others = 0;
    double sum = 0;
    double most = 0;
    while (last >= 0 && sheet->rows[last].role == ROW_SKIPPED)
        last--;
    const struct span name = sheet_cell(sheet, last, rooms->name);
    if (last < 0 || sheet->rows[last].role != ROW_KEPT || sheet->rows[last].is_linked ||
        traits_of(name) & TRAIT_DIGITS)
        return true;
    for (int32_t row = 0; row <= last; row++)
        if (sheet->rows[row].role == ROW_KEPT &&
            span_to_double(sheet_cell(sheet, row, rooms->most), &most) && row < last) {
            sum += most;
            others++;
        }
    return others < 2 || sum != most ||
           sheet_doubt_row(sheet, last, name,
                           "may be a total, since it holds as many as the other rooms together");
}

static bool list_names(struct rooms *rooms)
{
    softmhv_sheet *sheet = rooms->sheet;
    struct ids seen = {.pool = pool_open(sheet->source->pool.budget)};
    struct span *names = pool_array(&seen.pool, sheet->count, sizeof *names);
    int32_t count = 0;
    for (int32_t row = 0; row < sheet->count && !seen.pool.failed && sheet_ok(sheet); row++) {
        char line[ROW_NAME_SIZE];
        const struct span name = sheet_cell(sheet, row, rooms->name);
        if (sheet->rows[row].role != ROW_KEPT)
            continue;
        if (name.length > 0 && ids_arrival(&seen, name) == count) {
            names[count++] = name;
            continue;
        }
        const struct doubt doubt = {
            "row", sheet->rows[row].line, rooms->name + 1, name,
            .answers = {
                {PARAMETER_SKIP_ROWS, sheet_row_name(sheet, row, line), "leaves the row out"}}};
        source_doubt(sheet->source, &doubt,
                     name.length > 0
                         ? "'%.*s' has an earlier row, and each room needs a name of its own"
                         : "this row has no name%.*s",
                     SHOWN(name));
    }
    if (seen.pool.failed)
        source_fail_memory(sheet->source);
    else if (sheet_ok(sheet) && source_settle(sheet->source))
        sheet->source->status = names_replace(sheet->source->context, &rooms->given,
                                              rooms->making->scratch, names, count);
    pool_close(&seen.pool);
    return sheet_ok(sheet);
}

/* A class that the labels name and the file lacks may be meant to have no limit. A room may not. */
bool check_every_group_is_a_room(struct source *source, const softmhv_graph *graph,
                                 const struct names *given, const struct names *colours)
{
    const bool are_rooms = graph->is_of_people;
    if (given->count == 0 || span_is_integer(names_get(given, 0, NULL)))
        return true;
    for (int32_t colour = 0; colour < colours->count; colour++) {
        char room[INTEGER_TEXT_SIZE];
        char hint[HINT_SIZE];
        const struct span name = names_get(colours, colour, room);
        if (names_find(given, name) >= 0)
            continue;
        const int32_t near = names_nearest(given, name);
        const struct doubt doubt = {"unknown", .text = name,
                                    .match =
                                        near >= 0 ? names_get(given, near, NULL) : span_of("")};
        if (!are_rooms && near < 0) {
            source_warn(source, 0, "the colour %.*s has no row, and so no limit from this file",
                        SHOWN(name));
            break;
        }
        if (!source_doubt(
                source, &doubt,
                "the group '%.*s' is not one of the rooms%s; correct it, or add that room",
                SHOWN(name), names_hint(given, near, hint)))
            return false;
    }
    return source_settle(source);
}

static bool add_room(const struct rooms *rooms, int32_t row)
{
    const softmhv_sheet *sheet = rooms->sheet;
    const struct span name = sheet_cell(sheet, row, rooms->name);
    char place[PLACE_SIZE];
    char hint[HINT_SIZE];
    struct rule rule = {FOR_SIZES, .colour = names_find(&rooms->colours, name), .most = INT32_MAX,
                        .is_for_all = true};
    if (rule.colour < 0)
        return sheet_fail(sheet, row, "there is no %s '%.*s' among the %d%s",
                          colour_word(rooms->making->graph), SHOWN(name), rooms->colours.count,
                          names_hint(&rooms->colours, names_nearest(&rooms->colours, name), hint));
    if (!sheet_read_count(sheet, row, rooms->least, &rule.least) ||
        !sheet_read_count(sheet, row, rooms->most, &rule.most))
        return false;
    if (rule.least > rule.most)
        return sheet_fail(sheet, row, "the least, %d, is above the most, %d", (int32_t)rule.least,
                          (int32_t)rule.most);
    return rules_add(rooms->making->colouring, rule, NULL, NULL, "size of %.*s%s", SHOWN(name),
                     sheet_place(sheet, row, place)) ||
           source_fail_memory(sheet->source);
}

bool read_rooms(softmhv_sheet *sheet, const struct making *making)
{
    softmhv_colouring *colouring = making->colouring;
    struct rooms rooms = {sheet, making, .least = NO_COLUMN, .most = NO_COLUMN,
                          .colours = colouring->names};
    const bool takes_names = colouring->is_open || colouring->is_unnamed;
    for (int32_t row = 0; row < sheet->count; row++)
        sheet->rows[row].is_linked = sheet->rows[row].role == ROW_KEPT; /* so it is no total */
    find_header(sheet);
    if (!sheet_weigh_columns(sheet) || !find_columns(&rooms) || !check_total(&rooms) ||
        !list_names(&rooms))
        return false;
    if (takes_names &&
        ((sheet->source->status = colouring_plan_names(making->context, colouring, &rooms.given,
                                                       making->scratch, &rooms.colours)) !=
             SOFTMHV_OK ||
         !check_every_group_is_a_room(sheet->source, making->graph, &rooms.given, &rooms.colours)))
        return false;
    for (int32_t row = 0; row < sheet->count; row++)
        if (sheet->rows[row].role == ROW_KEPT && !add_room(&rooms, row))
            return false;
    if (rooms.given.count == 0)
        source_warn(sheet->source, 0, "this has no rows, so it changes nothing");
    source_describe(sheet->source, "%d rows", rooms.given.count);
    return !takes_names || colouring_take_names(colouring, &rooms.colours) ||
           source_fail_memory(sheet->source);
}
