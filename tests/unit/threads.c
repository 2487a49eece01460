/* Work on several threads. ThreadSanitizer gives these tests their full force. */
#include <pthread.h>
#include <semaphore.h>

#include "support.h"

enum { WORKERS = 6 };

static void *run_everything(void *data)
{
    int32_t *total = data;
    softmhv_context *own = softmhv_context_new();
    softmhv_context_set_threads(own, 2);
    softmhv_context_set_parameter(own, "auto.effort", "0.003");
    softmhv_context_set_parameter(own, "memetic.generations", "1");
    softmhv_context_set_parameter(own, "ce-ls.generations", "1");
    for (int32_t i = 0; i < algorithm_count(); i++) {
        softmhv_colouring *copy = NULL;
        softmhv_context_set_rho(own, is_exact(i) ? 1 : 0.5);
        if (softmhv_colouring_copy(own, colouring, &copy) == SOFTMHV_OK &&
            softmhv_run(own, softmhv_algorithm_name(i), graph, copy) == SOFTMHV_OK)
            *total += softmhv_context_happy(own);
        softmhv_colouring_free(copy);
    }
    softmhv_context_free(own);
    return NULL;
}

START_TEST(many_contexts_share_a_graph)
{
    pthread_t threads[WORKERS];
    int32_t totals[WORKERS] = {0};
    int32_t alone = 0;
    load_model(600, 6, _i ? 0.5 : 0.03, _i ? 0.2 : 0.004, 8, NULL);
    for (int i = 0; i < WORKERS; i++)
        ck_assert_int_eq(pthread_create(&threads[i], NULL, run_everything, &totals[i]), 0);
    run_everything(&alone);
    ck_assert_int_gt(alone, 0);
    for (int i = 0; i < WORKERS; i++) {
        pthread_join(threads[i], NULL);
        ck_assert_int_eq(totals[i], alone);
    }
}
END_TEST

static void *prove(void *happy)
{
    softmhv_context *own = softmhv_context_new();
    softmhv_colouring *copy = NULL;
    softmhv_context_set_threads(own, 2);
    softmhv_context_set_rho(own, 0.6);
    if (softmhv_colouring_copy(own, colouring, &copy) == SOFTMHV_OK &&
        softmhv_auto(own, graph, copy) == SOFTMHV_OK)
        *(int32_t *)happy = softmhv_context_happy(own);
    softmhv_colouring_free(copy);
    softmhv_context_free(own);
    return NULL;
}

START_TEST(contexts_learn_clauses_side_by_side)
{
    pthread_t thread;
    int32_t happy[2] = {0, -1};
    load_model(_i ? 20 : 40, 4, 0.4, 0.1, 2, NULL);
    if (_i)
        OK(softmhv_colouring_add_sizes(context, colouring, "even"));
    ck_assert_int_eq(pthread_create(&thread, NULL, prove, &happy[0]), 0);
    prove(&happy[1]);
    pthread_join(thread, NULL);
    ck_assert_int_eq(happy[0], happy[1]);
}
END_TEST

static sem_t under_way;
static pthread_t caller;

static int32_t announce(const softmhv_progress *progress, void *unused)
{
    (void)unused;
    ck_assert(pthread_equal(pthread_self(), caller));
    if (softmhv_progress_iteration(progress) > 200000)
        sem_post(&under_way);
    return 0;
}

static void *interrupt_soon(void *unused)
{
    sem_wait(&under_way);
    softmhv_context_interrupt(context);
    return unused;
}

START_TEST(another_thread_cancels_auto)
{
    pthread_t thread;
    caller = pthread_self();
    sem_init(&under_way, 0, 0);
    load_model(1000, 10, 0.04, 0.004, 10, NULL);
    OK(softmhv_context_set_rho(context, 0.8));
    OK(softmhv_context_set_threads(context, 4));
    OK(softmhv_context_set_time_limit(context, 1e6));
    OK(softmhv_context_set_progress_callback(context, announce, NULL, 0));
    ck_assert_int_eq(pthread_create(&thread, NULL, interrupt_soon, NULL), 0);
    solve("auto");
    pthread_join(thread, NULL);
    ck_assert_int_eq(softmhv_context_stop_reason(context), SOFTMHV_STOP_CANCELLED);
}
END_TEST

