/* A libFuzzer target for each parser; TARGET names which. Besides memory faults, they look for
 * messages that are not one clean line, and for names that do not survive being written. */
#include <softmhv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "fuzz.h"

static const char EDGES[] = "from,to\n1,2\n2,3\n3,a\na,b\n";
static const char LABELS[] = "vertex,colour\n1,0\n2,1\n";

static softmhv_context *context;
static softmhv_graph *graph;
static softmhv_colouring *colouring;
static char path[64];

static void require(int holds, const char *what)
{
    if (!holds) {
        fprintf(stderr, "%s: %s\n", what, softmhv_context_error(context));
        abort();
    }
}

static void check_message(const char *message, void *unused)
{
    (void)unused;
    require(*message, "an empty message");
    for (; *message; message++)
        require((unsigned char)*message >= ' ', "a control character in a message");
}

static int succeeded(softmhv_status status)
{
    if (status != SOFTMHV_OK)
        check_message(softmhv_context_error(context), NULL);
    return status == SOFTMHV_OK;
}

static void check_round_trip(void)
{
    enum { MOST = 2000 };
    int32_t colours[2][MOST];
    const int32_t n = softmhv_graph_vertices(graph);
    if (n == 0 || n > MOST || !succeeded(softmhv_run(context, "random+ls", graph, colouring)))
        return;
    require(!softmhv_colouring_get_colours(context, colouring, colours[0], n) &&
                !softmhv_write_colouring(context, path, graph, colouring) &&
                !softmhv_read_colouring(context, path, graph, colouring) &&
                !softmhv_colouring_get_colours(context, colouring, colours[1], n) &&
                memcmp(colours[0], colours[1], n * sizeof **colours) == 0,
            "the output does not read back");
}

static int load(const void *graph_data, size_t graph_size, const void *labels, size_t labels_size)
{
    return succeeded(softmhv_read_memory(context, graph_data, (int64_t)graph_size, labels,
                                         (int64_t)labels_size, &graph, &colouring));
}

/* "auto" is the target for telling formats, encodings and gzip apart. */
static void fuzz_graph(const uint8_t *data, size_t size)
{
    require(!softmhv_context_set_parameter(context, "format", TARGET), "no such target");
    if (load(data, size, NULL, 0) || load(data, size, LABELS, strlen(LABELS)) ||
        (!softmhv_context_set_parameter(context, "labels-attribute", "club") &&
         load(data, size, NULL, 0)))
        check_round_trip();
}

static void save(const uint8_t *data, size_t size)
{
    FILE *file = fopen(path, "wb");
    require(file && fwrite(data, 1, size, file) == size && fclose(file) == 0, "no scratch file");
}

/* The sheet is read alone, and then as its own roll. */
static void fuzz_wishes(const uint8_t *data, size_t size)
{
    save(data, size);
    softmhv_context_set_parameter(context, "colours", "2");
    softmhv_context_set_parameter(context, "unknown", size % 3 ? "skip" : "auto");
    softmhv_context_set_parameter(context, "repeats", size % 5 ? "last" : "refuse");
    softmhv_context_set_parameter(context, "ranked", size % 7 ? "no" : "yes");
    softmhv_context_set_parameter(context, "avoid-columns", size % 11 ? "auto" : "3");
    if (succeeded(
            softmhv_read_wishes(context, path, size % 2 ? path : NULL, NULL, &graph, &colouring)))
        succeeded(softmhv_read_rules(context, "spread", path, graph, colouring));
}

/* Whatever rules are taken must be kept by the answer, or be refused. */
static void fuzz_rules(const uint8_t *data, size_t size)
{
    static const char *const KINDS[] = {"sizes",    "needs",  "spread", "apart",
                                        "together", "forbid", "loads"};
    int32_t counts[2];
    int64_t excess = 0;
    save(data, size);
    require(load(EDGES, strlen(EDGES), LABELS, strlen(LABELS)), "no instance");
    softmhv_context_set_parameter(context, "auto.effort", "0");
    for (size_t i = 0; i < sizeof KINDS / sizeof *KINDS; i++)
        succeeded(softmhv_read_rules(context, KINDS[i], path, graph, colouring));
    if (softmhv_colouring_rules(colouring) == 0 ||
        !succeeded(softmhv_auto(context, graph, colouring)))
        return;
    for (int32_t rule = 0; rule < softmhv_colouring_rules(colouring); rule++)
        require(!softmhv_colouring_check_rule(context, colouring, rule, &excess, counts, 2) &&
                    excess == 0,
                "a rule is broken");
}

static void fuzz_labels(const uint8_t *data, size_t size)
{
    if (load(EDGES, strlen(EDGES), data, size))
        check_round_trip();
}

/* Starts, truth files, CBC's solutions, and the values of parameters. */
static void fuzz_values(const uint8_t *data, size_t size)
{
    int32_t truth[5];
    save(data, size);
    require(load(EDGES, strlen(EDGES), LABELS, strlen(LABELS)), "no instance");
    succeeded(softmhv_read_truth(context, path, graph, colouring, truth, 5));
    if (succeeded(softmhv_read_colouring(context, path, graph, colouring)))
        check_round_trip();
    char *value = strndup((const char *)data, size);
    for (int32_t i = 0; softmhv_parameter_name(i); i++)
        succeeded(softmhv_context_set_parameter(context, softmhv_parameter_name(i), value));
    free(value);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    snprintf(path, sizeof path, "fuzz-%ld.csv", (long)getpid());
    context = softmhv_context_new();
    softmhv_context_set_memory_limit(context, 32 << 20);
    softmhv_context_set_warning_callback(context, check_message, NULL);
    if (strcmp(TARGET, "labels") == 0)
        fuzz_labels(data, size);
    else if (strcmp(TARGET, "values") == 0)
        fuzz_values(data, size);
    else if (strcmp(TARGET, "wishes") == 0)
        fuzz_wishes(data, size);
    else if (strcmp(TARGET, "rules") == 0)
        fuzz_rules(data, size);
    else
        fuzz_graph(data, size);
    remove(path);
    softmhv_graph_free(graph);
    softmhv_colouring_free(colouring);
    softmhv_context_free(context);
    graph = NULL;
    colouring = NULL;
    return 0;
}
