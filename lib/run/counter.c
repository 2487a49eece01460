#include "run/counter.h"

/* Below this many vertices the full colours stay in the cache anyway. */
enum { NARROW_VERTICES = 1 << 15 };

/* Going through this many more colours is quicker than visiting far neighbours again. */
enum { FEW_COLOURS = 32, FEW_NEIGHBOURS = 10 };

static bool allocate(struct counter *counter, struct pool *pool)
{
    const int32_t vertices = counter->graph->vertices;
    struct bit_matrix *matrix = &counter->matrix;
    const int64_t classes = matrix->colours + 1;
    counter->colour = pool_array(pool, vertices, sizeof *counter->colour);
    counter->tally = pool_zeros(pool, classes, sizeof *counter->tally);
    matrix->class_size = pool_array(pool, classes, sizeof *matrix->class_size);
    if (matrix->rows)
        matrix->masks = pool_vectors(pool, classes * matrix->words, sizeof *matrix->masks);
    else if (vertices >= NARROW_VERTICES && matrix->colours <= INT8_MAX)
        counter->narrow = pool_array(pool, vertices, sizeof *counter->narrow);
    if (pool->failed)
        return false;
    counter->tally++;
    matrix->class_size++;
    if (matrix->rows)
        matrix->masks += matrix->words;
    return true;
}

bool counter_open(struct counter *counter, struct pool *pool, const softmhv_graph *graph,
                  int32_t colours, enum kernel_choice choice)
{
    *counter = (struct counter){.graph = graph,
                                .kernel = bit_kernel_select(choice),
                                .matrix = {.offsets = graph->offsets,
                                           .vertices = graph->vertices,
                                           .words = row_words(graph->vertices),
                                           .colours = colours},
                                .bit_vote_degree = INT32_MAX};
    if (choice == KERNEL_AUTO && graph->rows && colours <= graph->vertices) {
        /* Early exits skip most colours, so the rows win well below the cost of counting all. */
        const int64_t all_colours = colours * counter->matrix.words / counter->kernel->speed;
        counter->matrix.rows = graph->rows;
        counter->bit_vote_degree = (int32_t)min64(all_colours + colours / 2, INT32_MAX);
    } else if (choice != KERNEL_AUTO && choice != KERNEL_ARRAYS) {
        counter->matrix.rows = graph->rows ? graph->rows : graph_make_rows(graph, pool);
        counter->bit_vote_degree = 0;
    }
    return allocate(counter, pool);
}

bool counter_open_like(struct counter *counter, struct pool *pool, const struct counter *other)
{
    *counter = *other;
    return allocate(counter, pool);
}

void counter_refresh(struct counter *counter)
{
    const struct bit_matrix matrix = counter->matrix;
    const int32_t *colour = counter->colour;
    const int32_t vertices = counter->graph->vertices;
    const int64_t classes = matrix.colours + 1;
    fill_int32(matrix.class_size - 1, 0, classes);
    if (matrix.masks)
        memset(matrix.masks - matrix.words, 0, (size_t)(classes * matrix.words) * sizeof(uint64_t));
    /* Taking a stretch of one colour at a time avoids a chain of updates to one counter. */
    for (int32_t first = 0, last; first < vertices; first = last) {
        const int32_t word_end = min32((first | 63) + 1, vertices);
        for (last = first + 1; last < word_end && colour[last] == colour[first];)
            last++;
        matrix.class_size[colour[first]] += last - first;
        if (matrix.masks)
            matrix.masks[colour[first] * matrix.words + first / 64] |=
                UINT64_MAX >> (64 - (last - first)) << first % 64;
    }
    int8_t *narrow = counter->narrow;
    for (int32_t v = 0; narrow && v < vertices; v++)
        narrow[v] = (int8_t)colour[v];
}

