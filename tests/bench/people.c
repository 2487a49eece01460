/* Invented people: matching 50,000 loosely typed names, placing them under rules that bend, and
 * weighing a move among 1,000. It all runs on one thread. */
#include <softmhv.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <time.h>

static softmhv_context *context;
static softmhv_graph *graph;
static softmhv_colouring *colouring;

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static void check(softmhv_status status)
{
    if (status != SOFTMHV_OK) {
        fprintf(stderr, "%s\n", softmhv_context_error(context));
        exit(1);
    }
}

static int32_t draw(int32_t below)
{
    static uint64_t state = 1;
    state = state * 6364136223846793005U + 1442695040888963407U;
    return (int32_t)((state >> 33) % (uint64_t)below);
}

/* Names share their first words, and their second. A wish has them the other way round, in lower
 * case. */
static void write_name(FILE *sheet, int32_t person, int is_wish)
{
    const int32_t first = person % 251;
    const int32_t last = person / 251;
    if (is_wish)
        fprintf(sheet, ",l%c%cson f%c%cna", 'a' + last / 26, 'a' + last % 26, 'a' + first / 26,
                'a' + first % 26);
    else
        fprintf(sheet, "\nF%c%cna L%c%cson", 'a' + first / 26, 'a' + first % 26, 'a' + last / 26,
                'a' + last % 26);
}

/* Returns the seconds that reading took. */
static double load(int32_t people, const char *groups)
{
    char *text = NULL;
    size_t size = 0;
    FILE *sheet = open_memstream(&text, &size);
    int32_t *needs = malloc((size_t)people * sizeof *needs);
    if (!sheet || !needs)
        exit(1);
    fputs("name,wish 1,wish 2,wish 3,sex,mark", sheet);
    for (int32_t person = 0; person < people; person++) {
        write_name(sheet, person, 0);
        for (int32_t wish = 0; wish < 3; wish++)
            write_name(sheet,
                       (person / 20 * 20 + (wish < 2 ? (person + 1 + 9 * wish + draw(9)) % 20
                                                     : 20 + draw(people - 20))) %
                           people,
                       1);
        fprintf(sheet, ",%c,%d", draw(5) ? 'm' : 'f', 40 + draw(30) + draw(30));
        needs[person] = 1;
    }
    fclose(sheet);
    check(softmhv_context_set_file(context, "sheet", text, (int64_t)size));
    free(text);
    check(softmhv_context_set_parameter(context, "colours", groups));
    const double started = now();
    check(softmhv_read_wishes(context, "sheet", NULL, NULL, &graph, &colouring));
    const double seconds = now() - started;
    check(softmhv_colouring_set_needs(context, colouring, needs, people));
    free(needs);
    static const char *const RULES[][2] = {
        {"sizes", "even"}, {"balance", "mark=2"}, {"not-alone", "sex=f"}};
    for (size_t i = 0; i < sizeof RULES / sizeof *RULES; i++)
        check(softmhv_add_rules(context, RULES[i][0], RULES[i][1], NULL, 0, graph, colouring));
    for (int32_t person = 0; person < people; person += 10)
        check(softmhv_add_rules(context, "avoid", NULL, (int32_t[]){person, person + 1}, 2, graph,
                                colouring));
    return seconds;
}

int main(void)
{
    enum { MANY = 50000, SOME = 1000, GROUPS = 40, MOVES = 2000000 };
    struct rusage usage;
    softmhv_evaluator *evaluator = NULL;
    double score = 0;
    context = softmhv_context_new();
    check(softmhv_context_set_parameter(context, "tie-break", "edges"));
    printf("matching %d people: %.2f s\n", MANY, load(MANY, "2000"));
    check(softmhv_auto(context, graph, colouring));
    check(softmhv_score(context, graph, colouring, NULL, &score, NULL));
    getrusage(RUSAGE_SELF, &usage);
    printf("placing them: %.1f s and %ld MB at most, for a score of %.0f\n",
           softmhv_context_seconds(context), usage.ru_maxrss / 1000, score);
    softmhv_graph_free(graph);
    softmhv_colouring_free(colouring);
    load(SOME, "40");
    check(softmhv_auto(context, graph, colouring));
    check(softmhv_evaluator_new(context, graph, colouring, &evaluator));
    const double started = now();
    for (int32_t move = 0; move < MOVES; move++)
        check(softmhv_evaluator_weigh(context, evaluator, draw(SOME), draw(GROUPS), -1, NULL, NULL,
                                      &score, NULL));
    printf("weighing a move among %d: %.0f ns\n", SOME, (now() - started) / MOVES * 1e9);
    softmhv_evaluator_free(evaluator);
    softmhv_graph_free(graph);
    softmhv_colouring_free(colouring);
    softmhv_context_free(context);
    return 0;
}
