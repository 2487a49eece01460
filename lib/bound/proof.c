#include "bound/proof.h"

#include "base/forest.h"

/* Each root is the lowest vertex of its part. */
static void tie_together(struct proof *proof, int32_t *parent)
{
    const struct run *run = proof->run;
    const bool is_one_part = problem_has_rules(run->problem);
    forest_start(parent, run->vertices);
    for (int32_t v = 0; v < run->vertices; v++) {
        const int32_t sure = run->fixed[v] ? counter_count(&run->counter, v, run->colour[v]) : 0;
        proof->hopeless += proof->flags[v] & HOPELESS;
        proof->is_open[v] = !(proof->flags[v] & HOPELESS) && sure < run->need[v];
        const struct neighbours around = graph_neighbours(run->graph, v);
        int32_t root = forest_root(parent, v);
        for (int32_t i = 0; !is_one_part && proof->is_open[v] && i < around.count; i++) {
            if (parent[around.of[i]] != root && !run->fixed[around.of[i]])
                root = forest_join(parent, root, forest_root(parent, around.of[i]));
        }
    }
}

static bool find_parts(struct proof *proof)
{
    struct run *run = proof->run;
    int32_t *parent = proof->members;
    tie_together(proof, parent);
    proof->parts = problem_has_rules(run->problem);
    for (int32_t v = 0; v < run->vertices; v++) {
        const int32_t root = forest_root(parent, v);
        if (run->fixed[v] && !proof->is_open[v])
            proof->part[v] = NO_PART;
        else if (problem_has_rules(run->problem))
            proof->part[v] = 0;
        else
            proof->part[v] = root == v ? proof->parts++ : proof->part[root];
    }
    int32_t *starts = proof->starts = pool_zeros(run->pool, proof->parts + 2, sizeof *starts);
    proof->loss = pool_zeros(run->pool, proof->parts, sizeof *proof->loss);
    if (run->pool->failed)
        return false;
    for (int32_t v = 0; v < run->vertices; v++)
        starts[proof->part[v] + 2] += proof->part[v] != NO_PART;
    for (int32_t part = 0; part < proof->parts; part++)
        starts[part + 2] += starts[part + 1];
    for (int32_t v = 0; v < run->vertices; v++) {
        if (proof->part[v] == NO_PART)
            continue;
        proof->members[starts[proof->part[v] + 1]++] = v;
        /* A chain is linked by free vertices, so it lies in one part. */
        if (proof->flags[v] & CHAIN_HEAD) {
            proof->loss[proof->part[v]]++;
            proof->total_loss++;
        }
    }
    return true;
}

bool proof_open(struct proof *proof, struct run *run, const uint8_t *flags, int32_t one_colour)
{
    *proof = (struct proof){.run = run,
                            .flags = flags,
                            .one_colour = one_colour,
                            .class_of = pool_array(run->pool, run->colours, sizeof(int32_t)),
                            .colour_of = pool_array(run->pool, run->colours, sizeof(int32_t)),
                            .is_open = pool_array(run->pool, run->vertices, 1),
                            .part = run_vertex_array(run),
                            .members = run_vertex_array(run),
                            .threads = 1,
                            .suggestion = run_vertex_array(run),
                            .least_eigenvalue = -1};
    if (run->pool->failed)
        return false;
    run_fill_free(run, SOFTMHV_UNCOLOURED);
    for (int32_t colour = 0; colour < run->colours; colour++) {
        proof->class_of[colour] = proof->classes;
        if (counter_class_size(&run->counter, colour) > 0 || problem_has_rules(run->problem) ||
            (proof->classes == 0 && colour == run->colours - 1))
            proof->colour_of[proof->classes++] = colour;
    }
    if (!find_parts(proof))
        return false;
    int64_t always_happy = run->vertices - proof->hopeless;
    for (int32_t v = 0; v < run->vertices; v++)
        always_happy -= proof->is_open[v];
    proof->one_colour =
        (int32_t)min64(one_colour, always_happy + problem_largest_class(run->problem));
    return true;
}

void proof_raise_loss(struct proof *proof, int32_t part, int64_t loss, enum technique argument)
{
    if (loss <= proof->loss[part])
        return;
    int32_t *core_loss = proof->run->findings.evidence.core_loss;
    const struct neighbours members = proof_members(proof, part);
    for (int32_t i = 0; core_loss && argument == BY_CORES && i < members.count; i++)
        if (proof->is_open[members.of[i]]) {
            core_loss[members.of[i]] = (int32_t)loss;
            break;
        }
    proof->total_loss += loss - proof->loss[part];
    proof->loss[part] = (int32_t)loss;
    run_prove_bound(proof->run, proof->run->vertices - proof->hopeless - (int32_t)proof->total_loss,
                    argument);
}

int32_t proof_loss_in(const struct proof *proof, int32_t part, const int32_t *colours)
{
    const struct neighbours members = proof_members(proof, part);
    int32_t loss = 0;
    for (int32_t i = 0; i < members.count; i++) {
        const int32_t v = members.of[i];
        loss +=
            proof->is_open[v] && count_alike(proof->run->graph, colours, v) < proof->run->need[v];
    }
    return loss;
}

int32_t proof_spares(const struct proof *proof, int32_t vertex, int32_t *spares)
{
    const struct run *run = proof->run;
    const struct neighbours around = graph_neighbours(run->graph, vertex);
    const int32_t free = counter_count(&run->counter, vertex, SOFTMHV_UNCOLOURED);
    fill_int32(spares, free - run->need[vertex], proof->classes);
    for (int32_t i = 0; free < around.count && i < around.count; i++)
        if (run->fixed[around.of[i]])
            spares[proof->class_of[run->colour[around.of[i]]]]++;
    for (int32_t group = 0; run->fixed[vertex] && group < proof->classes; group++)
        if (proof->colour_of[group] != run->colour[vertex])
            spares[group] = -1;
    return free;
}
