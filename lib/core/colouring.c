#include "core/colouring.h"

softmhv_colouring *colouring_build(softmhv_context *context, int32_t vertices, int32_t colours)
{
    struct pool pool = pool_open(&context->budget);
    softmhv_colouring *colouring = pool_array(&pool, 1, sizeof *colouring);
    int32_t *colour = pool_array(&pool, vertices, sizeof *colour);
    uint8_t *fixed = pool_zeros(&pool, vertices, sizeof *fixed);
    if (pool.failed) {
        pool_close(&pool);
        return NULL;
    }
    fill_int32(colour, SOFTMHV_UNCOLOURED, vertices);
    *colouring = (softmhv_colouring){.vertices = vertices,
                                     .colours = colours,
                                     .colour = colour,
                                     .fixed = fixed,
                                     .names = names_numbered(colours, 0),
                                     .pool = pool};
    return colouring;
}

void colouring_store(softmhv_colouring *colouring, const int32_t *colours)
{
    findings_drop(&colouring->findings, &colouring->pool);
    copy_int32(colouring->colour, colours, colouring->vertices);
}

struct edit colouring_begin_edit(softmhv_context *context, softmhv_colouring *colouring,
                                 int64_t held)
{
    colouring->pool.budget = &context->budget;
    return (struct edit){colouring, context_begin(context, held + colouring->pool.bytes),
                         colouring->rules.count, colouring->columns.count};
}

softmhv_status colouring_end_edit(struct edit *edit, softmhv_status status)
{
    if (status != SOFTMHV_OK) {
        rules_truncate(edit->colouring, edit->rules);
        columns_truncate(edit->colouring, edit->columns);
    }
    pool_close(&edit->scratch);
    pool_recover(&colouring_publish(edit->colouring)->pool);
    return status;
}

softmhv_status colouring_plan_names(softmhv_context *context, const softmhv_colouring *colouring,
                                    const struct names *given, struct pool *pool,
                                    struct names *planned)
{
    const int64_t most = (int64_t)colouring->colours + given->count;
    struct span *names = pool_array(pool, most, sizeof *names);
    char *rooms = pool_array(pool, most, INTEGER_TEXT_SIZE);
    if (pool->failed)
        return context_fail_memory(context);
    bool uses_gaps = false;
    int32_t count = colouring->colours;
    for (int32_t colour = 0; colour < count; colour++) {
        names[colour] =
            names_get(&colouring->names, colour, rooms + (int64_t)colour * INTEGER_TEXT_SIZE);
        uses_gaps |= colouring->is_unnamed && colouring->is_unnamed[colour] &&
                     names_find(given, names[colour]) >= 0;
    }
    for (int32_t i = 0, gap = 0; i < given->count; i++) {
        const struct span name = names_get(given, i, rooms + (most - 1 - i) * INTEGER_TEXT_SIZE);
        if (names_find(&colouring->names, name) >= 0)
            continue;
        while (gap < colouring->colours && !(colouring->is_unnamed && colouring->is_unnamed[gap] &&
                                             names_find(given, names[gap]) < 0))
            gap++;
        /* Beside 1 and 2, the name 7 is more likely a slip than a new name for 3. */
        if (gap < colouring->colours &&
            (colouring->is_open || !uses_gaps || !span_is_integer(name)))
            names[gap++] = name;
        else if (colouring->is_open && count < SOFTMHV_MAX_COLOURS)
            names[count++] = name;
    }
    *planned = (struct names){0};
    return names_replace(context, planned, pool, names, count);
}

bool colouring_take_names(softmhv_colouring *colouring, const struct names *planned)
{
    struct pool *pool = &colouring->pool;
    const struct names copy = names_copy(planned, pool);
    const bool failed = pool_recover(pool);
    names_drop(failed ? &copy : &colouring->names, pool);
    if (failed)
        return false;
    findings_drop(&colouring->findings, pool);
    pool_free(pool, colouring->is_unnamed);
    colouring->is_unnamed = NULL;
    colouring->is_open = false;
    colouring->names = copy;
    colouring->colours = copy.count;
    return true;
}

static softmhv_status check_colours(softmhv_context *context, const int32_t *colour,
                                    int32_t vertices, int32_t colours)
{
    for (int32_t v = 0; v < vertices; v++)
        if (colour[v] < SOFTMHV_UNCOLOURED || colour[v] >= colours)
            return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                                "vertex %d has colour %d, but there are %d colours, counted from 0",
                                v, colour[v], colours);
    return SOFTMHV_OK;
}

