/* Moves of several vertices at once. A vertex moves with those bundled to it. Then members of the
 * class that they join go the other way, the cheapest first, until as many have. The moves are made
 * one at a time, so each is weighed exactly, and all are taken back unless some first part of them
 * passes the Metropolis test. A kick is made likewise, but all its moves go one way. */
#include "auto/local/annealer.h"
#include "base/invariant.h"

static float weigh(struct annealer *annealer, int32_t vertex, int32_t colour)
{
    return annealer->only_rules ? 0 : energy_weigh(&annealer->energy, vertex, colour);
}

static float push(struct annealer *annealer, int32_t vertex, int32_t colour, float change)
{
    INVARIANT(annealer->only_rules || energy_changes_by(&annealer->energy, vertex, colour, change));
    annealer->trail[annealer->trail_size++] = (struct change){vertex, annealer->colour[vertex]};
    energy_move(&annealer->energy, vertex, colour);
    return change;
}

/* Takes back all but the first moves. */
static void finish(struct annealer *annealer, int32_t kept)
{
    for (int32_t i = annealer->trail_size - 1; i >= kept; i--)
        energy_move(&annealer->energy, annealer->trail[i].vertex, annealer->trail[i].colour);
    for (int32_t i = 0; i < kept; i++)
        annealer_note_move(annealer, annealer->trail[i].vertex, annealer->trail[i].colour);
    annealer->trail_size = 0;
    annealer_keep_if_record(annealer);
}

/* A change in energy below this passes. */
static float draw_threshold(struct annealer *annealer)
{
    return annealer->temperature * (noise_draw(&annealer->noise) - noise_draw(&annealer->noise));
}

/* Moves those of a ring that have its first's colour, and returns the change in energy. The ring
 * may be NULL. */
static float push_ring(struct annealer *annealer, const int32_t *ring, int32_t first,
                       int32_t colour)
{
    const int32_t own = annealer->colour[first];
    float sum = 0;
    int32_t v = first;
    do {
        if (annealer->colour[v] == own && annealer->problem->pinned[v] < 0)
            sum +=
                push(annealer, v, colour,
                     energy_of_breaches(&annealer->energy, v, colour) + weigh(annealer, v, colour));
    } while (ring && (v = ring[v]) != first);
    return sum;
}

/* The single member of a class whose move to a colour changes the energy least, and by less than
 * `*least`; or -1. */
static int32_t find_partner(struct annealer *annealer, int32_t from, int32_t to,
                            const struct term *term, float *least)
{
    const struct problem *problem = annealer->problem;
    const int32_t start = annealer->member[from];
    int32_t best = -1;
    int32_t partner = start;
    for (int32_t tried = 0; start >= 0 && tried < MOST_PARTNERS && (tried == 0 || partner != start);
         tried++, partner = annealer->next[partner]) {
        if (annealer->colour[partner] != from || problem->pinned[partner] >= 0 ||
            problem_next_in_bundle(problem, partner) != partner)
            continue;
        int64_t number = 0;
        if (term && problem_find_number(problem, term, partner, &number))
            continue;
        float change = energy_of_breaches(&annealer->energy, partner, to);
        if (change < *least && (change += weigh(annealer, partner, to)) < *least) {
            *least = change;
            best = partner;
        }
    }
    /* The next search starts elsewhere, so that ties do not always go one way. */
    annealer->member[from] = start < 0 ? start : partner != start ? partner : annealer->next[start];
    return best;
}

/* A member of a class that is in another bundle than the vertex, or -1. */
static int32_t find_bundle(struct annealer *annealer, int32_t colour, int32_t vertex)
{
    const int32_t *ring = annealer->problem->any_bundle_next;
    int32_t found = annealer->member[colour];
    for (int32_t tried = 0; found >= 0 && tried < MOST_PARTNERS;
         tried++, found = annealer->next[found]) {
        int32_t v = ring[found];
        while (v != found && v != vertex)
            v = ring[v];
        if (ring[found] != found && v == found && annealer->problem->pinned[found] < 0) {
            annealer->member[colour] = annealer->next[found];
            return found;
        }
    }
    return -1;
}

int32_t annealer_exchange(struct annealer *annealer, int32_t vertex, int32_t colour, int64_t cell)
{
    const bool thorough = cell != NO_CELL;
    const struct problem *problem = annealer->problem;
    struct run *run = annealer->run;
    const int32_t own = annealer->colour[vertex];
    const int32_t *ring = problem->any_bundle_next && !now_and_then(&run->random)
                              ? problem->any_bundle_next
                              : problem->bundle_next;
    float least = draw_threshold(annealer);
    float change = push_ring(annealer, ring, vertex, colour);
    int32_t owed = annealer->trail_size; /* how many more have gone there than back */
    int32_t kept = 0;
    if ((thorough || owed > 1) && change < least) {
        least = change;
        kept = owed;
    }
    const int32_t other = problem->any_bundle_next && owed > 1 && random_below(&run->random, 2)
                              ? find_bundle(annealer, colour, vertex)
                              : -1;
    if (other >= 0) {
        change += push_ring(annealer, problem->any_bundle_next, other, own);
        owed -= annealer->trail_size - owed;
        kept = change < least ? annealer->trail_size : kept;
        least = change < least ? change : least;
    }
    /* Another member of a quota on counts would only undo the mending. */
    const struct term *term = thorough && problem->cells[cell].term >= 0
                                  ? &problem->terms[problem->cells[cell].term]
                                  : NULL;
    term = term && term->form == FORM_TABLE && term->stride == 1 &&
                   term->members.count < run->vertices && annealer->trail_size == 1
               ? term
               : NULL;
    for (int32_t steps = 0; owed != 0 && steps < MOST_RECRUITS; steps++) {
        float step = owed == 1 || owed == -1 ? least - change : HIGHEST_PRICE;
        const int32_t partner =
            find_partner(annealer, owed > 0 ? colour : own, owed > 0 ? own : colour, term, &step);
        if (partner < 0)
            break;
        change += push(annealer, partner, owed > 0 ? own : colour, step);
        owed -= owed > 0 ? 1 : -1;
        kept = change < least || owed == 0 ? annealer->trail_size : kept;
        least = change < least ? change : least;
    }
    finish(annealer, kept);
    return kept;
}

