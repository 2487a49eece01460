/* Sets up the workers, and joins what they have found. */
#include "auto/search.h"
#include "base/parallel.h"

enum {
    BYTES_PER_VERTEX = 64,
    BYTES_PER_COLOUR = 112,
    PRICED_BYTES_PER_COLOUR = 56,
    BYTES_PER_CELL = 21
};

/* At most, apart from what a tactic can do without. */
static int64_t worker_bytes(const struct run *run)
{
    const int64_t plain =
        BYTES_PER_VERTEX * (int64_t)run->vertices + BYTES_PER_COLOUR * (int64_t)run->colours +
        (run->counter.matrix.rows ? (run->colours + 1) * (int64_t)row_words(run->vertices) * 8
                                  : 0) +
        4096;
    int64_t mixtures = 0;
    for (int32_t t = 0; t < run->problem->term_count; t++)
        if (run->problem->terms[t].form == FORM_UNMIXED)
            mixtures += mixtures_bytes(&run->problem->terms[t], run->colours);
    return problem_is_plain(run->problem)
               ? plain
               : plain + 32 * (int64_t)run->vertices + mixtures +
                     PRICED_BYTES_PER_COLOUR * (int64_t)run->colours +
                     BYTES_PER_CELL * run->problem->cell_count +
                     (graph_is_directed(run->graph) ? 8 * run->graph->edges : 0);
}

/* Workers together stay small beside a large graph. Under a memory limit, those that run side by
 * side with others get their part of it beforehand. */
bool workers_open(struct search *search, int32_t most)
{
    struct run *run = search->run;
    const int64_t each = worker_bytes(run);
    const int64_t room = max64(max64(INT64_C(256) << 20, 2 * each), 12 * run->graph->edges);
    const int32_t count = parallel_worth(most, min64(room, run_room(run, INT64_MAX) / 2), each);
    const bool has_own_budget = count > 1 && run->context->budget.limit > 0;
    search->workers = pool_zeros(run->pool, count, sizeof *search->workers);
    while (search->workers && search->worker_count < count) {
        struct worker *worker = &search->workers[search->worker_count];
        worker->guide = &search->guide;
        const int32_t index = worker->restarts = search->worker_count++;
        worker->role = (enum role)(index % ROLE_COUNT);
        worker->budget.limit = has_own_budget ? run_room(run, INT64_MAX) / (2 * count - index) : 0;
        atomic_fetch_add(&run->lasting.budget->used, worker->budget.limit);
        if (!run_fork(&worker->run, run, has_own_budget ? &worker->budget : run->lasting.budget))
            return false;
        worker->best.colour = run_vertex_array(&worker->run);
        worker->candidate = run_vertex_array(&worker->run);
        worker->scratch = pool_open(worker->run.lasting.budget);
        worker->run.pool = &worker->scratch;
        if (worker->run.lasting.failed)
            return false;
    }
    return search->workers != NULL;
}

void workers_close(struct search *search)
{
    struct budget *budget = search->run->lasting.budget;
    for (int32_t i = 0; i < search->worker_count; i++) {
        struct worker *worker = &search->workers[i];
        pool_close(&worker->scratch);
        run_close(&worker->run);
        atomic_fetch_sub(&budget->used, worker->budget.limit);
        if (atomic_load(&worker->budget.exceeded))
            atomic_store(&budget->exceeded, true);
    }
}

/* Parts do not affect each other, so each keeps the best colours that it has ever had. */
static void keep_best_parts(struct search *search, struct worker *into, const int32_t *other,
                            enum technique source)
{
    const struct proof *proof = &search->proof;
    bool is_better = false;
    if (proof->parts < 2 || into->failed || !problem_is_plain(search->run->problem))
        return;
    copy_int32(into->candidate, into->best.colour, search->run->vertices);
    for (int32_t part = 0; part < proof->parts; part++) {
        const struct neighbours members = proof_members(proof, part);
        int32_t i = 0;
        while (i < members.count && other[members.of[i]] == into->candidate[members.of[i]])
            i++;
        if (i == members.count ||
            proof_loss_in(proof, part, other) >= proof_loss_in(proof, part, into->candidate))
            continue;
        is_better = true;
        for (; i < members.count; i++)
            into->candidate[members.of[i]] = other[members.of[i]];
    }
    if (is_better) {
        run_load(&into->run, into->candidate);
        into->failed = !best_offer(&into->best, &into->run, source, true);
    }
}

void search_post_accounts(struct search *search)
{
    struct account *accounts = search->run->watch->accounts;
    for (enum technique technique = 0; technique < TECHNIQUE_COUNT; technique++) {
        int64_t work = 0;
        for (int32_t i = 0; i < search->worker_count; i++)
            work += (int64_t)search->workers[i].ledger.spent[technique];
        accounts[technique].work += work - search->posted[technique].work;
        accounts[technique].gain += search->best.gains[technique] - search->posted[technique].gain;
        search->posted[technique] = (struct account){work, search->best.gains[technique]};
    }
}

/* The best worker's gains count, and what the others add to that is crossover's. */
bool workers_join(struct search *search, int32_t count, int64_t work)
{
    struct proof *proof = &search->proof;
    struct worker *leader = search->workers;
    for (struct worker *worker = search->workers; worker < search->workers + count; worker++) {
        if (worker->failed)
            return false;
        leader = rank_beats(worker->best.rank, leader->best.rank) ? worker : leader;
    }
    const int64_t before = leader->run.work;
    leader->run.on_calling_thread = true;
    for (int32_t i = 0; i < count && !leader->failed; i++) {
        const struct best *best = &search->workers[i].best;
        if (best == &leader->best || (i > 1 && !rank_beats(best->rank, search->best.rank)))
            continue;
        if (context_allows(search->run->context, BY_CROSSOVER) &&
            problem_is_plain(search->run->problem))
            worker_adopt(leader, best->colour, BY_CROSSOVER, 0);
    }
    leader->ledger.spent[BY_CROSSOVER] += (double)(leader->run.work - before);
    if (proof->suggester != BY_ALGORITHM && !leader->failed) {
        worker_adopt(leader, proof->suggestion, proof->suggester, work);
        keep_best_parts(search, leader, proof->suggestion, proof->suggester);
    }
    proof->suggester = BY_ALGORITHM;
    keep_best_parts(search, leader, search->best.colour, BY_CROSSOVER);
    best_copy(&search->best, &leader->best, search->run->vertices);
    watch_show(search->run->watch, search->best.colour, search->best.rank, leader->source);
    search_post_accounts(search);
    return !leader->failed;
}
