/* The clauses that give each vertex a class, and that say when it is happy. */
#include "bound/learning/formula.h"

/* Classes exclude each other pair by pair in groups of this size, and the groups by a ladder. */
enum { MOST_PAIRWISE = 8 };

static int32_t new_variable(struct formula *formula)
{
    return ++formula->variables;
}

/* If the guard is true, at most `spare` of the literals are false. In the sequential counter, entry
 * j of a row promises that at most j of the literals from there on are; 0 is no promise. */
static void require_most(struct formula *formula, int32_t guard, const int32_t *literals,
                         int32_t count, int32_t spare, int32_t *room)
{
    if (spare >= count)
        return;
    for (int32_t i = 0; spare == 0 && i < count; i++)
        CLAUSE(formula, -guard, literals[i]);
    if (spare == 0)
        return;
    int32_t *row = room;
    int32_t *next = room + spare + 1;
    fill_int32(row, 0, spare);
    row[spare] = guard;
    for (int32_t i = 0; i < count; i++) {
        for (int32_t j = 0; j <= spare; j++)
            next[j] = j < count - i - 1 && j >= spare - i - 1 ? new_variable(formula) : 0;
        for (int32_t j = 0; j <= spare; j++) {
            if (row[j] && next[j])
                CLAUSE(formula, -row[j], next[j]);
            if (row[j])
                CLAUSE(formula, -row[j], literals[i], j > 0 ? next[j - 1] : 0);
        }
        copy_int32(row, next, spare + 1);
    }
}

static void require_one_class(struct formula *formula, int32_t vertex)
{
    const int32_t classes = formula->proof->classes;
    for (int32_t group = 0; group < classes; group++)
        formula->scratch[group] = formula_class(formula, vertex, group);
    sat_add(formula->sat, formula->scratch, classes);
    for (int32_t group = 0, earlier = 0; group < classes; group++) {
        const int32_t has = formula_class(formula, vertex, group);
        for (int32_t other = group / MOST_PAIRWISE * MOST_PAIRWISE; other < group; other++)
            CLAUSE(formula, -has, -formula_class(formula, vertex, other));
        if (earlier)
            CLAUSE(formula, -has, -earlier);
        if (group % MOST_PAIRWISE < MOST_PAIRWISE - 1 || group == classes - 1)
            continue;
        const int32_t so_far = new_variable(formula);
        for (int32_t other = group + 1 - MOST_PAIRWISE; other <= group; other++)
            CLAUSE(formula, -formula_class(formula, vertex, other), so_far);
        if (earlier)
            CLAUSE(formula, -earlier, so_far);
        earlier = so_far;
    }
}

static bool counts(const softmhv_graph *graph, int32_t vertex, int32_t other)
{
    const struct neighbours around = graph_neighbours(graph, vertex);
    const int32_t place = neighbours_below(around, other);
    return place < around.count && around.of[place] == other;
}

static bool owns_edge(const softmhv_graph *graph, int32_t vertex, int32_t neighbour)
{
    return vertex < neighbour || (graph_is_directed(graph) && !counts(graph, neighbour, vertex));
}

/* True if a vertex and its neighbour, not both fixed, are in one class. Two free ones have a
 * variable for that, among those of the lower one, or in a directed graph of one that counts the
 * other. */
static int32_t alike(const struct formula *formula, int32_t vertex, int32_t other)
{
    const struct proof *proof = formula->proof;
    const struct run *run = proof->run;
    if (run->fixed[vertex])
        return formula_class(formula, other, proof->class_of[run->colour[vertex]]);
    if (run->fixed[other])
        return formula_class(formula, vertex, proof->class_of[run->colour[other]]);
    const int32_t owner = owns_edge(run->graph, vertex, other) ? vertex : other;
    const struct neighbours around = graph_neighbours(run->graph, owner);
    return formula->first[owner] + proof->classes + around.count -
           neighbours_below(around, owner == vertex ? other : vertex);
}

static void define_alike(struct formula *formula, int32_t vertex)
{
    const struct proof *proof = formula->proof;
    const softmhv_graph *graph = proof->run->graph;
    const struct neighbours around = graph_neighbours(graph, vertex);
    for (int32_t i = 0; i < around.count; i++) {
        const int32_t other = around.of[i];
        if (proof->run->fixed[other] || !owns_edge(graph, vertex, other) ||
            !(proof->is_open[vertex] || (proof->is_open[other] && counts(graph, other, vertex))))
            continue;
        const int32_t same = alike(formula, vertex, other);
        for (int32_t group = 0; group < proof->classes; group++) {
            const int32_t mine = formula_class(formula, vertex, group);
            const int32_t theirs = formula_class(formula, other, group);
            CLAUSE(formula, -same, -mine, theirs);
            CLAUSE(formula, -same, mine, -theirs);
            CLAUSE(formula, same, -mine, -theirs);
        }
    }
}

static void require_neighbours(struct formula *formula, int32_t vertex)
{
    const struct proof *proof = formula->proof;
    const struct run *run = proof->run;
    const struct neighbours around = graph_neighbours(run->graph, vertex);
    const int32_t happy = formula_happy(formula, vertex);
    int32_t *list = formula->scratch;
    /* The counter implies these, but would find them only by search. */
    proof_spares(proof, vertex, list);
    for (int32_t group = 0; !run->fixed[vertex] && group < proof->classes; group++)
        if (list[group] < 0)
            CLAUSE(formula, -happy, -formula_class(formula, vertex, group));
    int32_t count = 0;
    int32_t lack = run->need[vertex];
    for (int32_t i = 0; i < around.count; i++) {
        if (run->fixed[vertex] && run->fixed[around.of[i]])
            lack -= run->colour[vertex] == run->colour[around.of[i]];
        else
            list[count++] = alike(formula, vertex, around.of[i]);
    }
    require_most(formula, happy, list, count, count - lack, list + count);
}

double clauses_for_happiness(const struct proof *proof, int32_t part)
{
    const struct neighbours members = proof_members(proof, part);
    double size = 0;
    for (int32_t i = 0; i < members.count; i++) {
        const double need = proof->run->need[members.of[i]];
        const double spare = graph_degree(proof->run->graph, members.of[i]) - need;
        size += proof->classes * (MOST_PAIRWISE + 1.5 * (need + spare)) +
                proof->is_open[members.of[i]] * 2 * need * (spare + 1);
    }
    return size;
}

bool formula_write(struct formula *formula, const uint8_t *only)
{
    const bool with_happiness = only == NULL;
    const struct proof *proof = formula->proof;
    const struct run *run = proof->run;
    const struct neighbours members = proof_members(proof, formula->part);
    for (int32_t i = 0; i < members.count; i++) {
        const int32_t v = members.of[i];
        const struct neighbours around = graph_neighbours(run->graph, v);
        formula->first[v] = !only || only[v] ? new_variable(formula) : 0;
        if (!run->fixed[v] && formula->first[v])
            formula->variables += proof->classes + around.count -
                                  (graph_is_directed(run->graph) ? 0 : neighbours_below(around, v));
    }
    for (int32_t i = 0; i < members.count; i++) {
        const int32_t v = members.of[i];
        if (!formula->first[v])
            continue;
        if (!run->fixed[v])
            require_one_class(formula, v);
        if (with_happiness && !run->fixed[v])
            define_alike(formula, v);
        if (with_happiness && proof->is_open[v])
            require_neighbours(formula, v);
        const int64_t degree = with_happiness ? graph_degree(run->graph, v) : 1;
        if (run_should_stop(formula->clock, WORK_PER_CLAUSE * degree * (proof->classes + degree)))
            return false;
    }
    return true;
}