softmhv_status softmhv_colouring_new(softmhv_context *context, int32_t vertices, int32_t colours,
                                     const int32_t *precolours, softmhv_colouring **colouring)
{
    if (!context || !colouring)
        return context_fail_null(context, "colouring");
    if (vertices < 0 || colours < 1)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                            "a colouring cannot have %d vertices and %d colours", vertices,
                            colours);
    if (vertices > SOFTMHV_MAX_VERTICES || colours > SOFTMHV_MAX_COLOURS)
        return context_fail(context, SOFTMHV_ERROR_LIMIT,
                            "%d vertices and %d colours are past the limits of %d and %d", vertices,
                            colours, SOFTMHV_MAX_VERTICES, SOFTMHV_MAX_COLOURS);
    const softmhv_status status =
        check_colours(context, precolours, precolours ? vertices : 0, colours);
    if (status != SOFTMHV_OK)
        return status;
    context_begin(context, 0);
    softmhv_colouring *built = colouring_build(context, vertices, colours);
    if (!built)
        return context_fail_memory(context);
    for (int32_t v = 0; precolours && v < vertices; v++)
        if (precolours[v] != SOFTMHV_UNCOLOURED)
            colouring_fix(built, v, precolours[v]);
    *colouring = colouring_publish(built);
    return SOFTMHV_OK;
}

softmhv_status softmhv_colouring_copy(softmhv_context *context, const softmhv_colouring *colouring,
                                      softmhv_colouring **copy)
{
    if (!context || !colouring || !copy)
        return context_fail_null(context, "colouring or copy");
    context_begin(context, 0);
    softmhv_colouring *built = colouring_build(context, colouring->vertices, colouring->colours);
    if (built) {
        memcpy(built->fixed, colouring->fixed, (size_t)colouring->vertices);
        built->names = names_copy(&colouring->names, &built->pool);
        colouring_store(built, colouring->colour);
        built->rules = rules_copy(colouring, &built->pool);
        built->columns = columns_copy(colouring, &built->pool);
        built->is_unnamed = pool_copy(&built->pool, colouring->is_unnamed, colouring->colours, 1);
        built->is_open = colouring->is_open;
        built->findings = findings_copy(colouring, &built->pool);
    }
    if (!built || built->pool.failed) {
        softmhv_colouring_free(built);
        return context_fail_memory(context);
    }
    *copy = colouring_publish(built);
    return SOFTMHV_OK;
}

void softmhv_colouring_free(softmhv_colouring *colouring)
{
    if (colouring)
        pool_close(&colouring->pool);
}

int32_t softmhv_colouring_vertices(const softmhv_colouring *colouring)
{
    return colouring ? colouring->vertices : 0;
}

int32_t softmhv_colouring_colours(const softmhv_colouring *colouring)
{
    return colouring ? colouring->colours : 0;
}

static softmhv_status check_vertex_array(softmhv_context *context,
                                         const softmhv_colouring *colouring, const void *array,
                                         int64_t length)
{
    if (!colouring)
        return context_fail_null(context, "colouring");
    return context_check_array(context, array, length, colouring->vertices);
}

softmhv_status softmhv_colouring_get_colours(softmhv_context *context,
                                             const softmhv_colouring *colouring, int32_t *colours,
                                             int64_t length)
{
    const softmhv_status status = check_vertex_array(context, colouring, colours, length);
    if (status == SOFTMHV_OK)
        copy_int32(colours, colouring->colour, length);
    return status;
}

softmhv_status softmhv_colouring_set_colours(softmhv_context *context, softmhv_colouring *colouring,
                                             const int32_t *colours, int64_t length)
{
    softmhv_status status = check_vertex_array(context, colouring, colours, length);
    if (status == SOFTMHV_OK)
        status = check_colours(context, colours, colouring->vertices, colouring->colours);
    if (status != SOFTMHV_OK)
        return status;
    for (int32_t v = 0; v < colouring->vertices; v++)
        if (colouring->fixed[v] && colours[v] != colouring->colour[v])
            return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                                "vertex %d is fixed to colour %d, and cannot take %d", v,
                                colouring->colour[v], colours[v]);
    colouring_store(colouring, colours);
    return SOFTMHV_OK;
}

