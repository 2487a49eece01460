/* Reads GML: keys, each with a number, a string or a list in brackets. networkx puts a vertex's
 * name in `label`, and igraph in `name`. */
#include "io/networks/entities.h"
#include "io/networks/parsers.h"

struct gml {
    struct network *network;
    struct text *text;
    struct span rest;   /* of the line */
    struct ids pending; /* the keys and values of the node in hand, as its id may come last */
    char *string;
    int64_t string_capacity;
    int32_t graphs;
    bool is_directed;
    int8_t *directions; /* of each edge: 1 for an arc, 0 for none, or AS_GRAPH */
    int64_t direction_capacity;
};

enum { AS_GRAPH = -1 };

struct token {
    struct span text; /* lasts until the next one */
    char kind;        /* a bracket, a quote for a string, 'w' for a word, or 0 at the end */
};

/* A string may run over several lines. */
static bool take_string(struct gml *gml, struct token *token)
{

    const int64_t opened = gml->text->line;
    struct span *rest = &gml->rest;
    int32_t length = 0;
    int64_t line = opened;
    for (*rest = span_after(*rest, 1); rest->length == 0 || rest->start[0] != '"';) {
        gml->string = pool_reserve(&gml->text->source.pool, gml->string, &gml->string_capacity,
                                   length + 8, 1);
        if (gml->text->source.pool.failed)
            return source_fail_memory(&gml->text->source);
        if (length > MAX_LINE || (rest->length == 0 && !text_next_line(gml->text, rest)))
            return source_fail(&gml->text->source, SOFTMHV_ERROR_FORMAT, opened,
                               "a quote is opened but not closed: is the file cut short?");
        if (line < gml->text->line) {
            line++;
            gml->string[length++] = ' ';
            continue;
        }
        length += take_character(rest, gml->string + length);
    }
    *rest = span_after(*rest, 1);
    token->text = (struct span){length > 0 ? gml->string : "", length};
    return true;
}

static bool take_token(struct gml *gml, struct token *token)
{
    struct span *rest = &gml->rest;
    *token = (struct token){span_of(""), 0};
    while ((*rest = span_trim(*rest)).length == 0 || rest->start[0] == '#')
        if (!text_next_line(gml->text, rest)) {
            *rest = span_of("");
            return text_ok(gml->text);
        }
    token->kind = (char)(strchr("[]\"", rest->start[0]) ? rest->start[0] : 'w');
    if (token->kind == '"')
        return take_string(gml, token);
    token->text = (struct span){rest->start, 1};
    while (token->kind == 'w' && token->text.length < rest->length &&
           !strchr(" \t[]\"", rest->start[token->text.length]))
        token->text.length++;
    *rest = span_after(*rest, token->text.length);
    return true;
}

/* What a list is, and what an edge has shown so far. */
struct list {
    enum { IN_FILE, IN_GRAPH, IN_NODE, IN_EDGE, IN_OTHER } kind;
    int32_t ends[2];
    bool has_weight;
    int8_t direction;
    double weight;
};

static bool take_value(struct gml *gml, struct list *list, struct span key, struct span value)
{
    struct network *network = gml->network;
    if (list->kind == IN_FILE && span_is(key, "creator") && span_starts_with(value, "igraph"))
        network->naming = FIELD_NAME;
    if (list->kind == IN_GRAPH && span_is(key, "directed"))
        gml->is_directed = !span_is(value, "0");
    if (list->kind == IN_NODE)
        return (ids_append_text(&gml->pending, key) && ids_append_text(&gml->pending, value)) ||
               source_fail_memory(&gml->text->source);
    if (list->kind == IN_EDGE && (span_is(key, "source") || span_is(key, "target")))
        return network_node(network, value, false, &list->ends[span_is(key, "target")]);
    if (list->kind != IN_EDGE)
        return true;
    if (span_is(key, "directed"))
        list->direction = (int8_t)!span_is(value, "0");
    /* Gephi and Newman call a weight `value`. */
    const bool stands_in = span_is(key, "value") && !list->has_weight && span_is_number(value) &&
                           context_choice(gml->text->source.context, PARAMETER_WEIGHTS) == 0;
    list->has_weight |= network_is_weight(network, key);
    return !(stands_in || network_is_weight(network, key)) ||
           network_weigh(network, value, &list->weight);
}

