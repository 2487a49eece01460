/* Shares clause learning among the parts and the threads. Each part in hand has a solver of its own
 * and an equal turn, so a hard one starves no other. The solvers are dealt to lanes, one for each
 * thread, and what they find is joined afterwards, so timing never changes it. */
#include "base/parallel.h"
#include "bound/learning/cores.h"
#include "bound/learning/learning.h"

enum {
    MOST_IN_HAND = 64,       /* parts; more wait until one of these ends */
    USUAL_BYTES = 256 << 20, /* for the solvers together, unless no effort is to be spared */
    LEAST_TURN = 1 << 18     /* shorter ones would be spent on starting the solver again */
};

struct task {
    struct cores cores;
    int32_t best_loss;
    double clauses;
    enum progress_on_part progress;
    bool has_had_turn; /* in this pass over the tasks */
};

struct learning {
    struct proof *proof;
    struct pool pool;
    int32_t *first[2]; /* see struct formula; the direct method has variables of its own */
    int32_t *order;    /* of the parts, small ones first */
    int32_t taken;     /* of those */
    struct task *tasks[MOST_IN_HAND];
    int32_t task_count;
    int64_t work, most_bytes;   /* for each lane in this turn, and for each solver */
    int64_t done[MOST_IN_HAND]; /* the work of each lane */
    bool has_tried_direct, lacked_memory;
};

static void end_task(struct task *task)
{
    formula_close(&task->cores.formula);
    pool_close(&task->cores.pool);
}

static bool add_task(struct learning *learning, int32_t part, double clauses, bool is_direct)
{
    struct pool pool = pool_open(learning->pool.budget);
    struct task *task = pool_array(&pool, 1, sizeof *task);
    if (!task)
        return false;
    *task = (struct task){{pool,
                           {learning->proof, .part = part, .first = learning->first[is_direct]},
                           .is_direct = is_direct},
                          .clauses = clauses};
    learning->tasks[learning->task_count++] = task;
    return true;
}

/* Under a memory limit it takes one part at a time, so that each has all the room there is. */
static bool take_up_parts(struct learning *learning)
{
    const struct proof *proof = learning->proof;
    const bool is_limited = learning->pool.budget->limit > 0;
    double in_hand = 0;
    for (int32_t i = 0; i < learning->task_count; i++)
        in_hand += learning->tasks[i]->clauses;
    for (; learning->taken < proof->parts && learning->task_count < (is_limited ? 1 : MOST_IN_HAND);
         learning->taken++) {
        const int32_t part = learning->order[learning->taken];
        const double clauses = clauses_for_happiness(proof, part) + clauses_for_rules(proof);
        proof->run->work += 8 * (int64_t)proof_members(proof, part).count;
        if (!formula_is_small(proof, clauses) ||
            proof_loss_in(proof, part, proof->best) == proof->loss[part])
            continue;
        if (!formula_is_small(proof, in_hand += clauses))
            break;
        if (clauses * BYTES_PER_CLAUSE > (double)run_room(proof->run, INT64_MAX))
            learning->lacked_memory = true;
        else if (!add_task(learning, part, clauses, false))
            return false;
        in_hand *= learning->task_count > 0;
    }
    /* Under rules, a thread that has no part of its own tries the other method on the last one. */
    if (learning->task_count != 1 || proof->threads < 2 || is_limited ||
        !problem_has_rules(proof->run->problem) || learning->has_tried_direct)
        return true;
    learning->has_tried_direct = true;
    const int32_t part = learning->tasks[0]->cores.formula.part;
    const double counting =
        (double)proof_members(proof, part).count * proof_loss_in(proof, part, proof->best);
    return !formula_is_small(proof, in_hand + counting) || add_task(learning, part, in_hand, true);
}

static void work_in_lane(void *data, struct slice lane)
{
    struct learning *learning = data;
    struct run clock = *learning->proof->run;
    const int64_t start = clock.work;
    const int32_t own = (learning->task_count - lane.index + lane.count - 1) / lane.count;
    clock.on_calling_thread = lane.on_calling_thread;
    for (int32_t i = lane.index;
         i < learning->task_count && clock.work < start + learning->work && !run_poll(&clock);
         i += lane.count) {
        struct task *task = learning->tasks[i];
        task->cores.formula.clock = &clock;
        task->cores.formula.pause_at = clock.work + max64(learning->work / own, LEAST_TURN);
        task->progress = cores_work(&task->cores, task->best_loss, learning->most_bytes);
        task->cores.formula.clock = NULL;
        task->has_had_turn = true;
    }
    learning->done[lane.index] = clock.work - start;
}

