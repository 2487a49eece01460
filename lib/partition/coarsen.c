/* Coarsening by size-limited label propagation (Meyerhenke, Sanders and Schulz, 2014): each vertex
 * joins the cluster that it has the strongest ties to, if that has room. Pinned vertices only join
 * others of their colour. */
#include "partition/level.h"

/* A smaller ball is a scrap between others, and joins one of them. */
enum { LEAST_BALL = 3 };

enum { ROUNDS = 2, AHEAD = 24, LARGE_ARCS = 1 << 21, THIN_DEGREE = 9 };

/* A level must lose this share of its vertices. A large one must also hide this share of its edges
 * inside clusters, or each level would cost as much as the graph. */
static const double LEAST_SHRINKING = 0.1, LEAST_HIDING = 0.15;

struct cluster {
    int32_t size;
    int32_t ties; /* to the vertex or cluster in hand; 0 between them */
};

struct coarsening {
    struct level *fine;
    struct run *run;
    int32_t *label;
    struct cluster *clusters;
    int32_t *touched;
};

/* Adds a vertex's ties, and returns the length of the list of clusters that have any. */
static inline int32_t add_ties(const struct coarsening *coarsening, int32_t vertex, int32_t count)
{
    const struct level *fine = coarsening->fine;
    for (int64_t arc = fine->offsets[vertex]; arc < fine->offsets[vertex + 1]; arc++) {
        const int32_t label = coarsening->label[fine->to[arc]];
        int32_t *ties = &coarsening->clusters[label].ties;
        coarsening->touched[count] = label;
        count += *ties == 0;
        *ties = (int32_t)min64((int64_t)*ties + level_strength(fine, arc), INT32_MAX);
    }
    return count;
}

