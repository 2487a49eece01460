/* Finds a sheet's header. It stands above the first row that is surely a person, because that row
 * names somebody or is named, and it differs in kind from the rows below. */
#include "groups/sheet/sheet.h"

enum { COMPARED_ROWS = 500 };

static void link_named(const softmhv_sheet *from, int32_t row, int32_t column,
                       struct matcher *people, uint8_t *is_named)
{
    const int32_t count = sheet_find_in_cell(from, people, row, column);
    for (int32_t i = 0; i < count; i++)
        if (people->mentions[i].person >= 0)
            is_named[people->mentions[i].person] = true;
}

static bool names_another(const softmhv_sheet *sheet, int32_t row, struct matcher *people)
{
    for (int32_t column = 0; column < sheet->rows[row].count; column++) {
        const int32_t count = sheet->columns[column].lists_people
                                  ? sheet_find_in_cell(sheet, people, row, column)
                                  : 0;
        /* pandas heads columns with numbers, which may be somebody's. */
        const bool may_be_heading = row == sheet->header &&
                                    span_is_number(sheet_cell(sheet, row, column)) &&
                                    !span_is_number(sheet_cell(sheet, row, sheet->person[0]));
        for (int32_t i = 0; i < count && !may_be_heading; i++)
            if (people->mentions[i].person >= 0 &&
                people->mentions[i].person != sheet->rows[row].person)
                return true;
    }
    return false;
}

static void link_by_mentions(softmhv_sheet *sheet, struct matcher *people,
                             const softmhv_sheet *witness)
{
    char room[SOFTMHV_NAME_SIZE];
    uint8_t *is_named = pool_zeros(&people->pool, matcher_people(people), 1);
    for (int32_t row = 0; is_named && row < sheet->count; row++)
        for (int32_t column = 0; sheet->rows[row].is_linked && column < sheet->rows[row].count;
             column++)
            if (sheet->columns[column].lists_people)
                link_named(sheet, row, column, people, is_named);
    for (int32_t row = witness ? witness->header + 1 : 0;
         is_named && witness && row < witness->count; row++) {
        const int32_t person =
            matcher_find(people, sheet_name(witness, row, witness->person, room)).person;
        is_named[max32(person, 0)] |= person >= 0;
        for (int32_t column = 0; column < witness->rows[row].count; column++)
            if (witness->columns[column].lists_people)
                link_named(witness, row, column, people, is_named);
    }
    for (int32_t row = 0; is_named && row < sheet->count; row++)
        sheet->rows[row].is_linked |=
            sheet->rows[row].person >= 0 && is_named[sheet->rows[row].person];
}

/* For now every row is a person, the header too. */
static bool link_rows(softmhv_sheet *sheet, struct evidence evidence)
{
    char room[SOFTMHV_NAME_SIZE];
    struct matcher own;
    struct matcher *people = evidence.known ? evidence.known : &own;
    bool fine = matcher_open(&own, sheet->source->context);
    for (int32_t row = 0; fine && row < sheet->count; row++) {
        const struct span name = sheet->rows[row].role == ROW_SKIPPED
                                     ? span_of("")
                                     : sheet_name(sheet, row, sheet->person, room);
        sheet->rows[row].person = evidence.known || name.length == 0
                                      ? max32(matcher_find(people, name).person, NOBODY)
                                      : matcher_add(&own, name, true);
    }
    /* The roll learns no alias from rows that may yet turn out to be headings. */
    people->is_learning = !evidence.known;
    fine = fine && sheet_find_people_columns(sheet, people);
    people->is_learning = true;
    bool are_all_linked = true;
    for (int32_t row = 0; fine && row < sheet->count; row++) {
        struct sheet_row *at = &sheet->rows[row];
        at->is_linked = at->role != ROW_SKIPPED &&
                        ((evidence.known && at->person >= 0) || names_another(sheet, row, people));
        are_all_linked &= at->is_linked || row == sheet->header;
    }
    if (fine && !evidence.known && !are_all_linked && matcher_people(&own) > 0)
        link_by_mentions(sheet, people, evidence.witness);
    if (matcher_has_failed(&own))
        source_fail_memory(sheet->source);
    matcher_close(&own);
    return sheet_ok(sheet);
}

