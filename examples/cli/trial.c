#include "trial.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "attempt.h"
#include "regime.h"
#include "request.h"

/* The paper's distribution. Probabilities are drawn in millionths, so that they print exactly. */
enum { LEAST_N = 200, SIZES = 2800, LEAST_K = 2, MOST_K = 20, MOST_PCC = 10, MILLION = 1000000 };

/* Coprime to SIZES: every 2800 instances have each n once, and any stretch has a fair spread. */
enum { SIZE_STRIDE = 1103 };

/* A hash of the seed, the instance and what is drawn, so that no draw depends on another. */
enum draw { DRAW_N, DRAW_K, DRAW_P, DRAW_Q, DRAW_PCC, DRAW_RHO, DRAW_SEED };

static uint64_t draw(uint64_t seed, int64_t instance, enum draw what)
{
    const uint64_t parts[] = {seed, (uint64_t)instance, what};
    uint64_t state = 0;
    for (int i = 0; i < 3; i++) {
        state = (state ^ parts[i]) + UINT64_C(0x9e3779b97f4a7c15);
        for (int round = 0; round < 3; round++)
            state = (state ^ state >> 32) * UINT64_C(0xd6e8feb86659fd93);
        state ^= state >> 32;
    }
    return state;
}

static int32_t draw_between(const struct plan *plan, int64_t instance, enum draw what,
                            int32_t least, int32_t most)
{
    return least + (int32_t)(draw(plan->job->seed, instance, what) % (uint64_t)(most - least + 1));
}

static bool generate(struct job *job, const struct plan *plan, int64_t instance)
{
    const char *const *value = plan->options->value;
    const int32_t n =
        LEAST_N +
        (int32_t)((draw_between(plan, 0, DRAW_N, 0, SIZES - 1) + instance * SIZE_STRIDE) % SIZES);
    const int32_t k = draw_between(plan, instance, DRAW_K, LEAST_K, MOST_K);
    const int32_t p = draw_between(plan, instance, DRAW_P, 2, MILLION);
    const int32_t q = draw_between(plan, instance, DRAW_Q, 1, p / 2);
    const int32_t pcc =
        draw_between(plan, instance, DRAW_PCC, 1, value[OPTION_MANY_PCC] ? n / k : MOST_PCC);
    softmhv_context_set_seed(job->context, draw(plan->job->seed, instance, DRAW_SEED));
    job->truth = job_allocate(n, sizeof *job->truth);
    return job->truth &&
           job_check(job, softmhv_generate(job->context, n, k, (double)p / MILLION,
                                           (double)q / MILLION, pcc, value[OPTION_SHUFFLE] != NULL,
                                           &job->graph, &job->colouring, job->truth, n));
}

/* A file's graph gets its --colours as it is read. */
static bool add_colours(struct job *job)
{
    const int32_t n = softmhv_graph_vertices(job->graph);
    int64_t colours = 0;
    if (!option_integer(job->options, OPTION_COLOURS, 1, SOFTMHV_MAX_COLOURS, &colours) ||
        colours == 0)
        return true;
    if (colours < softmhv_colouring_colours(job->colouring))
        return complain("--colours is %d, but a drawn graph has labels of %d; they have up to %d",
                        (int)colours, softmhv_colouring_colours(job->colouring), MOST_K);
    softmhv_colouring *drawn = job->colouring;
    int32_t *labels = job_allocate(n, sizeof *labels);
    const bool added =
        labels && job_check(job, softmhv_colouring_get_colours(job->context, drawn, labels, n)) &&
        job_check(
            job, softmhv_colouring_new(job->context, n, (int32_t)colours, labels, &job->colouring));
    softmhv_colouring_free(added ? drawn : NULL);
    free(labels);
    return added;
}

static void write_size(const struct job *job, struct text *to)
{
    text_add(to, "%d,%" PRId64 ",%d,", softmhv_graph_vertices(job->graph),
             softmhv_graph_edges(job->graph), softmhv_colouring_colours(job->colouring));
}

