/* Accounts for every column. Cells cannot tell a friend from a foe, so of the columns of people
 * that the caller has not named, only a lone family that most have filled in is taken for the
 * wishes. */
#include <stdio.h>

#include "groups/sheet/sheet.h"

static bool is_open(const softmhv_sheet *sheet, int32_t column)
{
    return sheet->columns[column].role == ROLE_OPEN;
}

static bool is_in_family(const softmhv_sheet *sheet, int32_t column, int32_t first)
{
    return is_open(sheet, column) && sheet->columns[column].family == sheet->columns[first].family;
}

static bool starts_family(const softmhv_sheet *sheet, int32_t column)
{
    for (int32_t before = sheet->columns[column].family; before < column; before++)
        if (is_in_family(sheet, before, column))
            return false;
    return is_open(sheet, column);
}

static bool is_filled_by_most(const softmhv_sheet *sheet, int32_t first)
{
    int64_t rows = 0;
    int64_t filled = 0;
    for (int32_t row = 0; row < sheet->count; row++) {
        bool is_filled = false;
        for (int32_t column = first;
             sheet->rows[row].person >= 0 && !is_filled && column < sheet->width; column++)
            is_filled =
                is_in_family(sheet, column, first) && sheet_value(sheet, row, column).length > 0;
        rows += sheet->rows[row].person >= 0;
        filled += is_filled;
    }
    return 2 * filled > rows;
}

/* The parameters take numbers for the sheet of wishes, and headings for the roll. */
static bool doubt_family(const softmhv_sheet *sheet, int32_t first)
{
    char list[PARAMETER_TEXT_SIZE] = "";
    char person[2 * INTEGER_TEXT_SIZE];
    for (int32_t column = first; column < sheet->width; column++) {
        char room[INTEGER_TEXT_SIZE];
        const struct span item =
            sheet->is_main ? span_from_integer(room, column + 1) : sheet_heading(sheet, column);
        if (is_in_family(sheet, column, first))
            snprintf(list + strlen(list), sizeof list - strlen(list), "%s%.*s",
                     column > first ? "," : "", item.length, item.start);
    }
    snprintf(person, sizeof person, sheet->person[1] == NO_COLUMN ? "%d" : "%d+%d",
             sheet->person[0] + 1, sheet->person[1] + 1);
    struct doubt doubt = {
        "column", sheet->header == NO_ROW ? 0 : sheet->rows[sheet->header].line, first + 1,
        sheet_heading(sheet, first),
        .answers = {{PARAMETER_WISH_COLUMNS, list,
                     "takes them for wishes, and leaves other such columns aside"},
                    {PARAMETER_AVOID_COLUMNS, list, "parts them where it can"},
                    {PARAMETER_APART_COLUMNS, list, "always parts them"},
                    {PARAMETER_TOGETHER_COLUMNS, list, "always keeps them together"}}};
    if (!sheet->is_main)
        doubt.answers[4] = (struct answer){PARAMETER_SPREAD_COLUMNS, person,
                                           "leaves it aside, if you add the columns to spread"};
    const bool has_numbers = mostly(&sheet->columns[first].contents, TRAIT_NUMBERS);
    return source_doubt(sheet->source, &doubt,
                        "column %d (%.*s) %s people, but does not show whether they are wanted",
                        first + 1, SHOWN(doubt.text), has_numbers ? "may list" : "lists");
}

static bool are_wishes_named(const softmhv_sheet *sheet, bool is_roll)
{
    const softmhv_context *context = sheet->source->context;
    if (is_roll)
        return context_choice(context, PARAMETER_SPREAD_COLUMNS) != 0;
    return context_choice(context, PARAMETER_WISH_COLUMNS) != 0 ||
           context_choice(context, PARAMETER_WISHES_COLUMNS) != 0;
}

/* Where the people are numbers anyway, other columns of just their numbers may be people too. */
static void suspect_numbers(softmhv_sheet *sheet)
{
    bool uses_numbers = false;
    bool has_lists = false;
    for (int32_t column = 0; column < sheet->width; column++) {
        has_lists |= sheet->columns[column].lists_people;
        uses_numbers |= sheet->columns[column].lists_people &&
                        mostly(&sheet->columns[column].contents, TRAIT_NUMBERS);
    }
    for (int32_t column = 0; column < sheet->width; column++) {
        struct sheet_column *at = &sheet->columns[column];
        if (at->asked == ROLE_OPEN && at->role == ROLE_ATTRIBUTE && at->others > 0 &&
            mostly(&at->contents, TRAIT_NUMBERS) &&
            (!has_lists || (uses_numbers && at->others == at->contents.filled)))
            at->role = ROLE_OPEN;
    }
}

