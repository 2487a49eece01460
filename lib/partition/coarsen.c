/* Coarsening by size-limited label propagation (Meyerhenke, Sanders and Schulz, 2014): each vertex
 * joins the cluster that it has the strongest ties to, if that has room. Pinned vertices only join
 * others of their colour. */
#include "partition/level.h"

/* A smaller ball is a scrap between others, and joins one of them. */
enum { LEAST_BALL = 3 };

enum { ROUNDS = 2, AHEAD = 24, LARGE_ARCS = 1 << 21, UNCACHED_VERTICES = 1 << 16 };

/* Each has its own table of the clusters. */
enum { MOST_THREADS = 8 };

/* A level must lose this share of its vertices. A large one must also hide this share of its edges
 * inside clusters, or each level would cost as much as the graph. */
static const double LEAST_SHRINKING = 0.1, LEAST_HIDING = 0.15;

/* The first part in this many of a round sets the pace, and all the levels take about so many
 * rounds' time. Propagation that would miss the deadline is given up. */
enum { PACED_PART = 4, ROUNDS_OF_TIME = 4 };

struct cluster {
    int32_t size;
    int32_t ties; /* to the vertex or cluster in hand; 0 between them */
};

/* One thread's part. Threads share the contraction. Labels propagate on one, as a vertex that
 * followed a label which another thread had just given up would tear its cluster apart. */
struct hand {
    struct cluster *clusters;
    int32_t *touched;

    struct range range;      /* of the clusters that it contracts */
    int64_t first_arc, arcs; /* that it writes for those */
};

struct coarsening {
    struct level *fine;
    struct run *run;
    int32_t largest, threads;
    double deadline; /* 0 for none */

    int32_t *label;

    int32_t *first, *members; /* each cluster's members lie together, from its `first` */
    int32_t clusters;
    int64_t *offsets; /* these three are the coarse level's */
    int32_t *to, *strength;
    struct hand hands[MOST_THREADS];
};

/* Adds a vertex's ties, and returns the length of the list of clusters that have any. */
static inline int32_t add_ties(const struct coarsening *coarsening, const struct hand *hand,
                               int32_t vertex, int32_t count)
{
    const struct level *fine = coarsening->fine;
    for (int64_t arc = fine->offsets[vertex]; arc < fine->offsets[vertex + 1]; arc++) {
        const int32_t label = coarsening->label[fine->to[arc]];
        int32_t *ties = &hand->clusters[label].ties;
        hand->touched[count] = label;
        count += *ties == 0;
        *ties = (int32_t)min64((int64_t)*ties + level_strength(fine, arc), INT32_MAX);
    }
    return count;
}

/* Returns the neighbours that vertices found in their clusters, roughly, or -1 if it gave up. */
static int64_t propagate(const struct coarsening *coarsening, double deadline)
{
    const struct level *fine = coarsening->fine;
    const struct hand *hand = coarsening->hands;
    struct cluster *clusters = hand->clusters;
    const uint32_t salt = (uint32_t)random_next(&coarsening->run->random) | 1;
    const int64_t last =
        fine->vertices > UNCACHED_VERTICES ? level_arcs(fine) - 2 * (int64_t)AHEAD : 0;
    const struct watch *watch = coarsening->run->watch;
    const double started = watch_seconds(watch);
    int64_t hidden = 0;
    for (int32_t v = 0; v < fine->vertices; v++) {
        if (deadline > 0 && PACED_PART * fine->offsets[v] >= level_arcs(fine)) {
            if (PACED_PART * ROUNDS_OF_TIME * (watch_seconds(watch) - started) > deadline - started)
                return -1;
            deadline = 0;
        }
        for (int64_t arc = fine->offsets[v]; arc < min64(fine->offsets[v + 1], last); arc++) {
            __builtin_prefetch(coarsening->label + fine->to[arc + 2 * (int64_t)AHEAD]);
            __builtin_prefetch(clusters + coarsening->label[fine->to[arc + AHEAD]]);
        }
        const int32_t size = level_size(fine, v);
        int32_t best = coarsening->label[v];
        uint64_t best_key = 0;
        clusters[best].size -= size;
        for (int32_t i = add_ties(coarsening, hand, v, 0) - 1; i >= 0; i--) {
            const int32_t label = hand->touched[i];
            const uint64_t key =
                (uint64_t)clusters[label].ties << 32 | (uint32_t)((uint32_t)(label ^ v) * salt);
            clusters[label].ties = 0;
            if (key > best_key && clusters[label].size <= coarsening->largest - size &&
                (!fine->pinned || fine->pinned[label] == fine->pinned[v])) {
                best_key = key;
                best = label;
            }
        }
        coarsening->label[v] = best;
        clusters[best].size += size;
        hidden += (int64_t)(best_key >> 32);
        if (run_should_stop(coarsening->run, 2 * (fine->offsets[v + 1] - fine->offsets[v])))
            return -1;
    }
    return hidden;
}

