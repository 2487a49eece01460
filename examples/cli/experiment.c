/* Shares an experiment's trials among threads, and writes their rows in order. */
#include <inttypes.h>
#include <pthread.h>
#include <stdlib.h>

#include "journal.h"
#include "outputs.h"
#include "progress.h"
#include "signals.h"
#include "trial.h"

/* How far the threads may get ahead of the oldest unfinished trial. */
enum { WINDOW = 4096, MAX_WORKERS = 1024 };

struct experiment {
    struct plan plan;
    struct journal journal;
    double started;
    int64_t resumed_at;
    int32_t threads;
    pthread_mutex_t lock; /* guards the journal and all below */
    pthread_cond_t moved_on;
    int64_t next, written;
    int64_t end; /* falls to the first trial that fails */
    char *finished[WINDOW];
};

static void show_progress(const struct experiment *experiment)
{
    const int64_t total = plan_count(&experiment->plan);
    const double pace = (seconds_now() - experiment->started) /
                        (double)(experiment->written - experiment->resumed_at);
    const int64_t left = (int64_t)(pace * (double)(total - experiment->written));
    progress_draw((double)experiment->written / (double)total,
                  "%" PRId64 " of %" PRId64 " trials, %" PRId64 ":%02d left", experiment->written,
                  total, left / 60, (int)(left % 60));
}

/* Takes the rows of one trial, or NULL if it failed, and writes all whose turn has come. */
static void hand_in(struct experiment *experiment, int64_t position, char *rows)
{
    experiment->finished[position % WINDOW] = rows;
    if (!rows && position < experiment->end)
        experiment->end = position;
    while (experiment->written < experiment->end &&
           experiment->finished[experiment->written % WINDOW]) {
        char **slot = &experiment->finished[experiment->written % WINDOW];
        if (!journal_append(&experiment->journal, *slot)) {
            experiment->end = experiment->written;
            break;
        }
        free(*slot);
        *slot = NULL;
        experiment->written++;
        show_progress(experiment);
    }
    pthread_cond_broadcast(&experiment->moved_on);
}

static char *make_rows(const struct experiment *experiment, struct job *job, int64_t position)
{
    const int64_t present = experiment->journal.rows - position * experiment->plan.pipelines.count;
    struct text rows = {0};
    if (trial_run(job, &experiment->plan, plan_trial(&experiment->plan, position),
                  present > 0 ? present : 0, &rows))
        return rows.bytes;
    free(rows.bytes);
    return NULL;
}

static void *work(void *data)
{
    struct experiment *experiment = data;
    struct job job;
    const bool ready = job_open(&job, experiment->plan.options);
    softmhv_context_set_threads(job.context, 1);
    if (experiment->plan.equal_time > 0 && !job.options->value[OPTION_ORDER])
        softmhv_context_set_parameter(job.context, "order", "random");
    progress_follow(job.context, NULL);
    pthread_mutex_lock(&experiment->lock);
    while (ready && experiment->next < experiment->end && !signals_ask_to_stop()) {
        if (experiment->next == experiment->written + WINDOW) {
            pthread_cond_wait(&experiment->moved_on, &experiment->lock);
            continue;
        }
        const int64_t position = experiment->next++;
        pthread_mutex_unlock(&experiment->lock);
        char *rows = make_rows(experiment, &job, position);
        pthread_mutex_lock(&experiment->lock);
        hand_in(experiment, position, rows);
    }
    pthread_mutex_unlock(&experiment->lock);
    job_close(&job);
    return NULL;
}

static void run_workers(struct experiment *experiment)
{
    pthread_t threads[MAX_WORKERS];
    int started = 0;
    while (started + 1 < experiment->threads && started < MAX_WORKERS &&
           pthread_create(&threads[started], NULL, work, experiment) == 0)
        started++;
    work(experiment);
    while (started > 0)
        pthread_join(threads[--started], NULL);
}

