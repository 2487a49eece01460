/* What a colouring makes of a request, worked out once and then told as JSON or in words. */
#ifndef SOFTMHV_REQUEST_REPORT_H
#define SOFTMHV_REQUEST_REPORT_H

#include "problem/rank.h"
#include "request/request.h"

/* More than these would bury the summary. */
enum { MOST_FIGURES = 64 };

/* A column of the table of groups: how many in each have a value, or their mean. */
struct figure {
    int32_t column;
    const char *value; /* NULL for a mean */
    double *by_group;
};

/* An entry, or a row or column of one, that is broken or in a conflict. */
struct item {
    int32_t rule; /* the first of its rules that is */
    char title[MESSAGE_SIZE];
    int64_t total;
    int64_t *by_colour;
    int32_t *involved, *members;
    int32_t involved_count, member_count;
    bool is_for_all;
};

struct report {
    softmhv_context *context;
    const softmhv_request *request;
    const softmhv_graph *graph;
    const softmhv_colouring *colouring;
    struct problem problem;
    struct pool pool;
    bool is_json, lists_members;
    char *text; /* in the request's pool for it */
    struct pool *text_pool;
    int64_t size, capacity;
    bool needs_comma;
    char room[INTEGER_TEXT_SIZE];

    struct recount recount;
    int32_t *broken, broken_count; /* rules, but for moves */
    struct item item;              /* the one in hand */
    uint8_t *marks, *is_involved;
    int64_t *breaches;

    /* These are only for people. */
    int32_t happy, named_nobody;
    int64_t granted;
    int32_t *sizes, *first, *next; /* the members of each group, as a list */
    struct figure figures[MOST_FIGURES];
    int32_t figure_count;
};

/* findings.c. A lack of memory shows in the pool. */
void report_gather(struct report *report) INTERNAL(report_gather);

/* Takes in hand the item that starts at a place in a list of rules, and returns the place of the
 * next. */
int32_t report_take_item(struct report *report, const int32_t *rules, int32_t count, int32_t place)
    INTERNAL(report_take_item);

static inline struct span report_vertex(struct report *report, int32_t vertex)
{
    return names_get(&report->graph->names, vertex, report->room);
}

static inline struct span report_colour(struct report *report, int32_t colour)
{
    return colour < 0 ? span_of("") : names_get(&report->colouring->names, colour, report->room);
}

static inline bool report_has_moved(const struct report *report, int32_t vertex)
{
    const int32_t *start = report->request->applied.start;
    return start && start[vertex] != SOFTMHV_UNCOLOURED &&
           start[vertex] != report->colouring->colour[vertex];
}

/* Steps through the notes of a kind: start with NULL, and stop at NULL. */
const struct note *report_next_note(const struct report *report, const char *kind,
                                    const struct note *last) INTERNAL(report_next_note);

static inline struct span report_note_text(const struct report *report, int64_t place)
{
    return span_of(report->request->applied.records.note_texts + place);
}

/* printer.c: words of our own, up to a few hundred bytes; and the user's, which are escaped. */
void put(struct report *report, const char *format, ...) INTERNAL(put) PRINTF_LIKE(2);
void put_text(struct report *report, struct span text) INTERNAL(put_text);

void report_as_json(struct report *report) INTERNAL(report_as_json);
void report_in_words(struct report *report) INTERNAL(report_in_words);

#endif
