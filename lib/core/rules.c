#include "core/rules.h"

#include <stdlib.h>

#include <stdio.h>

#include "core/colouring.h"

static int compare_vertices(const void *a, const void *b)
{
    return *(const int32_t *)a - *(const int32_t *)b;
}

static int32_t sort_without_repeats(int32_t *members, int32_t count)
{
    int32_t kept = 0;
    qsort(members, (size_t)count, sizeof *members, compare_vertices);
    for (int32_t i = 0; i < count; i++)
        if (kept == 0 || members[i] != members[kept - 1])
            members[kept++] = members[i];
    return kept;
}

const char *purpose_name(enum purpose purpose)
{
    static const char *const NAMES[PURPOSE_COUNT] = {
        "quota",     "sizes",  "spread",   "apart",       "avoid",   "forbid", "balance",
        "not-alone", "bundle", "together", "together-by", "unmixed", "moves"};
    return NAMES[purpose];
}

/* Rules that differ only in their colour follow each other, and share one list of members. */
static void store_members(struct rules *rules, struct rule *rule, const int32_t *vertices,
                          int32_t all)
{
    int32_t *members = rules->members + rules->member_count;
    const struct rule *last = rules->count > 0 ? &rules->list[rules->count - 1] : NULL;
    copy_int32(members, vertices, rule->is_for_all ? 0 : rule->count);
    rule->count = rule->is_for_all ? all : sort_without_repeats(members, rule->count);
    rule->is_for_all = rule->count == all;
    rule->first = rules->member_count;
    if (rule->is_for_all)
        return;
    if (last && last->count == rule->count &&
        memcmp(rules->members + last->first, members, (size_t)rule->count * sizeof *members) == 0)
        rule->first = last->first;
    else
        rules->member_count += rule->count;
}

