/* Reads GraphML and GEXF with Expat. Both declare keys, and give values for them inside nodes and
 * edges. networkx puts a vertex's name in its id, and igraph in the attribute `name`. */
#include "io/gather/words.h"
#include "io/networks/parsers.h"

#ifdef HAVE_EXPAT
#include <expat.h>

struct key {
    int32_t name, usual; /* places in `strings`; the second is -1 if there is no default */
    bool is_of_nodes, is_of_edges;
};

struct xml {
    struct network *network;
    struct text *text;
    XML_Parser parser;
    bool is_gexf, declares_for_nodes, has_graph;
    bool has_doctype;
    bool is_directed[MOST_DEPTH + 1]; /* the graph that each open element is inside */
    int64_t fed, fed_at_event; /* bytes given to Expat, now and when it last found something */
    struct ids key_ids, strings;
    struct key *keys;
    int64_t key_capacity;
    int32_t depth;
    int32_t nodes[MOST_DEPTH + 1]; /* that each open element is inside, or NO_NODE */
    int32_t key;                   /* in hand, or -1 */
    int32_t content_depth;         /* of the element whose text is being gathered, or 0 */
    char *content;
    int64_t content_size;
    int32_t ends[2]; /* of the edge in hand, or NO_NODE */
    double weight;
    bool is_arc, has_timed_weight;
    bool has_label; /* yEd has given the node in hand one */
    bool is_label;  /* the text that is being gathered is that */
};

/* Expat's allocator takes no argument of ours, so for the length of a parse each thread's pool is
 * here. */
static _Thread_local struct pool *expat_pool;

static void *XMLCALL allocate(size_t size)
{
    return pool_array(expat_pool, (int64_t)size, 1);
}

static void *XMLCALL reallocate(void *block, size_t size)
{
    return pool_resize(expat_pool, block, (int64_t)size, 1);
}

static void XMLCALL release(void *block)
{
    pool_free(expat_pool, block);
}

static struct span local_name(const char *name)
{
    const char *colon = strrchr(name, ':');
    return span_of(colon ? colon + 1 : name);
}

static struct span find(const char **attributes, const char *name)
{
    for (; *attributes; attributes += 2)
        if (strcmp(*attributes, name) == 0)
            return span_of(attributes[1]);
    return span_of("");
}

static struct span string_at(const struct xml *xml, int32_t place)
{
    return names_get(&xml->strings.texts, place, NULL);
}

/* The keys of GEXF's nodes and edges may share their ids. */
static bool find_key(struct xml *xml, struct span id, bool is_of_nodes, bool declares)
{
    char room[256] = {xml->is_gexf && is_of_nodes ? 'n' : 'e'};
    memcpy(room + 1, id.start, (size_t)min32(id.length, LENGTH(room) - 1));
    const int32_t count = xml->key_ids.texts.count;
    xml->key =
        ids_arrival(&xml->key_ids, (struct span){room, 1 + min32(id.length, LENGTH(room) - 1)});
    xml->keys = pool_reserve(&xml->key_ids.pool, xml->keys, &xml->key_capacity, count + 1,
                             sizeof *xml->keys);
    /* A key that was never declared goes by its id. */
    if (xml->key_ids.pool.failed || (xml->key == count && !ids_append_text(&xml->strings, id)))
        return source_fail_memory(&xml->text->source);
    if (xml->key == count)
        xml->keys[count] = (struct key){xml->strings.texts.count - 1, -1, is_of_nodes && declares,
                                        !is_of_nodes && declares};
    return true;
}

static bool declare_key(struct xml *xml, const char **attributes)
{
    const struct span domain = find(attributes, "for");
    const struct span name = find(attributes, xml->is_gexf ? "title" : "attr.name");
    const bool is_of_nodes =
        xml->is_gexf ? xml->declares_for_nodes
                     : domain.length == 0 || span_is(domain, "node") || span_is(domain, "all");
    if (!find_key(xml, find(attributes, "id"), is_of_nodes, true))
        return false;
    xml->keys[xml->key].is_of_edges =
        xml->is_gexf ? !is_of_nodes
                     : domain.length == 0 || span_is(domain, "edge") || span_is(domain, "all");
    if (name.length > 0 && !ids_append_text(&xml->strings, name))
        return source_fail_memory(&xml->text->source);
    xml->keys[xml->key].name =
        name.length > 0 ? xml->strings.texts.count - 1 : xml->keys[xml->key].name;
    return !is_of_nodes || network_attribute(xml->network, NO_NODE, name, name);
}

