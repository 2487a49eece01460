/* The eigenvalue argument, for dense graphs at middle rho. Call a colour living if an open vertex
 * is happy in it. If at most one lives, greedy's count is a bound. Otherwise j >= 2 live, and free
 * vertices may be taken to have only those, since a dead colour helps no open vertex.
 *
 * Let C(l) of spectrum.h be semidefinite, and let a class have degrees that add up to s. Putting
 * its indicator into C(l) shows that its vertices' needs exceed their neighbours in it by at least
 *
 *   deficit(s) = s (rho - l - (1 - l + SPECTRUM_LIFT) s / V).
 *
 * Only unhappy vertices fall short, each by at most its need. So the needs of the unhappy vertices
 * in living classes cover the positive deficits of those classes.
 *
 * A living class holds an open vertex and the neighbours that it needs, which gives a least s. From
 * some greater s on there is no deficit, and between the two it is concave. The j classes share
 * what the dead colours' fixed vertices leave of V. A concave sum is least at a corner, where all
 * classes but one have one of those two sizes, so trying each corner gives the least total.
 *
 * Hopeless vertices cover what they can for nothing, and the rest takes at least as many open ones
 * as if they had the greatest needs. The dead colours' open fixed vertices are unhappy too. Each of
 * these quantities is taken over the colours that suit it best, and the least loss over j is a
 * bound. Deficits are computed in doubles, and lowered by far more than their rounding error. */
#include <math.h>
#include <stdlib.h>

#include "bound/bounds.h"
#include "bound/solvers/spectrum.h"

enum { MOST_CLASSES = 256, MATRIX_BYTES = 288 << 20, BISECTIONS = 20, MOST_ATTEMPTS = 3 };

/* The factorisation waits until the search has done as much work, or a small share of that if it
 * would end the search. Its work is n^3 over CUBE_PER_WORK. */
enum { CUBE_PER_WORK = 256, CLOSING_ADVANCE = 64 };

static const double ROUNDING = 1e-9; /* of V */

/* How far above the estimate the truth is expected, at most. */
static const double ESTIMATE_SLACK = 1.01;

/* The arrays are running totals in ascending order, each with a 0 in front. */
struct totals {
    const struct proof *proof;
    double volume, least_size;
    int64_t free_cover;
    int64_t open_fixed[MOST_CLASSES + 1], fixed_volume[MOST_CLASSES + 1],
        fixed_cover[MOST_CLASSES + 1];
    int64_t *needs; /* of open vertices */
    int32_t open;
};

static int compare_totals(const void *a, const void *b)
{
    return (*(const int64_t *)a > *(const int64_t *)b) -
           (*(const int64_t *)a < *(const int64_t *)b);
}

static void sort_and_total(int64_t *values, int32_t count)
{
    qsort(values + 1, (size_t)count, sizeof *values, compare_totals);
    for (int32_t i = 0; i < count; i++)
        values[i + 1] += values[i];
}

/* The least volume of a vertex and the neighbours that it needs. `tally` is zero between calls. */
static int64_t least_volume_around(const struct run *run, int32_t vertex, int32_t least_degree,
                                   int32_t *tally)
{
    const struct neighbours around = graph_neighbours(run->graph, vertex);
    for (int32_t i = 0; i < around.count; i++)
        tally[graph_degree(run->graph, around.of[i])]++;
    int64_t volume = around.count;
    for (int32_t degree = least_degree, left = run->need[vertex]; degree <= run->graph->max_degree;
         degree++) {
        const int32_t taken = min32(left, tally[degree]);
        volume += (int64_t)taken * degree;
        left -= taken;
        tally[degree] = 0;
    }
    return volume;
}

static void add_up_totals(struct totals *totals, int32_t *tally)
{
    const struct proof *proof = totals->proof;
    const struct run *run = proof->run;
    int32_t least_degree = INT32_MAX;
    for (int32_t v = 0; v < run->vertices; v++)
        least_degree = min32(least_degree, graph_degree(run->graph, v));
    totals->least_size = totals->volume = 2 * (double)run->graph->edges;
    for (int32_t v = 0; v < run->vertices; v++) {
        const int32_t cover = proof->flags[v] & HOPELESS ? run->need[v] : 0;
        if (run->fixed[v]) {
            const int32_t place = proof->class_of[run->colour[v]] + 1;
            totals->open_fixed[place] += proof->is_open[v];
            totals->fixed_volume[place] += graph_degree(run->graph, v);
            totals->fixed_cover[place] += cover;
        } else {
            totals->free_cover += cover;
        }
        if (!proof->is_open[v])
            continue;
        totals->needs[++totals->open] = run->need[v];
        if ((double)run->need[v] * least_degree < totals->least_size)
            totals->least_size =
                fmin(totals->least_size, (double)least_volume_around(run, v, least_degree, tally));
    }
    sort_and_total(totals->needs, totals->open);
    sort_and_total(totals->open_fixed, proof->classes);
    sort_and_total(totals->fixed_volume, proof->classes);
    sort_and_total(totals->fixed_cover, proof->classes);
}

