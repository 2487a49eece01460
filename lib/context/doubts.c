#include "context/doubts.h"

#include <stdio.h>

bool doubts_add(softmhv_context *context, const char *file, const struct doubt *doubt,
                const char *question)
{
    struct records *records = &context->records;
    struct kept_doubt kept = {.about = {doubt->kind, doubt->line, .column = doubt->column}};
    records->doubts = pool_reserve(&records->pool, records->doubts, &records->doubt_capacity,
                                   records->doubt_count + INT64_C(1), sizeof kept);
    bool fine = !pool_recover(&records->pool) &&
                records_keep_text(records, span_of(file), &kept.about.file) &&
                records_keep_text(records, doubt->text, &kept.about.text) &&
                records_keep_text(records, doubt->match, &kept.about.match) &&
                records_keep_text(records, span_of(question), &kept.question);
    for (int32_t i = 0; fine && i < MOST_ANSWERS; i++) {
        const struct answer answer = doubt->answers[i];
        if (!answer.meaning)
            continue;
        struct kept_answer *place = &kept.answers[kept.answer_count++];
        place->parameter = parameter_definition(answer.parameter)->name;
        place->meaning = answer.meaning;
        fine = records_keep_text(records, span_of(answer.value), &place->value);
    }
    if (fine)
        records->doubts[records->doubt_count++] = kept;
    return fine;
}

/* Each doubt is followed by its answers, unless the last was of the same kind. */
static void tell_doubt(const softmhv_context *context, int32_t index, char told[MESSAGE_SIZE])
{
    const struct records *records = &context->records;
    enum { SHOWN_PATH = 300 };
    const struct kept_doubt *doubt = &records->doubts[index];
    const struct span file = span_of(records->note_texts + doubt->about.file);
    char line[INTEGER_TEXT_SIZE + 1] = "";
    if (doubt->about.line > 0)
        snprintf(line, sizeof line, ":%lld", (long long)doubt->about.line);
    snprintf(told, MESSAGE_SIZE, "%s%s%s%s", file.start + max32(0, file.length - SHOWN_PATH), line,
             file.length > 0 ? ": " : "", records->note_texts + doubt->question);
    if (index > 0 && doubt->about.kind == doubt[-1].about.kind)
        return;
    for (int32_t i = 0; i < doubt->answer_count; i++) {
        const struct kept_answer *answer = &doubt->answers[i];
        const size_t used = strlen(told);
        snprintf(told + used, MESSAGE_SIZE - used, "%s%s %s", i == 0 ? ": " : ", ",
                 context_flag(context, answer->parameter, records->note_texts + answer->value,
                              (char[MESSAGE_SIZE]){0}),
                 answer->meaning);
    }
}

softmhv_status doubts_refuse(softmhv_context *context)
{
    enum { ROOM_FOR_FURTHER = MESSAGE_SIZE * 3 / 4 };
    struct records *records = &context->records;
    const int32_t count = records->doubt_count;
    char message[MESSAGE_SIZE];
    tell_doubt(context, 0, message);
    for (int32_t index = 1; index < count; index++) {
        char told[MESSAGE_SIZE];
        const size_t used = strlen(message);
        tell_doubt(context, index, told);
        if (used + strlen(told) > ROOM_FOR_FURTHER) {
            snprintf(message + used, sizeof message - used, "; and %d more", count - index);
            break;
        }
        snprintf(message + used, sizeof message - used, "; %.*s", ROOM_FOR_FURTHER, told);
    }
    context_set_error(context, "%s", message);
    records->doubt_count = count; /* any other failure forgets them */
    return SOFTMHV_ERROR_FORMAT;
}

const char *softmhv_context_doubt(const softmhv_context *context, int32_t index, const char **file,
                                  int64_t *line, int32_t *column, const char **text,
                                  const char **match, const char **question)
{
    if (!context || index < 0 || index >= context->records.doubt_count)
        return NULL;
    const struct kept_doubt *doubt = &context->records.doubts[index];
    GIVE(question, context->records.note_texts + doubt->question);
    return records_give_note(&context->records, &doubt->about, file, line, column, text, match);
}

const char *softmhv_context_doubt_answer(const softmhv_context *context, int32_t doubt,
                                         int32_t index, const char **parameter, const char **value)
{
    if (!context || doubt < 0 || doubt >= context->records.doubt_count || index < 0 ||
        index >= context->records.doubts[doubt].answer_count)
        return NULL;
    const struct kept_answer *answer = &context->records.doubts[doubt].answers[index];
    GIVE(parameter, answer->parameter);
    GIVE(value, context->records.note_texts + answer->value);
    return answer->meaning;
}
