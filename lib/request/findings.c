/* Works out what a report says: the groups and their mix, and the entries that are broken. */
#include <stdio.h>
#include <stdlib.h>

#include "request/report.h"

const struct note *report_next_note(const struct report *report, const char *kind,
                                    const struct note *last)
{
    const struct records *records = &report->request->applied.records;
    for (int64_t i = last ? last - records->notes + 1 : 0; i < records->note_count; i++)
        if (strcmp(records->notes[i].kind, kind) == 0)
            return &records->notes[i];
    return NULL;
}

static struct figure *find_figure(struct report *report, int32_t column, const char *value)
{
    struct figure *figure = report->figures;
    for (; figure < report->figures + report->figure_count; figure++)
        if (figure->column == column &&
            (value && figure->value ? strcmp(value, figure->value) == 0 : value == figure->value))
            return figure;
    double *by_group = report->figure_count < MOST_FIGURES
                           ? pool_zeros(&report->pool, report->colouring->colours, sizeof *by_group)
                           : NULL;
    if (!by_group)
        return NULL;
    report->figure_count++;
    *figure = (struct figure){column, value, by_group};
    return figure;
}

static int compare_figures(const void *a, const void *b)
{
    const struct figure *one = a;
    const struct figure *other = b;
    if (!one->value != !other->value)
        return one->value ? -1 : 1;
    return one->column != other->column || !one->value ? one->column - other->column
                                                       : strcmp(one->value, other->value);
}

/* Each column that has a rule gives its values, or if it is balanced its mean. */
static void gather_figures(struct report *report)
{
    const softmhv_colouring *colouring = report->colouring;
    for (int32_t column = 0; column < colouring->columns.count; column++) {
        bool is_counted = false;
        bool is_balanced = false;
        for (int32_t i = 0; i < colouring->rules.count; i++) {
            const struct rule *rule = &colouring->rules.list[i];
            is_balanced |= rule->column == column + 1 && rule->purpose == FOR_BALANCE;
            is_counted |= rule->column == column + 1 && rule->purpose != FOR_BALANCE &&
                          rule->purpose != FOR_TOGETHER_BY;
        }
        const struct figure *mean = is_balanced ? find_figure(report, column, NULL) : NULL;
        if (mean && softmhv_colouring_get_means(report->context, colouring, column, mean->by_group,
                                                colouring->colours) != SOFTMHV_OK)
            report->pool.failed = true;
        for (int32_t v = 0; is_counted && v < colouring->vertices; v++) {
            const char *value = column_cell(&colouring->columns.list[column], v).start;
            const struct figure *figure = *value ? find_figure(report, column, value) : NULL;
            if (figure && colouring->colour[v] >= 0)
                figure->by_group[colouring->colour[v]]++;
        }
    }
    qsort(report->figures, (size_t)report->figure_count, sizeof *report->figures, compare_figures);
}

static void gather_groups(struct report *report)
{
    const softmhv_colouring *colouring = report->colouring;
    report->sizes = pool_zeros(&report->pool, colouring->colours, sizeof(int32_t));
    report->first = pool_array(&report->pool, colouring->colours, sizeof(int32_t));
    report->next = pool_array(&report->pool, colouring->vertices, sizeof(int32_t));
    if (report->pool.failed)
        return;
    fill_int32(report->first, -1, colouring->colours);
    for (int32_t place = colouring->vertices - 1; place >= 0; place--) {
        const int32_t v = report->graph->sheet_order[place];
        const int32_t group = colouring->colour[v];
        report->named_nobody += graph_degree(report->graph, v) == 0;
        report->happy += problem_is_happy(&report->problem, colouring->colour, v);
        if (group == SOFTMHV_UNCOLOURED)
            continue;
        report->granted += count_alike(report->graph, colouring->colour, v);
        report->sizes[group]++;
        report->next[v] = report->first[group];
        report->first[group] = v;
    }
    gather_figures(report);
}

