/* All that a call is asked to solve or to judge. It is derived once from the three handles and
 * never changes, so threads share it. Nothing else turns rho into needs. */
#ifndef SOFTMHV_PROBLEM_PROBLEM_H
#define SOFTMHV_PROBLEM_PROBLEM_H

#include "problem/kinds/kinds.h"

/* What a problem may have beyond fixed vertices and needs. One with none of these is plain. */
enum feature {
    FEATURE_QUOTAS = 1,
    FEATURE_BUNDLES = 2,
    FEATURE_DIRECTED = 4,
    FEATURE_TIE_BREAK = 8,
    FEATURE_UNMIXED = 16,
    FEATURE_COSTS = 32,
    FEATURE_LOADS = 64,
    ALL_FEATURES = 127
};

/* In place of a cost. */
enum { MUST = -1 };

/* How a search counts a rule. */
enum form {
    FORM_TABLE,  /* a quota with a cell for each colour */
    FORM_SINGLE, /* a quota on one colour */
    FORM_SCAN,   /* a small quota on each colour: a table would be mostly empty, so it has one cell,
                    and its members are scanned */
    FORM_BUNDLE, /* likewise */
    FORM_STAY,   /* one cell, which counts those who have moved */
    FORM_UNMIXED /* a cell for each colour, and its mixtures */
};

/* A rule as it is counted, or several that differ only in their colour. */
struct term {
    struct neighbours members;
    int64_t cell; /* its first */
    int64_t unit;

    enum form form;
    int32_t colour;
    int32_t values, mixture; /* of an unmixed rule, and its place among those */
    int32_t rule, rule_count;
    float stride; /* about how much one member changes its breach */
    bool or_none;
    bool only_counts; /* a table in which each member adds 1, which is the commonest and quickest */
};

/* A place where a rule can be broken. The first k are the sizes of the classes that must be kept.
 */
struct cell_limits {
    int64_t least, most;
    int32_t cost; /* or MUST */
    int32_t term; /* -1 for a class */
};

/* A cost so steep that a search treats its rule as one that must be kept. */
static inline bool is_steep(int32_t cost)
{
    return cost >= 4 * HAPPY_WORTH;
}

struct membership {
    int64_t number; /* as from rule_number */
    int32_t term;
};

struct problem {
    const softmhv_graph *graph;
    const softmhv_colouring *colouring; /* for its fixed vertices and its rules */
    int32_t vertices, colours;
    struct rho rho;
    unsigned features;
    bool is_best_effort;
    bool charges_moves; /* leaving the start has a cost */
    bool links_bundles; /* those that must be kept are never split, and so need no terms */
    double tie_unit;    /* turns a weight of the graph into a whole number; 0 to count edges */
    double cut_unit;    /* and into the cost of cutting its edge; 0 unless that follows weights */

    /* The rest is set by problem_open. */
    const int32_t *need;
    double
        mean_rho; /* rho, or with needs of their own the share of all neighbours that is needed */

    int64_t greatest_tie; /* no answer's tie-break is greater */

    /* And these only if the problem is not plain. */
    int32_t *least,
        *most; /* of each class: the sizes that must be kept, or else those with a cost */
    const int32_t
        *capacity; /* `most`, if no answer can have more vertices in a class; otherwise NULL */
    const int32_t *load;          /* that those sizes count; NULL for 1 */
    float mean_load, mean_weight; /* of a vertex, at least 1, and of an edge */
    const int32_t *rule_order;    /* in which a search or a proof takes the rules */
    struct term *terms;
    int32_t term_count;
    struct cell_limits *cells; /* those that are dear to break, or must be kept, come first */
    int64_t cell_count, dear_cells;
    int32_t unmixed_count;
    int64_t *membership_starts; /* vertices + 1 places in `memberships`; NULL without terms */
    struct membership *memberships;
    int32_t
        *bundle_next; /* links each bundle that is never split in a ring; NULL if there is none */
    int32_t *any_bundle_next; /* the same, with the bundles that may be split at a cost */
    int32_t *pinned; /* the colour of a vertex that is fixed, or linked to a fixed one; else -1 */
};

/* Enough to judge a colouring. It allocates nothing, and lasts as long as the handles do. */
struct problem problem_view(const softmhv_context *context, const softmhv_graph *graph,
                            const softmhv_colouring *colouring) INTERNAL(problem_view);

/* Refuses a problem that has other features than these, in the name of an algorithm or a format. */
softmhv_status problem_check_support(softmhv_context *context, const struct problem *problem,
                                     const char *who, unsigned features)
    INTERNAL(problem_check_support);

/* Fails with SOFTMHV_ERROR_INFEASIBLE if counting shows that the rules cannot be kept. */
softmhv_status problem_check_counts(softmhv_context *context, const struct problem *problem)
    INTERNAL(problem_check_counts);

/* Whether a rule is merged into the sizes of the classes, of which the tightest count. */
static inline bool is_class_size(const struct rules *rules, const struct rule *rule)
{
    return rule_is_quota(rule) && rule->is_for_all && !rule->or_none && !rule->has_numbers &&
           (rule->purpose == FOR_SIZES || !rules->load);
}

