/* Chains. A hopeless vertex lacks neighbours even if all its free ones help, so it is unhappy. A
 * tight vertex that is happy passes its colour to its free neighbours, and they to the next happy
 * tight vertex. So a chain of tight vertices between two that can only be happy in different
 * colours has an unhappy member, and disjoint chains have one each. A vertex is also hopeless if no
 * class that it could be in has room for it and all that it needs. */
#include "bound/chains.h"

enum { SPENT = 4, NONE = -1, MOST_PHASES = 24 };

/* A search from all chain ends at once. A vertex is in it twice: as a link, which is assumed happy,
 * and as a carrier, which only has the colour. Chains may share carriers. */
struct chains {
    struct run *run;
    uint8_t *flags;
    int32_t *only;    /* the one colour in which a vertex can be happy, or NONE */
    int32_t *parent;  /* of a link; itself for an end; NONE if not reached */
    int32_t *root;    /* the end that reached a link */
    int32_t *carrier; /* the link that gave a vertex its colour, or NONE */
    int32_t *queue;
    int32_t queued;
    int32_t found;
    int32_t largest_class;
};

/* The colours that could make a vertex happy, given that all its free neighbours help. */
static void classify(struct chains *chains, int32_t vertex)
{
    struct run *run = chains->run;
    const bool has_fixed = counter_class_size(&run->counter, SOFTMHV_UNCOLOURED) < run->vertices;
    const int32_t lack =
        run->need[vertex] - (has_fixed ? counter_count(&run->counter, vertex, SOFTMHV_UNCOLOURED)
                                       : graph_degree(run->graph, vertex));
    struct vote best = {run->colour[vertex], 0};
    if (run->fixed[vertex])
        best.count = counter_count(&run->counter, vertex, best.colour);
    else if (lack >= 0 && has_fixed)
        best = run_plurality(run, vertex);
    chains->flags[vertex] = best.count < lack ? HOPELESS : 0;
    if (best.count == lack)
        chains->flags[vertex] = TIGHT;
    const int32_t *most = run->problem->capacity;
    if (run->need[vertex] >=
        (most && run->fixed[vertex] ? most[run->colour[vertex]] : chains->largest_class))
        chains->flags[vertex] = HOPELESS;
    const int32_t others =
        graph_degree(run->graph, vertex) - (run->need[vertex] - lack) - best.count;
    chains->only[vertex] = run->fixed[vertex] || others < lack ? best.colour : NONE;
}

static bool is_live(const struct chains *chains, int32_t link)
{
    return link != NONE && !(chains->flags[chains->root[link]] & SPENT);
}

static int32_t colour_of(const struct chains *chains, int32_t link)
{
    return chains->only[chains->root[link]];
}

static void spend(struct chains *chains, int32_t link)
{
    int32_t *chain = chains->run->findings.evidence.chain;
    for (; !(chains->flags[link] & SPENT); link = chains->parent[link]) {
        chains->flags[link] |= SPENT;
        if (chain)
            chain[link] = chains->found + 1;
    }
}

/* Returns true if the two links clash, which ends both of their trees. */
static bool clash(struct chains *chains, int32_t link, int32_t other)
{
    if (!is_live(chains, other) || colour_of(chains, link) == colour_of(chains, other))
        return false;
    spend(chains, link);
    spend(chains, other);
    chains->flags[link] |= CHAIN_HEAD;
    chains->found++;
    return true;
}

static bool reach(struct chains *chains, int32_t link, int32_t next)
{
    if (chains->parent[next] != NONE)
        return clash(chains, link, next);
    if (chains->flags[next] == TIGHT) {
        chains->parent[next] = link;
        chains->root[next] = chains->root[link];
        chains->queue[chains->queued++] = next;
    }
    return false;
}

