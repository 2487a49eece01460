/* Focused search, as in WalkSAT (Selman, Kautz and Cohen, 1994): take a cell that is broken, and
 * try an exchange that would mend it. Among many classes, two that could mend each other seldom
 * meet by chance. */
#include "auto/local/annealer.h"

static void list_if_broken(struct annealer *annealer, int64_t at)
{
    if (at < annealer->problem->dear_cells && !annealer->is_listed[at] &&
        (annealer->problem->cells[at].cost == MUST ||
         is_steep(annealer->problem->cells[at].cost)) &&
        tally_breach(&annealer->energy.state.tally, at) > 0) {
        annealer->is_listed[at] = true;
        annealer->broken[annealer->broken_count++] = at;
    }
}

/* Whether a member of a term that is no quota would lessen its breach by moving. */
static bool is_in_breach(const struct annealer *annealer, const struct term *term, int64_t number,
                         int32_t vertex)
{
    const int32_t own = annealer->colour[vertex];
    if (term->form == FORM_STAY)
        return number >= 0 && number != own;
    const int64_t change =
        term_step(&annealer->energy.state.tally, term, number, vertex, own, LEAVE);
    return term->form == FORM_BUNDLE ? change <= 0 : change < 0;
}

/* A free member of a term that has a colour, or with NO_COLOUR any. For a quota its number has the
 * sign, and otherwise its leaving lessens the breach. It is -1 if none turns up. */
static int32_t draw_member(struct annealer *annealer, const struct term *term, int32_t colour,
                           int32_t sign)
{
    const struct problem *problem = annealer->problem;
    const bool by_class = colour >= 0 && (!term || (int64_t)term->members.count * problem->colours >
                                                       4 * (int64_t)problem->vertices);
    const int32_t count =
        by_class ? problem->vertices / problem->colours + MOST_PARTNERS : term->members.count;
    int32_t place =
        random_below(&annealer->run->random, by_class ? min32(count, MOST_PARTNERS) : count);
    int32_t v = by_class ? annealer->member[colour] : 0;
    for (int32_t i = 0; by_class && v >= 0 && i < place; i++)
        v = annealer->next[v];
    for (int32_t tried = 0; v >= 0 && tried < count; tried++, annealer->run->work += 2) {
        v = by_class ? annealer->next[v] : term->members.of[place = (place + 1) % count];
        int64_t number = 0;
        if ((colour >= 0 && annealer->colour[v] != colour) || problem->pinned[v] >= 0 ||
            !problem_find_number(problem, term, v, &number))
            continue;
        if (!term || term->form <= FORM_SINGLE ? sign * number > 0
                                               : is_in_breach(annealer, term, number, v))
            return v;
    }
    return -1;
}

/* Another colour whose cell would gain by one more, or by one fewer; or else one that can bear it.
 */
static int32_t draw_counterpart(struct annealer *annealer, const struct term *term, int32_t own,
                                enum step step)
{
    const int32_t colours = annealer->problem->colours;
    const int64_t first = term ? term->cell : 0;
    int32_t colour = random_below(&annealer->run->random, colours);
    int32_t found = colour;
    if (now_and_then(&annealer->run->random))
        return found;
    for (int32_t left = colours; left > 0;
         left--, colour = colour + 1 < colours ? colour + 1 : 0, annealer->run->work++) {
        const struct cell_limits *cell = &annealer->problem->cells[first + colour];
        const int64_t held = annealer->energy.state.tally.held[first + colour];
        if (colour == own || (step == JOIN ? held >= cell->most : held <= cell->least))
            continue;
        found = colour;
        const bool may_stay_empty = term && term->or_none && held <= 0;
        const bool would_gain =
            step == JOIN ? held < cell->least && !may_stay_empty : held > cell->most;
        if (would_gain)
            break;
        left = min32(left, MOST_PARTNERS);
    }
    return found;
}

/* The vertex is -1 if there is none to move. */
static struct change choose_move(struct annealer *annealer, int64_t at)
{
    struct random *random = &annealer->run->random;
    const struct cell_limits *cell = &annealer->problem->cells[at];
    const struct term *term = cell->term < 0 ? NULL : &annealer->problem->terms[cell->term];
    const int32_t colour = !term                     ? (int32_t)at
                           : term_is_by_colour(term) ? (int32_t)(at - term->cell)
                                                     : term->colour;
    const int32_t any = random_below(random, annealer->problem->colours);
    if (term && term->form > FORM_SINGLE) {
        const int32_t vertex = draw_member(annealer, term, colour, 1);
        int64_t home = any;
        if (term->form == FORM_BUNDLE)
            home = annealer->colour[term->members.of[random_below(random, term->members.count)]];
        else if (term->form == FORM_STAY && vertex >= 0)
            problem_find_number(annealer->problem, term, vertex, &home);
        return (struct change){vertex, (int32_t)home};
    }
    const bool is_over = annealer->energy.state.tally.held[at] > cell->most ||
                         (term && term->or_none && random_below(random, 2));
    /* A negative load mends a cell by going the other way. */
    const int32_t sign = term && term->stride != 1 && now_and_then(random) ? -1 : 1;
    const bool sheds = is_over == (sign > 0);
    const int32_t other = term && term->form == FORM_SINGLE
                              ? (sheds ? any : NO_COLOUR)
                              : draw_counterpart(annealer, term, colour, is_over ? JOIN : LEAVE);
    return (struct change){draw_member(annealer, term, sheds ? colour : other, sign),
                           sheds ? other : colour};
}

static void list_class(struct annealer *annealer, int32_t vertex, int32_t colour)
{
    const struct memberships all = problem_memberships(annealer->problem, vertex);
    list_if_broken(annealer, colour);
    for (const struct membership *each = all.first; each != all.end; each++)
        list_if_broken(annealer, term_cell(&annealer->problem->terms[each->term], colour));
}

void annealer_mend(struct annealer *annealer, int64_t work)
{
    struct run *run = annealer->run;
    const int64_t end = run->work + work;
    for (int64_t at = 0; at < annealer->problem->dear_cells; at++)
        list_if_broken(annealer, at);
    run->work += annealer->problem->dear_cells;
    while (annealer->broken_count > 0 && run->work < end && !run_should_stop(run, VISIT_WORK)) {
        int64_t *place =
            &annealer->broken[random_next(&run->random) % (uint64_t)annealer->broken_count];
        if (tally_breach(&annealer->energy.state.tally, *place) == 0) {
            annealer->is_listed[*place] = false;
            *place = annealer->broken[--annealer->broken_count];
            continue;
        }
        const struct change move = choose_move(annealer, *place);
        const int32_t own = move.vertex >= 0 ? annealer->colour[move.vertex] : move.colour;
        if (own == move.colour)
            continue;
        const int32_t moved = annealer_exchange(annealer, move.vertex, move.colour, *place);
        for (int32_t i = 0; i < moved; i++) {
            list_class(annealer, annealer->trail[i].vertex, own);
            list_class(annealer, annealer->trail[i].vertex, move.colour);
        }
    }
}
