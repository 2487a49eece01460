/* A report as one JSON object. doc/command.md lists its keys. */
#include <math.h>

#include "request/report.h"

/* With no key it is an item of a list. */
static void begin(struct report *report, const char *key, const char *opening)
{
    put(report, "%s", report->needs_comma ? ", " : "");
    if (key)
        put(report, "\"%s\": ", key);
    put(report, "%s", opening);
    report->needs_comma = !*opening;
}

static void end(struct report *report, const char *closing)
{
    put(report, "%s", closing);
    report->needs_comma = true;
}

static void text(struct report *report, const char *key, struct span value)
{
    begin(report, key, "");
    put_text(report, value);
}

static void number(struct report *report, const char *key, double value)
{
    begin(report, key, "");
    put(report, "%.15g", value);
}

static void vertices(struct report *report, const char *key, const int32_t *list, int32_t count)
{
    begin(report, key, "[");
    for (int32_t i = 0; i < count; i++)
        text(report, NULL, report_vertex(report, list[i]));
    end(report, "]");
}

static void texts_of_notes(struct report *report, const char *key, const char *kind)
{
    begin(report, key, "[");
    for (const struct note *note = NULL; (note = report_next_note(report, kind, note));)
        if (report_note_text(report, note->text).length > 0)
            text(report, NULL, report_note_text(report, note->text));
    end(report, "]");
}

static void report_mix(struct report *report, int32_t group)
{
    const struct column *columns = report->colouring->columns.list;
    const struct figure *figure = report->figures;
    const struct figure *last = figure + report->figure_count;
    begin(report, "attributes", "[");
    for (; figure < last && figure->value; figure++) {
        char item[MESSAGE_SIZE];
        message_print(item, "%.100s=%.100s: %.0f",
                      column_cell(&columns[figure->column], HEADING).start, figure->value,
                      figure->by_group[group]);
        text(report, NULL, span_of(item));
    }
    end(report, "]");
    begin(report, "means", "[");
    for (; figure < last; figure++) {
        if (isnan(figure->by_group[group]))
            continue;
        begin(report, NULL, "{");
        text(report, "column", column_cell(&columns[figure->column], HEADING));
        number(report, "mean", figure->by_group[group]);
        end(report, "}");
    }
    end(report, "]");
}

static void report_groups(struct report *report)
{
    begin(report, "groups", "[");
    for (int32_t group = 0; group < report->colouring->colours; group++) {
        begin(report, NULL, "{");
        text(report, "group", report_colour(report, group));
        number(report, "size", report->sizes[group]);
        if (report->figure_count > 0)
            report_mix(report, group);
        if (report->lists_members) {
            begin(report, "members", "[");
            for (int32_t v = report->first[group]; v >= 0; v = report->next[v])
                text(report, NULL, report_vertex(report, v));
            end(report, "]");
        }
        end(report, "}");
    }
    end(report, "]");
}

static void report_people(struct report *report)
{
    const int32_t *colour = report->colouring->colour;
    number(report, "people", report->graph->vertices);
    number(report, "wishes", (double)report->graph->edges);
    number(report, "wishes_granted", (double)report->granted);
    number(report, "named_nobody", report->named_nobody);
    report_groups(report);
    begin(report, "unhappy", "[");
    for (int32_t v = 0; v < report->graph->vertices; v++) {
        if (problem_is_happy(&report->problem, colour, v))
            continue;
        begin(report, NULL, "{");
        text(report, "person", report_vertex(report, v));
        vertices(report, "named", graph_neighbours(report->graph, v).of,
                 graph_degree(report->graph, v));
        number(report, "granted", colour[v] >= 0 ? count_alike(report->graph, colour, v) : 0);
        end(report, "}");
    }
    end(report, "]");
    texts_of_notes(report, "wish_columns", "wish");
    begin(report, "loose_matches", "[");
    for (const struct note *note = NULL; (note = report_next_note(report, "loose", note));) {
        begin(report, NULL, "{");
        text(report, "file", report_note_text(report, note->file));
        number(report, "line", (double)note->line);
        text(report, "typed", report_note_text(report, note->text));
        text(report, "person", report_note_text(report, note->match));
        end(report, "}");
    }
    end(report, "]");
}