softmhv_status softmhv_colouring_fix(softmhv_context *context, softmhv_colouring *colouring,
                                     int32_t vertex, int32_t colour)
{
    if (!context || !colouring)
        return context_fail_null(context, "colouring");
    softmhv_status status = context_check_index(context, "vertex", vertex, colouring->vertices);
    if (status == SOFTMHV_OK && colour != SOFTMHV_UNCOLOURED)
        status = context_check_index(context, "colour", colour, colouring->colours);
    if (status != SOFTMHV_OK)
        return status;
    findings_drop(&colouring->findings, &colouring->pool);
    colouring->fixed[vertex] = false;
    if (colour != SOFTMHV_UNCOLOURED)
        colouring_fix(colouring, vertex, colour);
    return SOFTMHV_OK;
}

softmhv_status softmhv_colouring_get_moved(softmhv_context *context,
                                           const softmhv_colouring *colouring,
                                           const softmhv_colouring *earlier, int32_t *vertices,
                                           int64_t length, int32_t *count)
{
    if (!colouring || !earlier)
        return context_fail_null(context, "colouring or earlier");
    if (earlier->vertices != colouring->vertices)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                            "the colourings have %d and %d vertices", colouring->vertices,
                            earlier->vertices);
    const softmhv_status status = context_check_list(context, vertices, length, count);
    if (status != SOFTMHV_OK)
        return status;
    *count = 0;
    for (int32_t v = 0; v < colouring->vertices; v++)
        if (earlier->colour[v] != SOFTMHV_UNCOLOURED &&
            earlier->colour[v] != colouring->colour[v] && ++*count <= length)
            vertices[*count - 1] = v;
    return SOFTMHV_OK;
}

softmhv_status softmhv_colouring_get_fixed(softmhv_context *context,
                                           const softmhv_colouring *colouring, uint8_t *fixed,
                                           int64_t length)
{
    const softmhv_status status = check_vertex_array(context, colouring, fixed, length);
    if (status == SOFTMHV_OK && length > 0)
        memcpy(fixed, colouring->fixed, (size_t)length);
    return status;
}

softmhv_status softmhv_colouring_get_class_sizes(softmhv_context *context,
                                                 const softmhv_colouring *colouring, int32_t *sizes,
                                                 int64_t length)
{
    if (!colouring)
        return context_fail_null(context, "colouring");
    const softmhv_status status = context_check_array(context, sizes, length, colouring->colours);
    if (status != SOFTMHV_OK)
        return status;
    fill_int32(sizes, 0, length);
    for (int32_t v = 0; length > 0 && v < colouring->vertices; v++)
        if (colouring->colour[v] != SOFTMHV_UNCOLOURED)
            sizes[colouring->colour[v]]++;
    return SOFTMHV_OK;
}

softmhv_status softmhv_colouring_get_colour_name(softmhv_context *context,
                                                 const softmhv_colouring *colouring, int32_t colour,
                                                 char *name, int64_t size)
{
    if (!context || !colouring || !name)
        return context_fail_null(context, "colouring or name");
    return names_export(context, &colouring->names, "colour", colour, name, size);
}

softmhv_status softmhv_colouring_set_names(softmhv_context *context, softmhv_colouring *colouring,
                                           const char *const *names, int64_t length)
{
    if (!colouring)
        return context_fail_null(context, "colouring");
    const softmhv_status status =
        names_import(context, &colouring->names, &colouring->pool, names, length);
    if (status == SOFTMHV_OK && colouring->is_unnamed)
        memset(colouring->is_unnamed, false, (size_t)length);
    colouring->is_open &= status != SOFTMHV_OK;
    return status;
}

int32_t softmhv_colouring_find_colour(const softmhv_colouring *colouring, const char *name)
{
    return colouring && name ? names_find(&colouring->names, span_of(name)) : -1;
}

softmhv_status softmhv_colouring_set_column(softmhv_context *context, softmhv_colouring *colouring,
                                            const char *heading, const char *const *cells,
                                            int64_t length)
{
    if (!colouring || !heading)
        return context_fail_null(context, "colouring or heading");
    const softmhv_status status = context_check_array(context, cells, length, colouring->vertices);
    if (status != SOFTMHV_OK)
        return status;
    struct edit edit = colouring_begin_edit(context, colouring, 0);
    struct span *spans = pool_array(&edit.scratch, length + 1, sizeof *spans);
    for (int64_t i = 0; spans && i <= length; i++)
        spans[i] = span_trim(span_of(i == 0 ? heading : cells[i - 1] ? cells[i - 1] : ""));
    return colouring_end_edit(
        &edit,
        context_check_memory(context, spans && columns_set(colouring, spans, (struct column){0})));
}
