#include "groups/wishes.h"

#include <stdio.h>

#include "groups/people/start.h"
#include "groups/rules/rules.h"

static bool has_own_roll(const struct wishes *wishes)
{
    return wishes->roll && wishes->roll != wishes->sheet;
}

static void describe(const softmhv_sheet *sheet)
{
    struct source *source = sheet->source;
    source_describe(source, "a sheet of wishes");
    if (sheet->delimiter)
        source_describe(source, ", parted by '%s'",
                        sheet->delimiter == '\t' ? "tab" : (char[]){sheet->delimiter, 0});
    source_describe(source, ", %s header, people in column %d",
                    sheet->header != NO_ROW ? "a" : "no", sheet->person[0] + 1);
    if (sheet->person[1] != NO_COLUMN)
        source_describe(source, " and %d", sheet->person[1] + 1);
    for (int32_t column = 0, listed = 0; column < sheet->width; column++) {
        if (sheet->columns[column].role != ROLE_WISH)
            continue;
        source_describe(source, "%s %d", listed++ == 0 ? ", wishes in" : ",", column + 1);
        if (sheet_heading(sheet, column).length > 0)
            source_describe(source, " (%.*s)", SHOWN(sheet_heading(sheet, column)));
    }
}

/* People may be added as the cells are read. */
static bool make_room(struct wishes *wishes, int32_t *count)
{
    struct pool *pool = &wishes->matcher.pool;
    const int32_t people = matcher_people(&wishes->matcher);
    wishes->last_wisher = pool_reserve(pool, wishes->last_wisher, &wishes->person_capacity[0],
                                       people, sizeof(int32_t));
    wishes->wish_count = pool_reserve(pool, wishes->wish_count, &wishes->person_capacity[1], people,
                                      sizeof(int32_t));
    for (; !pool->failed && *count < people; ++*count) {
        wishes->last_wisher[*count] = NOBODY;
        wishes->wish_count[*count] = 0;
    }
    return !pool->failed || source_fail_memory(wishes->sheet->source);
}

/* A ranked wish weighs its place among the person's, for now. */
static bool add_wish(struct wishes *wishes, const softmhv_sheet *sheet, int32_t row,
                     struct mention mention)
{
    struct pairs *edges = &wishes->parsed->edges;
    const int32_t person = sheet->rows[row].person;
    if (wishes->last_wisher[mention.person] == person) {
        if (!sheet->rows[row].is_further)
            source_warn(sheet->source, sheet->rows[row].line,
                        "'%.*s' is named twice, which counts once", SHOWN(mention.text));
        return true;
    }
    wishes->last_wisher[mention.person] = person;
    wishes->wish_count[person]++;
    const bool is_ranked = context_is_on(sheet->source->context, PARAMETER_RANKED);
    return pairs_add(edges, wishes->text, person, mention.person) &&
           (!is_ranked || pairs_weigh(edges, wishes->text, wishes->wish_count[person]));
}

static bool add_tie(struct wishes *wishes, const softmhv_sheet *sheet, int32_t row,
                    enum column_role role, int32_t other)
{
    static const enum purpose PURPOSES[ROLE_COUNT] = {
        [ROLE_AVOID] = FOR_AVOID, [ROLE_APART] = FOR_APART, [ROLE_TOGETHER] = FOR_TOGETHER};
    wishes->ties = pool_reserve(&wishes->matcher.pool, wishes->ties, &wishes->tie_capacity,
                                wishes->tie_count + 1, sizeof *wishes->ties);
    if (wishes->matcher.pool.failed)
        return source_fail_memory(sheet->source);
    wishes->ties[wishes->tie_count++] =
        (struct tie){{sheet->rows[row].person, other}, PURPOSES[role], sheet, row};
    return true;
}

/* The cells of a column that is in doubt are read too, so that all doubts come in one run. */
static bool read_cell(struct wishes *wishes, const softmhv_sheet *sheet, int32_t row,
                      int32_t column, int32_t *people)
{
    const struct sheet_row *at = &sheet->rows[row];
    const enum column_role role = sheet->columns[column].role;
    if (role < ROLE_WISH && !(role == ROLE_OPEN && sheet->columns[column].lists_people))
        return true;
    const int32_t count = sheet_find_in_cell(sheet, &wishes->matcher, row, column);
    for (int32_t i = 0; i < count; i++) {
        struct mention mention = wishes->matcher.mentions[i];
        if (!matcher_report(&wishes->matcher, sheet->source, at->line, column, &mention) ||
            !make_room(wishes, people))
            return false;
        if (mention.person == at->person)
            source_warn(sheet->source, at->line, "'%.*s' names themselves, which does not count",
                        SHOWN(mention.text));
        if (mention.person < 0 || mention.person == at->person || role == ROLE_OPEN)
            continue;
        if (!(role == ROLE_WISH ? add_wish(wishes, sheet, row, mention)
                                : add_tie(wishes, sheet, row, role, mention.person)))
            return false;
    }
    return true;
}

