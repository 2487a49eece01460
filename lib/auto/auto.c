#include "auto/auto.h"

#include "auto/search.h"

static bool check_encodable(struct search *search)
{
    struct run *run = search->run;
    struct proof *proof = &search->agenda.proof;
    if (!agenda_open(&search->agenda, run, search->guide.flags, search->one_colour, true))
        return false;
    proof->best = search->best;
    if (proof->run && cores_can_finish(proof))
        return true;
    run->refusal = context_fail(run->watch->context, SOFTMHV_ERROR_LIMIT,
                                "this instance is too large for exact to encode as clauses%s; auto "
                                "with a time limit has the other bounds",
                                run->context->budget.limit > 0 ? " within the memory limit" : "");
    return false;
}

static bool solve(struct run *run, bool unlimited)
{
    struct search search = {
        .run = run, .best = run_vertex_array(run), .best_happy = -1, .unlimited = unlimited};
    if (!search.best || !search_take_floor(&search))
        return false;
    const bool succeeded = (search_is_over(&search) || !unlimited || check_encodable(&search)) &&
                           (search_is_over(&search) || search_survey(&search)) &&
                           (search_is_over(&search) || search_in_rounds(&search));
    agenda_close(&search.agenda);
    run_load(run, search.best);
    run->happy = search.best_happy;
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