/* Numbers the clusters, in `label`, and lists their members. */
static void number_clusters(struct coarsening *coarsening)
{
    const int32_t vertices = coarsening->fine->vertices;
    int32_t *number = coarsening->hands->touched;
    fill_int32(number, false, vertices);
    for (int32_t v = 0; v < vertices; v++)
        number[coarsening->label[v]] = true;
    for (int32_t v = 0; v < vertices; v++) {
        const int32_t is_used = number[v];
        number[v] = coarsening->clusters;
        coarsening->clusters += is_used;
    }
    int32_t *first = coarsening->first;
    fill_int32(first, 0, coarsening->clusters + INT64_C(1));
    for (int32_t v = 0; v < vertices; v++)
        first[coarsening->label[v] = number[coarsening->label[v]]]++;
    for (int32_t c = 0; c < coarsening->clusters; c++)
        first[c + 1] += first[c];
    for (int32_t v = vertices - 1; v >= 0; v--)
        coarsening->members[--first[coarsening->label[v]]] = v;
}

/* Each of four steps waits for the memory that the one before it has asked for. */
PREFETCHER void prefetch_members(const struct coarsening *coarsening, const struct hand *hand,
                                 const int32_t *members)
{
    const struct level *fine = coarsening->fine;
    __builtin_prefetch(fine->offsets + members[AHEAD]);
    __builtin_prefetch(fine->to + fine->offsets[members[AHEAD / 2]]);
    for (int64_t arc = fine->offsets[members[AHEAD / 4]];
         arc < fine->offsets[members[AHEAD / 4] + 1]; arc++)
        __builtin_prefetch(coarsening->label + fine->to[arc]);
    for (int64_t arc = fine->offsets[members[2]]; arc < fine->offsets[members[2] + 1]; arc++)
        __builtin_prefetch(hand->clusters + coarsening->label[fine->to[arc]]);
}

/* Leaves each cluster's degree where its offset will be. */
static void contract_range(void *data, struct slice slice)
{
    struct coarsening *coarsening = data;
    const struct level *fine = coarsening->fine;
    struct hand *hand = &coarsening->hands[slice.index];

    int64_t arc = hand->first_arc;
    for (int32_t c = hand->range.first; c < hand->range.last; c++) {
        int32_t count = 0;
        const int64_t first_arc = arc;
        if (c % VERTICES_BETWEEN_POLLS == 0 && slice_should_stop(coarsening->run, slice))
            return;
        for (int32_t i = coarsening->first[c]; i < coarsening->first[c + 1]; i++) {
            if (fine->vertices > UNCACHED_VERTICES && i + AHEAD < fine->vertices)
                prefetch_members(coarsening, hand, coarsening->members + i);
            count = add_ties(coarsening, hand, coarsening->members[i], count);
        }
        for (int32_t i = 0; i < count; i++) {
            const int32_t other = hand->touched[i];
            if (other != c) {
                coarsening->to[arc] = other;
                coarsening->strength[arc++] = hand->clusters[other].ties;
            }
            hand->clusters[other].ties = 0;
        }
        coarsening->offsets[c + 1] = arc - first_arc;
    }
    hand->arcs = arc - hand->first_arc;
}

/* Each thread writes where its clusters' arcs would lie if none merged, and the gaps are then
 * closed. */
static bool contract(struct coarsening *coarsening, struct level *coarse)
{
    const struct level *fine = coarsening->fine;
    const int32_t clusters = coarsening->clusters;
    struct pool *pool = coarsening->run->pool;
    int64_t *offsets = coarsening->offsets =
        pool_zeros(pool, clusters + INT64_C(1), sizeof *offsets);
    int32_t *size = pool_zeros(pool, clusters, sizeof *size);
    int32_t *pinned = fine->pinned ? pool_array(pool, clusters, sizeof *pinned) : NULL;
    int32_t *to = coarsening->to = pool_array(pool, level_arcs(fine) + 1, sizeof *to);
    int32_t *strength = coarsening->strength =
        pool_array(pool, level_arcs(fine) + 1, sizeof *strength);
    if (pool->failed)
        return false;
    for (int32_t v = 0; v < fine->vertices; v++) {
        size[coarsening->label[v]] += level_size(fine, v);
        offsets[coarsening->label[v] + 1] += fine->offsets[v + 1] - fine->offsets[v];
    }
    for (int32_t c = 0; c < clusters; c++)
        offsets[c + 1] += offsets[c];
    for (int32_t c = 0; pinned && c < clusters; c++)
        pinned[c] = fine->pinned[coarsening->members[coarsening->first[c]]];
    for (int32_t i = 0; i < coarsening->threads; i++) {
        struct hand *hand = &coarsening->hands[i];
        hand->range =
            parallel_range((struct slice){i, coarsening->threads, false}, offsets, clusters);
        hand->first_arc = offsets[hand->range.first];
    }
    parallel_run(coarsening->threads, contract_range, NULL, coarsening);
    if (run_poll(coarsening->run))
        return false;
    int64_t arcs = 0;
    for (struct hand *hand = coarsening->hands; hand < coarsening->hands + coarsening->threads;
         arcs += hand++->arcs) {
        memmove(to + arcs, to + hand->first_arc, (size_t)hand->arcs * sizeof *to);
        memmove(strength + arcs, strength + hand->first_arc, (size_t)hand->arcs * sizeof *to);
    }
    for (int32_t c = 0; c < clusters; c++)
        offsets[c + 1] += offsets[c];
    coarsening->run->work += 4 * arcs;
    *coarse = (struct level){clusters,
                             offsets,
                             pool_resize(pool, to, arcs, sizeof *to),
                             pool_resize(pool, strength, arcs, sizeof *strength),
                             size,
                             pinned,
                             .colour = pool_array(pool, clusters, sizeof(int32_t))};
    return !pool->failed;
}

