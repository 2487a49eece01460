#include "auto/auto.h"

#include "auto/search.h"

static bool refuse_broken_rules(struct run *run)
{
    const softmhv_colouring *colouring = run->problem->colouring;
    int32_t *counts = pool_array(run->pool, run->colours, sizeof *counts);
    struct rule_list broken = {0};
    if (!counts)
        return false;
    for (int32_t rule = 0; rule < colouring->rules.count; rule++)
        if (rule_excess(colouring, rule, run->colour, counts) > 0)
            rule_list_add(&broken, &colouring->rules, rule);
    run->refusal = context_fail(run->watch->context, SOFTMHV_ERROR_LIMIT,
                                "no colouring that keeps the rules was found in the time, though "
                                "one may exist; still broken: %s",
                                broken.text);
    return false;
}

/* For when `exact` has run out of arguments. */
static bool refuse_unproven(const struct search *search)
{
    struct run *run = search->run;
    const bool is_for_memory =
        run->context->budget.limit > 0 && cores_lacked_memory(&search->agenda.proof);
    run->refusal = context_fail(run->watch->context, SOFTMHV_ERROR_LIMIT,
                                "this instance is too large for exact to encode as clauses%s, and "
                                "the other bounds leave %d to %d happy; auto gives that answer",
                                is_for_memory ? " within the memory limit" : "",
                                search->best.score.happy, run->bound);
    return false;
}

static bool solve(struct run *run, bool unlimited)
{
    struct search search = {
        .run = run, .best = {run_vertex_array(run), .score = NO_SCORE}, .unlimited = unlimited};
    if (!search.best.colour || !search_take_floor(&search))
        return false;
    bool succeeded = (search_is_over(&search) || search_survey(&search)) &&
                     (search_is_over(&search) || search_in_rounds(&search));
    run_load(run, search.best.colour);
    run->happy = search.best.score.happy;
    search_post_accounts(&search);
    if (succeeded && search.best.score.excess > 0)
        succeeded = refuse_broken_rules(run);
    else if (succeeded && unlimited && run->happy < run->bound && !watch_stopped(run->watch))
        succeeded = refuse_unproven(&search);
    agenda_close(&search.agenda);
    return succeeded;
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
