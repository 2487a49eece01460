/* As much of Check's interface as the unit tests use, for WebAssembly, where Check is not packaged.
 * There is no fork, so the tests share a process, and the first failure ends it. */
#ifndef TESTS_WASM_CHECK_H
#define TESTS_WASM_CHECK_H

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    void (*set_up)(void), (*tear_down)(void);
    int count;
} TCase;

#define START_TEST(name) static void name(int _i __attribute__((unused)))
#define END_TEST

#define ck_assert_msg(holds, ...)                                                              \
    ((holds) ? (void)0                                                                         \
             : (printf("not ok - %s:%d: ", __FILE__, __LINE__), printf(__VA_ARGS__), puts(""), \
                exit(1)))
#define ck_assert(holds) ck_assert_msg(holds, "%s", #holds)
#define ck_assert_int_eq(a, b) ck_assert((intmax_t)(a) == (intmax_t)(b))
#define ck_assert_int_ne(a, b) ck_assert((intmax_t)(a) != (intmax_t)(b))
#define ck_assert_int_lt(a, b) ck_assert((intmax_t)(a) < (intmax_t)(b))
#define ck_assert_int_le(a, b) ck_assert((intmax_t)(a) <= (intmax_t)(b))
#define ck_assert_int_gt(a, b) ck_assert_int_lt(b, a)
#define ck_assert_int_ge(a, b) ck_assert_int_le(b, a)
#define ck_assert_uint_eq ck_assert_int_eq
#define ck_assert_double_eq(a, b) ck_assert((double)(a) == (double)(b))
#define ck_assert_double_ne(a, b) ck_assert((double)(a) != (double)(b))
#define ck_assert_double_lt(a, b) ck_assert((double)(a) < (double)(b))
#define ck_assert_double_le(a, b) ck_assert((double)(a) <= (double)(b))
#define ck_assert_double_gt(a, b) ck_assert_double_lt(b, a)
#define ck_assert_double_ge(a, b) ck_assert_double_le(b, a)
#define ck_assert_double_eq_tol(a, b, most) ck_assert(fabs((double)(a) - (double)(b)) < (most))
#define ck_assert_ptr_eq(a, b) ck_assert((a) == (b))
#define ck_assert_ptr_null(a) ck_assert((a) == NULL)
#define ck_assert_ptr_nonnull(a) ck_assert((a) != NULL)
#define ck_assert_str_eq(a, b) ck_assert(strcmp(a, b) == 0)

/* A test runs as soon as it is added. */
#define tcase_add_test(tests, test) run_loop(tests, test, #test, 0, 1)
#define tcase_add_loop_test(tests, test, first, end) run_loop(tests, test, #test, first, end)

static inline void run_loop(TCase *tests, void (*test)(int), const char *name, int first, int end)
{
    for (int i = first; i < end; i++) {
        tests->set_up();
        test(i);
        tests->tear_down();
        printf("ok %d - %s\n", ++tests->count, name);
    }
}

#endif
