/* Checks the learner on labels that it was not shown, by stratified cross-validation. Where there
 * are too few, it also draws new labels from its own answer and sees how much of that answer comes
 * back. That measures how far the answer depends on the luck of the labels, which is most of the
 * error when they are few. */
#include <math.h>
#include <stdlib.h>

#include "community/detection.h"
#include "run/classes.h"

enum { FOLDS = 5, RESAMPLES = 3 };

/* Further fits are taken while all of them stay within this work, in about nanoseconds. A block
 * model gets less, since its checks have no blend to choose. */
enum { AFFORDABLE_WORK = 600000000, BLOCK_WORK = 30000000 };

/* Checks beyond these hardly sharpen the verdict. Their forecasts are kept within this memory. */
enum { MOST_CHECKS = 1000, CHECK_BYTES = 16 << 20 };

/* A costly fit is not repeated to win back one label in this many. */
enum { TRIFLING_SHARE = 10, PLENTY_OF_CHECKS = 200 };

/* The vertices that are compared after each resampling, and how many labels they all count for.
 * That weight fades as the labels grow to ample. */
enum { RESAMPLE_SIZE = 300, RESAMPLE_WEIGHT = 60, AMPLE_LABELS = 50 };

/* The share of wrong labels that is assumed where the checks show no more. */
static const double USUAL_NOISE = 0.06;

/* Classes need not follow the graph, so even an answer that always comes back is not sure. */
static const float STABLE_IS_RIGHT = 0.9F;

struct check {
    struct forecasts forecasts; /* of no predictors if the fit was stopped */
    struct guess guess;
    int32_t vertex, truth;
};

struct validation {
    struct detection *detection;
    struct random random;
    int32_t *spare; /* labels that can be held out: class by class, each in random order */
    int32_t spares;
    int32_t most_checks;
    struct check *checks;
    float *rows; /* these two hold the forecasts of the checks */
    int32_t *which;
    struct outcome *outcomes;
    int32_t count;
    struct scores scores;
    int32_t folds, stride; /* the folds so far, of so many */
    int64_t work_left, fit_work;
};

/* A class's only label is never held out: nothing could then predict it. */
static bool list_spare_labels(struct validation *validation)
{
    struct detection *detection = validation->detection;
    struct run *run = detection->run;
    struct classes fixed;
    if (!classes_of_fixed(&fixed, run))
        return false;
    validation->spare = fixed.members;
    for (int32_t colour = 0; colour < run->colours; colour++) {
        int32_t *members = fixed.members + fixed.starts[colour];
        const int32_t count = classes_get(&fixed, colour).count;
        if (count < 2)
            continue;
        random_sample(&validation->random, members, count, count);
        memmove(validation->spare + validation->spares, members, (size_t)count * sizeof *members);
        validation->spares += count;
    }
    return true;
}

static bool fit_once(struct validation *validation)
{
    struct learner *learner = &validation->detection->learner;
    const int64_t before = learner->run->work;
    const bool fine = learner_fit(learner);
    if (learner->fits == 1)
        validation->work_left = learner->blocks.inside > 0 ? BLOCK_WORK : AFFORDABLE_WORK;
    validation->fit_work = learner->run->work - before;
    validation->work_left -= validation->fit_work;
    return fine;
}

/* Notes the chance of a held-out label, from a guess that has just left its probabilities in the
 * spare row. */
static void note_support(const struct detection *detection, int32_t vertex, struct guess guess,
                         const struct forecasts *forecasts)
{
    const struct run *run = detection->run;
    const int32_t truth = detection->class_of[run->colour[vertex]];
    float support = guess.group == truth ? guess.confidence : 0;
    for (int32_t i = 0; i < forecasts->count; i++)
        support = forecasts->which[i] == truth ? detection_spare_row(detection, 0)[i] : support;
    run->findings.support[vertex] = support;
    detection->rival[vertex] = guess.group == truth ? 0 : guess.confidence;
}

