#include "auto/repertoire.h"

#include "auto/effort.h"
#include "auto/opening.h"

/* Starts. */

static double always(const struct search *search)
{
    (void)search;
    return 1;
}

static double if_free(const struct search *search)
{
    return search_is_free(search);
}

static double if_no_colouring(const struct search *search)
{
    return !best_exists(&search->best);
}

/* Under rules, labels give the communities only if every colour has some. */
static double if_labels_lead(const struct search *search)
{
    const struct run *run = search->run;
    bool leads = context_allows(run->context, BY_COMMUNITIES) && !graph_is_directed(run->graph) &&
                 !search->guide.began_by_levels;
    for (int32_t colour = 0; colour < run->colours; colour++)
        leads &= counter_class_size(&run->counter, colour) > 0;
    return search_is_free(search) || leads;
}

static double if_nothing_leads(const struct search *search)
{
    return !search->guide.has_start && if_labels_lead(search) == 0;
}

/* Arguments. */

static bool has_gap(const struct search *search)
{
    return search_happy(search) >= 0 && search_gap(search) > 0;
}

static double for_pairs_and_eigenvalue(const struct search *search)
{
    return has_gap(search) && mean_degree(search->run) >= DENSE_DEGREE &&
           !graph_is_directed(search->run->graph);
}

/* It ignores the rules, so it cannot go below greedy's count. */
static double for_relaxation(const struct search *search)
{
    const struct problem *problem = search->run->problem;
    if (!has_gap(search) ||
        (problem_has_rules(problem) && search_happy(search) < search->one_colour))
        return 0;
    return (1 - search->guide.density) *
           (RELAXATION_PRIORITY * pow(problem->mean_rho, 3) + GAP_PRIORITY * search_gap(search));
}

/* It sees for itself whether it is getting anywhere, and is waited for on sparse graphs: at high
 * rho, where it may end the search, and while the gap is wide. */
static bool is_relaxation_worth_more(const struct search *search)
{
    const double height = fmax(2 * search->run->problem->mean_rho - 1, 0);
    return fmax(search->ledger.spent[BY_RELAXATION], relaxation_least_work(&search->proof)) <
           effort_usual(search->run) * pow(1 - search->guide.density, 3) * GAP_PRIORITY *
               (2 * pow(height, 3) + search_gap(search));
}

static int32_t threads_for_relaxation(const struct search *search)
{
    return relaxation_wants_threads(&search->proof) ? INT32_MAX : 1;
}

/* Rules leave wide gaps, which clause learning narrows for a long time and never closes. */
static double hope_of_cores(const struct search *search)
{
    const struct run *run = search->run;
    if (search->unlimited || !problem_has_rules(run->problem))
        return 1;
    return fading(run->bound - search_happy(search), HOPEFUL_GAP) *
           fading(run->vertices, HOPEFUL_VERTICES);
}

static double share_of_cores(const struct search *search)
{
    return fmax(CORES_PRIORITY * fading((double)search->run->graph->edges, CORES_EDGES),
                search->unlimited ? UNLIMITED_CORES_PRIORITY : LEAST_CORES_PRIORITY);
}

/* Clause learning relies on the best colouring having the most happy vertices, which under costs it
 * need not. Nor has it clauses for loads. */
static double for_cores(const struct search *search)
{
    if (!has_gap(search) || (search->run->problem->features & (FEATURE_COSTS | FEATURE_LOADS)))
        return 0;
    return share_of_cores(search) * hope_of_cores(search);
}

static bool are_cores_worth_more(const struct search *search)
{
    return effort_has_patience(search, BY_CORES, share_of_cores(search));
}

/* Once the search is idle it takes a thread for each part, and under rules one for the direct
 * method. */
static int32_t threads_for_cores(const struct search *search)
{
    const struct run *run = search->run;
    const bool is_search_idle =
        search->ledger.spent[BY_SEARCH] > PATIENCE * PATIENCE * search->ledger.paid_at[BY_SEARCH];
    if (!is_search_idle || hope_of_cores(search) <= IDLE_PRIORITY || run->context->budget.limit > 0)
        return 1;
    return max32(1 + problem_has_rules(run->problem), search->proof.parts);
}

static double for_conflicts(const struct search *search)
{
    return search_happy(search) < 0 && !search->run->problem->is_best_effort;
}

static int32_t one_thread(const struct search *search)
{
    (void)search;
    return 1;
}

/* Tactics. Each has a small share on any graph, so that it is tried now and then. */

static double while_unhappy(const struct search *search, double share)
{
    return search_is_free(search) && has_gap(search) ? LEAST_TACTIC_PRIORITY + share : 0;
}

static double for_annealing(const struct search *search)
{
    return while_unhappy(search, 1 - search->guide.density);
}

static double for_expansion(const struct search *search)
{
    return while_unhappy(search, search->guide.tight_share);
}

static double for_merging(const struct search *search)
{
    return search->guide.hopeful_colours < 2 ? 0 : while_unhappy(search, 2 * search->guide.density);
}

