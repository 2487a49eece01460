/* Shows by counting that the rules that must be kept cannot be. A colour holds at least the pinned
 * vertices that have it, every vertex needs some colour, a bundle goes into one colour whole, and
 * quotas on different vertices add up. Class sizes alone, without loads, can be kept whenever they
 * pass these tests. */
#include "problem/tally.h"

struct counting {
    const struct problem *problem;
    const struct rules *rules;
    struct tally pinned;
    int64_t *inside;  /* for each term, what one bundle adds to it */
    int32_t *marks;   /* by vertex or by value */
    uint8_t *seen;    /* by vertex: in a bundle that has been checked */
    int32_t *bundles; /* the load of each, and then room for the pinned colours */
    int32_t bundle_count;
    struct blame blame;
    const char *colour; /* the word for one */
    char room[INTEGER_TEXT_SIZE];
};

/* The message ends with the rules that have been blamed. */
#define REFUSE(counting, format, ...)                                              \
    (blame_add_fixed(&(counting)->blame),                                          \
     context_fail((counting)->blame.context, false,                                \
                  "infeasible: " format "; these rules conflict: %s", __VA_ARGS__, \
                  (counting)->blame.text))

static bool must_keep(const struct counting *counting, const struct term *term)
{
    return !counting->rules->list[term->rule].may_break;
}

/* With NULL, the sizes of the classes. */
static void blame_term(struct counting *counting, const struct term *term)
{
    const struct rules *rules = counting->rules;
    for (int32_t i = term ? term->rule : 0;
         i < (term ? term->rule + term->rule_count : rules->count); i++)
        if (term || (is_class_size(rules, &rules->list[i]) && !rules->list[i].may_break))
            blame_add(&counting->blame, i);
}

/* Blames the bundles that a vertex is in, or one of these. */
enum { PINNED_BUNDLES = -1, ALL_BUNDLES = -2 };

static void blame_bundles(struct counting *counting, int32_t vertex)
{
    const struct problem *problem = counting->problem;
    memset(counting->seen, false, (size_t)problem->vertices);
    for (int32_t v = vertex; v >= 0 && !counting->seen[v]; v = problem_next_in_bundle(problem, v))
        counting->seen[v] = true;
    for (int32_t i = 0; i < counting->rules->count; i++) {
        const struct rule *rule = &counting->rules->list[i];
        const int32_t first = rule_is_bundle(rule) && !rule->may_break && rule->count > 1
                                  ? rule_member(counting->rules, rule, 0)
                                  : -1;
        if (first >= 0 &&
            (vertex == PINNED_BUNDLES ? problem->pinned[first] >= 0
                                      : vertex == ALL_BUNDLES || counting->seen[first]))
            blame_add(&counting->blame, i);
    }
}

static struct span colour_name(struct counting *counting, int32_t colour)
{
    return names_get(&counting->problem->colouring->names, colour, counting->room);
}

/* The load of all its members, or -1 if one is negative, as then a sum shows nothing. */
static int64_t total_load(const struct counting *counting, const struct term *term)
{
    int64_t total = 0;
    for (int32_t i = 0; i < (term ? term->members.count : counting->problem->vertices); i++) {
        const int64_t load =
            term ? rule_number(counting->rules, &counting->rules->list[term->rule], i)
                 : problem_load(counting->problem, i);
        if (load < 0)
            return -1;
        total += load;
    }
    return total;
}