/* The least total deficit of `living` classes that share a volume, which has room for them. */
static double least_deficit(const struct totals *totals, double l, int32_t living, double room)
{
    const double slope = totals->proof->run->problem->mean_rho - l;
    const double bend = (1 - l + SPECTRUM_LIFT) / totals->volume;
    const double small = totals->least_size;
    const double large = slope / bend;
    if (large <= small)
        return 0;
    double least = INFINITY;
    for (int32_t full = 0; full < living; full++) {
        const int32_t smalls = living - 1 - full;
        const double rest = room - full * large - smalls * small;
        if (rest < small - ROUNDING * totals->volume)
            break;
        const double odd = fmin(rest * (slope - bend * rest), small * (slope - bend * small));
        least = fmin(least, fmax(odd, 0) + smalls * small * (slope - bend * small));
    }
    return least - ROUNDING * totals->volume;
}

static int32_t count_to_cover(const struct totals *totals, double deficit)
{
    int32_t low = 0;
    int32_t high = totals->open;
    while (low < high) {
        const int32_t middle = low + (high - low) / 2;
        if ((double)(totals->needs[totals->open] - totals->needs[totals->open - middle]) >= deficit)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

static int32_t bound_at(const struct totals *totals, double l)
{
    const struct proof *proof = totals->proof;
    int64_t bound = proof->one_colour;
    for (int32_t living = 2; living <= proof->classes; living++) {
        const int32_t dead = proof->classes - living;
        const double room = totals->volume - (double)totals->fixed_volume[dead];
        if (living * totals->least_size > room)
            continue;
        const int64_t cover =
            totals->free_cover + totals->fixed_cover[proof->classes] - totals->fixed_cover[dead];
        const int64_t loss =
            totals->open_fixed[dead] +
            count_to_cover(totals, least_deficit(totals, l, living, room) - (double)cover);
        bound = max64(bound, proof->run->vertices - proof->hopeless - loss);
    }
    return (int32_t)bound;
}

/* The greatest l that gives the bound leaves the certificate most room. */
static double greatest_giving(const struct totals *totals, int32_t bound, double low)
{
    double high = 1;
    for (int32_t round = 0; round < BISECTIONS; round++) {
        const double middle = (low + high) / 2;
        *(bound_at(totals, middle) <= bound ? &low : &high) = middle;
    }
    return low;
}

static enum outcome argue(struct proof *proof, const struct totals *totals)
{
    struct run *run = proof->run;
    if (bound_at(totals, 0) >= run->bound)
        return OUTCOME_DONE;
    if (proof->least_eigenvalue < 0 &&
        !spectrum_estimate(run, greatest_giving(totals, run->bound - 1, 0),
                           &proof->least_eigenvalue))
        return OUTCOME_FAILED;
    const int64_t cost = (int64_t)run->vertices * run->vertices * run->vertices / CUBE_PER_WORK;
    for (int32_t attempt = 0; attempt < MOST_ATTEMPTS && !run_poll(run); attempt++) {
        const double likely = fmin(proof->least_eigenvalue * ESTIMATE_SLACK, 1);
        const int32_t aim = max32(bound_at(totals, likely), proof->best_happy);
        if (aim >= run->bound)
            break;
        if (cost / (aim == proof->best_happy ? CLOSING_ADVANCE : 1) > proof->searched)
            return OUTCOME_WAITS;
        const double l = greatest_giving(totals, aim, likely);
        bool holds = false;
        if (!spectrum_certify(run, proof->threads, l, &holds))
            return OUTCOME_FAILED;
        if (holds) {
            run->findings.evidence.eigenvalue = l;
            run_prove_bound(run, bound_at(totals, l), BY_EIGENVALUE);
            break;
        }
        proof->least_eigenvalue = l * ESTIMATE_SLACK;
    }
    return OUTCOME_DONE;
}

enum outcome bound_by_eigenvalue(struct proof *proof, int64_t work)
{
    (void)work;
    struct run *run = proof->run;
    const int64_t bytes = spectrum_bytes(run->vertices) + 48 * (int64_t)run->vertices;
    if (run->vertices > SPECTRUM_MOST_VERTICES || proof->classes > MOST_CLASSES ||
        run->graph->edges == 0 || bytes > run_room(run, MATRIX_BYTES))
        return OUTCOME_DONE;
    struct pool pool = pool_open(run->pool->budget);
    struct totals totals = {proof, .needs = pool_zeros(&pool, run->vertices + 1, sizeof(int64_t))};
    int32_t *tally = pool_zeros(&pool, run->graph->max_degree + 1, sizeof *tally);
    enum outcome outcome = OUTCOME_FAILED;
    if (!pool.failed) {
        add_up_totals(&totals, tally);
        outcome = argue(proof, &totals);
    }
    pool_close(&pool);
    return outcome;
}