/* Gives the link's colour to a free vertex. Returns true after a clash. */
static bool carry(struct chains *chains, int32_t link, int32_t vertex)
{
    if (chains->run->fixed[vertex])
        return false;
    if (is_live(chains, chains->carrier[vertex]))
        return clash(chains, link, chains->carrier[vertex]);
    /* Scanning a hub again for every tree that dies on it would be quadratic. */
    enum { SHORT_SCAN = 32 };
    const struct neighbours around = graph_in_neighbours(chains->run->graph, vertex);
    const bool scanned = chains->carrier[vertex] != NONE && around.count > SHORT_SCAN;
    chains->carrier[vertex] = link;
    if (reach(chains, link, vertex))
        return true;
    for (int32_t i = 0; i < around.count && !scanned; i++)
        if ((chains->flags[around.of[i]] & TIGHT) && reach(chains, link, around.of[i]))
            return true;
    chains->run->work += around.count;
    return false;
}

static void search_from_ends(struct chains *chains)
{
    struct run *run = chains->run;
    chains->queued = 0;
    for (int32_t v = 0; v < run->vertices; v++) {
        const bool is_end = chains->only[v] != NONE && !(chains->flags[v] & (HOPELESS | SPENT));
        chains->parent[v] = chains->root[v] = is_end ? v : NONE;
        chains->carrier[v] = NONE;
        if (is_end && chains->flags[v] == TIGHT)
            chains->queue[chains->queued++] = v;
    }
    for (int32_t head = 0; head < chains->queued; head++) {
        const int32_t link = chains->queue[head];
        const struct neighbours around = graph_neighbours(run->graph, link);
        if (run_should_stop(run, around.count))
            return;
        bool ended = !is_live(chains, link) || carry(chains, link, link);
        for (int32_t i = 0; i < around.count && !ended; i++)
            ended = carry(chains, link, around.of[i]);
    }
}

uint8_t *bound_by_chains(struct run *run)
{
    struct pool scratch = pool_open(run->pool->budget);
    struct chains chains = {.run = run,
                            .flags = pool_zeros(run->pool, run->vertices, 1),
                            .largest_class = problem_largest_class(run->problem)};
    const int32_t phases = context_allows(run->context, BY_CHAINS) ? MOST_PHASES : 0;
    const int64_t work = run->work;
    int32_t **arrays[] = {&chains.only, &chains.parent, &chains.root, &chains.carrier,
                          &chains.queue};
    for (int32_t i = 0; i < LENGTH(arrays); i++)
        *arrays[i] = pool_array(&scratch, run->vertices, sizeof(int32_t));
    const bool allocated = chains.flags && !scratch.failed;
    run_fill_free(run, SOFTMHV_UNCOLOURED);
    for (int32_t v = 0;
         allocated && v < run->vertices && !run_should_stop(run, graph_degree(run->graph, v));
         v++) {
        classify(&chains, v);
        chains.found += chains.flags[v] == HOPELESS;
    }
    for (int32_t phase = 0, before = -1;
         allocated && phase < phases && chains.found > before && !run_should_stop(run, 0);
         phase++) {
        before = chains.found;
        search_from_ends(&chains);
    }
    if (allocated)
        run_prove_bound(run, run->vertices - chains.found, BY_CHAINS);
    run->watch->accounts[BY_CHAINS].work += run->work - work;
    pool_close(&scratch);
    return allocated ? chains.flags : NULL;
}

softmhv_status softmhv_upper_bound(softmhv_context *context, const softmhv_graph *graph,
                                   const softmhv_colouring *colouring, int32_t *bound)
{
    const softmhv_status status = check_instance(context, graph, colouring);
    if (status != SOFTMHV_OK)
        return status;
    if (!bound)
        return context_fail_null(context, "bound");
    struct watch watch;
    struct run run;
    watch_start(&watch, context);
    const bool opened = run_open(&run, &watch, graph, colouring);
    run.next_poll = INT64_MAX;
    const bool found = opened && bound_by_chains(&run);
    if (found)
        *bound = run.bound;
    run_close(&run);
    return found ? SOFTMHV_OK : context_fail_memory(context);
}
