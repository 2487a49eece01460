#include "io/formats/labels.h"

#include "io/formats/label_reading.h"
#include "io/gather/lookalikes.h"
#include "io/gather/missing.h"

bool labels_finish(struct labels *labels, struct source *source, struct ids *tokens,
                   struct vertex_set vertices, bool is_ours, struct names *colours)
{
    enum { TELLING_COLOURS = 8 };
    if (tokens->pool.failed || !ids_finish(tokens, &labels->pool, colours))
        return source_fail_memory(source);
    if (colours->count > SOFTMHV_MAX_COLOURS)
        return source_fail(source, SOFTMHV_ERROR_LIMIT, 0,
                           "there are more colours than the limit of %d", SOFTMHV_MAX_COLOURS);
    for (int64_t i = 0; i < labels->count; i++)
        ids_translate(tokens, &labels->rows[i].colour, 1);
    if (!is_ours && context_choice(source->context, PARAMETER_MISSING) == 0 &&
        !drop_placeholders(labels, source, colours, count_vertices(&vertices), vertices.colours))
        return false;
    const bool is_told = context_choice(source->context, PARAMETER_LABELS_COLUMNS) != 0 ||
                         context_choice(source->context, PARAMETER_LABELS_ATTRIBUTE) != 0 ||
                         context_choice(source->context, PARAMETER_NAMES) == NAMES_EXACT;
    if (!is_ours && !is_told && !labels->is_by_line && colours->count >= TELLING_COLOURS &&
        4 * (int64_t)colours->count > 3 * labels->count &&
        2 * (int64_t)colours->count > count_vertices(&vertices))
        source_doubt(source,
                     &(struct doubt){"colour", .answers = {{PARAMETER_NAMES, "exact",
                                                            "takes them for classes"}}},
                     "%d colours is nearly one for each vertex, so these may be names or "
                     "measurements; --labels-columns chooses another column",
                     colours->count);
    if (!is_ours && !check_colours_differ(source, colours))
        return false;
    source_describe(source, "; %lld rows with %d colours", (long long)labels->count,
                    colours->count);
    return true;
}

bool labels_apply(const struct labels *labels, struct source *source, const struct names *vertices,
                  const struct names *colours, int32_t *colour)
{
    for (int64_t i = 0; i < labels->count; i++) {
        const struct label label = labels->rows[i];
        if (colour[label.vertex] == SOFTMHV_UNCOLOURED)
            colour[label.vertex] = label.colour;
        if (colour[label.vertex] == label.colour)
            continue;
        char room[3][INTEGER_TEXT_SIZE];
        const struct span vertex = names_get(vertices, label.vertex, room[0]);
        const struct span before = names_get(colours, colour[label.vertex], room[1]);
        const struct span now = names_get(colours, label.colour, room[2]);
        return source_fail(source, SOFTMHV_ERROR_FORMAT, label.line,
                           "%.*s is given two colours or groups, %.*s and %.*s", SHOWN(vertex),
                           SHOWN(before), SHOWN(now));
    }
    return true;
}

bool labels_add_colours(struct labels *labels, struct source *source, struct names *colours,
                        int32_t wanted)
{
    if (colours->count > wanted)
        return source_fail(source, SOFTMHV_ERROR_FORMAT, 0,
                           "there are %d colours here, but --colours is %d", colours->count,
                           wanted);
    struct ids all = {.pool = pool_open(labels->pool.budget)};
    int32_t *tokens = pool_array(&all.pool, colours->count, sizeof *tokens);
    char room[INTEGER_TEXT_SIZE];
    for (int32_t i = 0; !all.pool.failed && i < colours->count; i++)
        tokens[i] = ids_token(&all, names_get(colours, i, room));
    ids_mark(&all, tokens, all.pool.failed ? 0 : colours->count);
    for (int32_t number = 1, count = colours->count; !all.pool.failed && count < wanted; number++) {
        count += !ids_has(&all, span_from_integer(room, number));
        ids_mark(&all, &number, 1);
    }
    const int32_t named = colours->count;
    const bool fine = !all.pool.failed && ids_finish(&all, &labels->pool, colours);
    if (fine)
        ids_translate(&all, tokens, named);
    for (int64_t i = 0; fine && i < labels->count; i++)
        labels->rows[i].colour = tokens[labels->rows[i].colour];
    pool_close(&all.pool);
    return fine || source_fail_memory(source);
}
