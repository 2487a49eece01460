#include "io/gather/parsed.h"

/* Vertices that no line mentions cost memory on a header's word alone. */
enum { MAX_UNMENTIONED_VERTICES = 10000000 };

bool labels_add(struct labels *labels, struct text *text, int32_t vertex, int32_t colour)
{
    labels->rows = pool_reserve(&labels->pool, labels->rows, &labels->capacity, labels->count + 1,
                                sizeof *labels->rows);
    if (labels->pool.failed)
        return source_fail_memory(&text->source);
    labels->rows[labels->count++] = (struct label){text->line, vertex, colour};
    return true;
}

bool parsed_name(struct parsed *parsed, struct text *text, struct span name, int32_t *token)
{
    *token = ids_token(&parsed->ids, name);
    if (parsed->ids.pool.failed)
        return source_fail_memory(&text->source);
    return parsed->ids.texts.count < SOFTMHV_MAX_VERTICES - MAX_PLAIN_NUMBER ||
           text_fail_limit(text, "there are more names than the limit on vertices allows");
}

bool weights_are(const struct text *text, bool wanted)
{
    struct span choice;
    return context_text(text->source.context, PARAMETER_WEIGHTS, &choice) &&
           span_is(choice, "none") != wanted;
}

bool parsed_weigh(struct parsed *parsed, struct text *text, struct span field)
{
    double weight = 0;
    const struct doubt doubt = {"weight", text->line, .text = field,
                                .answers = {{PARAMETER_WEIGHTS, "none", "ignores all weights"}}};
    if (!parse_weight(field, &weight))
        return source_ask(&text->source, &doubt,
                          "the weight '%.*s' is not a finite number of 0 or more", SHOWN(field));
    return pairs_weigh(&parsed->edges, text, weight);
}

bool parsed_declare_vertices(struct parsed *parsed, struct text *text, struct span count)
{
    int64_t vertices = 0;
    if (!span_to_count(count, &vertices))
        return text_fail(text, "'%.*s' is not a number of vertices", SHOWN(count));
    if (vertices > SOFTMHV_MAX_VERTICES)
        return text_fail_limit(text, "%.*s vertices are past the limit of %d", SHOWN(count),
                               SOFTMHV_MAX_VERTICES);
    parsed->names = names_numbered((int32_t)vertices, 1);
    return true;
}

bool parsed_check_claims(const struct parsed *parsed, struct text *text, int64_t header_line,
                         bool may_count_twice)
{
    struct source *source = &text->source;
    if (parsed->edges.count > 0 && 2 * parsed->edges.count == parsed->declared_edges &&
        may_count_twice)
        source_warn(source, header_line,
                    "declares %lld edges, and has %lld: taken to count each at both ends, unless "
                    "it is cut short",
                    (long long)parsed->declared_edges, (long long)parsed->edges.count);
    else if (parsed->edges.count < parsed->declared_edges)
        return source_fail(source, SOFTMHV_ERROR_FORMAT, header_line,
                           "declares %lld edges, but the file has %lld: is it cut short?",
                           (long long)parsed->declared_edges, (long long)parsed->edges.count);
    if (parsed->edges.count > parsed->declared_edges)
        source_warn(source, header_line, "declares %lld edges, but the file has %lld; all are read",
                    (long long)parsed->declared_edges, (long long)parsed->edges.count);
    const int64_t mentions = 2 * parsed->edges.count + parsed->precolours.count;
    if (parsed->names.count - mentions > MAX_UNMENTIONED_VERTICES &&
        source->context->budget.limit == 0)
        return source_fail(source, SOFTMHV_ERROR_LIMIT, header_line,
                           "declares %d vertices, but the limit is %d beyond those that the file "
                           "mentions; set --memory-limit if that is meant",
                           parsed->names.count, MAX_UNMENTIONED_VERTICES);
    return text_ok(text);
}
