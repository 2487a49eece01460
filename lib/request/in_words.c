/* A report for someone to read. */
#include <math.h>

#include "request/report.h"

enum { MOST_IN_TABLE = 16, MOST_LISTED = 40, FEW_NAMES = 8 };

/* Words of our own, and then some of the user's. */
static void put_after(struct report *report, const char *own, struct span text)
{
    put(report, "%s", own);
    put_text(report, text);
}

/* In characters, which is near enough for alignment. */
static int width_of(struct span text)
{
    int width = 0;
    for (int32_t i = 0; i < text.length; i++)
        width += (text.start[i] & 0xc0) != 0x80;
    return width;
}

static void put_figure(struct report *report, struct figure figure, int32_t group)
{
    enum { WIDTH_OF_MEAN = 8 };
    char heading[MESSAGE_SIZE];
    message_print(heading, figure.value ? "%.100s=%.100s" : "mean %.100s%s",
                  column_cell(&report->colouring->columns.list[figure.column], HEADING).start,
                  figure.value ? figure.value : "");
    const int width = max32(figure.value ? 1 : WIDTH_OF_MEAN, width_of(span_of(heading))) + 2;
    if (group < 0)
        put(report, "%*s%s", width - width_of(span_of(heading)), "", heading);
    else if (isnan(figure.by_group[group]))
        put(report, "%*s", width, "-");
    else
        put(report, "%*.*f", width, figure.value ? 0 : 2, figure.by_group[group]);
}

static void put_table(struct report *report)
{
    const int32_t groups = report->colouring->colours;
    int width = width_of(span_of("group"));
    for (int32_t group = 0; group < groups; group++)
        width = max32(width, width_of(report_colour(report, group)));
    for (int32_t group = -1; group < groups; group++) {
        const struct span name = group < 0 ? span_of("group") : report_colour(report, group);
        put_after(report, "\n", name);
        put(report, "%*s", width - width_of(name) + 2, "");
        if (group < 0)
            put(report, "size");
        else
            put(report, "%4d", report->sizes[group]);
        for (int32_t i = 0; i < report->figure_count; i++)
            if (i < MOST_IN_TABLE || !report->figures[i].value)
                put_figure(report, report->figures[i], group);
    }
    put(report, "\n%s",
        report->figure_count > MOST_IN_TABLE && report->figures[MOST_IN_TABLE].value
            ? "The JSON has more of the mix.\n"
            : "");
    for (int32_t group = 0; report->lists_members && group < groups; group++) {
        put_after(report, group == 0 ? "\n" : "", report_colour(report, group));
        for (int32_t v = report->first[group]; v >= 0; v = report->next[v])
            put_after(report, v == report->first[group] ? ": " : ", ", report_vertex(report, v));
        put(report, "\n");
    }
}

/* Starts the next line of a list, under its title. Past MOST_LISTED it only counts. */
static bool begin_line(struct report *report, const char *title, int32_t *count)
{
    if (*count == 0)
        put(report, "\n%s:\n", title);
    if (*count == MOST_LISTED)
        put(report, "  and more, which the JSON lists\n");
    return (*count)++ < MOST_LISTED;
}

static bool is_one_friend_enough(const struct report *report)
{
    for (int32_t v = 0; v < report->graph->vertices; v++)
        if (problem_need(&report->problem, v) != min32(1, graph_degree(report->graph, v)))
            return false;
    return true;
}

static void put_unhappy(struct report *report)
{
    const char *title = is_one_friend_enough(report) ? "With no friend" : "With too few friends";
    const int32_t *colour = report->colouring->colour;
    for (int32_t v = 0, count = 0; v < report->graph->vertices; v++) {
        const struct neighbours named = graph_neighbours(report->graph, v);
        if (problem_is_happy(&report->problem, colour, v) || !begin_line(report, title, &count))
            continue;
        put_after(report, "  ", report_vertex(report, v));
        put_after(report, colour[v] >= 0 ? ", in " : ", in no group",
                  report_colour(report, colour[v]));
        for (int32_t i = 0; i < named.count; i++)
            put_after(report, i == 0 ? ", named " : ", ", report_vertex(report, named.of[i]));
        put(report, "\n");
    }
}

static void put_broken(struct report *report, bool must)
{
    const struct item *item = &report->item;
    const char *title =
        must ? "Rules that must be kept, but are broken" : "Rules that are broken at a cost";
    for (int32_t place = 0, count = 0; place < report->broken_count && count <= MOST_LISTED;) {
        place = report_take_item(report, report->broken, report->broken_count, place);
        if (report->colouring->rules.list[item->rule].may_break == must ||
            !begin_line(report, title, &count))
            continue;
        put_after(report, "  ", span_of(item->title));
        const char *first = report->graph->is_of_people ? ", in group " : ", in colour ";
        for (int32_t colour = 0, shown = 0; colour < report->colouring->colours; colour++)
            if (item->by_colour[colour] > 0)
                put_after(report, shown++ == 0 ? first : ", ", report_colour(report, colour));
        for (int32_t i = 0; item->involved_count <= FEW_NAMES && i < item->involved_count; i++)
            put_after(report, i == 0 ? ": " : ", ", report_vertex(report, item->involved[i]));
        put(report, "\n");
    }
}