/* Returns the neighbours that vertices found in their clusters, roughly, or -1 after a stop. */
static int64_t propagate(const struct coarsening *coarsening, int32_t largest)
{
    const struct level *fine = coarsening->fine;
    struct cluster *clusters = coarsening->clusters;
    const uint32_t salt = (uint32_t)random_next(&coarsening->run->random) | 1;
    const int64_t last = level_arcs(fine) - 1;
    int64_t hidden = 0;
    for (int32_t v = 0; v < fine->vertices; v++) {
        for (int64_t arc = fine->offsets[v]; arc < fine->offsets[v + 1]; arc++) {
            __builtin_prefetch(coarsening->label + fine->to[min64(arc + 2 * (int64_t)AHEAD, last)]);
            __builtin_prefetch(clusters + coarsening->label[fine->to[min64(arc + AHEAD, last)]]);
        }
        const int32_t size = level_size(fine, v);
        int32_t best = coarsening->label[v];
        uint64_t best_key = 0;
        clusters[best].size -= size;
        for (int32_t i = add_ties(coarsening, v, 0) - 1; i >= 0; i--) {
            const int32_t label = coarsening->touched[i];
            const uint64_t key =
                (uint64_t)clusters[label].ties << 32 | (uint32_t)((uint32_t)(label ^ v) * salt);
            clusters[label].ties = 0;
            if (key > best_key && clusters[label].size <= largest - size &&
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

/* Numbers the clusters, in `label`, and lists their members. Returns how many there are. */
static int32_t number_clusters(const struct coarsening *coarsening, int32_t *first, int32_t *next)
{
    const int32_t vertices = coarsening->fine->vertices;
    int32_t *number = coarsening->touched;
    int32_t count = 0;
    fill_int32(number, false, vertices);
    for (int32_t v = 0; v < vertices; v++)
        number[coarsening->label[v]] = true;
    for (int32_t v = 0; v < vertices; v++) {
        const int32_t is_used = number[v];
        number[v] = count;
        count += is_used;
    }
    fill_int32(first, -1, count);
    for (int32_t v = vertices - 1; v >= 0; v--) {
        const int32_t label = coarsening->label[v] = number[coarsening->label[v]];
        next[v] = first[label];
        first[label] = v;
    }
    return count;
}

static bool contract(const struct coarsening *coarsening, struct level *coarse,
                     const int32_t *first, const int32_t *next)
{
    const struct level *fine = coarsening->fine;
    struct pool *pool = coarsening->run->pool;
    int64_t *offsets = pool_zeros(pool, coarse->vertices + INT64_C(1), sizeof *offsets);
    int32_t *size = pool_zeros(pool, coarse->vertices, sizeof *size);
    int32_t *pinned = fine->pinned ? pool_array(pool, coarse->vertices, sizeof *pinned) : NULL;
    int32_t *to = pool_array(pool, level_arcs(fine) + 1, sizeof *to);
    int32_t *strength = pool_array(pool, level_arcs(fine) + 1, sizeof *strength);
    int64_t arcs = 0;
    for (int32_t c = 0; !pool->failed && c < coarse->vertices; offsets[++c] = arcs) {
        int32_t count = 0;
        for (int32_t v = first[min32(c + 2, coarse->vertices - 1)]; v >= 0; v = next[v])
            __builtin_prefetch(fine->to + fine->offsets[v]);
        for (int32_t v = first[c]; v >= 0; v = next[v]) {
            count = add_ties(coarsening, v, count);
            size[c] += level_size(fine, v);
        }
        for (int32_t i = 0; i < count; i++) {
            to[arcs] = coarsening->touched[i];
            strength[arcs] = coarsening->clusters[to[arcs]].ties;
            coarsening->clusters[to[arcs]].ties = 0;
            arcs += to[arcs] != c;
        }
        if (pinned)
            pinned[c] = fine->pinned[first[c]];
        if (run_should_stop(coarsening->run, 4 * (int64_t)count))
            return false;
    }
    *coarse = (struct level){coarse->vertices,
                             offsets,
                             pool_resize(pool, to, arcs, sizeof *to),
                             pool_resize(pool, strength, arcs, sizeof *strength),
                             size,
                             pinned,
                             .colour = pool_array(pool, coarse->vertices, sizeof(int32_t))};
    return !pool->failed;
}

/* On a large thin graph every visit misses the cache, and a vertex has too few neighbours to vote
 * well. So there a lone vertex gathers the lone ones around it, breadth first, which visits few
 * vertices. Returns false after a stop. */
static bool gather_balls(const struct coarsening *coarsening, int32_t largest, uint64_t *taken)
{
    const struct level *fine = coarsening->fine;
    int32_t *ball = coarsening->touched;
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
        const int32_t label =
            count < LEAST_BALL && next_to >= 0 &&
                    coarsening->clusters[coarsening->label[next_to]].size + count <= largest
                ? coarsening->label[next_to]
                : v;
        for (int32_t i = 0; i < count; i++) {
            coarsening->label[ball[i]] = label;
            coarsening->clusters[ball[i]].size--;
        }
        coarsening->clusters[label].size += count;
        if (run_should_stop(coarsening->run, 8 * (int64_t)count))
            return false;
    }
    return true;
}

static bool find_clusters(const struct coarsening *coarsening, int32_t largest, uint64_t *taken)
{
    const struct level *fine = coarsening->fine;
    for (int32_t v = 0; v < fine->vertices; v++) {
        coarsening->label[v] = v;
        coarsening->clusters[v] = (struct cluster){level_size(fine, v), 0};
    }
    if (!fine->size && level_arcs(fine) > LARGE_ARCS &&
        level_arcs(fine) < THIN_DEGREE * (int64_t)fine->vertices)
        return gather_balls(coarsening, largest, taken);
    for (int32_t round = 0; round < ROUNDS; round++) {
        const int64_t hidden = propagate(coarsening, largest);
        if (hidden < 0 || (round > 0 && level_arcs(fine) > LARGE_ARCS &&
                           (double)hidden < LEAST_HIDING * (double)level_arcs(fine)))
            return false;
    }
    return true;
}

bool level_coarsen(struct level *coarse, struct level *fine, struct run *run, int32_t largest)
{
    const int64_t vertices = fine->vertices;
    if (40 * vertices + 8 * level_arcs(fine) > run_room(run, INT64_MAX) / 2)
        return true;
    struct pool scratch = pool_open(run->pool->budget);
    const struct coarsening coarsening = {fine, run,
                                          pool_array(run->pool, vertices, sizeof(int32_t)),
                                          pool_array(&scratch, vertices, sizeof(struct cluster)),
                                          pool_array(&scratch, vertices + 1, sizeof(int32_t))};
    int32_t *lists = pool_array(&scratch, 2 * vertices, sizeof *lists);
    uint64_t *taken = pool_zeros(&scratch, vertices / 64 + 1, sizeof *taken);
    const bool allocated = !scratch.failed && !run->pool->failed;
    if (allocated && find_clusters(&coarsening, largest, taken)) {
        coarse->vertices = number_clusters(&coarsening, lists, lists + vertices);
        if (coarse->vertices < (1 - LEAST_SHRINKING) * (double)vertices &&
            contract(&coarsening, coarse, lists, lists + vertices))
            fine->parent = coarsening.label;
    }
    pool_close(&scratch);
    return allocated && !run->pool->failed;
}
