#include "trial.h"

#include <inttypes.h>
#include <stdlib.h>

#include "regime.h"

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
    return least + (int32_t)(draw(plan->seed, instance, what) % (uint64_t)(most - least + 1));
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
    job->truth = job_allocate(n, sizeof *job->truth);
    return job->truth &&
           job_check(job, softmhv_generate(job->context, n, k, (double)p / MILLION,
                                           (double)q / MILLION, pcc, value[OPTION_SHUFFLE] != NULL,
                                           &job->graph, &job->colouring, job->truth, n));
}

/* A column of which nothing is known stays empty. */
static void write_model(const struct job *job, FILE *to)
{
    softmhv_context *context = job->context;
    const int32_t n = softmhv_graph_vertices(job->graph);
    const int32_t k = softmhv_colouring_colours(job->colouring);
    double p = 0;
    double q = 0;
    int32_t pcc = 0;
    softmhv_graph_get_model(context, job->graph, &p, &q, &pcc);
    fprintf(to, "%d,%" PRId64 ",%d,", n, softmhv_graph_edges(job->graph), k);
    fprintf(to, pcc >= 0 ? "%.15g,%.15g,%d," : ",,,", p, q, pcc);
    fprintf(to, "%.15g,", softmhv_context_rho(context));
    double mu = 0;
    double xi = 0;
    double xi_tilde = 0;
    softmhv_regime regime = SOFTMHV_REGIME_LOW;
    const bool known =
        softmhv_thresholds(context, k, p, q, &mu, &xi_tilde, &regime) == SOFTMHV_OK &&
        softmhv_finite_thresholds(context, n, k, p, q, usual_epsilon(n), &xi, NULL) == SOFTMHV_OK;
    fprintf(to, known ? "%.6g,%.6g,%.6g,%s," : ",,,,", mu, xi, xi_tilde, regime_name(regime));
}

static void write_result(const struct job *job, const softmhv_colouring *result, FILE *to)
{
    softmhv_context *context = job->context;
    const int32_t n = softmhv_graph_vertices(job->graph);
    const int32_t happy = softmhv_context_happy(context);
    double accuracy = 0;
    fprintf(to, "%d,%.6f,", happy, n > 0 ? (double)happy / n : 1);
    if (job->truth && softmhv_accuracy(context, result, job->truth, n, &accuracy) == SOFTMHV_OK)
        fprintf(to, "%.6f", accuracy);
    fprintf(to, ",%s,%.7f\n", softmhv_stop_reason_name(softmhv_context_stop_reason(context)),
            softmhv_context_seconds(context));
}

static bool run_pipeline(struct job *job, const struct plan *plan, int64_t position,
                         int64_t pipeline, FILE *to)
{
    softmhv_colouring *result = NULL;
    const bool ran =
        job_check(job, softmhv_colouring_copy(job->context, job->colouring, &result)) &&
        job_check(job,
                  softmhv_run(job->context, plan->pipelines.items[pipeline], job->graph, result)) &&
        softmhv_context_stop_reason(job->context) != SOFTMHV_STOP_CANCELLED;
    if (ran) {
        plan_write_key(plan, position, pipeline, to);
        write_model(job, to);
        write_result(job, result, to);
    }
    softmhv_colouring_free(result);
    return ran;
}

bool trial_run(struct job *job, const struct plan *plan, int64_t position, int64_t first_pipeline,
               FILE *to)
{
    const int64_t instance = plan_instance(plan, position);
    softmhv_context_set_seed(job->context, draw(plan->seed, instance, DRAW_SEED));
    if (!plan->options->value[OPTION_RHO])
        softmhv_context_set_rho_fraction(
            job->context, draw_between(plan, instance, DRAW_RHO, 1, MILLION), MILLION);
    bool fine = plan->files.count > 0
                    ? job_check(job, softmhv_read(job->context, plan->files.items[instance], NULL,
                                                  &job->graph, &job->colouring))
                    : generate(job, plan, instance);
    for (int64_t pipeline = first_pipeline; fine && pipeline < plan->pipelines.count; pipeline++)
        fine = run_pipeline(job, plan, position, pipeline, to);
    job_unload(job);
    return fine;
}
