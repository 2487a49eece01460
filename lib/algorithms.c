/* The table of algorithms, and the driver that every entry point goes through. */
#include "auto/auto.h"
#include "base/invariant.h"
#include "community/community.h"
#include "construct/construct.h"
#include "improve/improve.h"
#include "population/population.h"
#include "run/best.h"

struct algorithm {
    const char *name;
    algorithm_step *step;
    unsigned features; /* that it supports; all take needs */
    const char *description;
};

static const struct algorithm ALGORITHMS[] = {
    {"auto", auto_search, ALL_FEATURES,
     "the most happy vertices that can be found, with an upper bound"},
    {"communities", community_detect, 0, "the groups that the labels stand for, with a confidence"},
    {"random", construct_random, 0, "each free vertex gets a random colour"},
    {"greedy", construct_greedy, 0, "all free vertices get the one best colour"},
    {"ngc", construct_ngc, 0,
     "Neighbour Greedy Colouring: the best colour spreads a step at a time"},
    {"growth", construct_growth, 0, "colours just enough neighbours to make vertices happy"},
    {"lmc", construct_lmc, 0, "Local Maximal Colouring: plurality colours spread in random order"},
    {"ls", improve_ls, 0, "Local Search: each unhappy vertex takes its plurality colour"},
    {"rls", improve_rls, 0, "Repeated Local Search: ls until the unhappy vertices stay the same"},
    {"els", improve_els, 0, "Enhanced Local Search: each unhappy vertex makes its best move"},
    {"memetic", population_memetic, 0, "an evolving population, with ls on each child"},
    {"ce-ls", population_ce_ls, 0, "the cross-entropy method, with ls on each sample"},
    {"exact", auto_exact, ALL_FEATURES & ~(FEATURE_COSTS | FEATURE_LOADS),
     "as auto, but goes on until the answer is proven, or it is stopped"},
};

const char *softmhv_algorithm_name(int32_t index)
{
    return index >= 0 && index < LENGTH(ALGORITHMS) ? ALGORITHMS[index].name : NULL;
}

const char *softmhv_algorithm_description(int32_t index)
{
    return index >= 0 && index < LENGTH(ALGORITHMS) ? ALGORITHMS[index].description : NULL;
}

/* Looks up the pipeline's first name and moves past it, to NULL after the last. */
static const struct algorithm *take_stage(const char **pipeline)
{
    const size_t length = strcspn(*pipeline, "+");
    const char *name = *pipeline;
    *pipeline = name[length] ? name + length + 1 : NULL;
    for (int32_t i = 0; i < LENGTH(ALGORITHMS); i++)
        if (strncmp(name, ALGORITHMS[i].name, length) == 0 && !ALGORITHMS[i].name[length])
            return &ALGORITHMS[i];
    return NULL;
}

static softmhv_status check_pipeline(softmhv_context *context, const char *pipeline,
                                     struct problem problem)
{
    if (!pipeline)
        return context_fail_null(context, "pipeline");
    while (pipeline) {
        const struct span name = {pipeline, (int32_t)min64((int64_t)strcspn(pipeline, "+"), 99)};
        const struct algorithm *algorithm = take_stage(&pipeline);
        if (!algorithm)
            return context_fail(context, SOFTMHV_ERROR_ARGUMENT, "there is no algorithm '%.*s'",
                                SHOWN(name));
        const softmhv_status status =
            problem_check_support(context, &problem, algorithm->name, algorithm->features);
        if (status != SOFTMHV_OK)
            return status;
    }
    return SOFTMHV_OK;
}

/* The first stage runs even after a stop, so that what it promises holds. */
static bool run_stages(struct run *run, const char *pipeline)
{
    run->refusal = problem_check_counts(run->watch->context, run->problem);
    if (run->refusal != SOFTMHV_OK)
        return false;
    for (bool first = true; pipeline; first = false) {
        const struct algorithm *algorithm = take_stage(&pipeline);
        watch_begin_stage(run->watch, algorithm->name, max32(run->happy, 0));
        run->next_poll = 0;
        if (run_poll(run) && !first)
            break;
        findings_drop(&run->findings, &run->lasting);
        if (!run_step(run, algorithm->step) || !run_step(run, improve_complete))
            return false;
        INVARIANT(run_is_sound(run));
        if (run->context->on_improvement)
            run_note_happy(run, run_count_happy(run), BY_ALGORITHM);
    }
    return true;
}

static void keep_figures(struct figures *figures, struct run *run)
{
    const int32_t happy = run_count_happy(run);
    struct watch *watch = run->watch;
    figures->stop_reason = (softmhv_stop_reason)atomic_load(&watch->stop_reason);
    if (figures->stop_reason == SOFTMHV_STOP_FINISHED && happy == run->bound && !run->falls_short)
        figures->stop_reason = SOFTMHV_STOP_OPTIMAL;
    figures->argument = technique_name(watch->argument);
    memcpy(figures->accounts, watch->accounts, sizeof figures->accounts);
    figures->end = watch_progress(watch);
    figures->end.happy = happy;
    figures->end.watch = NULL;
    figures->end.accounts = figures->accounts;
}