static bool note_roles(const softmhv_sheet *sheet)
{
    static const char *const NAMES[ROLE_COUNT] = {
        "attribute", "attribute", "attribute", "person", "wish", "avoid", "apart", "together"};
    const int64_t line = sheet->header != NO_ROW ? sheet->rows[sheet->header].line : 0;
    for (int32_t column = 0; column < sheet->width; column++)
        if (!source_note(sheet->source,
                         sheet->columns[column].is_alias ? "alias"
                                                         : NAMES[sheet->columns[column].role],
                         line, column, sheet_heading(sheet, column), span_of("")))
            return false;
    return true;
}

static enum column_role first_role(const softmhv_sheet *sheet, int32_t column, bool is_named)
{
    const struct sheet_column *at = &sheet->columns[column];
    if (sheet_is_name(sheet, column))
        return ROLE_PERSON;
    if (at->asked != ROLE_OPEN)
        return at->asked;
    if (at->lists_people)
        return is_named ? ROLE_OTHER : ROLE_OPEN;
    return at->is_alias || column == sheet->key ? ROLE_OTHER : ROLE_ATTRIBUTE;
}

bool sheet_find_roles(softmhv_sheet *sheet, struct matcher *matcher, bool is_roll)
{
    if (!sheet_weigh_columns(sheet) || !sheet_find_people_columns(sheet, matcher))
        return false;
    /* A graph's table of attributes has no columns of people. */
    const bool is_named = are_wishes_named(sheet, is_roll) || matcher->only;
    bool may_be_wishes = !is_roll;
    int32_t families = 0;
    int32_t first = NO_COLUMN;
    for (int32_t column = 0; column < sheet->width; column++) {
        struct sheet_column *at = &sheet->columns[column];
        at->lists_people &= !matcher->only;
        at->role = (uint8_t)first_role(sheet, column, is_named);
        may_be_wishes &= at->role != ROLE_WISH;
    }
    if (!is_named && !is_roll)
        suspect_numbers(sheet);
    for (int32_t column = sheet->width - 1; column >= 0; column--)
        if (starts_family(sheet, column)) {
            families++;
            first = column;
        }
    if (families == 1 && may_be_wishes && sheet->columns[first].lists_people &&
        is_filled_by_most(sheet, first) && !heads_foes(sheet, first))
        for (int32_t column = sheet->width - 1; column >= first; column--)
            sheet->columns[column].role =
                is_open(sheet, column) ? ROLE_WISH : sheet->columns[column].role;
    for (int32_t column = 0; column < sheet->width; column++) {
        sheet->columns[column].is_sure = !is_open(sheet, column);
        if (starts_family(sheet, column) && !doubt_family(sheet, column))
            return false;
    }
    return note_roles(sheet);
}

/* A grid has a column for each person, with their name in its heading. */
static bool is_grid(const softmhv_sheet *sheet, struct matcher *matcher)
{
    enum { FEWEST = 4 };
    int64_t headed = 0;
    for (int32_t column = 0; column < sheet->width; column++) {
        const int32_t count =
            matcher_find_all(matcher, sheet_cell(sheet, max32(sheet->header, 0), column));
        headed += count > 0 && matcher->mentions[count - 1].person != NOBODY;
    }
    return headed >= FEWEST && 2 * headed >= matcher_people(matcher);
}

bool sheet_doubt_no_wishes(softmhv_sheet *sheet, struct matcher *matcher)
{
    bool has_people = are_wishes_named(sheet, false);
    bool has_only_numbers = true;
    for (int32_t column = 0; column < sheet->width; column++) {
        const struct sheet_column *at = &sheet->columns[column];
        has_people |= at->role >= ROLE_WISH || at->given == ROLE_OTHER;
        has_only_numbers &= !at->lists_people;
    }
    const struct doubt doubt = {
        "no-wishes", .answers = {{PARAMETER_WISH_COLUMNS, "none", "forms groups with no wishes"}}};
    if (has_people || !has_only_numbers)
        return true;
    return source_doubt(
        sheet->source, &doubt,
        is_grid(sheet, matcher)
            ? "this is a grid, with a column for each person; put the names of those chosen in "
              "each row"
            : "no column lists people of this sheet; if some do, name them with --wish-columns");
}
