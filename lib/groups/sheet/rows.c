/* Accounts for every row: it is the header, a title above that, empty, one person, or a doubt. A
 * row that names somebody or is named is a person, whatever it is called. Any other is one too,
 * unless it is unlike those. */
#include <math.h>
#include <stdio.h>

#include "groups/sheet/sheet.h"

/* What the people have in a column. */
struct habit {
    uint32_t always, ever; /* traits, of the rows that are surely people */
    int32_t blanks, of_other_kind;
    double greatest;
};

struct listing {
    softmhv_sheet *sheet;
    struct matcher *matcher;
    struct pool pool;
    struct habit *habits;
    int32_t rows, sure_rows, first_sure_row;
};

static bool is_below_header(const softmhv_sheet *sheet, int32_t row)
{
    return row > sheet->header && sheet->rows[row].role != ROW_SKIPPED &&
           sheet->rows[row].role != ROW_TITLE;
}

static uint32_t usual_kind(const struct contents *contents)
{
    return mostly(contents, TRAIT_NUMBERS) * TRAIT_NUMBERS |
           mostly(contents, TRAIT_DATE) * TRAIT_DATE |
           mostly(contents, TRAIT_ADDRESS) * TRAIT_ADDRESS;
}

/* Where nobody is linked, as on a roll alone, the fullest rows stand for the people. */
static void learn_habits(struct listing *listing)
{
    const softmhv_sheet *sheet = listing->sheet;
    int32_t linked = 0;
    int64_t cells = 0;
    for (int32_t row = 0; row < sheet->count; row++) {
        listing->rows += is_below_header(sheet, row);
        linked += is_below_header(sheet, row) && sheet->rows[row].is_linked;
        cells += is_below_header(sheet, row) ? sheet_filled(sheet, row) : 0;
    }
    for (int32_t column = 0; column < sheet->width; column++)
        listing->habits[column] = (struct habit){.always = ~0U};
    for (int32_t row = sheet->count - 1; linked < listing->rows && row > sheet->header; row--) {
        if (!is_below_header(sheet, row))
            continue;
        const bool is_sure = linked > 1
                                 ? sheet->rows[row].is_linked
                                 : (int64_t)sheet_filled(sheet, row) * listing->rows >= cells;
        listing->sure_rows += is_sure;
        listing->first_sure_row = is_sure ? row : listing->first_sure_row;
        for (int32_t column = 0; column < sheet->width; column++) {
            struct habit *habit = &listing->habits[column];
            const struct span cell = sheet_cell(sheet, row, column);
            const uint32_t traits = traits_of(cell);
            double number = 0;
            habit->blanks += cell.length == 0;
            habit->of_other_kind +=
                !means_blank(cell) &&
                (traits & TRAITS_OF_KIND) != usual_kind(&sheet->columns[column].contents);
            habit->always &= is_sure ? traits : ~0U;
            habit->ever |= is_sure && linked > 1 ? traits : 0;
            if (is_sure && linked > 1 && traits & TRAIT_NUMBERS && span_to_double(cell, &number))
                habit->greatest = fmax(habit->greatest, number);
        }
    }
}

/* A column in which many are blank, or odd, says nothing against one more. */
static bool is_rare(const struct listing *listing, int32_t count)
{
    return count <= 2 + listing->rows / 10 && 3 * count <= listing->rows + 1;
}

static bool is_unlike_in_column(const struct listing *listing, int32_t row, int32_t column)
{
    const struct sheet_column *at = &listing->sheet->columns[column];
    const struct habit *habit = &listing->habits[column];
    const struct span cell = sheet_cell(listing->sheet, row, column);
    const uint32_t kind = traits_of(cell) & TRAITS_OF_KIND;
    double number = 0;
    if (cell.length == 0)
        return habit->always & TRAIT_FILLED && is_rare(listing, habit->blanks);
    if (means_blank(cell))
        return false;
    if (kind != usual_kind(&at->contents))
        return is_rare(listing, habit->of_other_kind) &&
               (kind ? !(habit->ever & kind) : !habit->ever || habit->always & TRAITS_OF_KIND);
    /* A sum is far above what it adds up. */
    return habit->greatest > 0 && column != listing->sheet->key &&
           !sheet_is_name(listing->sheet, column) && !at->is_alias &&
           span_to_double(cell, &number) && number > 2 * habit->greatest + 1;
}

static bool has_odd_name(const struct listing *listing, int32_t row)
{
    const softmhv_sheet *sheet = listing->sheet;
    const struct habit *habit = &listing->habits[sheet->person[0]];
    const struct contents *contents = &sheet->columns[sheet->person[0]].contents;
    const uint32_t traits = traits_of(sheet_cell(sheet, row, sheet->person[0]));
    bool is_odd =
        !(traits & TRAIT_SEVERAL_WORDS) &&
        (habit->ever ? habit->always & TRAIT_SEVERAL_WORDS
                     : is_rare(listing, contents->filled -
                                            contents->with[__builtin_ctz(TRAIT_SEVERAL_WORDS)]));
    for (int32_t trait = 0; trait < TRAIT_COUNT; trait++)
        is_odd |= traits & TRAITS_OF_NO_NAME & ~habit->ever & 1U << trait &&
                  is_rare(listing, contents->with[trait]);
    return is_odd;
}

