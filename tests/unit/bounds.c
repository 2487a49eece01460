/* Each argument alone, through the library's inner interface, against brute force and CBC. */
#include "bound/bounds.h"
#include "bound/learning/learning.h"
#include "bound/solvers/spectrum.h"
#include "construct/construct.h"
#include "ruled.h"

enum family { PAIRS, EIGENVALUE, RELAXATION, CORES, KINDS };

static enum outcome (*const ARGUMENTS[KINDS])(struct proof *, int64_t) = {
    bound_by_pairs, bound_by_eigenvalue, bound_by_relaxation, bound_by_cores};

#ifdef HAVE_CADICAL
enum { KINDS_BUILT = KINDS };
#else
enum { KINDS_BUILT = CORES };
#endif

static struct plain plain;
static int least_size, most_size;

/* Blocks of the density and rho that suit an argument, often near the point where a second colour
 * can live. Some have isolated vertices, several components, unused colours, or rho of 0 or 1. */
static void draw_instance(enum family kind, int free)
{
    const int blocks = 2 + draw(2);
    const int labels = blocks * (1 + draw(3));
    const int isolated = draw(6) == 0 ? 1 + draw(2) : 0;
    const bool is_dense = kind <= EIGENVALUE;
    plain = (struct plain){.k = blocks + (draw(5) == 0), .denominator = 20};
    plain.n = labels + (plain.k == 2 ? free : free * 2 / 3);
    const int inside = is_dense ? 70 + draw(31) : (300 + draw(400)) / plain.n;
    const int between = draw(10) == 0 ? 0 : draw(inside + 1);
    plain.numerator = draw(8) == 0         ? 20 * (draw(4) > 0)
                      : kind == EIGENVALUE ? 7 + draw(11)
                                           : 11 + draw(9);
    const int skipped = draw(plain.k);
    for (int v = 0; v < plain.n; v++) {
        const int colour = v % blocks + (plain.k > blocks && v % blocks >= skipped);
        plain.colour[v] = plain.precolour[v] = v < labels ? colour : FREE;
        for (int u = 0; u < v && v < plain.n - isolated; u++)
            plain.joined[u][v] = plain.joined[v][u] =
                draw(100) < (u % blocks == v % blocks ? inside : between);
    }
    load_plain(&plain);
    least_size = 0;
    most_size = plain.n;
}

/* Limits that the labels leave room for. */
static void draw_sizes(void)
{
    least_size = draw(2) * draw(3);
    most_size = (plain.n + plain.k - 1) / plain.k + draw(plain.n / 2);
    OK(softmhv_colouring_add_quota(context, colouring, NULL, NULL, plain.n, SOFTMHV_EACH_COLOUR,
                                   least_size, most_size));
}

/* plain_optimum, on bit masks so that thousands are quick. */
static int brute_force(const uint32_t *rows, uint32_t *classes, int vertex)
{
    int best = vertex == plain.n ? 0 : -1;
    for (int c = 0; c < plain.k; c++)
        if (popcount(classes[c]) > most_size ||
            (vertex == plain.n && popcount(classes[c]) < least_size))
            return -1;
    for (int v = 0; vertex == plain.n && v < plain.n; v++)
        for (int c = 0; c < plain.k; c++)
            best += (classes[c] >> v & 1) && popcount(rows[v] & classes[c]) * plain.denominator >=
                                                 popcount(rows[v]) * plain.numerator;
    for (int c = 0; vertex < plain.n && c < plain.k; c++) {
        if (plain.precolour[vertex] != FREE && plain.precolour[vertex] != c)
            continue;
        classes[c] ^= 1U << vertex;
        best = max32(best, brute_force(rows, classes, vertex + 1));
        classes[c] ^= 1U << vertex;
    }
    return best;
}

static int64_t optimum_by_brute_force(void)
{
    uint32_t rows[32] = {0};
    for (int v = 0; v < plain.n; v++)
        for (int u = 0; u < plain.n; u++)
            rows[v] |= (uint32_t)plain.joined[v][u] << u;
    return brute_force(rows, (uint32_t[PLAIN_COLOURS]){0}, 0);
}

/* Greedy's count, which takes no rules into account. */
static int32_t count_with_one_colour(struct run *run)
{
    const int32_t *scores = graph_is_directed(graph) ? NULL : greedy_scores(run);
    int32_t best = scores ? 0 : run->vertices;
    for (int32_t colour = 0; scores && colour < run->colours; colour++)
        best = max32(best, scores[colour]);
    return best;
}

/* The bound with no chains counted, when the search has only got as far as the present colours. */
static int32_t bound_alone(enum family kind, int32_t *chains)
{
    int32_t happy = 0;
    struct watch watch;
    struct run run;
    struct proof proof;
    OK(softmhv_count_happy(context, graph, colouring, &happy, NULL));
    watch_start(&watch, context);
    ck_assert(run_open(&run, &watch, graph, colouring));
    const int32_t one_colour = count_with_one_colour(&run);
    uint8_t *flags = bound_by_chains(&run);
    *chains = run.bound;
    for (int32_t v = 0; v < run.vertices; v++)
        flags[v] &= (uint8_t)~CHAIN_HEAD;
    ck_assert(proof_open(&proof, &run, flags, one_colour));
    run.bound = run.vertices - proof.hopeless;
    proof.best = colours_now();
    /* A count of -1 keeps the relaxation going past the optimum, if it could. */
    proof.best_happy = kind == RELAXATION ? -1 : happy;
    proof.searched = INT32_MAX;
    enum outcome outcome = OUTCOME_GOES_ON;
    while (outcome == OUTCOME_GOES_ON) {
        outcome = ARGUMENTS[kind](&proof, 20000);
        if (proof.suggester != BY_CORES)
            continue;
        OK(softmhv_colouring_set_colours(context, colouring, proof.suggestion, run.vertices));
        OK(softmhv_count_happy(context, graph, colouring, &proof.best_happy, NULL));
        proof.best = colours_now();
        proof.suggester = BY_ALGORITHM;
    }
    ck_assert_int_eq(outcome, OUTCOME_DONE);
    const int32_t bound = run.bound;
    ck_assert(kind != CORES || proof.best_happy == bound);
    relaxation_close(&proof);
    cores_close(&proof);
    run_close(&run);
    return bound;
}