/* Large enough that parsing, building and counting are all shared. */
START_TEST(threads_do_not_change_a_large_load)
{
    load_model(300000, 10, 0.0005, 0.00001, 100, NULL);
    OK(softmhv_write_dimacs(context, "large.col", graph, colouring));
    const int32_t happy = solve("ls");
    char *expected = strdup(read_file("large.col"));
    unload();
    OK(softmhv_context_set_threads(context, 3));
    OK(softmhv_read(context, "large.col", NULL, &graph, &colouring));
    OK(softmhv_write_dimacs(context, "again.col", graph, colouring));
    ck_assert(strcmp(read_file("again.col"), expected) == 0);
    free(expected);
    ck_assert_int_eq(solve("ls"), happy);
}
END_TEST

START_TEST(communities_shares_its_sweeps)
{
    enum { VERTICES = 20000 };
    static int32_t alone[VERTICES];
    static double confidence[2][VERTICES];
    load_model(VERTICES, 4, 0.0012, 0.0003, 20, NULL);
    solve("communities");
    memcpy(alone, colours_now(), sizeof alone);
    OK(softmhv_colouring_get_confidence(context, colouring, confidence[0], VERTICES));
    OK(softmhv_context_set_threads(context, 3));
    solve("communities");
    OK(softmhv_colouring_get_confidence(context, colouring, confidence[1], VERTICES));
    SAME_BYTES(colours_now(), alone, sizeof alone);
    for (int32_t v = 0; v < VERTICES; v++)
        ck_assert(confidence[0][v] == confidence[1][v]);
}
END_TEST

/* A host's own, which glibc takes out of the stack of every thread. */
static _Thread_local volatile char host_storage[518000];

START_TEST(threads_have_a_stack_beside_the_hosts_storage)
{
    host_storage[sizeof host_storage - 1] = 1;
    set("auto.effort", "0.05");
    OK(softmhv_context_set_threads(context, 3));
    load_model(20000, 4, 0.0012, 0.0003, 20, NULL);
    ck_assert_int_gt(solve("communities+auto"), 0);
    ck_assert_int_eq(host_storage[sizeof host_storage - 1], 1);
}
END_TEST

struct told {
    int32_t calls, happy, bound;
};

static int32_t check_improvement(const softmhv_progress *progress, void *data)
{
    struct told *told = data;
    const struct told now = {told->calls + 1, softmhv_progress_happy(progress),
                             softmhv_progress_upper_bound(progress)};
    ck_assert(pthread_equal(pthread_self(), caller));
    ck_assert(now.happy >= told->happy && (told->bound < 0 || now.bound <= told->bound));
    ck_assert(now.happy != told->happy || now.bound != told->bound);
    *told = now;
    return 0;
}

START_TEST(improvements_are_told_on_the_calling_thread)
{
    struct told told = {.bound = -1};
    caller = pthread_self();
    set("auto.effort", "0.05");
    load_model(1000, 10, 0.04, 0.004, 10, NULL);
    OK(softmhv_context_set_rho(context, 0.8));
    OK(softmhv_context_set_threads(context, 3));
    OK(softmhv_context_set_improvement_callback(context, check_improvement, &told));
    const int32_t happy = solve("auto");
    ck_assert(told.calls > 3 && told.happy == happy &&
              told.bound == softmhv_context_upper_bound(context));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, many_contexts_share_a_graph, 0, 2);
    tcase_add_loop_test(tests, contexts_learn_clauses_side_by_side, 0, 2);
    tcase_add_test(tests, another_thread_cancels_auto);
    tcase_add_test(tests, threads_do_not_change_a_large_load);
    tcase_add_test(tests, communities_shares_its_sweeps);
    tcase_add_test(tests, threads_have_a_stack_beside_the_hosts_storage);
    tcase_add_test(tests, improvements_are_told_on_the_calling_thread);
}