static void begin_item(struct report *report)
{
    const struct item *item = &report->item;
    const struct rule *rule = &report->colouring->rules.list[item->rule];
    const int32_t entry = request_entry_of(report->request, item->rule);
    begin(report, NULL, "{");
    text(report, "rule", span_of(item->title));
    text(report, "kind", span_of(purpose_name(rule->purpose)));
    if (entry != NO_ENTRY)
        number(report, "entry", entry);
    if (rule->column > 0)
        text(report, "column",
             column_cell(&report->colouring->columns.list[rule->column - 1], HEADING));
    if (rule->may_break)
        number(report, "cost", (double)rule->cost / HAPPY_WORTH);
    if (!item->is_for_all)
        vertices(report, "members", item->members, item->member_count);
}

static void report_broken(struct report *report)
{
    const struct item *item = &report->item;
    begin(report, "broken_rules", "[");
    for (int32_t place = 0; place < report->broken_count;) {
        place = report_take_item(report, report->broken, report->broken_count, place);
        begin_item(report);
        number(report, "excess", (double)item->total);
        for (int32_t pass = 0; pass < 2; pass++) {
            begin(report, pass == 0 ? "colours" : "breaches", "[");
            for (int32_t colour = 0; colour < report->colouring->colours; colour++)
                if (item->by_colour[colour] > 0 && pass == 0)
                    text(report, NULL, report_colour(report, colour));
                else if (item->by_colour[colour] > 0)
                    number(report, NULL, (double)item->by_colour[colour]);
            end(report, "]");
        }
        vertices(report, "vertices", item->involved, item->involved_count);
        end(report, "}");
    }
    end(report, "]");
}

/* Those of its people who are placed are the other side of the conflict. */
static void report_conflicts(struct report *report)
{
    const struct records *records = &report->context->records;
    const softmhv_colouring *colouring = report->colouring;
    begin(report, "conflicts", "[");
    for (int32_t place = 0;
         place < records->failed_count && records->failed_rules[place] < colouring->rules.count;) {
        place = report_take_item(report, records->failed_rules, records->failed_count, place);
        begin_item(report);
        begin(report, "placed", "[");
        for (int32_t i = 0; i < report->item.member_count; i++) {
            const int32_t v = report->item.members[i];
            if (!colouring->fixed[v])
                continue;
            begin(report, NULL, "{");
            text(report, "vertex", report_vertex(report, v));
            text(report, "in", report_colour(report, colouring->colour[v]));
            end(report, "}");
        }
        end(report, "]");
        end(report, "}");
    }
    end(report, "]");
}

static void report_changes(struct report *report)
{
    begin(report, "moved", "[");
    for (int32_t v = 0; v < report->graph->vertices; v++) {
        if (!report_has_moved(report, v))
            continue;
        begin(report, NULL, "{");
        text(report, "vertex", report_vertex(report, v));
        text(report, "from", report_colour(report, report->request->applied.start[v]));
        text(report, "to", report_colour(report, report->colouring->colour[v]));
        end(report, "}");
    }
    end(report, "]");
    if (report->graph->is_of_people) {
        texts_of_notes(report, "left", "left");
        texts_of_notes(report, "joined", "joined");
    }
}

void report_as_json(struct report *report)
{
    begin(report, NULL, "{");
    if (report->graph->is_of_people)
        report_people(report);
    if (report->colouring->rules.count > 0)
        report_broken(report);
    if (report->colouring->rules.count > 0 && report->context->records.failed_count > 0)
        report_conflicts(report);
    if (report->request->applied.start)
        report_changes(report);
    for (const struct note *note = NULL; (note = report_next_note(report, "read", note));)
        text(report, report_note_text(report, note->file).start,
             report_note_text(report, note->text));
    end(report, "}");
}
