/* Pairs, for dense graphs at high rho. Call a colour living if an open vertex is happy in it. If at
 * most one lives, giving it to all free vertices loses nothing, so greedy's count is a bound, as is
 * the size of a class. The rest of the proof is for two or more.
 *
 * A happy vertex u has at most spare(u) free neighbours of other colours: its excused ones. Let v
 * be happy in another colour, and let the two have c free neighbours in common. At most spare(v)
 * of those have u's colour, so v is next to at least c - spare(v) of the excused: its excess. Hence
 *
 *   - no such v has an excess above spare(u), and
 *   - all their excesses add up to at most the degrees of the excused.
 *
 * Taking the least excesses first gives rivals(u), the most vertices that can be happy in other
 * colours than u. Now let h open vertices be happy, and a of them, at most half, in the colour that
 * has fewest. Those a have at least h - a rivals each, and all h have at least a. The greatest h
 * for which some a passes that test is the bound. All of it is in integers. */
#include "bound/bounds.h"

enum { MOST_VERTICES = 1 << 14, ROWS_BYTES = 64 << 20 };

struct pairing {
    struct proof *proof;
    struct run *run;
    const uint64_t *rows;
    uint64_t *free_row;   /* the free neighbours of one vertex */
    int32_t *spare;       /* in each vertex's best colour */
    int32_t *tally;       /* by degree, and then by excess */
    int32_t *with_rivals; /* how many vertices have at least each number of rivals */
    int32_t open;
};

/* The greatest sum of degrees that the excused neighbours can have. */
static int64_t find_allowance(const struct pairing *pairing, int32_t vertex)
{
    const softmhv_graph *graph = pairing->run->graph;
    const struct neighbours around = graph_neighbours(graph, vertex);
    fill_int32(pairing->tally, 0, graph->max_degree + 1);
    for (int32_t i = 0; i < around.count; i++)
        pairing->tally[graph_degree(graph, around.of[i])] += !pairing->run->fixed[around.of[i]];
    int64_t allowance = 0;
    for (int32_t degree = graph->max_degree, left = pairing->spare[vertex]; degree > 0 && left > 0;
         degree--) {
        allowance += (int64_t)min32(left, pairing->tally[degree]) * degree;
        left -= pairing->tally[degree];
    }
    return allowance;
}

static int32_t count_rivals(const struct pairing *pairing, int32_t vertex)
{
    const struct run *run = pairing->run;
    const int64_t words = row_words(run->vertices);
    const struct neighbours around = graph_neighbours(run->graph, vertex);
    int64_t allowance = find_allowance(pairing, vertex);
    memset(pairing->free_row, 0, (size_t)words * sizeof *pairing->free_row);
    for (int32_t i = 0; i < around.count; i++)
        if (!run->fixed[around.of[i]])
            bit_set(pairing->free_row, around.of[i]);
    fill_int32(pairing->tally, 0, around.count + 1);
    for (int32_t v = 0; v < run->vertices; v++) {
        if (!pairing->proof->is_open[v] || v == vertex)
            continue;
        const int32_t common =
            run->counter.kernel->count(pairing->rows + v * words, pairing->free_row, words);
        pairing->tally[max32(common - pairing->spare[v], 0)]++;
    }
    int32_t rivals = pairing->tally[0];
    for (int32_t excess = 1; excess <= min32(pairing->spare[vertex], around.count); excess++) {
        const int32_t taken = (int32_t)min64(pairing->tally[excess], allowance / excess);
        rivals += taken;
        allowance -= (int64_t)taken * excess;
    }
    return rivals;
}

static int32_t most_happy_in_two_colours(const struct pairing *pairing)
{
    int32_t *with_rivals = pairing->with_rivals;
    for (int32_t rivals = pairing->open - 1; rivals >= 0; rivals--)
        with_rivals[rivals] += with_rivals[rivals + 1];
    int32_t most = 0;
    for (int32_t fewest = 1, others = pairing->open; fewest <= pairing->open; fewest++) {
        while (with_rivals[others] < fewest)
            others--;
        const int32_t happy = min32(fewest + others, with_rivals[fewest]);
        most = happy >= 2 * fewest ? max32(most, happy) : most;
    }
    return most;
}

static void argue(struct pairing *pairing, int32_t *spares)
{
    struct proof *proof = pairing->proof;
    struct run *run = pairing->run;
    for (int32_t v = 0; v < run->vertices; v++) {
        if (run_should_stop(run, proof->classes + graph_degree(run->graph, v)))
            return;
        proof_spares(proof, v, spares);
        pairing->spare[v] = 0;
        for (int32_t group = 0; group < proof->classes; group++)
            pairing->spare[v] = max32(pairing->spare[v], spares[group]);
        pairing->open += proof->is_open[v];
    }
    const int32_t always = run->vertices - proof->hopeless - pairing->open;
    for (int32_t v = 0; v < run->vertices; v++) {
        if (!proof->is_open[v])
            continue;
        const int32_t rivals = count_rivals(pairing, v);
        pairing->with_rivals[rivals]++;
        if (always + rivals + 1 >= run->bound ||
            run_should_stop(run, run->vertices * (int64_t)(2 + row_words(run->vertices) / 32)))
            return;
    }
    run_prove_bound(run, max32(proof->one_colour, always + most_happy_in_two_colours(pairing)),
                    BY_PAIRS);
}

enum outcome bound_by_pairs(struct proof *proof, int64_t work)
{

    struct run *run = proof->run;
    const int64_t words = row_words(run->vertices);
    const int64_t bytes =
        (run->vertices + 1) * (20 + (run->graph->rows ? 0 : 8 * words)) + 8 * words;
    if (run->vertices > MOST_VERTICES || bytes > run_room(run, ROWS_BYTES))
        return OUTCOME_DONE;
    /* This is of no use until it has ended, so under a time limit the search has as long first. */
    if (run->context->time_limit > 0 &&
        run->vertices * (int64_t)run->vertices * (2 + words / 32) > proof->searched - work)
        return OUTCOME_WAITS;
    struct pool pool = pool_open(run->pool->budget);
    struct pairing pairing = {
        proof,
        run,
        .rows = run->graph->rows ? run->graph->rows : graph_make_rows(run->graph, &pool),
        .free_row = pool_vectors(&pool, words, sizeof(uint64_t)),
        .spare = pool_array(&pool, run->vertices, sizeof(int32_t)),
        .tally = pool_array(&pool, run->graph->max_degree + 1, sizeof(int32_t)),
        .with_rivals = pool_zeros(&pool, run->vertices + 1, sizeof(int32_t))};
    int32_t *spares = pool_array(&pool, proof->classes, sizeof *spares);
    const bool failed = pool.failed;
    if (!failed)
        argue(&pairing, spares);
    pool_close(&pool);
    return failed ? OUTCOME_FAILED : OUTCOME_DONE;
}