/* The cells that speak for a row being the header, and for its being a person. */
struct signs {
    int32_t of_header, of_person;
    int32_t in_people_columns; /* of the first kind */
};

static void weigh_cell(const softmhv_sheet *sheet, int32_t row, int32_t column, struct signs *signs)
{
    const struct span cell = sheet_value(sheet, row, column);
    const uint32_t kind = traits_of(cell) & TRAITS_OF_KIND;
    const struct contents *contents = &sheet->columns[column].contents;
    int32_t filled = 0;
    int32_t of_same_kind = 0;
    bool recurs = false;
    for (int32_t below = row + 1; below < min32(sheet->count, row + COMPARED_ROWS); below++) {
        const struct span other = sheet->rows[below].role == ROW_SKIPPED
                                      ? span_of("")
                                      : sheet_value(sheet, below, column);
        filled += other.length > 0;
        of_same_kind += other.length > 0 && (traits_of(other) & TRAITS_OF_KIND) == kind;
        recurs |= span_matches(other, cell) && sheet->rows[below].person != sheet->rows[row].person;
    }
    const bool has_few_values =
        2 * contents->different <= contents->filled + 1 && 5 * filled >= 4 * (contents->rows - 1);
    if (filled == 0 && !sheet_is_name(sheet, column))
        return;
    if (2 * of_same_kind < filled && kind == 0) {
        signs->of_header++;
    } else if (sheet_is_name(sheet, column)) {
        signs->of_header += is_heading(cell) || heads_person(cell);
        signs->of_person += kind != 0 && of_same_kind > 0;
    } else if (recurs || (kind != 0 && 2 * of_same_kind >= filled)) {
        signs->of_person++;
    } else if (sheet->columns[column].lists_people || has_few_values) {
        signs->of_header++;
        signs->in_people_columns += sheet->columns[column].lists_people;
    }
}

/* Whether its name has several words and capitals, as the next one does. */
static bool is_named_like_next(const softmhv_sheet *sheet, int32_t row)
{
    char room[2][SOFTMHV_NAME_SIZE];
    const uint32_t traits = traits_of(sheet_name(sheet, row, sheet->person, room[0]));
    return traits == (TRAIT_FILLED | TRAIT_SEVERAL_WORDS) &&
           traits == traits_of(sheet_name(sheet, row + 1, sheet->person, room[1]));
}

static struct signs weigh_row(const softmhv_sheet *sheet, int32_t row)
{
    struct signs signs = {0};
    bool lists = false;
    bool is_silent = true;
    for (int32_t column = 0; column < sheet->width; column++) {
        const bool is_filled = sheet_value(sheet, row, column).length > 0;
        if (is_filled)
            weigh_cell(sheet, row, column, &signs);
        lists |= sheet->columns[column].lists_people;
        is_silent &= !(is_filled && sheet->columns[column].lists_people);
    }
    signs.of_person += lists && is_silent;
    /* What heads a column of people may as well be someone's "don't mind". */
    signs.of_person += signs.of_header == 1 && signs.in_people_columns == 1 &&
                       is_named_like_next(sheet, row) &&
                       !heads_wishes(sheet_cell(sheet, row, sheet->rows[row].count - 1));
    return signs;
}

static int32_t first_open_row(const softmhv_sheet *sheet)
{
    for (int32_t row = 0; row < sheet->count; row++)
        if (sheet->rows[row].role != ROW_SKIPPED && sheet->rows[row].role != ROW_TITLE)
            return row;
    return NO_ROW;
}