static bool take_value(struct xml *xml, struct span name, struct span value)
{
    if (xml->ends[0] != NO_NODE)
        return !network_is_weight(xml->network, name) ||
               network_weigh(xml->network, value, &xml->weight);
    return xml->nodes[xml->depth] == NO_NODE ||
           network_attribute(xml->network, xml->nodes[xml->depth], name, value);
}

static bool take_defaults(struct xml *xml, bool of_nodes)
{
    enum { MOST_KEYS = 1024 };
    for (const struct key *key = xml->keys;
         key && key < xml->keys + min32(xml->key_ids.texts.count, MOST_KEYS); key++)
        if (key->usual >= 0 && (of_nodes ? key->is_of_nodes : key->is_of_edges) &&
            !take_value(xml, string_at(xml, key->name), string_at(xml, key->usual)))
            return false;
    return true;
}

static bool begin_node(struct xml *xml, const char **attributes)
{
    const struct span label = find(attributes, "label");
    xml->has_label = false;
    return network_node(xml->network, find(attributes, "id"), true, &xml->nodes[xml->depth]) &&
           take_defaults(xml, true) &&
           (label.length == 0 || take_value(xml, span_of("label"), label));
}

static bool begin_edge(struct xml *xml, const char **attributes)
{
    const struct span kind = find(attributes, xml->is_gexf ? "type" : "directed");
    const struct span weight = find(attributes, "weight");
    xml->is_arc = kind.length > 0
                      ? span_is(kind, "directed") || span_is(kind, "true") || span_is(kind, "1")
                      : xml->is_directed[xml->depth];
    xml->weight = 1;
    xml->has_timed_weight = false;
    return network_node(xml->network, find(attributes, "target"), false, &xml->ends[1]) &&
           network_node(xml->network, find(attributes, "source"), false, &xml->ends[0]) &&
           take_defaults(xml, false) &&
           (weight.length == 0 || take_value(xml, span_of("weight"), weight));
}

/* What an inner graph says is about itself, and not about the node that holds it. */
static bool begin_graph(struct xml *xml, const char **attributes)
{
    if (xml->depth == 2 && xml->has_graph)
        return text_fail(xml->text, "this is a second graph; keep one in a file");
    xml->has_graph = true;
    xml->nodes[xml->depth] = NO_NODE;
    xml->is_directed[xml->depth] =
        span_is(find(attributes, xml->is_gexf ? "defaultedgetype" : "edgedefault"), "directed");
    return true;
}

static bool take_attvalue(struct xml *xml, const char **attributes)
{
    const double before = xml->weight;
    if (!find_key(xml, find(attributes, find(attributes, "for").length > 0 ? "for" : "id"),
                  xml->ends[0] == NO_NODE, false))
        return false;
    const struct span name = string_at(xml, xml->keys[xml->key].name);
    if (!take_value(xml, name, find(attributes, "value")))
        return false;
    if (xml->ends[0] == NO_NODE || !network_is_weight(xml->network, name))
        return true;
    if (xml->has_timed_weight && xml->weight != before)
        return text_fail(
            xml->text,
            "this weight is dynamic, and changes in time; save one moment, or use --weights none");
    return xml->has_timed_weight = true;
}

static bool refuse_long_token(struct xml *xml)
{
    return text_fail_limit(xml->text, "a tag or a comment is longer than the limit of %d bytes",
                           MAX_LINE);
}

static bool begin_element(struct xml *xml, struct span name, const char **attributes)
{
    if (++xml->depth > MOST_DEPTH)
        return text_fail_limit(xml->text, "elements are nested past the limit of %d", MOST_DEPTH);
    xml->nodes[xml->depth] = xml->nodes[xml->depth - 1];
    xml->is_directed[xml->depth] = xml->is_directed[xml->depth - 1];
    if (XML_GetCurrentByteCount(xml->parser) > MAX_LINE)
        return refuse_long_token(xml);
    if (xml->depth == 1 && !span_is(name, xml->is_gexf ? "gexf" : "graphml"))
        return text_fail(xml->text, "this is no %s, but <%.*s>", xml->network->format, SHOWN(name));
    if (xml->content_depth > 0 && span_is(name, "NodeLabel") && !xml->has_label) {
        xml->is_label = xml->has_label = true;
        xml->content_depth = xml->depth;
        xml->content_size = 0;
    }
    if (xml->content_depth > 0)
        return true;
    if (span_is(name, "graph"))
        return begin_graph(xml, attributes);
    if (span_is(name, "attributes"))
        xml->declares_for_nodes = span_is(find(attributes, "class"), "node");
    if (span_is(name, "data") || span_is(name, "default")) {
        xml->content_depth = xml->depth;
        xml->content_size = 0;
    }
    if (span_is(name, "hyperedge"))
        return text_fail(xml->text, "hyperedges are not read");
    if (span_is(name, "key") || span_is(name, "attribute"))
        return declare_key(xml, attributes);
    if (span_is(name, "data"))
        return find_key(xml, find(attributes, "key"), false, false);
    if (span_is(name, "attvalue"))
        return take_attvalue(xml, attributes);
    return span_is(name, "node") ? begin_node(xml, attributes)
                                 : !span_is(name, "edge") || begin_edge(xml, attributes);
}