void report_gather(struct report *report)
{
    const softmhv_colouring *colouring = report->colouring;
    struct pool *pool = &report->pool;
    if (report->graph->is_of_people)
        gather_groups(report);
    if (colouring->rules.count == 0 ||
        !recount_open(&report->recount, colouring, colouring->colour, pool))
        return;
    report->broken = pool_array(pool, colouring->rules.count, sizeof *report->broken);
    for (int32_t rule = 0; report->broken && rule < colouring->rules.count; rule++)
        if (colouring->rules.list[rule].purpose != FOR_MOVES &&
            recount_breach(&report->recount, rule) > 0)
            report->broken[report->broken_count++] = rule;
    if (report->broken_count == 0 && report->context->records.failed_count == 0)
        return;
    report->item.by_colour = pool_array(pool, colouring->colours, sizeof(int64_t));
    report->breaches = pool_array(pool, colouring->colours, sizeof(int64_t));
    report->item.involved = pool_array(pool, colouring->vertices, sizeof(int32_t));
    report->item.members = pool_array(pool, colouring->vertices, sizeof(int32_t));
    report->marks = pool_zeros(pool, colouring->vertices, 1);
    report->is_involved = pool_array(pool, colouring->vertices, 1);
}

/* A column makes a rule for each value or each side, and a list of people one for each person. */
static bool are_one_item(const struct report *report, int32_t one, int32_t other)
{
    const struct rule *rules = report->colouring->rules.list;
    const int32_t entry = request_entry_of(report->request, one);
    return rules[one].purpose == rules[other].purpose && rules[one].column == rules[other].column &&
           entry == request_entry_of(report->request, other) &&
           (rules[one].column > 0 ||
            (entry != NO_ENTRY && !report->request->entries[entry].is_file));
}

enum { IS_MEMBER = 1, IS_INVOLVED = 2 };

static void add_rule(struct report *report, int32_t index)
{
    const struct rules *rules = &report->colouring->rules;
    const struct rule *rule = &rules->list[index];
    struct item *item = &report->item;
    report->recount.by_colour =
        memset(report->breaches, 0, (size_t)report->colouring->colours * sizeof *report->breaches);
    report->recount.is_involved = report->is_involved;
    item->total += recount_breach(&report->recount, index);
    item->is_for_all |=
        rule->is_for_all && rule->purpose != FOR_APART && rule->purpose != FOR_TOGETHER;
    for (int32_t colour = 0; colour < report->colouring->colours; colour++)
        item->by_colour[colour] += report->breaches[colour];
    for (int32_t i = 0; i < rule->count; i++) {
        const int32_t v = rule_member(rules, rule, i);
        if (!(report->marks[v] & IS_MEMBER))
            item->members[item->member_count++] = v;
        if (report->is_involved[i] && !(report->marks[v] & IS_INVOLVED))
            item->involved[item->involved_count++] = v;
        report->marks[v] |= IS_MEMBER | (report->is_involved[i] ? IS_INVOLVED : 0);
    }
}

int32_t report_take_item(struct report *report, const int32_t *rules, int32_t count, int32_t place)
{
    const softmhv_colouring *colouring = report->colouring;
    const struct rule *first = &colouring->rules.list[rules[place]];
    struct item *item = &report->item;
    int32_t end = place;
    for (int32_t i = 0; i < item->member_count; i++)
        report->marks[item->members[i]] = 0;
    item->rule = rules[place];
    item->total = item->involved_count = item->member_count = 0;
    item->is_for_all = false;
    memset(item->by_colour, 0, (size_t)colouring->colours * sizeof *item->by_colour);
    for (; end < count && (end == place || are_one_item(report, rules[place], rules[end])); end++)
        add_rule(report, rules[end]);
    if (end - place == 1)
        snprintf(item->title, sizeof item->title, "%s", rule_name(&colouring->rules, item->rule));
    else
        rule_family_name(colouring, first, item->title);
    return end;
}
