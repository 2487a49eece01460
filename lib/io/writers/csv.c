/* Writes colours and probabilities as CSV that spreadsheets show as text and that reads back
 * unchanged. */
#include <math.h>

#include "io/stream/sink.h"
#include "io/table/row.h"

static bool needs_quotes(struct span name)
{
    for (int32_t i = 0; i < name.length; i++)
        if (strchr(",;|\"\t\n#%{", name.start[i]))
            return true;
    return false;
}

static void write_name(struct sink *sink, const struct names *names, int32_t index)
{
    char room[INTEGER_TEXT_SIZE];
    const struct span name = names_get(names, index, room);
    if (names->numeric) {
        sink_span(sink, name);
        return;
    }
    const char *quote = needs_quotes(name) ? "\"" : "";
    sink_text(sink, quote);
    if (starts_like_formula(name) && !span_is_number(name) &&
        context_choice(sink->context, PARAMETER_FORMULA_GUARD) == GUARD_YES)
        sink_text(sink, "'");
    for (int32_t i = 0; i < name.length; i++)
        sink_span(sink, name.start[i] == '"' ? span_of("\"\"") : (struct span){name.start + i, 1});
    sink_text(sink, quote);
}

/* To four places. */
static void write_probability(struct sink *sink, float probability)
{
    char room[INTEGER_TEXT_SIZE];
    const int64_t scaled = lroundf(probability * 10000);
    sink_integer(sink, ",", scaled / 10000);
    sink_text(sink, ".");
    sink_span(sink, span_after(span_from_integer(room, 10000 + scaled % 10000), 1));
}

static void write_rows(struct sink *sink)
{
    const softmhv_colouring *colouring = sink->colouring;
    sink_text(sink, sink->graph->needs_mark ? "\xef\xbb\xbf" : "");
    sink_text(sink, colouring->findings.confidence
                        ? "vertex,colour,happy,confidence,label_support\n"
                        : "vertex,colour,happy\n");
    for (int32_t v = 0; v < colouring->vertices && sink->error == 0; v++) {
        write_name(sink, &sink->graph->names, v);
        sink_text(sink, ",");
        if (colouring->colour[v] != SOFTMHV_UNCOLOURED)
            write_name(sink, &colouring->names, colouring->colour[v]);
        sink_integer(sink, ",", problem_is_happy(&sink->problem, colouring->colour, v));
        if (colouring->findings.confidence)
            write_probability(sink, colouring->findings.confidence[v]);
        if (colouring->findings.support && colouring->findings.support[v] == NO_SUPPORT)
            sink_text(sink, ",");
        else if (colouring->findings.support)
            write_probability(sink, colouring->findings.support[v]);
        sink_text(sink, "\n");
    }
}

softmhv_status softmhv_write_colouring(softmhv_context *context, const char *path,
                                       const softmhv_graph *graph,
                                       const softmhv_colouring *colouring)
{
    const softmhv_status status = check_instance(context, graph, colouring);
    return status != SOFTMHV_OK ? status
                                : sink_write_file(context, path, graph, colouring, write_rows);
}

static void write_probability_rows(struct sink *sink)
{
    const softmhv_colouring *colouring = sink->colouring;
    const float *next = colouring->findings.probabilities;
    sink_text(sink, "vertex");
    for (int32_t colour = 0; colour < colouring->colours; colour++) {
        sink_text(sink, ",");
        write_name(sink, &colouring->names, colour);
    }
    sink_text(sink, "\n");
    for (int32_t v = 0; v < colouring->vertices && sink->error == 0; v++) {
        write_name(sink, &sink->graph->names, v);
        for (int32_t colour = 0; colour < colouring->colours; colour++)
            write_probability(sink, *next++);
        sink_text(sink, "\n");
    }
}

softmhv_status softmhv_write_probabilities(softmhv_context *context, const char *path,
                                           const softmhv_graph *graph,
                                           const softmhv_colouring *colouring)
{
    softmhv_status status = check_instance(context, graph, colouring);
    if (status == SOFTMHV_OK)
        status = findings_check_probabilities(context, colouring);
    return status != SOFTMHV_OK
               ? status
               : sink_write_file(context, path, graph, colouring, write_probability_rows);
}