static double for_weighting(const struct search *search)
{
    return while_unhappy(search, 2 * (1 - search->guide.tight_share) * (1 - search->guide.density));
}

/* It waits until the search has made half the passes that it needs to settle, or longer on a dense
 * graph, where it seldom pays. */
static double for_scatter(const struct search *search)
{
    const double waited = search->ledger.spent[BY_SEARCH] * (1 - search->guide.density);
    if (2 * waited < SCATTER_PASSES * (double)graph_size(search->run->graph))
        return 0;
    return for_weighting(search) / SIDE_SHARE;
}

static double if_rules_are_broken(const struct search *search)
{
    return search_happy(search) < 0;
}

static double unless_plain(const struct search *search)
{
    return !problem_is_plain(search->run->problem);
}

static double for_multilevel(const struct search *search)
{
    return unless_plain(search) * (search->guide.has_start ? 1.0 / SIDE_SHARE : SIDE_SHARE);
}

/* Starts run in this order, and among the others it settles ties. */
static const struct method METHODS[] = {
    {FLOOR, BY_LS, if_free, .start = take_local_searches},
    {FLOOR, BY_MULTILEVEL, if_nothing_leads, .start = take_levels},
    {FLOOR, BY_START, if_no_colouring, .start = take_start},
    {FLOOR, BY_GREEDY, always, .start = take_greedy},
    {FLOOR, BY_START, always, .start = take_chains}, /* leaving chains out only weakens it */
    {SURVEY, BY_COMMUNITIES, if_labels_lead, .start = take_communities},
    {SURVEY, BY_MERGERS, if_free, .start = take_mergers},

    {ROUND, BY_PAIRS, for_pairs_and_eigenvalue, .argue = bound_by_pairs},
    {ROUND, BY_EIGENVALUE, for_pairs_and_eigenvalue, .argue = bound_by_eigenvalue},
    {ROUND, BY_SEARCH, always, .is_worth_more = effort_is_search_worth_more},
    {ROUND, BY_RELAXATION, for_relaxation, .argue = bound_by_relaxation,
     .is_worth_more = is_relaxation_worth_more, threads_for_relaxation},
    {ROUND, BY_CORES, for_cores, .argue = bound_by_cores, .is_worth_more = are_cores_worth_more,
     threads_for_cores},
    {ROUND, BY_CONFLICTS, for_conflicts, .argue = find_conflicts, .threads = one_thread},

    {REPAIR, BY_REPAIR, if_rules_are_broken, .attempt = try_repair},
    {TACTIC, BY_MULTILEVEL, for_multilevel, .attempt = try_multilevel},
    {TACTIC, BY_REHEAT, for_annealing, .attempt = try_reheat},
    {TACTIC, BY_RESTART, for_annealing, .attempt = try_restart},
    {TACTIC, BY_EXPANSION, for_expansion, .attempt = try_expansion},
    {TACTIC, BY_MERGING, for_merging, .attempt = try_merging},
    {TACTIC, BY_WEIGHTING, for_weighting, .attempt = try_weighting},
    {TACTIC, BY_SCATTER, for_scatter, .attempt = try_weighting},
    {TACTIC, BY_PRICING, unless_plain, .attempt = try_pricing}};

static double priority_of(const struct method *method, const struct search *search)
{
    if (!context_allows(search->run->context, method->technique) ||
        (method->argue && (!search->proof.run || search->is_done[method->technique])))
        return 0;
    const double priority = method->priority(search);
    const bool has_had_enough = priority > 0 && search->proof.is_hurried && method->is_worth_more &&
                                !method->is_worth_more(search);
    return has_had_enough ? 0 : priority;
}

bool repertoire_open(struct search *search)
{
    for (const struct method *method = METHODS; method->start; method++) {
        if (method->stage == SURVEY && search_is_over(search))
            break;
        if (priority_of(method, search) > 0 && !method->start(search))
            return false;
    }
    return true;
}

void repertoire_weigh(struct search *search)
{
    for (const struct method *method = METHODS; method < METHODS + LENGTH(METHODS); method++)
        if (!method->start)
            search->priority[method->technique] = priority_of(method, search);
}

const struct method *repertoire_choose(const struct search *search, enum stage stage,
                                       const struct ledger *ledger, double charge)
{
    const struct method *best = NULL;
    double least = INFINITY;
    for (const struct method *method = METHODS; method < METHODS + LENGTH(METHODS); method++) {
        const double spent = ledger->spent[method->technique];
        const double promise =
            IDLE_PRIORITY + (ledger->paid_at[method->technique] + 1) / (spent + 1);
        const double priority = search->priority[method->technique] * promise;
        if (method->stage == stage && priority > 0 && (spent + charge) / priority < least) {
            least = (spent + charge) / priority;
            best = method;
        }
    }
    return best;
}

const struct method *repertoire_find(const struct search *search, enum stage stage,
                                     enum technique technique)
{
    for (const struct method *method = METHODS; method < METHODS + LENGTH(METHODS); method++)
        if (method->stage == stage && method->technique == technique)
            return search->priority[technique] > 0 ? method : NULL;
    return NULL;
}
