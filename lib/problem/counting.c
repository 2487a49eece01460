/* Shows by counting that rules cannot be kept. A colour holds at least the pinned vertices that
 * have it, every vertex needs some colour, and a bundle goes into one colour whole. Class sizes
 * alone can be kept whenever they pass these tests. */
#include "problem/tally.h"

struct counting {
    softmhv_context *context;
    const struct problem *problem;
    struct tally pinned;
    int32_t *inside; /* for each quota, the members of one bundle; then a mark for each colour */
    uint8_t *seen;
    struct rule_list sizes; /* the rules on all vertices */
    struct rule_list ties;  /* the bundles that pass a label on */
    char room[2][INTEGER_TEXT_SIZE];
};

#define REFUSE(counting, ...) context_fail((counting)->context, false, "infeasible: " __VA_ARGS__)

static struct span colour_name(struct counting *counting, int32_t colour)
{
    return names_get(&counting->problem->colouring->names, colour, counting->room[0]);
}

static struct span vertex_name(struct counting *counting, int32_t vertex)
{
    return names_get(&counting->problem->graph->names, vertex, counting->room[1]);
}

/* With a NULL quota, these are the class sizes. */
static bool check_quota(struct counting *counting, const struct quota *quota)
{
    const struct problem *problem = counting->problem;
    const char *name =
        quota ? rule_name(&problem->colouring->rules, quota->rule) : counting->sizes.text;
    const int32_t members = quota ? quota->members.count : problem->vertices;
    const bool each = !quota || quota->colour == SOFTMHV_EACH_COLOUR;
    const bool is_scanned = quota && quota->is_scanned;
    const char *with = counting->ties.length > 0 ? ", given " : "";
    int64_t all_least = 0;
    int64_t all_most = is_scanned ? (int64_t)quota->most * problem->colours : 0;
    for (int32_t i = 0; i < (is_scanned ? members : each ? problem->colours : 1); i++) {
        const int32_t colour = is_scanned ? problem->pinned[quota->members.of[i]]
                               : each     ? i
                                          : quota->colour;
        if (colour == SOFTMHV_UNCOLOURED)
            continue;
        const int32_t held =
            quota ? tally_held(&counting->pinned, quota, colour) : counting->pinned.held[colour];
        const int32_t least = quota ? quota->least : problem->least[colour];
        const int32_t most = quota ? quota->most : problem->most[colour];
        if (held > most)
            return REFUSE(
                counting, "%s: at most %d may have the colour %.*s, but the labels give it %d%s%s",
                name, most, SHOWN(colour_name(counting, colour)), held, with, counting->ties.text);
        if (least > most && most < members)
            return REFUSE(counting, "%s: the colour %.*s must have at least %d and at most %d",
                          name, SHOWN(colour_name(counting, colour)), least, most);
        all_least += is_scanned ? 0 : max32(least, held);
        all_most += is_scanned ? 0 : most;
    }
    if (all_least > members)
        return REFUSE(counting,
                      "%s: with any labels, the colours need at least %lld vertices in all, but "
                      "there are %d%s%s",
                      name, (long long)all_least, members, with, counting->ties.text);
    if (each && all_most < members)
        return REFUSE(counting,
                      "%s: %d colours can hold at most %lld vertices in all, but there are %d",
                      name, problem->colours, (long long)all_most, members);
    return true;
}

/* The names of the rules that make up a vertex's bundle. Only for a refusal, as it spoils `seen`.
 */
static const char *bundle_names(struct counting *counting, int32_t vertex)
{
    const struct problem *problem = counting->problem;
    const struct rules *rules = &problem->colouring->rules;
    memset(counting->seen, false, (size_t)problem->vertices);
    for (int32_t v = vertex; !counting->seen[v]; v = problem->bundle_next[v])
        counting->seen[v] = true;
    counting->ties = (struct rule_list){0};
    for (int32_t i = 0; i < rules->count; i++)
        if (rules->list[i].is_bundle && rules->list[i].count > 1 &&
            counting->seen[rule_member(rules, &rules->list[i], 0)])
            rule_list_add(&counting->ties, rules, i);
    return counting->ties.text;
}