static bool read_cells(struct wishes *wishes, const softmhv_sheet *sheet, int32_t *people)
{
    for (int32_t first = 0; first < sheet->count; first++) {
        if (sheet->rows[first].person < 0 || sheet->rows[first].is_further)
            continue;
        for (int32_t row = first; row != NO_ROW; row = sheet->rows[row].next) {
            const int32_t end = sheet->rows[row].read_as ? sheet->width : sheet->rows[row].count;
            for (int32_t column = 0; column < end; column++)
                if (!read_cell(wishes, sheet, row, column, people))
                    return false;
        }
    }
    return matcher_finish_file(&wishes->matcher, sheet->source);
}

/* Turns people into tokens of the ids, and places among wishes into weights. */
static bool hand_over(struct wishes *wishes)
{
    struct parsed *parsed = wishes->parsed;
    struct pairs *edges = &parsed->edges;
    const int32_t people = matcher_people(&wishes->matcher);
    int32_t longest = 0;
    if (!(wishes->vertex_of = pool_array(&wishes->matcher.pool, people, sizeof *wishes->vertex_of)))
        return source_fail_memory(wishes->sheet->source);
    for (int32_t person = 0; person < people; person++) {
        wishes->vertex_of[person] =
            ids_token(&parsed->ids, names_get(matcher_names(&wishes->matcher), person, NULL));
        longest = max32(longest, wishes->wish_count[person]);
    }
    ids_mark(&parsed->ids, wishes->vertex_of, people);
    for (int64_t i = 0; i < 2 * edges->count; i++)
        edges->ends[i] = wishes->vertex_of[edges->ends[i]];
    for (int64_t i = 0; edges->weights && i < edges->count; i++)
        edges->weights[i] = longest + 1 - edges->weights[i];
    return !parsed->ids.pool.failed || source_fail_memory(wishes->sheet->source);
}

static bool check_not_empty(const softmhv_sheet *sheet)
{
    return sheet->width > 0 ||
           source_fail(sheet->source, SOFTMHV_ERROR_FORMAT, 0, "the file is empty of people");
}

/* The roll is read first, and the sheet against it. */
static bool list_people(struct wishes *wishes)
{
    softmhv_sheet *sheet = wishes->sheet;
    softmhv_sheet *roll = has_own_roll(wishes) ? wishes->roll : NULL;
    struct matcher *matcher = &wishes->matcher;
    int32_t doubtful = NO_ROW;
    if (!check_not_empty(sheet) ||
        !sheet_find_layout(sheet, PARAMETER_WISHES_COLUMNS, (struct evidence){0}, &doubtful))
        return false;
    if (roll && !(check_not_empty(roll) &&
                  sheet_find_layout(roll, PARAMETER_SPREAD_COLUMNS,
                                    (struct evidence){.witness = sheet}, &doubtful) &&
                  sheet_list_people(roll, matcher, true, doubtful) &&
                  sheet_find_roles(roll, matcher, true) &&
                  sheet_find_layout(sheet, PARAMETER_WISHES_COLUMNS,
                                    (struct evidence){.known = matcher}, &doubtful)))
        return false;
    matcher->may_add = true;
    if (!sheet_list_people(sheet, matcher, !roll, doubtful))
        return false;
    if (matcher_people(matcher) == 0 && !doubts_are_open(sheet->source->context))
        return source_fail(sheet->source, SOFTMHV_ERROR_FORMAT, 0, "the file is empty of people");
    return true;
}

static bool check_lists(const struct wishes *wishes)
{
    static const enum parameter LISTS[] = {PARAMETER_WISH_COLUMNS, PARAMETER_AVOID_COLUMNS,
                                           PARAMETER_APART_COLUMNS, PARAMETER_TOGETHER_COLUMNS};
    bool fine = sheet_check_list(wishes->sheet, NULL, PARAMETER_WISHES_COLUMNS) &&
                (!wishes->roll || sheet_check_list(wishes->roll, NULL, PARAMETER_SPREAD_COLUMNS));
    for (int32_t i = 0; fine && i < LENGTH(LISTS); i++)
        fine = sheet_check_list(wishes->sheet, wishes->roll, LISTS[i]);
    return fine;
}

