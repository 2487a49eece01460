/* The first stage of `auto`: the best of the quick algorithms. */
#include "auto/search.h"
#include "community/community.h"
#include "construct/construct.h"
#include "improve/improve.h"

static bool keep_if_better(struct search *search)
{
    struct run *run = search->run;
    if (!run_step(run, improve_complete))
        return false;
    if (run_count_happy(run) > search->best_happy) {
        search->best_happy = run->happy;
        copy_int32(search->best, run->colour, run->vertices);
        run_note_happy(run, run->happy);
    }
    return true;
}

/* The results that `auto` promises never to fall below, whatever stops it. Each `ls` gets the
 * random numbers that it would have had on its own. */
bool search_take_floor(struct search *search)
{
    struct run *run = search->run;
    const struct random random = run->random;
    const uint64_t tie_salt = run->counter.tie_salt;
    const bool has_start = run_has_start(run);
    struct pool *outer = run->pool;
    struct pool pool = pool_open(outer->budget);
    bool fine = true;
    run_set_unstoppable(run, true);
    run->pool = &pool;
    for (int32_t pass = 0; fine && pass <= has_start; pass++) {
        if (pass > 0)
            run_fill_free(run, SOFTMHV_UNCOLOURED);
        run->random = random;
        run->counter.tie_salt = tie_salt;
        fine = improve_ls(run) && keep_if_better(search);
        pool_close(&pool);
    }
    run->pool = outer;
    run_set_unstoppable(run, false);
    const int32_t *scores = search->guide.scores = fine ? greedy_scores(run) : NULL;
    if (!scores)
        return false;
    int32_t best = 0;
    for (int32_t colour = 1; colour < run->colours; colour++)
        best = scores[colour] > scores[best] ? colour : best;
    run_fill_free(run, best);
    run->happy = search->one_colour = scores[best];
    search->guide.flags = keep_if_better(search) ? bound_by_chains(run) : NULL;
    return search->guide.flags != NULL;
}

static bool make_guide(struct search *search)
{
    struct run *run = search->run;
    struct guide *guide = &search->guide;
    const bool detected = run_step(run, community_sketch);
    int32_t *communities = run_vertex_array(run);
    int32_t *hopeful = pool_zeros(run->pool, run->colours, sizeof *hopeful);
    if (!detected || run->pool->failed || !keep_if_better(search))
        return false;
    copy_int32(communities, run->colour, run->vertices);
    for (int32_t v = 0; v < run->vertices; v++) {
        if (run->fixed[v] && !(guide->flags[v] & HOPELESS))
            guide->hopeful_colours += hopeful[run->colour[v]]++ == 0;
        guide->tight_share += (run->need[v] == graph_degree(run->graph, v)) / (double)run->vertices;
    }
    guide->communities = communities;
    guide->hopeful = hopeful;
    return true;
}

/* Keeps ever more colours alive, while that pays. On a huge graph there is time for little else. */
static bool try_mergers(struct search *search)
{
    struct run *run = search->run;
    for (int32_t alive = 2, before = -1; alive <= search->guide.hopeful_colours &&
                                         search->best_happy > before && !search_is_over(search);
         alive += (alive + 1) / 2) {
        before = search->best_happy;
        if (!merge_whole_communities(run, &search->guide, alive) || !run_step(run, improve_rls) ||
            !keep_if_better(search))
            return false;
    }
    return true;
}

bool search_survey(struct search *search)
{
    return make_guide(search) && try_mergers(search) &&
           (search_is_over(search) || (run_step(search->run, construct_ngc) &&
                                       (run_poll(search->run) || keep_if_better(search))));
}
