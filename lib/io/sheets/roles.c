/* What each column of a sheet is for, and keeping its attributes. */
#include <stdio.h>

#include "io/gather/lookalikes.h"
#include "io/sheets/sheet.h"

/* A shorter number is a mark or a count, and no id. A longer text is a note. */
enum { SHORTEST_ID = 5, NOTE_BYTES = 25 };

struct profile {
    int64_t rows, filled, different, numbers, dates, addresses, bytes;
    int64_t others, selves; /* cells that name somebody else, and that name the row's own person */
};

/* Such as 2026-09-10 or 10/9/26, with or without a time. */
static bool is_date(struct span cell)
{
    int32_t marks = 0;
    for (int32_t i = 0;
         i < cell.length && (is_digit(cell.start[i]) || strchr("-/.", cell.start[i])); i++)
        marks += !is_digit(cell.start[i]) && i > 0 && is_digit(cell.start[i - 1]);
    return marks >= 2;
}

/* The matcher may be NULL. */
static struct profile profile_of(const struct sheet *sheet, int32_t column, struct matcher *matcher)
{
    struct ids seen = {.pool = pool_open(sheet->cells.pool.budget)};
    struct profile profile = {0};
    for (int32_t row = sheet->data; row < sheet->count; row++) {
        const struct span cell = sheet_cell(sheet, row, column);
        profile.rows += sheet->rows[row].person >= 0;
        if (sheet->rows[row].person < 0 || cell.length <= 0 || is_placeholder(cell))
            continue;
        profile.filled++;
        profile.bytes += cell.length;
        profile.numbers += span_is_number(cell);
        profile.dates += is_date(cell);
        profile.addresses += memchr(cell.start, '@', (size_t)cell.length) != NULL;
        ids_arrival(&seen, cell);
        const int32_t count = matcher && !is_date(cell) ? matcher_find_all(matcher, cell) : 0;
        int32_t found = 0;
        for (int32_t i = 0; i < count; i++)
            found += matcher->mentions[i].person != NOBODY;
        if (found > 0 && 2 * found >= count - 1)
            ++*(count == 1 && matcher->mentions[0].person == sheet->rows[row].person
                    ? &profile.selves
                    : &profile.others);
    }
    profile.different = seen.texts.count;
    if (seen.pool.failed)
        source_fail_memory(&sheet->text->source);
    pool_close(&seen.pool);
    return profile;
}

/* A level from 1 to 3, or a house named as a pupil is, looks like people too, but has few values.
 */
static bool lists_people(const struct sheet *sheet, int32_t column, struct profile profile)
{
    enum { FEW_CELLS = 16 };
    struct span heading = sheet_heading(sheet, column);
    if (speaks_of(span_take_word(&heading), WISH_WORDS))
        return profile.others > 0 || 2 * profile.filled < profile.rows;
    const bool is_varied = profile.different * profile.different > profile.filled ||
                           (profile.numbers < profile.filled && profile.filled < FEW_CELLS);
    return profile.others > profile.selves && 2 * profile.others >= profile.filled && is_varied;
}

static bool is_alias(struct profile profile)
{
    return profile.different == profile.filled && 5 * profile.filled >= 4 * profile.rows &&
           profile.dates == 0 && profile.others == 0 &&
           (profile.numbers == 0 || profile.bytes >= SHORTEST_ID * profile.filled);
}

/* A column may name people by an alias that stands further right, hence the second pass. */
bool sheet_find_roles(struct sheet *sheet, struct matcher *matcher)
{
    for (int32_t pass = 0, last_alias = sheet->width; pass < 2; pass++) {
        const int32_t end = last_alias;
        last_alias = 0;
        for (int32_t column = 0; column < end && text_ok(sheet->text); column++) {
            if (sheet->roles[column] != ROLE_ATTRIBUTE)
                continue;
            const struct profile profile = profile_of(sheet, column, matcher);
            if (lists_people(sheet, column, profile))
                sheet->roles[column] = ROLE_WISH;
            if (sheet->roles[column] == ROLE_WISH || matcher->only || !is_alias(profile))
                continue;
            sheet->roles[last_alias = column] = ROLE_ALIAS;
            for (int32_t row = sheet->data; row < sheet->count; row++)
                if (sheet->rows[row].person >= 0)
                    matcher_add_alias(matcher, sheet_cell(sheet, row, column),
                                      sheet->rows[row].person);
        }
    }
    return matcher_has_failed(matcher) ? source_fail_memory(&sheet->text->source)
                                       : text_ok(sheet->text);
}