static bool is_unlike_people(const struct listing *listing, int32_t row)
{
    const softmhv_sheet *sheet = listing->sheet;
    int32_t lists = 0;
    int32_t strays = 0; /* cells of people that name nobody */
    bool has_words = false;
    bool has_more = false;
    bool lacks_the_usual = false;
    for (int32_t column = 0; column < sheet->width; column++) {
        const uint32_t traits = traits_of(sheet_cell(sheet, row, column));
        const bool is_list = sheet->columns[column].lists_people;
        lists += is_list;
        strays += is_list && sheet_value(sheet, row, column).length > 0;
        lacks_the_usual |= !traits && listing->habits[column].always & TRAIT_FILLED &&
                           2 * listing->habits[column].blanks < listing->rows;
        if (!is_list && is_unlike_in_column(listing, row, column))
            return true;
        has_more |= traits && !sheet_is_name(sheet, column);
        has_words |= traits && !sheet_is_name(sheet, column) && !(traits & TRAIT_NUMBERS);
    }
    const bool may_be_second_header =
        row < listing->first_sure_row && strays > 0 && strays == lists &&
        (strays > 1 || heads_person(sheet_cell(sheet, row, sheet->person[0]))) &&
        !listing->matcher->is_exact && has_odd_name(listing, row);
    return may_be_second_header || (!has_more && lacks_the_usual) ||
           (!has_words && has_odd_name(listing, row));
}

static bool repeats_header(const softmhv_sheet *sheet, int32_t row)
{
    bool is_same = sheet->header != NO_ROW;
    for (int32_t column = 0; is_same && column < sheet->width; column++)
        is_same = span_equals(sheet_cell(sheet, row, column), sheet_heading(sheet, column));
    return is_same;
}

/* A numbered line that nobody has filled in is empty. */
static bool account_for_nameless(softmhv_sheet *sheet, int32_t row)
{
    char name[ROW_NAME_SIZE];
    const int32_t unknown = context_choice(sheet->source->context, PARAMETER_UNKNOWN);
    const struct span first = sheet_cell(sheet, row, 0);
    const bool is_empty = sheet_filled(sheet, row) == 1 && traits_of(first) & TRAIT_NUMBERS;
    sheet->rows[row].role = ROW_SKIPPED;
    if (!is_empty && unknown == UNKNOWN_SKIP)
        source_warn(sheet->source, sheet->rows[row].line, "this row has no name, and is left out");
    if (is_empty || unknown == UNKNOWN_SKIP)
        return true;
    const struct doubt doubt = {
        "nameless", sheet->rows[row].line, sheet->person[0] + 1,
        .answers = {{PARAMETER_SKIP_ROWS, sheet_row_name(sheet, row, name), "leaves the row out"}}};
    sheet->rows[row].role = ROW_OPEN;
    return source_doubt(sheet->source, &doubt, "this row has no name in column %d",
                        sheet->person[0] + 1);
}

static bool account_for_row(struct listing *listing, int32_t row, bool is_new)
{
    char room[SOFTMHV_NAME_SIZE];
    softmhv_sheet *sheet = listing->sheet;
    struct sheet_row *at = &sheet->rows[row];
    const struct span name = sheet_name(sheet, row, sheet->person, room);
    const bool is_open =
        at->role == ROW_OPEN && !at->is_linked && !(is_new && listing->matcher->is_exact);
    if (name.length >= SOFTMHV_NAME_SIZE)
        return source_fail(sheet->source, SOFTMHV_ERROR_LIMIT, at->line,
                           "'%.*s...' is longer than the limit of %d bytes", SHOWN(name),
                           SOFTMHV_NAME_SIZE - 1);
    if (is_open && repeats_header(sheet, row)) {
        at->role = ROW_SKIPPED;
        return true;
    }
    if (name.length == 0)
        return account_for_nameless(sheet, row);
    if (is_open && is_unlike_people(listing, row))
        return sheet_doubt_row(
            sheet, row, name,
            "may be no person: its row is unlike the others, names nobody, and is named by nobody");
    const bool is_said_to_be_own = at->role == ROW_KEPT;
    struct mention mention = matcher_find(listing->matcher, name);
    at->role = ROW_KEPT;
    if (is_new) {
        const bool is_again = mention.person >= 0 && mention.is_whole && !is_said_to_be_own;
        at->person = is_again ? mention.person : matcher_add(listing->matcher, name, true);
        return true;
    }
    const bool fine =
        matcher_report(listing->matcher, sheet->source, at->line, sheet->person[0], &mention);
    at->person = max32(mention.person, NOBODY);
    at->role = mention.person >= 0 ? ROW_KEPT : ROW_SKIPPED;
    return fine;
}