/* The tightest sizes among the rules that may be broken, or among the others. False if there are
 * none. */
bool gather_class_sizes(const softmhv_colouring *colouring, bool may_break, int32_t *least,
                        int32_t *most) INTERNAL(gather_class_sizes);

static inline int32_t problem_need(const struct problem *problem, int32_t vertex)
{
    const int32_t *given = problem->colouring->rules.need;
    const int32_t degree = graph_degree(problem->graph, vertex);
    return given && given[vertex] >= 0 ? min32(given[vertex], degree)
                                       : rho_need(problem->rho, degree);
}

static inline bool problem_is_plain(const struct problem *problem)
{
    return problem->features == 0;
}

/* Plain, but for a tie-break. */
static inline bool problem_is_free(const struct problem *problem)
{
    return (problem->features & ~(unsigned)FEATURE_TIE_BREAK) == 0;
}

static inline bool problem_has_rules(const struct problem *problem)
{
    return problem->features & (FEATURE_QUOTAS | FEATURE_BUNDLES | FEATURE_UNMIXED);
}

static inline bool problem_counts_edges(const struct problem *problem)
{
    return (problem->features & FEATURE_TIE_BREAK) || problem->colouring->rules.edge_cost > 0;
}

/* No answer has more vertices in a class. */
static inline int32_t problem_largest_class(const struct problem *problem)
{
    int32_t largest = problem->capacity ? 0 : problem->vertices;
    for (int32_t colour = 0; problem->capacity && colour < problem->colours; colour++)
        largest = max32(largest, problem->capacity[colour]);
    return min32(largest, problem->vertices);
}

static inline int32_t problem_load(const struct problem *problem, int32_t vertex)
{
    return problem->load ? problem->load[vertex] : 1;
}

struct memberships {
    const struct membership *first, *end;
};

static inline struct memberships problem_memberships(const struct problem *problem, int32_t vertex)
{
    const int64_t *starts = problem->membership_starts;
    return starts ? (struct memberships){problem->memberships + starts[vertex],
                                         problem->memberships + starts[vertex + 1]}
                  : (struct memberships){NULL, NULL};
}

/* Whether a vertex is a member of a term, where NULL is the sizes, and if so its number there. */
static inline bool problem_find_number(const struct problem *problem, const struct term *term,
                                       int32_t vertex, int64_t *number)
{
    const struct memberships all = problem_memberships(problem, vertex);
    *number = problem_load(problem, vertex);
    for (const struct membership *each = all.first; term && each != all.end; each++)
        if (&problem->terms[each->term] == term) {
            *number = each->number;
            return true;
        }
    return !term;
}

static inline bool term_is_by_colour(const struct term *term)
{
    return term->form == FORM_TABLE || term->form == FORM_UNMIXED;
}

static inline int64_t term_cell(const struct term *term, int32_t colour)
{
    return term->cell + (term_is_by_colour(term) ? colour : 0);
}

/* The one colour that a term wants a member with this number to have, or -1. */
static inline int32_t problem_wanted_colour(const struct problem *problem, const struct term *term,
                                            int64_t number)
{
    if (term->form == FORM_STAY)
        return (int32_t)number;
    return term->form == FORM_SINGLE && problem->cells[term->cell].least > 0 ? term->colour : -1;
}

/* What an edge adds to the tie-break if its ends agree, and costs if they do not. `weights` may be
 * NULL. */
static inline int64_t edge_tie(const struct problem *problem, const float *weights, int32_t place)
{
    return weights && problem->tie_unit > 0
               ? max64(1, (int64_t)(weights[place] * problem->tie_unit + 0.5))
               : (problem->features & FEATURE_TIE_BREAK) != 0;
}

static inline int64_t edge_cut(const struct problem *problem, const float *weights, int32_t place)
{
    return weights && problem->cut_unit > 0 ? (int64_t)(weights[place] * problem->cut_unit + 0.5)
                                            : problem->colouring->rules.edge_cost;
}

/* Following this from a vertex goes round its bundle and back to it. */
static inline int32_t problem_next_in_bundle(const struct problem *problem, int32_t vertex)
{
    return problem->bundle_next ? problem->bundle_next[vertex] : vertex;
}

/* The neighbours that have a vertex's colour. */
static inline int32_t count_alike(const softmhv_graph *graph, const int32_t *colours,
                                  int32_t vertex)
{
    const struct neighbours around = graph_neighbours(graph, vertex);
    int32_t same = 0;
    for (int32_t i = 0; i < around.count; i++)
        same += colours[around.of[i]] == colours[vertex];
    return same;
}

/* Straight from the definition. */
static inline bool problem_is_happy(const struct problem *problem, const int32_t *colours,
                                    int32_t vertex)
{
    return colours[vertex] != SOFTMHV_UNCOLOURED &&
           count_alike(problem->graph, colours, vertex) >= problem_need(problem, vertex);
}

#endif
