#include "io/gather/missing.h"

#include <math.h>
#include <stdio.h>

#include "io/gather/lookalikes.h"

bool is_listed_as_missing(const softmhv_context *context, struct span colour)
{
    struct span list;
    for (bool is_set = context_text(context, PARAMETER_MISSING, &list);
         is_set && list.length > 0;) {
        const struct span item = span_take_item(&list);
        double values[2];
        if (span_equals(item, colour) ||
            (span_to_double(item, &values[0]) && span_to_double(colour, &values[1]) &&
             values[0] == values[1]))
            return true;
    }
    return false;
}

static bool is_minus_one(struct span name)
{
    double value = 0;
    return span_to_double(name, &value) && value == -1;
}

static bool others_count_from_zero(const struct names *colours)
{
    bool has_zero = false;
    for (int32_t i = 0; i < colours->count; i++) {
        const struct span name = names_get(colours, i, NULL);
        double value = -1;
        if (!is_minus_one(name) && !is_placeholder(name) &&
            !(span_to_double(name, &value) && value >= 0 && value == floor(value)))
            return false;
        has_zero |= value == 0;
    }
    return has_zero;
}

/* Leaves in `uses` 0 for each colour that means free. Returns how many do. */
static int32_t judge(const struct labels *labels, struct source *source,
                     const struct names *colours, int64_t vertices, const struct names *real,
                     int64_t *uses)
{
    int64_t most_of_others = 0;
    for (int32_t i = 0; i < colours->count; i++)
        if (!is_placeholder(names_get(colours, i, NULL)))
            most_of_others = max64(most_of_others, uses[i]);
    int32_t dropped = 0;
    for (int32_t i = 0; i < colours->count; i++) {
        const struct span name = names_get(colours, i, NULL);
        if ((!is_placeholder(name) && !is_minus_one(name)) || (real && names_find(real, name) >= 0))
            continue;
        const bool is_free = is_minus_one(name) ? others_count_from_zero(colours)
                                                : most_of_others > 0 && (uses[i] > most_of_others ||
                                                                         labels->count >= vertices);
        char value[SOFTMHV_NAME_SIZE];
        snprintf(value, sizeof value, "%.*s", name.length, name.start);
        const struct doubt doubt = {"colour", .text = name,
                                    .answers = {{PARAMETER_MISSING, value, "leaves them free"},
                                                {PARAMETER_MISSING, "", "keeps it as a colour"}}};
        if (is_free)
            source_warn(source, 0,
                        "'%.*s' is read as no colour (%lld such); --missing, if empty, keeps it as "
                        "a colour",
                        SHOWN(name), (long long)uses[i]);
        else if (!is_minus_one(name) || colours->count > 2 || names_find(colours, span_of("1")) < 0)
            source_doubt(source, &doubt,
                         "'%.*s' may be a colour, or mean that %lld vertices have none",
                         SHOWN(name), (long long)uses[i]);
        uses[i] *= !is_free;
        dropped += is_free;
    }
    return dropped;
}

bool drop_placeholders(struct labels *labels, struct source *source, struct names *colours,
                       int64_t vertices, const struct names *real)
{
    if (!colours->text)
        return true;
    struct ids kept = {.pool = pool_open(labels->pool.budget)};
    int64_t *uses = pool_zeros(&kept.pool, colours->count, sizeof *uses);
    for (int64_t i = 0; uses && i < labels->count; i++)
        uses[labels->rows[i].colour]++;
    bool fine = uses != NULL;
    /* The others are sorted afresh, since they may now be all numbers. */
    if (fine && judge(labels, source, colours, vertices, real, uses) > 0) {
        int64_t count = 0;
        for (int64_t i = 0; i < labels->count; i++) {
            struct label label = labels->rows[i];
            if (uses[label.colour] == 0)
                continue;
            label.colour = ids_token(&kept, names_get(colours, label.colour, NULL));
            ids_mark(&kept, &label.colour, 1);
            labels->rows[count++] = label;
        }
        labels->count = count;
        fine = !kept.pool.failed && ids_finish(&kept, &labels->pool, colours);
        for (int64_t i = 0; fine && i < count; i++)
            ids_translate(&kept, &labels->rows[i].colour, 1);
    }
    pool_close(&kept.pool);
    return fine || source_fail_memory(source);
}
