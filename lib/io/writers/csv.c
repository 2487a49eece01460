/* Writes colours, handouts and probabilities as CSV that spreadsheets show as text and that reads
 * back unchanged. */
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

static void write_text(struct sink *sink, struct span name)
{
    const char *quote = needs_quotes(name) ? "\"" : "";
    sink_text(sink, quote);
    if (starts_like_formula(name) && !span_is_number(name) &&
        context_choice(sink->context, PARAMETER_FORMULA_GUARD) == GUARD_YES)
        sink_text(sink, "'");
    for (int32_t i = 0; i < name.length; i++)
        sink_span(sink, name.start[i] == '"' ? span_of("\"\"") : (struct span){name.start + i, 1});
    sink_text(sink, quote);
}

static void write_name(struct sink *sink, const struct names *names, int32_t index)
{
    char room[INTEGER_TEXT_SIZE];
    (names->numeric ? sink_span : write_text)(sink, names_get(names, index, room));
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

/* A spreadsheet would turn 007, 3-4, 1E5 or a long id into a number or a date, but shows ="007" as
 * it is. */
static void write_as_text(struct sink *sink, const struct names *names, int32_t index)
{
    enum { LONGEST_NUMBER = 11 };
    char room[INTEGER_TEXT_SIZE];
    const struct span name = names_get(names, index, room);
    bool would_change = !span_is_integer(name) || name.length > LONGEST_NUMBER ||
                        name.start[0] == '+' || (name.start[0] == '0' && name.length > 1);
    bool has_digit = false;
    for (int32_t i = 0; i < name.length; i++) {
        has_digit |= is_digit(name.start[i]);
        would_change &=
            is_digit(name.start[i]) || strchr(i > 0 ? "+-./: Ee" : "+-.", name.start[i]);
    }
    const bool is_guarded = would_change && has_digit &&
                            context_choice(sink->context, PARAMETER_FORMULA_GUARD) == GUARD_YES;
    sink_text(sink, is_guarded ? "=\"" : "");
    (is_guarded ? sink_span : write_text)(sink, name);
    sink_text(sink, is_guarded ? "\"" : "");
}

/* Takes the longest start of a list that is a heading, so that a heading may have commas. */
static int32_t take_column(const softmhv_colouring *colouring, struct span *list)
{
    for (int32_t length = list->length; length > 0; length--) {
        const int32_t column =
            length == list->length || list->start[length] == ','
                ? columns_find(&colouring->columns, span_trim((struct span){list->start, length}))
                : -1;
        if (column >= 0) {
            *list = span_after(*list, min32(length + 1, list->length));
            return column;
        }
    }
    return -1;
}

static struct span handout_columns(const softmhv_context *context)
{
    struct span list;
    return context_text(context, PARAMETER_HANDOUT_COLUMNS, &list) ? list : span_of("");
}

static void end_handout_row(struct sink *sink, int32_t vertex)
{
    for (struct span list = handout_columns(sink->context); list.length > 0;) {
        const struct span cell = column_cell(
            &sink->colouring->columns.list[take_column(sink->colouring, &list)], vertex);
        sink_text(sink, ",");
        write_text(sink, cell);
    }
    sink_text(sink, "\n");
}

/* It starts with a byte-order mark, without which some spreadsheets misread accents. */
static void write_handout(struct sink *sink)
{
    const softmhv_colouring *colouring = sink->colouring;
    const int32_t *order = sink->graph->names.order;
    int32_t *first = pool_array(&sink->pool, colouring->colours + 1, sizeof *first);
    int32_t *next = pool_array(&sink->pool, colouring->vertices, sizeof *next);
    if (sink->pool.failed)
        return;
    fill_int32(first, -1, colouring->colours + 1);
    for (int32_t i = colouring->vertices - 1; i >= 0; i--) {
        const int32_t v = order ? order[i] : i;
        int32_t *head =
            &first[colouring->colour[v] >= 0 ? colouring->colour[v] : colouring->colours];
        next[v] = *head;
        *head = v;
    }
    sink_text(sink, "\xef\xbb\xbfgroup,name");
    end_handout_row(sink, HEADING);
    for (int32_t colour = 0; colour <= colouring->colours; colour++)
        for (int32_t v = first[colour]; v >= 0 && sink->error == 0; v = next[v]) {
            if (colour < colouring->colours)
                write_as_text(sink, &colouring->names, colour);
            sink_text(sink, ",");
            write_as_text(sink, &sink->graph->names, v);
            end_handout_row(sink, v);
        }
}

softmhv_status softmhv_write_handout(softmhv_context *context, const char *path,
                                     const softmhv_graph *graph, const softmhv_colouring *colouring)
{
    const softmhv_status status = check_instance(context, graph, colouring);
    if (status != SOFTMHV_OK)
        return status;
    for (struct span list = handout_columns(context); list.length > 0;)
        if (take_column(colouring, &list) < 0)
            return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                                "--handout-columns has '%.*s', which heads no column of attributes",
                                SHOWN(list));
    return sink_write_file(context, path, graph, colouring, write_handout);
}

static void write_partition(struct sink *sink)
{
    for (int32_t v = 0; v < sink->colouring->vertices && sink->error == 0; v++) {
        sink_integer(sink, "", sink->colouring->colour[v]);
        sink_text(sink, "\n");
    }
}

softmhv_status softmhv_write_partition(softmhv_context *context, const char *path,
                                       const softmhv_graph *graph,
                                       const softmhv_colouring *colouring)
{
    const softmhv_status status = check_instance(context, graph, colouring);
    for (int32_t v = 0; status == SOFTMHV_OK && v < colouring->vertices; v++)
        if (colouring->colour[v] == SOFTMHV_UNCOLOURED)
            return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                                "vertex %d has no colour, and a partition gives each vertex one",
                                v);
    return status != SOFTMHV_OK ? status
                                : sink_write_file(context, path, graph, colouring, write_partition);
}
