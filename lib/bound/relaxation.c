/* The linear relaxation, for sparse graphs, as a market. For each class, let an open vertex v offer
 * each free neighbour u a price p(v, u) >= 0, which it pays if it is happy in that class and u has
 * the class too. Payments cancel, so the happy open vertices number
 *
 *   the sum over happy v of (1 - what v pays)  +  the sum over free u of (what u is paid).
 *
 * A vertex is paid at most all that is offered to it for its class. A happy v pays all its free
 * neighbours but at most spare(v); so if no price is above a cap t, it pays at least the sum of its
 * prices less spare(v) t, and at least 0. Both limits depend on the vertex's own class alone.
 * Letting each vertex take the class that is worth most to it therefore bounds the count, in each
 * part.
 *
 * That holds for any prices and caps. Those of primal_dual.c are cut to integers, and the sum is
 * then exact, so nothing rests on its rounding or its convergence. */
#include <math.h>

#include "base/parallel.h"
#include "bound/bounds.h"
#include "bound/primal_dual.h"

/* A happy vertex's worth. Sums stay within 64 bits while there are under 2^33 arcs. */
#define WHOLE (INT64_C(1) << 30)

enum {
    USUAL_BYTES = 256 << 20,
    MOST_THREADS = 8, /* each has a table of its own */
    ENTRIES_PER_THREAD = 1 << 19,
    ENTRIES_PER_WORK = 6, /* a turn then lasts as long as that of the search beside it */
    FIRST_REVIEW = 128    /* each later one comes after twice the sweeps */
};

/* An evaluation costs several sweeps, so they grow rarer as the bound slows down. */
enum { FEWEST_SWEEPS_BETWEEN = 32, MOST_SWEEPS_BETWEEN = 128, EVALUATIONS_PER_REVIEW = 16 };

/* In a hurry, from this many sweeps on it must be within one more fall of ending the search. */
enum { HURRIED_REVIEW = 1024 };

/* It is given up when this many times the last period's fall would not lower the bound. */
static const double FALLS_TO_COME = 2;

static inline int32_t to_integer(float price)
{
    return (int32_t)((price > 0 ? price < 1 ? price : 1 : 0) * (float)WHOLE);
}

static int32_t cap_of(const float *rows, int64_t width, int64_t group)
{
    const float spare = rows[ROW_SPARE * width + group];
    if (spare > 0)
        return to_integer(rows[ROW_CAP * width + group]);
    return spare < 0 ? 0 : (int32_t)WHOLE;
}

/* Copies the prices that have just raised a part's loss, for a certificate. */
static void keep_offers(const struct relaxation *relaxation, struct neighbours members)
{
    const struct proof *proof = relaxation->proof;
    const struct bound_evidence *evidence = &proof->run->findings.evidence;
    const int64_t width = relaxation->width;
    const int64_t lanes = relaxation->kernel->lanes;
    for (int32_t i = 0; i < members.count; i++) {
        const int32_t v = members.of[i];
        const int64_t free = relaxation->offsets[v + 1] - relaxation->offsets[v];
        const float *rows = relaxation->rows + v * width * RELAXED_ROWS;
        for (int32_t group = 0; proof->is_open[v] && group < proof->classes; group++) {
            const float *prices = relaxation->arcs + 2 * relaxation->offsets[v] * width +
                                  2 * (group - group % lanes) * free + group % lanes;
            int32_t *offer = evidence_offer(evidence, proof->run->graph, v, group);
            for (int64_t place = 0; place < free; place++)
                offer[place] =
                    min32(to_integer(prices[2 * lanes * place]), cap_of(rows, width, group));
        }
    }
}