static void note_support_now(const struct detection *detection, int32_t vertex)
{
    const struct forecasts forecasts = forecasts_of(
        &detection->learner, vertex, detection->validated, detection_rows(detection, 0));
    note_support(detection, vertex,
                 blend_guess(&detection->blend, &forecasts, detection_spare_row(detection, 0)),
                 &forecasts);
}

static void record(struct validation *validation, int32_t vertex)
{
    struct detection *detection = validation->detection;
    const struct learner *learner = &detection->learner;
    struct run *run = detection->run;
    struct check *check = &validation->checks[validation->count++];
    *check = (struct check){.guess = detection_guess(detection, vertex, 0),
                            .vertex = vertex,
                            .truth = detection->class_of[run->colour[vertex]]};
    if (!learner->finished)
        return;
    const int32_t width = learner->beliefs.width;
    const int64_t place = (validation->count - 1) * (int64_t)width;
    float *rows = validation->rows + PREDICTORS * place;
    int32_t *which = validation->which + place;
    check->forecasts = forecasts_of(learner, vertex, detection->validated, rows);
    copy_int32(which, check->forecasts.which, check->forecasts.count);
    check->forecasts.which = which;
    scores_add(&validation->scores, &check->forecasts, check->truth, 1,
               detection_spare_row(detection, 0));
}

/* Holds out every `stride`-th spare label. A vertex that no other label reaches shows nothing. */
static bool check_fold(struct validation *validation, int32_t first, int32_t stride)
{
    struct learner *learner = &validation->detection->learner;
    for (int64_t i = first; i < validation->spares; i += stride)
        learner->label[validation->spare[i]] = NO_CLASS;
    const bool fine = fit_once(validation);
    /* A fit that was stopped speaks only for itself, so it counts only if it is the answer. */
    for (int64_t i = first; fine && (learner->finished || first == 0) && i < validation->spares;
         i += stride)
        if (learner->group[validation->spare[i]] == NO_CLASS)
            continue;
        else if (validation->count < validation->most_checks)
            record(validation, validation->spare[i]);
        else if (learner->finished)
            note_support_now(validation->detection, validation->spare[i]);
    detection_restore_labels(validation->detection);
    return fine;
}

/* Each outcome comes from a blend that was chosen without it, or it would flatter. */
static bool judge(struct validation *validation)
{
    struct detection *detection = validation->detection;
    struct verdict *verdict = &detection->verdict;
    float *room = detection_spare_row(detection, 0);
    int32_t *guessed =
        pool_zeros(detection->run->pool, detection->learner.classes, sizeof *guessed);
    if (!guessed)
        return false;
    for (int32_t i = 0; i < validation->count; i++) {
        const struct check *check = &validation->checks[i];
        struct guess guess = check->guess;
        int32_t unchosen = guess.group;
        if (check->forecasts.predictors > 0) {
            struct scores others = validation->scores;
            scores_add(&others, &check->forecasts, check->truth, -1, room);
            const struct blend blend = blend_of(&others, check->forecasts.predictors);
            guess = blend_guess(&blend, &check->forecasts, room);
            note_support(detection, check->vertex, guess, &check->forecasts);
            /* The usual weights leave out roles, and would say that such labels do not fit. */
            unchosen = blend.trust[ROLES_ROW] > 0.5F ? guess.group : unchosen;
        }
        verdict->right += unchosen == check->truth;
        guessed[unchosen]++;
        validation->outcomes[i] =
            (struct outcome){guess.confidence, (float)(guess.group == check->truth)};
    }
    verdict->checks = validation->count;
    for (int32_t i = 0; i < validation->count; i++)
        verdict->by_chance += guessed[validation->checks[i].truth] / (double)validation->count;
    if (validation->count > 0 && validation->checks[0].forecasts.predictors > 0)
        detection->blend =
            blend_of(&validation->scores, validation->checks[0].forecasts.predictors);
    return true;
}

