/* What each column holds: other names for its row's person, other people, or neither. */
#include "groups/sheet/sheet.h"

/* A shorter number may as well be a mark or a count as an id. */
enum { WEIGHED_CELLS = 2000, SHORTEST_ID = 5 };

static bool may_be_person(const softmhv_sheet *sheet, int32_t row)
{
    return row > sheet->header && sheet->rows[row].role != ROW_SKIPPED &&
           sheet->rows[row].role != ROW_TITLE && !sheet->rows[row].is_further;
}

bool sheet_weigh_columns(softmhv_sheet *sheet)
{
    for (int32_t column = 0; column < sheet->width && !source_should_stop(sheet->source);
         column++) {
        struct ids seen = {.pool = pool_open(sheet->source->pool.budget)};
        struct contents contents = {0};
        for (int32_t row = 0; row < sheet->count && contents.filled < WEIGHED_CELLS; row++) {
            const struct span cell =
                may_be_person(sheet, row) ? sheet_value(sheet, row, column) : span_of("");
            const uint32_t traits = traits_of(cell);
            contents.rows += may_be_person(sheet, row);
            if (cell.length == 0)
                continue;
            contents.filled++;
            contents.bytes += cell.length;
            for (int32_t trait = 0; trait < TRAIT_COUNT; trait++)
                contents.with[trait] += (int32_t)(traits >> trait & 1);
            for (struct span rest = cell; span_take_word(&rest).length > 0;)
                contents.words++;
            ids_arrival(&seen, cell);
        }
        contents.different = seen.texts.count;
        sheet->columns[column].contents = contents;
        if (seen.pool.failed)
            source_fail_memory(sheet->source);
        pool_close(&seen.pool);
    }
    return sheet_ok(sheet);
}

static bool has_short_numbers(const struct contents *contents)
{
    return mostly(contents, TRAIT_NUMBERS) &&
           contents->bytes < (SHORTEST_ID - 1) * contents->words + contents->words / 2;
}

int32_t sheet_find_in_cell(const softmhv_sheet *sheet, struct matcher *matcher, int32_t row,
                           int32_t column)
{
    matcher->takes_numbers = sheet->columns[column].has_numbers_for_people;
    const int32_t count = matcher_find_all(matcher, sheet_cell(sheet, row, column));
    matcher->takes_numbers = false;
    return count;
}

struct naming {
    int32_t others, selves;
};

/* A cell counts if it starts with somebody's name, or if most of it is names. */
static struct naming count_named(const softmhv_sheet *sheet, struct matcher *matcher,
                                 int32_t column)
{
    struct naming naming = {0};
    for (int32_t row = 0, cells = 0; row < sheet->count && cells < WEIGHED_CELLS; row++) {
        const int32_t count =
            may_be_person(sheet, row) ? sheet_find_in_cell(sheet, matcher, row, column) : 0;
        int32_t found = 0;
        cells += count > 0;
        for (int32_t i = 0; i < count; i++) {
            const struct mention mention = matcher->mentions[i];
            const bool is_name =
                mention.person != NOBODY && (mention.person != REMARK || mention.is_whole);
            found += is_name ? (i == 0 ? count : 2) : 0;
        }
        if (count == 1 && found > 0 && matcher->mentions[0].person == sheet->rows[row].person)
            naming.selves++;
        else if (count > 0 && found >= count - 1 && found > 0)
            naming.others++;
    }
    return naming;
}

static bool tells_rows_apart(const struct contents *contents)
{
    return 10 * contents->different >= 7 * contents->filled &&
           5 * contents->filled >= 3 * contents->rows && !mostly(contents, TRAIT_DATE);
}

static void teach(const softmhv_sheet *sheet, struct matcher *matcher, int32_t column,
                  bool as_numbers)
{
    for (int32_t row = 0; row < sheet->count; row++)
        if (sheet->rows[row].person >= 0 && sheet_value(sheet, row, column).length > 0)
            (as_numbers ? matcher_add_number : matcher_add_alias)(
                matcher, sheet_cell(sheet, row, column), sheet->rows[row].person);
}

