#include "external.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "signals.h"

/* A solver needs a little time to start, and to write its answer. */
static const double GRACE_SHARE = 0.1, GRACE_SECONDS = 0.5;

enum slot { SLOT_GRAPH, SLOT_OUTPUT, SLOT_RHO, SLOT_SEED, SLOT_SECONDS, SLOT_COUNT };
static const char *const SLOT_NAMES[SLOT_COUNT] = {"{graph}", "{output}", "{rho}", "{seed}",
                                                   "{seconds}"};

const char *external_find(const struct options *options, const char *name)
{
    for (int i = 0; i < options->external_count; i++)
        if (strcspn(options->externals[i], "=") == strlen(name) &&
            strncmp(options->externals[i], name, strlen(name)) == 0)
            return options->externals[i] + strlen(name) + 1;
    return NULL;
}

static enum slot slot_at(const char *text)
{
    enum slot slot = 0;
    while (slot < SLOT_COUNT && strncmp(text, SLOT_NAMES[slot], strlen(SLOT_NAMES[slot])) != 0)
        slot++;
    return slot;
}

/* Splits at the spaces outside quotes, and then fills the slots, so that a path stays one word. */
static bool split(const char *command, const struct text *values, struct strings *words)
{
    struct text word = {0};
    char quote = 0;
    for (const char *at = command + strspn(command, " "); *at; at += strspn(at, " ")) {
        word.size = 0;
        text_add(&word, "%s", "");
        for (; *at && (quote || *at != ' '); at++) {
            const enum slot slot = values ? slot_at(at) : SLOT_COUNT;
            if (slot < SLOT_COUNT) {
                text_add(&word, "%s", values[slot].failed ? "" : values[slot].bytes);
                at += strlen(SLOT_NAMES[slot]) - 1;
            } else if (quote ? *at == quote : *at == '"' || *at == '\'') {
                quote = (char)(quote ? 0 : *at);
            } else {
                text_add(&word, "%c", *at);
            }
        }
        if (word.failed || !strings_add(words, word.bytes, word.size))
            break;
    }
    free(word.bytes);
    return !word.failed && !words->failed &&
           (!quote || complain("--external has a quote that is not closed: %s", command));
}

bool external_check(const struct options *options, const char *definition)
{
    const size_t length =
        strspn(definition, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.-");
    if (length == 0 || definition[length] != '=' || definition[0] == '-' ||
        strpbrk(definition, "\r\n"))
        return complain("--external is '%s', but must be NAME=COMMAND, with a NAME of letters and "
                        "digits",
                        definition);
    const char *name = NULL;
    for (int32_t i = 0; (name = softmhv_algorithm_name(i)); i++)
        if (strlen(name) == length && strncmp(name, definition, length) == 0)
            return complain("--external cannot be called %s, as an algorithm is", name);
    for (int i = 0; options->externals[i] != definition; i++)
        if (strncmp(options->externals[i], definition, length + 1) == 0)
            return complain("--external names %.*s twice", (int)length, definition);
    if (!strstr(definition, "{graph}") || !strstr(definition, "{output}"))
        return complain("--external needs {graph} and {output} in its command: %s", definition);
    if (strstr(definition, "{seconds}") && !options->value[OPTION_TIME_LIMIT] &&
        !options->value[OPTION_EQUAL_TIME])
        return complain("{seconds} in --external needs --time-limit or --equal-time");
    struct strings words = {0};
    const bool fine = split(definition + length + 1, NULL, &words);
    strings_free(&words);
    return fine;
}

/* The solver knows only the numbers in the DIMACS file, so its answer is read against that. */
static bool take_answer(struct job *job, const struct text *values, softmhv_colouring *result)
{
    softmhv_context *context = softmhv_context_new();
    const int32_t n = softmhv_graph_vertices(job->graph);
    int32_t *colours = job_allocate(n, sizeof *colours);
    softmhv_graph *graph = NULL;
    softmhv_colouring *answer = NULL;
    int64_t excess = 0;
    const bool is_read =
        context && colours &&
        softmhv_read(context, values[SLOT_GRAPH].bytes, NULL, &graph, &answer) == SOFTMHV_OK &&
        softmhv_read_colouring(context, values[SLOT_OUTPUT].bytes, graph, answer) == SOFTMHV_OK &&
        softmhv_colouring_get_colours(context, answer, colours, n) == SOFTMHV_OK &&
        softmhv_colouring_set_colours(context, result, colours, n) == SOFTMHV_OK &&
        softmhv_score(context, job->graph, result, &excess, NULL, NULL) == SOFTMHV_OK;
    const char *flaw = !is_read     ? softmhv_context_error(context)
                       : excess > 0 ? "it breaks the sizes"
                                    : NULL;
    for (int32_t v = 0; is_read && !flaw && v < n; v++)
        if (colours[v] == SOFTMHV_UNCOLOURED)
            flaw = "it leaves a vertex uncoloured";
    if (flaw)
        say("warning: an external solver's colouring is invalid: %s", flaw);
    softmhv_colouring_free(answer);
    softmhv_graph_free(graph);
    softmhv_context_free(context);
    free(colours);
    return is_read && !flaw;
}

static bool run_program(struct job *job, const char *command, const struct text *values,
                        double limit, enum process_end *end, double *seconds)
{
    struct strings words = {0};
    bool fine = job_check(job, softmhv_write_dimacs(job->context, values[SLOT_GRAPH].bytes,
                                                    job->graph, job->colouring)) &&
                split(command, values, &words);
    char **arguments = fine ? job_allocate(words.count + 1, sizeof *arguments) : NULL;
    for (int64_t i = 0; arguments && i <= words.count; i++)
        arguments[i] = i < words.count ? words.items[i] : NULL;
    if (arguments) {
        const double started = seconds_now();
        const double allowed = limit > 0 ? limit * (1 + GRACE_SHARE) + GRACE_SECONDS : INFINITY;
        *end = process_run(arguments, started + allowed, signals_ask_to_stop);
        *seconds = seconds_now() - started;
        fine = *end != PROCESS_NOT_STARTED ||
               complain("%s: cannot run: %s", arguments[0], strerror(errno));
    }
    fine = fine && arguments && !signals_ask_to_stop();
    free((void *)arguments);
    strings_free(&words);
    return fine;
}

bool external_run(struct job *job, const char *command, uint64_t seed, double limit,
                  softmhv_colouring *result, const char **fault, double *seconds)
{
    char folder[PATH_ROOM];
    if (!folder_make_temporary(folder))
        return complain("cannot make a temporary folder: %s", strerror(errno));
    struct text values[SLOT_COUNT] = {{0}};
    text_add(&values[SLOT_GRAPH], "%s/graph.col", folder);
    text_add(&values[SLOT_OUTPUT], "%s/colouring.csv", folder);
    text_add(&values[SLOT_RHO], "%.15g", softmhv_context_rho(job->context));
    text_add(&values[SLOT_SEED], "%" PRIu64, seed);
    text_add(&values[SLOT_SECONDS], "%.6g", limit);
    enum process_end end = PROCESS_NOT_STARTED;
    const bool ran = !values[SLOT_GRAPH].failed && !values[SLOT_OUTPUT].failed &&
                     run_program(job, command, values, limit, &end, seconds);
    if (end == PROCESS_SUCCEEDED)
        *fault = ran && take_answer(job, values, result) ? NULL : "invalid";
    else
        *fault = end == PROCESS_ENDED ? "late" : "crashed";
    folder_remove(folder);
    for (int i = 0; i < SLOT_COUNT; i++)
        free(values[i].bytes);
    return ran;
}
