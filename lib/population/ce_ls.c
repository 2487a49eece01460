/* The cross-entropy method with local search, of arXiv:2603.11050. After t generations a vertex's
 * distribution is a mixture: the elite of g generations ago with weight s (1 - s)^g, for smoothing
 * s, and the uniform start with the rest. Sampling that mixture needs no table of n by k. */
#include <math.h>

#include "population/members.h"
#include "population/population.h"

/* Generations whose weights add up to less than this are forgotten. */
static const double FORGOTTEN = 1e-4;

struct model {
    struct run *run;
    double age_scale; /* 1 / ln(1 - s) */
    int32_t elite;
    int32_t remembered;
    int32_t **elites; /* a ring of generations, each with the colours of its elite */
    int64_t generations;
};

static void sample(struct model *model)
{
    struct run *run = model->run;
    for (int32_t v = 0; v < run->vertices; v++) {
        if (run->fixed[v])
            continue;
        const int64_t age = (int64_t)(log(1 - random_unit(&run->random)) * model->age_scale);
        if (age >= model->generations) {
            run_set_colour(run, v, random_below(&run->random, run->colours));
            continue;
        }
        const int64_t generation = model->generations - 1 - min64(age, model->remembered - 1);
        const int32_t *elite = model->elites[generation % model->remembered];
        run_set_colour(run, v,
                       elite[(int64_t)v * model->elite + random_below(&run->random, model->elite)]);
    }
}

static bool learn(struct model *model, const struct member *sorted)
{
    struct run *run = model->run;
    int32_t **elite = &model->elites[model->generations++ % model->remembered];
    if (!*elite)
        *elite = pool_array(run->pool, (int64_t)run->vertices * model->elite, sizeof **elite);
    for (int32_t v = 0; *elite && v < run->vertices; v++)
        for (int32_t i = 0; i < model->elite; i++)
            (*elite)[(int64_t)v * model->elite + i] = sorted[i].colours[v];
    return *elite != NULL;
}

bool population_ce_ls(struct run *run)
{
    const double *parameters = run->context->parameters;
    const int32_t size = context_choice(run->context, PARAMETER_CE_POPULATION);
    const double smoothing = parameters[PARAMETER_CE_SMOOTHING];
    struct model model = {.run = run,
                          .age_scale = smoothing < 1 ? 1 / log1p(-smoothing) : 0,
                          .elite =
                              max32(1, (int32_t)lround(parameters[PARAMETER_CE_ELITE] * size))};
    model.remembered = 1 + (int32_t)(log(FORGOTTEN) * model.age_scale);
    model.elites = pool_zeros(run->pool, model.remembered, sizeof *model.elites);
    /* The last member holds the best so far. */
    struct member *members = members_new(run, size + 1);
    if (!members)
        return false;
    struct member *best = &members[size];
    do {
        for (int32_t i = 0; i < size && (best->happy < 0 || !run_should_stop(run, 0)); i++) {
            sample(&model);
            if (!members_improve(run, &members[i]))
                return false;
            if (members[i].happy > best->happy) {
                best->happy = members[i].happy;
                copy_int32(best->colours, run->colour, run->vertices);
            }
        }
        members_sort(members, size);
        if (!run_should_stop(run, 0) && !learn(&model, members))
            return false;
    } while (members_go_on(run, PARAMETER_CE_GENERATIONS, model.generations, best->happy));
    run_load(run, best->colours);
    return true;
}