static bool check_quota(struct counting *counting, const struct term *term)
{
    const struct problem *problem = counting->problem;
    const int64_t total = total_load(counting, term);
    const bool each = !term || term->form == FORM_TABLE;
    const bool or_none = term && term->or_none;
    int64_t all_least = 0;
    int64_t all_most = 0;
    for (int32_t i = 0; total >= 0 && i < (each ? problem->colours : 1); i++) {
        const int64_t at = (term ? term->cell : 0) + i;
        const struct cell_limits cell = problem->cells[at];
        const int64_t held = counting->pinned.held[at];
        all_least += or_none && held == 0 ? 0 : max64(cell.least, held);
        all_most += or_none && cell.least > total ? 0 : max64(min64(cell.most, total), 0);
        if (held <= cell.most && (cell.least <= cell.most || or_none))
            continue;
        blame_term(counting, term);
        if (held <= cell.most)
            return REFUSE(counting, "%s %.*s must have at least %lld and at most %lld",
                          counting->colour, SHOWN(colour_name(counting, i)), (long long)cell.least,
                          (long long)cell.most);
        blame_bundles(counting, PINNED_BUNDLES);
        return REFUSE(counting, "at most %lld may be in %s %.*s, but %lld must be",
                      (long long)cell.most, counting->colour,
                      SHOWN(colour_name(counting, each ? i : term->colour)), (long long)held);
    }
    if (total < 0 || (all_least <= total && (!each || all_most >= total)))
        return true;
    blame_term(counting, term);
    if (all_least <= total)
        return REFUSE(counting, "%d %ss can hold at most %lld in all, but there are %lld",
                      problem->colours, counting->colour, (long long)all_most, (long long)total);
    blame_bundles(counting, PINNED_BUNDLES);
    return REFUSE(counting,
                  "with any who are placed, the %ss need at least %lld in all, but there are %lld",
                  counting->colour, (long long)all_least, (long long)total);
}

/* The colours that an unmixed rule needs if each could be as large as the largest. */
static int64_t colours_to_unmix(struct counting *counting, const struct term *term)
{
    const int32_t largest = max32(problem_largest_class(counting->problem), 1);
    int64_t colours = 0;
    fill_int32(counting->marks, 0, term->values);
    for (int32_t i = 0; i < term->members.count; i++)
        colours +=
            counting->marks[rule_number(counting->rules, &counting->rules->list[term->rule], i)]++ %
                largest ==
            0;
    return colours;
}

static bool check_term(struct counting *counting, const struct term *term)
{
    const struct problem *problem = counting->problem;
    if (term->form <= FORM_SINGLE)
        return check_quota(counting, term);
    if (term->form == FORM_STAY)
        return true;
    const int64_t needed = term->form == FORM_UNMIXED            ? colours_to_unmix(counting, term)
                           : problem->cells[term->cell].most > 0 ? 0
                                                                 : problem->colours + INT64_C(1);
    int64_t pinned = 0;
    for (int64_t at = term->cell; at <= term_cell(term, problem->colours - 1); at++)
        pinned += counting->pinned.held[at];
    if (pinned == 0 && needed <= problem->colours &&
        (term->form == FORM_UNMIXED ||
         term->members.count <= problem->cells[term->cell].most * problem->colours))
        return true;
    blame_term(counting, term);
    if (pinned > 0) {
        blame_bundles(counting, PINNED_BUNDLES);
        return REFUSE(counting, "%lld must be where a rule does not allow", (long long)pinned);
    }
    if (term->form == FORM_UNMIXED && term->values <= problem->colours)
        blame_term(counting, NULL);
    return problem->graph->is_of_people
               ? REFUSE(counting, "%d groups are too few, and --groups asks for more",
                        problem->colours)
               : REFUSE(counting, "%d colours are too few", problem->colours);
}

/* Whether a bundle, with one more member of a term, is too much for it in every colour. */
static bool overfills(struct counting *counting, struct membership member)
{
    const struct term *term = &counting->problem->terms[member.term];
    const struct rule *rule = &counting->rules->list[term->rule];
    int64_t *inside = &counting->inside[member.term];
    if (term->form == FORM_UNMIXED) {
        *inside = *inside == 0 ? member.number + 1 : *inside;
        return *inside != member.number + 1;
    }
    return !rule->has_numbers && rule->colour == SOFTMHV_EACH_COLOUR &&
           (*inside += member.number) > rule->most;
}