static bool run_plan(struct experiment *experiment)
{
    const struct journal *journal = &experiment->journal;
    const int64_t total = plan_count(&experiment->plan);
    experiment->resumed_at = journal->rows / experiment->plan.pipelines.count;
    experiment->next = experiment->written = experiment->resumed_at;
    experiment->end = total;
    experiment->started = seconds_now();
    if (journal->rows > 0)
        say("%s has %" PRId64 " of %" PRId64 " trials already", journal->path,
            experiment->resumed_at, total);
    /* A stream may block, and cannot be resumed anyway. */
    signals_enter(journal->is_stream ? PHASE_PLAIN : PHASE_SEARCH);
    run_workers(experiment);
    signals_enter(PHASE_PLAIN);
    for (int i = 0; i < WINDOW; i++)
        free(experiment->finished[i]);
    return experiment->written == total ||
           complain("stopped after %" PRId64 " of %" PRId64 " trials; the same command resumes",
                    experiment->written, total);
}

static bool run_experiment(struct job *job)
{
    struct experiment experiment = {.threads = softmhv_context_threads(job->context),
                                    .lock = PTHREAD_MUTEX_INITIALIZER,
                                    .moved_on = PTHREAD_COND_INITIALIZER};
    const bool ran = plan_open(&experiment.plan, job) &&
                     check_outputs(job, &(struct output){"csv", OPTION_OUTPUT, true}, 1) &&
                     journal_open(&experiment.journal, &experiment.plan) &&
                     trial_save_all(job, &experiment.plan) && run_plan(&experiment);
    const bool closed = journal_close(&experiment.journal);
    plan_close(&experiment.plan);
    return ran && closed;
}

static int run(const struct options *options)
{
    return job_run(options, run_experiment);
}

static const struct accepted ACCEPTED[] = {
    {.option = OPTION_COUNT},
    {.option = OPTION_LIST},
    {.option = OPTION_ALGORITHMS},
    {.option = OPTION_EXTERNAL},
    {.option = OPTION_EQUAL_TIME},
    {.option = OPTION_SAVE},
    {.option = OPTION_SEED},
    {.option = OPTION_REPEATS},
    {.option = OPTION_OUTPUT},
    {.option = OPTION_SHARD},
    {.option = OPTION_SHUFFLE},
    {.option = OPTION_MANY_PCC},
    {.option = OPTION_RHO, .help = "may repeat (default: drawn for each graph)"},
    {.option = OPTION_COLOURS},
    {.option = OPTION_SIZES},
    {.option = OPTION_NEED},
    {.option = OPTION_TIME_LIMIT, .help = "for each run of a pipeline"},
    {.option = OPTION_THREADS, .help = "trials at once (default: all cores)"},
    {.option = OPTION_MEMORY_LIMIT, .help = "for each thread, such as 500M or 4G"},
    {.option = OPTION_SET},
    {.option = OPTION_KERNEL},
    {.option = OPTION_ORDER},
    {.option = OPTION_FORMAT},
    INPUT_OPTIONS,
    {.option = OPTION_END},
};

const struct command EXPERIMENT = {
    .name = "experiment",
    .summary = "run pipelines over many graphs, as the paper did",
    .usage = " --count N | FILE... | FOLDER... [OPTION...]",
    .details =
        "Runs pipelines on graphs from the paper's distribution, or on your own, and writes a CSV\n"
        "row for each graph, rho, repeat and pipeline. In a folder, NAME.labels.csv and\n"
        "NAME.truth.csv go with NAME.col or any other NAME.*. A drawn graph depends only on the\n"
        "seed and its number. After Ctrl-C or a kill, the same command resumes its --output file.\n"
        "The COMMAND of --external is split into words, with no shell. {graph} (DIMACS), {rho},\n"
        "{seed}, {seconds} and {output} (rows of a vertex and its colour) are filled in.",
    .accepted = ACCEPTED,
    .most_operands = INT32_MAX,
    .run = run};
