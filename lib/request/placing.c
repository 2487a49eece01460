/* The entries that name people and groups. They do what the same rows in a file would. */
#include <math.h>

#include "groups/people/start.h"
#include "groups/rules/rules.h"
#include "io/formats/labels.h"
#include "io/loading.h"
#include "request/applying.h"

bool begin_entry(struct applying *applying, const struct entry *entry)
{
    struct applied *applied = &applying->request->applied;
    applied->origins = pool_reserve(&applied->pool, applied->origins, &applied->origin_capacity,
                                    applied->origin_count + INT64_C(1), sizeof *applied->origins);
    if (applied->pool.failed)
        return source_fail_memory(&applying->source);
    applied->origins[applied->origin_count++] = (struct origin_of_rules){
        applying->colouring->rules.count, entry ? entry->number : NO_ENTRY};
    return true;
}

static bool open_matcher(struct applying *applying)
{
    if (applying->has_matcher)
        return true;
    applying->has_matcher = true;
    return (matcher_open_on(&applying->matcher, applying->context, applying->graph,
                            applying->colouring) ||
            source_fail_memory(&applying->source)) &&
           start_learn_renamed(&applying->matcher, &applying->source);
}

bool find_people(struct applying *applying, const struct entry *entry, int32_t *count)
{
    struct source *source = &applying->source;
    const char *name = entry->names;
    applying->found = pool_reserve(&applying->pool, applying->found, &applying->found_capacity,
                                   entry->count, sizeof *applying->found);
    if (applying->pool.failed)
        return source_fail_memory(source);
    if (name && !open_matcher(applying))
        return false;
    *count = 0;
    for (int32_t i = 0; !name && i < entry->count; i++) {
        if (!check_step(applying,
                        context_check_index(applying->context, "vertex", entry->vertices[i],
                                            applying->graph->vertices)))
            return false;
        applying->found[(*count)++] = entry->vertices[i];
    }
    for (int32_t i = 0; name && i < entry->count; i++, name += strlen(name) + 1) {
        struct mention mention = matcher_find(&applying->matcher, span_of(name));
        /* A start has whole names, and may have people who have left. */
        const bool has_left = entry->kind == ENTRY_START && applying->graph->is_of_people &&
                              (mention.person < 0 || !mention.is_whole);
        source->name = entry->word;
        const bool noted =
            has_left ? source_note(source, "left", 0, -1, mention.text, span_of(entry->argument))
                     : matcher_report(&applying->matcher, source, 0, -1, &mention);
        source->name = "";
        if (!noted)
            return false;
        if (mention.person >= 0 && !has_left)
            applying->found[(*count)++] = mention.person;
    }
    return true;
}

static bool is_wished(const struct entry *entry)
{
    return entry->kind == ENTRY_PLACE && entry->has_cost && !isinf(entry->cost);
}

/* The groups that some entries name, sorted as a file's are, and who is in them. */
static bool gather(struct applying *applying, enum entry_kind kind, struct given_colours *given)
{
    const struct entries all = entries_of(applying, kind);
    struct labels *labels = &given->labels;
    struct ids groups = {.pool = pool_open(NULL)};
    bool fine = true;
    for (const struct entry *entry = all.first; fine && entry < all.end; entry++) {
        int32_t count = 0;
        if (entry->is_file || is_wished(entry))
            continue;
        if (!*entry->argument || strlen(entry->argument) >= SOFTMHV_NAME_SIZE)
            fine = source_fail(&applying->source, SOFTMHV_ERROR_ARGUMENT, 0,
                               "a group's name must have 1 to %d bytes", SOFTMHV_NAME_SIZE - 1);
        const int32_t group = ids_token(&groups, span_of(entry->argument));
        ids_mark(&groups, &group, 1);
        fine = fine && find_people(applying, entry, &count);
        labels->rows = pool_reserve(&labels->pool, labels->rows, &labels->capacity,
                                    labels->count + count, sizeof *labels->rows);
        for (int32_t i = 0; fine && !labels->pool.failed && i < count; i++)
            labels->rows[labels->count++] = (struct label){0, applying->found[i], group};
    }
    if (fine && (labels->pool.failed || groups.pool.failed ||
                 !ids_finish(&groups, &labels->pool, &given->names)))
        fine = source_fail_memory(&applying->source);
    for (int64_t i = 0; fine && i < labels->count; i++)
        ids_translate(&groups, &labels->rows[i].colour, 1);
    pool_close(&groups.pool);
    return fine;
}

/* Gives each vertex's place among the given names, and refuses a vertex that has two. */
static int32_t *spread_out(struct applying *applying, struct given_colours *given)
{
    int32_t *colour = pool_array(&given->labels.pool, applying->graph->vertices, sizeof *colour);
    if (!colour) {
        source_fail_memory(&applying->source);
        return NULL;
    }
    fill_int32(colour, SOFTMHV_UNCOLOURED, applying->graph->vertices);
    return labels_apply(&given->labels, &applying->source, &applying->graph->names, &given->names,
                        colour)
               ? colour
               : NULL;
}

static bool has_no_names(const softmhv_colouring *colouring)
{
    return colouring->is_unnamed &&
           !memchr(colouring->is_unnamed, false, (size_t)colouring->colours);
}

/* As labels do: they name some groups, numbers fill the rest, and more may follow while that is
 * open. */
static bool name_groups(struct applying *applying, struct given_colours *given)
{
    softmhv_colouring *colouring = applying->colouring;
    const bool is_open = colouring->is_open;
    if (!is_open &&
        !labels_add_colours(&given->labels, &applying->source, &given->names, colouring->colours))
        return false;
    if (!colouring_take_names(colouring, &given->names) ||
        !(colouring->is_unnamed = pool_array(&colouring->pool, colouring->colours, 1)))
        return source_fail_memory(&applying->source);
    colouring->is_open = is_open;
    memset(colouring->is_unnamed, true, (size_t)colouring->colours);
    for (int64_t i = 0; i < given->labels.count; i++)
        colouring->is_unnamed[given->labels.rows[i].colour] = false;
    return true;
}