static bool check_bundle(struct counting *counting, int32_t first, int64_t largest_class)
{
    const struct problem *problem = counting->problem;
    int32_t size = 0;
    int32_t load = 0;
    for (int32_t v = first; !counting->seen[v]; v = problem_next_in_bundle(problem, v), size++) {
        const struct memberships all = problem_memberships(problem, v);
        counting->seen[v] = true;
        load += problem_load(problem, v);
        if (problem->pinned[v] != problem->pinned[first]) {
            blame_bundles(counting, v);
            return REFUSE(counting, "some who must be together are placed in different %ss",
                          counting->colour);
        }
        for (const struct membership *each = all.first; each != all.end; each++)
            if (must_keep(counting, &problem->terms[each->term]) && overfills(counting, *each)) {
                blame_bundles(counting, v);
                blame_term(counting, &problem->terms[each->term]);
                return REFUSE(counting, "some must share a %s, and may not", counting->colour);
            }
    }
    for (int32_t v = first, left = size; left > 0; v = problem_next_in_bundle(problem, v), left--) {
        const struct memberships all = problem_memberships(problem, v);
        for (const struct membership *each = all.first; each != all.end; each++)
            counting->inside[each->term] = 0;
    }
    counting->bundles[counting->bundle_count] = load;
    counting->bundle_count += size > 1 && load > 0;
    if (load <= largest_class)
        return true;
    if (size > 1)
        blame_bundles(counting, first);
    blame_term(counting, NULL);
    return REFUSE(counting, "%.*s needs room for %d, but no %s may have more than %lld",
                  SHOWN(names_get(&problem->graph->names, first, counting->room)), load,
                  counting->colour, (long long)largest_class);
}

/* A class holds at most its size over s of the bundles that have s or more. */
static bool check_packing(struct counting *counting)
{
    enum { MOST_TRIED = 256 };
    const struct problem *problem = counting->problem;
    for (int32_t tried = 0, size = INT32_MAX; tried < MOST_TRIED; tried++) {
        int32_t next = 0;
        int64_t count = 0;
        int64_t room = 0;
        for (int32_t i = 0; i < counting->bundle_count; i++)
            next = counting->bundles[i] < size ? max32(next, counting->bundles[i]) : next;
        if ((size = next) == 0)
            break;
        for (int32_t i = 0; i < counting->bundle_count; i++)
            count += counting->bundles[i] >= size;
        for (int32_t colour = 0; colour < problem->colours; colour++)
            room += problem->cells[colour].most / size;
        if (count <= room)
            continue;
        blame_term(counting, NULL);
        blame_bundles(counting, ALL_BUNDLES);
        return REFUSE(
            counting,
            "%lld sets of %d or more must each stay together, but the %ss have room for %lld such",
            (long long)count, size, counting->colour, (long long)room);
    }
    return true;
}

static bool forbids(const struct counting *counting, const struct membership *member,
                    int32_t colour)
{
    const struct term *term = &counting->problem->terms[member->term];
    return term->form <= FORM_SINGLE && must_keep(counting, term) &&
           !counting->rules->list[term->rule].has_numbers &&
           (term->form == FORM_TABLE || term->colour == colour) &&
           counting->problem->cells[term_cell(term, colour)].most < member->number;
}

static bool check_some_colour_is_left(struct counting *counting, int32_t vertex)
{
    const struct problem *problem = counting->problem;
    const struct memberships all = problem_memberships(problem, vertex);
    for (int32_t colour = 0; colour < problem->colours; colour++) {
        const struct membership *each = all.first;
        while (each != all.end && !forbids(counting, each, colour))
            each++;
        if (each == all.end)
            return true;
    }
    for (const struct membership *each = all.first; each != all.end; each++) {
        int32_t colour = 0;
        while (colour < problem->colours && !forbids(counting, each, colour))
            colour++;
        if (colour < problem->colours)
            blame_term(counting, &problem->terms[each->term]);
    }
    return REFUSE(counting, "every %s is forbidden to %.*s", counting->colour,
                  SHOWN(names_get(&problem->graph->names, vertex, counting->room)));
}

/* Takes a term into the family that starts at `first`, if it is a plain quota on other vertices
 * than those so far. */
