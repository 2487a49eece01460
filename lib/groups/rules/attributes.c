/* Keeps a table's attributes with the colouring, for rules and handouts. */
#include <stdio.h>

#include "groups/rules/rules.h"

bool sheet_read_count(const softmhv_sheet *sheet, int32_t row, int32_t column, int64_t *count)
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

const char *sheet_place(const softmhv_sheet *sheet, int32_t row, char room[PLACE_SIZE])
{
    snprintf(room, PLACE_SIZE, " (%.64s:%lld)", source_file(sheet->source),
             (long long)sheet->rows[row].line);
    return room;
}

/* A column whose heading is missing, or is an earlier one's, goes by its number. */
static struct span heading_of(const softmhv_sheet *sheet, int32_t column, char *room)
{
    bool is_its_own = sheet_heading(sheet, column).length > 0;
    for (int32_t other = 0; is_its_own && other < column; other++)
        is_its_own = !span_equals(sheet_heading(sheet, other), sheet_heading(sheet, column));
    return is_its_own ? sheet_heading(sheet, column) : span_from_integer(room, column + 1);
}

/* Words that few have written, or that nearly all differ. */
static bool is_free_text(const struct contents *contents)
{
    enum { FEW_VALUES = 5, WORDS_IN_PHRASE = 3 };
    const bool all_differ =
        contents->different > FEW_VALUES && 4 * contents->different > 3 * contents->filled;
    const bool has_phrases = contents->words >= WORDS_IN_PHRASE * (int64_t)contents->filled;
    return mostly(contents, TRAIT_DATE) || mostly(contents, TRAIT_PROSE) ||
           (has_phrases && (all_differ || 2 * contents->filled < contents->rows));
}

static enum column_use choose_use(const softmhv_sheet *sheet, int32_t column)
{
    const struct sheet_column *at = &sheet->columns[column];
    if (context_choice(sheet->source->context, PARAMETER_SPREAD_COLUMNS) != 0)
        return at->is_chosen_to_spread ? COLUMN_CHOSEN : COLUMN_KEPT;
    const bool has_values = at->role == ROLE_ATTRIBUTE ||
                            (at->role == ROLE_OTHER && at->asked == ROLE_OPEN &&
                             !at->lists_people && at->contents.different < at->contents.filled);
    return has_values && at->contents.filled > 0 && !is_free_text(&at->contents) ? COLUMN_GUESSED
                                                                                 : COLUMN_KEPT;
}

/* Values are compared as names are, so each takes the spelling that comes first: "F" for "f". */
static bool unify_spellings(struct span *cells, int32_t count, struct budget *budget)
{
    struct ids seen = {.pool = pool_open(budget)};
    struct span *first = pool_array(&seen.pool, count, sizeof *first);
    char *room = pool_array(&seen.pool, FOLDED_SIZE, 1);
    for (int32_t i = 0; i < count && !seen.pool.failed; i++) {
        const int32_t known = seen.texts.count;
        if (cells[i].length == 0 || cells[i].length >= SOFTMHV_NAME_SIZE)
            continue;
        const int32_t value = ids_arrival(&seen, fold_value(cells[i], room));
        if (value == known || seen.pool.failed)
            first[value] = cells[i];
        cells[i] = first[value];
    }
    const bool fine = !seen.pool.failed;
    pool_close(&seen.pool);
    return fine;
}

/* Of several rows for one person, the first that is filled gives the value. */
static void gather_cells(const softmhv_sheet *sheet, int32_t column, const int32_t *vertex_of,
                         struct span *cells, int64_t *lines)
{
    for (int32_t row = sheet->count - 1; row >= 0; row--) {
        const int32_t person = sheet->rows[row].person;
        const int32_t vertex = person >= 0 && vertex_of ? vertex_of[person] : person;
        if (vertex < 0 || (cells[vertex].length > 0 && sheet_value(sheet, row, column).length == 0))
            continue;
        cells[vertex] =
            (sheet_is_name(sheet, column) ? sheet_cell : sheet_value)(sheet, row, column);
        lines[vertex] = sheet->rows[row].line;
    }
}

