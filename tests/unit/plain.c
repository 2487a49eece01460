#include "plain.h"

#include <string.h>

enum { NONE = -1 };

int draw(int bound)
{
    static uint64_t state = 1;
    state = state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (int)((state >> 32) * (uint64_t)bound >> 32);
}

void plain_draw(struct plain *plain, int most_vertices, int most_colours)
{
    memset(plain, 0, sizeof *plain);
    plain->n = 1 + draw(most_vertices);
    plain->k = 1 + draw(most_colours);
    plain->denominator = 1 + draw(12);
    plain->numerator = draw(plain->denominator + 1);
    const int inside = draw(2) ? draw(1000) : draw(6000) * plain->k / plain->n;
    const int between = draw(inside / 2 + 1);
    const int fixed = 3 + draw(45);
    for (int u = 0; u < plain->n; u++) {
        for (int v = 0; v < u; v++)
            plain->joined[u][v] = plain->joined[v][u] =
                draw(1000) < ((u - v) % plain->k == 0 ? inside : between);
        const int colour = draw(3) ? u % plain->k : draw(plain->k);
        plain->colour[u] = plain->precolour[u] = draw(100) < fixed ? colour : NONE;
    }
}

void plain_scribble(struct plain *plain, int percent)
{
    for (int v = 0; v < plain->n; v++)
        if (plain->precolour[v] == NONE)
            plain->colour[v] = draw(100) < percent ? draw(plain->k) : NONE;
}

static int count(const struct plain *plain, int vertex, int colour)
{
    int found = 0;
    for (int u = 0; u < plain->n; u++)
        found += plain->joined[vertex][u] && plain->colour[u] == colour;
    return found;
}

static int need(const struct plain *plain, int vertex)
{
    int degree = 0;
    for (int u = 0; u < plain->n; u++)
        degree += plain->joined[vertex][u];
    return (degree * plain->numerator + plain->denominator - 1) / plain->denominator;
}

int plain_shortfall(const struct plain *plain, int vertex)
{
    return need(plain, vertex) - count(plain, vertex, plain->colour[vertex]);
}

bool plain_is_happy(const struct plain *plain, int vertex)
{
    return plain->colour[vertex] != NONE && plain_shortfall(plain, vertex) <= 0;
}

int plain_happy(const struct plain *plain)
{
    int happy = 0;
    for (int v = 0; v < plain->n; v++)
        happy += plain_is_happy(plain, v);
    return happy;
}

static void fill(struct plain *plain, int colour)
{
    for (int v = 0; v < plain->n; v++)
        if (plain->colour[v] == NONE)
            plain->colour[v] = colour;
}

static void reset(struct plain *plain)
{
    memcpy(plain->colour, plain->precolour, sizeof plain->colour);
}

int plain_optimum(struct plain *plain)
{
    reset(plain);
    fill(plain, 0);
    int best = 0;
    for (int v = 0; v < plain->n;) {
        const int happy = plain_happy(plain);
        best = happy > best ? happy : best;
        for (v = 0; v < plain->n; v++) {
            if (plain->precolour[v] == NONE && ++plain->colour[v] < plain->k)
                break;
            plain->colour[v] = plain->precolour[v] == NONE ? 0 : plain->precolour[v];
        }
    }
    reset(plain);
    return best;
}

static int plurality(const struct plain *plain, int vertex)
{
    int votes[PLAIN_COLOURS] = {0};
    for (int u = 0; u < plain->n; u++)
        if (plain->joined[vertex][u] && plain->colour[u] != NONE)
            votes[plain->colour[u]]++;
    int best = 0;
    for (int colour = 1; colour < plain->k; colour++)
        best = votes[colour] > votes[best] ? colour : best;
    return votes[best] > 0 ? best : NONE;
}

/* Empties `waiting` in passes. */
static void take_pluralities(struct plain *plain, bool *waiting)
{
    for (bool progress = true; progress;) {
        progress = false;
        for (int v = 0; v < plain->n; v++)
            if (waiting[v] && plurality(plain, v) != NONE) {
                plain->colour[v] = plurality(plain, v);
                waiting[v] = false;
                progress = true;
            }
    }
    fill(plain, 0);
}

static void complete(struct plain *plain)
{
    bool waiting[PLAIN_VERTICES] = {0};
    for (int v = 0; v < plain->n; v++)
        waiting[v] = plain->colour[v] == NONE;
    take_pluralities(plain, waiting);
}

static bool can_spread(const struct plain *plain, int colour)
{
    for (int v = 0; v < plain->n; v++)
        if (plain->colour[v] == NONE && count(plain, v, colour) > 0)
            return true;
    return false;
}