static inline int32_t count_in_arrays(const struct counter *counter, int32_t vertex, int32_t colour)
{
    const struct neighbours around = graph_neighbours(counter->graph, vertex);
    int32_t count = 0;
    if (counter->narrow)
        for (int32_t i = 0; i < around.count; i++)
            count += counter->narrow[around.of[i]] == colour;
    else
        for (int32_t i = 0; i < around.count; i++)
            count += counter->colour[around.of[i]] == colour;
    return count;
}

int32_t counter_count(const struct counter *counter, int32_t vertex, int32_t colour)
{
    const struct bit_matrix *matrix = &counter->matrix;
    if (!matrix->masks)
        return count_in_arrays(counter, vertex, colour);
    return counter->kernel->count(matrix->rows + vertex * matrix->words,
                                  matrix->masks + colour * matrix->words, matrix->words);
}

int32_t counter_count_happy(const struct counter *counter, const int32_t *need, int32_t *same,
                            bool exact)
{
    const int32_t vertices = counter->graph->vertices;
    if (counter->matrix.masks)
        return counter->kernel->count_happy(&counter->matrix, counter->colour, need, same, exact);
    int32_t happy = 0;
    for (int32_t v = 0; v < vertices; v++) {
        const int32_t colour = counter->colour[v];
        const int32_t found =
            colour == SOFTMHV_UNCOLOURED ? -1 : count_in_arrays(counter, v, colour);
        happy += found >= need[v];
        if (same)
            same[v] = found;
    }
    return happy;
}

/* Weighs a colour against the best so far, and clears its tally. */
static inline void consider(struct counter *counter, int32_t vertex, int32_t colour,
                            struct vote *best)
{
    const int32_t count = counter->tally[colour];
    counter->tally[colour] = 0;
    if (count > best->count || (count == best->count && count > 0 &&
                                counter_wins_tie(counter, vertex, colour, best->colour)))
        *best = (struct vote){colour, count};
}

/* Where colours spread through a sparse graph, most vertices see only one. The count is -1 if not.
 */
static inline struct vote unanimous_vote(const int8_t *narrow, struct neighbours around)
{
    int32_t all = -1;
    int32_t greatest = -1;
    int32_t count = 0;
    for (int32_t i = 0; i < around.count; i++) {
        const int32_t colour = (int32_t)narrow[around.of[i]];
        all &= colour;
        greatest = max32(greatest, colour);
        count += colour >= 0;
    }
    return (struct vote){greatest, all == greatest ? count : -1};
}

struct vote counter_tally_plurality(struct counter *counter, int32_t vertex)
{
    const struct neighbours around = graph_neighbours(counter->graph, vertex);
    const int32_t colours = counter->matrix.colours;
    int32_t *tally = counter->tally;
    if (counter->narrow && around.count <= FEW_NEIGHBOURS) {
        const struct vote vote = unanimous_vote(counter->narrow, around);
        if (vote.count >= 0)
            return vote;
    }
    if (counter->narrow)
        for (int32_t i = 0; i < around.count; i++)
            tally[counter->narrow[around.of[i]]]++;
    else
        for (int32_t i = 0; i < around.count; i++)
            tally[counter->colour[around.of[i]]]++;
    tally[SOFTMHV_UNCOLOURED] = 0;
    struct vote best = {SOFTMHV_UNCOLOURED, 0};
    if (colours > 2 * (int64_t)around.count + (counter->narrow ? FEW_COLOURS : 0)) {
        for (int32_t i = 0; i < around.count; i++)
            consider(counter, vertex, counter->colour[around.of[i]], &best);
    } else if (counter->tie_salt != 0) {
        for (int32_t colour = 0; colour < colours; colour++)
            consider(counter, vertex, colour, &best);
    } else {
        /* The usual case, without branches: the count leads the key, and a lower colour follows. */
        int64_t key = 0;
        for (int32_t colour = 0; colour < colours; colour++) {
            key = max64(key, (int64_t)tally[colour] << 32 | (INT32_MAX - colour));
            tally[colour] = 0;
        }
        if (key >> 32 > 0)
            best = (struct vote){INT32_MAX - (int32_t)(key & INT32_MAX), (int32_t)(key >> 32)};
    }
    return best;
}