static bool is_said_to_list(const softmhv_sheet *sheet, int32_t column)
{
    return sheet->columns[column].asked >= ROLE_WISH || heads_wishes(sheet_heading(sheet, column));
}

/* The first column of numbers that differ, of which one with a heading beats an index. */
static int32_t find_key(const softmhv_sheet *sheet)
{
    int32_t key = NO_COLUMN;
    for (int32_t column = sheet->width - 1; column >= 0; column--) {
        const struct contents *contents = &sheet->columns[column].contents;
        if (has_short_numbers(contents) && tells_rows_apart(contents) &&
            contents->different == contents->filled && !is_said_to_list(sheet, column) &&
            (key == NO_COLUMN || sheet_heading(sheet, column).length > 0 ||
             sheet->header == NO_ROW))
            key = column;
    }
    return key;
}

/* A level from 1 to 3, or a house named as a pupil is, looks like people too, but has few values.
 */
static void judge_column(softmhv_sheet *sheet, struct matcher *matcher, int32_t column)
{
    enum { FEW_CELLS = 16 };
    struct sheet_column *at = &sheet->columns[column];
    const struct contents *contents = &at->contents;
    const bool is_said = is_said_to_list(sheet, column);
    at->has_numbers_for_people = at->asked >= ROLE_WISH || has_short_numbers(contents);
    const struct naming naming =
        mostly(contents, TRAIT_DATE) ? (struct naming){0} : count_named(sheet, matcher, column);
    const bool is_varied = contents->different * contents->different > contents->filled ||
                           (contents->filled < FEW_CELLS && !mostly(contents, TRAIT_NUMBERS));
    at->others = naming.others > naming.selves && (is_varied || is_said) ? naming.others : 0;
    if (at->asked != ROLE_OPEN)
        at->lists_people = at->asked >= ROLE_WISH;
    else if (is_said)
        at->lists_people = at->others > 0;
    else
        at->lists_people =
            at->others > 0 && 3 * at->others >= contents->filled && !has_short_numbers(contents);
}

bool sheet_find_people_columns(softmhv_sheet *sheet, struct matcher *matcher)
{
    const bool has_numbers_as_names = has_short_numbers(&sheet->columns[sheet->person[0]].contents);
    sheet->key = has_numbers_as_names || matcher->is_exact ? NO_COLUMN : find_key(sheet);
    if (sheet->key != NO_COLUMN && !matcher->has_numbers)
        teach(sheet, matcher, sheet->key, true);
    for (int32_t column = 0; column < sheet->width; column++)
        sheet->columns[column].is_alias = sheet->columns[column].lists_people = false;
    /* A column may name people by an alias that stands further right, hence the second pass. */
    for (int32_t pass = 0, last_alias = sheet->width; pass < 2; pass++) {
        const int32_t end = last_alias;
        last_alias = 0;
        for (int32_t column = 0; column < end && !source_should_stop(sheet->source); column++) {
            struct sheet_column *at = &sheet->columns[column];
            if (sheet_is_name(sheet, column) || column == sheet->key || at->is_alias)
                continue;
            judge_column(sheet, matcher, column);
            at->is_alias = !matcher->is_exact && at->others == 0 && at->asked < ROLE_WISH &&
                           !is_said_to_list(sheet, column) && tells_rows_apart(&at->contents) &&
                           !has_short_numbers(&at->contents) && !mostly(&at->contents, TRAIT_PROSE);
            if (at->is_alias) {
                teach(sheet, matcher, column, false);
                last_alias = column;
            }
        }
    }
    sheet_find_families(sheet);
    return matcher_has_failed(matcher) ? source_fail_memory(sheet->source) : sheet_ok(sheet);
}
