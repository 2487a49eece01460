/* Neighbour Greedy Colouring. A colour's bonus counts the vertices that would be happy if all
 * uncoloured vertices took it, leaving out those that would be happy with any colour. */
#include "construct/construct.h"
#include "run/classes.h"

enum { NONE = -1, RETIRED = -1, AHEAD = 16 };

/* The neighbours of one colour around an uncoloured vertex. They all arrive in one round, since
 * the next round of that colour colours the vertex itself. */
struct support {
    int64_t next;
    int32_t colour;
    int32_t count;
};

struct vertex {
    int64_t supports;   /* a list; a colour leaves it for good once it cannot make this happy */
    int32_t uncoloured; /* neighbours */
    int32_t same;       /* neighbours of its own colour; NONE until its own round is counted */
    int32_t need;       /* here too, to save a cache miss */
    int32_t hits;       /* neighbours in the batch that is being counted */
};

struct ngc {
    struct run *run;
    struct vertex *vertices;
    struct support *supports;
    int64_t support_count, support_capacity;
    int32_t *bonus;
    int32_t *winner;          /* a tournament: node i plays 2i against 2i + 1, leaves from k on */
    struct neighbours *batch; /* the vertices that each colour last reached */
    int32_t *queue, *touched;
    int32_t queued;
};

static void play(struct ngc *ngc, int64_t node)
{
    const int32_t a = ngc->winner[2 * node];
    const int32_t b = ngc->winner[2 * node + 1];
    if (a == RETIRED || b == RETIRED)
        ngc->winner[node] = max32(a, b);
    else if (ngc->bonus[a] != ngc->bonus[b])
        ngc->winner[node] = ngc->bonus[a] > ngc->bonus[b] ? a : b;
    else
        ngc->winner[node] = counter_wins_tie(&ngc->run->counter, 0, a, b) ? a : b;
}

static void add_bonus(struct ngc *ngc, int32_t colour, int32_t change)
{
    ngc->bonus[colour] += change;
    for (int32_t node = (ngc->run->colours + colour) / 2; node > 0; node /= 2) {
        const int32_t before = ngc->winner[node];
        play(ngc, node);
        /* Above a match that it neither won nor wins, nothing depends on this colour. */
        if (before == ngc->winner[node] && before != colour)
            break;
    }
}

/* Adds a vertex's part in the bonuses, or with a sign of -1 takes it back. */
static void contribute(struct ngc *ngc, int32_t v, int32_t sign)
{
    struct vertex *vertex = &ngc->vertices[v];
    const int32_t need = vertex->need;
    const int32_t lack = need - vertex->uncoloured;
    if (vertex->same != NONE) {
        if (vertex->same < need && vertex->same >= lack)
            add_bonus(ngc, ngc->run->colour[v], sign);
        return;
    }
    for (int64_t *link = &vertex->supports; lack > 0 && *link != NONE;) {
        struct support *support = &ngc->supports[*link];
        if (support->count < lack) {
            *link = support->next;
        } else {
            add_bonus(ngc, support->colour, sign);
            link = &support->next;
        }
    }
}

static void note_hits(struct ngc *ngc, int32_t v, int32_t colour)
{
    struct vertex *vertex = &ngc->vertices[v];
    contribute(ngc, v, -1);
    vertex->uncoloured -= vertex->hits;
    if (vertex->same == NONE) {
        ngc->supports[ngc->support_count] =
            (struct support){vertex->supports, colour, vertex->hits};
        vertex->supports = ngc->support_count++;
    } else if (ngc->run->colour[v] == colour) {
        vertex->same += vertex->hits;
    }
    vertex->hits = 0;
    contribute(ngc, v, 1);
}

static inline __attribute__((always_inline)) void prefetch_around(const struct ngc *ngc, int32_t v)
{
    const struct neighbours around = graph_neighbours(ngc->run->graph, v);
    __builtin_prefetch(&ngc->vertices[v], 1);
    for (int32_t i = 0; i < min32(around.count, 2 * AHEAD) && !ngc->run->graph->rows; i++) {
        __builtin_prefetch(&ngc->vertices[around.of[i]], 1);
        __builtin_prefetch(&ngc->run->colour[around.of[i]]);
    }
}