bool sheet_store_columns(const softmhv_sheet *sheet, softmhv_colouring *colouring,
                         const int32_t *vertex_of, bool for_spreading)
{
    char room[INTEGER_TEXT_SIZE];
    struct pool pool = pool_open(sheet->source->pool.budget);
    struct span *cells = pool_array(&pool, colouring->vertices + INT64_C(1), sizeof *cells);
    struct column about = {.lines = pool_zeros(&pool, colouring->vertices, sizeof(int64_t))};
    const bool is_exact = context_choice(sheet->source->context, PARAMETER_NAMES) == NAMES_EXACT;
    bool fine = !pool.failed;
    snprintf(about.file, sizeof about.file, "%s", source_file(sheet->source));
    for (int32_t column = 0; fine && column < sheet->width; column++) {
        const struct sheet_column *at = &sheet->columns[column];
        about.use =
            for_spreading && at->role != ROLE_PERSON ? choose_use(sheet, column) : COLUMN_KEPT;
        if (at->role == ROLE_PERSON ? sheet->person[1] == NO_COLUMN
                                    : at->role >= ROLE_WISH && about.use == COLUMN_KEPT)
            continue;
        cells[0] = heading_of(sheet, column, room);
        for (int32_t v = 0; v < colouring->vertices; v++)
            cells[v + 1] = span_of("");
        gather_cells(sheet, column, vertex_of, cells + 1, about.lines);
        const int32_t earlier = columns_find(&colouring->columns, cells[0]);
        about.is_alias =
            at->is_alias || (earlier >= 0 && colouring->columns.list[earlier].is_alias);
        about.is_key = column == sheet->key;
        about.lists_people = at->lists_people;
        if (about.use != COLUMN_KEPT)
            source_describe(sheet->source, "; spreads %.*s", SHOWN(cells[0]));
        fine = (is_exact || at->role == ROLE_PERSON ||
                unify_spellings(cells + 1, colouring->vertices, pool.budget)) &&
               columns_set(colouring, cells, about);
    }
    pool_close(&pool);
    return fine ? sheet_ok(sheet) : source_fail_memory(sheet->source);
}

bool read_attributes(softmhv_sheet *sheet, struct matcher *matcher, const struct making *making)
{
    struct source *source = sheet->source;
    int32_t missing = matcher_people(matcher);
    int32_t doubtful = NO_ROW;
    bool has_vertices = false;
    if (sheet->width > 0 && !sheet_find_layout(sheet, PARAMETER_SPREAD_COLUMNS,
                                               (struct evidence){.known = matcher}, &doubtful))
        return false;
    for (int32_t row = 0; row < sheet->count; row++)
        has_vertices |= sheet->rows[row].person >= 0;
    if (!sheet_check_list(sheet, NULL, PARAMETER_SPREAD_COLUMNS))
        return false;
    if (!has_vertices)
        return source_fail(source, SOFTMHV_ERROR_FORMAT, 0,
                           "no row names a vertex; expected rows of a vertex and its attributes");
    /* The sheet of wishes has had its columns of people accounted for. */
    if (!sheet_list_people(sheet, matcher, false, doubtful) ||
        !sheet_find_roles(sheet, matcher, !sheet->is_main))
        return false;
    source_describe(source, "a table with vertices in column %d", sheet->person[0] + 1);
    if (!matcher_finish_file(matcher, source) || !source_settle(source))
        return false;
    for (int32_t row = 0; row < sheet->count; row++)
        missing -= sheet->rows[row].person >= 0 && !sheet->rows[row].is_further;
    if (missing > 0)
        source_warn(source, 0, "%d %s have no row, and so no attributes", missing,
                    vertices_word(making->graph));
    return sheet_store_columns(sheet, making->colouring, NULL, true);
}
