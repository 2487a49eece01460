/* Deals the classes out to the values of the unmixed rules, since a search by single moves can
 * hardly turn a whole class over. With rooms of unlike sizes that is a small knapsack, which a
 * descent settles. */
#include <math.h>
#include <stdlib.h>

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

static double lack_of(const struct dealing *dealing, int32_t value)
{
    const struct share share = dealing->shares[value];
    return fmax(share.load - share.most, 0) + fmax(share.least - share.load - dealing->blanks, 0);
}

static double strain(const struct dealing *dealing, int32_t value)
{
    const struct share share = dealing->shares[value];
    return LACK_WEIGHT * lack_of(dealing, value) +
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

/* Each value that lacks room takes classes that others can spare. Among many values, chance would
 * seldom bring the two together. */
static void serve_the_needy(struct dealing *dealing, const int32_t *votes, int32_t values)
{
    const struct share *shares = dealing->shares;
    for (int32_t colour = 0, needy = 0; colour < dealing->problem->colours; colour++) {
        while (needy < values && shares[needy].load <= shares[needy].most)
            needy++;
        const struct share *owner = &shares[dealing->value_of[colour]];
        if (needy < values && votes[colour] != INT32_MAX &&
            owner->load <= owner->most - dealing->problem->most[colour])
            hand_over(dealing, colour, needy);
    }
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

struct combination {
    int32_t earlier, value, vertex;
};

static int compare_combinations(const void *a, const void *b)
{
    const struct combination *first = a;
    const struct combination *second = b;
    return first->earlier != second->earlier ? first->earlier - second->earlier
                                             : first->value - second->value;
}

/* Numbers the pairs of each vertex's value so far and its value in a term, and returns how many
 * there are. A vertex that lacks either gets -1. */
static int32_t combine(const struct problem *problem, const struct term *term, int32_t *values,
                       struct combination *pairs)
{
    const struct rules *rules = &problem->colouring->rules;
    int32_t count = 0;
    for (int32_t i = 0; i < term->members.count; i++) {
        const int32_t v = term->members.of[i];
        if (values[v] >= 0)
            pairs[count++] = (struct combination){
                values[v], (int32_t)rule_number(rules, &rules->list[term->rule], i), v};
    }
    qsort(pairs, (size_t)count, sizeof *pairs, compare_combinations);
    fill_int32(values, -1, problem->vertices);
    int32_t last = -1;
    for (int32_t i = 0; i < count; i++) {
        last += i == 0 || compare_combinations(&pairs[i - 1], &pairs[i]) != 0;
        values[pairs[i].vertex] = last;
    }
    return last + 1;
}

/* The combinations of the dear unmixed rules. Those that must be kept come first, and a rule with a
 * cost is left out if the classes are too few for it. Returns how many there are. */
static int32_t find_values(struct run *run, int32_t *values)
{
    const struct problem *problem = run->problem;
    struct pool pool = pool_open(run->pool->budget);
    struct combination *pairs = pool_array(&pool, run->vertices, sizeof *pairs);
    int32_t *trial = pool_zeros(&pool, run->vertices, sizeof *trial);
    int32_t count = 0;
    fill_int32(values, 0, run->vertices);
    for (int32_t must = true; !pool.failed && must >= false; must--)
        for (int32_t t = 0; t < problem->term_count; t++) {
            const struct term *term = &problem->terms[t];
            if (term->form != FORM_UNMIXED || term->cell >= problem->dear_cells ||
                (problem->cells[term->cell].cost == MUST) != must)
                continue;
            copy_int32(trial, values, run->vertices);
            const int32_t combined = combine(problem, term, trial, pairs);
            if (combined > 0 && (count == 0 || combined <= run->colours)) {
                copy_int32(values, trial, run->vertices);
                count = combined;
            }
        }
    run->pool->failed |= pool.failed;
    pool_close(&pool);
    return count;
}

bool partition_deal(struct run *run, int32_t **value_of_vertex, int32_t **value_of_class)
{
    const struct problem *problem = run->problem;
    *value_of_vertex = *value_of_class = NULL;
    int32_t *values = problem->unmixed_count > 0 ? run_vertex_array(run) : NULL;
    const int32_t count = values ? find_values(run, values) : 0;
    if (count == 0)
        return !run->pool->failed;
    struct dealing dealing = {problem, pool_zeros(run->pool, count, sizeof(struct share)),
                              .value_of = pool_zeros(run->pool, run->colours, sizeof(int32_t))};
    int32_t *votes = pool_zeros(run->pool, run->colours, sizeof *votes);
    if (run->pool->failed)
        return false;

    /* Each class starts with the value that most of it has, by Boyer and Moore's vote. */
    for (int32_t v = 0; v < run->vertices; v++) {
        if (values[v] < 0)
            continue;
        const int32_t colour = problem->pinned[v] >= 0 ? problem->pinned[v] : run->colour[v];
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
    serve_the_needy(&dealing, votes, count);
    double lack = 0;
    for (int32_t value = 0; value < count; value++)
        lack += lack_of(&dealing, value);
    if (lack > 0 || (!is_unmixed && count < run->colours))
        descend(&dealing, run, votes, count);
    *value_of_vertex = values;
    *value_of_class = dealing.value_of;
    return true;
}
