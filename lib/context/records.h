/* What a context keeps for its caller beyond settings: files in memory, the notes and doubts of
 * readers, and the rules that a run failed on. They outlive a call, so their pool is on no budget.
 */
#ifndef SOFTMHV_CONTEXT_RECORDS_H
#define SOFTMHV_CONTEXT_RECORDS_H

#include "base/pool.h"
#include "base/span.h"

struct memory_file {
    char *name; /* the one allocation, which the bytes follow */
    char *bytes;
    int64_t size;
};

struct note {
    const char *kind;
    int64_t line;
    int32_t column;
    int64_t file, text, match; /* places in `note_texts` */
};

enum { MOST_ANSWERS = 5 };

struct kept_answer {
    const char *parameter, *meaning;
    int64_t value; /* a place in `note_texts` */
};

struct kept_doubt {
    struct note about;
    int64_t question; /* a place in `note_texts` */
    struct kept_answer answers[MOST_ANSWERS];
    int32_t answer_count;
};

struct records {
    struct pool pool;
    struct memory_file *files;
    struct note *notes;
    struct kept_doubt *doubts;
    char *note_texts;
    int32_t *failed_rules;
    bool gathers; /* the notes and doubts of several files, for a request */
    int32_t file_count, note_count, doubt_count, failed_count;
    int64_t note_bytes, file_capacity, note_capacity, doubt_capacity, text_capacity,
        failed_capacity;
};

/* NULL if there is none. */
struct memory_file *records_find_file(const struct records *records, const char *name)
    INTERNAL(records_find_file);

/* These four return false when memory runs out. */
bool records_keep_text(struct records *records, struct span text, int64_t *place)
    INTERNAL(records_keep_text);
bool records_set_file(struct records *records, const char *name, const void *data, int64_t size)
    INTERNAL(records_set_file);
bool records_add_note(struct records *records, struct note note, const char *file, struct span text,
                      struct span match) INTERNAL(records_add_note);
bool records_add_failed_rule(struct records *records, int32_t rule)
    INTERNAL(records_add_failed_rule);

/* The body of the public getters. */
const char *records_give_note(const struct records *records, const struct note *note,
                              const char **file, int64_t *line, int32_t *column, const char **text,
                              const char **match) INTERNAL(records_give_note);

/* And the doubts. */
static inline void records_clear_notes(struct records *records)
{
    if (records->gathers)
        return;
    pool_free(&records->pool, records->notes);
    pool_free(&records->pool, records->note_texts);
    pool_free(&records->pool, records->doubts);
    records->doubts = NULL;
    records->doubt_capacity = records->doubt_count = 0;
    records->notes = NULL;
    records->note_texts = NULL;
    records->note_capacity = records->text_capacity = records->note_bytes = records->note_count = 0;
}

#endif
