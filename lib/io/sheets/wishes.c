#include "io/sheets/wishes.h"

#include <stdio.h>

#include "io/gather/lookalikes.h"
#include "rules/making.h"

static const char AVOIDING[] =
    "avoid apart separat not. don't doesn't can't won't shouldn't wouldn't don\xe2\x80\x99t "
    "doesn\xe2\x80\x99t can\xe2\x80\x99t won\xe2\x80\x99t shouldn\xe2\x80\x99t wouldn\xe2\x80\x99t "
    "dont. cannot never. without. away. conflict clash enem dislike exclu least. veto block "
    "incompatib struggl difficult problems. negative unwanted split. no-go falls. nicht. pas.";

/* A grid has a column for each person, with their name in its heading. */
static bool refuse_grid(struct wishes *wishes)
{
    const struct sheet *sheet = &wishes->sheet;
    int64_t headed = 0;
    for (int32_t column = 0; !sheet->is_chosen && column < sheet->width; column++) {
        int32_t found = 0;
        for (int32_t i = matcher_find_all(&wishes->matcher,
                                          sheet_cell(sheet, max32(sheet->header, 0), column));
             i > 0; i--)
            found += wishes->matcher.mentions[i - 1].person >= 0 &&
                     wishes->matcher.mentions[i - 1].is_whole;
        headed += found > 0 && matcher_find(&wishes->matcher,
                                            sheet_cell(sheet, max32(sheet->header, 0) + 1, column))
                                       .person < 0;
    }
    return headed < 4 || 4 * headed < 3 * (int64_t)matcher_people(&wishes->matcher) ||
           source_fail(&sheet->text->source, SOFTMHV_ERROR_FORMAT, 0,
                       "this is a grid, with a column for each person; put the names of those "
                       "chosen in each row, in one cell or several");
}

/* Whether two headings have a word in common, numbers apart. */
static bool are_alike(struct span one, struct span other)
{
    for (int32_t first = 0, end = 0; first < one.length; first = ++end) {
        char word[32] = "";
        while (end < one.length && to_lower(one.start[end]) >= 'a' &&
               to_lower(one.start[end]) <= 'z')
            end++;
        memcpy(word, one.start + first, (size_t)min32(end - first, LENGTH(word) - 1));
        if (end - first > 2 && speaks_of(other, word))
            return true;
    }
    return one.length < 3 || other.length < 3 ||
           (speaks_of(one, "first. second. third. fourth. fifth.") &&
            speaks_of(other, "first. second. third. fourth. fifth."));
}

static bool mark_shunning(struct sheet *sheet, enum parameter parameter, enum column_role role)
{
    struct span list;
    return !context_text(sheet->text->source.context, parameter, &list) ||
           sheet_mark_columns(sheet, parameter, list, sheet->roles, (uint8_t)role);
}

/* Columns of people are wishes, unless the caller has said which are, or the heading says
 * otherwise. */
static bool settle_role(struct wishes *wishes, int32_t column)
{
    struct sheet *sheet = &wishes->sheet;
    struct source *source = &sheet->text->source;
    const struct span heading = sheet_heading(sheet, column);
    uint8_t *role = &sheet->roles[column];
    if (*role > ROLE_WISH || *role == ROLE_PERSON)
        return true;
    if (sheet->is_chosen) {
        *role = sheet->is_chosen[column] ? ROLE_WISH : *role == ROLE_WISH ? ROLE_ATTRIBUTE : *role;
        return true;
    }
    if (heading.length == 0)
        *role = column > sheet->person[0] && (sheet->header < 0 || *role != ROLE_ALIAS) ? ROLE_WISH
                : *role == ROLE_WISH ? ROLE_ATTRIBUTE
                                     : *role;
    bool is_filled = false;
    for (int32_t row = sheet->data; *role == ROLE_WISH && row < sheet->count; row++)
        is_filled |= sheet_cell(sheet, row, column).length > 0;
    if (is_filled && speaks_of(heading, AVOIDING))
        return source_fail(source, SOFTMHV_ERROR_FORMAT, 0,
                           "column %d (%.*s) lists people, but seems not to be wishes; say what it "
                           "is with --avoid-columns %d if they should be parted, --apart-columns "
                           "%d if they must be, or --columns to name the wishes",
                           column + 1, SHOWN(heading), column + 1, column + 1);
    /* A note may name someone for any reason. */
    if (is_filled && speaks_of(heading, NOTE_WORDS) && !speaks_of(heading, WISH_WORDS)) {
        *role = ROLE_ATTRIBUTE;
        source_warn(source, 0,
                    "column %d (%.*s) names people, but is taken for notes; see --columns, "
                    "--avoid-columns and --apart-columns",
                    column + 1, SHOWN(heading));
    } else if (*role == ROLE_ATTRIBUTE && speaks_of(heading, AVOIDING))
        source_warn(source, 0,
                    "column %d (%.*s) is no rule, as few of its cells name people; see "
                    "--avoid-columns and --apart-columns",
                    column + 1, SHOWN(heading));
    return true;
}