/* On a large thin graph every visit misses the cache, and a vertex has too few neighbours to vote
 * well. So there, and on any thin graph when time is short, a lone vertex gathers the lone ones
 * around it, breadth first, which visits few vertices. Returns false after a stop. */
static bool gather_balls(const struct coarsening *coarsening, uint64_t *taken)
{
    const struct level *fine = coarsening->fine;
    const int32_t largest = coarsening->largest;
    int32_t *size = coarsening->members;
    int32_t *ball = coarsening->hands->touched;
    for (int32_t v = 0; v < fine->vertices; v++) {
        if (bit_is_set(taken, v))
            continue;
        int32_t count = 1;
        int32_t next_to = -1;
        bit_set(taken, ball[0] = v);
        for (int32_t head = 0; head < count && count < largest / 2; head++)
            for (int64_t arc = fine->offsets[ball[head]];
                 arc < fine->offsets[ball[head] + 1] && count < largest; arc++) {
                const int32_t u = fine->to[arc];
                if (fine->pinned && fine->pinned[u] != fine->pinned[v])
                    continue;
                if (bit_is_set(taken, u)) {
                    next_to = head == 0 ? u : next_to;
                    continue;
                }
                bit_set(taken, ball[count++] = u);
                __builtin_prefetch(fine->offsets + u);
            }
        const int32_t label = count < LEAST_BALL && next_to >= 0 &&
                                      size[coarsening->label[next_to]] + count <= largest
                                  ? coarsening->label[next_to]
                                  : v;
        for (int32_t i = 0; i < count; i++)
            coarsening->label[ball[i]] = label;
        size[label] = label == v ? count : size[label] + count;
        if (run_should_stop(coarsening->run, 8 * (int64_t)count))
            return false;
    }
    return true;
}

static bool find_clusters(const struct coarsening *coarsening, uint64_t *taken)
{
    const struct level *fine = coarsening->fine;
    if (level_is_thin(fine) && fine->vertices > UNCACHED_VERTICES)
        return gather_balls(coarsening, taken);
    for (int32_t v = 0; v < fine->vertices; v++) {
        coarsening->label[v] = v;
        coarsening->hands->clusters[v].size = level_size(fine, v);
    }
    const double least =
        level_arcs(fine) > LARGE_ARCS ? LEAST_HIDING * level_total_strength(fine) : 0;
    for (int32_t round = 1; round <= ROUNDS; round++)
        if ((double)propagate(coarsening, round == 1 ? coarsening->deadline : 0) <
            least * round / ROUNDS)
            return level_is_thin(fine) && gather_balls(coarsening, taken);
    return true;
}

bool level_coarsen(struct level *coarse, struct level *fine, struct run *run, int32_t largest,
                   struct allowance allowance)
{
    const int64_t vertices = fine->vertices;
    const int32_t threads =
        parallel_worth(min32(allowance.threads, MOST_THREADS), level_arcs(fine), THREAD_GRAIN);
    if ((32 + 12 * threads) * vertices + 8 * level_arcs(fine) > run_room(run, INT64_MAX) / 2 ||
        run_poll(run))
        return true;
    struct pool scratch = pool_open(run->pool->budget);
    struct coarsening coarsening = {fine,
                                    run,
                                    largest,
                                    threads,
                                    allowance.deadline,
                                    .label = pool_array(run->pool, vertices, sizeof(int32_t)),
                                    .members = pool_array(&scratch, vertices, sizeof(int32_t)),
                                    .first = pool_array(&scratch, vertices + 1, sizeof(int32_t))};

    for (int32_t i = 0; i < threads; i++) {
        coarsening.hands[i].clusters = pool_zeros(&scratch, vertices, sizeof(struct cluster));
        coarsening.hands[i].touched = pool_array(&scratch, vertices + 1, sizeof(int32_t));
    }
    uint64_t *taken = pool_zeros(&scratch, vertices / 64 + 1, sizeof *taken);
    const bool allocated = !scratch.failed && !run->pool->failed;
    if (allocated && find_clusters(&coarsening, taken)) {
        number_clusters(&coarsening);
        if (coarsening.clusters < (1 - LEAST_SHRINKING) * (double)vertices &&
            contract(&coarsening, coarse))
            fine->parent = coarsening.label;
    }
    pool_close(&scratch);
    return allocated && !run->pool->failed;
}
