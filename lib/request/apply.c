/* Applies a request. The entries are sorted first, so the order in which they came changes nothing.
 */
#include <stdio.h>

#include <math.h>
#include <stdlib.h>

#include "groups/rules/rules.h"
#include "io/loading.h"
#include "request/applying.h"

static int compare_texts(const char *a, const char *b)
{
    return strcmp(a ? a : "", b ? b : "");
}

/* A cost for a kind comes before one for a column, a row or a pair, which then replaces it. */
static int rank_of_cost(const struct entry *entry)
{
    if (entry->kind != ENTRY_COST)
        return 0;
    const char *equals = strrchr(entry->argument, '=');
    const struct span name = {entry->argument, equals ? (int32_t)(equals - entry->argument) : 0};
    for (enum purpose purpose = 0; entry->count == 0 && purpose < PURPOSE_COUNT; purpose++)
        if (span_equals(name, span_of(purpose_name(purpose))))
            return 0;
    return entry->count == 0 ? 1 : 2;
}

/* Entries keep their order where a later one replaces an earlier one, and where they stand for the
 * rows of a rule file, which are reported in that order. */
static int compare_entries(const void *a, const void *b)
{
    const struct entry *one = a;
    const struct entry *other = b;
    int order = (int)one->kind - (int)other->kind;
    order = order ? order : other->is_file - one->is_file;
    order = order ? order : rank_of_cost(one) - rank_of_cost(other);
    const bool is_row = !one->is_file && one->kind >= ENTRY_APART && one->kind <= ENTRY_FORBID;
    if (order || is_row || one->kind == ENTRY_COST || one->kind == ENTRY_NEED ||
        (one->is_file && one->kind < ENTRY_APART))
        return order ? order : one->number - other->number;
    order = one->kind == ENTRY_ROOMS ? 0 : compare_texts(one->argument, other->argument);
    const char *names[2] = {one->names, other->names};
    for (int32_t i = 0; !order && i < min32(one->count, other->count); i++) {
        order = one->vertices && other->vertices
                    ? compare_int64(one->vertices[i], other->vertices[i])
                    : compare_texts(names[0], names[1]);
        for (int32_t side = 0; side < 2; side++)
            names[side] = names[side] ? names[side] + strlen(names[side]) + 1 : NULL;
    }
    order = order ? order : one->count - other->count;
    return order ? order : one->number - other->number;
}

static bool sort_entries(struct applying *applying)
{
    const softmhv_request *request = applying->request;
    if (!(applying->entries =
              pool_array(&applying->pool, request->count, sizeof *applying->entries)))
        return source_fail_memory(&applying->source);
    for (int32_t i = 0; i < request->count; i++) {
        applying->entries[i] = request->entries[i];
        applying->first[request->entries[i].kind + 1]++;
    }
    qsort(applying->entries, (size_t)request->count, sizeof *applying->entries, compare_entries);
    for (int32_t kind = 0; kind < ENTRY_KIND_COUNT; kind++)
        applying->first[kind + 1] += applying->first[kind];
    return true;
}

static bool has(const struct applying *applying, enum entry_kind kind)
{
    return applying->first[kind + 1] > applying->first[kind];
}

/* The last that was given, or NULL. */
static const char *path_of(const struct applying *applying, enum entry_kind kind)
{
    const struct entries all = entries_of(applying, kind);
    const char *path = NULL;
    for (const struct entry *entry = all.first; entry < all.end && entry->is_file; entry++)
        path = entry->argument;
    return path;
}

static bool keep_reading(struct applying *applying, int32_t file, const char *key)
{
    softmhv_context *context = applying->context;
    return !context->readings[file][0] ||
           records_add_note(&context->records, (struct note){.kind = "read"}, key,
                            span_of(context->readings[file]), span_of("")) ||
           source_fail_memory(&applying->source);
}

/* A step that only has doubts lets the others find theirs, as far as they can. */
static bool check_or_doubt(struct applying *applying, softmhv_status status)
{
    return (status == SOFTMHV_ERROR_FORMAT && doubts_are_open(applying->context)) ||
           check_step(applying, status);
}

static bool note_roll(struct applying *applying, const softmhv_sheet *roll)
{
    char text[MESSAGE_SIZE];
    snprintf(text, sizeof text, "a roll, %s header, people in column %d",
             roll->header == NO_ROW ? "no" : "a", roll->person[0] + 1);
    return records_add_note(&applying->context->records, (struct note){.kind = "read"},
                            "spread_read", span_of(text), span_of("")) ||
           source_fail_memory(&applying->source);
}