static bool choose_wishes(struct wishes *wishes)
{
    struct sheet *sheet = &wishes->sheet;
    struct source *source = &sheet->text->source;
    int32_t first = NO_COLUMN;
    int32_t with_people = 0;
    if (!mark_shunning(sheet, PARAMETER_AVOID_COLUMNS, ROLE_AVOID) ||
        !mark_shunning(sheet, PARAMETER_APART_COLUMNS, ROLE_APART) ||
        !sheet_find_roles(sheet, &wishes->matcher))
        return false;
    source_describe(source, "a sheet of wishes, parted by '%s', %s header, people in column %d",
                    sheet->delimiter == '\t' ? "tab" : (char[]){sheet->delimiter, 0},
                    sheet->header >= 0 ? "a" : "no", sheet->person[0] + 1);
    if (sheet->person[1] != NO_COLUMN)
        source_describe(source, " and %d", sheet->person[1] + 1);
    for (int32_t column = 0; column < sheet->width; column++) {
        const struct span heading = sheet_heading(sheet, column);
        if (!settle_role(wishes, column))
            return false;
        with_people += sheet->roles[column] >= ROLE_WISH;
        if (sheet->roles[column] != ROLE_WISH)
            continue;
        source_describe(source, "%s %d", first == NO_COLUMN ? ", wishes in" : ",", column + 1);
        if (heading.length > 0)
            source_describe(source, " (%.*s)", SHOWN(heading));
        first = first == NO_COLUMN ? column : first;
        if (column > first && !sheet->is_chosen && !are_alike(sheet_heading(sheet, first), heading))
            source_warn(source, 0,
                        "column %d (%.*s) is read as wishes, though it is headed unlike column %d "
                        "(%.*s); see --columns and --avoid-columns",
                        column + 1, SHOWN(heading), first + 1, SHOWN(sheet_heading(sheet, first)));
    }
    return with_people > 0 || sheet->is_chosen ||
           source_fail(source, SOFTMHV_ERROR_FORMAT, 0,
                       "no column lists people's wishes; say which do with --columns "
                       "PERSON,WISH,WISH, or for none give the person alone");
}

/* The person's wishes so far are the edges from `first` on. Each weighs its place among them, for
 * now. */
static bool add_wish(struct wishes *wishes, int32_t row, struct mention mention, int64_t first)
{
    enum { MOST_COMPARED = 256 };
    struct pairs *edges = &wishes->parsed->edges;
    const struct sheet *sheet = &wishes->sheet;
    for (int64_t i = first; i < min64(edges->count, first + MOST_COMPARED); i++)
        if (edges->ends[2 * i + 1] == mention.person) {
            sheet_warn(sheet, row, "'%.*s' is named twice, which counts once", SHOWN(mention.text));
            return true;
        }
    return pairs_add(edges, sheet->text, sheet->rows[row].person, mention.person) &&
           (!context_is_on(sheet->text->source.context, PARAMETER_RANKED) ||
            pairs_weigh(edges, sheet->text, (double)(edges->count - first)));
}