static bool has_entries(const struct applying *applying, enum entry_kind kind)
{
    const struct entries all = entries_of(applying, kind);
    for (const struct entry *entry = all.first; entry < all.end; entry++)
        if (!entry->is_file && !is_wished(entry))
            return true;
    return false;
}

bool apply_places(struct applying *applying)
{
    if (!has_entries(applying, ENTRY_PLACE))
        return true;
    struct given_colours given = {.labels.pool = pool_open(NULL)};
    const bool fine = gather(applying, ENTRY_PLACE, &given) && spread_out(applying, &given) &&
                      (!has_no_names(applying->colouring) || name_groups(applying, &given));
    const struct names *names = &applying->colouring->names;
    for (int64_t i = 0; fine && i < given.labels.count && applying->source.status == SOFTMHV_OK;
         i++) {
        char room[2][INTEGER_TEXT_SIZE];
        const struct label label = given.labels.rows[i];
        const struct span group = names_get(&given.names, label.colour, room[0]);
        const int32_t colour = names_find(names, group);
        const bool is_elsewhere = applying->colouring->fixed[label.vertex] &&
                                  applying->colouring->colour[label.vertex] != colour;
        if (colour < 0 || is_elsewhere)
            source_set_error(
                &applying->source, SOFTMHV_ERROR_ARGUMENT, 0, "%.*s cannot be placed in '%.*s', %s",
                SHOWN(names_get(&applying->graph->names, label.vertex, room[1])), SHOWN(group),
                colour < 0 ? "which is not one of the groups" : "as the labels say otherwise");
        else
            colouring_fix(applying->colouring, label.vertex, colour);
    }
    pool_close(&given.labels.pool);
    return applying->source.status == SOFTMHV_OK;
}

bool apply_start(struct applying *applying)
{
    if (!has_entries(applying, ENTRY_START))
        return true;
    struct given_colours given = {.labels.pool = pool_open(NULL), .is_lenient = true};
    const int32_t *colour =
        gather(applying, ENTRY_START, &given) ? spread_out(applying, &given) : NULL;
    const bool fine = colour &&
                      (!applying->graph->is_of_people ||
                       (open_matcher(applying) &&
                        start_account(&applying->matcher, &applying->source, colour))) &&
                      take_colours(&given, &applying->source, applying->graph, applying->colouring);
    pool_close(&given.labels.pool);
    return fine;
}

bool apply_wished_places(struct applying *applying)
{
    const struct entries all = entries_of(applying, ENTRY_PLACE);
    for (const struct entry *entry = all.first; entry < all.end; entry++) {
        softmhv_colouring *colouring = applying->colouring;
        struct rule rule = {FOR_QUOTA,
                            .colour = names_find(&colouring->names, span_of(entry->argument))};
        if (!is_wished(entry))
            continue;
        if (rule.colour < 0)
            return source_fail(&applying->source, SOFTMHV_ERROR_ARGUMENT, 0,
                               "'%.60s' is not one of the groups", entry->argument);
        if (!begin_entry(applying, entry) || !find_people(applying, entry, &rule.count))
            return false;
        rule.least = rule.most = rule.count;
        if (!rules_add(colouring, rule, applying->found, NULL, "in group %.60s", entry->argument))
            return source_fail_memory(&applying->source);
    }
    return true;
}

static bool add_room(struct applying *applying, const struct entry *entry)
{
    struct rule rule = {FOR_SIZES,
                        .colour = names_find(&applying->colouring->names, span_of(entry->names)),
                        .most = INT32_MAX, .is_for_all = true};
    if (rule.colour < 0)
        return source_fail(&applying->source, SOFTMHV_ERROR_ARGUMENT, 0,
                           "there is no colour '%.60s' among the %d", entry->names,
                           applying->colouring->colours);
    if (!parse_range(entry->argument, &rule))
        return source_fail(&applying->source, SOFTMHV_ERROR_ARGUMENT, 0,
                           "the size of %.60s is '%.60s', but must be like 4, 2..4, ..4 or 2..",
                           entry->names, entry->argument);
    return begin_entry(applying, entry) &&
           (rules_add(applying->colouring, rule, NULL, NULL, "size of %.60s", entry->names) ||
            source_fail_memory(&applying->source));
}

bool apply_rooms(struct applying *applying)
{
    const struct entries all = entries_of(applying, ENTRY_ROOMS);
    softmhv_colouring *colouring = applying->colouring;
    struct span *names = pool_array(&applying->pool, all.end - all.first, sizeof *names);
    struct names given = {0};
    struct names planned = {0};
    int32_t count = 0;
    if (!names)
        return source_fail_memory(&applying->source);
    for (const struct entry *entry = all.first; entry < all.end; entry++)
        if (!entry->is_file)
            names[count++] = span_of(entry->names);
    if (count > 0 && !check_step(applying, names_replace(applying->context, &given, &applying->pool,
                                                         names, count)))
        return false;
    if (count > 0 && (colouring->is_open || colouring->is_unnamed) &&
        !(check_step(applying, colouring_plan_names(applying->context, colouring, &given,
                                                    &applying->pool, &planned)) &&
          check_every_group_is_a_room(&applying->source, applying->graph, &given, &planned) &&
          (colouring_take_names(colouring, &planned) || source_fail_memory(&applying->source))))
        return false;
    for (const struct entry *entry = all.first; entry < all.end; entry++)
        if (!entry->is_file && !add_room(applying, entry))
            return false;
    return true;
}