static bool end_node(struct gml *gml)
{
    struct names *texts = &gml->pending.texts;
    struct span id = span_of("");
    int32_t node = 0;
    for (int32_t i = 0; i < texts->count; i += 2)
        id = span_is(names_get(texts, i, NULL), "id") ? names_get(texts, i + 1, NULL) : id;
    bool fine = network_node(gml->network, id, true, &node);
    for (int32_t i = 0; fine && i < texts->count; i += 2)
        fine = span_is(names_get(texts, i, NULL), "id") ||
               network_attribute(gml->network, node, names_get(texts, i, NULL),
                                 names_get(texts, i + 1, NULL));
    texts->count = 0;
    return fine;
}

/* The graph may say that it is directed after its edges, so each is an arc until the end. */
static bool end_edge(struct gml *gml, const struct list *list)
{
    const int64_t count = gml->network->parsed->edges.count;
    gml->directions =
        pool_reserve(&gml->pending.pool, gml->directions, &gml->direction_capacity, count + 1, 1);
    if (gml->pending.pool.failed)
        return source_fail_memory(&gml->text->source);
    gml->directions[count] = list->direction;
    return network_edge(gml->network, list->ends, list->weight, true);
}

static bool add_reverse_arcs(struct gml *gml)
{
    struct parsed *parsed = gml->network->parsed;
    const int64_t count = gml->directions && parsed->directed ? parsed->edges.count : 0;
    parsed->declares_directions =
        gml->is_directed ||
        (gml->directions && memchr(gml->directions, true, (size_t)parsed->edges.count));
    for (int64_t i = 0; i < count; i++) {
        const int32_t ends[2] = {parsed->edges.ends[2 * i + 1], parsed->edges.ends[2 * i]};
        if (!(gml->directions[i] == AS_GRAPH ? gml->is_directed : gml->directions[i]) &&
            ends[0] != ends[1] && !network_edge(gml->network, ends, parsed->edges.weights[i], true))
            return false;
    }
    return true;
}

static bool end_list(struct gml *gml, const struct list *list)
{
    if (list->kind == IN_EDGE && min32(list->ends[0], list->ends[1]) < 0)
        return text_fail(gml->text, "an edge lacks its source or its target");
    if (list->kind == IN_GRAPH && ++gml->graphs > 1)
        return text_fail(gml->text, "this is a second graph; keep one in a file");
    return list->kind == IN_EDGE ? end_edge(gml, list) : list->kind != IN_NODE || end_node(gml);
}

static struct list begin_list(const struct list *outer, struct span key)
{
    struct list list = {IN_OTHER, {NO_NODE, NO_NODE}, false, AS_GRAPH, 1};
    if (outer->kind == IN_FILE && span_is(key, "graph"))
        list.kind = IN_GRAPH;
    if (outer->kind == IN_GRAPH && (span_is(key, "node") || span_is(key, "edge")))
        list.kind = span_is(key, "node") ? IN_NODE : IN_EDGE;
    return list;
}

static bool parse_lists(struct gml *gml)
{
    struct list lists[MOST_DEPTH] = {{.kind = IN_FILE}};
    char room[256];
    int32_t depth = 0;
    for (struct token token; take_token(gml, &token) && token.kind != 0;) {
        if (token.kind == ']' && depth > 0 && end_list(gml, &lists[depth--]))
            continue;
        if (token.kind != 'w' || token.text.length > LENGTH(room))
            return text_fail(gml->text, "expected a key, but found '%.*s'", SHOWN(token.text));
        const struct span key = {memcpy(room, token.text.start, (size_t)token.text.length),
                                 token.text.length};
        if (!take_token(gml, &token) || token.kind == 0 || token.kind == ']')
            return text_fail(gml->text, "'%.*s' has no value: is the file cut short?", SHOWN(key));
        if (token.kind != '[' && !take_value(gml, &lists[depth], key, token.text))
            return false;
        if (token.kind == '[' && ++depth == MOST_DEPTH)
            return text_fail_limit(gml->text, "lists are nested past the limit of %d", MOST_DEPTH);
        if (token.kind == '[')
            lists[depth] = begin_list(&lists[depth - 1], key);
    }
    return text_ok(gml->text) &&
           (depth == 0 || text_fail(gml->text, "the file ends inside a list: is it cut short?"));
}

bool gml_parse(struct network *network)
{
    struct gml gml = {network, network->text, span_of(""),
                      .pending = {.pool = pool_open(network->ids.pool.budget)}};
    network->format = "GML";
    network->naming = FIELD_LABEL;
    const bool succeeded = parse_lists(&gml) && add_reverse_arcs(&gml);
    pool_close(&gml.pending.pool);
    return succeeded;
}