/* Adds an open vertex's offers to its neighbours' worth, and what it keeps to its own. */
static void make_offers(const struct relaxation *relaxation, int32_t vertex)
{
    const int64_t width = relaxation->width;
    const float *rows = relaxation->rows + vertex * width * RELAXED_ROWS;
    int64_t *restrict caps = relaxation->caps;
    int64_t *restrict kept = caps + width;
    for (int64_t group = 0; group < width; group++) {
        /* Small integers are exact in a float. */
        const int64_t spare = (int64_t)rows[ROW_SPARE * width + group];
        caps[group] = cap_of(rows, width, group);
        kept[group] = spare >= 0 ? WHOLE + spare * caps[group] : 0;
    }
    const int64_t lanes = relaxation->kernel->lanes;
    const float *prices = relaxation->arcs + 2 * relaxation->offsets[vertex] * width;
    for (int64_t first = 0; first < width; first += lanes)
        for (int64_t i = relaxation->offsets[vertex]; i < relaxation->offsets[vertex + 1];
             i++, prices += 2 * lanes) {
            int64_t *restrict worth = relaxation->worth + relaxation->around[i] * width;
            for (int64_t group = first; group < first + lanes; group++) {
                const int32_t price =
                    min32(to_integer(prices[group - first]), (int32_t)caps[group]);
                worth[group] += price;
                kept[group] -= price;
            }
        }
    for (int64_t group = 0; group < width; group++)
        relaxation->worth[vertex * width + group] += max64(0, min64(kept[group], WHOLE));
}

static void evaluate(struct proof *proof, struct relaxation *relaxation)
{
    struct run *run = proof->run;
    memset(relaxation->worth, 0, (size_t)(run->vertices * relaxation->width) * sizeof(int64_t));
    for (int32_t v = 0; v < run->vertices; v++) {
        if (run_should_stop(run, graph_degree(run->graph, v) * relaxation->width))
            return;
        if (proof->is_open[v])
            make_offers(relaxation, v);
    }
    double value = run->vertices - proof->hopeless;
    for (int32_t part = 0; part < proof->parts; part++) {
        const struct neighbours members = proof_members(proof, part);
        int64_t open = 0;
        int64_t total = 0;
        for (int32_t i = 0; i < members.count; i++) {
            const int64_t *worth = relaxation->worth + members.of[i] * relaxation->width;
            int64_t most = 0;
            for (int32_t group = 0; group < proof->classes; group++)
                most = max64(most, worth[group]);
            total += most;
            open += proof->is_open[members.of[i]];
        }
        if (run->findings.evidence.offers && open - total / WHOLE > proof->loss[part])
            keep_offers(relaxation, members);
        proof_raise_loss(proof, part, open - total / WHOLE, BY_RELAXATION);
        value += (double)total / (double)WHOLE - (double)open;
    }
    relaxation->value = fmin(relaxation->value, value);
}

/* Each free vertex takes the class of which it has most. */
static void suggest(struct proof *proof, const struct relaxation *relaxation)
{
    const struct run *run = proof->run;
    for (int32_t v = 0; v < run->vertices; v++) {
        const float *fraction = relaxation->fraction + v * relaxation->width;
        int32_t best = 0;
        for (int32_t group = 1; group < proof->classes; group++)
            best = fraction[group] > fraction[best] ? group : best;
        proof->suggestion[v] = run->fixed[v] ? run->colour[v] : proof->colour_of[best];
    }
    proof->suggester = BY_RELAXATION;
}

static bool has_stalled(struct relaxation *relaxation)
{
    if (relaxation->sweeps < relaxation->next_review)
        return false;
    const double fall = relaxation->past_value - relaxation->value;
    relaxation->past_value = relaxation->value;
    relaxation->next_review *= 2;
    const struct proof *proof = relaxation->proof;
    return relaxation->value - FALLS_TO_COME * fall >= proof->run->bound ||
           (proof->is_hurried && relaxation->sweeps >= HURRIED_REVIEW &&
            relaxation->value - fall >= proof->best_happy + 1);
}