static bool read_cell(struct wishes *wishes, int32_t row, int32_t column, int64_t first)
{
    const struct sheet *sheet = &wishes->sheet;
    struct matcher *matcher = &wishes->matcher;
    struct source *source = &sheet->text->source;
    const struct sheet_row *at = &sheet->rows[row];
    const bool is_wish = sheet->roles[column] == ROLE_WISH;
    const bool may_add = is_wish && !wishes->has_roll &&
                         context_choice(source->context, PARAMETER_UNKNOWN) != UNKNOWN_SKIP;
    const int32_t count = matcher_find_all(matcher, sheet_cell(sheet, row, column));
    for (int32_t i = 0; i < count; i++) {
        struct mention mention = matcher->mentions[i];
        const bool is_added = may_add && mention.person == NOBODY;
        if (!matcher_report(matcher, source, at->line, column, mention, is_added))
            return false;
        mention.person = is_added ? matcher_add(matcher, mention.text, false) : mention.person;
        if (mention.person == at->person)
            sheet_warn(sheet, row, "'%.*s' names themselves, which does not count",
                       SHOWN(mention.text));
        if (mention.person < 0 || mention.person == at->person)
            continue;
        struct labels *shunned = &wishes->shunned[sheet->roles[column] == ROLE_APART];
        if (!(is_wish ? add_wish(wishes, row, mention, first)
                      : labels_add(shunned, sheet->text, at->person, mention.person)))
            return false;
        if (!is_wish)
            shunned->rows[shunned->count - 1].line = at->line;
    }
    return true;
}

/* A name that stands alone in a row, where others have attributes, and that nobody names. */
static void warn_of_lone_rows(const struct wishes *wishes, const struct sheet *sheet,
                              const uint8_t *is_named)
{
    enum { MOST_WARNINGS = 20 };
    for (int32_t row = sheet->data, warned = 0;
         sheet->text && row < sheet->count && warned < MOST_WARNINGS; row++) {
        const int32_t person = sheet->rows[row].person;
        int32_t filled = 0;
        bool has_attributes = false;
        for (int32_t column = 0; person >= 0 && !is_named[person] && column < sheet->width;
             column++) {
            filled += sheet_cell(sheet, row, column).length > 0;
            has_attributes |= sheet->roles[column] <= ROLE_ALIAS;
        }
        if (filled != 1 || !has_attributes)
            continue;
        warned++;
        sheet_warn(sheet, row,
                   "'%.*s' has nothing else in its row, and nobody names it; it is placed as a "
                   "person, so take it out if it is a subheading",
                   SHOWN(names_get(matcher_names(&wishes->matcher), person, NULL)));
    }
}

/* Turns people into tokens of the ids, and places among wishes into weights. */
static bool hand_over(struct wishes *wishes)
{
    struct parsed *parsed = wishes->parsed;
    struct pairs *edges = &parsed->edges;
    const int32_t people = matcher_people(&wishes->matcher);
    uint8_t *is_named = pool_zeros(&wishes->matcher.pool, people, 1);
    wishes->vertex_of = pool_array(&wishes->matcher.pool, people, sizeof *wishes->vertex_of);
    if (wishes->matcher.pool.failed)
        return source_fail_memory(&wishes->sheet.text->source);
    for (int32_t person = 0; person < people; person++)
        wishes->vertex_of[person] =
            ids_token(&parsed->ids, names_get(matcher_names(&wishes->matcher), person, NULL));
    ids_mark(&parsed->ids, wishes->vertex_of, people);
    if (parsed->ids.pool.failed)
        return source_fail_memory(&wishes->sheet.text->source);
    double longest = 0;
    for (int64_t i = 0; i < 2 * edges->count; i++) {
        is_named[edges->ends[i]] = true;
        edges->ends[i] = wishes->vertex_of[edges->ends[i]];
        longest =
            edges->weights && edges->weights[i / 2] > longest ? edges->weights[i / 2] : longest;
    }
    for (int64_t i = 0; edges->weights && i < edges->count; i++)
        edges->weights[i] = longest + 1 - edges->weights[i];
    warn_of_lone_rows(wishes, wishes->roll.text ? &wishes->roll : &wishes->sheet, is_named);
    warn_of_odd_vertices(&wishes->sheet.text->source, &parsed->ids);
    return true;
}

