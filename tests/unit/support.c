#include "support.h"

#include <ftw.h>
#include <unistd.h>

softmhv_context *context;
char warnings[4096];
softmhv_graph *graph;
softmhv_colouring *colouring;

static char folder[] = "scratch-XXXXXX";
static int32_t *last_colours;
static char *last_text;

int algorithm_count(void)
{
    int count = 0;
    while (softmhv_algorithm_name(count))
        count++;
#ifndef HAVE_CADICAL
    count--;
#endif
    return count;
}

bool is_exact(int algorithm)
{
    return strcmp(softmhv_algorithm_name(algorithm), "exact") == 0;
}

void set(const char *parameter, const char *value)
{
    OK(softmhv_context_set_parameter(context, parameter, value));
}

void unload(void)
{
    softmhv_graph_free(graph);
    softmhv_colouring_free(colouring);
    graph = NULL;
    colouring = NULL;
}

void load_edges(int32_t vertices, const int32_t *ends, int64_t edges, int32_t colours,
                const int32_t *precolours)
{
    unload();
    OK(softmhv_graph_from_edges(context, vertices, ends, edges, &graph));
    OK(softmhv_colouring_new(context, vertices, colours, precolours, &colouring));
}

void load_plain(const struct plain *plain)
{
    static int32_t ends[PLAIN_VERTICES * PLAIN_VERTICES];
    int64_t count = 0;
    for (int u = 0; u < plain->n; u++)
        for (int v = 0; v < u; v++)
            if (plain->joined[u][v]) {
                ends[count++] = u;
                ends[count++] = v;
            }
    load_edges(plain->n, ends, count / 2, plain->k, plain->precolour);
    OK(softmhv_colouring_set_colours(context, colouring, plain->colour, plain->n));
    OK(softmhv_context_set_rho_fraction(context, plain->numerator, plain->denominator));
}

void load_model(int32_t n, int32_t k, double p, double q, int32_t pcc, int32_t *truth)
{
    unload();
    OK(softmhv_generate(context, n, k, p, q, pcc, 1, &graph, &colouring, truth, n));
}

softmhv_status load_text(const char *graph_text, const char *labels_text)
{
    unload();
    warnings[0] = '\0';
    return softmhv_read_memory(context, graph_text, (int64_t)strlen(graph_text), labels_text,
                               labels_text ? (int64_t)strlen(labels_text) : 0, &graph, &colouring);
}

const int32_t *colours_now(void)
{
    const int32_t n = softmhv_colouring_vertices(colouring);
    free(last_colours);
    last_colours = calloc((size_t)n + 1, sizeof *last_colours);
    OK(softmhv_colouring_get_colours(context, colouring, last_colours, n));
    return last_colours;
}

/* The fixed vertices' colours, and FREE for the rest. The caller frees it. */
static int32_t *copy_precolours(void)
{
    const int32_t n = softmhv_colouring_vertices(colouring);
    int32_t *precolours = calloc((size_t)n + 1, sizeof *precolours);
    uint8_t *fixed = calloc((size_t)n + 1, 1);
    OK(softmhv_colouring_get_colours(context, colouring, precolours, n));
    OK(softmhv_colouring_get_fixed(context, colouring, fixed, n));
    for (int32_t v = 0; v < n; v++)
        precolours[v] = fixed[v] ? precolours[v] : FREE;
    free(fixed);
    return precolours;
}

int32_t solve(const char *pipeline)
{
    int32_t *precolours = copy_precolours();
    OK(softmhv_run(context, pipeline, graph, colouring));
    const int32_t *colours = colours_now();
    int32_t wrong = 0;
    for (int32_t v = 0; v < softmhv_graph_vertices(graph); v++)
        wrong += colours[v] < 0 || colours[v] >= softmhv_colouring_colours(colouring) ||
                 (precolours[v] != FREE && colours[v] != precolours[v]);
    free(precolours);
    ck_assert_msg(wrong == 0, "%s left %d vertices without a valid colour", pipeline, wrong);
    int32_t happy = -1;
    OK(softmhv_count_happy(context, graph, colouring, &happy, NULL));
    ck_assert_int_eq(softmhv_context_happy(context), happy);
    return happy;
}

void forget_free_colours(void)
{
    int32_t *precolours = copy_precolours();
    OK(softmhv_colouring_set_colours(context, colouring, precolours,
                                     softmhv_colouring_vertices(colouring)));
    free(precolours);
}

#ifdef CBC
int64_t optimum_by_cbc(void)
{
    static const char OPTIMAL[] = "Optimal - objective value";
    OK(softmhv_write_lp(context, "model.lp", graph, colouring));
    ck_assert_int_eq(system(CBC " model.lp cuts off heur off solve solution answer >log"), 0);
    const char *answer = read_file("answer");
    if (strstr(answer, "nfeasible"))
        return -1;
    ck_assert(strncmp(answer, OPTIMAL, strlen(OPTIMAL)) == 0);
    return labs(strtol(answer + strlen(OPTIMAL), NULL, 10));
}
#endif

void write_file(const char *name, const char *text)
{
    FILE *file = fopen(name, "wb");
    ck_assert(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

const char *read_file(const char *name)
{
    FILE *file = fopen(name, "rb");
    size_t size = 0;
    free(last_text);
    last_text = NULL;
    ck_assert(file && getdelim(&last_text, &size, '\0', file) > 0 && fclose(file) == 0);
    return last_text;
}

static void note_warning(const char *message, void *unused)
{
    (void)unused;
    const size_t used = strlen(warnings);
    snprintf(warnings + used, sizeof warnings - used, "%s\n", message);
}

static void set_up(void)
{
    memset(folder + strlen("scratch-"), 'X', 6);
    warnings[0] = '\0';
    ck_assert(mkdtemp(folder) && chdir(folder) == 0);
    context = softmhv_context_new();
    OK(softmhv_context_set_warning_callback(context, note_warning, NULL));

    set("name-flags", "yes");
}

static int remove_entry(const char *path, const struct stat *file, int kind, struct FTW *walk)
{
    (void)file;
    (void)kind;
    (void)walk;
    return remove(path);
}

static void tear_down(void)
{
    unload();
    softmhv_context_free(context);
    ck_assert(chdir("..") == 0 && nftw(folder, remove_entry, 4, FTW_DEPTH | FTW_PHYS) == 0);
}

int main(void)
{
#ifdef __wasm__
    TCase tests = {set_up, tear_down, 0};
    add_tests(&tests);
    printf("1..%d\n", tests.count);
    return 0;
#else
    Suite *suite = suite_create("softmhv");
    TCase *tests = tcase_create("");
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_set_timeout(tests, 600);
    add_tests(tests);
    suite_add_tcase(suite, tests);
    SRunner *runner = srunner_create(suite);
    srunner_set_tap(runner, "-");
    srunner_run_all(runner, CK_SILENT);
    const int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed > 0;
#endif
}
