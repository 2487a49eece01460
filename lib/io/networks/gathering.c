/* What the parsers of this folder call with each node, attribute and edge. */
#include <math.h>

#include "io/networks/entities.h"
#include "io/networks/gathering.h"

static bool check_pool(struct network *network, const struct ids *ids)
{
    if (ids->pool.failed)
        return source_fail_memory(&network->text->source);
    return ids->texts.count < INT32_MAX - 1 ||
           text_fail_limit(network->text, "there are more than %d names", INT32_MAX - 1);
}

static bool keep_value(struct network *network, int32_t *field, struct span value)
{
    value = span_trim(value);
    if (value.length >= SOFTMHV_NAME_SIZE)
        return text_fail_limit(network->text, "'%.*s...' is longer than the limit of %d bytes",
                               SHOWN(value), SOFTMHV_NAME_SIZE - 1);
    *field = value.length > 0 ? ids_arrival(&network->values, value) : -1;
    return check_pool(network, &network->values);
}

bool network_node(struct network *network, struct span id, bool declares, int32_t *node)
{
    const int32_t count = network->ids.texts.count;
    if (span_trim(id).length == 0)
        return text_fail(network->text, declares ? "a node has no id" : "an edge lacks an end");
    *node = ids_arrival(&network->ids, id);
    network->nodes = pool_reserve(&network->ids.pool, network->nodes, &network->node_capacity,
                                  count + 1, sizeof *network->nodes);
    if (!check_pool(network, &network->ids))
        return false;
    struct network_node *found = &network->nodes[*node];
    if (*node == count)
        *found = (struct network_node){{-1, -1, -1, -1}, network->text->line, false};
    if (declares && found->is_declared)
        return text_fail(network->text, "a second node has the id '%.*s'", SHOWN(id));
    found->is_declared |= declares;
    return *node < count || keep_value(network, &found->fields[FIELD_ID], id);
}

bool network_attribute(struct network *network, int32_t node, struct span name, struct span value)
{
    struct span wanted;
    if (name.length > 0)
        ids_arrival(&network->attributes, name);
    if (node == NO_NODE || !check_pool(network, &network->attributes))
        return check_pool(network, &network->attributes);
    int32_t *fields = network->nodes[node].fields;
    const bool is_colour =
        context_text(network->text->source.context, PARAMETER_LABELS_ATTRIBUTE, &wanted) &&
        span_equals(name, wanted);
    const bool may_name =
        value.length < SOFTMHV_NAME_SIZE && (span_is(name, "name") || span_is(name, "label"));
    return (!is_colour || keep_value(network, &fields[FIELD_COLOUR], value)) &&
           (!may_name ||
            keep_value(network, &fields[span_is(name, "name") ? FIELD_NAME : FIELD_LABEL], value));
}

bool network_is_weight(const struct network *network, struct span attribute)
{
    struct span wanted;
    const bool is_given = context_text(network->text->source.context, PARAMETER_WEIGHTS, &wanted);
    return !weights_are(network->text, false) &&
           span_matches(attribute, is_given ? wanted : span_of("weight"));
}

/* As graph-tool writes: 0x1.8p+1 is 3. */
static bool parse_hexadecimal(struct span text, double *value)
{
    int32_t at = 2;
    double exponent = 0;
    double sum = 0;
    int32_t places = -1;
    if (!span_starts_with(text, "0x"))
        return false;
    for (; at < text.length &&
           (hex_digit(text.start[at]) >= 0 || (text.start[at] == '.' && places < 0));
         at++) {
        places += places >= 0 || text.start[at] == '.';
        sum = text.start[at] == '.' ? sum : 16 * sum + hex_digit(text.start[at]);
    }
    if (at == 2 || at == text.length || to_lower(text.start[at]) != 'p' ||
        !span_to_double(span_after(text, at + 1), &exponent))
        return false;
    *value = sum * pow(2, exponent - 4.0 * max32(places, 0));
    return *value <= DBL_MAX;
}

bool network_weigh(struct network *network, struct span value, double *weight)
{
    network->has_weights = true;
    if (parse_hexadecimal(span_trim(value), weight) || parse_weight(span_trim(value), weight))
        return true;
    return parsed_weigh(network->parsed, network->text, span_trim(value));
}

bool network_edge(struct network *network, const int32_t ends[2], double weight, bool is_directed)
{
    struct pairs *edges = &network->parsed->edges;
    network->parsed->declares_directions |= is_directed;
    for (int32_t from = 0;
         from <= (network->parsed->directed && !is_directed && ends[0] != ends[1]); from++)
        if (!pairs_add(edges, network->text, ends[from], ends[1 - from]) ||
            !pairs_weigh(edges, network->text, weight))
            return false;
    return true;
}
