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

bool rules_add(softmhv_colouring *colouring, struct rule rule, const int32_t *vertices,
               const char *format, ...)
{
    struct rules *rules = &colouring->rules;
    struct pool *pool = &colouring->pool;
    char name[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    message_format(name, format, arguments);
    va_end(arguments);
    const int64_t bytes = (int64_t)strlen(name) + 1;
    const int32_t listed = rule.is_for_all ? 0 : rule.count;
    rules->list = pool_reserve(pool, rules->list, &rules->list_capacity, rules->count + INT64_C(1),
                               sizeof rule);
    rules->members = pool_reserve(pool, rules->members, &rules->member_capacity,
                                  rules->member_count + listed, sizeof *vertices);
    rules->names =
        pool_reserve(pool, rules->names, &rules->name_capacity, rules->name_bytes + bytes, 1);
    if (pool->failed || rules->count == INT32_MAX) {
        pool->failed = false;
        rules_truncate(colouring, rules->count);
        return false;
    }
    rule.first = rules->member_count;
    rule.name = rules->name_bytes;
    copy_int32(rules->members + rule.first, vertices, listed);
    rule.count = rule.is_for_all ? colouring->vertices
                                 : sort_without_repeats(rules->members + rule.first, listed);
    rule.is_for_all = rule.count == colouring->vertices;
    rules->member_count += rule.is_for_all ? 0 : rule.count;
    memcpy(rules->names + rule.name, name, (size_t)bytes);
    rules->name_bytes += bytes;
    rules->list[rules->count++] = rule;
    return true;
}

void rule_list_add(struct rule_list *list, const struct rules *rules, int32_t index)
{
    enum { LONGEST_NAME = 200, ENDING = 32 };
    char *end = list->text + list->length;
    const struct span name = {rule_name(rules, index),
                              min32(span_of(rule_name(rules, index)).length, LONGEST_NAME)};
    if (list->left_out > 0 || list->length + name.length + ENDING > LENGTH(list->text)) {
        snprintf(end, ENDING, "; and %d more", ++list->left_out);
        return;
    }
    const int32_t gap = list->length > 0 ? 2 : 0;
    memcpy(end, "; ", (size_t)gap);
    memcpy(end + gap, name.start, (size_t)name.length);
    list->length += gap + name.length;
    list->text[list->length] = '\0';
}

void rules_truncate(softmhv_colouring *colouring, int32_t count)
{
    struct rules *rules = &colouring->rules;
    if (count < rules->count) {
        rules->member_count = rules->list[count].first;
        rules->name_bytes = rules->list[count].name;
        rules->count = count;
    }
    if (count > 0)
        return;
    pool_free(&colouring->pool, rules->list);
    pool_free(&colouring->pool, rules->members);
    pool_free(&colouring->pool, rules->names);
    *rules = (struct rules){.need = rules->need};
}

bool rules_set_needs(softmhv_colouring *colouring, const int32_t *needs)
{
    struct rules *rules = &colouring->rules;
    if (!rules->need)
        rules->need = pool_array(&colouring->pool, colouring->vertices, sizeof *needs);
    colouring->pool.failed = false;
    if (rules->need)
        copy_int32(rules->need, needs, colouring->vertices);
    return rules->need != NULL;
}

struct rules rules_copy(const softmhv_colouring *colouring, struct pool *pool)
{
    struct rules copy = colouring->rules;
    copy.list = pool_copy(pool, copy.list, copy.list_capacity = copy.count, sizeof *copy.list);
    copy.members = pool_copy(pool, copy.members, copy.member_capacity = copy.member_count,
                             sizeof *copy.members);
    copy.names = pool_copy(pool, copy.names, copy.name_capacity = copy.name_bytes, 1);
    copy.need = pool_copy(pool, copy.need, colouring->vertices, sizeof *copy.need);
    return copy;
}