/* The fullest row that is more like a header than a person, if it has a heading for the name. */
static int32_t choose_header(const softmhv_sheet *sheet, bool must_have_one, int32_t *doubtful)
{
    const int32_t first = first_open_row(sheet);
    int32_t header = NO_ROW;
    int32_t most = 0;
    *doubtful = NO_ROW;
    for (int32_t row = max32(first, 0);
         row < min32(sheet->count, first + MOST_TITLES) && !sheet->rows[row].is_linked &&
         sheet->rows[row].role != ROW_KEPT;
         row++) {
        const int32_t filled = sheet_filled(sheet, row);
        const struct signs signs =
            sheet->rows[row].role == ROW_OPEN ? weigh_row(sheet, row) : (struct signs){0, 1, 0};
        const int32_t merit = filled + (sheet_cell(sheet, row, sheet->person[0]).length > 0) *
                                           (filled > 1) * sheet->width;
        if (signs.of_header > signs.of_person && merit > most) {
            header = row;
            most = merit;
        }
        if (row == first &&
            (signs.of_header >= signs.of_person || signs.of_header > 0 || filled == 1))
            *doubtful = row;
    }
    if (header == NO_ROW && must_have_one)
        header = first;
    *doubtful = header == NO_ROW ? *doubtful : NO_ROW;
    return header;
}

/* A first try: a row in which the person that was asked for is a heading, or the first that is
 * about as full as those below. */
static int32_t guess_header(softmhv_sheet *sheet, enum parameter layout)
{
    const int32_t first = max32(first_open_row(sheet), 0);
    const int32_t end = min32(sheet->count, first + MOST_TITLES);
    int32_t most = 0;
    struct span list;
    const bool is_given =
        context_text(sheet->source->context, layout, &list) && !is_digit(list.start[0]);
    for (sheet->header = first; sheet->header < end; sheet->header++) {
        most = max32(most, sheet_filled(sheet, sheet->header));
        sheet_take_column_answers(sheet, layout);
        if (is_given && sheet->person[0] != NO_COLUMN &&
            sheet->rows[sheet->header].role == ROW_OPEN)
            return sheet->header;
    }
    for (int32_t row = first; row < end; row++)
        if (sheet->rows[row].role == ROW_OPEN &&
            sheet_filled(sheet, row) >= min32(most, max32(2, (most + 1) / 2)))
            return row;
    return NO_ROW;
}

static bool lay_out_below(softmhv_sheet *sheet, enum parameter layout, struct evidence evidence,
                          int32_t header)
{
    sheet->header = header;
    sheet_take_column_answers(sheet, layout);
    return sheet_weigh_columns(sheet) &&
           (sheet->person[0] != NO_COLUMN || sheet_find_person(sheet, evidence)) &&
           link_rows(sheet, evidence);
}

bool sheet_find_layout(softmhv_sheet *sheet, enum parameter layout, struct evidence evidence,
                       int32_t *doubtful)
{
    const int32_t choice =
        sheet->is_main ? context_choice(sheet->source->context, PARAMETER_HEADER) : HEADER_AUTO;
    *doubtful = NO_ROW;
    for (int32_t row = 0; row < sheet->count; row++)
        if (sheet->rows[row].role == ROW_HEADER)
            return lay_out_below(sheet, layout, evidence, row);
    if (choice == HEADER_NO)
        return lay_out_below(sheet, layout, evidence, NO_ROW);
    const int32_t guess = guess_header(sheet, layout);
    if (!lay_out_below(sheet, layout, evidence, guess))
        return false;
    struct span list;
    if (context_text(sheet->source->context, layout, &list) && !is_digit(list.start[0]) &&
        sheet->columns[sheet->person[0]].asked == ROLE_PERSON && guess != NO_ROW &&
        !sheet->rows[guess].is_linked)
        return true;
    const int32_t header = choose_header(sheet, choice == HEADER_YES, doubtful);
    /* A row in doubt is read as the header, so that the doubts about its columns make sense. */
    const int32_t taken = header == NO_ROW ? *doubtful : header;
    return taken == guess || lay_out_below(sheet, layout, evidence, taken);
}