bool rules_add(softmhv_colouring *colouring, struct rule rule, const int32_t *vertices,
               const int64_t *numbers, const char *format, ...)
{
    struct rules *rules = &colouring->rules;
    struct pool *pool = &colouring->pool;
    char name[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    message_format(name, format, arguments);
    va_end(arguments);

    const int64_t bytes = (int64_t)strlen(name) + 1;
    rules->list = pool_reserve(pool, rules->list, &rules->list_capacity, rules->count + INT64_C(1),
                               sizeof rule);
    rules->members =
        pool_reserve(pool, rules->members, &rules->member_capacity,
                     rules->member_count + (rule.is_for_all ? 0 : rule.count), sizeof *vertices);
    if (numbers)
        rules->numbers = pool_reserve(pool, rules->numbers, &rules->number_capacity,
                                      rules->number_count + rule.count, sizeof *numbers);
    rules->names =
        pool_reserve(pool, rules->names, &rules->name_capacity, rules->name_bytes + bytes, 1);
    if (pool_recover(pool) || rules->count == INT32_MAX) {
        rules_truncate(colouring, rules->count);
        return false;
    }
    store_members(rules, &rule, vertices, colouring->vertices);
    rule.has_numbers = numbers != NULL;
    rule.first_number = rules->number_count;
    for (int32_t i = 0; numbers && i < rule.count; i++)
        rules->numbers[rules->number_count++] = numbers[i];
    rule.name = rules->name_bytes;
    memcpy(rules->names + rule.name, name, (size_t)bytes);
    rules->name_bytes += bytes;
    rules->list[rules->count++] = rule;
    return true;
}

double rule_greatest_breach(const softmhv_colouring *colouring, const struct rule *rule)
{
    const int32_t cells =
        rule->colour == SOFTMHV_EACH_COLOUR && rule_is_quota(rule) ? colouring->colours : 1;
    double total = cells * (double)max64(0, max64(rule->least, -rule->most));
    for (int32_t i = 0; rule_has_loads(&colouring->rules, rule) && i < rule->count; i++)
        total += (double)llabs(rule_number(&colouring->rules, rule, i));
    return total / (double)max64(rule->unit, 1) + rule->count;
}

void rules_truncate(softmhv_colouring *colouring, int32_t count)
{
    struct rules *rules = &colouring->rules;
    if (count < rules->count) {
        const struct rule *last = count > 0 ? &rules->list[count - 1] : NULL;
        rules->member_count = last ? last->first + (last->is_for_all ? 0 : last->count) : 0;
        rules->number_count = rules->list[count].first_number;
        rules->name_bytes = rules->list[count].name;
        rules->count = count;
    }
    if (count > 0)
        return;
    pool_free(&colouring->pool, rules->list);
    pool_free(&colouring->pool, rules->members);
    pool_free(&colouring->pool, rules->numbers);
    pool_free(&colouring->pool, rules->names);
    *rules =
        (struct rules){.need = rules->need, .load = rules->load, .edge_cost = rules->edge_cost};
}

bool rules_set_by_vertex(softmhv_colouring *colouring, int32_t **array, const int32_t *given)
{
    if (!*array)
        *array = pool_array(&colouring->pool, colouring->vertices, sizeof *given);
    pool_recover(&colouring->pool);
    if (*array)
        copy_int32(*array, given, colouring->vertices);
    return *array != NULL;
}

struct rules rules_copy(const softmhv_colouring *colouring, struct pool *pool)
{
    struct rules copy = colouring->rules;
    copy.list = pool_copy(pool, copy.list, copy.list_capacity = copy.count, sizeof *copy.list);
    copy.members = pool_copy(pool, copy.members, copy.member_capacity = copy.member_count,
                             sizeof *copy.members);
    copy.numbers = pool_copy(pool, copy.numbers, copy.number_capacity = copy.number_count,
                             sizeof *copy.numbers);
    copy.names = pool_copy(pool, copy.names, copy.name_capacity = copy.name_bytes, 1);
    copy.need = pool_copy(pool, copy.need, colouring->vertices, sizeof *copy.need);
    copy.load = pool_copy(pool, copy.load, colouring->vertices, sizeof *copy.load);
    return copy;
}

void rule_family_name(const softmhv_colouring *colouring, const struct rule *rule,
                      char name[MESSAGE_SIZE])
{
    char room[INTEGER_TEXT_SIZE];
    const struct column *column =
        rule->column > 0 ? &colouring->columns.list[rule->column - 1] : NULL;
    const bool has_file = column && column->file[0];
    const struct span about = column ? column_cell(column, HEADING)
                                     : names_get(&colouring->names, max32(rule->colour, 0), room);
    message_print(name, "%s %.*s%s%s%s", purpose_name(rule->purpose), SHOWN(about),
                  has_file ? " (" : "", has_file ? column->file : "", has_file ? ")" : "");
}

struct blame blame_open(softmhv_context *context, const softmhv_graph *graph,
                        const softmhv_colouring *colouring)
{
    context->records.failed_count = 0;
    return (struct blame){context, graph, colouring, .last = -1};
}

static void tell(struct blame *blame, const char *name)
{
    enum { LONGEST_NAME = 200, ENDING = 32 };
    char *end = blame->text + blame->length;
    const int32_t length = min32(span_of(name).length, LONGEST_NAME);
    blame->last_start = blame->length;
    if (blame->left_out > 0 || blame->length + length + ENDING > LENGTH(blame->text))
        snprintf(end, ENDING, "; and %d more", ++blame->left_out);
    else
        blame->length += snprintf(end, (size_t)length + 3, "%s%.*s", blame->length > 0 ? "; " : "",
                                  length, name);
}

/* The rules of one column are named once, together. */
void blame_add(struct blame *blame, int32_t index)
{
    const struct rules *rules = &blame->colouring->rules;
    const struct rule *rule = &rules->list[index];
    const struct rule *last = &rules->list[max32(blame->last, 0)];
    const bool is_of_family = blame->last >= 0 && rule->column > 0 &&
                              rule->column == last->column && rule->purpose == last->purpose;
    char name[MESSAGE_SIZE];
    blame->lacked_memory |= !records_add_failed_rule(&blame->context->records, index);
    blame->last = index;
    if (!is_of_family) {
        tell(blame, rule_name(rules, index));
    } else if (blame->left_out == 0) {
        rule_family_name(blame->colouring, rule, name);
        blame->length = blame->last_start;
        tell(blame, name);
    }
}

void blame_add_fixed(struct blame *blame)
{
    enum { SMALL = 8 };
    const struct records *records = &blame->context->records;
    const softmhv_colouring *colouring = blame->colouring;
    for (int32_t i = 0; i < records->failed_count && blame->left_out == 0; i++) {
        const struct rule *rule = &colouring->rules.list[records->failed_rules[i]];
        for (int32_t place = 0;
             rule->count <= SMALL && rule->purpose != FOR_SIZES && place < rule->count; place++) {
            char room[2][INTEGER_TEXT_SIZE];
            char name[MESSAGE_SIZE];
            const int32_t v = rule_member(&colouring->rules, rule, place);
            if (!colouring->fixed[v])
                continue;
            message_print(name, "%.*s in %s %.*s",
                          SHOWN(names_get(&blame->graph->names, v, room[0])),
                          colour_word(blame->graph),
                          SHOWN(names_get(&colouring->names, colouring->colour[v], room[1])));
            if (!strstr(blame->text, name))
                tell(blame, name);
        }
    }
}

softmhv_status blame_close(const struct blame *blame, softmhv_status status)
{
    blame->context->records.failed_count *= !blame->lacked_memory;
    return blame->lacked_memory ? context_fail_memory(blame->context) : status;
}
