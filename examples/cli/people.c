#include "people.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* More than these would bury the summary. */
enum { MOST_FIGURES = 64, MOST_IN_TABLE = 16, MOST_LISTED = 40, FEW_NAMES = 8, HEADING_SIZE = 256 };

/* A column of the table: how many in each group have a value, or their mean. */
struct figure {
    int32_t column;
    const char *value; /* NULL for a mean */
    double *by_group;
};

struct summary {
    struct verdict *verdict;
    const struct job *job;
    struct report *report;
    int32_t people, groups, happy;
    int64_t granted;
    uint8_t *is_happy;
    int32_t *sizes, *first, *next; /* the members of each group, as a list */
    struct figure figures[MOST_FIGURES];
    int32_t figure_count;
    double *numbers;
};

static struct figure *find_figure(struct summary *summary, int32_t column, const char *value)
{
    struct figure *figure = summary->figures;
    for (; figure < summary->figures + summary->figure_count; figure++)
        if (figure->column == column &&
            (value && figure->value ? strcmp(value, figure->value) == 0 : value == figure->value))
            return figure;
    if (summary->figure_count == MOST_FIGURES)
        return NULL;
    *figure = (struct figure){
        column, value, summary->numbers + (int64_t)summary->figure_count++ * summary->groups};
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
static void gather_figures(struct summary *summary)
{
    const struct job *job = summary->job;
    for (int32_t column = 0; softmhv_colouring_cell(job->colouring, column, -1); column++) {
        bool is_counted = false;
        for (int32_t rule = 0; rule < softmhv_colouring_rules(job->colouring); rule++) {
            const char *kind = NULL;
            int32_t own = -1;
            softmhv_colouring_get_rule(job->context, job->colouring, rule, &kind, &own, NULL, NULL,
                                       NULL, NULL);
            const bool is_mean = own == column && strcmp(kind, "balance") == 0;
            const struct figure *mean = is_mean ? find_figure(summary, column, NULL) : NULL;
            if (mean)
                softmhv_colouring_get_means(job->context, job->colouring, column, mean->by_group,
                                            summary->groups);
            is_counted |= own == column && !is_mean && strcmp(kind, "together-by") != 0;
        }
        for (int32_t v = 0; is_counted && v < summary->people; v++) {
            const char *value = softmhv_colouring_cell(job->colouring, column, v);
            const struct figure *figure = *value ? find_figure(summary, column, value) : NULL;
            if (figure && summary->verdict->colour[v] >= 0)
                figure->by_group[summary->verdict->colour[v]]++;
        }
    }
    qsort(summary->figures, (size_t)summary->figure_count, sizeof *summary->figures,
          compare_figures);
}

static bool gather(struct summary *summary)
{
    const struct job *job = summary->job;
    if (!(summary->is_happy = job_allocate(summary->people, 1)) ||
        !(summary->sizes =
              job_allocate(2 * (int64_t)summary->groups + summary->people, sizeof(int32_t))) ||
        !(summary->numbers = job_allocate(MOST_FIGURES * (int64_t)summary->groups, sizeof(double))))
        return false;
    summary->first = summary->sizes + summary->groups;
    summary->next = summary->first + summary->groups;
    softmhv_mark_happy(job->context, job->graph, job->colouring, summary->is_happy,
                       summary->people);
    softmhv_count_agreeing(job->context, job->graph, job->colouring, &summary->granted);
    for (int32_t group = 0; group < summary->groups; group++)
        summary->first[group] = -1;
    for (int32_t v = summary->people - 1; v >= 0; v--) {
        const int32_t group = summary->verdict->colour[v];
        summary->happy += summary->is_happy[v];
        if (group == SOFTMHV_UNCOLOURED)
            continue;
        summary->sizes[group]++;
        summary->next[v] = summary->first[group];
        summary->first[group] = v;
    }
    gather_figures(summary);
    return true;
}

static const char *heading_of(const struct summary *summary, struct figure figure,
                              char room[HEADING_SIZE])
{
    const char *column = softmhv_colouring_cell(summary->job->colouring, figure.column, -1);
    snprintf(room, HEADING_SIZE, figure.value ? "%.100s=%.100s" : "mean %.100s%s", column,
             figure.value ? figure.value : "");
    return room;
}

static bool lists_members(const struct summary *summary)
{
    const char *const *value = summary->job->options->value;
    return !value[OPTION_OUTPUT] && !value[OPTION_COLOURING] &&
           (summary->report->json || !value[OPTION_HANDOUT]);
}

/* Adds the people that someone named to a list, and returns how many of them share their group. */
static int32_t list_named(const struct summary *summary, int32_t person)
{
    const int32_t *named = NULL;
    const int32_t *group = summary->verdict->colour;
    int32_t count = 0;
    int32_t granted = 0;
    softmhv_graph_get_neighbours(summary->job->context, summary->job->graph, person, &named,
                                 &count);
    for (int32_t i = 0; i < count; i++) {
        report_item(summary->report, verdict_vertex(summary->verdict, named[i]));
        granted += group[named[i]] == group[person] && group[person] >= 0;
    }
    return granted;
}

static void report_group(const struct summary *summary, int32_t group)
{
    struct report *report = summary->report;
    char heading[HEADING_SIZE];
    char item[HEADING_SIZE + 16];
    report_begin_row(report);
    report_text(report, "group", verdict_colour(summary->verdict, group));
    report_integer(report, "size", summary->sizes[group]);
    if (summary->figure_count > 0) {
        report_begin_list(report, "attributes");
        for (const struct figure *figure = summary->figures;
             figure < summary->figures + summary->figure_count && figure->value; figure++) {
            snprintf(item, sizeof item, "%s: %.0f", heading_of(summary, *figure, heading),
                     figure->by_group[group]);
            report_item(report, item);
        }
        report_end_list(report);
        report_begin_list(report, "means");
        for (const struct figure *figure = summary->figures;
             figure < summary->figures + summary->figure_count; figure++)
            if (!figure->value && !isnan(figure->by_group[group])) {
                report_begin_row(report);
                report_text(report, "column",
                            softmhv_colouring_cell(summary->job->colouring, figure->column, -1));
                report_real(report, "mean", figure->by_group[group]);
                report_end_row(report);
            }
        report_end_list(report);
    }
    if (lists_members(summary)) {
        report_begin_list(report, "members");
        for (int32_t v = summary->first[group]; v >= 0; v = summary->next[v])
            report_item(report, verdict_vertex(summary->verdict, v));
        report_end_list(report);
    }
    report_end_row(report);
}

static void report_as_json(const struct summary *summary)
{
    struct report *report = summary->report;
    const struct job *job = summary->job;
    report_integer(report, "people", summary->people);
    report_integer(report, "wishes", softmhv_graph_edges(job->graph));
    report_integer(report, "wishes_granted", summary->granted);
    report_begin_list(report, "groups");
    for (int32_t group = 0; group < summary->groups; group++)
        report_group(summary, group);
    report_end_list(report);
    report_begin_list(report, "unhappy");
    for (int32_t v = 0; v < summary->people; v++)
        if (!summary->is_happy[v]) {
            report_begin_row(report);
            report_text(report, "person", verdict_vertex(summary->verdict, v));
            report_begin_list(report, "named");
            const int32_t granted = list_named(summary, v);
            report_end_list(report);
            report_integer(report, "granted", granted);
            report_end_row(report);
        }
    report_end_list(report);
    report_begin_list(report, "wish_columns");
    for (int64_t i = 0; i < job->wish_headings.count; i++)
        report_item(report, job->wish_headings.items[i]);
    report_end_list(report);
    report_begin_list(report, "loose_matches");
    for (int64_t i = 0; i + 3 < job->loose.count; i += 4) {
        report_begin_row(report);
        report_text(report, "file", job->loose.items[i]);
        report_integer(report, "line", strtoll(job->loose.items[i + 1], NULL, 10));
        report_text(report, "typed", job->loose.items[i + 2]);
        report_text(report, "person", job->loose.items[i + 3]);
        report_end_row(report);
    }
    report_end_list(report);
}

/* In characters, which is near enough for alignment. */
static int width_of(const char *text)
{
    int width = 0;
    for (; *text; text++)
        width += (*text & 0xc0) != 0x80;
    return width;
}

static void print_table(const struct summary *summary)
{
    struct report *report = summary->report;
    char heading[HEADING_SIZE];
    int width = width_of("group");
    for (int32_t group = 0; group < summary->groups; group++)
        width = (int)fmax(width, width_of(verdict_colour(summary->verdict, group)));
    for (int32_t group = -1; group < summary->groups; group++) {
        const char *name = group < 0 ? "group" : verdict_colour(summary->verdict, group);
        report_words(report, "\n", name);
        fprintf(report->to, "%*s", width - width_of(name) + 2, "");
        if (group < 0)
            fputs("size", report->to);
        else
            fprintf(report->to, "%4d", summary->sizes[group]);
        for (int32_t i = 0; i < summary->figure_count; i++) {
            const struct figure figure = summary->figures[i];
            const int room =
                (int)fmax(figure.value ? 1 : 8, width_of(heading_of(summary, figure, heading))) + 2;
            if (figure.value && i >= MOST_IN_TABLE)
                continue;
            if (group < 0) {
                fprintf(report->to, "%*s", room - width_of(heading), "");
                report_words(report, "", heading);
            } else if (isnan(figure.by_group[group])) {
                fprintf(report->to, "%*s", room, "-");
            } else {
                fprintf(report->to, "%*.*f", room, figure.value ? 0 : 2, figure.by_group[group]);
            }
        }
    }
    fputs(summary->figure_count > MOST_IN_TABLE && summary->figures[MOST_IN_TABLE].value
              ? "\n--json has more of the mix.\n"
              : "\n",
          report->to);
    for (int32_t group = 0; lists_members(summary) && group < summary->groups; group++) {
        report_words(report, group == 0 ? "\n" : "", verdict_colour(summary->verdict, group));
        for (int32_t v = summary->first[group]; v >= 0; v = summary->next[v])
            report_words(report, v == summary->first[group] ? ": " : ", ",
                         verdict_vertex(summary->verdict, v));
        fputc('\n', report->to);
    }
}

/* Starts the next line of a list, under its title. Past MOST_LISTED it only counts. */
static bool begin_line(const struct summary *summary, const char *title, int32_t *count)
{
    if (*count == 0)
        fprintf(summary->report->to, "\n%s:\n", title);
    if (*count == MOST_LISTED)
        fputs("  and more, which --json lists\n", summary->report->to);
    summary->report->started = false;
    return (*count)++ < MOST_LISTED;
}

static void print_unhappy(const struct summary *summary)
{
    for (int32_t v = 0, count = 0; v < summary->people; v++)
        if (!summary->is_happy[v] &&
            begin_line(summary,
                       summary->job->need == 1 && !summary->job->options->value[OPTION_NEEDS]
                           ? "With no friend"
                           : "With too few friends",
                       &count)) {
            const int32_t group = summary->verdict->colour[v];
            report_words(summary->report, "  ", verdict_vertex(summary->verdict, v));
            report_words(summary->report, group >= 0 ? ", in " : ", in no group",
                         verdict_colour(summary->verdict, group));
            fputs(", named ", summary->report->to);
            fputs(list_named(summary, v) > 0 || summary->report->started ? "\n" : "nobody\n",
                  summary->report->to);
        }
}

static void print_broken(const struct summary *summary, bool must)
{
    struct verdict *verdict = summary->verdict;
    for (int32_t i = 0, count = 0; i < verdict->broken_count && count <= MOST_LISTED; i++) {
        const struct breach breach = verdict_breach(verdict, i);
        if (breach.total == 0 || (bool)isinf(breach.cost) != must ||
            !begin_line(summary,
                        must ? "Rules that must be kept, but are broken"
                             : "Rules that are broken at a cost",
                        &count))
            continue;
        report_words(summary->report, "  ",
                     softmhv_colouring_rule_name(summary->job->colouring, breach.rule));
        for (int32_t group = 0, shown = 0; group < summary->groups; group++)
            if (verdict->by_colour[group] > 0)
                report_words(summary->report, shown++ == 0 ? ", in group " : ", ",
                             verdict_colour(verdict, group));
        for (int32_t j = 0; verdict->involved_count <= FEW_NAMES && j < verdict->involved_count;
             j++)
            report_words(summary->report, j == 0 ? ": " : ", ",
                         verdict_vertex(verdict, verdict->involved[j]));
        fputc('\n', summary->report->to);
    }
}

static void print_moved(const struct summary *summary)
{
    enum { MANY_IN = 5 };
    struct verdict *verdict = summary->verdict;
    FILE *to = summary->report->to;
    bool is_charged = false;
    for (int32_t i = 0, count = 0; i < verdict->moved_count && begin_line(summary, "Moved", &count);
         i++) {
        report_words(summary->report, "  ", verdict_vertex(verdict, verdict->moved[i]));
        report_words(summary->report, ", from ",
                     verdict_colour(verdict, verdict->start[verdict->moved[i]]));
        report_words(summary->report, " to ",
                     verdict_colour(verdict, verdict->colour[verdict->moved[i]]));
        fputc('\n', to);
    }
    for (int32_t rule = 0; !is_charged && rule < softmhv_colouring_rules(summary->job->colouring);
         rule++) {
        const char *kind = NULL;
        softmhv_colouring_get_rule(summary->job->context, summary->job->colouring, rule, &kind,
                                   NULL, NULL, NULL, NULL, NULL);
        is_charged = strcmp(kind, "moves") == 0;
    }
    fprintf(to, "\n%d of %d moved.%s\n", verdict->moved_count, summary->people,
            !is_charged && MANY_IN * verdict->moved_count > summary->people
                ? " To move fewer, add --cost moves=0.3."
                : "");
}

static void report_as_text(const struct summary *summary, int32_t bound)
{
    const struct job *job = summary->job;
    FILE *to = summary->report->to;
    fprintf(to, "%d people in %d groups: %d have %s, and %lld of %lld wishes are granted.\n",
            summary->people, summary->groups, summary->happy,
            job->need == 1 && !job->options->value[OPTION_NEEDS] ? "a friend" : "enough friends",
            (long long)summary->granted, (long long)softmhv_graph_edges(job->graph));
    if (bound >= 0 && bound < summary->people && summary->verdict->excess == 0)
        fprintf(to, "It is proven that the rules allow no more than %d.\n", bound);
    if (summary->verdict->score != summary->happy)
        fprintf(to, "Less the costs, the score is %.10g.\n", summary->verdict->score);
    for (int64_t i = 0; i < job->wish_headings.count; i++)
        report_words(summary->report, i == 0 ? "Read as wishes: " : "; ",
                     job->wish_headings.items[i]);
    fputs(job->wish_headings.count > 0 ? "\n" : "", to);
    if (job->loose.count > 0)
        fprintf(to, "Names matched loosely: %lld, which --json lists.\n",
                (long long)job->loose.count / 4);
    print_table(summary);
    print_unhappy(summary);
    print_broken(summary, true);
    print_broken(summary, false);
    if (bound < 0 && summary->verdict->broken_count == 0)
        fputs("\nEvery rule is kept.\n", to);
    if (job->start)
        print_moved(summary);
}

bool people_report(struct verdict *verdict, struct report *report, int32_t bound)
{
    const struct job *job = verdict->job;
    struct summary summary = {verdict, job, report, softmhv_graph_vertices(job->graph),
                              .groups = softmhv_colouring_colours(job->colouring)};
    const bool gathered = gather(&summary);
    if (gathered && report->json)
        report_as_json(&summary);
    else if (gathered)
        report_as_text(&summary, bound);
    free(summary.is_happy);
    free(summary.sizes);
    free(summary.numbers);
    return gathered;
}