bool sheet_note_roles(const struct sheet *sheet)
{
    static const char *const NAMES[] = {"attribute", "alias", "person", "wish", "avoid", "apart"};
    const int64_t line = sheet->header >= 0 ? sheet->rows[sheet->header].line : 0;
    for (int32_t column = 0; column < sheet->width; column++)
        if (!source_note(&sheet->text->source, NAMES[sheet->roles[column]], line, column,
                         sheet_heading(sheet, column), span_of("")))
            return false;
    return true;
}

/* A column whose heading is missing, or is an earlier one's, goes by its number. */
static struct span heading_of(const struct sheet *sheet, int32_t column, char *room)
{
    bool is_its_own = sheet_heading(sheet, column).length > 0;
    for (int32_t other = 0; is_its_own && other < column; other++)
        is_its_own = !span_equals(sheet_heading(sheet, other), sheet_heading(sheet, column));
    return is_its_own ? sheet_heading(sheet, column) : span_from_integer(room, column + 1);
}

static enum column_use choose_use(const struct sheet *sheet, int32_t column, struct span heading)
{
    struct source *source = &sheet->text->source;
    if (sheet->is_chosen ? !sheet->is_chosen[column] : sheet->roles[column] > ROLE_ALIAS)
        return COLUMN_KEPT;
    const struct profile profile = profile_of(sheet, column, NULL);
    if (!sheet->is_chosen && profile.different == profile.filled &&
        (profile.addresses > 0 || profile.filled == 0))
        return COLUMN_KEPT;
    for (int32_t row = sheet->data; row < sheet->count; row++)
        if (sheet->rows[row].person >= 0 && sheet_cell(sheet, row, column).length > 0 &&
            is_placeholder(sheet_cell(sheet, row, column))) {
            sheet_warn(sheet, row,
                       "'%.*s' in the column %.*s is a value like any other; leave the cell blank "
                       "if it means none",
                       SHOWN(sheet_cell(sheet, row, column)), SHOWN(heading));
            break;
        }
    source_describe(source, " %.*s,", SHOWN(heading));
    const bool is_notes =
        profile.bytes > NOTE_BYTES * profile.filled || speaks_of(heading, NOTE_WORDS);
    if (sheet->is_chosen)
        return COLUMN_CHOSEN;
    if (2 * profile.dates > profile.filled || is_notes)
        source_warn(source, 0,
                    "the column %.*s looks like %s, but is spread like the rest; choose the "
                    "columns with --spread-columns",
                    SHOWN(heading), is_notes ? "notes" : "dates");
    return COLUMN_GUESSED;
}

bool sheet_store_columns(const struct sheet *sheet, softmhv_colouring *colouring,
                         const int32_t *vertex_of, bool for_spreading)
{
    char room[INTEGER_TEXT_SIZE];
    struct pool pool = pool_open(sheet->cells.pool.budget);
    struct span *cells = pool_array(&pool, colouring->vertices + INT64_C(1), sizeof *cells);
    struct column about = {.lines = pool_zeros(&pool, colouring->vertices, sizeof(int64_t))};
    bool fine = !pool.failed;
    snprintf(about.file, sizeof about.file, "%s", source_file(&sheet->text->source));
    for (int32_t v = 0; fine && v < colouring->vertices; v++)
        cells[v + 1] = span_of("");
    for (int32_t column = 0; fine && column < sheet->width; column++) {
        /* Where people are numbers, marks look like wishes, so a table of attributes keeps those
         * too. */
        if (sheet->roles[column] == ROLE_PERSON
                ? sheet->person[1] == NO_COLUMN
                : sheet->roles[column] > ROLE_ALIAS && !for_spreading)
            continue;
        cells[0] = heading_of(sheet, column, room);
        for (int32_t row = sheet->data; row < sheet->count; row++) {
            const int32_t person = sheet->rows[row].person;
            const int32_t vertex = person >= 0 && vertex_of ? vertex_of[person] : person;
            if (vertex < 0)
                continue;
            cells[vertex + 1] = sheet_cell(sheet, row, column);
            about.lines[vertex] = sheet->rows[row].line;
        }
        const int32_t earlier = columns_find(&colouring->columns, cells[0]);
        about.use = for_spreading && sheet->roles[column] != ROLE_PERSON
                        ? choose_use(sheet, column, cells[0])
                        : COLUMN_KEPT;
        about.is_alias = sheet->roles[column] == ROLE_ALIAS ||
                         (earlier >= 0 && colouring->columns.list[earlier].is_alias);
        fine = columns_set(colouring, cells, about);
    }
    pool_close(&pool);
    return fine ? text_ok(sheet->text) : source_fail_memory(&sheet->text->source);
}