static bool end_element(struct xml *xml, struct span name)
{
    const struct span content = {xml->content_size > 0 ? xml->content : "",
                                 (int32_t)xml->content_size};
    if (xml->content_depth == 0 && span_is(name, "edge") && xml->ends[0] != NO_NODE) {
        const bool added = network_edge(xml->network, xml->ends, xml->weight, xml->is_arc);
        xml->ends[0] = NO_NODE;
        return added;
    }
    if (xml->content_depth != xml->depth)
        return true;
    xml->content_depth = 0;
    if (xml->is_label) {
        xml->is_label = false;
        xml->network->naming = FIELD_LABEL;
        return take_value(xml, span_of("label"), content);
    }
    if (xml->key < 0)
        return true;
    if (span_is(name, "data"))
        return take_value(xml, string_at(xml, xml->keys[xml->key].name), content);
    xml->keys[xml->key].usual = xml->strings.texts.count;
    return ids_append_text(&xml->strings, content) || source_fail_memory(&xml->text->source);
}

/* Expat may still call a handler after it has been stopped. */
static bool is_going(struct xml *xml)
{
    xml->text->line = (int64_t)XML_GetCurrentLineNumber(xml->parser);
    xml->fed_at_event = xml->fed;
    return text_ok(xml->text);
}

static void XMLCALL on_begin(void *data, const char *name, const char **attributes)
{
    struct xml *xml = data;
    if (xml->has_doctype)
        XML_DefaultCurrent(xml->parser);
    if (is_going(xml) && !begin_element(xml, local_name(name), attributes))
        XML_StopParser(xml->parser, XML_FALSE);
}

static void XMLCALL on_end(void *data, const char *name)
{
    struct xml *xml = data;
    if (is_going(xml) && !end_element(xml, local_name(name)))
        XML_StopParser(xml->parser, XML_FALSE);
    xml->depth--;
}

/* What is too long for a name is kept just long enough to show that. */
static void XMLCALL on_text(void *data, const char *text, int length)
{
    struct xml *xml = data;
    xml->fed_at_event = xml->fed;
    const int64_t kept = xml->content_depth == xml->depth
                             ? min64(length, 2 * (int64_t)SOFTMHV_NAME_SIZE - xml->content_size)
                             : 0;
    for (int64_t i = 0; i < kept; i++)
        xml->content[xml->content_size++] = (char)(text[i] == '\n' ? ' ' : text[i]);
}

static void XMLCALL on_comment(void *data, const char *text)
{
    struct xml *xml = data;
    xml->fed_at_event = xml->fed;
    if (span_contains(span_of(text), "by igraph"))
        xml->network->naming = FIELD_NAME;
}

/* Under a DOCTYPE, Expat drops an entity that nothing defines. This gets the markup as it was. */
static void XMLCALL on_markup(void *data, const char *markup, int length)
{
    struct xml *xml = data;
    for (struct span rest = {markup, length}; rest.length > 0; rest = span_after(rest, 1)) {
        const char *end =
            rest.start[0] == '&' ? memchr(rest.start, ';', (size_t)rest.length) : NULL;
        const struct span entity = {rest.start, end ? (int32_t)(end - rest.start) + 1 : 0};
        if (!end || rest.start[1] == '#' ||
            word_is_among(entity, span_of("&amp; &lt; &gt; &quot; &apos;")) || !is_going(xml))
            continue;
        source_set_error(&xml->text->source, SOFTMHV_ERROR_FORMAT, xml->text->line,
                         "nothing defines the entity %.*s; write the character itself",
                         SHOWN(entity));
        XML_StopParser(xml->parser, XML_FALSE);
    }
}