/* The roll is read first, and the sheet against it. */
static bool list_people(struct wishes *wishes, struct text *text, struct text *roll_text)
{
    struct sheet *sheet = &wishes->sheet;
    struct sheet *roll = &wishes->roll;
    struct matcher *matcher = &wishes->matcher;
    if (!sheet_read(sheet, text, false) ||
        !sheet_find_layout(sheet, PARAMETER_WISHES_COLUMNS, NULL, sheet))
        return false;
    if (sheet->data >= sheet->count)
        return source_fail(&text->source, SOFTMHV_ERROR_FORMAT, 0, "the file is empty of people");
    if (!roll_text || roll_text == text)
        return sheet_list_people(sheet, matcher, true);
    return sheet_read(roll, roll_text, false) &&
           sheet_find_layout(roll, PARAMETER_SPREAD_COLUMNS, NULL, sheet) &&
           sheet_list_people(roll, matcher, true) && sheet_find_roles(roll, matcher) &&
           sheet_note_roles(roll) &&
           sheet_find_layout(sheet, PARAMETER_WISHES_COLUMNS, matcher, NULL) &&
           sheet_list_people(sheet, matcher, false);
}

bool wishes_parse(struct wishes *wishes, struct parsed *parsed, struct text *text,
                  struct text *roll)
{
    const struct labels none = {.pool = pool_open(parsed->ids.pool.budget)};
    const struct sheet *sheet = &wishes->sheet;
    *wishes = (struct wishes){parsed, .has_roll = roll != NULL, .shunned = {none, none}};
    parsed->named = parsed->is_closed = parsed->directed = true;
    if (!matcher_open(&wishes->matcher, none.pool.budget))
        return source_fail_memory(&text->source);
    if (!list_people(wishes, text, roll) || !refuse_grid(wishes))
        return false;
    /* The roles are noted even after a refusal, so that a caller can show them and settle it. */
    const bool has_wishes = choose_wishes(wishes);
    if (!sheet_note_roles(sheet) || !has_wishes)
        return false;
    for (int32_t row = sheet->data; row < sheet->count; row++) {
        const int64_t first = parsed->edges.count;
        for (int32_t column = 0; sheet->rows[row].person >= 0 && column < sheet->rows[row].count;
             column++)
            if (sheet->roles[column] >= ROLE_WISH && !read_cell(wishes, row, column, first))
                return false;
    }
    return matcher_finish_file(&wishes->matcher, &text->source) && hand_over(wishes);
}

void wishes_close(struct wishes *wishes)
{
    sheet_close(&wishes->sheet);
    sheet_close(&wishes->roll);
    matcher_close(&wishes->matcher);
    pool_close(&wishes->shunned[0].pool);
    pool_close(&wishes->shunned[1].pool);
}

bool wishes_finish(struct wishes *wishes, softmhv_graph *graph, softmhv_colouring *colouring)
{
    struct source *source = &wishes->sheet.text->source;
    graph->is_of_people = true;
    graph->roll_hash =
        wishes->has_roll
            ? name_hash(span_of((wishes->roll.text ? &wishes->roll.text->source : source)->name))
            : 0;
    if (!colouring)
        return wishes->shunned[0].count + wishes->shunned[1].count == 0 ||
               source_fail(source, SOFTMHV_ERROR_ARGUMENT, 0,
                           "the sheet has rules, but colouring is NULL");
    for (int32_t must = 0; must < 2; must++)
        for (int64_t i = 0; i < wishes->shunned[must].count; i++) {
            const struct label pair = wishes->shunned[must].rows[i];
            char place[128];
            snprintf(place, sizeof place, " (%.64s:%lld)", source_file(source),
                     (long long)pair.line);
            source->status = make_set(
                &(struct making){source->context, graph, colouring, NULL, place},
                must ? FOR_APART : FOR_AVOID,
                (int32_t[]){wishes->vertex_of[pair.vertex], wishes->vertex_of[pair.colour]}, 2);
            if (source->status != SOFTMHV_OK)
                return false;
        }
    return sheet_store_columns(&wishes->sheet, colouring, wishes->vertex_of, false) &&
           (!wishes->roll.text ||
            sheet_store_columns(&wishes->roll, colouring, wishes->vertex_of, false));
}
