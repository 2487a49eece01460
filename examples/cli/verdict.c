#include "verdict.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool has_rules(const struct job *job)
{
    return softmhv_colouring_rules(job->colouring) > 0 || job->options->value[OPTION_COST] ||
           job->options->value[OPTION_TIE_BREAK] || options_read_sheet(job->options);
}

bool verdict_open(struct verdict *verdict, const struct job *job, int32_t happy)
{
    softmhv_context *context = job->context;
    const int32_t vertices = softmhv_graph_vertices(job->graph);
    const int32_t rules = softmhv_colouring_rules(job->colouring);
    *verdict = (struct verdict){job, .score = happy};
    if (!has_rules(job) && !job->start)
        return true;
    if (!(verdict->colour = job_allocate(4 * (int64_t)vertices + rules, sizeof(int32_t))) ||
        !(verdict->by_colour =
              job_allocate(softmhv_colouring_colours(job->colouring), sizeof(int64_t))))
        return false;
    verdict->start = verdict->colour + vertices;
    verdict->moved = verdict->start + vertices;
    verdict->involved = verdict->moved + vertices;
    verdict->broken = verdict->involved + vertices;
    softmhv_colouring_get_colours(context, job->colouring, verdict->colour, vertices);
    if (job->start) {
        softmhv_colouring_get_colours(context, job->start, verdict->start, vertices);
        softmhv_colouring_get_moved(context, job->colouring, job->start, verdict->moved, vertices,
                                    &verdict->moved_count);
    }
    return (softmhv_score(context, job->graph, job->colouring, &verdict->excess, &verdict->score,
                          &verdict->tie_break) == SOFTMHV_OK &&
            softmhv_colouring_get_broken(context, job->colouring, verdict->broken, rules,
                                         &verdict->broken_count) == SOFTMHV_OK) ||
           complain("%s", softmhv_context_error(context));
}

void verdict_close(struct verdict *verdict)
{
    free(verdict->colour);
    free(verdict->by_colour);
}

struct breach verdict_breach(struct verdict *verdict, int32_t index)
{
    const struct job *job = verdict->job;
    const int32_t colours = softmhv_colouring_colours(job->colouring);
    struct breach breach = {.rule = verdict->broken[index]};
    softmhv_colouring_get_rule(job->context, job->colouring, breach.rule, &breach.kind, NULL, NULL,
                               NULL, &breach.cost, NULL);
    if (strcmp(breach.kind, "moves") == 0)
        return breach;
    softmhv_colouring_get_breaches(job->context, job->colouring, breach.rule, verdict->by_colour,
                                   colours, verdict->involved, softmhv_graph_vertices(job->graph),
                                   &verdict->involved_count);
    for (int32_t colour = 0; colour < colours; colour++)
        breach.total += verdict->by_colour[colour];
    /* A bundle is also broken by members that have no colour. */
    for (int32_t i = 0; i < verdict->involved_count && (strcmp(breach.kind, "together") == 0 ||
                                                        strcmp(breach.kind, "together-by") == 0);
         i++)
        breach.total += verdict->colour[verdict->involved[i]] == SOFTMHV_UNCOLOURED;
    return breach;
}

const char *verdict_vertex(struct verdict *verdict, int32_t vertex)
{
    softmhv_graph_get_vertex_name(verdict->job->context, verdict->job->graph, vertex, verdict->name,
                                  sizeof verdict->name);
    return verdict->name;
}

const char *verdict_colour(struct verdict *verdict, int32_t colour)
{
    verdict->name[0] = '\0';
    softmhv_colouring_get_colour_name(verdict->job->context, verdict->job->colouring, colour,
                                      verdict->name, sizeof verdict->name);
    return verdict->name;
}

static void report_breach(struct verdict *verdict, struct report *report, struct breach breach)
{
    enum { MOST_SHOWN = 8 };
    const struct job *job = verdict->job;
    report_begin_row(report);
    report_text(report, "rule", softmhv_colouring_rule_name(job->colouring, breach.rule));
    report_integer(report, "excess", breach.total);
    if (report->json)
        report_text(report, "kind", breach.kind);
    if (!isinf(breach.cost))
        report_real(report, "cost", breach.cost);
    report_begin_list(report, "colours");
    for (int32_t colour = 0; colour < softmhv_colouring_colours(job->colouring); colour++)
        if (verdict->by_colour[colour] > 0)
            report_item(report, verdict_colour(verdict, colour));
    report_end_list(report);
    if (report->json || verdict->involved_count <= MOST_SHOWN) {
        report_begin_list(report, "vertices");
        for (int32_t i = 0; i < verdict->involved_count; i++)
            report_item(report, verdict_vertex(verdict, verdict->involved[i]));
        report_end_list(report);
    }
    report_end_row(report);
}

static void report_moved(struct verdict *verdict, struct report *report)
{
    report_begin_list(report, "moved");
    for (int32_t i = 0; i < verdict->moved_count; i++) {
        const int32_t vertex = verdict->moved[i];
        report_begin_row(report);
        report_text(report, "vertex", verdict_vertex(verdict, vertex));
        report_text(report, "from", verdict_colour(verdict, verdict->start[vertex]));
        report_text(report, "to", verdict_colour(verdict, verdict->colour[vertex]));
        report_end_row(report);
    }
    report_end_list(report);
}

void verdict_report(struct verdict *verdict, struct report *report)
{
    const struct job *job = verdict->job;
    const char *const *value = job->options->value;
    if (report->json || value[OPTION_COST] || verdict->broken_count > 0)
        report_real(report, "score", verdict->score);
    if (value[OPTION_RANKED] ||
        (value[OPTION_TIE_BREAK] && strcmp(value[OPTION_TIE_BREAK], "weights") == 0))
        report_real(report, "agreeing_weight", verdict->tie_break);
    if (softmhv_colouring_rules(job->colouring) > 0) {
        if (report->json || verdict->broken_count > 0)
            report_begin_list(report, "broken_rules");
        for (int32_t i = 0; i < verdict->broken_count; i++) {
            const struct breach breach = verdict_breach(verdict, i);
            if (breach.total > 0)
                report_breach(verdict, report, breach);
        }
        report_end_list(report);
        report_flag(report, "feasible", verdict->excess == 0);
    }
    if (job->start && report->json)
        report_moved(verdict, report);
    else if (job->start)
        report_integer(report, "moved", verdict->moved_count);
}
