#include "auto/auto.h"

#include "auto/repertoire.h"
#include "partition/partition.h"

/* Under best effort that is a warning, and otherwise the run's refusal. */
static bool report_broken_rules(struct run *run)
{
    softmhv_context *context = run->watch->context;
    const struct rules *rules = &run->problem->colouring->rules;
    struct blame blame = blame_open(context, run->problem->graph, run->problem->colouring);
    struct recount recount;
    if (!recount_open(&recount, run->problem->colouring, run->colour, run->pool))
        return false;
    for (int32_t rule = 0; rule < rules->count; rule++)
        if (!rules->list[rule].may_break && recount_breach(&recount, rule) > 0)
            blame_add(&blame, rule);
    if (run->problem->is_best_effort) {
        context->records.failed_count = 0;
        context_warn(context, "not every rule could be kept; still broken: %s", blame.text);
        return true;
    }
    const bool are_people = run->problem->graph->is_of_people;
    const int reason = atomic_load(&run->watch->stop_reason);
    context_set_error(
        context,
        "no %s the rules %s found %s, though %s may exist; %sloosen a rule or "
        "give it a cost, or take the nearest answer with --best-effort; still broken: %s",
        are_people ? "groups that keep" : "colouring that keeps", are_people ? "were" : "was",
        reason == SOFTMHV_STOP_CANCELLED    ? "before the run was cancelled"
        : reason == SOFTMHV_STOP_TIME_LIMIT ? "in the time"
                                            : "with the usual effort",
        are_people ? "some" : "one",
        reason == SOFTMHV_STOP_CANCELLED
            ? ""
            : context_phrase(context, "search for longer with a generous --time-limit, ",
                             (char[MESSAGE_SIZE]){0}),
        blame.text);
    run->refusal = blame_close(&blame, SOFTMHV_ERROR_LIMIT);
    return false;
}

/* For when `exact` has run out of arguments. */
static bool refuse_unproven(const struct search *search)
{
    struct run *run = search->run;
    const bool is_for_memory =
        run->context->budget.limit > 0 && cores_lacked_memory(&search->proof);
    run->refusal = context_fail(run->watch->context, SOFTMHV_ERROR_LIMIT,
                                "this instance is too large for exact to encode as clauses%s, and "
                                "the other bounds leave %d to %d happy; auto gives that answer",
                                is_for_memory ? " within the memory limit" : "",
                                search->best.rank.happy, run->bound);
    return false;
}

static bool search_and_prove(struct run *run, bool unlimited)
{
    struct search search = {.run = run,
                            .guide = {.density = density_of(run), .has_start = run_has_start(run)},
                            .best = {run_vertex_array(run), .rank = NO_RANK},
                            .one_colour = run->vertices,
                            .unlimited = unlimited};
    if (!search.best.colour || !repertoire_open(&search))
        return false;
    bool succeeded = search_is_over(&search) || search_in_rounds(&search);
    run_load(run, search.best.colour);
    if (succeeded && !search_is_free(&search) && !run->problem->charges_moves)
        succeeded = partition_match_start(run);
    run->happy = search.best.rank.happy;
    run->falls_short = !rank_meets_bound(search.best.rank, run);
    search_post_accounts(&search);
    if (succeeded && search.best.rank.excess > 0)
        succeeded = report_broken_rules(run);
    else if (succeeded && unlimited && run->happy < run->bound && !watch_stopped(run->watch))
        succeeded = refuse_unproven(&search);
    relaxation_close(&search.proof);
    cores_close(&search.proof);
    conflicts_close(&search.proof);
    return succeeded;
}

static bool solve(struct run *run, bool unlimited)
{
    struct bound_evidence *evidence = &run->findings.evidence;
    if (context_is_on(run->context, PARAMETER_CERTIFICATE)) {
        evidence->chain = pool_zeros(&run->lasting, run->vertices, sizeof(int32_t));
        evidence->core_loss = pool_zeros(&run->lasting, run->vertices, sizeof(int32_t));
    }
    if (run->vertices == 0)
        run_prove_bound(run, 0, BY_CHAINS);
    if (run->lasting.failed || (run->vertices > 0 && !search_and_prove(run, unlimited)))
        return false;
    evidence->bound = run->bound;
    evidence->argument = technique_name(run->watch->argument);
    return true;
}

bool auto_search(struct run *run)
{
    return solve(run, false);
}

bool auto_exact(struct run *run)
{
#ifdef HAVE_CADICAL
    return solve(run, true);
#else
    run->refusal = context_fail(
        run->watch->context, SOFTMHV_ERROR_UNSUPPORTED,
        "exact needs CaDiCaL, and the library was built without it; auto has the other bounds");
    return false;
#endif
}
