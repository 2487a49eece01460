/* Annealing under rules. A quota may be broken at a price, which rises while it is broken and falls
 * while it is kept. Early on that leaves each quota broken much of the time, so that vertices pass
 * freely in and out of a full class; towards the end prices only rise, until all are kept. */
#include "auto/pricing/visits.h"
#include "base/invariant.h"

/* The schedule moves on in stages, each of which passes over all vertices. */
enum { MOST_STAGES = 64, FEWEST_STAGES = 8, WORK_PER_VERTEX_IN_STAGE = 256 };

enum { VISITS_PER_ROAM = 8 };

/* Mending goes on past the end of the schedule up to this progress, until the rules are kept. */
static const double MENDING_ENDS = 1.5;

/* How far through the schedule it is, by work, or by the clock if the time limit is nearer. */
static double progress_of(const struct pricing *pricing, int64_t first_work, double first_second)
{
    const struct run *run = pricing->run;
    const double by_work =
        (double)(run->work - first_work) /
        (pricing->worker->deadline > 0 ? longest_attempt(run) : (double)pricing->work);
    const double seconds = pricing->worker->deadline - first_second;
    return pricing->worker->deadline > 0 && seconds > 0
               ? fmax(by_work, (watch_seconds(run->watch) - first_second) / seconds)
               : by_work;
}

static void set_stage(struct pricing *pricing, double progress)
{
    struct priced *priced = &pricing->priced;
    pricing->stage = priced_schedule_at(&pricing->schedule, progress);
    priced->softness = pricing->stage.softness;
    priced->reward = pricing->stage.reward;
    for (int32_t v = 0; v < pricing->run->vertices; v++)
        priced_reshape(priced, v);
    pricing->run->work += 2 * (int64_t)pricing->run->vertices;
}

/* Goes on through the border from a word of it, for a while. Every so often a random vertex is
 * offered a random colour, which is how whole components and empty classes take part. */
static bool sweep(struct pricing *pricing, int32_t *word)
{
    enum { STRETCH = 1 << 15 };

    struct run *run = pricing->run;
    const int64_t end = run->work + min64(STRETCH, pricing->work / MOST_STAGES);
    do {
        *word = *word < (run->vertices - 1) / 64 ? *word + 1 : 0;
        run->work++;
        for (uint64_t bits = pricing->border[*word]; bits; bits &= bits - 1)
            if (!pricing_visit(pricing, 64 * *word + __builtin_ctzll(bits), NO_COLOUR))
                return false;
        for (pricing->visits += *word == 0; pricing->visits > VISITS_PER_ROAM;
             pricing->visits -= VISITS_PER_ROAM + 1)
            if (!pricing_visit(pricing, random_below(&run->random, run->vertices), ANY_COLOUR))
                return false;
    } while (run->work < end);
    return true;
}

/* Raises the prices, and offers each member of a class that breaks a quota another such class. */
static bool mend(struct pricing *pricing)
{
    struct run *run = pricing->run;
    const struct priced *priced = &pricing->priced;
    int32_t count = 0;
    pricing_reprice(pricing);
    for (int32_t colour = 0; colour < run->colours; colour++)
        if (priced->is_broken[colour])
            pricing->broken[count++] = colour;
    run->work += run->vertices;
    for (int32_t v = 0; count > 0 && v < run->vertices; v++)
        if (priced->is_broken[priced->colour[v]] &&
            !pricing_visit(pricing, v, pricing->broken[random_below(&run->random, count)]))
            return false;
    return true;
}

static bool goes_on(const struct pricing *pricing, double progress, double mending_starts)
{
    const bool has_overtime = progress >= mending_starts && pricing->record.excess > 0;
    return progress < (has_overtime ? MENDING_ENDS : 1) &&
           !score_is_final(pricing->record, pricing->run);
}

bool anneal_with_prices(struct worker *worker, int64_t work)
{
    struct run *run = &worker->run;
    const int32_t happy = max32(worker->best.score.happy, worker->last_happy);
    struct pricing pricing = {.worker = worker,
                              .run = run,
                              .schedule = priced_schedule_draw(run, happy),
                              .work = work,
                              .record = NO_SCORE};
    if (!pricing_open(&pricing))
        return false;
    const int64_t first_work = run->work;
    const double first_second = watch_seconds(run->watch);
    const double stages = fmax(
        FEWEST_STAGES, fmin(MOST_STAGES, (double)work / WORK_PER_VERTEX_IN_STAGE / run->vertices));
    int32_t word = 0;
    const double mending_starts = mending_start(run, worker->best.score);
    for (double stage = -1, progress = 0; goes_on(&pricing, progress, mending_starts);
         progress = progress_of(&pricing, first_work, first_second)) {
        if (floor(progress * stages) > stage) {
            stage = floor(progress * stages);
            set_stage(&pricing, fmin(1, (stage + 1) / ceil(stages)));
        }
        if (progress < mending_starts)
            worker->last_happy = pricing.priced.happy;
        else if (pricing.priced.tally.excess > 0 && !mend(&pricing))
            break;
        if (!sweep(&pricing, &word))
            break;
    }
    INVARIANT(priced_is_sound(&pricing.priced));
    return true;
}
