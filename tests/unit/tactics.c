/* Each tactic of `auto` on its own, where it must gain, and the accounts that show it. */
#include "support.h"

static const struct {
    const char *name;
    const char *helpers; /* that it builds on */
    double p, q, rho;
    int32_t pcc;
    const char *sizes;
} CASES[] = {
    {"ls", "", 0.04, 0.004, 0.4, 5, NULL},
    {"greedy", "", 0.04, 0.004, 0.9, 2, NULL},
    {"communities", "greedy", 0.2, 0.01, 0.5, 10, NULL},
    {"mergers", "greedy communities", 0.6, 0.2, 0.45, 5, NULL},
    {"reheat", "greedy", 0.03, 0.002, 0.7, 10, NULL},
    {"restart", "greedy", 0.03, 0.002, 0.7, 10, NULL},
    {"expansion", "greedy", 0.02, 0.001, 1, 20, NULL},
    {"merging", "greedy communities", 0.015, 0.001, 0.6, 30, NULL},
    {"weighting", "greedy", 0.03, 0.002, 0.6, 10, NULL},
    {"scatter", "greedy merging", 0.015, 0.008, 0.3, 40, NULL},
    {"crossover", "greedy restart", 0.02, 0.002, 0.6, 30, NULL},
    {"multilevel", "", 0.05, 0.003, 0.7, 2, "even"},
    {"pricing", "", 0.05, 0.003, 0.7, 2, "even"},
};

static const char *tactic(int32_t index, int64_t *work, int64_t *gain)
{
    return softmhv_progress_tactic(softmhv_context_last_progress(context), index, work, gain);
}

static void leave_out_all_but(const char *name, const char *helpers, bool is_from_random)
{
    char list[400] = "";
    for (int32_t i = 1; tactic(i, NULL, NULL); i++) {
        const char *other = tactic(i, NULL, NULL);
        if (strcmp(other, name) != 0 && !strstr(helpers, other))
            snprintf(list + strlen(list), sizeof list - strlen(list), "%s,", other);
    }
    set("auto.without", list);
    forget_free_colours();
    /* With no start, one is made in the way of `ls`. */
    if (is_from_random)
        solve("random");
}

static int32_t note_source(const softmhv_progress *progress, void *was_seen)
{
    const char **name = was_seen;
    if (*name && strcmp(softmhv_progress_source(progress), *name) == 0)
        *name = NULL;
    return 0;
}

/* One seed could favour the lesser repertoire by chance. */
static int32_t sum_over_seeds(const char *name, const char *helpers, bool is_from_random)
{
    int32_t sum = 0;
    for (int32_t seed = 5; seed >= 0; seed--) {
        OK(softmhv_context_set_seed(context, (uint64_t)seed));
        leave_out_all_but(name, helpers, is_from_random);
        sum += solve("auto");
    }
    return sum;
}

START_TEST(gains_on_its_own)
{
    const char *unseen = CASES[_i].name;
    set("auto.effort", "0.05");
    OK(softmhv_context_set_threads(context, strcmp(unseen, "crossover") == 0 ? 2 : 1));
    OK(softmhv_context_set_rho(context, CASES[_i].rho));
    load_model(800, 6, CASES[_i].p, CASES[_i].q, CASES[_i].pcc, NULL);
    solve("ls");
    if (CASES[_i].sizes)
        OK(softmhv_colouring_add_sizes(context, colouring, CASES[_i].sizes));
    const int32_t without = sum_over_seeds("", CASES[_i].helpers, _i == 0);
    OK(softmhv_context_set_improvement_callback(context, note_source, &unseen));
    const int32_t with = sum_over_seeds(CASES[_i].name, CASES[_i].helpers, _i == 0);
    ck_assert_msg(with > without, "%s makes %d of %d", CASES[_i].name, with, without);
    ck_assert_ptr_null(unseen);

    int64_t total = 0;
    int64_t work = 0;
    int64_t gain = 0;
    for (int32_t i = 0; tactic(i, &work, &gain); i++) {
        const char *name = tactic(i, NULL, NULL);
        if (strcmp(name, CASES[_i].name) == 0)
            ck_assert(work > 0 && gain > 0);
        /* Without chains, vertices that can never be happy are still counted under that name. */
        else if (i > 0 && !strstr(CASES[_i].helpers, name) && strcmp(name, "chains") != 0)
            ck_assert_msg(gain == 0, "%s was left out, and gained", name);
        total += gain;
    }
    ck_assert_int_eq(total,
                     softmhv_context_happy(context) + 800 - softmhv_context_upper_bound(context));
}
END_TEST

START_TEST(an_unknown_tactic_is_refused)
{
    REFUSED(softmhv_context_set_parameter(context, "auto.without", "reheat,magic"), "magic");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, gains_on_its_own, 0, COUNT(CASES));
    tcase_add_test(tests, an_unknown_tactic_is_refused);
}