static bool can_afford(const struct validation *validation, int32_t fits)
{
    return validation->work_left >= fits * validation->fit_work;
}

/* One spare label in this many is held out at a time: fewer where there are plenty. */
static int32_t choose_stride(const struct validation *validation)
{
    const int32_t trifling =
        max32(TRIFLING_SHARE, validation->spares / validation->most_checks + 1);
    return max32(FOLDS, min32(validation->spares / PLENTY_OF_CHECKS, trifling));
}

/* The first fold is an answer too, in case of a stop. */
static bool cross_validate(struct validation *validation)
{
    struct detection *detection = validation->detection;
    struct run *run = detection->run;
    const int32_t stride = validation->stride = choose_stride(validation);
    int32_t folds = 0;
    for (bool goes_on = validation->spares > 0; goes_on;) {
        if (!check_fold(validation, folds, stride) || (folds == 0 && !detection_answer(detection)))
            return false;
        goes_on = ++folds < min32(stride, validation->spares) &&
                  validation->count < validation->most_checks && can_afford(validation, 2) &&
                  !run_poll(run);
    }
    validation->folds = folds;
    if (!judge(validation))
        return false;
    if (folds > 0 && run_poll(run))
        return true;
    const bool is_good_enough =
        folds == 1 && stride >= TRIFLING_SHARE && !can_afford(validation, 1);
    if (!is_good_enough && !fit_once(validation))
        return false;
    return (folds > 0 && !detection->learner.finished) || detection_answer(detection);
}

/* Each class gets as many labels as it has, from the vertices that the answer gives it. */
static void draw_labels(struct validation *validation, int32_t *order)
{
    const struct detection *detection = validation->detection;
    const struct learner *learner = &detection->learner;
    random_permutation(&validation->random, order, detection->run->vertices);
    for (int32_t i = 0; i < detection->run->vertices; i++) {
        const int32_t group = detection->group[order[i]];
        const bool drawn = group != NO_CLASS && learner->seeds[group] > 0;
        learner->label[order[i]] = drawn ? group : NO_CLASS;
        if (drawn)
            learner->seeds[group]--;
    }
}

/* How much resampling counts, from 1 down to 0. */
static double caution(const struct validation *validation)
{
    return validation->count < ENOUGH_CHECKS ? 1
                                             : fmax(0, (double)(AMPLE_LABELS - validation->spares) /
                                                           (AMPLE_LABELS - ENOUGH_CHECKS));
}

static bool resample(struct validation *validation)
{
    struct detection *detection = validation->detection;
    const struct learner *learner = &detection->learner;
    struct run *run = detection->run;
    struct outcome *outcomes =
        pool_array(run->pool, (int64_t)RESAMPLES * RESAMPLE_SIZE, sizeof *outcomes);
    int32_t *order = run_vertex_array(run);
    const int32_t rounds = validation->count < ENOUGH_CHECKS ? RESAMPLES : 1;

    int32_t count = 0;
    for (int32_t round = 0; !run->pool->failed && round < rounds &&
                            (round == 0 || can_afford(validation, 1)) && !run_poll(run);
         round++) {
        draw_labels(validation, order);
        if (!fit_once(validation))
            return false;
        const int32_t last = learner->finished ? count + RESAMPLE_SIZE : count;
        for (int32_t i = run->vertices - 1; i >= 0 && count < last; i--) {
            const int32_t v = order[i];
            if (learner->label[v] != NO_CLASS || learner->group[v] == NO_CLASS || run->fixed[v])
                continue;
            const struct guess guess = detection_guess(detection, v, 0);
            /* The answer itself may be wrong, and only a block model knows that chance. */
            const float sure =
                learner->blocks.inside > 0 ? run->findings.confidence[v] : STABLE_IS_RIGHT;
            outcomes[count++] =
                (struct outcome){guess.confidence, guess.group == detection->group[v] ? sure : 0};
        }
    }
    detection_restore_labels(detection);
    if (count > 0)
        calibration_fit(&detection->line, outcomes, count,
                        caution(validation) * fmin(1, (double)RESAMPLE_WEIGHT / count));
    return !run->pool->failed;
}