/* A column of which nothing is known stays empty. */
static void write_model(const struct job *job, struct text *to)
{
    softmhv_context *context = job->context;
    const int32_t n = softmhv_graph_vertices(job->graph);
    const int32_t k = softmhv_colouring_colours(job->colouring);
    double p = 0;
    double q = 0;
    int32_t pcc = 0;
    softmhv_graph_get_model(context, job->graph, &p, &q, &pcc);
    write_size(job, to);
    text_add(to, pcc >= 0 ? "%.15g,%.15g,%d," : ",,,", p, q, pcc);
    text_add(to, "%.15g,", softmhv_context_rho(context));
    double mu = 0;
    double xi = 0;
    double xi_tilde = 0;
    softmhv_regime regime = SOFTMHV_REGIME_LOW;
    const bool known =
        softmhv_thresholds(context, k, p, q, &mu, &xi_tilde, &regime) == SOFTMHV_OK &&
        softmhv_finite_thresholds(context, n, k, p, q, usual_epsilon(n), &xi, NULL) == SOFTMHV_OK;
    text_add(to, known ? "%.6g,%.6g,%.6g,%s," : ",,,,", mu, xi, xi_tilde, regime_name(regime));
}

#define FIRST_COLUMNS                                                                           \
    "instance,algorithm,seed,settings,n,edges,k,p,q,pcc,rho,mu,xi,xi_tilde,regime,happy,alpha," \
    "acd,stop_reason,seconds"

const char *trial_header(int version)
{
    static const char *const HEADERS[NEWEST_VERSION] = {
        FIRST_COLUMNS "\n", FIRST_COLUMNS ",upper_bound,seconds_to_best\n",
        FIRST_COLUMNS ",upper_bound,seconds_to_best,run_seed\n"};
    return HEADERS[version - 1];
}

static void write_result(const struct job *job, int version, const struct attempt *attempt,
                         struct text *to)
{
    const softmhv_colouring *result = attempt->colouring;
    const int32_t n = softmhv_graph_vertices(job->graph);
    double accuracy = 0;
    text_add(to, result ? "%d,%.6f," : ",,", attempt->happy,
             n > 0 ? (double)attempt->happy / n : 1);
    if (result && job->truth &&
        softmhv_accuracy(job->context, result, job->truth, n, &accuracy) == SOFTMHV_OK)
        text_add(to, "%.6f", accuracy);
    text_add(to, ",%s,%.7f", attempt->stop_reason, attempt->seconds);
    if (version >= 2) {
        text_add(to, attempt->bound >= 0 ? ",%d" : ",", attempt->bound);
        text_add(to, result ? ",%.7f" : ",", attempt->seconds_to_best);
    }
    text_add(to, version >= 3 ? ",%" PRIu64 "\n" : "\n", attempt->seed);
}

static bool run_pipeline(struct job *job, const struct plan *plan, struct trial trial,
                         int64_t pipeline, struct text *to)
{
    /* From version 3 on, a file gets the very seed that `solve` would. */
    const uint64_t seed = plan->job->seed + (uint64_t)trial.repeat;
    const bool is_plain = plan->version >= 3 && plan->files.graphs.count > 0;
    struct attempt attempt;
    const bool ran = attempt_run(job, plan, plan->pipelines.items[pipeline],
                                 is_plain ? seed : draw(seed, trial.instance, DRAW_SEED), &attempt);
    if (ran) {
        plan_write_key(plan, trial, pipeline, to);
        write_model(job, to);
        write_result(job, plan->version, &attempt, to);
    }
    softmhv_colouring_free(attempt.colouring);
    return ran && !to->failed;
}