/* Brings the bonuses up to date with a batch that has just taken a colour. */
static bool count_batch(struct ngc *ngc, int32_t colour)
{
    struct run *run = ngc->run;
    const struct neighbours batch = ngc->batch[colour];
    int32_t touched = 0;
    for (int32_t i = 0; i < batch.count; i++) {
        prefetch_in_turn(run->graph, batch, i);
        for (int32_t next = i > 0 ? i + 2 : 0; next < min32(i + 3, batch.count); next++)
            prefetch_around(ngc, batch.of[next]);
        const struct neighbours around = graph_neighbours(run->graph, batch.of[i]);
        for (int32_t j = 0; j < around.count; j++) {
            ngc->touched[touched] = around.of[j];
            touched += ngc->vertices[around.of[j]].hits++ == 0;
        }
        if (run_should_stop(run, around.count))
            return true;
    }
    ngc->supports = pool_reserve(run->pool, ngc->supports, &ngc->support_capacity,
                                 ngc->support_count + touched, sizeof *ngc->supports);
    if (run->pool->failed)
        return false;
    for (int32_t i = 0;
         i < batch.count && !run_should_stop(run, graph_degree(run->graph, batch.of[i])); i++) {
        const int32_t v = batch.of[i];
        prefetch_in_turn(run->graph, batch, i);
        contribute(ngc, v, -1);
        ngc->vertices[v].same = counter_count(&run->counter, v, colour) - ngc->vertices[v].hits;
        contribute(ngc, v, 1);
    }
    for (int32_t i = 0, fetched = 0; i < touched && !run_should_stop(run, 0); i++) {
        for (; fetched < min32(i + AHEAD, touched); fetched++) {
            const int32_t later = ngc->touched[fetched];
            __builtin_prefetch(&ngc->supports[max64(ngc->vertices[later].supports, 0)]);
        }
        note_hits(ngc, ngc->touched[i], colour);
    }
    return true;
}

static void spread(struct ngc *ngc, int32_t colour)
{
    struct run *run = ngc->run;
    const struct neighbours last = ngc->batch[colour];
    const int32_t first = ngc->queued;
    for (int32_t i = 0;
         i < last.count && !run_should_stop(run, graph_degree(run->graph, last.of[i])); i++) {
        prefetch_in_turn(run->graph, last, i);
        const struct neighbours around = graph_neighbours(run->graph, last.of[i]);
        for (int32_t j = 0; j < around.count; j++)
            if (run->colour[around.of[j]] == SOFTMHV_UNCOLOURED) {
                run_set_colour(run, around.of[j], colour);
                ngc->queue[ngc->queued++] = around.of[j];
            }
    }
    ngc->batch[colour] = (struct neighbours){ngc->queue + first, ngc->queued - first};
    if (ngc->queued == first) {
        ngc->winner[run->colours + colour] = RETIRED;
        add_bonus(ngc, colour, 0);
    }
}

static bool start(struct ngc *ngc, struct run *run)
{
    struct pool *pool = run->pool;
    ngc->vertices = pool_array(pool, run->vertices, sizeof *ngc->vertices);
    ngc->bonus = pool_zeros(pool, run->colours, sizeof *ngc->bonus);
    ngc->winner = pool_array(pool, run->colours, 2 * sizeof *ngc->winner);
    ngc->batch = pool_array(pool, run->colours, sizeof *ngc->batch);
    ngc->queue = run_vertex_array(run);
    ngc->touched = pool_array(pool, run->vertices + 1, sizeof *ngc->touched);
    struct classes fixed;
    if (!classes_of_fixed(&fixed, run))
        return false;
    for (int32_t v = 0; v < run->vertices; v++)
        ngc->vertices[v] =
            (struct vertex){NONE, graph_degree(run->graph, v), NONE, run->need[v], 0};
    for (int32_t colour = 0; colour < run->colours; colour++) {
        ngc->winner[run->colours + colour] = colour;
        ngc->batch[colour] = classes_get(&fixed, colour);
    }
    for (int32_t node = run->colours - 1; node > 0; node--)
        play(ngc, node);
    for (int32_t colour = 0; colour < run->colours && !run_should_stop(run, 0); colour++)
        if (!count_batch(ngc, colour))
            return false;
    return true;
}

bool construct_ngc(struct run *run)
{
    struct ngc ngc = {.run = run};
    run_fill_free(run, SOFTMHV_UNCOLOURED);
    if (!start(&ngc, run))
        return false;
    while (ngc.winner[1] != RETIRED && !run_should_stop(run, 0)) {
        const int32_t colour = ngc.winner[1];
        spread(&ngc, colour);
        if (counter_class_size(&run->counter, SOFTMHV_UNCOLOURED) == 0)
            break;
        if (!count_batch(&ngc, colour))
            return false;
    }
    return true;
}
