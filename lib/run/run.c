#include "run/run.h"

#include "base/invariant.h"
#include "problem/opening.h"

/* A fraction of a millisecond, or a few where every access misses the cache. */
enum { WORK_BETWEEN_POLLS = 1 << 16 };

bool run_open(struct run *run, struct watch *watch, const softmhv_graph *graph,
              const softmhv_colouring *colouring)
{
    softmhv_context *context = watch->context;
    *run = (struct run){.context = context,
                        .graph = graph,
                        .vertices = graph->vertices,
                        .colours = colouring->colours,
                        .fixed = colouring->fixed,
                        .bound = COUNT_UNKNOWN,
                        .random_order = context_choice(context, PARAMETER_ORDER) == ORDER_RANDOM,
                        .random = random_seeded(context->seed),
                        .lasting = context_begin(context, graph->pool.bytes),
                        .watch = watch,
                        .on_calling_thread = true};
    run->pool = &run->lasting;
    struct problem *problem = pool_array(run->pool, 1, sizeof *problem);
    if (!problem)
        return false;
    *problem = problem_view(context, graph, colouring);
    if (!problem_open(problem, run->pool) ||
        !counter_open(&run->counter, run->pool, graph, run->colours,
                      context_choice(context, PARAMETER_KERNEL)))
        return false;
    run->problem = problem;
    watch->problem = problem;
    if (context_is_on(context, PARAMETER_PROGRESS_COLOURS) &&
        !(watch->shown = run_vertex_array(run)))
        return false;
    run->need = problem->need;
    run->colour = run->counter.colour;
    run_load(run, colouring->colour);
    return true;
}

bool run_fork(struct run *run, struct run *parent, struct budget *budget)
{
    *run = *parent;
    run->random = random_seeded(random_next(&parent->random));
    run->lasting = pool_open(budget);
    run->pool = &run->lasting;
    if (!counter_open_like(&run->counter, run->pool, &parent->counter))
        return false;
    run->colour = run->counter.colour;
    run_load(run, parent->colour);
    return true;
}

void run_close(struct run *run)
{
    pool_close(&run->lasting);
}

bool run_step(struct run *run, algorithm_step *step)
{
    struct pool *outer = run->pool;
    struct pool pool = pool_open(outer->budget);
    run->pool = &pool;
    run_shuffle_ties(run);
    const bool succeeded = step(run);
    run->pool = outer;
    pool_close(&pool);
    return succeeded;
}

void run_load(struct run *run, const int32_t *colours)
{
    copy_int32(run->counter.colour, colours, run->vertices);
    counter_refresh(&run->counter);
    run->happy = COUNT_UNKNOWN;
}

void run_fill_free(struct run *run, int32_t colour)
{
    int32_t *colours = run->counter.colour;
    const uint8_t *fixed = run->fixed;
    const int32_t vertices = run->vertices;
    for (int32_t v = 0; v < vertices; v++)
        colours[v] = fixed[v] ? colours[v] : colour;
    counter_refresh(&run->counter);
    run->happy = COUNT_UNKNOWN;
}

bool run_has_start(const struct run *run)
{
    int32_t fixed = 0;
    for (int32_t v = 0; v < run->vertices; v++)
        fixed += run->fixed[v];
    return fixed + counter_class_size(&run->counter, SOFTMHV_UNCOLOURED) < run->vertices;
}

int32_t run_count_happy(struct run *run)
{
    if (run->happy == COUNT_UNKNOWN)
        run->happy = counter_count_happy(&run->counter, run->need, NULL, false);
    return run->happy;
}

void run_shuffle_ties(struct run *run)
{
    run->counter.tie_salt = run->random_order ? random_next(&run->random) | 1 : 0;
}

void run_note_happy(struct run *run, int32_t happy, enum technique source)
{
    INVARIANT(run->bound == COUNT_UNKNOWN || happy <= run->bound);
    watch_note_happy(run->watch, happy, source);
    if (run->on_calling_thread)
        watch_announce(run->watch);
}

void run_prove_bound(struct run *run, int32_t bound, enum technique argument)
{
    if (run->bound != COUNT_UNKNOWN && bound >= run->bound)
        return;
    run->watch->accounts[argument].gain +=
        (run->bound == COUNT_UNKNOWN ? run->vertices : run->bound) - bound;
    run->watch->bound = run->bound = bound;
    run->watch->argument = argument;
}

int64_t run_room(const struct run *run, int64_t usual)
{
    const struct budget *budget = run->lasting.budget;
    return budget->limit > 0 ? min64(usual, budget->limit - atomic_load(&budget->used)) : usual;
}

bool run_poll(struct run *run)
{
    if (run->on_calling_thread)
        run->watch->iteration += run->steps;
    run->steps = 0;
    /* After a stop next_poll stays behind, so every later check comes here and agrees. */
    if (watch_poll(run->watch, run->on_calling_thread) && !run->unstoppable)
        return true;
    run->next_poll = run->work + WORK_BETWEEN_POLLS;
    return false;
}
