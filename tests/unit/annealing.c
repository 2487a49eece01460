/* The parts of the search under rules, each alone: prices, exchanges and coarsening. */
#include <math.h>

#include "auto/local/annealer.h"
#include "partition/level.h"
#include "ruled.h"

static struct ruled ruled;
static struct watch watch;
static struct worker worker;
static struct annealer annealer;

static void open_run(void)
{
    static const uint8_t NO_FLAGS[RULED_VERTICES];
    static const struct guide GUIDE = {.flags = NO_FLAGS};
    watch_start(&watch, context);
    worker = (struct worker){.guide = &GUIDE};
    ck_assert(run_open(&worker.run, &watch, graph, colouring));
    worker.candidate = run_vertex_array(&worker.run);
}

/* On a problem that can be solved. The tie-break keeps it from being plain. */
static void open_annealer(void)
{
    set("tie-break", "edges");
    do
        ruled_draw(&ruled, WITH_EVERYTHING);
    while (ruled_optimum(&ruled).excess > 0);
    open_run();
    ck_assert(partition_fit(&worker.run) && annealer_open(&annealer, &worker));
    annealer.energy.reward = 0.125F;
    energy_soften(&annealer.energy, 0.4F);
    energy_reprice(&annealer.energy, 1, 1, 2, 100);
}

START_TEST(each_predicted_change_matches_a_recount)
{
    for (int trial = 0; trial < 200; trial++) {
        struct energy *energy = &annealer.energy;
        open_annealer();
        for (int step = 0; step < 30; step++) {
            const int vertex = draw(ruled.n);
            const int colour = (annealer.colour[vertex] + 1 + draw(ruled.k - 1)) % ruled.k;
            if (worker.run.problem->pinned[vertex] >= 0)
                continue;
            const float change =
                energy_weigh(energy, vertex, colour) + energy_of_breaches(energy, vertex, colour);
            ck_assert_msg(energy_changes_by(energy, vertex, colour, change), "trial %d", trial);
            ck_assert(!energy_changes_by(energy, vertex, colour, change + 1 + fabsf(change)));
            energy_move(energy, vertex, colour);
            energy_reprice(energy, 1.1F, 0.9F, 1, 100);
            ck_assert_int_eq(state_rank(&energy->state).score,
                             ruled_judge(&ruled, annealer.colour).score);
        }
        run_close(&worker.run);
    }
}
END_TEST

START_TEST(a_price_rises_while_its_limit_is_broken)
{
    load_edges(6, (int32_t[]){0, 1}, 1, 3, NULL);
    OK(softmhv_colouring_add_sizes(context, colouring, "..2"));
    OK(softmhv_colouring_set_colours(context, colouring, (int32_t[]){0, 0, 0, 1, 1, 2}, 6));
    open_run();
    ck_assert(annealer_open(&annealer, &worker));
    energy_reprice(&annealer.energy, 1, 1, 4, 4);
    for (int step = 1; step <= 3; step++) {
        energy_reprice(&annealer.energy, 2, 0.5F, 1, 16);
        ck_assert_double_eq(annealer.energy.price[0], fmin(4 << step, 16));
        ck_assert_double_eq(annealer.energy.price[1], fmax(4 >> step, 1));
    }
    run_close(&worker.run);
}
END_TEST

START_TEST(an_exchange_moves_whom_it_says_and_keeps_bundles_whole)
{
    int several = 0;
    for (int trial = 0; trial < 300; trial++) {
        open_annealer();
        annealer.temperature = 2;
        for (int step = 0; step < 30; step++) {
            int32_t before[RULED_VERTICES];
            const int vertex = draw(ruled.n);
            const int colour = draw(ruled.k);
            if (colour == annealer.colour[vertex] || worker.run.problem->pinned[vertex] >= 0)
                continue;
            memcpy(before, annealer.colour, ruled.n * sizeof *before);
            int moved = annealer_exchange(&annealer, vertex, colour, NO_CELL);
            several += moved > 2;
            while (moved-- > 0)
                before[annealer.trail[moved].vertex] =
                    annealer.colour[annealer.trail[moved].vertex];
            SAME_BYTES(before, annealer.colour, ruled.n * sizeof *before);
            for (int i = 0; i < ruled.rule_count; i++)
                if (ruled.rules[i].is_bundle && ruled.rules[i].cost == PLAIN_MUST)
                    ck_assert_int_eq(ruled_excess(&ruled, i, annealer.colour), 0);
            ck_assert_int_eq(annealer.record.score, ruled_judge(&ruled, worker.candidate).score);
        }
        run_close(&worker.run);
    }
    ck_assert_int_gt(several, 20);
}
END_TEST

static int64_t cut_of(const struct level *level)
{
    int64_t cut = 0;
    for (int32_t v = 0; v < level->vertices; v++)
        for (int64_t arc = level->offsets[v]; arc < level->offsets[v + 1]; arc++)
            cut +=
                level->colour[v] != level->colour[level->to[arc]] ? level_strength(level, arc) : 0;
    return cut;
}

/* The second graph is large and thin, and so is gathered into balls. */
START_TEST(coarsening_keeps_sizes_pins_and_every_cut)
{
    enum { LARGEST = 8 };
    const int32_t n = _i % 2 ? 70000 : 9000;
    load_model(n, 4, (_i % 2 ? 20.0 : 80.0) / n, 1.0 / n, 200, NULL);
    OK(softmhv_colouring_add_sizes(context, colouring, "5%"));
    open_run();
    struct run *run = &worker.run;
    struct level coarse;
    struct level fine = {n, graph->offsets, graph->neighbours, .pinned = run->problem->pinned,
                         .colour = worker.candidate};
    /* Only a thin graph is coarsened however late it is. */
    const struct allowance late = {.deadline = 1e-12, .threads = 1};
    ck_assert(level_coarsen(&coarse, &fine, run, LARGEST, late));
    ck_assert_int_eq(fine.parent != NULL, _i % 2);
    fine.parent = NULL;
    const struct allowance ample = {.threads = 1 + _i / 2 * 2};
    ck_assert(level_coarsen(&coarse, &fine, run, LARGEST, ample) && fine.parent);
    int32_t *members = pool_zeros(run->pool, coarse.vertices, sizeof *members);
    for (int32_t c = 0; c < coarse.vertices; c++)
        coarse.colour[c] = draw(4);
    bool keeps_pins = true;
    for (int32_t v = 0; v < n; v++) {
        fine.colour[v] = coarse.colour[fine.parent[v]];
        keeps_pins &=
            fine.pinned[v] == coarse.pinned[fine.parent[v]] && ++members[fine.parent[v]] <= LARGEST;
    }
    ck_assert(keeps_pins && coarse.vertices < n / 2);
    SAME_BYTES(members, coarse.size, coarse.vertices * sizeof *members);
    ck_assert_int_eq(cut_of(&coarse), cut_of(&fine));
    run_close(run);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, each_predicted_change_matches_a_recount);
    tcase_add_test(tests, a_price_rises_while_its_limit_is_broken);
    tcase_add_test(tests, an_exchange_moves_whom_it_says_and_keeps_bundles_whole);
    tcase_add_loop_test(tests, coarsening_keeps_sizes_pins_and_every_cut, 0, 4);
}
