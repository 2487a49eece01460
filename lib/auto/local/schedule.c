/* How the annealer cools, and sets its prices. A cell's price rises while it is broken and falls
 * while it is kept, so that it is broken for a set share of the time, and vertices pass in and out
 * of a full class. At the end that share falls to nothing, and what is still broken is mended. */
#include <math.h>

#include "auto/local/annealer.h"
#include "base/invariant.h"

struct cooling {
    struct annealer annealer;
    int64_t work, first_work;
    double first_second;
    float broken_share, least_price, most_price, price_rate;
    int64_t until_repricing, until_roaming;
    int32_t word; /* of the border, where the sweep has got to */
};

/* How far through the schedule it is, by work, or by the clock if the time limit is nearer. */
static double progress_of(const struct cooling *cooling)
{
    const struct run *run = cooling->annealer.run;
    const double deadline = cooling->annealer.worker->deadline;
    const double by_work = (double)(run->work - cooling->first_work) /
                           (deadline > 0 ? longest_attempt(run) : (double)cooling->work);
    return deadline > cooling->first_second
               ? fmax(by_work, (watch_seconds(run->watch) - cooling->first_second) /
                                   (deadline - cooling->first_second))
               : by_work;
}

static double arcs_per_vertex(const struct run *run)
{
    return fmax((double)run->graph->offsets[run->vertices] / run->vertices, 1);
}

static double tie_reward(const struct run *run)
{
    return run->problem->features & FEATURE_TIE_BREAK ? TIE_REWARD / arcs_per_vertex(run) : 0;
}

struct schedule plan_polishing(const struct worker *worker)
{
    struct schedule schedule = POLISHING;
    schedule.reward.first = schedule.reward.last = tie_reward(&worker->run);
    return schedule;
}

/* The reward for edges smooths the search, which a dense graph needs most. It fades to nothing, or
 * to a little that only breaks ties. */
struct schedule plan_pricing(const struct worker *worker)
{
    const struct run *run = &worker->run;
    struct schedule schedule = {
        PRICED_HEAT,
        PRICED_SOFTNESS,
        {along(FIRST_REWARD, density_of(run)) / arcs_per_vertex(run), tie_reward(run)},
        .breaks_limits = true};
    const int64_t score = max64(worker->last_rank.score, worker->best.rank.score);
    if (tie_reward(run) > 0 && (double)score >= NEARLY_ALL * HAPPY_WORTH * run->bound) {
        schedule.heat = RICH_HEAT;
        schedule.reward = (struct ramp){RICH_REWARD, TIE_REWARD};
        schedule.weight_rise = WEIGHT_RISE;
    }
    return schedule;
}

static void set_rewards(struct energy *energy, double reward)
{
    const struct problem *problem = energy->problem;
    const double for_edge = reward * (graph_is_directed(problem->graph) ? 1 : 2);
    const double cut = (double)problem->colouring->rules.edge_cost / HAPPY_WORTH;
    energy->reward =
        (float)((problem->tie_unit > 0 ? 0 : for_edge) + (problem->cut_unit > 0 ? 0 : cut)) +
        LEAST_REWARD;
    energy->weight_reward = (float)((problem->tie_unit > 0 ? for_edge / problem->mean_weight : 0) +
                                    problem->cut_unit / HAPPY_WORTH);
}

static void set_stage(struct cooling *cooling, double progress)
{
    struct annealer *annealer = &cooling->annealer;
    const struct schedule *schedule = &annealer->schedule;
    annealer->temperature = (float)log_along(schedule->heat, progress);
    if (schedule->breaks_limits) {
        cooling->broken_share = (float)(BROKEN_SHARE * fmax(0, 1 - progress / LATE));
        cooling->least_price = (float)log_along(LEAST_PRICE, progress);
        energy_surcharge_moves(&annealer->energy, (float)log_along(MOVE_SURCHARGE, progress));
    }
    set_rewards(&annealer->energy, along(schedule->reward, progress));
    energy_soften(&annealer->energy,
                  (float)(schedule->softness * along((struct ramp){1, LAST_SOFTNESS}, progress)));
}

static int64_t visits_per_price(const struct run *run)
{
    return max64(run->problem->dear_cells, min64(run->vertices / 4, MOST_VISITS_PER_PRICE));
}

/* Prices that move slowly settle better, but a short annealing must still be able to raise them. */
static float price_rate(const struct run *run, int64_t work)
{
    const double visit = VISIT_WORK + (double)graph_size(run->graph) / run->vertices;
    const double repricings = (double)work / visit / (double)(visits_per_price(run) + 1);
    return (float)fmin(HASTIEST_PRICE_RATE, PRICE_TRAVEL / repricings);
}

static void reprice(struct cooling *cooling)
{
    struct annealer *annealer = &cooling->annealer;
    energy_reprice(&annealer->energy, 1 + cooling->price_rate * (1 - cooling->broken_share),
                   1 - cooling->price_rate * cooling->broken_share, cooling->least_price,
                   cooling->most_price);
    cooling->until_repricing = visits_per_price(annealer->run);
}

static bool visit(struct cooling *cooling, int32_t vertex, bool roams)
{
    if (--cooling->until_repricing < 0)
        reprice(cooling);
    annealer_visit(&cooling->annealer, vertex, roams);
    return !run_should_stop(cooling->annealer.run, 0);
}

/* Goes on through the border for a while. Every so often a random vertex is offered a random
 * colour, which is how whole components and empty classes take part. */