static void put_comings_and_goings(struct report *report)
{
    int32_t count = 0;
    for (const struct note *note = NULL;
         (note = report_next_note(report, "left", note)) && begin_line(report, "Left", &count);) {
        put_after(report, "  ", report_note_text(report, note->text));
        put_after(report, ", from ", report_note_text(report, note->match));
        put(report, "\n");
    }
    count = 0;
    for (const struct note *note = NULL; (note = report_next_note(report, "joined", note)) &&
                                         begin_line(report, "Joined", &count);) {
        const struct span name = report_note_text(report, note->text);
        put_after(report, "  ", name);
        put_after(
            report, ", in ",
            report_colour(
                report,
                report->colouring->colour[max32(names_find(&report->graph->names, name), 0)]));
        put(report, "\n");
    }
}

static void put_moved(struct report *report)
{
    enum { MANY_IN = 5 };
    const struct rules *rules = &report->colouring->rules;
    char advice[MESSAGE_SIZE];
    int32_t moved = 0;
    bool is_charged = false;
    for (int32_t v = 0, count = 0; v < report->graph->vertices; v++) {
        moved += report_has_moved(report, v);
        if (!report_has_moved(report, v) || !report->graph->is_of_people ||
            !begin_line(report, "Moved", &count))
            continue;
        put_after(report, "  ", report_vertex(report, v));
        put_after(report, ", from ", report_colour(report, report->request->applied.start[v]));
        put_after(report, " to ", report_colour(report, report->colouring->colour[v]));
        put(report, "\n");
    }
    for (int32_t rule = 0; rule < rules->count; rule++)
        is_charged |= rules->list[rule].purpose == FOR_MOVES;
    put(report, "\n%d of %d moved.%s\n", moved, report->graph->vertices,
        !is_charged && MANY_IN * moved > report->graph->vertices
            ? context_phrase(report->context, " To move fewer, add --cost moves=0.3.", advice)
            : "");
}

static void put_opening(struct report *report)
{
    const softmhv_graph *graph = report->graph;
    const int32_t bound = softmhv_context_upper_bound(report->context);
    int64_t excess = 0;
    double score = 0;
    int32_t count = 0;
    int32_t content = 0; /* those who named nobody, and are placed */
    for (int32_t v = 0; v < graph->vertices; v++)
        content += graph_degree(graph, v) == 0 && report->colouring->colour[v] >= 0;
    report->pool.failed |= softmhv_score(report->context, graph, report->colouring, &excess, &score,
                                         NULL) != SOFTMHV_OK;
    put(report, "%d people in %d groups: %d of %d have %s, and %lld of %lld wishes are granted.\n",
        graph->vertices, report->colouring->colours, report->happy - content,
        graph->vertices - report->named_nobody,
        is_one_friend_enough(report) ? "a friend" : "enough friends", (long long)report->granted,
        (long long)graph->edges);
    if (report->named_nobody > 0)
        put(report, "%d named nobody.\n", report->named_nobody);
    if (bound >= 0 && bound < graph->vertices && excess == 0)
        put(report, "It is proven that the rules allow no more than %d.\n",
            bound - report->named_nobody);
    if (score != report->happy)
        put(report, "The rules that are broken, and any moves, cost %.10g.\n",
            report->happy - score);
    for (const struct note *note = NULL; (note = report_next_note(report, "wish", note));)
        if (report_note_text(report, note->text).length > 0)
            put_after(report, count++ == 0 ? "Read as wishes: " : "; ",
                      report_note_text(report, note->text));
    put(report, "%s", count > 0 ? "\n" : "");
    count = 0;
    for (const struct note *note = NULL; (note = report_next_note(report, "loose", note));)
        count++;
    if (count > 0)
        put(report, "Names matched loosely: %d, which the JSON lists.\n", count);
}

void report_in_words(struct report *report)
{
    const bool are_people = report->graph->is_of_people;
    put(report, "%s", "");
    if (are_people) {
        put_opening(report);
        put_table(report);
        put_unhappy(report);
    }
    for (const struct note *note = NULL;
         !are_people && (note = report_next_note(report, "read", note));) {
        put(report, "%-14s ", report_note_text(report, note->file).start);
        put_text(report, report_note_text(report, note->text));
        put(report, "\n");
    }
    put_broken(report, true);
    put_broken(report, false);
    if (are_people && report->broken_count == 0)
        put(report, "\nEvery rule is kept.\n");
    if (report->request->applied.start) {
        put_comings_and_goings(report);
        put_moved(report);
    }
}
