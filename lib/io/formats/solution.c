#include "io/formats/solution.h"

bool solution_is_next(struct text *text)
{
    struct span line;
    return text_peek(text, 0, &line) && span_contains(line, " - objective value ");
}

/* x_VERTEX_COLOUR */
static bool parse_name(struct span name, int64_t *vertex, int64_t *colour)
{
    name = span_after(name, 2);
    const char *gap = memchr(name.start, '_', (size_t)name.length);
    const int32_t digits = gap ? (int32_t)(gap - name.start) : 0;
    return span_to_count((struct span){name.start, digits}, vertex) &&
           span_to_count(span_after(name, digits + 1), colour);
}

/* [**] NUMBER NAME VALUE COST */
static bool parse_line(struct labels *labels, struct text *text, const softmhv_colouring *colouring,
                       struct span line)
{
    const struct span whole = span_trim(line);
    if (span_is(span_take_word(&line), "**"))
        span_take_word(&line);
    const struct span name = span_take_word(&line);
    double value = 0;
    if (whole.length > 0 && !span_to_double(span_take_word(&line), &value))
        return text_fail(text, "'%.*s' is not a line of a CBC solution", SHOWN(whole));
    if (!span_starts_with(name, "x_"))
        return true;
    int64_t vertex = 0;
    int64_t colour = 0;
    if (!parse_name(name, &vertex, &colour) || vertex >= colouring->vertices ||
        colour >= colouring->colours)
        return text_fail(text, "'%.*s' is no variable of this instance", SHOWN(name));
    if (value > 0.01 && value < 0.99)
        return text_fail(text, "%.*s is %g: this is a relaxation, not a colouring", SHOWN(name),
                         value);
    return value < 0.5 || labels_add(labels, text, (int32_t)vertex, (int32_t)colour);
}

bool solution_parse(struct labels *labels, struct text *text, const softmhv_colouring *colouring)
{
    struct span line;
    if (!text_next_line(text, &line))
        return false;
    if (span_contains(line, "nfeasible") || span_contains(line, "no integer solution"))
        return text_fail(text, "CBC found no colouring: '%.*s'", SHOWN(line));
    if (!span_starts_with(line, "Optimal") && !span_starts_with(line, "Stopped on"))
        return text_fail(text, "CBC does not say that it found a colouring: '%.*s'", SHOWN(line));
    if (span_starts_with(line, "Stopped on"))
        source_warn(&text->source, text->line, "CBC stopped early, so this may not be optimal");
    while (text_next_line(text, &line) && parse_line(labels, text, colouring, line))
        continue;
    int32_t free = 0;
    for (int32_t v = 0; v < colouring->vertices; v++)
        free += !colouring->fixed[v];
    if (labels->count < free)
        return source_fail(&text->source, SOFTMHV_ERROR_FORMAT, 0,
                           "CBC's solution colours %lld of the %d free vertices: is it cut short?",
                           (long long)labels->count, free);
    source_describe(&text->source, "CBC's solution");
    return text_ok(text);
}
