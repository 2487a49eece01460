/* The rules, needs and loads that a caller has put on a colouring, as they were given. */
#ifndef SOFTMHV_CORE_RULES_H
#define SOFTMHV_CORE_RULES_H

#include "context/context.h"
#include "core/graph.h"

/* Costs and scores are whole numbers, in which a happy vertex is worth this much. */
enum { HAPPY_WORTH = 1000 };

/* Past any sum of loads, with room to subtract one. */
#define NO_LIMIT (INT64_C(1) << 61)

/* What a rule was made as. Callers see its name; problem/kinds says what it means. */
enum purpose {
    FOR_QUOTA,
    FOR_SIZES,
    FOR_SPREAD,
    FOR_APART,
    FOR_AVOID,
    FOR_FORBID,
    FOR_BALANCE,
    FOR_NOT_ALONE,
    FOR_BUNDLE, /* from here on they are no quotas */
    FOR_TOGETHER,
    FOR_TOGETHER_BY,
    FOR_UNMIXED,
    FOR_MOVES,
    PURPOSE_COUNT
};

struct rule {
    enum purpose purpose;
    int32_t count;
    int32_t colour;       /* or SOFTMHV_EACH_COLOUR */
    int32_t column;       /* that it was made from, counted from 1; otherwise 0 */
    int64_t least, most;  /* of a quota; an unmixed rule has its number of values in `most` */
    int64_t unit;         /* the load that makes one breach; 0 stands for 1 */
    int64_t cost;         /* of a breach, if it may be broken */
    double mean;          /* the limit that a balance stands for */
    int64_t first;        /* its place in `members`, unless it is for all vertices */
    int64_t first_number; /* and in `numbers` */
    int64_t name;         /* its place in `names` */
    bool is_for_all, has_numbers, or_none, may_break;
};

struct rules {
    struct rule *list;
    int32_t count;
    int32_t *members; /* ascending for each rule */
    int64_t *numbers; /* beside a rule's members: loads, values from 0, or colours to stay in */
    char *names;
    int64_t member_count, number_count, name_bytes;
    int64_t list_capacity, member_capacity, number_capacity, name_capacity;
    int32_t *need; /* of each vertex, or negative to leave it to rho; NULL if none was ever set */
    int32_t *load; /* that sizes count for each vertex; NULL for 1 */
    int64_t edge_cost; /* for an edge of weight 1 whose ends differ */
};

const char *purpose_name(enum purpose purpose) INTERNAL(purpose_name);

static inline const char *rule_name(const struct rules *rules, int32_t index)
{
    return rules->names + rules->list[index].name;
}

static inline bool rule_is_quota(const struct rule *rule)
{
    return rule->purpose < FOR_BUNDLE;
}

static inline bool rule_is_bundle(const struct rule *rule)
{
    return rule->purpose >= FOR_BUNDLE && rule->purpose < FOR_UNMIXED;
}

/* As a row of a rule file is. */
static inline bool rule_is_listed(const struct rule *rule)
{
    return rule->purpose == FOR_APART || rule->purpose == FOR_AVOID ||
           rule->purpose == FOR_FORBID || rule->purpose == FOR_TOGETHER;
}

static inline bool rule_is_off(const struct rule *rule)
{
    return rule->may_break && rule->cost == 0;
}

static inline bool rule_has_loads(const struct rules *rules, const struct rule *rule)
{
    return rule->purpose == FOR_SIZES ? rules->load != NULL
                                      : rule->has_numbers && rule_is_quota(rule);
}

static inline int32_t rule_member(const struct rules *rules, const struct rule *rule, int32_t place)
{
    return rule->is_for_all ? place : rules->members[rule->first + place];
}

/* That member's load, its value in an unmixed rule, or the colour that it is to stay in. */
static inline int64_t rule_number(const struct rules *rules, const struct rule *rule, int32_t place)
{
    return rule->has_numbers                           ? rules->numbers[rule->first_number + place]
           : rule->purpose == FOR_SIZES && rules->load ? rules->load[place]
                                                       : 1;
}

/* Adds a rule on `rule.count` valid vertices, in which repeats count once. The array is not read if
 * the rule is for all. With `numbers`, which may be NULL, the vertices must ascend. Returns false,
 * with nothing added, when memory runs out. */
bool rules_add(softmhv_colouring *colouring, struct rule rule, const int32_t *vertices,
               const int64_t *numbers, const char *format, ...) INTERNAL(rules_add) PRINTF_LIKE(5);

/* No colouring's breach of it is greater. */
double rule_greatest_breach(const softmhv_colouring *colouring, const struct rule *rule)
    INTERNAL(rule_greatest_breach);

/* Takes back all but the first rules. */
void rules_truncate(softmhv_colouring *colouring, int32_t count) INTERNAL(rules_truncate);

/* Sets the needs or the loads. Returns false, with nothing changed, when memory runs out. */
bool rules_set_by_vertex(softmhv_colouring *colouring, int32_t **array, const int32_t *given)
    INTERNAL(rules_set_by_vertex);

/* Copies into a pool, which may then have failed. */
struct rules rules_copy(const softmhv_colouring *colouring, struct pool *pool) INTERNAL(rules_copy);

/* For several rules that came from one column or one list, such as "spread sex (class.csv)". */
void rule_family_name(const softmhv_colouring *colouring, const struct rule *rule,
                      char name[MESSAGE_SIZE]) INTERNAL(rule_family_name);

/* The rules that a run fails on. The context gets all their numbers, and a message as many names as
 * fit. */
struct blame {
    softmhv_context *context;
    const softmhv_graph *graph;
    const softmhv_colouring *colouring;
    char text[MESSAGE_SIZE * 2 / 3];
    int32_t length, left_out;
    int32_t last, last_start; /* the last rule that was named, and where in the text */
    bool lacked_memory;
};

/* Forgets the rules that the context has. */
struct blame blame_open(softmhv_context *context, const softmhv_graph *graph,
                        const softmhv_colouring *colouring) INTERNAL(blame_open);
void blame_add(struct blame *blame, int32_t index) INTERNAL(blame_add);

/* Names the fixed vertices of the small rules so far: they are the other side of a conflict. */
void blame_add_fixed(struct blame *blame) INTERNAL(blame_add_fixed);

/* The status, unless memory ran out. Call it after setting the message. */
softmhv_status blame_close(const struct blame *blame, softmhv_status status) INTERNAL(blame_close);

#endif