static int32_t count_threads(const struct proof *proof)
{
    return parallel_worth(min32(proof->run->context->threads, MOST_THREADS), relaxation_size(proof),
                          ENTRIES_PER_THREAD);
}

bool relaxation_wants_threads(const struct proof *proof)
{
    return count_threads(proof) > 1;
}

static int64_t work_of_sweep(const struct proof *proof)
{
    return relaxation_size(proof) / ENTRIES_PER_WORK / count_threads(proof);
}

double relaxation_least_work(const struct proof *proof)
{
    return FEWEST_SWEEPS_BETWEEN * (double)work_of_sweep(proof);
}

static bool make_room_for_offers(const struct proof *proof)
{
    struct run *run = proof->run;
    struct bound_evidence *evidence = &run->findings.evidence;
    if (!evidence->chain)
        return true;
    evidence->classes = proof->classes;
    evidence->offer_count = run->graph->offsets[run->vertices] * proof->classes;
    evidence->offers = pool_zeros(&run->lasting, evidence->offer_count, sizeof(int32_t));
    evidence->colour_of =
        pool_copy(&run->lasting, proof->colour_of, proof->classes, sizeof(int32_t));
    return !run->lasting.failed;
}

static enum outcome start(struct proof *proof)
{
    struct run *run = proof->run;
    const int64_t width = relaxation_width(proof->classes);
    const int32_t threads = count_threads(proof);
    const int64_t bytes = (8 * width + 4) * 2 * run->graph->edges +
                          (4 * width * (RELAXED_ROWS + 4 + threads) + 16) * (run->vertices + 2) +
                          256;
    if (bytes > run_room(run, USUAL_BYTES))
        return OUTCOME_DONE;
    struct pool pool = pool_open(run->pool->budget);
    struct relaxation *relaxation = proof->relaxation = pool_array(&pool, 1, sizeof *relaxation);
    if (!relaxation)
        return OUTCOME_FAILED;
    *relaxation = (struct relaxation){proof,
                                      pool,
                                      .threads = threads,
                                      .value = 4.0 * run->vertices,
                                      .past_value = INFINITY,
                                      .next_review = FIRST_REVIEW};
    relaxation->worth = pool_array(&relaxation->pool, run->vertices * width, sizeof(int64_t));
    relaxation->caps = pool_array(&relaxation->pool, 2 * width, sizeof(int64_t));
    return primal_dual_open(relaxation) && make_room_for_offers(proof) ? OUTCOME_GOES_ON
                                                                       : OUTCOME_FAILED;
}

enum outcome bound_by_relaxation(struct proof *proof, int64_t work)
{
    struct run *run = proof->run;
    const int64_t end = run->work + work;
    const enum outcome outcome = proof->relaxation ? OUTCOME_GOES_ON : start(proof);
    if (outcome != OUTCOME_GOES_ON)
        return outcome;
    struct relaxation *relaxation = proof->relaxation;
    const int64_t sweep_work = work_of_sweep(proof);
    /* A stop while it was set up is seen here, so a half-made table is never evaluated. */
    while (run->work < end && run->bound > proof->best_happy && !run_should_stop(run, sweep_work)) {
        primal_dual_sweep(relaxation);
        const int64_t between =
            min64(relaxation->next_review / EVALUATIONS_PER_REVIEW, MOST_SWEEPS_BETWEEN);
        if (relaxation->sweeps % max64(between, FEWEST_SWEEPS_BETWEEN) != 0)
            continue;
        evaluate(proof, relaxation);
        if (relaxation->sweeps >= relaxation->next_review)
            suggest(proof, relaxation);
        if (has_stalled(relaxation)) {
            relaxation_close(proof);
            return OUTCOME_DONE;
        }
    }
    return OUTCOME_GOES_ON;
}

void relaxation_close(struct proof *proof)
{
    if (proof->relaxation)
        pool_close(&proof->relaxation->pool);
    proof->relaxation = NULL;
}
