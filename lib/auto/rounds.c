/* The loop of `auto`: rounds of growing length. In a round each thread searches or argues alone for
 * a fixed amount of work, and afterwards their results are joined, so only a time limit makes the
 * outcome depend on timing. */
#include "auto/effort.h"
#include "auto/repertoire.h"
#include "base/parallel.h"

struct round {
    struct search *search;
    const struct method *argument; /* that the calling thread makes, or NULL if it searches */
    int32_t provers;               /* the threads that the argument takes */
    int32_t searchers;
    struct round_length length;
    enum outcome outcome; /* of the argument */
};

static void argue(struct round *round)
{
    struct search *search = round->search;
    struct run *run = search->run;
    const enum technique technique = round->argument->technique;
    const bool search_goes_on = search->priority[BY_SEARCH] > 0;
    const int32_t bound = run->bound;
    const int64_t before = run->work;
    search->proof.best_happy = search_happy(search);
    /* What waits for the search need not once that is over. */
    search->proof.searched = search_goes_on
                                 ? (int64_t)search->ledger.spent[BY_SEARCH] + round->length.work
                                 : (int64_t)effort_usual(run);
    search->proof.threads = round->provers;
    round->outcome = round->argument->argue(&search->proof, round->length.work);
    run->watch->accounts[technique].work += run->work - before;
    ledger_note(&search->ledger, technique, (double)max64(run->work - before, round->length.work),
                run->bound < bound);
    search->is_done[technique] =
        round->outcome == OUTCOME_WAITS ? !search_goes_on : round->outcome != OUTCOME_GOES_ON;
}

static void take_part(void *data, struct slice slice)
{
    struct round *round = data;
    struct worker *worker = &round->search->workers[slice.index];
    worker->run.on_calling_thread = slice.on_calling_thread;
    best_copy(&worker->best, &round->search->best, worker->run.vertices);
    if (slice.index == 0 && round->argument)
        argue(round);
    else
        worker_take_turn(worker, round->search, round->length.work);
}

static void keep_watch(void *data)
{
    const struct round *round = data;
    watch_poll(round->search->run->watch, true);
}

/* A last round that is stretched is the search's alone, unless a proof is what was asked for, or
 * there is no answer yet. Once the search is over, its threads only fill the time of an argument
 * that is known to last. */
static struct round share_out(struct search *search, const struct method *chosen,
                              struct round_length length)
{
    struct round round = {search, .searchers = search->worker_count, .length = length};
    const bool is_for_search = length.deadline > 0 && !search->unlimited &&
                               search_happy(search) >= 0 &&
                               (double)length.work < longest_attempt(search->run);
    if (!chosen->argue || is_for_search)
        return round;
    round.argument = chosen;
    round.provers =
        min32(search->run->context->threads, chosen->threads ? chosen->threads(search) : INT32_MAX);
    round.searchers = max32(round.searchers - round.provers, 0);
    if (search->priority[BY_SEARCH] == 0 && search->ledger.spent[chosen->technique] == 0)
        round.searchers = 0;
    return round;
}

/* To a caller who is waiting, a trifle is not worth a longer search. */
static bool has_paid(const struct search *search, struct rank before)
{
    const int64_t gain = search->best.rank.happy - before.happy;
    return rank_beats(search->best.rank, before) &&
           (!search->proof.is_hurried ||
            gain * VERTICES_PER_WORTHWHILE_GAIN >= search->run->vertices);
}

static bool play(struct round round, struct effort *effort)
{
    struct search *search = round.search;
    struct run *run = search->run;
    const struct rank before = search->best.rank;
    const double started = watch_seconds(run->watch);
    const int32_t threads = round.searchers + (round.argument != NULL);
    for (int32_t i = 0; i < threads; i++) {
        search->workers[i].run.bound = run->bound;
        search->workers[i].deadline = round.length.deadline;
        search->workers[i].is_in_last_round = round.length.is_last;
    }
    parallel_run(threads, take_part, keep_watch, &round);
    if (round.outcome == OUTCOME_FAILED || !workers_join(search, threads, round.length.work))
        return false;
    const double searching = (double)round.searchers / search->worker_count;
    ledger_note(&search->ledger, BY_SEARCH, searching * (double)round.length.work,
                has_paid(search, before));
    effort_note(effort, search, round.length.work, watch_seconds(run->watch) - started, searching);
    return true;
}

/* Without room for the proof, the search goes on alone. */
static bool open_proof(struct search *search)
{
    struct run *run = search->run;
    struct proof *proof = &search->proof;
    const bool fine = proof_bytes(run) > run_room(run, INT64_MAX) ||
                      proof_open(proof, run, search->guide.flags, search->one_colour);
    proof->best = search->best.colour;
    proof->unlimited = search->unlimited;
    proof->is_hurried =
        run->context->time_limit <= 0 && !search->unlimited && problem_is_plain(run->problem);
    return fine;
}

bool search_in_rounds(struct search *search)
{
    struct run *run = search->run;
    struct effort effort = effort_open(search);
    /* Workers that only polish would all do the same. */
    const int32_t workers = effort_only_updates(run) ? 1 : run->context->threads;
    bool fine = workers_open(search, workers) && open_proof(search);
    while (fine && !search_is_over(search)) {
        repertoire_weigh(search);
        const struct round_length length = effort_plan(&effort, search);
        const struct method *chosen = repertoire_choose(
            search, ROUND, &search->ledger, START_CHARGE * search->ledger.spent[BY_SEARCH]);
        if (!chosen || length.work == 0)
            break;
        if (length.deadline == 0 || watch_seconds(run->watch) < length.deadline)
            fine = play(share_out(search, chosen, length), &effort);
        if (length.deadline > 0 && watch_seconds(run->watch) >= length.deadline)
            watch_time_out(run->watch);
    }
    workers_close(search);
    return fine;
}
