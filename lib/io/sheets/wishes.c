#include "io/sheets/wishes.h"

#include "io/gather/lookalikes.h"
#include "io/sheets/sheet.h"

/* Finding the nearest name takes a pass over all of them. */
enum { MOST_HINTS = 20 };

struct wishes {
    struct parsed *parsed;
    struct sheet sheet, roll;
    int32_t person;
    uint8_t *chosen;
    struct ids with_rows; /* the people of the sheet */
    struct ids everyone;  /* for hints: those of the roll if there is one, as texts */
    int64_t strangers;
};

static bool add_name(struct ids *ids, struct text *text, struct span name, int32_t *token)
{
    *token = ids_token(ids, name);
    ids_mark(ids, token, 1);
    return !ids->pool.failed || source_fail_memory(&text->source);
}

/* The column that most others point to. A row is surely data if it names, or is named by, another.
 */
static bool find_layout(struct wishes *wishes)
{
    enum { TRIED_COLUMNS = 6 };
    struct sheet *sheet = &wishes->sheet;
    int32_t sure_row = sheet->count;
    int64_t most = -1;
    for (int32_t column = 0; column < min32(sheet->width, TRIED_COLUMNS) && text_ok(sheet->text);
         column++) {
        struct ids people = {.pool = pool_open(sheet->cells.pool.budget)};
        int32_t first = sheet->count;
        int64_t named = 0;
        for (int32_t row = 0, token; row < sheet->count; row++)
            if (sheet_cell(sheet, row, column).length > 0 &&
                !add_name(&people, sheet->text, sheet_cell(sheet, row, column), &token))
                break;
        const int64_t different = people.texts.count + ids_count_numbers(&people);
        for (int32_t row = sheet->count - 1; row >= 0 && text_ok(sheet->text); row--)
            for (int32_t other = 0; other < sheet->rows[row].count; other++) {
                struct span cell = sheet_cell(sheet, row, other);
                if (other != column &&
                    (is_known((struct known){.ids = &people}, cell) ||
                     is_known((struct known){.ids = &people}, span_take_item(&cell)))) {
                    named++;
                    first = row;
                }
            }
        if (named * different > most) {
            most = named * different;
            sure_row = named > 0 ? first : min32(sheet->count, 1);
            wishes->person = column;
        }
        pool_close(&people.pool);
    }
    const int32_t header = context_choice(sheet->text->source.context, PARAMETER_HEADER);
    if (header != HEADER_NO)
        sheet_find_header(sheet, max32(sure_row, header == HEADER_YES));
    return text_ok(sheet->text) &&
           sheet_choose_columns(sheet, PARAMETER_WISHES_COLUMNS, &wishes->person, &wishes->chosen);
}

/* Each row of a column is one person, who must be new. */
static bool list_people(struct wishes *wishes, const struct sheet *sheet, int32_t column,
                        struct ids *ids, bool is_everyone)
{
    for (int32_t row = sheet->data, token; row < sheet->count; row++) {
        const struct span name = sheet_cell(sheet, row, column);
        if (name.length == 0)
            return sheet_fail(sheet, row, "this row has no name in column %d", column + 1);
        for (int32_t earlier = sheet->data; ids_has(ids, name) && earlier < row; earlier++)
            if (span_equals(name, sheet_cell(sheet, earlier, column)))
                return sheet_fail(sheet, row,
                                  "'%.*s' has a second row here; the first is line %lld. Tell "
                                  "namesakes apart, and put all of a person's wishes in one row",
                                  SHOWN(name), (long long)sheet->rows[earlier].line);
        if (!add_name(ids, sheet->text, name, &token) ||
            (is_everyone && !ids_append_text(&wishes->everyone, name)))
            return source_fail_memory(&sheet->text->source);
    }
    return true;
}

static bool find_person(struct wishes *wishes, int32_t row, struct span name, int32_t *token)
{
    const struct sheet *sheet = &wishes->sheet;
    char hint[HINT_SIZE];
    if (!ids_has(&wishes->parsed->ids, name)) {
        if (wishes->roll.text)
            return sheet_fail(sheet, row, "'%.*s' is not on the roll, %.200s%s", SHOWN(name),
                              wishes->roll.text->source.name,
                              names_hint(&wishes->everyone.texts, name, hint));
        if (wishes->strangers++ < MOST_HINTS)
            sheet_warn(sheet, row, "'%.*s' has no row, and is placed as one more person%s",
                       SHOWN(name), names_hint(&wishes->everyone.texts, name, hint));
    }
    return add_name(&wishes->parsed->ids, sheet->text, name, token);
}

/* The person's wishes so far are the edges from `first` on. */
static bool add_wish(struct wishes *wishes, int32_t row, int32_t person, struct span name,
                     int64_t first)
{
    enum { MOST_COMPARED = 256 };
    struct pairs *edges = &wishes->parsed->edges;
    const struct sheet *sheet = &wishes->sheet;
    int32_t wished = 0;
    if (name.length == 0 || (is_placeholder(name) && !ids_has(&wishes->parsed->ids, name)))
        return true;
    if (!find_person(wishes, row, name, &wished))
        return false;
    bool is_repeat = false;
    for (int64_t i = first; i < min64(edges->count, first + MOST_COMPARED); i++)
        is_repeat |= edges->ends[2 * i + 1] == wished;
    if (wished == person)
        sheet_warn(sheet, row, "'%.*s' names themselves, which does not count", SHOWN(name));
    else if (is_repeat)
        sheet_warn(sheet, row, "'%.*s' is named twice, which counts once", SHOWN(name));
    return wished == person || is_repeat || pairs_add(edges, sheet->text, person, wished);
}

