/* How the annealer cools, and sets its prices. A cell's price rises while it is broken and falls
 * while it is kept, so that it is broken for a set share of the time, and vertices pass in and out
 * of a full class. At the end that share falls to nothing, and what is still broken is mended. */
#include <math.h>

#include "auto/pricing/annealer.h"
#include "base/invariant.h"

struct cooling {
    struct annealer annealer;
    int64_t work, first_work;
    double first_second;
    double heat;       /* the first temperature */
    double thermostat; /* multiplies the temperature */
    double first_reward, last_reward;
    double crowding; /* from 0 for an open problem to 1 for a crowded one */
    float broken_share, least_price, most_price, price_rate;
    int64_t until_repricing, until_roaming;
    int32_t word; /* of the border, where the sweep has got to */
};

static double between(double first, double last, double share)
{
    return first + (last - first) * share;
}

static double log_between(double first, double last, double share)
{
    return first * pow(last / first, share);
}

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

/* The reward for edges smooths the search, which a dense graph needs most. It fades to nothing, or
 * to a trifle that only breaks ties. */
static void plan(struct cooling *cooling)
{
    struct annealer *annealer = &cooling->annealer;
    struct run *run = annealer->run;
    const struct rank seen = annealer->worker->last_rank;
    const double degree = fmax((double)run->graph->offsets[run->vertices] / run->vertices, 1);
    const double dense = density_of(run);
    const bool breaks_ties = run->problem->features & FEATURE_TIE_BREAK;
    const double cells =
        pow((double)run->problem->dear_cells / run->vertices / MIDDLING_CELLS, 2) * (1 - dense);
    const bool is_rich = breaks_ties && seen.happy >= NEARLY_ALL * run->bound &&
                         seen.score == HAPPY_WORTH * (int64_t)seen.happy;
    cooling->crowding =
        is_rich || annealer->worker->strictness > 0 ? 1 : cells * cells / (cells * cells + 1);
    cooling->thermostat = 1;
    cooling->heat = (is_rich ? FIRST_RICH_HEAT
                             : log_between(FIRST_HEAT.open * between(1, DENSE_HEAT, dense * dense),
                                           FIRST_HEAT.crowded, cooling->crowding)) *
                    pow(HEAT_SPREAD, 2 * random_unit(&run->random) - 1);
    cooling->first_reward = between(SPARSE_REWARD, DENSE_REWARD, dense) / degree;
    cooling->last_reward = breaks_ties * TIE_REWARD / degree;
    if (is_rich) {
        cooling->first_reward = FIRST_RICH_REWARD;
        cooling->last_reward = LAST_RICH_REWARD;
        annealer->weight_rise = BREAKOUT_RISE;
    }
    cooling->price_rate =
        (float)log_between(PRICE_RATE.open, PRICE_RATE.crowded, cooling->crowding);
    cooling->most_price = run->problem->is_best_effort && annealer->worker->best.rank.excess > 0
                              ? BEST_EFFORT_PRICE
                              : HIGHEST_PRICE;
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

/* Exchanges are tried more while they move about as many vertices for their work as single moves
 * do. */
static void adapt_exchanges(struct annealer *annealer, int64_t work)
{
    const double by_exchanges =
        (double)annealer->seen.exchanges / (double)(annealer->seen.exchange_work + 1);
    const double by_moves =
        (double)annealer->seen.moves / (double)(work - annealer->seen.exchange_work + 1);
    annealer->exchange_share = fminf(
        1, fmaxf(LEAST_EXCHANGE_SHARE, annealer->exchange_share *
                                           (by_exchanges * EXCHANGE_WORTH >= by_moves ? 2 : 0.5F)));
}

/* Time is wasted while the colouring is molten, or frozen before half of it has gone. */
static void adapt_heat(struct cooling *cooling, double progress)
{
    const struct annealer *annealer = &cooling->annealer;
    const double acceptance = (double)(annealer->seen.moves + annealer->seen.exchanges) /
                              (double)max64(annealer->seen.visits, 1);
    if (annealer->seen.visits == 0)
        return;
    const double molten = log_between(FIRST_MOLTEN, LAST_MOLTEN, progress);
    if (acceptance > molten)
        cooling->thermostat *= pow(THERMOSTAT_STEP, -1 - 4 * (acceptance - molten));
    else if (acceptance < FROZEN && progress < 0.5 && annealer->worker->strictness == 0)
        cooling->thermostat *= THERMOSTAT_STEP;
    else
        cooling->thermostat = pow(cooling->thermostat, progress < 0.5 ? 1 : THERMOSTAT_KEPT);
    cooling->thermostat = fmax(1 / MOST_THERMOSTAT, fmin(MOST_THERMOSTAT, cooling->thermostat));
}

static void set_stage(struct cooling *cooling, double progress, int64_t work)
{
    struct annealer *annealer = &cooling->annealer;
    const double crowding = cooling->crowding;
    const double settled = 1 - fmin(1, (1 - progress) / SETTLING);
    adapt_exchanges(annealer, work);
    adapt_heat(cooling, progress);
    const double strictness =
        pow(STRICTNESS_STEP, annealer->worker->strictness * progress * progress);
    memset(&annealer->seen, 0, sizeof annealer->seen);
    const double last_heat = annealer->weight_rise > 0
                                 ? LAST_RICH_HEAT
                                 : log_between(LAST_HEAT.open, LAST_HEAT.crowded, crowding);
    const double heat = cooling->thermostat * log_between(cooling->heat, last_heat, progress);
    annealer->temperature =
        (float)(heat * between(1, between(QUENCH.open, QUENCH.crowded, crowding), settled));
    cooling->broken_share = (float)(between(BROKEN_SHARE.open, BROKEN_SHARE.crowded, crowding) *
                                    fmax(0, 1 - 1.5 * settled) / strictness);
    cooling->least_price =
        (float)(heat * strictness *
                log_between(log_between(LEAST_PRICE.open, LEAST_PRICE.crowded, crowding),
                            log_between(LAST_LEAST_PRICE.open, LAST_LEAST_PRICE.crowded, crowding),
                            settled));
    set_rewards(&annealer->energy, between(cooling->first_reward, cooling->last_reward, progress));
    energy_soften(&annealer->energy,
                  (float)(between(SPARSE_SOFTNESS, DENSE_SOFTNESS, density_of(annealer->run)) *
                          between(1, LAST_SOFTNESS, progress) * between(1, 0.5, settled)));
}

static void reprice(struct cooling *cooling)
{
    struct annealer *annealer = &cooling->annealer;
    energy_reprice(&annealer->energy, 1 + cooling->price_rate * (1 - cooling->broken_share),
                   1 - cooling->price_rate * cooling->broken_share, cooling->least_price,
                   cooling->most_price);
    cooling->until_repricing = max64(annealer->problem->dear_cells,
                                     min64(annealer->run->vertices / 4, MOST_VISITS_PER_PRICE));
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
             bits &= bits - 1, cooling->until_roaming--) {
            if (--cooling->until_repricing < 0)
                reprice(cooling);
            annealer_visit(annealer, 64 * cooling->word + __builtin_ctzll(bits), false);
            if (run_should_stop(run, 0))
                return false;
        }
        for (; cooling->until_roaming < 0;
             cooling->until_roaming += VISITS_PER_ROAM, cooling->until_repricing--)
            annealer_visit(annealer, random_below(&run->random, run->vertices), true);
    } while (!run_should_stop(run, 0) && run->work < end);
    return run->work >= end;
}