static bool doubt_repeat(softmhv_sheet *sheet, int32_t earlier, int32_t row)
{
    char room[2][SOFTMHV_NAME_SIZE];
    char line[ROW_NAME_SIZE];
    int32_t column = 0;
    while (column < sheet->width &&
           span_equals(sheet_cell(sheet, row, column), sheet_cell(sheet, earlier, column)))
        column++;
    struct doubt doubt = {"repeat",
                          sheet->rows[row].line,
                          sheet->person[0] + 1,
                          sheet_name(sheet, row, sheet->person, room[0]),
                          sheet_name(sheet, earlier, sheet->person, room[1]),
                          {{PARAMETER_REPEATS, "last", "takes each person's last row"},
                           {PARAMETER_REPEATS, "first", "takes their first"},
                           {PARAMETER_REPEATS, "all", "takes the wishes of all"}}};
    if (!span_equals(doubt.text, doubt.match))
        doubt.answers[3] = (struct answer){PARAMETER_KEEP_ROWS, sheet_row_name(sheet, row, line),
                                           "makes this another person"};
    const struct span heading = sheet_heading(sheet, column);
    return source_doubt(
        sheet->source, &doubt,
        "'%.*s' also has the row at line %lld%s%.*s; namesakes need names that differ",
        SHOWN(doubt.text), (long long)sheet->rows[earlier].line,
        heading.length > 0 ? ", with another " : "", SHOWN(heading));
}

static bool settle_repeats(struct listing *listing)
{
    softmhv_sheet *sheet = listing->sheet;
    const int32_t choice = context_choice(sheet->source->context, PARAMETER_REPEATS);
    const int32_t people = matcher_people(listing->matcher);
    int32_t *last_row = pool_array(&listing->pool, people, sizeof *last_row);
    if (!last_row || matcher_has_failed(listing->matcher))
        return source_fail_memory(sheet->source);
    fill_int32(last_row, NO_ROW, people);
    for (int32_t row = 0; row < sheet->count; row++) {
        const int32_t person = sheet->rows[row].person;
        const int32_t earlier = person >= 0 ? last_row[person] : NO_ROW;
        if (person >= 0 && (earlier == NO_ROW || choice != REPEATS_FIRST))
            last_row[person] = row;
        if (earlier == NO_ROW)
            continue;
        if (choice == REPEATS_REFUSE && !doubt_repeat(sheet, earlier, row))
            return false;
        struct sheet_row *dropped = &sheet->rows[choice == REPEATS_FIRST ? row : earlier];
        if (choice == REPEATS_FIRST || choice == REPEATS_LAST) {
            dropped->person = NOBODY;
            dropped->role = ROW_SKIPPED;
        } else {
            sheet->rows[earlier].next = row;
            sheet->rows[row].is_further = true;
        }
    }
    return true;
}

static bool doubt_header(softmhv_sheet *sheet, int32_t row)
{
    char room[SOFTMHV_NAME_SIZE];
    char line[ROW_NAME_SIZE];
    sheet_row_name(sheet, row, line);
    struct doubt doubt = {"header", sheet->rows[row].line,
                          .text = sheet_name(sheet, row, sheet->person, room),
                          .answers = {{PARAMETER_KEEP_ROWS, line, "reads it as a person"},
                                      {PARAMETER_SKIP_ROWS, line, "leaves it out"}}};
    if (sheet->is_main)
        doubt.answers[2] = (struct answer){PARAMETER_HEADER, "yes", "reads it as the header"};
    sheet->rows[row].role = ROW_OPEN;
    return source_doubt(sheet->source, &doubt, "'%.*s' may be a heading or a person",
                        SHOWN(doubt.text));
}

bool sheet_list_people(softmhv_sheet *sheet, struct matcher *matcher, bool is_new, int32_t doubtful)
{
    struct listing listing = {sheet, matcher, .pool = pool_open(sheet->source->pool.budget)};
    listing.habits = pool_array(&listing.pool, sheet->width, sizeof *listing.habits);
    bool fine = listing.habits || source_fail_memory(sheet->source);
    if (fine)
        learn_habits(&listing);
    for (int32_t row = 0; fine && row < sheet->count; row++) {
        sheet->rows[row].person = NOBODY;
        if (row == doubtful)
            fine = doubt_header(sheet, row);
        else if (row <= sheet->header)
            sheet->rows[row].role = row == sheet->header ? ROW_HEADER : ROW_TITLE;
        else if (is_below_header(sheet, row))
            fine = account_for_row(&listing, row, is_new);
    }
    fine = fine && settle_repeats(&listing);
    pool_close(&listing.pool);
    return fine;
}