/* Entities could load other files, or grow without end, and neither format needs them. */
static void XMLCALL on_doctype(void *data, const char *name, const char *system, const char *public,
                               int has_subset)
{
    struct xml *xml = data;
    (void)name, (void)system, (void)public;
    xml->has_doctype = true;
    XML_SetDefaultHandlerExpand(xml->parser, on_markup);
    if (!has_subset || !is_going(xml))
        return;
    source_set_error(&xml->text->source, SOFTMHV_ERROR_FORMAT, xml->text->line,
                     "declarations of entities are not read");
    XML_StopParser(xml->parser, XML_FALSE);
}

/* Expat itself knows UTF-8, UTF-16, ASCII and ISO-8859-1. */
static int XMLCALL on_encoding(void *data, const char *name, XML_Encoding *encoding)
{
    struct xml *xml = data;
    struct decoder decoder;
    if (!decoder_open(&decoder, span_is(span_of(name), "latin-1") ? "latin1" : name)) {
        source_set_error(&xml->text->source, SOFTMHV_ERROR_FORMAT, 1,
                         "the encoding %.60s is not read; save the file as UTF-8", name);
        return XML_STATUS_ERROR;
    }
    for (int32_t byte = 0; byte < LENGTH(encoding->map); byte++) {
        char character[DECODED_GROWTH];
        int32_t size = 1;
        const int64_t length = decoder_convert(&decoder, &(char){(char)byte}, &size, character);
        encoding->map[byte] = length > 0 ? (int)utf8_decode(character, (int32_t)length) : -1;
    }
    decoder_close(&decoder);
    return XML_STATUS_OK;
}

static bool feed(struct xml *xml)
{
    XML_Parser parser = xml->parser;
    struct span block;
    bool fine = true;
    XML_SetUserData(parser, xml);
    XML_SetElementHandler(parser, on_begin, on_end);
    XML_SetCharacterDataHandler(parser, on_text);
    XML_SetCommentHandler(parser, on_comment);
    XML_SetStartDoctypeDeclHandler(parser, on_doctype);
    XML_SetUnknownEncodingHandler(parser, on_encoding, xml);
    while (fine && text_next_block(xml->text, &block)) {
        /* Expat may wait for twice a token's length before it looks again. */
        if (xml->fed - xml->fed_at_event > 2 * (int64_t)MAX_LINE)
            return is_going(xml) && refuse_long_token(xml);
        xml->fed += block.length;
        fine = XML_Parse(parser, block.start, block.length, XML_FALSE) == XML_STATUS_OK;
    }
    if (!is_going(xml) || (fine && XML_Parse(parser, "", 0, XML_TRUE) == XML_STATUS_OK))
        return text_ok(xml->text);
    if (XML_GetErrorCode(parser) == XML_ERROR_NO_MEMORY)
        return source_fail_memory(&xml->text->source);
    return is_going(xml) && text_fail(xml->text, "the XML is broken (%s)%s",
                                      XML_ErrorString(XML_GetErrorCode(parser)),
                                      fine ? ": is the file cut short?" : "");
}

bool xml_parse(struct network *network, bool is_gexf)
{
    const struct ids empty = {.pool = pool_open(network->ids.pool.budget)};
    const XML_Memory_Handling_Suite allocator = {allocate, reallocate, release};
    struct pool pool = empty.pool;
    struct pool *outer = expat_pool;
    expat_pool = &pool;
    struct xml xml = {
        network,
        network->text,
        XML_ParserCreate_MM(text_is_decoded(network->text) ? "UTF-8" : NULL, &allocator, NULL),
        is_gexf,
        .key_ids = empty,
        .strings = empty,
        .nodes = {NO_NODE},
        .key = -1,
        .ends = {NO_NODE, NO_NODE}};
    network->format = is_gexf ? "GEXF" : "GraphML";
    network->naming = is_gexf ? FIELD_LABEL : FIELD_ID;
    xml.content = pool_array(&xml.strings.pool, 2, SOFTMHV_NAME_SIZE);
    const bool succeeded =
        xml.parser && xml.content ? feed(&xml) : source_fail_memory(&xml.text->source);
    XML_ParserFree(xml.parser);
    expat_pool = outer;
    pool_close(&pool);
    pool_close(&xml.key_ids.pool);
    pool_close(&xml.strings.pool);
    return succeeded;
}

#else

bool xml_parse(struct network *network, bool is_gexf)
{
    return source_fail(&network->text->source, SOFTMHV_ERROR_UNSUPPORTED, 0,
                       "this is %s, and the library was built without Expat; save it as GML or CSV",
                       is_gexf ? "GEXF" : "GraphML");
}

#endif