static int greedy_choice(const struct plain *plain, bool must_spread)
{
    int best = NONE;
    int most = -1;
    for (int colour = 0; colour < plain->k; colour++) {
        if (must_spread && !can_spread(plain, colour))
            continue;
        struct plain trial = *plain;
        fill(&trial, colour);
        if (plain_happy(&trial) > most) {
            most = plain_happy(&trial);
            best = colour;
        }
    }
    return best;
}

void plain_greedy(struct plain *plain)
{
    reset(plain);
    fill(plain, greedy_choice(plain, false));
}

void plain_ngc(struct plain *plain)
{
    reset(plain);
    for (int colour; (colour = greedy_choice(plain, true)) != NONE;) {
        const struct plain before = *plain;
        for (int v = 0; v < plain->n; v++)
            if (before.colour[v] == NONE && count(&before, v, colour) > 0)
                plain->colour[v] = colour;
    }
    complete(plain);
}

typedef bool vertex_test(const struct plain *plain, int vertex);

static int pick(const struct plain *plain, vertex_test *test)
{
    int picked = NONE;
    for (int v = 0, seen = 0; v < plain->n; v++)
        if (test(plain, v) && draw(++seen) == 0)
            picked = v;
    return picked;
}

static bool is_uncoloured(const struct plain *plain, int vertex)
{
    return plain->colour[vertex] == NONE;
}

static bool is_on_frontier(const struct plain *plain, int vertex)
{
    return is_uncoloured(plain, vertex) && plurality(plain, vertex) != NONE;
}

void plain_lmc(struct plain *plain)
{
    reset(plain);
    for (int v; (v = pick(plain, is_on_frontier)) != NONE;)
        plain->colour[v] = plurality(plain, v);
    complete(plain);
}

static bool is_in_p(const struct plain *plain, int vertex)
{
    return !is_uncoloured(plain, vertex) && !plain_is_happy(plain, vertex) &&
           plain_shortfall(plain, vertex) <= count(plain, vertex, NONE);
}

static bool is_in_lh(const struct plain *plain, int vertex)
{
    return is_on_frontier(plain, vertex) &&
           count(plain, vertex, plurality(plain, vertex)) + count(plain, vertex, NONE) >=
               need(plain, vertex);
}

static void make_happy(struct plain *plain, int vertex)
{
    while (!plain_is_happy(plain, vertex)) {
        const int u = draw(plain->n);
        if (plain->joined[vertex][u] && is_uncoloured(plain, u))
            plain->colour[u] = plain->colour[vertex];
    }
}

void plain_growth(struct plain *plain)
{
    reset(plain);
    for (int other; (other = pick(plain, is_uncoloured)) != NONE;) {
        int v = pick(plain, is_in_p);
        if (v == NONE && (v = pick(plain, is_in_lh)) != NONE)
            plain->colour[v] = plurality(plain, v);
        if (v != NONE)
            make_happy(plain, v);
        else
            plain->colour[other] =
                is_on_frontier(plain, other) ? plurality(plain, other) : draw(plain->k);
    }
}

static void find_unhappy(const struct plain *plain, bool *unhappy)
{
    for (int v = 0; v < PLAIN_VERTICES; v++)
        unhappy[v] = v < plain->n && plain->precolour[v] == NONE && !plain_is_happy(plain, v);
}

static void local_search(struct plain *plain, bool repeat)
{
    const struct plain input = *plain;
    bool before[PLAIN_VERTICES];
    bool unhappy[PLAIN_VERTICES];
    find_unhappy(plain, unhappy);
    do {
        memcpy(before, unhappy, sizeof before);
        take_pluralities(plain, unhappy);
        find_unhappy(plain, unhappy);
    } while (repeat && memcmp(before, unhappy, sizeof before) != 0);
    if (plain_happy(plain) < plain_happy(&input))
        *plain = input;
    complete(plain);
}

void plain_ls(struct plain *plain)
{
    local_search(plain, false);
}

void plain_rls(struct plain *plain)
{
    local_search(plain, true);
}

void plain_els(struct plain *plain)
{
    bool unhappy[PLAIN_VERTICES];
    find_unhappy(plain, unhappy);
    for (int v = 0; v < plain->n; v++) {
        int best = plain->colour[v];
        int most = unhappy[v] ? plain_happy(plain) : 0;
        for (int colour = 0; unhappy[v] && colour < plain->k; colour++) {
            plain->colour[v] = colour;
            if (plain_is_happy(plain, v) && plain_happy(plain) > most) {
                most = plain_happy(plain);
                best = colour;
            }
        }
        plain->colour[v] = best;
    }
    complete(plain);
}
