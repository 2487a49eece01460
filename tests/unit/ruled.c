#include "ruled.h"

static void draw_members(struct plain_rule *rule, int n, int wanted)
{
    for (int v = 0; v < n; v++)
        if (draw(n - v) < wanted - rule->count)
            rule->members[rule->count++] = v;
}

/* Class sizes, a spread, vertices kept apart, a forbidden colour, any quota, or a bundle. */
static struct plain_rule draw_rule(int n, int k, int with)
{
    struct plain_rule rule = {.colour = SOFTMHV_EACH_COLOUR, .cost = PLAIN_MUST};
    const int kind = draw(with & WITH_BUNDLES ? 6 : 5);
    const int sizes[] = {n, 2 + draw(n - 1), 2 + draw(2), 1, 1 + draw(n), 2 + draw(2)};
    draw_members(&rule, n, sizes[kind]);
    if (kind <= 1) {
        rule.least = draw(3) ? rule.count / k : 0;
        rule.most = (rule.count + k - 1) / k + (draw(3) ? 0 : draw(n));
    } else if (kind == 2) {
        rule.most = 1;
    } else if (kind <= 4) {
        rule.colour = draw(k);
        rule.least = kind == 4 ? draw(rule.count + 1) : 0;
        rule.most = kind == 4 ? rule.least + draw(3) : 0;
    }
    rule.is_bundle = kind == 5;
    for (int i = 0; i < rule.count; i++)
        rule.loads[i] = 1;
    return rule;
}

static void bend(struct plain_rule *rule, int with)
{
    static const int COSTS[] = {0, 125, 300, 1000, 2500, 40000};
    const int kind = rule->is_bundle ? -1 : draw(5);
    if (with & WITH_COSTS && draw(2))
        rule->cost = COSTS[draw(COUNT(COSTS))];
    rule->is_unmixed = with & WITH_UNMIXED && kind == 0;
    rule->or_none = with & WITH_UNMIXED && kind == 1;
    rule->least = rule->or_none ? 2 : rule->least;
    rule->most = rule->or_none && rule->most < 2 ? 2 : rule->most;
    const bool is_loaded = with & WITH_LOADS && kind == 2;
    for (int i = 0; i < rule->count && (is_loaded || rule->is_unmixed); i++)
        rule->loads[i] = is_loaded ? draw(6) - 1 : draw(3);
    rule->most *= is_loaded ? 2 : 1;
}

static void load_unmixed(const struct plain_rule *rule, const char *name, int n)
{
    static const char *const VALUES[] = {"a", "b", "c"};
    const char *cells[RULED_VERTICES] = {0};
    for (int i = 0; i < rule->count; i++)
        cells[rule->members[i]] = VALUES[rule->loads[i]];
    OK(softmhv_colouring_set_column(context, colouring, name, cells, n));
    OK(softmhv_add_rules(context, "unmixed", name, NULL, 0, graph, colouring));
}

static bool has_loads(const struct plain_rule *rule)
{
    int ones = 0;
    for (int i = 0; i < rule->count; i++)
        ones += rule->loads[i] == 1;
    return ones < rule->count;
}

static void load(const struct ruled *ruled)
{
    int32_t ends[2 * RULED_VERTICES * RULED_VERTICES];
    int64_t count = 0;
    for (int v = 0; v < ruled->n; v++)
        for (int u = 0; u < (ruled->is_directed ? ruled->n : v); u++)
            if (ruled->counts[v][u]) {
                ends[count++] = v;
                ends[count++] = u;
            }
    set("directed", ruled->is_directed ? "yes" : "no");
    load_edges(ruled->n, ends, count / 2, ruled->k, ruled->precolour);
    OK(softmhv_context_set_rho_fraction(context, ruled->tenths_of_rho, 10));
    OK(softmhv_colouring_set_needs(context, colouring, ruled->need, ruled->n));
    for (int i = 0; i < ruled->rule_count; i++) {
        const struct plain_rule *rule = &ruled->rules[i];
        char name[24];
        snprintf(name, sizeof name, "rule %d", i);
        if (rule->is_bundle)
            OK(softmhv_colouring_add_bundle(context, colouring, name, rule->members, rule->count));
        else if (rule->is_unmixed)
            load_unmixed(rule, name, ruled->n);
        else if (rule->or_none || has_loads(rule))
            OK(softmhv_colouring_add_load_quota(
                context, colouring, name, rule->members, has_loads(rule) ? rule->loads : NULL,
                rule->count, rule->colour, rule->least, rule->most, rule->or_none));
        else
            OK(softmhv_colouring_add_quota(context, colouring, name, rule->members, rule->count,
                                           rule->colour, rule->least, rule->most));
        if (rule->cost != PLAIN_MUST)
            OK(softmhv_colouring_set_rule_cost(context, colouring, i, rule->cost / 1000.0));
    }
    if (ruled->edge_cost > 0)
        OK(softmhv_add_rules(context, "cost", "edges=0.25", NULL, 0, graph, colouring));
}