static bool load(struct applying *applying, softmhv_sheet *sheet, softmhv_sheet *roll,
                 bool *has_read_colouring)
{
    softmhv_context *context = applying->context;
    softmhv_sheet *opened[2] = {NULL, NULL};
    const char *wishes = sheet ? NULL : path_of(applying, ENTRY_WISHES);
    const char *table = roll || !(sheet || wishes) ? NULL : path_of(applying, ENTRY_TABLE);
    const bool is_own_roll = wishes && table && strcmp(wishes, table) == 0;
    bool fine =
        (!wishes || check_step(applying, softmhv_sheet_open(context, wishes, &opened[0]))) &&
        (!table || is_own_roll ||
         check_step(applying, softmhv_sheet_open(context, table, &opened[1])));
    struct inputs inputs = {.graph.path = path_of(applying, ENTRY_GRAPH),
                            .labels.path = path_of(applying, ENTRY_LABELS),
                            .sheet = sheet ? sheet : opened[0],
                            .roll = roll ? roll : opened[!is_own_roll]};
    inputs.is_open = inputs.sheet || has(applying, ENTRY_ROOMS) || has(applying, ENTRY_PLACE);
    const bool may_stand_in =
        !inputs.labels.path && context_is_on(context, PARAMETER_LABELS_FALLBACK);
    inputs.labels.path = may_stand_in ? path_of(applying, ENTRY_COLOURING) : inputs.labels.path;
    if (fine && !inputs.sheet == !inputs.graph.path)
        fine = source_fail(&applying->source, SOFTMHV_ERROR_ARGUMENT, 0,
                           "a request needs one graph or one sheet of wishes");
    fine = fine &&
           check_step(applying, load_instance(context, inputs, &applying->graph,
                                              &applying->colouring, NULL)) &&
           keep_reading(applying, 0, "graph_read") &&
           keep_reading(applying, 1, may_stand_in ? "colouring_read" : "labels_read");
    *has_read_colouring = may_stand_in && context->readings[1][0];
    if (fine && inputs.sheet && inputs.roll)
        fine = note_roll(applying, inputs.roll);
    softmhv_sheet_free(opened[0]);
    softmhv_sheet_free(opened[1]);
    /* The roll has been read with the sheet. */
    if (table)
        applying->entries[applying->first[ENTRY_TABLE + 1] - 1].is_file = false;
    return fine;
}

/* For a graph that came with no colouring: numbered colours, which the entries may still name. */
static bool make_colouring(struct applying *applying)
{
    softmhv_context *context = applying->context;
    const int32_t given = context_choice(context, PARAMETER_COLOURS);
    if (given == 0 && !has(applying, ENTRY_ROOMS) && !has(applying, ENTRY_PLACE))
        return source_fail(
            &applying->source, SOFTMHV_ERROR_ARGUMENT, 0,
            "no vertex has a colour; give some labels, or a number of them with --colours");
    if (!check_step(applying, softmhv_colouring_new(context, applying->graph->vertices,
                                                    max32(given, 1), NULL, &applying->colouring)))
        return false;
    softmhv_colouring *colouring = applying->colouring;
    colouring->names = names_numbered(colouring->colours, 1);
    colouring->is_open = given == 0;
    if (!(colouring->is_unnamed = pool_array(&colouring->pool, colouring->colours, 1)))
        return source_fail_memory(&applying->source);
    memset(colouring->is_unnamed, true, (size_t)colouring->colours);
    return true;
}

static bool add_rules(struct applying *applying, const char *kind, const char *argument,
                      int32_t count)
{
    return check_or_doubt(applying,
                          softmhv_add_rules(applying->context, kind, argument, applying->found,
                                            count, applying->graph, applying->colouring));
}

/* Needs or loads, for an entry's people or else for all who have none yet. */
static bool set_numbers(struct applying *applying, const struct entry *entry, const char *text)
{
    softmhv_colouring *colouring = applying->colouring;
    const bool are_loads = entry && entry->kind == ENTRY_LOADS;
    int32_t **numbers = are_loads ? &colouring->rules.load : &colouring->rules.need;
    int64_t number = 0;
    int32_t count = 0;
    if (!span_to_count(span_of(text), &number) || number >= INT32_MAX)
        return source_fail(&applying->source, SOFTMHV_ERROR_ARGUMENT, 0,
                           "%s is '%.60s', but must be a whole number of 0 or more",
                           are_loads ? "a load" : "a need", text);
    if (entry && !find_people(applying, entry, &count))
        return false;
    if (!*numbers &&
        (*numbers = pool_array(&colouring->pool, colouring->vertices, sizeof(int32_t))))
        fill_int32(*numbers, are_loads ? 1 : -1, colouring->vertices);
    if (!*numbers)
        return source_fail_memory(&applying->source);
    for (int32_t v = 0; !entry && v < colouring->vertices; v++)
        (*numbers)[v] = (*numbers)[v] < 0 ? (int32_t)number : (*numbers)[v];
    for (int32_t i = 0; i < count; i++)
        (*numbers)[applying->found[i]] = (int32_t)number;
    return true;
}

