#include "doubts.h"

#include <stdlib.h>
#include <string.h>

#include "text.h"

/* As it is typed in a shell. */
static void add_flag(struct text *to, const char *parameter, const char *value)
{
    static const char PLAIN[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789,.:+=_-";
    const char *quote = *value && !value[strspn(value, PLAIN)] ? "" : "'";
    text_add(to, "--%s %s", parameter, quote);
    for (; *value; value++)
        text_add(to, *value == '\'' ? "'\\'%c" : "%c", *value);
    text_add(to, "%s", quote);
}

static bool have_same_answers(const softmhv_context *context, int32_t one, int32_t other)
{
    for (int32_t i = 0;; i++) {
        const char *values[2] = {"", ""};
        const char *meaning = softmhv_context_doubt_answer(context, one, i, NULL, &values[0]);
        if (meaning != softmhv_context_doubt_answer(context, other, i, NULL, &values[1]) ||
            strcmp(values[0], values[1]) != 0)
            return false;
        if (!meaning)
            return true;
    }
}

/* Doubts that have the same answers are told first, and the answers once. */
bool doubts_say(const softmhv_context *context)
{
    enum { MOST_TOLD = 200 };
    const char *file = NULL;
    const char *question = NULL;
    const char *meaning = NULL;
    const char *parameter = NULL;
    const char *value = NULL;
    int64_t line = 0;
    int32_t count = 0;
    for (; softmhv_context_doubt(context, count, &file, &line, NULL, NULL, NULL, &question);
         count++) {
        char place[32] = "";
        if (count >= MOST_TOLD)
            continue;
        if (line > 0)
            snprintf(place, sizeof place, ":%lld", (long long)line);
        say("%s%s%s%s", file, place, *file ? ": " : "", question);
        if (count + 1 < MOST_TOLD && have_same_answers(context, count, count + 1))
            continue;
        for (int32_t i = 0;
             (meaning = softmhv_context_doubt_answer(context, count, i, &parameter, &value)); i++) {
            struct text flag = {0};
            add_flag(&flag, parameter, value);
            say("    %s  %s", flag.failed ? "" : flag.bytes, meaning);
            free(flag.bytes);
        }
    }
    if (count > MOST_TOLD)
        say("and %d more doubts", count - MOST_TOLD);
    return count > 0;
}

void doubts_report(const softmhv_context *context, struct report *report)
{
    const char *kind = NULL;
    const char *texts[4];
    int64_t line = 0;
    int32_t column = 0;
    report_begin_list(report, "doubts");
    for (int32_t i = 0; (kind = softmhv_context_doubt(context, i, &texts[0], &line, &column,
                                                      &texts[1], &texts[2], &texts[3]));
         i++) {
        report_begin_row(report);
        report_text(report, "kind", kind);
        report_text(report, "file", texts[0]);
        report_integer(report, "line", line);
        report_integer(report, "column", column);
        report_text(report, "text", texts[1]);
        report_text(report, "match", texts[2]);
        report_text(report, "question", texts[3]);
        report_begin_list(report, "answers");
        for (int32_t j = 0;
             (texts[2] = softmhv_context_doubt_answer(context, i, j, &texts[0], &texts[1])); j++) {
            report_begin_row(report);
            report_text(report, "flag", texts[0]);
            report_text(report, "value", texts[1]);
            report_text(report, "meaning", texts[2]);
            report_end_row(report);
        }
        report_end_list(report);
        report_end_row(report);
    }
    report_end_list(report);
}