/* A graph that was named on its own, and has colours, has always been read alone. */
static bool load(struct job *job, const struct instances *files, int64_t instance)
{
    const char *labels = files->labels.items[instance];
    const char *truth = files->truths.items[instance];
    const bool was_named = !*files->folders.items[instance];
    softmhv_context_set_parameter(job->context, "labels-fallback", was_named ? "yes" : "no");
    if (!job_check(job, softmhv_read(job->context, files->graphs.items[instance],
                                     *labels ? labels : NULL, &job->graph, &job->colouring)))
        return false;
    return !*truth || (was_named && !softmhv_context_reading(job->context, 1)) ||
           job_load_truth(job, truth);
}

bool trial_has_size(const struct plan *plan, struct trial trial, const char *columns)
{
    struct job job;
    struct text size = {0};
    if (job_open(&job, plan->options)) {
        job_show_warnings(&job, false);
        if (load(&job, &plan->files, trial.instance))
            write_size(&job, &size);
    }
    const bool has_size =
        size.size > 0 && !size.failed && strncmp(columns, size.bytes, size.size) == 0;
    job_close(&job);
    free(size.bytes);
    return has_size;
}

static bool save(struct job *job, const struct plan *plan, int64_t instance)
{
    const char *folder = plan->options->value[OPTION_SAVE];
    struct text graph = {0};
    struct text truth = {0};
    text_add(&graph, "%s/%" PRId64 ".col", folder, instance);
    text_add(&truth, "%s/%" PRId64 ".truth.csv", folder, instance);
    const bool saved =
        !graph.failed && !truth.failed && generate(job, plan, instance) && add_colours(job) &&
        job_check(job,
                  softmhv_write_dimacs(job->context, graph.bytes, job->graph, job->colouring)) &&
        job_check(job, softmhv_colouring_set_colours(job->context, job->colouring, job->truth,
                                                     softmhv_graph_vertices(job->graph))) &&
        job_check(job,
                  softmhv_write_colouring(job->context, truth.bytes, job->graph, job->colouring));
    job_unload(job);
    free(graph.bytes);
    free(truth.bytes);
    return saved;
}

bool trial_save_all(struct job *job, const struct plan *plan)
{
    const char *folder = plan->options->value[OPTION_SAVE];
    if (folder && !folder_make(folder))
        return complain("%s: cannot make the folder: %s", folder, strerror(errno));
    for (int64_t position = 0, last = -1; folder && position < plan_count(plan); position++) {
        const int64_t instance = plan_trial(plan, position).instance;
        if (instance != last && !save(job, plan, instance))
            return false;
        last = instance;
    }
    return true;
}

/* From version 3 on, what is drawn for a file follows its name, and not its place in the list. */
static int64_t identity_of(const struct plan *plan, int64_t instance)
{
    if (plan->version < 3 || plan->files.graphs.count == 0)
        return instance;
    const char *path = plan->files.graphs.items[instance];
    const char *slash = strrchr(path, '/');
    uint64_t hash = 0;
    for (const char *at = slash ? slash + 1 : path; *at; at++)
        hash = draw(hash, (unsigned char)*at, DRAW_RHO);
    return (int64_t)(hash >> 1);
}

bool trial_run(struct job *job, const struct plan *plan, struct trial trial, int64_t first_pipeline,
               struct text *to)
{
    /* Once for each file is enough, and a drawn graph is nothing that the user can mend. */
    job_show_warnings(job, plan->files.graphs.count > 0 && trial.rho == 0 && trial.repeat == 0);
    softmhv_context_set_rho_fraction(
        job->context, draw_between(plan, identity_of(plan, trial.instance), DRAW_RHO, 1, MILLION),
        MILLION);
    bool fine =
        job_set_rho(job, plan->rhos[trial.rho].text) &&
        (plan->files.graphs.count > 0 ? load(job, &plan->files, trial.instance)
                                      : generate(job, plan, trial.instance) && add_colours(job)) &&
        request_apply(job);

    for (int64_t pipeline = first_pipeline; fine && pipeline < plan->pipelines.count; pipeline++)
        fine = run_pipeline(job, plan, trial, pipeline, to);
    job_unload(job);
    return fine;
}