static bool apply_entry(struct applying *applying, const struct entry *entry)
{
    int32_t count = 0;
    if (!begin_entry(applying, entry))
        return false;
    if (entry->is_file) {
        const softmhv_status status = softmhv_read_rules(
            applying->context, entry->kind == ENTRY_TABLE ? "columns" : entry->word,
            entry->argument, applying->graph, applying->colouring);
        /* Later steps need the groups and the columns. */
        if (entry->kind == ENTRY_TABLE || entry->kind == ENTRY_ROOMS)
            return check_step(applying, status) &&
                   (entry->kind == ENTRY_ROOMS || keep_reading(applying, 0, "spread_read"));
        return check_or_doubt(applying, status);
    }
    if (entry->kind == ENTRY_TABLE || entry->kind == ENTRY_ROOMS)
        return true;
    if (entry->kind == ENTRY_NEEDS || (entry->kind == ENTRY_LOADS && entry->count > 0))
        return set_numbers(applying, entry, entry->argument);
    if (!find_people(applying, entry, &count))
        return false;
    /* Those who are left out may leave nothing to rule on. */
    const int32_t fewest = entry->kind == ENTRY_FORBID ? 1
                           : entry->kind == ENTRY_COST ? entry->count
                                                       : 2;
    return (count < entry->count && count < fewest) ||
           add_rules(applying, entry->word, entry->argument, count);
}

static bool apply_each(struct applying *applying, enum entry_kind first, enum entry_kind last)
{
    for (int32_t i = applying->first[first]; i < applying->first[last + 1]; i++)
        if (!apply_entry(applying, &applying->entries[i]))
            return false;
    return true;
}

static bool read_colours(struct applying *applying, enum entry_kind kind, const char *key)
{
    const bool is_lenient = kind == ENTRY_START && applying->graph->is_of_people;
    const char *path = path_of(applying, kind);
    return !path || (check_step(applying, read_colouring(applying->context, path, is_lenient,
                                                         applying->graph, applying->colouring)) &&
                     keep_reading(applying, 0, key));
}

static bool take_start(struct applying *applying)
{
    struct applied *applied = &applying->request->applied;
    if (!read_colours(applying, ENTRY_START,
                      has(applying, ENTRY_COLOURING) ? "start_read" : "colouring_read") ||
        !apply_start(applying))
        return false;
    applied->start = pool_copy(&applied->pool, applying->colouring->colour,
                               applying->colouring->vertices, sizeof *applied->start);
    return !applied->pool.failed || source_fail_memory(&applying->source);
}

/* People are in even groups, and happy with one wish, unless the entries say otherwise. */
static bool add_defaults(struct applying *applying)
{
    const bool are_people = applying->graph->is_of_people;
    const char *need = has(applying, ENTRY_NEED) ? entries_of(applying, ENTRY_NEED).end[-1].argument
                       : are_people              ? "1"
                                                 : "rho";
    if (!begin_entry(applying, NULL) ||
        (strcmp(need, "rho") != 0 && !set_numbers(applying, NULL, need)))
        return false;
    if (!are_people || has(applying, ENTRY_SIZES) || has(applying, ENTRY_ROOMS))
        return true;
    if (applying->colouring->is_open)
        return source_fail(&applying->source, SOFTMHV_ERROR_ARGUMENT, 0,
                           "say how many groups there are, or give sizes such as 4..5, or rooms");
    return add_rules(applying, "sizes", "even", 0);
}

static bool set_costs_of_entries(struct applying *applying)
{
    const softmhv_request *request = applying->request;
    for (int32_t rule = 0; rule < applying->colouring->rules.count; rule++) {
        const int32_t entry = request_entry_of(request, rule);
        if (entry != NO_ENTRY && request->entries[entry].has_cost &&
            !check_step(applying, set_cost(applying->context, applying->colouring, rule,
                                           request->entries[entry].cost)))
            return false;
    }
    return true;
}

static bool check_loads(struct applying *applying)
{
    const int32_t *loads = applying->colouring->rules.load;
    const struct entries all = entries_of(applying, ENTRY_LOADS);
    return all.first == all.end || all.end[-1].count == 0 ||
           check_step(applying,
                      check_sum_of_loads(applying->context, loads, applying->colouring->vertices));
}