static void warn_of_what_is_unused(softmhv_context *context, const char *pipeline,
                                   const struct problem *problem)
{
    const struct rules *rules = &problem->colouring->rules;
    bool has_sizes = false;
    for (int32_t i = 0; i < rules->count; i++)
        has_sizes |= rules->list[i].purpose == FOR_SIZES;
    if (problem->graph->weights && !strstr(pipeline, "communities") && problem->tie_unit == 0 &&
        problem->cut_unit == 0)
        context_warn(context,
                     "%s ignores the weights: happiness counts neighbours; communities, "
                     "--tie-break weights and a cost on edges use them",
                     pipeline);
    if (!problem->graph->weights &&
        context_choice(context, PARAMETER_TIE_BREAK) == TIE_BREAK_WEIGHTS &&
        problem->graph->edges > 0)
        context_warn(context, "the graph has no weights, so the tie-break counts edges");
    if (has_sizes && problem->graph->loads && !rules->load)
        context_warn(context, "the sizes count vertices, and not the weights that the graph's file "
                              "gives them; --loads graph counts those");
    if (!has_sizes && rules->load)
        context_warn(context, "there are loads, but no --sizes to count them");
}

softmhv_status softmhv_run(softmhv_context *context, const char *pipeline,
                           const softmhv_graph *graph, softmhv_colouring *colouring)
{
    if (context)
        context->records.failed_count = 0;
    softmhv_status status = check_instance(context, graph, colouring);
    if (status != SOFTMHV_OK)
        return status;
    const struct problem problem = problem_view(context, graph, colouring);
    if ((status = check_pipeline(context, pipeline, problem)) != SOFTMHV_OK)
        return status;
    warn_of_what_is_unused(context, pipeline, &problem);

    struct watch watch;
    struct run run;
    watch_start(&watch, context);
    if (run_open(&run, &watch, graph, colouring) && run_stages(&run, pipeline)) {
        colouring_store(colouring, run.colour);
        colouring_adopt(colouring, run.findings, &run.lasting);
        keep_figures(&context->last_run, &run);
    } else {
        status = run.refusal != SOFTMHV_OK ? run.refusal : context_fail_memory(context);
        if (context->records.failed_count > 0)
            context->last_run.stop_reason = (softmhv_stop_reason)atomic_load(&watch.stop_reason);
    }
    run_close(&run);
    atomic_store(&context->interrupted, false);
    return status;
}

softmhv_status softmhv_auto(softmhv_context *context, const softmhv_graph *graph,
                            softmhv_colouring *colouring)
{
    return softmhv_run(context, "auto", graph, colouring);
}

softmhv_status softmhv_communities(softmhv_context *context, const softmhv_graph *graph,
                                   softmhv_colouring *colouring)
{
    return softmhv_run(context, "communities", graph, colouring);
}

softmhv_status softmhv_random(softmhv_context *context, const softmhv_graph *graph,
                              softmhv_colouring *colouring)
{
    return softmhv_run(context, "random", graph, colouring);
}

softmhv_status softmhv_greedy(softmhv_context *context, const softmhv_graph *graph,
                              softmhv_colouring *colouring)
{
    return softmhv_run(context, "greedy", graph, colouring);
}

softmhv_status softmhv_ngc(softmhv_context *context, const softmhv_graph *graph,
                           softmhv_colouring *colouring)
{
    return softmhv_run(context, "ngc", graph, colouring);
}

softmhv_status softmhv_growth(softmhv_context *context, const softmhv_graph *graph,
                              softmhv_colouring *colouring)
{
    return softmhv_run(context, "growth", graph, colouring);
}

softmhv_status softmhv_lmc(softmhv_context *context, const softmhv_graph *graph,
                           softmhv_colouring *colouring)
{
    return softmhv_run(context, "lmc", graph, colouring);
}

softmhv_status softmhv_ls(softmhv_context *context, const softmhv_graph *graph,
                          softmhv_colouring *colouring)
{
    return softmhv_run(context, "ls", graph, colouring);
}

softmhv_status softmhv_rls(softmhv_context *context, const softmhv_graph *graph,
                           softmhv_colouring *colouring)
{
    return softmhv_run(context, "rls", graph, colouring);
}

softmhv_status softmhv_els(softmhv_context *context, const softmhv_graph *graph,
                           softmhv_colouring *colouring)
{
    return softmhv_run(context, "els", graph, colouring);
}

softmhv_status softmhv_memetic(softmhv_context *context, const softmhv_graph *graph,
                               softmhv_colouring *colouring)
{
    return softmhv_run(context, "memetic", graph, colouring);
}

softmhv_status softmhv_ce_ls(softmhv_context *context, const softmhv_graph *graph,
                             softmhv_colouring *colouring)
{
    return softmhv_run(context, "ce-ls", graph, colouring);
}

softmhv_status softmhv_exact(softmhv_context *context, const softmhv_graph *graph,
                             softmhv_colouring *colouring)
{
    return softmhv_run(context, "exact", graph, colouring);
}