/* A cell that is no name may list several. */
static bool add_wishes(struct wishes *wishes, int32_t row)
{
    const struct sheet *sheet = &wishes->sheet;
    const int64_t first = wishes->parsed->edges.count;
    int32_t person = 0;
    if (!find_person(wishes, row, sheet_cell(sheet, row, wishes->person), &person))
        return false;
    for (int32_t column = 0; column < sheet->rows[row].count; column++) {
        struct span cell = sheet_cell(sheet, row, column);
        struct span rest = cell;
        const bool is_list = !ids_has(&wishes->parsed->ids, cell) &&
                             ids_has(&wishes->parsed->ids, span_take_item(&rest));
        if (wishes->chosen[column] && !is_list && !add_wish(wishes, row, person, cell, first))
            return false;
        while (wishes->chosen[column] && is_list && cell.length > 0)
            if (!add_wish(wishes, row, person, span_take_item(&cell), first))
                return false;
    }
    return true;
}

static bool choose_wishes(struct wishes *wishes)
{
    struct sheet *sheet = &wishes->sheet;
    struct source *source = &sheet->text->source;
    const bool is_given = wishes->chosen != NULL;
    const bool is_roll =
        wishes->roll.text && strcmp(wishes->roll.text->source.name, source->name) == 0;
    int32_t count = 0;
    if (!is_given && !(wishes->chosen = pool_zeros(&sheet->cells.pool, sheet->width, 1)))
        return source_fail_memory(source);
    source_describe(source,
                    "a sheet of wishes, parted by '%s', %s header, people in column %d, wishes in",
                    sheet->delimiter == '\t' ? "tab" : (char[]){sheet->delimiter, 0},
                    sheet->header >= 0 ? "a" : "no", wishes->person + 1);
    for (int32_t column = 0; column < sheet->width; column++) {
        const struct span heading = sheet_cell(sheet, sheet->header, column);
        if (!is_given && column != wishes->person) {
            wishes->chosen[column] =
                heading.length == 0 ||
                sheet_lists_people(sheet, column, (struct known){.ids = &wishes->parsed->ids});
            wishes->chosen[column] &= column > wishes->person || heading.length > 0;
            if (!wishes->chosen[column] && !is_roll)
                source_warn(source, 0,
                            "ignored column %d (%.*s), which does not list people; see --columns "
                            "and --spread",
                            column + 1, SHOWN(heading));
        }
        if (wishes->chosen[column])
            source_describe(source, "%s %d", count++ > 0 ? "," : "", column + 1);
    }
    return text_ok(sheet->text) &&
           (count > 0 ||
            source_fail(
                source, SOFTMHV_ERROR_FORMAT, 0,
                "no column lists people's wishes; say which do with --columns PERSON,WISH,WISH"));
}

static bool read_sheets(struct wishes *wishes, struct text *text, struct text *roll)
{
    struct sheet *sheet = &wishes->sheet;
    struct ids *ids = &wishes->parsed->ids;
    int32_t column = 0;
    uint8_t *attributes = NULL;
    if (!sheet_read(sheet, text, false) || !find_layout(wishes))
        return false;
    if (sheet->data >= sheet->count)
        return source_fail(&text->source, SOFTMHV_ERROR_FORMAT, 0, "the file is empty of people");
    if (!list_people(wishes, sheet, wishes->person, roll ? &wishes->with_rows : ids, !roll))
        return false;
    if (roll && !(sheet_read(&wishes->roll, roll, false) &&
                  sheet_open_attributes(&wishes->roll, (struct known){.ids = &wishes->with_rows},
                                        &column, &attributes) &&
                  list_people(wishes, &wishes->roll, column, ids, true)))
        return false;
    if (!choose_wishes(wishes))
        return false;
    for (int32_t row = sheet->data; row < sheet->count; row++)
        if (!add_wishes(wishes, row))
            return false;
    if (wishes->strangers > MOST_HINTS)
        source_warn(&text->source, 0, "%lld names in all have no row",
                    (long long)wishes->strangers);
    warn_of_odd_vertices(&text->source, ids);
    return true;
}

bool wishes_parse(struct parsed *parsed, struct text *text, struct text *roll)
{
    const struct pool pool = pool_open(parsed->ids.pool.budget);
    struct wishes wishes = {parsed, .with_rows = {.pool = pool}, .everyone = {.pool = pool}};
    parsed->named = parsed->is_closed = parsed->directed = true;
    const bool succeeded = read_sheets(&wishes, text, roll);
    sheet_close(&wishes.sheet);
    sheet_close(&wishes.roll);
    pool_close(&wishes.with_rows.pool);
    pool_close(&wishes.everyone.pool);
    return succeeded;
}