/* Beside a graph, a roll is a table of attributes. */
static bool take_table(struct applying *applying, softmhv_sheet *table)
{
    if (!table || applying->graph->is_of_people)
        return true;
    struct edit edit =
        colouring_begin_edit(applying->context, applying->colouring, applying->graph->pool.bytes);
    const struct making making = {applying->context, applying->graph, applying->colouring,
                                  &edit.scratch, ""};
    struct matcher matcher;
    struct source source;
    const bool opened =
        matcher_open_on(&matcher, applying->context, applying->graph, applying->colouring);
    if (sheet_begin_reading(table, &source, applying->context, false) &&
        (opened || source_fail_memory(&source)))
        read_attributes(table, &matcher, &making);
    matcher_close(&matcher);
    source_close(&source);
    return check_step(applying, colouring_end_edit(&edit, source.status));
}

static bool apply_in_order(struct applying *applying, softmhv_sheet *roll, bool has_read_colouring)
{
    /* With no start, it is the colouring to be judged that says which groups there are. */
    const bool names_groups =
        applying->graph->is_of_people && !has(applying, ENTRY_START) && !has_read_colouring;
    return apply_places(applying) && apply_each(applying, ENTRY_LOADS, ENTRY_ROOMS) &&
           check_loads(applying) && apply_rooms(applying) &&
           (!has(applying, ENTRY_START) || take_start(applying)) &&
           (!names_groups || read_colours(applying, ENTRY_COLOURING, "colouring_read")) &&
           apply_each(applying, ENTRY_SIZES, ENTRY_SIZES) && add_defaults(applying) &&
           take_table(applying, roll) && apply_each(applying, ENTRY_NEEDS, ENTRY_SPREAD) &&
           begin_entry(applying, NULL) &&
           (applying->colouring->columns.count == 0 || add_rules(applying, "spread", NULL, 0)) &&
           apply_each(applying, ENTRY_APART, ENTRY_FORBID) && apply_wished_places(applying) &&
           source_settle(&applying->source) && set_costs_of_entries(applying) &&
           apply_each(applying, ENTRY_COST, ENTRY_COST) && source_settle(&applying->source) &&
           begin_entry(applying, NULL) &&
           (names_groups || has_read_colouring ||
            read_colours(applying, ENTRY_COLOURING, "colouring_read"));
}

static bool keep_notes(struct applying *applying)
{
    const struct records *records = &applying->context->records;
    for (int32_t i = 0; i < records->note_count; i++) {
        const struct note note = records->notes[i];
        const char *texts = records->note_texts;
        if (!records_add_note(&applying->request->applied.records, note, texts + note.file,
                              span_of(texts + note.text), span_of(texts + note.match)))
            return source_fail_memory(&applying->source);
    }
    return true;
}

static bool take_instance(struct applying *applying, const softmhv_colouring *given)
{
    if (has(applying, ENTRY_GRAPH) || has(applying, ENTRY_WISHES) || has(applying, ENTRY_LABELS))
        return source_fail(
            &applying->source, SOFTMHV_ERROR_ARGUMENT, 0,
            "a request for a graph that is there can have no file of a graph, wishes or labels");
    if (!given)
        return make_colouring(applying);
    return check_step(applying, check_instance(applying->context, applying->graph, given)) &&
           check_step(applying,
                      softmhv_colouring_copy(applying->context, given, &applying->colouring));
}

softmhv_status softmhv_request_apply(softmhv_context *context, softmhv_request *request,
                                     softmhv_sheet *sheet, softmhv_sheet *roll,
                                     softmhv_graph **graph, softmhv_colouring **colouring)
{
    if (!context || !request || !graph || !colouring)
        return context_fail_null(context, "request, graph or colouring");
    if (*graph ? sheet != NULL : *colouring != NULL)
        return context_fail(
            context, SOFTMHV_ERROR_ARGUMENT,
            "a graph that is there takes no sheet, and a colouring needs its graph");
    struct applying applying = {context, request, *graph,
                                .source = {.context = context, .name = ""}};
    bool has_read_colouring = false;
    request_forget_application(request);
    context_begin(context, 0);
    records_clear_notes(&context->records);
    context->records.gathers = true;
    const bool fine = sort_entries(&applying) &&
                      (*graph ? take_instance(&applying, *colouring)
                              : load(&applying, sheet, roll, &has_read_colouring)) &&
                      apply_in_order(&applying, roll, has_read_colouring) && keep_notes(&applying);
    context->records.gathers = false;
    matcher_close(&applying.matcher);
    pool_close(&applying.pool);
    softmhv_colouring_free(fine ? *colouring : applying.colouring);
    if (!fine) {
        softmhv_graph_free(*graph ? NULL : applying.graph);
        request_forget_application(request);
        return applying.source.status;
    }
    request->applied.is_done = true;
    request->applied.vertices = applying.graph->vertices;
    *graph = applying.graph;
    *colouring = applying.colouring;
    return SOFTMHV_OK;
}