static bool check_bundle(struct counting *counting, int32_t first, int32_t largest_class)
{
    const struct problem *problem = counting->problem;
    int32_t size = 0;
    for (int32_t v = first; !counting->seen[v]; v = problem->bundle_next[v], size++) {
        const struct neighbours quotas = problem_quotas_of(problem, v);
        counting->seen[v] = true;
        if (problem->pinned[v] != problem->pinned[first])
            return REFUSE(counting, "labels of different colours are tied together by %s",
                          bundle_names(counting, v));
        for (int32_t i = 0; i < quotas.count; i++) {
            const struct quota *quota = &problem->quotas[quotas.of[i]];
            if (++counting->inside[quotas.of[i]] > quota->most &&
                quota->colour == SOFTMHV_EACH_COLOUR)
                return REFUSE(counting, "these rules conflict: %s; %s", bundle_names(counting, v),
                              rule_name(&problem->colouring->rules, quota->rule));
        }
    }
    for (int32_t v = first, left = size; left > 0; v = problem->bundle_next[v], left--)
        for (int32_t i = 0; i < problem_quotas_of(problem, v).count; i++)
            counting->inside[problem_quotas_of(problem, v).of[i]] = 0;
    return size <= largest_class ||
           REFUSE(counting,
                  "%s ties %d vertices together, but no class may have more than %d, by %s",
                  bundle_names(counting, first), size, largest_class, counting->sizes.text);
}

static bool check_some_colour_is_left(struct counting *counting, int32_t vertex)
{
    const struct problem *problem = counting->problem;
    const struct neighbours quotas = problem_quotas_of(problem, vertex);
    int32_t *marks = counting->inside + problem->quota_count;
    int32_t forbidden = 0;
    for (int32_t i = 0; i < quotas.count; i++) {
        const struct quota *quota = &problem->quotas[quotas.of[i]];
        if (quota->most > 0 || quota->colour == SOFTMHV_EACH_COLOUR ||
            marks[quota->colour] == vertex + 1)
            continue;
        marks[quota->colour] = vertex + 1;
        forbidden++;
    }
    if (forbidden < problem->colours)
        return true;
    struct rule_list bans = {0};
    for (int32_t i = 0; i < quotas.count; i++)
        if (problem->quotas[quotas.of[i]].most == 0)
            rule_list_add(&bans, &problem->colouring->rules, problem->quotas[quotas.of[i]].rule);
    return REFUSE(counting, "every colour is forbidden to %.*s, by %s",
                  SHOWN(vertex_name(counting, vertex)), bans.text);
}

static bool check_all(struct counting *counting)
{
    const struct problem *problem = counting->problem;
    const int32_t largest_class = problem_largest_class(problem);
    tally_load(&counting->pinned, problem->pinned);
    const struct rules *rules = &problem->colouring->rules;
    for (int32_t i = 0; i < rules->count; i++)
        if (!rules->list[i].is_bundle && rules->list[i].count == problem->vertices)
            rule_list_add(&counting->sizes, rules, i);
        else if (rules->list[i].is_bundle && rules->list[i].count > 1 &&
                 problem->pinned[rule_member(rules, &rules->list[i], 0)] >= 0)
            rule_list_add(&counting->ties, rules, i);
    bool passes = check_quota(counting, NULL);
    for (int32_t v = 0; passes && v < problem->vertices; v++)
        passes =
            check_some_colour_is_left(counting, v) &&
            (problem_next_in_bundle(problem, v) == v || check_bundle(counting, v, largest_class));
    for (int32_t q = 0; passes && q < problem->quota_count; q++)
        passes = check_quota(counting, &problem->quotas[q]);
    return passes;
}

softmhv_status problem_check_counts(softmhv_context *context, const struct problem *problem)
{
    if (!problem_has_rules(problem))
        return SOFTMHV_OK;
    struct pool pool = pool_open(&context->budget);
    struct counting counting = {
        context, problem,
        .inside =
            pool_zeros(&pool, (int64_t)problem->quota_count + problem->colours, sizeof(int32_t)),
        .seen = pool_zeros(&pool, problem->vertices, 1)};
    const softmhv_status status = !tally_open(&counting.pinned, problem, &pool)
                                      ? context_fail_memory(context)
                                  : check_all(&counting) ? SOFTMHV_OK
                                                         : SOFTMHV_ERROR_INFEASIBLE;
    pool_close(&pool);
    return status;
}
