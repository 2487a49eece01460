/* Which person each row of a sheet is about. */
#include "io/sheets/sheet.h"

static bool is_total(struct span cell)
{
    struct span rest = cell;
    const struct span first = span_take_word(&rest);
    return speaks_of(first, "total. totals. subtotal. average.") ||
           span_starts_with(cell, "grand total") || span_starts_with(cell, "number of") ||
           (rest.length == 0 && speaks_of(first, "sum. count. mean.")) ||
           (span_is_integer(first) &&
            speaks_of(rest, "total. people. pupils. students. children. campers. guests."));
}

static bool is_subheading(const struct sheet *sheet, int32_t row)
{
    struct span cell = sheet_cell(sheet, row, sheet->rows[row].count - 1);
    for (int32_t column = 0; column < sheet->rows[row].count - 1; column++)
        if (sheet_cell(sheet, row, column).length > 0)
            return false;
    return cell.start[cell.length - 1] == ':' ||
           speaks_of(
               span_take_word(&cell),
               "class. year. grade. form. group. section. room. cabin. table. team. boys. girls.");
}

/* What a row looks like, if that is no person; or NULL. */
static const char *look_of(const struct sheet *sheet, int32_t row, struct span name)
{
    char room[SOFTMHV_NAME_SIZE];
    bool has_total = is_total(name);
    for (int32_t column = 0; column < sheet->rows[row].count; column++)
        has_total |=
            (name.length == 0 || span_is_number(name)) && is_total(sheet_cell(sheet, row, column));
    if (sheet->header >= 0 && name.length > 0 &&
        span_equals(name, sheet_name(sheet, sheet->header, sheet->person, room)) &&
        span_equals(sheet_cell(sheet, row, sheet->width - 1),
                    sheet_heading(sheet, sheet->width - 1)))
        return "a repeat of the header";
    return has_total ? "a total"
           : sheet->rows[row].count > 0 &&
                   sheet_cell(sheet, row, sheet->rows[row].count - 1).length > 0 &&
                   is_subheading(sheet, row)
               ? "a subheading"
               : NULL;
}

/* With "repeats" at last, a name that differs from an earlier one only in case is that person
 * again. */
static int32_t enrol(struct matcher *matcher, struct span name, bool takes_last)
{
    const int32_t earlier = takes_last ? matcher_find(matcher, name).person : NOBODY;
    return earlier >= 0 && span_matches(name, names_get(matcher_names(matcher), earlier, NULL))
               ? earlier
               : matcher_add(matcher, name, true);
}

static bool settle_repeats(struct sheet *sheet, const struct matcher *matcher, bool takes_last)
{
    char room[INTEGER_TEXT_SIZE];
    int32_t *last_row = pool_array(&sheet->cells.pool, matcher_people(matcher), sizeof *last_row);
    if (!last_row || matcher_has_failed(matcher))
        return source_fail_memory(&sheet->text->source);
    fill_int32(last_row, -1, matcher_people(matcher));
    for (int32_t row = sheet->data; row < sheet->count; row++) {
        const int32_t person = sheet->rows[row].person;
        const int32_t earlier = person >= 0 ? last_row[person] : -1;
        if (person >= 0)
            last_row[person] = row;
        if (earlier < 0)
            continue;
        const struct span name = names_get(matcher_names(matcher), person, room);
        if (!takes_last)
            return sheet_fail(sheet, row,
                              "'%.*s' has a second row here; the first is line %lld. Tell "
                              "namesakes apart, or if a form was sent twice use --repeats last",
                              SHOWN(name), (long long)sheet->rows[earlier].line);
        if (!sheet->is_reread)
            sheet_warn(sheet, row, "this row for '%.*s' replaces line %lld", SHOWN(name),
                       (long long)sheet->rows[earlier].line);
        sheet->rows[earlier].person = NOBODY;
    }
    return true;
}

bool sheet_list_people(struct sheet *sheet, struct matcher *matcher, bool is_new)
{
    char room[SOFTMHV_NAME_SIZE];
    struct source *source = &sheet->text->source;
    const bool takes_last = context_choice(source->context, PARAMETER_REPEATS) == REPEATS_LAST;
    int64_t odd_rows = 0;
    for (int32_t row = sheet->data; row < sheet->count; row++)
        odd_rows += look_of(sheet, row, sheet_name(sheet, row, sheet->person, room)) != NULL;
    for (int32_t row = sheet->data; row < sheet->count; row++) {
        const struct span name = sheet_name(sheet, row, sheet->person, room);
        const struct mention mention =
            is_new ? (struct mention){name, NOBODY, false} : matcher_find(matcher, name);
        /* Where most rows look so, they are what is being grouped. */
        const char *look = odd_rows > 0 && 2 * odd_rows < sheet->count - sheet->data &&
                                   !(mention.person >= 0 && mention.is_whole)
                               ? look_of(sheet, row, name)
                               : NULL;
        if (look) {
            const struct span shown =
                name.length > 0 ? name : sheet_cell(sheet, row, sheet->rows[row].count - 1);
            if (!sheet->is_reread)
                sheet_warn(sheet, row, "'%.*s' looks like %s, and is left out", SHOWN(shown), look);
        } else if (name.length == 0) {
            if (context_choice(source->context, PARAMETER_UNKNOWN) != UNKNOWN_SKIP)
                return sheet_fail(sheet, row,
                                  "this row has no name in column %d; --unknown skip leaves it out",
                                  sheet->person[0] + 1);
            if (!sheet->is_reread)
                sheet_warn(sheet, row, "this row has no name, and is left out");
        } else {
            sheet->rows[row].person =
                is_new ? enrol(matcher, name, takes_last) : max32(mention.person, NOBODY);
            if (!is_new && !matcher_report(matcher, source, sheet->rows[row].line, sheet->person[0],
                                           mention, false))
                return false;
        }
    }
    return settle_repeats(sheet, matcher, takes_last);
}
