/* Turns a gathered network into named vertices, edges and labels. */
#include "io/networks/network.h"
#include "io/networks/parsers.h"

#include "io/formats/labels.h"
#include "io/gather/missing.h"

static struct span field_of(const struct network *network, int32_t node, enum field field)
{
    const int32_t place = network->nodes[node].fields[field];
    return place >= 0 ? names_get(&network->values.texts, place, NULL) : span_of("");
}

/* How many of a field's values the labels have, or -1 if it does not tell all nodes apart. */
static int64_t count_support(const struct network *network, enum field field, uint8_t *seen)
{
    int64_t support = 0;
    for (int32_t node = 0; node < network->ids.texts.count; node++) {
        const int32_t place = network->nodes[node].fields[field];
        if (place < 0 || seen[place] >> field & 1)
            return -1;
        seen[place] |= (uint8_t)(1 << field);
        support += ids_has_text(&network->parsed->evidence, field_of(network, node, field));
    }
    return support;
}

/* What the writer meant comes first, unless the labels clearly go by another field. */
static bool choose_naming(struct network *network)
{
    const enum field order[] = {network->naming,
                                network->naming == FIELD_LABEL ? FIELD_NAME : FIELD_ID, FIELD_ID,
                                FIELD_NAME, FIELD_LABEL};
    uint8_t *seen = pool_zeros(&network->values.pool, network->values.texts.count, 1);
    int64_t support[FIELD_COLOUR];
    int64_t most = -1;
    for (enum field field = 0; seen && field < FIELD_COLOUR; field++)
        support[field] = count_support(network, field, seen);
    network->naming = FIELD_ID;
    for (int32_t i = 0; seen && i < LENGTH(order); i++)
        if (support[order[i]] > 2 * most && support[order[i]] >= 0) {
            most = support[order[i]];
            network->naming = order[i];
        }
    if (!seen)
        return source_fail_memory(&network->text->source);
    return most >= 0 ||
           source_fail(&network->text->source, SOFTMHV_ERROR_FORMAT, 0,
                       "two ids differ only by a space at an end, and would name one vertex");
}

static bool refuse_attribute(const struct network *network)
{
    const struct names *names = &network->attributes.texts;
    struct span wanted;
    char list[MESSAGE_SIZE / 2] = ", none";
    for (int32_t i = 0, length = 0; i < names->count && length + 64 < LENGTH(list); i++) {
        const struct span name = names_get(names, i, NULL);
        memcpy(list + length, ", ", sizeof ", ");
        memcpy(list + length + 2, name.start, (size_t)min32(name.length, 60));
        list[length += 2 + min32(name.length, 60)] = '\0';
    }
    if (context_text(network->text->source.context, PARAMETER_LABELS_ATTRIBUTE, &wanted))
        return source_fail(&network->text->source, SOFTMHV_ERROR_FORMAT, 0,
                           "no node has a value for '%.*s'; the attributes are: %s", SHOWN(wanted),
                           list + 2);
    return source_fail(&network->text->source, SOFTMHV_ERROR_FORMAT, 0,
                       "no vertex has a colour; give some with --labels FILE, a number of them "
                       "with --colours, or one of the attributes with --labels-attribute: %s",
                       list + 2);
}

static bool take_labels(struct network *network, const int32_t *tokens, struct labels *labels,
                        struct names *colours)
{
    struct text *text = network->text;
    const softmhv_context *context = text->source.context;
    if (context_choice(context, PARAMETER_LABELS_ATTRIBUTE) == 0)
        return context_choice(context, PARAMETER_COLOURS) > 0 || network->parsed->is_open ||
               refuse_attribute(network);
    struct ids values = {.pool = pool_open(labels->pool.budget)};
    for (int32_t node = 0; node < network->ids.texts.count && text_ok(text); node++) {
        const struct span value = field_of(network, node, FIELD_COLOUR);
        if (value.length == 0 || is_listed_as_missing(context, value))
            continue;
        const int32_t colour = ids_token(&values, value);
        ids_mark(&values, &colour, 1);
        text->line = network->nodes[node].line;
        labels_add(labels, text, tokens[node], colour);
    }
    const bool taken =
        text_ok(text) && (labels->count > 0 || refuse_attribute(network)) &&
        labels_finish(labels, &text->source, &values,
                      (struct vertex_set){.ids = &network->parsed->ids}, false, colours);
    pool_close(&values.pool);
    return taken;
}

static bool finish(struct network *network, struct labels *labels, struct names *colours)
{
    static const char *const NAMINGS[] = {"ids", "names", "labels"};
    struct parsed *parsed = network->parsed;
    struct source *source = &network->text->source;
    const int32_t count = network->ids.texts.count;
    int32_t *tokens = pool_array(&network->ids.pool, count, sizeof *tokens);
    if (!tokens)
        return source_fail_memory(source);
    if (count == 0)
        return source_fail(source, SOFTMHV_ERROR_FORMAT, 0, "the file is empty of nodes");
    if (!choose_naming(network))
        return false;
    for (int32_t node = 0; node < count; node++) {
        if (!network->nodes[node].is_declared)
            return source_fail(source, SOFTMHV_ERROR_FORMAT, network->nodes[node].line,
                               "an edge has the end '%.*s', but no node has that id",
                               SHOWN(field_of(network, node, FIELD_ID)));
        if (!parsed_name(parsed, network->text, field_of(network, node, network->naming),
                         &tokens[node]))
            return false;
    }
    ids_mark(&parsed->ids, tokens, count);
    if (parsed->ids.pool.failed)
        return source_fail_memory(source);
    for (int64_t i = 0; i < 2 * parsed->edges.count; i++)
        parsed->edges.ends[i] = tokens[parsed->edges.ends[i]];
    if (!network->has_weights && weights_are(network->text, true))
        return source_fail(source, SOFTMHV_ERROR_FORMAT, 0,
                           "no edge has the attribute that --weights names");
    bool has_other_than_one = false;
    for (int64_t i = 0; i < parsed->edges.count; i++)
        has_other_than_one |= parsed->edges.weights[i] != 1;
    if (!has_other_than_one)
        pairs_drop_weights(&parsed->edges);
    parsed->named = true;
    source_describe(source, "%s, with vertices named by their %s", network->format,
                    NAMINGS[network->naming]);
    return !labels || take_labels(network, tokens, labels, colours);
}

bool network_parse(struct parsed *parsed, struct text *text, enum format_choice format,
                   struct labels *labels, struct names *colours)
{
    const struct ids empty = {.pool = pool_open(parsed->ids.pool.budget)};
    struct network network = {parsed, text, .ids = empty, .values = empty, .attributes = empty};
    const bool succeeded =
        (format == FORMAT_GML     ? gml_parse(&network)
         : format == FORMAT_PAJEK ? pajek_parse(&network)
                                  : xml_parse(&network, format == FORMAT_GEXF)) &&
        finish(&network, labels, colours);
    pool_close(&network.ids.pool);
    pool_close(&network.values.pool);
    pool_close(&network.attributes.pool);
    return succeeded;
}