/* How many more members of a class are wanted in another colour than in their own. Below 0 if one
 * cannot move. */
static int32_t count_misplaced(struct annealer *annealer, int32_t own, int32_t other)
{
    const struct problem *problem = annealer->problem;
    const int32_t first = annealer->member[own];
    int32_t count = 0;
    for (int32_t v = first; v >= 0; v = annealer->next[v] == first ? -1 : annealer->next[v]) {
        const struct memberships all = problem_memberships(problem, v);
        if (problem->pinned[v] >= 0)
            return -problem->vertices;
        for (const struct membership *each = all.first; each != all.end; each++) {
            const int32_t wanted =
                problem_wanted_colour(problem, &problem->terms[each->term], each->number);
            count += (wanted == other) - (wanted == own);
        }
        annealer->run->work += energy_step_work(&annealer->energy, v);
    }
    return count;
}

void annealer_swap_classes(struct annealer *annealer, int32_t one, int32_t other)
{
    if (one == other ||
        count_misplaced(annealer, one, other) + count_misplaced(annealer, other, one) < 0)
        return;
    const int32_t firsts[] = {annealer->member[one], annealer->member[other]};
    float change = firsts[0] < 0 ? 0 : push_ring(annealer, annealer->next, firsts[0], other);
    change += firsts[1] < 0 ? 0 : push_ring(annealer, annealer->next, firsts[1], one);
    finish(annealer, change < draw_threshold(annealer) ? annealer->trail_size : 0);
}

int32_t annealer_recruit(struct annealer *annealer, int32_t vertex, int32_t *recruits,
                         int32_t wanted)
{
    struct run *run = annealer->run;
    const struct neighbours around = graph_neighbours(run->graph, vertex);
    int32_t found = 0;
    int32_t place = random_below(&run->random, around.count);
    for (int32_t left = around.count; left > 0 && found < wanted; left--, run->work++) {
        const int32_t u = around.of[place = place + 1 < around.count ? place + 1 : 0];
        const int32_t degree = graph_degree(run->graph, u);
        if (!run->fixed[u] && annealer->colour[u] != annealer->colour[vertex] &&
            (degree <= HUB_DEGREE || annealer->energy.state.same[u] <= run->need[u] + 2 ||
             random_below(&run->random, degree) <= HUB_DEGREE))
            recruits[found++] = u;
    }
    return found;
}

/* Vertices that a kick has left one short follow it, where that helps. */
static float push_followers(struct annealer *annealer, int32_t colour)
{
    struct run *run = annealer->run;
    float change = 0;
    for (int32_t head = 0; head < annealer->trail_size; head++) {
        const struct neighbours around = graph_neighbours(run->graph, annealer->trail[head].vertex);
        run->work += around.count;
        for (int32_t i = 0; i < around.count && annealer->trail_size < LONGEST_KICK; i++) {
            const int32_t u = around.of[i];
            const bool may_follow = annealer->energy.state.same[u] + 1 == run->need[u] &&
                                    annealer->colour[u] == annealer->trail[head].colour &&
                                    !run->fixed[u];
            const float step = may_follow ? weigh(annealer, u, colour) : 0;
            change += step < 0 ? push(annealer, u, colour, step) : 0;
        }
    }
    return change;
}

void annealer_kick(struct annealer *annealer, int32_t vertex)
{
    struct run *run = annealer->run;
    const int32_t *same = &annealer->energy.state.same[vertex];
    const int32_t need = run->need[vertex];
    const struct neighbours around = graph_neighbours(run->graph, vertex);
    const int64_t first_work = run->work;
    const int32_t colour =
        annealer->colour[run->fixed[vertex] ? vertex
                                            : around.of[random_below(&run->random, around.count)]];
    float change = colour == annealer->colour[vertex]
                       ? 0
                       : push(annealer, vertex, colour, weigh(annealer, vertex, colour));
    for (int32_t count = 1; count > 0 && *same < need && *same + MOST_RECRUITS >= need;) {
        int32_t recruits[MOST_RECRUITS];
        count =
            annealer_recruit(annealer, vertex, recruits, need == around.count ? 1 : MOST_RECRUITS);
        int32_t best = -1;
        float least = INFINITY;
        for (int32_t i = 0; i < count; i++) {
            const float step = weigh(annealer, recruits[i], colour);
            best = step < least ? recruits[i] : best;
            least = step < least ? step : least;
        }
        change += best >= 0 ? push(annealer, best, colour, least) : 0;
    }
    change += *same >= need ? push_followers(annealer, colour) : 0;
    finish(annealer, change < draw_threshold(annealer) ? annealer->trail_size : 0);
    annealer->next_kick += (int64_t)((float)(run->work - first_work) / KICK_SHARE);
}
