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
    double thermostat; /* multiplies the temperature */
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

/* The reward for edges smooths the search, which a dense graph needs most. It fades to nothing, or
 * to a trifle that only breaks ties. */
struct schedule plan_pricing(struct worker *worker)
{
    struct run *run = &worker->run;
    const struct rank seen = worker->last_rank;
    const double degree = fmax((double)run->graph->offsets[run->vertices] / run->vertices, 1);
    const double dense = density_of(run);
    const bool breaks_ties = run->problem->features & FEATURE_TIE_BREAK;
    const double cells =
        pow((double)run->problem->dear_cells / run->vertices / MIDDLING_CELLS, 2) * (1 - dense);
    const double crowding = worker->strictness > 0 ? 1 : cells * cells / (cells * cells + 1);
    const double softness = along(FIRST_SOFTNESS, dense);
    const double cooler = pow(along((struct ramp){1, DENSE_HEAT}, dense * dense), 1 - crowding);
    struct schedule schedule = {
        {log_along(FIRST_HEAT, crowding) * cooler, log_along(LAST_HEAT, crowding)},
        {softness, softness * LAST_SOFTNESS},
        {along(FIRST_REWARD, dense) / degree, breaks_ties * TIE_REWARD / degree},
        .crowding = crowding,
        .has_thermostat = true};
    if (breaks_ties && (double)seen.score >= NEARLY_ALL * HAPPY_WORTH * run->bound)
        schedule = (struct schedule){RICH_HEAT,     schedule.softness,
                                     RICH_REWARD,   (float)RICH_WEIGHT_RISE,
                                     .crowding = 1, .has_thermostat = true};
    schedule.heat.first *= pow(HEAT_SPREAD, 2 * random_unit(&run->random) - 1);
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
    if (annealer->seen.visits == 0 || !annealer->schedule.has_thermostat)
        return;
    const double molten = log_along(MOLTEN, progress);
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
    const struct schedule *schedule = &annealer->schedule;
    const double crowding = schedule->crowding;
    const double settled = 1 - fmin(1, (1 - progress) / SETTLING);
    adapt_exchanges(annealer, work);
    adapt_heat(cooling, progress);
    const double strictness =
        pow(STRICTNESS_STEP, annealer->worker->strictness * progress * progress);
    memset(&annealer->seen, 0, sizeof annealer->seen);
    const double heat = cooling->thermostat * log_along(schedule->heat, progress);
    const struct ramp least_price = {log_along(LEAST_PRICE, crowding),
                                     log_along(LAST_LEAST_PRICE, crowding)};
    annealer->temperature = (float)(heat * (1 - settled + settled * along(QUENCH, crowding)));
    cooling->broken_share =
        (float)(along(BROKEN_SHARE, crowding) * fmax(0, 1 - 1.5 * settled) / strictness);
    cooling->least_price = (float)(heat * strictness * log_along(least_price, settled));
    set_rewards(&annealer->energy, along(schedule->reward, progress));
    energy_soften(&annealer->energy,
                  (float)(along(schedule->softness, progress) * (1 - settled / 2)));
}

static int64_t visits_per_price(const struct run *run)
{
    return max64(run->problem->dear_cells, min64(run->vertices / 4, MOST_VISITS_PER_PRICE));
}

/* Prices that move slowly settle better, but a short annealing must still be able to raise them. */
static float price_rate(const struct run *run, double crowding, int64_t work)
{
    const double visit = VISIT_WORK + (double)graph_size(run->graph) / run->vertices;
    const double repricings = (double)work / visit / (double)(visits_per_price(run) + 1);
    return (float)fmax(log_along(PRICE_RATE, crowding),
                       fmin(HASTIEST_PRICE_RATE * crowding, PRICE_TRAVEL / repricings));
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

bool anneal(struct worker *worker, struct schedule schedule, int64_t work)
{
    struct run *run = &worker->run;
    const int64_t excess = worker->best.rank.excess;
    struct cooling cooling = {.work = max64(work, 1),
                              .thermostat = 1,
                              .most_price = run->problem->is_best_effort && excess > 0
                                                ? BEST_EFFORT_PRICE
                                                : HIGHEST_PRICE,
                              .price_rate = price_rate(run, schedule.crowding, work)};
    struct annealer *annealer = &cooling.annealer;
    if (!annealer_open(annealer, worker))
        return false;
    annealer->schedule = schedule;
    annealer->next_kick = schedule.kick_share > 0 ? run->work : INT64_MAX;
    energy_reprice(&annealer->energy, 1, 1, (float)(2 * schedule.heat.first), cooling.most_price);
    cooling.first_work = run->work;
    cooling.first_second = watch_seconds(run->watch);
    const double stages = ceil(fmax(
        FEWEST_STAGES, fmin(MOST_STAGES, (double)work / STAGE_WORK_PER_VERTEX / run->vertices)));
    const int64_t stretch = min64(LONGEST_STRETCH, work / MOST_STAGES);
    double stage = -1;
    bool has_mended = false;
    for (int64_t staged = run->work; !rank_is_final(annealer->record, run);) {
        const double progress = progress_of(&cooling);
        const struct tally *tally = &annealer->energy.state.tally;
        const bool is_broken = tally->excess > excess || tally->steep > 0;
        if (progress >= (is_broken && annealer->member ? OVERTIME : 1))
            break;
        if (floor(progress * stages) > stage) {
            /* A worse end may still be better in places, which crossover can use. */
            if (problem_is_plain(run->problem) && progress < RECORD_STARTS &&
                !rank_beats(annealer->record, worker->best.rank))
                annealer->record = NO_RANK;
            stage = floor(progress * stages);
            set_stage(&cooling, fmin(1, (stage + 1) / stages), run->work - staged);
            staged = run->work;
        }
        annealer_keep_if_record(annealer);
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
     * too short. An explorer takes it for the first. */
    if (annealer->member && run->problem->term_count > 0 && excess == 0 && worker->role == EXPLORER)
        worker->strictness =
            max32(0, min32(MOST_STRICTNESS,
                           worker->strictness +
                               (annealer->energy.state.tally.excess > 0 ? 1 : -!has_mended)));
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