static bool joins_family(struct counting *counting, int32_t index, int32_t first)
{
    const struct term *term = &counting->problem->terms[index];
    const struct rule *rule = &counting->rules->list[term->rule];
    if (term->form != FORM_TABLE || rule->may_break || rule->has_numbers || rule->or_none)
        return false;
    for (int32_t i = 0; i < term->members.count; i++)
        if (counting->marks[term->members.of[i]] == first)
            return false;
    for (int32_t i = 0; i < term->members.count; i++)
        counting->marks[term->members.of[i]] = first;
    return true;
}

/* Quotas on different vertices, as the spreads of one column are, put limits on the size of a
 * class. */
static bool check_family(struct counting *counting, int32_t first, int32_t end)
{
    const struct problem *problem = counting->problem;
    for (int32_t colour = 0; first < end && colour < problem->colours; colour++) {
        int64_t least = 0;
        int64_t most = problem->vertices;
        for (const struct term *term = problem->terms + first; term < problem->terms + end;
             term++) {
            least += max64(problem->cells[term->cell + colour].least, 0);
            most -= max64(term->members.count - problem->cells[term->cell + colour].most, 0);
        }
        if (least <= problem->cells[colour].most && most >= problem->cells[colour].least)
            continue;
        for (int32_t t = first; t < end; t++)
            blame_term(counting, &problem->terms[t]);
        blame_term(counting, NULL);
        return REFUSE(counting,
                      "the spreads give %s %.*s from %lld to %lld, which its size does not "
                      "allow; --proportional makes spreads follow the sizes",
                      counting->colour, SHOWN(colour_name(counting, colour)), (long long)least,
                      (long long)most);
    }
    return true;
}

static bool check_all(struct counting *counting)
{
    const struct problem *problem = counting->problem;
    int64_t largest_class = 0;
    for (int32_t colour = 0; colour < problem->colours; colour++)
        largest_class = max64(largest_class, problem->cells[colour].most);
    tally_load(&counting->pinned, problem->pinned, counting->bundles + problem->vertices);
    bool passes = check_quota(counting, NULL);
    for (int32_t v = 0;
         passes && (problem->term_count > 0 || problem->bundle_next || problem->load) &&
         v < problem->vertices;
         v++)
        passes = check_some_colour_is_left(counting, v) && check_bundle(counting, v, largest_class);
    for (int32_t t = 0; passes && t < problem->term_count; t++)
        passes =
            !must_keep(counting, &problem->terms[t]) || check_term(counting, &problem->terms[t]);
    fill_int32(counting->marks, -1, problem->term_count > 0 ? problem->vertices : 0);
    for (int32_t first = 0, end = 0; passes && !problem->load && first < problem->term_count;
         first = max32(end, first + 1)) {
        for (end = first; end < problem->term_count && joins_family(counting, end, first);)
            end++;
        passes = check_family(counting, first, end);
    }
    return passes && check_packing(counting);
}

softmhv_status problem_check_counts(softmhv_context *context, const struct problem *problem)
{
    if (!problem_has_rules(problem) || problem->is_best_effort)
        return SOFTMHV_OK;
    struct pool pool = pool_open(&context->budget);
    const struct rules *rules = &problem->colouring->rules;
    struct counting counting = {
        problem,
        rules,
        .inside = pool_zeros(&pool, problem->term_count, sizeof(int64_t)),
        .marks = pool_array(&pool, problem->vertices, sizeof(int32_t)),
        .seen = pool_zeros(&pool, problem->vertices, 1),
        .bundles = pool_array(&pool, 2 * (int64_t)problem->vertices, sizeof(int32_t)),
        .blame = blame_open(context, problem->graph, problem->colouring),
        .colour = colour_word(problem->graph)};
    const softmhv_status status =
        !tally_open(&counting.pinned, problem, &pool) ? context_fail_memory(context)
        : check_all(&counting)                        ? SOFTMHV_OK
                               : blame_close(&counting.blame, SOFTMHV_ERROR_INFEASIBLE);
    pool_close(&pool);
    return status;
}