bool anneal_with_prices(struct worker *worker, int64_t work)
{
    struct run *run = &worker->run;
    struct cooling cooling = {.work = work};
    struct annealer *annealer = &cooling.annealer;
    if (!annealer_open(annealer, worker))
        return false;
    plan(&cooling);
    energy_reprice(&annealer->energy, 1, 1, (float)(2 * cooling.heat), cooling.most_price);
    cooling.first_work = run->work;
    cooling.first_second = watch_seconds(run->watch);
    const double stages = ceil(fmax(
        FEWEST_STAGES, fmin(MOST_STAGES, (double)work / STAGE_WORK_PER_VERTEX / run->vertices)));
    const int64_t stretch = min64(LONGEST_STRETCH, work / MOST_STAGES);
    const int64_t excess = worker->best.rank.excess;
    double stage = -1;
    bool has_mended = false;
    for (int64_t staged = run->work; !rank_is_final(annealer->record, run);) {
        const double progress = progress_of(&cooling);
        const bool is_broken = annealer->energy.state.tally.excess > excess;
        if (progress >= (is_broken && annealer->member ? OVERTIME : 1))
            break;
        if (floor(progress * stages) > stage) {
            stage = floor(progress * stages);
            set_stage(&cooling, fmin(1, (stage + 1) / stages), run->work - staged);
            staged = run->work;
        }
        if (progress < MENDING_STARTS) {
            worker->last_rank = state_rank(&annealer->energy.state);
        } else if (is_broken && annealer->member) {
            annealer_mend(annealer, max64(stretch, run->problem->dear_cells));
            has_mended = true;
            reprice(&cooling);
        }
        if (!sweep(&cooling, stretch))
            break;
    }
    INVARIANT(state_is_sound(&annealer->energy.state));
    /* If the search did not come back within the rules, either its prices were too low or it was
     * too short. Every other worker takes it for the first. */
    if (annealer->member && run->problem->term_count > 0 && excess == 0 && worker->index % 2)
        worker->strictness =
            max32(0, min32(MOST_STRICTNESS,
                           worker->strictness +
                               (annealer->energy.state.tally.excess > 0 ? 1 : -!has_mended)));
    /* A search that was cut short has mostly gained, though it has broken the sizes for the while.
     */
    if (annealer->energy.state.tally.excess > excess &&
        state_rank(&annealer->energy.state).score > annealer->record.score)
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
    while (annealer.member && annealer.record.excess > 0 && run->work < end &&
           !run_should_stop(run, 0)) {
        energy_reprice(energy, REPAIR_RISE, REPAIR_FALL, 1, REPAIR_PRICE);
        annealer_mend(&annealer, REPAIR_WORK_PER_CELL * run->problem->dear_cells);
    }
    INVARIANT(state_is_sound(&energy->state));
    return true;
}