/* An argument bites where it beats the chains, and is sharp where it then meets the optimum. */
struct record {
    int trials, bites, sharp;
};

static void check_bound(enum family kind, int64_t optimum, struct record *record)
{
    int32_t chains = 0;
    const int32_t bound = bound_alone(kind, &chains);
    ck_assert_msg(chains >= optimum && bound >= optimum && (kind != CORES || bound == optimum),
                  "trial %d: the bounds are %d and %d, and the optimum %d", record->trials, chains,
                  bound, (int)optimum);
    record->trials++;
    record->bites += bound < chains;
    record->sharp += bound < chains && bound == optimum;
}

static void check_against(enum family kind, int64_t (*optimum_of)(void), int free, int trials)
{
    struct record record = {0};
    while (record.trials < trials) {
        draw_instance(kind, free);
        solve(record.trials % 2 ? "random" : "lmc+els");
        check_bound(kind, optimum_of(), &record);
    }
    ck_assert_int_gt(record.bites, trials / 10);
    ck_assert_int_gt(record.sharp, trials / 20);
}

START_TEST(holds_and_bites_under_sizes)
{
    struct record record = {0};
    while (record.trials < (_i == CORES ? 400 : 1500)) {
        draw_instance(_i, 10);
        draw_sizes();
        const int64_t optimum = optimum_by_brute_force();
        if (optimum < 0)
            continue;
        OK(softmhv_context_set_time_limit(context, 1e-9));
        solve("auto");
        OK(softmhv_context_set_time_limit(context, 0));
        check_bound(_i, optimum, &record);
    }
    ck_assert_int_gt(record.bites, record.trials / 20);
}
END_TEST

/* Pairs and the eigenvalue assume symmetry, so `auto` leaves them out on a directed graph. */
START_TEST(holds_under_all_rules_mixed)
{
    struct record record = {0};
    while (record.trials < 1500) {
        struct ruled ruled;
        int32_t colours[RULED_VERTICES];
        ruled_draw(&ruled, _i <= EIGENVALUE ? WITH_BUNDLES : WITH_ALL);
        for (int v = 0; v < ruled.n; v++)
            colours[v] = ruled.precolour[v] == FREE ? draw(ruled.k) : ruled.precolour[v];
        if (ruled_judge(&ruled, colours).happy < 0)
            continue;
        OK(softmhv_colouring_set_colours(context, colouring, colours, ruled.n));
        check_bound(_i, ruled_optimum(&ruled).happy, &record);
    }
}
END_TEST

START_TEST(holds_and_bites_against_brute_force)
{
    check_against(_i, optimum_by_brute_force, 11, 3000);
}
END_TEST

#ifdef CBC
START_TEST(holds_and_bites_against_cbc)
{
    check_against(_i, optimum_by_cbc, _i <= EIGENVALUE ? 16 : 24, 250);
}
END_TEST
#endif

/* A ring of n vertices has the second eigenvalue cos(2 pi / n), and spans several blocks of tiles.
 */
START_TEST(the_certificate_is_sharp_on_a_known_spectrum)
{
    enum { RING = 700 };
    const double second = 0.99995971613;
    int32_t ends[RING][2];
    for (int32_t v = 0; v < RING; v++) {
        ends[v][0] = v;
        ends[v][1] = (v + 1) % RING;
    }
    load_edges(RING, ends[0], RING, 1, NULL);
    if (softmhv_context_set_parameter(
            context, "kernel", (const char *[]){"portable", "avx2", "auto"}[_i]) != SOFTMHV_OK)
        return;
    struct watch watch;
    struct run run;
    bool above = false;
    bool below = true;
    watch_start(&watch, context);
    ck_assert(run_open(&run, &watch, graph, colouring));
    ck_assert(spectrum_certify(&run, 1 + _i, second + 2e-6, &above) && above);
    ck_assert(spectrum_certify(&run, 1 + _i, second, &below) && !below);
    softmhv_context_interrupt(context);
    ck_assert(spectrum_certify(&run, 1 + _i, second + 2e-6, &above) && !above);
    run_close(&run);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, holds_and_bites_against_brute_force, 0, KINDS_BUILT);
    tcase_add_loop_test(tests, holds_and_bites_under_sizes, 0, KINDS_BUILT);
    tcase_add_loop_test(tests, holds_under_all_rules_mixed, 0, KINDS_BUILT);
#ifdef CBC
    tcase_add_loop_test(tests, holds_and_bites_against_cbc, 0, KINDS_BUILT);
#endif
    tcase_add_loop_test(tests, the_certificate_is_sharp_on_a_known_spectrum, 0, 3);
}
