/* Deals the classes out to the values of an unmixed rule, since a search by single moves can hardly
 * turn a whole class over. With rooms of unlike sizes that is a small knapsack, which a descent
 * settles. */
#include <math.h>

#include "partition/partition.h"

enum { TRIES_PER_CLASS = 256 };

/* A shortfall in room counts this much more than a share that is only uneven. */
static const double LACK_WEIGHT = 1000;

struct share {
    double load, least, most;
};

struct dealing {
    const struct problem *problem;
    struct share *shares; /* by value */
    int32_t *value_of;
    double fullness, blanks;
};

static double strain(const struct dealing *dealing, int32_t value)
{
    const struct share share = dealing->shares[value];
    const double lack =
        fmax(share.load - share.most, 0) + fmax(share.least - share.load - dealing->blanks, 0);
    return LACK_WEIGHT * lack +
           fabs(share.least + dealing->fullness * (share.most - share.least) - share.load);
}

/* Gives a class to a value, or with a sign of -1 takes it away. Returns the change in strain. */
static double give(struct dealing *dealing, int32_t colour, int32_t value, int32_t sign)
{
    const double before = strain(dealing, value);
    dealing->shares[value].least += sign * (double)dealing->problem->least[colour];
    dealing->shares[value].most += sign * (double)dealing->problem->most[colour];
    dealing->value_of[colour] = value;
    return strain(dealing, value) - before;
}

static double hand_over(struct dealing *dealing, int32_t colour, int32_t value)
{
    const double change = give(dealing, colour, dealing->value_of[colour], -1);
    return change + give(dealing, colour, value, 1);
}

/* Hands one class over, or two. Those with a pinned member stay. */
static void descend(struct dealing *dealing, struct run *run, const int32_t *votes, int32_t values)
{
    for (int64_t tries = TRIES_PER_CLASS * (int64_t)run->colours; tries > 0; tries--) {
        const int32_t one = random_below(&run->random, run->colours);
        const int32_t other = random_below(&run->random, run->colours);
        const int32_t had[2] = {dealing->value_of[one], dealing->value_of[other]};
        if (votes[one] == INT32_MAX || votes[other] == INT32_MAX)
            continue;
        double change =
            hand_over(dealing, one, tries % 2 ? had[1] : random_below(&run->random, values));
        change += tries % 4 == 1 ? hand_over(dealing, other, had[0]) : 0;
        if (change < -1e-6)
            continue;
        hand_over(dealing, other, had[1]);
        hand_over(dealing, one, had[0]);
    }
}

bool partition_deal(struct run *run, int32_t **value_of_vertex, int32_t **value_of_class)
{
    const struct problem *problem = run->problem;
    const struct rules *rules = &problem->colouring->rules;
    const struct term *term = problem->terms;
    while (term < problem->terms + problem->term_count &&
           (term->form != FORM_UNMIXED || term->cell >= problem->dear_cells))
        term++;
    *value_of_vertex = *value_of_class = NULL;
    if (term == problem->terms + problem->term_count)
        return true;
    struct dealing dealing = {problem, pool_zeros(run->pool, term->values, sizeof(struct share)),
                              .value_of = pool_zeros(run->pool, run->colours, sizeof(int32_t))};
    int32_t *votes = pool_zeros(run->pool, run->colours, sizeof *votes);
    int32_t *values = run_vertex_array(run);
    if (run->pool->failed)
        return false;

    /* Each class starts with the value that most of it has, by Boyer and Moore's vote. */
    fill_int32(values, -1, run->vertices);
    for (int32_t i = 0; i < term->members.count; i++) {
        const int32_t v = term->members.of[i];
        const int32_t colour = problem->pinned[v] >= 0 ? problem->pinned[v] : run->colour[v];
        values[v] = (int32_t)rule_number(rules, &rules->list[term->rule], i);
        dealing.shares[values[v]].load += problem_load(problem, v);
        if (colour < 0 || votes[colour] == INT32_MAX)
            continue;
        dealing.value_of[colour] =
            votes[colour] == 0 || problem->pinned[v] >= 0 ? values[v] : dealing.value_of[colour];
        votes[colour] = problem->pinned[v] >= 0
                            ? INT32_MAX
                            : votes[colour] + (dealing.value_of[colour] == values[v] ? 1 : -1);
    }
    struct share all = {0};
    bool is_unmixed = true;
    for (int32_t v = 0; v < run->vertices; v++) {
        all.load += problem_load(problem, v);
        dealing.blanks += values[v] < 0 ? problem_load(problem, v) : 0;
        is_unmixed &=
            values[v] < 0 || (run->colour[v] >= 0 && values[v] == dealing.value_of[run->colour[v]]);
    }
    for (int32_t colour = 0; colour < run->colours; colour++) {
        all.least += problem->least[colour];
        all.most += problem->most[colour];
        give(&dealing, colour, dealing.value_of[colour], 1);
    }
    dealing.fullness = (all.load - all.least) / fmax(all.most - all.least, 1);
    double lack = 0;
    for (int32_t value = 0; value < term->values; value++)
        lack += fmax(dealing.shares[value].load - dealing.shares[value].most, 0) +
                fmax(dealing.shares[value].least - dealing.shares[value].load - dealing.blanks, 0);
    if (!is_unmixed || lack > 0)
        descend(&dealing, run, votes, term->values);
    *value_of_vertex = values;
    *value_of_class = dealing.value_of;
    return true;
}
