/* What the kinds of rule mean. Each has a file here, with its breach, what one vertex does to
 * that, and its statement for a solver.
 *
 * A rule is stated as demands, each of which is met by any one of its options, and an option is a
 * limit on a sum over one colour. The breach of a demand is how far its nearest option is from
 * being met. Clauses and LP rows are both written from that. */
#ifndef SOFTMHV_PROBLEM_KINDS_KINDS_H
#define SOFTMHV_PROBLEM_KINDS_KINDS_H

#include "core/colouring.h"

/* Room for counting breaches from the definitions. */
struct recount {
    const softmhv_colouring *colouring;
    const int32_t *colour;
    int64_t *held; /* by colour: the loads or members of `loaded`, or else 0 */
    const struct rule *loaded;
    int64_t *by_colour;   /* if set, gains the breach in each colour */
    uint8_t *is_involved; /* if set, gets a flag for each member that the breach is about */
    int32_t *scratch;     /* for an unmixed rule */
    int32_t *limits;      /* the least and then the most of each class */
};

struct option {
    int32_t colour;
    int64_t least, most;
    int64_t value;      /* of an unmixed rule, whose members the sum leaves out */
    int32_t first, end; /* the places of the members that the sum is over */
};

struct kind {
    int64_t (*breach)(struct recount *recount, const struct rule *rule);
    int32_t (*demands)(const struct rule *rule, int32_t colours);
    int32_t (*options)(const struct rule *rule, int32_t colours);
    struct option (*option)(const struct rules *rules, const struct rule *rule, int32_t demand,
                            int32_t option);
};

const struct kind *quota_kind(void) INTERNAL(quota_kind);
const struct kind *bundle_kind(void) INTERNAL(bundle_kind);
const struct kind *unmixed_kind(void) INTERNAL(unmixed_kind);
const struct kind *stay_kind(void) INTERNAL(stay_kind);

static inline const struct kind *kind_of(const struct rule *rule)
{
    if (rule_is_quota(rule))
        return quota_kind();
    if (rule_is_bundle(rule))
        return bundle_kind();
    return rule->purpose == FOR_UNMIXED ? unmixed_kind() : stay_kind();
}

/* What a member adds to an option's sum if it has the option's colour. */
static inline int64_t option_load(const struct rules *rules, const struct rule *rule,
                                  struct option option, int32_t place)
{
    const int64_t number = rule_number(rules, rule, place);
    if (rule->purpose == FOR_MOVES)
        return 1;
    return rule->purpose == FOR_UNMIXED ? number != option.value : number;
}

/* Whether two rules count the same loads of the same vertices. */
static inline bool rules_count_alike(const struct rules *rules, const struct rule *a,
                                     const struct rule *b)
{
    return a->count == b->count && (a->is_for_all || a->first == b->first) &&
           (a == b || (!a->has_numbers && !b->has_numbers)) &&
           rule_has_loads(rules, a) == rule_has_loads(rules, b);
}

/* Fills `held` for a quota or a bundle, or with NULL clears it. */
void recount_hold(struct recount *recount, const struct rule *rule) INTERNAL(recount_hold);

/* A quota's breach in a colour that holds a load. */
static inline int64_t quota_breach(int64_t held, int64_t least, int64_t most, bool or_none,
                                   int64_t unit)
{
    const int64_t lack = max64(least - held, 0);
    const int64_t off = (or_none ? min64(lack, held) : lack) + max64(held - most, 0);
    return unit > 1 ? (off + unit - 1) / unit : off;
}

/* Whether a vertex in a colour would make a bundle's commonest colour more common. `seen` is by
 * colour, and 0 between calls. */
bool bundle_is_helped(struct neighbours members, const int32_t *colours, int32_t vertex,
                      int32_t colour, int32_t *seen) INTERNAL(bundle_is_helped);

#endif