/* Holds out the labels that the checks had no need of, for their support alone. */
static bool hold_out_the_rest(struct validation *validation)
{
    validation->most_checks = validation->count;
    while (validation->folds < min32(validation->stride, validation->spares) &&
           can_afford(validation, 1) && !run_poll(validation->detection->run))
        if (!check_fold(validation, validation->folds++, validation->stride))
            return false;
    return true;
}

static int compare_outcomes(const void *a, const void *b)
{
    const struct outcome *first = a;
    const struct outcome *second = b;
    if (first->confidence != second->confidence)
        return first->confidence < second->confidence ? 1 : -1;
    return (first->right < second->right) - (first->right > second->right);
}

/* Where the forecasts are surest, a miss is mostly the label's fault. So the misses of the surest
 * third, less a margin for chance, show the share of wrong labels. */
static double label_noise(struct validation *validation)
{
    qsort(validation->outcomes, (size_t)validation->count, sizeof *validation->outcomes,
          compare_outcomes);
    const int32_t surest = validation->count / 3;
    double misses = 0;
    for (int32_t i = 0; i < surest; i++)
        misses += 1 - validation->outcomes[i].right;
    return fmax(USUAL_NOISE, (misses - 1.5 * sqrt(misses)) / max32(surest, 1));
}

/* A forecast misses by its calibrated doubt. The label is the likelier cause where wrong labels
 * account for most of that. */
static void mark_suspects(struct validation *validation)
{
    const struct detection *detection = validation->detection;
    const struct run *run = detection->run;
    const double noise = label_noise(validation);
    for (int32_t i = 0; i < validation->spares; i++) {
        const int32_t v = validation->spare[i];
        _Alignas(quad) float rival[4] = {detection->rival[v]};
        calibration_apply(detection->line, rival, 1, 0);
        run->findings.is_suspect[v] = detection->rival[v] > 0 && 1 - rival[0] < 2 * noise &&
                                      2 * run->findings.support[v] * (float)run->colours < 1;
    }
}

bool detection_validate(struct detection *detection)
{
    struct run *run = detection->run;
    const int64_t check_bytes = (int64_t)sizeof(float) * detection_room(detection) + 256;
    struct validation validation = {.detection = detection, .random = random_seeded(0)};
    if (!list_spare_labels(&validation))
        return false;
    validation.most_checks =
        (int32_t)max64(1, min64(min32(MOST_CHECKS, validation.spares),
                                run_room(run, 4 * (int64_t)CHECK_BYTES) / 4 / check_bytes));
    validation.checks = pool_array(run->pool, validation.most_checks, sizeof *validation.checks);
    validation.outcomes =
        pool_array(run->pool, validation.most_checks, sizeof *validation.outcomes);
    const int64_t entries = validation.most_checks * (int64_t)detection->learner.beliefs.width;
    validation.rows = pool_zeros(run->pool, PREDICTORS * entries, sizeof *validation.rows);
    validation.which = pool_array(run->pool, entries, sizeof *validation.which);
    detection->validated = validation.spares >= FOLDS;
    if (run->pool->failed || !cross_validate(&validation) || !detection_mend_far(detection) ||
        (caution(&validation) > 0 && !resample(&validation)))
        return false;
    calibration_fit(&detection->line, validation.outcomes, validation.count, 1);
    if (validation.count >= ENOUGH_CHECKS && !hold_out_the_rest(&validation))
        return false;
    mark_suspects(&validation);
    run->findings.is_checked = detection->learner.classes > 1 && validation.count >= FOLDS;
    return true;
}
