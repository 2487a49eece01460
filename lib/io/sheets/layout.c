/* Where a sheet's people are. Each of the first columns, and each two side by side, is a candidate,
 * and the one that most evidence points to wins. The header is then the fullest row above the first
 * that is surely about a person. */
#include "io/sheets/sheet.h"

enum { TRIED_COLUMNS = 12, TRIED_ROWS = 2000, TRIED_CELLS = 40000, MOST_TITLES = 8 };

struct candidate {
    int32_t columns[2];
    int64_t score;
    int32_t sure_row; /* or INT32_MAX */
    bool has_repeats;
};

/* A whole name is twice the evidence that a part is, and two columns count only as a whole. */
static int32_t weight_of(const struct candidate *candidate, struct mention mention)
{
    return mention.person < 0 ? 0 : mention.is_whole ? 2 : candidate->columns[1] == NO_COLUMN;
}

/* Its score is the mentions of its people, times how many different ones it has. */
static void hear_witness(const struct sheet *sheet, const struct sheet *witness,
                         struct candidate *candidate)
{
    char room[SOFTMHV_NAME_SIZE];
    struct matcher people;
    const bool opened = matcher_open(&people, sheet->cells.pool.budget);
    int32_t *row_of = opened ? pool_array(&people.pool, TRIED_ROWS, sizeof *row_of) : NULL;
    int32_t nearly_sure = INT32_MAX;
    for (int32_t row = 0; row_of && row < min32(sheet->count, TRIED_ROWS); row++) {
        const struct span name = sheet_name(sheet, row, candidate->columns, room);
        const int32_t count = matcher_people(&people);
        row_of[count] = row;
        candidate->has_repeats |= name.length > 0 && matcher_add(&people, name, true) < count;
    }
    for (int32_t row = witness == sheet ? 0 : witness->data;
         row_of && row < witness->count && witness->rows[row].first < TRIED_CELLS; row++)
        for (int32_t column = 0; column < witness->rows[row].count; column++) {
            const bool is_own = witness == sheet && (column == candidate->columns[0] ||
                                                     column == candidate->columns[1]);
            const bool is_name = witness != sheet && column == witness->person[0];
            if (is_own ||
                matcher_find_all(&people, is_name ? sheet_name(witness, row, witness->person, room)
                                                  : sheet_cell(witness, row, column)) == 0)
                continue;
            const struct mention mention = people.mentions[0];
            if (weight_of(candidate, mention) == 0 ||
                (witness == sheet && row_of[mention.person] == row))
                continue;
            candidate->score += weight_of(candidate, mention);
            int32_t *sure = mention.is_whole ? &candidate->sure_row : &nearly_sure;
            *sure = min32(*sure, witness == sheet ? row : row_of[mention.person]);
        }
    candidate->sure_row = candidate->sure_row < INT32_MAX ? candidate->sure_row : nearly_sure;
    candidate->score *= matcher_people(&people);
    if (matcher_has_failed(&people))
        source_fail_memory(&sheet->text->source);
    matcher_close(&people);
}

/* Its score is the different known people that it has. */
static void hear_roll(const struct sheet *sheet, struct matcher *known, struct candidate *candidate)
{
    char room[SOFTMHV_NAME_SIZE];
    struct pool pool = pool_open(sheet->cells.pool.budget);
    uint8_t *seen = pool_zeros(&pool, matcher_people(known), 1);
    for (int32_t row = 0;
         seen && row < (known->only ? sheet->count : min32(sheet->count, TRIED_ROWS)); row++) {
        const struct mention mention =
            matcher_find(known, sheet_name(sheet, row, candidate->columns, room));
        if (weight_of(candidate, mention) == 0 || seen[mention.person])
            continue;
        seen[mention.person] = true;
        candidate->score += weight_of(candidate, mention);
        candidate->sure_row = min32(candidate->sure_row, row);
    }
    if (!seen)
        source_fail_memory(&sheet->text->source);
    pool_close(&pool);
}

static struct candidate hear(const struct sheet *sheet, struct matcher *known,
                             const struct sheet *witness, int32_t first, int32_t second)
{
    struct candidate candidate = {{first, second}, 0, INT32_MAX, false};
    if (known)
        hear_roll(sheet, known, &candidate);
    else
        hear_witness(sheet, witness, &candidate);
    return candidate;
}

/* In a sheet of wishes a later column of known people is more likely wishes than the person, so it
 * needs a clear lead. */
static struct candidate choose_candidate(const struct sheet *sheet, struct matcher *known,
                                         const struct sheet *witness, bool has_wishes)
{
    struct candidate best = {{0, NO_COLUMN}, 0, INT32_MAX, false};
    const int32_t tried = known && known->only ? sheet->width : min32(sheet->width, TRIED_COLUMNS);
    for (int32_t joined = 0; joined <= !(known && known->only); joined++)
        for (int32_t column = 0; column + joined < tried && text_ok(sheet->text); column++) {
            const struct candidate candidate =
                hear(sheet, known, witness, column, joined ? column + 1 : NO_COLUMN);
            const int64_t lead =
                known && has_wishes && column > best.columns[0] ? best.score / 2 : 0;
            best = candidate.score > best.score + lead ? candidate : best;
        }
    return best;
}