static bool lists_anyone(const softmhv_sheet *sheet)
{
    for (int32_t column = 0; sheet && column < sheet->width; column++)
        if (sheet->columns[column].role >= ROLE_WISH)
            return true;
    return false;
}

static bool have_same_cells(const softmhv_sheet *one, const softmhv_sheet *other)
{
    return one->count == other->count && one->text_size == other->text_size && one->text_size > 0 &&
           memcmp(one->text, other->text, (size_t)one->text_size) == 0;
}

bool wishes_parse(struct wishes *wishes, softmhv_context *context, struct parsed *parsed,
                  struct text *text, softmhv_sheet *sheet, softmhv_sheet *roll)
{
    int32_t people = 0;
    *wishes = (struct wishes){sheet, roll && have_same_cells(sheet, roll) ? sheet : roll, text,
                              .parsed = parsed};
    parsed->named = parsed->is_closed = parsed->directed = true;
    if (!sheet_begin_reading(sheet, &text->source, context, true) ||
        (has_own_roll(wishes) && !sheet_begin_reading(roll, &wishes->roll_source, context, false)))
        return false;
    if (!matcher_open(&wishes->matcher, context))
        return source_fail_memory(sheet->source);
    if (!list_people(wishes) || !check_lists(wishes) ||
        !sheet_find_roles(sheet, &wishes->matcher, false) ||
        (!lists_anyone(wishes->roll) && !sheet_doubt_no_wishes(sheet, &wishes->matcher)))
        return false;
    describe(sheet);
    const bool fine = start_learn_renamed(&wishes->matcher, sheet->source) &&
                      make_room(wishes, &people) && read_cells(wishes, sheet, &people) &&
                      (!has_own_roll(wishes) || read_cells(wishes, wishes->roll, &people)) &&
                      hand_over(wishes);
    wishes->matcher.may_add = false;
    return fine;
}

softmhv_status wishes_close(struct wishes *wishes)
{
    matcher_close(&wishes->matcher);
    pool_close(&wishes->roll_source.pool);
    return wishes->roll_source.status;
}

static bool make_ties(struct wishes *wishes, enum purpose purpose, const softmhv_graph *graph,
                      softmhv_colouring *colouring)
{
    for (const struct tie *tie = wishes->ties;
         wishes->tie_count > 0 && tie < wishes->ties + wishes->tie_count; tie++) {
        struct source *source = tie->sheet->source;
        char place[128];
        if (tie->purpose != purpose)
            continue;
        snprintf(place, sizeof place, " (%.64s:%lld)", source_file(source),
                 (long long)tie->sheet->rows[tie->row].line);
        source->status = make_set(
            &(struct making){source->context, graph, colouring, NULL, place}, purpose,
            (int32_t[]){wishes->vertex_of[tie->people[0]], wishes->vertex_of[tie->people[1]]}, 2);
        if (source->status != SOFTMHV_OK)
            return false;
    }
    return true;
}

bool wishes_finish(struct wishes *wishes, softmhv_graph *graph, softmhv_colouring *colouring)
{
    graph->is_of_people = true;
    graph->needs_mark = wishes->sheet->needs_mark;
    graph->sheet_hash = name_hash(span_of(wishes->sheet->name));
    graph->sheet_order =
        pool_copy(&graph->pool, wishes->vertex_of, graph->vertices, sizeof(int32_t));
    if (graph->pool.failed)
        return source_fail_memory(wishes->sheet->source);
    if (!colouring)
        return wishes->tie_count == 0 ||
               source_fail(wishes->sheet->source, SOFTMHV_ERROR_ARGUMENT, 0,
                           "the sheet has rules, but colouring is NULL");
    return make_ties(wishes, FOR_AVOID, graph, colouring) &&
           make_ties(wishes, FOR_APART, graph, colouring) &&
           make_ties(wishes, FOR_TOGETHER, graph, colouring) &&
           sheet_store_columns(wishes->sheet, colouring, wishes->vertex_of,
                               wishes->roll == wishes->sheet) &&
           (!has_own_roll(wishes) ||
            sheet_store_columns(wishes->roll, colouring, wishes->vertex_of, true));
}