static void take_results(struct proof *proof, struct cores *cores)
{
    const struct neighbours members = proof_members(proof, cores->formula.part);
    proof_raise_loss(proof, cores->formula.part, cores->loss, BY_CORES);
    if (!cores->model)
        return;
    if (proof->suggester == BY_ALGORITHM)
        copy_int32(proof->suggestion, proof->best, proof->run->vertices);
    proof->suggester = BY_CORES;
    for (int32_t i = 0; i < members.count; i++)
        proof->suggestion[members.of[i]] = cores->model[i];
    pool_free(&cores->pool, cores->model);
    cores->model = NULL;
}

/* Ends the tasks that are over, and moves those that have had a turn behind the others. The models
 * of the direct method come first, as the others are optimal. */
static bool join_lanes(struct learning *learning)
{
    struct proof *proof = learning->proof;
    struct task *tasks[MOST_IN_HAND] = {0};
    const int32_t count = learning->task_count;
    bool failed = false;
    for (int32_t i = 0; i < 2 * count; i++)
        if (learning->tasks[i % count]->cores.is_direct == (i < count))
            take_results(proof, &(tasks[i % count] = learning->tasks[i % count])->cores);
    learning->task_count = 0;
    for (int32_t i = 0; i < 2 * count; i++) {
        struct task *task = tasks[i % count];
        if (!task || task->has_had_turn != (i >= count))
            continue;
        tasks[i % count] = NULL;
        task->has_had_turn = false;
        failed |= task->progress == PART_FAILED;
        learning->lacked_memory |= task->progress == PART_LACKS_ROOM;
        if (task->progress == PART_GOES_ON &&
            task->best_loss > proof->loss[task->cores.formula.part])
            learning->tasks[learning->task_count++] = task;
        else
            end_task(task);
    }
    return !failed;
}

static bool play_turn(struct learning *learning, int64_t work)
{
    struct proof *proof = learning->proof;
    const int32_t lanes = min32(proof->threads, learning->task_count);
    for (int32_t i = 0; i < learning->task_count; i++) {
        struct task *task = learning->tasks[i];
        const int32_t part = task->cores.formula.part;
        task->best_loss = proof_loss_in(proof, part, proof->best);
        if (task->best_loss == proof->loss[part])
            work = 0;
    }
    learning->work = work;
    learning->most_bytes = proof->unlimited ? INT64_MAX : USUAL_BYTES / lanes;
    parallel_run(lanes, work_in_lane, NULL, learning);
    int64_t longest = 0;
    for (int32_t lane = 0; lane < lanes; lane++)
        longest = max64(longest, learning->done[lane]);
    proof->run->work += longest;
    return join_lanes(learning);
}

static enum outcome start(struct proof *proof)
{
    struct run *run = proof->run;
    if (4 * (2 * (int64_t)run->vertices + proof->parts) + 4096 > run_room(run, INT64_MAX))
        return OUTCOME_DONE;
    struct pool pool = pool_open(run->lasting.budget);
    struct learning *learning = proof->learning = pool_zeros(&pool, 1, sizeof *learning);
    if (!learning)
        return OUTCOME_FAILED;
    learning->proof = proof;
    for (int32_t i = 0; i < LENGTH(learning->first); i++)
        learning->first[i] = pool_array(&pool, run->vertices, sizeof(int32_t));
    learning->order = pool_array(&pool, proof->parts, sizeof(int32_t));
    learning->pool = pool;
    for (int64_t least = 0, listed = 0; !pool.failed && listed < proof->parts;
         least = 4 * least + 1)
        for (int32_t part = 0; part < proof->parts; part++)
            if (proof_members(proof, part).count >= least &&
                proof_members(proof, part).count <= 4 * least)
                learning->order[listed++] = part;
    return pool.failed ? OUTCOME_FAILED : OUTCOME_GOES_ON;
}

enum outcome bound_by_cores(struct proof *proof, int64_t work)
{
    struct run *run = proof->run;
    const int64_t end = run->work + work;
    const enum outcome outcome = proof->learning ? OUTCOME_GOES_ON : start(proof);
    /* A model goes to the search first, as the solvers rely on the best being at least as good. */
    while (outcome == OUTCOME_GOES_ON && run->work < end && proof->suggester == BY_ALGORITHM &&
           !run_poll(run)) {
        if (!take_up_parts(proof->learning))
            return OUTCOME_FAILED;
        if (proof->learning->task_count == 0)
            return OUTCOME_DONE;
        if (!play_turn(proof->learning, end - run->work))
            return OUTCOME_FAILED;
    }
    return outcome;
}

bool cores_lacked_memory(const struct proof *proof)
{
    return !proof->learning || proof->learning->lacked_memory;
}

void cores_close(struct proof *proof)
{
    struct learning *learning = proof->learning;
    for (int32_t i = 0; learning && i < learning->task_count; i++)
        end_task(learning->tasks[i]);
    if (learning)
        pool_close(&learning->pool);
    proof->learning = NULL;
}