static void find_header(struct sheet *sheet, int32_t sure_row)
{
    sheet->header = -1;
    for (int32_t row = 0, most = 1; row < min32(sure_row, sheet->count); row++) {
        int32_t filled = 0;
        for (int32_t column = 0; column < sheet->rows[row].count; column++)
            filled += sheet_cell(sheet, row, column).length > 0;
        sheet->header = filled > most ? row : sheet->header;
        most = max32(most, filled);
    }
    if (sheet->width == 1 && sure_row > 0 &&
        (is_heading(sheet_cell(sheet, 0, 0)) ||
         speaks_of(sheet_cell(sheet, 0, 0), "name. pupil student camper guest")))
        sheet->header = 0;
    sheet->data = sheet->header + 1;
}

static int32_t find_heading(const struct sheet *sheet, const char *words, const char *qualifiers)
{
    for (int32_t column = 0; column < min32(sheet->width, TRIED_COLUMNS); column++) {
        const struct span heading = sheet_heading(sheet, column);
        if (speaks_of(heading, words) ||
            (speaks_of(heading, qualifiers) && speaks_of(heading, "name.")))
            return column;
    }
    return NO_COLUMN;
}

/* Headings put a forename first, and settle what the evidence has not. Half a name is the person
 * only if it tells everyone apart, and nobody uses the whole. */
static void heed_headings(struct sheet *sheet, struct candidate best, struct matcher *known,
                          const struct sheet *witness)
{
    const int32_t forename = find_heading(sheet, "forename firstname vorname", "first. given.");
    const int32_t surname = find_heading(sheet, "surname lastname nachname", "last. family.");
    const bool is_half = best.columns[0] == forename || best.columns[0] == surname;
    const bool has_both = forename != NO_COLUMN && surname != NO_COLUMN && forename != surname;
    const int64_t joined = has_both ? hear(sheet, known, witness, forename, surname).score : -1;
    if (joined >= best.score || (has_both && is_half && (best.has_repeats || joined > 0))) {
        sheet->person[0] = forename;
        sheet->person[1] = surname;
    } else if (best.score == 0) {
        sheet->person[0] = max32(find_heading(sheet, "name.", ""), 0);
    }
}

/* The person's column is first, and may be two that a plus joins. A row that has it as a heading is
 * the header. */
static bool take_given_person(struct sheet *sheet, struct span *list)
{
    const char *plus = memchr(list->start, '+', (size_t)list->length);
    for (int32_t row = -1, found = sheet->header; row <= MOST_TITLES; row++) {
        struct span first = {list->start, plus ? (int32_t)(plus - list->start) : 0};
        struct span rest = span_after(*list, plus ? first.length + 1 : 0);
        sheet->data = (sheet->header = row < 0 ? found : row) + 1;
        sheet->person[1] = NO_COLUMN;
        if ((sheet->person[0] = sheet_take_column(sheet, list)) != NO_COLUMN)
            return true;
        sheet->person[0] = sheet_take_column(sheet, &first);
        if (sheet->person[0] != NO_COLUMN && first.length == 0 &&
            (sheet->person[1] = sheet_take_column(sheet, &rest)) != NO_COLUMN) {
            *list = rest;
            return true;
        }
    }
    return false;
}

bool sheet_find_layout(struct sheet *sheet, enum parameter parameter, struct matcher *known,
                       const struct sheet *witness)
{
    struct source *source = &sheet->text->source;
    const bool has_wishes = parameter == PARAMETER_WISHES_COLUMNS;
    const int32_t header =
        has_wishes ? context_choice(source->context, PARAMETER_HEADER) : HEADER_AUTO;
    const struct candidate best = choose_candidate(sheet, known, witness, has_wishes);
    struct span list;
    if (best.score == 0 && !has_wishes)
        return source_fail(source, SOFTMHV_ERROR_FORMAT, 0,
                           "no row names a vertex; expected rows of a vertex and its attributes");
    find_header(sheet, header == HEADER_NO ? 0
                       : best.score == 0   ? 1
                                           : max32(best.sure_row, header == HEADER_YES));
    memcpy(sheet->person, best.columns, sizeof sheet->person);
    heed_headings(sheet, best, known, witness);
    if (context_text(source->context, parameter, &list)) {
        if (!(sheet->is_chosen = pool_zeros(&sheet->cells.pool, sheet->width + 1, 1)))
            return source_fail_memory(source);
        if (!take_given_person(sheet, &list)) {
            sheet->header = -1;
            list = list.length > 0 ? list : span_of(",");
        }
        if (!sheet_mark_columns(sheet, parameter, list, sheet->is_chosen, true))
            return false;
    }
    memset(sheet->roles, ROLE_ATTRIBUTE, (size_t)sheet->width);
    for (int32_t i = 0; i < 2; i++)
        if (sheet->person[i] != NO_COLUMN)
            sheet->roles[sheet->person[i]] = ROLE_PERSON;
    return text_ok(sheet->text);
}
