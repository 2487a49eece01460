/* What the Check suites share. Each test gets a fresh context and scratch folder. */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include <check.h>
#include <softmhv.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "plain.h"

#define COUNT(array) ((int)(sizeof(array) / sizeof((array)[0])))

#define OK(call) ck_assert_msg((call) == SOFTMHV_OK, "%s", softmhv_context_error(context))

#define SAME_BYTES(a, b, size) ck_assert(memcmp(a, b, size) == 0)

#define CONTAINS(text, part) ck_assert_msg(strstr(text, part), "'%s' lacks '%s'", text, part)

#define FAILS(call, status, cause)                       \
    do {                                                 \
        ck_assert_int_eq(call, status);                  \
        CONTAINS(softmhv_context_error(context), cause); \
    } while (0)

#define REFUSED(call, cause) FAILS(call, SOFTMHV_ERROR_ARGUMENT, cause)

enum { FREE = SOFTMHV_UNCOLOURED };

#ifdef __wasm__
enum { IS_WEBASSEMBLY = 1 };
#else
enum { IS_WEBASSEMBLY = 0 };
#endif

extern softmhv_context *context;
extern char warnings[4096]; /* all so far, one on each line */

/* The instance under test. The functions that make one free the last. */
extern softmhv_graph *graph;
extern softmhv_colouring *colouring;

/* Each suite defines this. */
void add_tests(TCase *tests);

/* Those of this build: the last, exact, needs CaDiCaL. */
int algorithm_count(void);

/* It only ends with a proof, so tests give it instances that it can prove. */
bool is_exact(int algorithm);

void set(const char *parameter, const char *value);

void unload(void);
void load_edges(int32_t vertices, const int32_t *ends, int64_t edges, int32_t colours,
                const int32_t *precolours);
void load_plain(const struct plain *plain); /* sets rho too */
void load_model(int32_t n, int32_t k, double p, double q, int32_t pcc, int32_t *truth);
softmhv_status load_text(const char *graph_text, const char *labels_text);

/* The colours now, in an array that lasts until the next call. */
const int32_t *colours_now(void);

/* Runs a pipeline, checks what every run promises, and returns the happy count. */
int32_t solve(const char *pipeline);
void forget_free_colours(void);

#ifdef CBC
/* The optimum of the exported program, or -1 if it has none. CBC's solution is left in "answer". */
int64_t optimum_by_cbc(void);
#endif

/* These use the scratch folder. The text lasts until the next call. */
void write_file(const char *name, const char *text);
const char *read_file(const char *name);

#endif
