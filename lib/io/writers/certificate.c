/* Writes a colouring with the evidence for its bound, as JSON. doc/bounds.md has the format, and
 * examples/verify checks it. */
#include "base/escape.h"
#include "io/stream/sink.h"

enum { CERTIFICATE_VERSION = 1 };

static void write_text(struct sink *sink, const char *before, struct span text)
{
    sink_text(sink, before);
    sink_text(sink, "\"");
    for (char room[ESCAPE_SIZE]; text.length > 0;)
        sink_span(sink, escape_next(&text, true, room));
    sink_text(sink, "\"");
}

static void write_names(struct sink *sink, const char *key, const struct names *names,
                        int32_t count)
{
    char room[INTEGER_TEXT_SIZE];
    sink_format(sink, ",\n\"%s\": [", key);
    for (int32_t i = 0; i < count; i++)
        write_text(sink, i > 0 ? ", " : "", names_get(names, i, room));
    sink_text(sink, "]");
}

static void write_by_vertex(struct sink *sink, const char *key, const int32_t *numbers)
{
    sink_format(sink, ",\n\"%s\": [", key);
    for (int32_t v = 0; v < sink->graph->vertices; v++)
        sink_integer(sink, v > 0 ? ", " : "", numbers[v]);
    sink_text(sink, "]");
}

static bool is_plain_size(const struct rules *rules, const struct rule *rule)
{
    return is_class_size(rules, rule) && !rule->may_break && !rules->load;
}

/* Class sizes are written out. All else that changes the problem is only named. */
static void write_rules(struct sink *sink)
{
    const softmhv_colouring *colouring = sink->colouring;
    const struct rules *rules = &colouring->rules;
    const char *before = "";
    sink_text(sink, ",\n\"sizes\": [");
    for (const struct rule *rule = rules->list; rule && rule < rules->list + rules->count; rule++)
        for (int32_t colour = 0; is_plain_size(rules, rule) && colour < colouring->colours;
             colour++)
            if (rule->colour == colour || rule->colour == SOFTMHV_EACH_COLOUR) {
                sink_format(sink, "%s[%d, %lld, %lld]", before, colour, (long long)rule->least,
                            (long long)rule->most);
                before = ", ";
            }
    sink_text(sink, "],\n\"other_rules\": [");
    before = "";
    const char *const others[] = {graph_is_directed(sink->graph) ? "directed edges" : NULL,
                                  rules->need ? "needs" : NULL,
                                  rules->edge_cost > 0 ? "a cost on edges" : NULL};
    for (int32_t i = 0; i < LENGTH(others); i++)
        if (others[i]) {
            write_text(sink, before, span_of(others[i]));
            before = ", ";
        }
    for (int32_t i = 0; rules->list && i < rules->count; i++)
        if (!is_plain_size(rules, &rules->list[i]) && !rule_is_off(&rules->list[i])) {
            write_text(sink, before, span_of(rule_name(rules, i)));
            before = ", ";
        }
    sink_text(sink, "]");
}

/* An offer of nothing is left out. */
static void write_offers(struct sink *sink, const struct bound_evidence *evidence)
{
    const softmhv_graph *graph = sink->graph;
    const char *before = "\n[";
    sink_text(sink, ",\n\"offers\": [");
    for (int32_t v = 0; evidence->offers && v < graph->vertices; v++)
        for (int32_t group = 0; group < evidence->classes; group++) {
            const int32_t *offer = evidence_offer(evidence, graph, v, group);
            const struct neighbours around = graph_neighbours(graph, v);
            bool is_made = false;
            for (int32_t i = 0; i < around.count; i++)
                is_made |= offer[i] > 0;
            if (!is_made)
                continue;
            sink_integer(sink, before, v);
            sink_integer(sink, ", ", evidence->colour_of[group]);
            for (int32_t i = 0, place = 0; i < around.count; i++)
                if (!sink->colouring->fixed[around.of[i]])
                    sink_integer(sink, ", ", offer[place++]);
            sink_text(sink, "]");
            before = ",\n[";
        }
    sink_text(sink, "]");
}

static void write_certificate(struct sink *sink)
{
    const softmhv_colouring *colouring = sink->colouring;
    const struct bound_evidence *evidence = &colouring->findings.evidence;
    const struct rho rho = sink->problem.rho;
    int32_t happy = 0;
    for (int32_t v = 0; v < colouring->vertices; v++)
        happy += problem_is_happy(&sink->problem, colouring->colour, v);
    sink_format(sink,
                "{\"format\": \"softmhv certificate\", \"version\": %d,\n\"rho\": \"%lld/%lld\", "
                "\"happy\": %d, \"upper_bound\": %d, \"bound_argument\": \"%s\"",
                CERTIFICATE_VERSION, (long long)rho.numerator, (long long)rho.denominator, happy,
                evidence->bound, evidence->argument);
    write_names(sink, "vertices", &sink->graph->names, colouring->vertices);
    write_names(sink, "colours", &colouring->names, colouring->colours);
    write_by_vertex(sink, "colouring", colouring->colour);
    write_rules(sink);
    write_by_vertex(sink, "chains", evidence->chain);
    write_by_vertex(sink, "cores", evidence->core_loss);
    sink_format(sink, ",\n\"eigenvalue\": %.17g", evidence->eigenvalue);
    write_offers(sink, evidence);
    sink_text(sink, "}\n");
}

softmhv_status softmhv_write_certificate(softmhv_context *context, const char *path,
                                         const softmhv_graph *graph,
                                         const softmhv_colouring *colouring)
{
    const softmhv_status status = check_instance(context, graph, colouring);
    if (status != SOFTMHV_OK)
        return status;
    const struct bound_evidence *evidence = &colouring->findings.evidence;
    if (!evidence->chain)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                            "only colours set by 'auto' or 'exact', with the parameter certificate "
                            "at yes, have a certificate");
    if (evidence->offers &&
        evidence->offer_count != graph->offsets[graph->vertices] * evidence->classes)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                            "these colours were found on another graph");
    return sink_write_file(context, path, graph, colouring, write_certificate);
}
