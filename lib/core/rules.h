/* The rules and needs that a caller has put on a colouring, as they were given. */
#ifndef SOFTMHV_CORE_RULES_H
#define SOFTMHV_CORE_RULES_H

#include "core/context.h"
#include "core/graph.h"

/* A quota, or a bundle. */
struct rule {
    int64_t first; /* its place in `members`, unless it is for all vertices */
    int64_t name;  /* its place in `names` */
    int32_t count;
    int32_t colour; /* or SOFTMHV_EACH_COLOUR */
    int32_t least, most;
    bool is_bundle;
    bool is_for_all;
};

struct rules {
    struct rule *list;
    int32_t count;
    int32_t *members; /* ascending for each rule */
    char *names;
    int64_t member_count, name_bytes;
    int64_t list_capacity, member_capacity, name_capacity;
    int32_t *need; /* of each vertex, or negative to leave it to rho; NULL if none was ever set */
};

static inline const char *rule_name(const struct rules *rules, int32_t index)
{
    return rules->names + rules->list[index].name;
}

static inline int32_t rule_member(const struct rules *rules, const struct rule *rule, int32_t place)
{
    return rule->is_for_all ? place : rules->members[rule->first + place];
}

/* Adds a rule on `rule.count` valid vertices, in which repeats count once. The array is not read if
 * the rule is for all. Returns false, with nothing added, when memory runs out. */
bool rules_add(softmhv_colouring *colouring, struct rule rule, const int32_t *vertices,
               const char *format, ...) INTERNAL(rules_add) PRINTF_LIKE(4);

/* Names of rules for a message: as many as fit, and then how many more. */
struct rule_list {
    char text[MESSAGE_SIZE * 3 / 4];
    int32_t length, left_out;
};

void rule_list_add(struct rule_list *list, const struct rules *rules, int32_t index)
    INTERNAL(rule_list_add);

/* Takes back all but the first rules. */
void rules_truncate(softmhv_colouring *colouring, int32_t count) INTERNAL(rules_truncate);

/* Returns false, with nothing changed, when memory runs out. */
bool rules_set_needs(softmhv_colouring *colouring, const int32_t *needs) INTERNAL(rules_set_needs);

/* Copies into a pool, which may then have failed. */
struct rules rules_copy(const softmhv_colouring *colouring, struct pool *pool) INTERNAL(rules_copy);

#endif