static bool sweep(struct cooling *cooling, int64_t work)
{
    struct annealer *annealer = &cooling->annealer;
    struct run *run = annealer->run;
    const int64_t end = run->work + work;
    do {
        cooling->word = cooling->word < (run->vertices - 1) / 64 ? cooling->word + 1 : 0;
        cooling->until_roaming -= cooling->word == 0;
        for (uint64_t bits = annealer->border[cooling->word]; bits;
             bits &= bits - 1, cooling->until_roaming--)
            if (!visit(cooling, 64 * cooling->word + __builtin_ctzll(bits), false))
                return false;
        for (; cooling->until_roaming < 0; cooling->until_roaming += VISITS_PER_ROAM)
            visit(cooling, random_below(&run->random, run->vertices), true);
    } while (!run_should_stop(run, 0) && run->work < end);
    return run->work >= end;
}

/* In overtime, the weight of a vertex that no answer can make happy may be what breaks a rule. */
static void mend(struct cooling *cooling, int64_t work, double progress)
{
    struct annealer *annealer = &cooling->annealer;
    if (progress >= 1 && annealer->schedule.weight_rise > 0) {
        annealer->schedule.weight_rise = 0;
        energy_level_weights(&annealer->energy);
    }
    annealer_mend(annealer, max64(work, annealer->problem->dear_cells));
    reprice(cooling);
}

/* A short annealing could not cool what it had melted, so it starts colder. On a dense graph few
 * vertices move at any heat. */
static struct ramp heat_for_work(const struct annealer *annealer, struct ramp heat, int64_t work)
{
    const struct run *run = annealer->run;
    double sweep = 1;
    for (int32_t v = 0; v < run->vertices; v++)
        if (bit_is_set(annealer->border, v))
            sweep += graph_degree(run->graph, v) + VISIT_WORK;
    const double cooler =
        pow(fmin(1, (double)work / sweep / MELTING_PASSES), (1 - density_of(run)) / 2);
    return (struct ramp){heat.first * cooler, heat.last * sqrt(cooler)};
}

bool anneal(struct worker *worker, struct schedule schedule, int64_t work)
{
    struct run *run = &worker->run;
    const int64_t excess = worker->best.rank.excess;
    struct cooling cooling = {
        .work = max64(work, 1),
        .least_price = schedule.breaks_limits ? (float)LEAST_PRICE.first : STRICT_PRICE,
        .most_price = run->problem->is_best_effort && excess > 0 ? STRICT_PRICE : HIGHEST_PRICE,
        .price_rate = price_rate(run, work)};
    struct annealer *annealer = &cooling.annealer;
    if (!annealer_open(annealer, worker))
        return false;
    if (schedule.breaks_limits)
        schedule.heat = heat_for_work(annealer, schedule.heat, work);
    annealer->schedule = schedule;
    annealer->energy.holds_classes =
        run->problem->unmixed_count > 0 && !run->problem->load && excess == 0;
    annealer->next_kick =
        problem_is_free(run->problem) && !schedule.breaks_limits ? run->work : INT64_MAX;
    /* Under lower prices a small class could empty before they had risen. */
    const float first_price = fmaxf(cooling.least_price, 2 * (float)schedule.heat.first);
    energy_reprice(&annealer->energy, 1, 1, first_price, cooling.most_price);
    cooling.first_work = run->work;
    cooling.first_second = watch_seconds(run->watch);
    const double stages = ceil(fmax(
        FEWEST_STAGES, fmin(MOST_STAGES, (double)work / STAGE_WORK_PER_VERTEX / run->vertices)));
    const int64_t stretch = min64(LONGEST_STRETCH, work / MOST_STAGES);
    double stage = -1;
    while (!rank_is_final(annealer->record, run)) {
        const double progress = progress_of(&cooling);
        const struct tally *tally = &annealer->energy.state.tally;
        const bool is_broken = tally->excess > excess || tally->steep > 0;
        if (progress >= (is_broken && annealer->member ? OVERTIME : 1))
            break;
        if (floor(progress * stages) > stage) {
            /* A worse end may still be better in places, which crossover can use. */
            if (problem_is_plain(run->problem) && progress < LATE &&
                !rank_beats(annealer->record, worker->best.rank))
                annealer->record = NO_RANK;
            stage = floor(progress * stages);
            set_stage(&cooling, fmin(1, (stage + 1) / stages));
        }
        annealer_keep_if_record(annealer);
        if (progress < LATE) {
            worker->last_rank = state_rank(&annealer->energy.state);
        } else if (is_broken && annealer->member) {
            mend(&cooling, stretch, progress);
        }
        if (!sweep(&cooling, stretch))
            break;
    }
    INVARIANT(state_is_sound(&annealer->energy.state));
    /* A search that was cut short has mostly gained, though it breaks the sizes for now. */
    const struct rank last = state_rank(&annealer->energy.state);
    if (last.excess > excess
            ? last.score > annealer->record.score
            : annealer->energy.state.tally.steep > 0 && last.happy > annealer->record.happy)
        run_load(run, annealer->colour);
    else
        run_load(run, worker->candidate);
    return true;
}

bool repair_rules(struct worker *worker, int64_t work)
{
    struct run *run = &worker->run;
    struct annealer annealer;
    if (!annealer_open(&annealer, worker))
        return false;
    struct energy *energy = &annealer.energy;
    annealer.only_rules = true;
    annealer.temperature = REPAIR_HEAT;
    for (int64_t at = run->problem->dear_cells; at < run->problem->cell_count; at++)
        energy->price[at] = 0;
    energy_soften(energy, 0);
    const int64_t end = run->work + work;
    while (annealer.member && (annealer.record.excess > 0 || energy->state.tally.steep > 0) &&
           run->work < end && !run_should_stop(run, 0)) {
        energy_reprice(energy, REPAIR_RISE, REPAIR_FALL, 1, REPAIR_PRICE);
        annealer_mend(&annealer, REPAIR_WORK_PER_CELL * run->problem->dear_cells);
    }
    INVARIANT(state_is_sound(&energy->state));
    return true;
}