void ruled_draw(struct ruled *ruled, int with)
{
    *ruled = (struct ruled){.k = 2 + draw(RULED_COLOURS - 1)};
    ruled->n = 4 + draw(RULED_VERTICES - 2 * (ruled->k - 2) - 3);
    ruled->tenths_of_rho = 3 + draw(8);
    ruled->is_directed = with & WITH_DIRECTIONS && draw(2);
    ruled->rule_count = draw(5) + !ruled->is_directed;
    const int density = 20 + draw(70);
    const int labels = draw(2) * draw(40);
    const int needs = draw(2) * draw(150);
    for (int v = 0; v < ruled->n; v++) {
        ruled->precolour[v] = draw(100) < labels ? draw(ruled->k) : FREE;
        ruled->need[v] = draw(100) < needs ? draw(4) : -1;
        for (int u = 0; u < v; u++) {
            ruled->counts[v][u] = draw(100) < density;
            ruled->counts[u][v] = ruled->is_directed ? draw(100) < density : ruled->counts[v][u];
        }
    }
    for (int i = 0; i < ruled->rule_count; i++)
        ruled->rules[i] = draw_rule(ruled->n, ruled->k, with);
    for (int i = 0; with > WITH_ALL && i < ruled->rule_count; i++)
        bend(&ruled->rules[i], with);
    ruled->edge_cost = with & WITH_COSTS && draw(4) == 0 ? 250 : 0;
    load(ruled);
}

static int strangers(const struct plain_rule *rule, int colour, const int32_t *colours)
{
    int held[3] = {0};
    for (int i = 0; i < rule->count; i++)
        held[rule->loads[i]] += colours[rule->members[i]] == colour;
    const int most = held[0] > held[1] ? held[0] : held[1];
    return held[0] + held[1] + held[2] - (most > held[2] ? most : held[2]);
}

int ruled_excess(const struct ruled *ruled, int index, const int32_t *colours)
{
    const struct plain_rule *rule = &ruled->rules[index];
    int excess = 0;
    int commonest = 0;
    for (int colour = 0; colour < ruled->k; colour++) {
        int held = 0;
        for (int i = 0; i < rule->count; i++)
            held += colours[rule->members[i]] == colour ? rule->loads[i] : 0;
        commonest = held > commonest ? held : commonest;
        const int off = held < rule->least  ? rule->least - held
                        : held > rule->most ? held - rule->most
                                            : 0;
        if (rule->is_unmixed)
            excess += strangers(rule, colour, colours);
        else if (rule->colour == colour || rule->colour == SOFTMHV_EACH_COLOUR)
            excess += rule->or_none && held < off ? held : off;
    }
    return rule->is_bundle ? rule->count - commonest : excess;
}

struct verdict ruled_judge(const struct ruled *ruled, const int32_t *colours)
{
    struct verdict verdict = {0};
    int cut = 0;
    for (int i = 0; i < ruled->rule_count; i++)
        if (ruled->rules[i].cost == PLAIN_MUST)
            verdict.excess += ruled_excess(ruled, i, colours);
        else
            verdict.score -= ruled->rules[i].cost * ruled_excess(ruled, i, colours);
    for (int v = 0; v < ruled->n; v++) {
        int degree = 0;
        int alike = 0;
        for (int u = 0; u < ruled->n; u++) {
            degree += ruled->counts[v][u];
            alike += ruled->counts[v][u] && colours[u] == colours[v];
        }
        verdict.agreeing += alike;

        cut += degree - alike;
        verdict.happy += ruled->need[v] < 0 ? 10 * alike >= ruled->tenths_of_rho * degree
                                            : alike >= ruled->need[v] || alike == degree;
    }
    verdict.agreeing /= ruled->is_directed ? 1 : 2;

    verdict.score += 1000 * verdict.happy - ruled->edge_cost * cut / (ruled->is_directed ? 1 : 2);
    if (verdict.excess > 0)
        verdict.happy = verdict.agreeing = -1;
    return verdict;
}

static struct verdict best_from(const struct ruled *ruled, int32_t *colours, int vertex)
{
    struct verdict best =
        vertex < ruled->n ? (struct verdict){-1, -1, INT32_MAX, 0} : ruled_judge(ruled, colours);
    for (int colour = 0; vertex < ruled->n && colour < ruled->k; colour++) {
        if (ruled->precolour[vertex] != FREE && ruled->precolour[vertex] != colour)
            continue;
        colours[vertex] = colour;
        const struct verdict next = best_from(ruled, colours, vertex + 1);
        if (next.excess != best.excess ? next.excess < best.excess
            : next.score != best.score ? next.score > best.score
                                       : next.agreeing > best.agreeing)
            best = next;
    }
    return best;
}

struct verdict ruled_optimum(const struct ruled *ruled)
{
    return best_from(ruled, (int32_t[RULED_VERTICES]){0}, 0);
}
