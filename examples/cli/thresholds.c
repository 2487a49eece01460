#include "job.h"
#include "regime.h"

struct finite {
    double epsilon, xi;
    int32_t sufficient;
};

static bool thresholds(struct job *job)
{
    const struct options *options = job->options;
    int64_t n = 0;
    int64_t k = 0;
    double p = 0;
    double q = 0;
    double mu = 0;
    double xi_tilde = 0;
    softmhv_regime regime = SOFTMHV_REGIME_LOW;
    job->exit_status = EXIT_USAGE;
    if (!option_integer(options, OPTION_N, 2, INT32_MAX, &n) ||
        !option_integer(options, OPTION_K, 1, INT32_MAX, &k) ||
        !option_real(options, OPTION_P, &p) || !option_real(options, OPTION_Q, &q) ||
        !job_check(job,
                   softmhv_thresholds(job->context, (int32_t)k, p, q, &mu, &xi_tilde, &regime)))
        return false;
    if (n == 0 && options->value[OPTION_EPSILON])
        return complain("--epsilon needs --n");
    struct finite finite = {.epsilon = n > 0 ? usual_epsilon((int32_t)n) : 0};
    if (n > 0 && !(option_real(options, OPTION_EPSILON, &finite.epsilon) &&
                   job_check(job, softmhv_finite_thresholds(job->context, (int32_t)n, (int32_t)k, p,
                                                            q, finite.epsilon, &finite.xi,
                                                            &finite.sufficient))))
        return false;
    struct report report = report_begin(stdout, options->value[OPTION_JSON]);
    report_real(&report, "mu", mu);
    report_real(&report, "xi_tilde", xi_tilde);
    if (n > 0) {
        report_real(&report, "xi", finite.xi);
        report_real(&report, "epsilon", finite.epsilon);
    }
    report_real(&report, "rho", softmhv_context_rho(job->context));
    report_text(&report, "regime", regime_name(regime));
    if (n > 0)
        report_flag(&report, "sufficient", finite.sufficient);
    report_end(&report);
    return true;
}

static int run(const struct options *options)
{
    return job_run(options, thresholds);
}

static const struct accepted ACCEPTED[] = {
    {.option = OPTION_K, .required = true},
    {.option = OPTION_P, .required = true},
    {.option = OPTION_Q, .required = true},
    {.option = OPTION_N, .help = "vertices, for xi and the sufficient inequality"},
    {.option = OPTION_EPSILON},
    {.option = OPTION_RHO, .help = "0.5, 0,5 or 2/3 (default 0.5)"},
    {.option = OPTION_JSON},
    {.option = OPTION_END},
};

const struct command THRESHOLDS = {
    .name = "thresholds",
    .summary = "show where rho lies among a block model's thresholds",
    .usage = " --k K --p P --q Q [OPTION...]",
    .details = "The regime is low under mu, where vertices can be happy in the wrong community;\n"
               "middle up to xi-tilde, where happiness follows the communities; and high above.\n"
               "Up to xi, the communities very likely make every vertex happy.",
    .accepted = ACCEPTED,
    .run = run};
