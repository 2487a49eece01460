#include "auto/pricing/pacing.h"

#include <math.h>

/* At this mean degree a graph counts as half dense. */
static const double MIDDLING_DEGREE = 40;

/* The longest attempt, in passes over the graph for each vertex. */
static const double MOST_PASSES = 5, MOST_PRICED_PASSES = 200;

/* Class sizes alone are few and loose, and are best broken most of the time. The many small quotas
 * of other rules block nearly every move once broken, so they are kept close to, at high prices. */
static const struct priced_schedule FOR_SIZES = {.heat = 0.9,
                                                 .cooling = 0.11,
                                                 .broken_share = 0.6,
                                                 .price_rate = 0.05F,
                                                 .least_price = 0.3F,
                                                 .settling = 0.15,
                                                 .quench = 0.4,
                                                 .price_change = 0.4,
                                                 .small_class = 16};
static const struct priced_schedule FOR_QUOTAS = {.heat = 0.3,
                                                  .cooling = 0.6,
                                                  .broken_share = 0.3,
                                                  .price_rate = 0.15F,
                                                  .least_price = 1.5F,
                                                  .settling = 0.2,
                                                  .quench = 0.7,
                                                  .price_change = 3,
                                                  .small_class = 128};

/* A dense graph starts this much cooler, as each of its moves is dear, and ends as cold. */
static const double DENSE_HEAT = 0.48;

/* Attempts differ by up to this factor in heat. */
static const double HEAT_SPREAD = 1.2;

/* Once this share of the bound is happy, the tie-break is what is left to gain. */
static const double NEARLY_ALL = 0.97;

/* Among more classes than this, two that could mend each other seldom meet by chance. Bringing them
 * together costs happy vertices, so it starts late, unless no colouring has yet kept the rules. */
enum { FEW_CLASSES = 32 };
static const double LATE_MENDING = 0.97, EARLY_MENDING = 0.8;

double density_of(const struct run *run)
{
    const double degree = 2 * (double)run->graph->edges / run->vertices;
    return degree * degree / (degree * degree + MIDDLING_DEGREE * MIDDLING_DEGREE);
}

double longest_attempt(const struct run *run)
{
    return (problem_is_plain(run->problem) ? MOST_PASSES : MOST_PRICED_PASSES) * run->vertices *
           (double)graph_size(run->graph);
}

static double between(double first, double last, double share)
{
    return first + (last - first) * share;
}

/* The reward for edges smooths the search, which a dense graph needs most. It fades to nothing, or
 * to a trifle that only breaks ties. */
struct priced_schedule priced_schedule_draw(struct run *run, int32_t happy)
{
    const double degree = fmax((double)run->graph->offsets[run->vertices] / run->vertices, 1);
    const double dense = density_of(run);
    const bool has_quotas = run->problem->quota_count > 0;
    const bool breaks_ties = run->problem->features & FEATURE_TIE_BREAK;
    struct priced_schedule schedule = has_quotas ? FOR_QUOTAS : FOR_SIZES;
    const double chill = has_quotas ? 1 : between(1, DENSE_HEAT, dense * dense);
    schedule.heat *= chill * pow(HEAT_SPREAD, 2 * random_unit(&run->random) - 1);
    schedule.cooling /= chill;
    schedule.softness = between(0.4, 0.3, dense);
    schedule.reward = between(0.35, 1.5, dense) / degree;
    schedule.last_reward = breaks_ties * 0.1 / degree;
    if (breaks_ties && happy >= NEARLY_ALL * run->bound) {
        /* A reward this large would cost happy vertices, but for their insistence. */
        schedule.reward = 0.3;
        schedule.last_reward = 0.1;
        schedule.cooling = 0.25;
        schedule.insistence = 0.02F;
    }
    return schedule;
}

double mending_start(const struct run *run, struct score best)
{
    if (run->colours <= FEW_CLASSES)
        return INFINITY;
    return best.excess > 0 ? EARLY_MENDING : LATE_MENDING;
}

struct stage priced_schedule_at(const struct priced_schedule *schedule, double progress)
{
    const double settled = 1 - fmin(1, (1 - progress) / schedule->settling);
    const double heat = schedule->heat * pow(schedule->cooling, progress);
    return (struct stage){
        .temperature = (float)(heat * between(1, schedule->quench, settled)),
        .softness =
            (float)(schedule->softness * between(1, 0.2, progress) * between(1, 0.5, settled)),
        .reward = (float)between(schedule->reward, schedule->last_reward, progress),
        .broken_share = (float)(schedule->broken_share * fmax(0, 1 - 1.5 * settled)),
        .least_price =
            (float)(schedule->least_price * heat * pow(schedule->price_change, settled))};
}
