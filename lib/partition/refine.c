/* Refines a level by annealing. The cost is the strength of the cut, plus the square of how far
 * each class lies outside its limits, so that classes can pass vertices on through a full one. Only
 * vertices on a border are visited. */
#include "base/noise.h"
#include "partition/level.h"

/* Temperatures, in typical strengths of an edge. */
static const double SMOOTHING_HEAT = 0.5, LAST_HEAT = 0.1, MELTING_HEAT = 1.2;

/* A class that is this far outside its limits pushes a typical vertex as hard as all its edges
 * pull: a share of the mean class, or a few vertices if that is more. */
static const double LEEWAY_SHARE = 0.03, LEEWAY_VERTICES = 4;

struct refinement {
    struct level *level;
    const struct problem *problem;
    uint64_t *border;
    int32_t *sizes;
    int64_t *ties; /* by colour; 0 between visits */
    int32_t *touched;
    float stiffness, temperature;
    struct noise noise;
};

static inline float strain(const struct refinement *refinement, int32_t colour, int32_t change)
{
    const float excess =
        (float)quota_breach(refinement->sizes[colour] + change, refinement->problem->least[colour],
                            refinement->problem->most[colour], false, 1);
    return refinement->stiffness * excess * excess;
}

static inline void visit(struct refinement *refinement, int32_t vertex)
{
    const struct level *level = refinement->level;
    const int32_t own = level->colour[vertex];
    const int32_t size = level_size(level, vertex);
    const int64_t first = level->offsets[vertex];
    const int64_t last = level->offsets[vertex + 1];
    int64_t *ties = refinement->ties;
    int32_t count = 0;
    ties[own] = 1;
    for (int64_t arc = first; arc < last; arc++) {
        const int32_t colour = level->colour[level->to[arc]];
        refinement->touched[count] = colour;
        count += ties[colour] == 0;
        ties[colour] += level_strength(level, arc);
    }
    int32_t best = own;
    float most = (float)(ties[own] - 1) + strain(refinement, own, -size) -
                 strain(refinement, own, 0) +
                 refinement->temperature * noise_draw(&refinement->noise);
    ties[own] = 0;
    for (int32_t i = 0; i < count; i++) {
        const int32_t colour = refinement->touched[i];
        const float worth = (float)ties[colour] - strain(refinement, colour, size) +
                            strain(refinement, colour, 0) +
                            refinement->temperature * noise_draw(&refinement->noise);
        ties[colour] = 0;
        best = worth > most ? colour : best;
        most = worth > most ? worth : most;
    }
    if (count == 0 || (level->pinned && level->pinned[vertex] >= 0)) {
        bit_clear(refinement->border, vertex);
    } else if (best != own) {
        level->colour[vertex] = best;
        refinement->sizes[own] -= size;
        refinement->sizes[best] += size;
        for (int64_t arc = first; arc < last; arc++)
            bit_set(refinement->border, level->to[arc]);
    }
}

static bool sweep(struct refinement *refinement, struct run *run, int64_t *visited)
{
    enum { UNCACHED_VERTICES = 1 << 18 };
    const struct level *level = refinement->level;
    for (int32_t word = 0; word <= (level->vertices - 1) / 64; word++)
        for (uint64_t bits = refinement->border[word]; bits; bits &= bits - 1) {
            const int32_t v = 64 * word + __builtin_ctzll(bits);
            if (level->vertices > UNCACHED_VERTICES && bits >> (v & 63) & 4)
                for (int64_t arc = level->offsets[v + 2]; arc < level->offsets[v + 3]; arc++)
                    __builtin_prefetch(level->colour + level->to[arc]);
            visit(refinement, v);
            ++*visited;
            if (run_should_stop(run, level->offsets[v + 1] - level->offsets[v] + 8))
                return false;
        }
    return true;
}

static double cost_of(const struct refinement *refinement)
{
    const struct level *level = refinement->level;
    double cost = 0;
    for (int32_t v = 0; v < level->vertices; v++)
        for (int64_t arc = level->offsets[v];
             bit_is_set(refinement->border, v) && arc < level->offsets[v + 1]; arc++)
            cost += level->colour[v] != level->colour[level->to[arc]]
                        ? level_strength(level, arc) / 2.0
                        : 0;
    for (int32_t colour = 0; colour < refinement->problem->colours; colour++)
        cost += strain(refinement, colour, 0);
    return cost;
}

/* Colours melt at about the temperature at which a random graph of this degree freezes. */
static double first_heat(const struct level *level, int32_t colours, bool melts)
{
    const double degree = (double)level_arcs(level) / level->vertices;
    return fmax(SMOOTHING_HEAT,
                melts ? MELTING_HEAT / log(1 + colours / fmax(sqrt(degree) - 1, 0.1)) : 0);
}

double level_refine(struct level *level, struct run *run, bool melts, int32_t sweeps)
{
    struct pool pool = pool_open(run->pool->budget);
    struct refinement refinement = {
        level,
        run->problem,
        .border = pool_zeros(&pool, level->vertices / 64 + 1, sizeof(uint64_t)),
        .sizes = pool_zeros(&pool, run->colours, sizeof(int32_t)),
        .ties = pool_zeros(&pool, run->colours, sizeof(int64_t)),
        .touched = pool_array(&pool, run->colours + 1, sizeof(int32_t))};
    double cost = -1;
    if (!pool.failed) {
        double total = level->strength ? 0 : (double)level_arcs(level);
        for (int64_t arc = 0; level->strength && arc < level_arcs(level); arc++)
            total += level->strength[arc];
        for (int32_t v = 0; v < level->vertices; v++) {
            refinement.sizes[level->colour[v]] += level_size(level, v);
            bit_set(refinement.border, v);
        }
        const double leeway =
            fmax(LEEWAY_SHARE / run->colours, LEEWAY_VERTICES / (double)level->vertices) *
            total_load(run);
        const double strength = total / (double)max64(level_arcs(level), 1);
        const double heat = first_heat(level, run->colours, melts);
        const double last = LAST_HEAT;
        refinement.stiffness = (float)(total / total_load(run) / leeway / 2);
        noise_open(&refinement.noise, &run->random);
        int64_t visited = 0;
        for (int32_t left = sweeps - 1; left >= 0; left--) {
            refinement.temperature = (float)(strength * (last + (heat - last) * left / sweeps));
            if (!sweep(&refinement, run, &visited))
                break;
        }
        cost = melts && !run_poll(run) ? cost_of(&refinement) : 0;
    }
    pool_close(&pool);
    return cost;
}
