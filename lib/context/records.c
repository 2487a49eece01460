#include "context/records.h"

#include "context/context.h"

struct memory_file *records_find_file(const struct records *records, const char *name)
{
    for (int32_t i = 0; i < records->file_count; i++)
        if (strcmp(records->files[i].name, name) == 0)
            return &records->files[i];
    return NULL;
}

static void forget_file(struct records *records, const char *name)
{
    struct memory_file *file = records_find_file(records, name);
    if (!file)
        return;
    pool_free(&records->pool, file->name);
    *file = records->files[--records->file_count];
}

bool records_set_file(struct records *records, const char *name, const void *data, int64_t size)
{
    const size_t name_size = strlen(name) + 1;
    records->files = pool_reserve(&records->pool, records->files, &records->file_capacity,
                                  records->file_count + 1, sizeof *records->files);
    char *block =
        records->pool.failed ? NULL : pool_array(&records->pool, (int64_t)name_size + size, 1);
    if (pool_recover(&records->pool) || !block)
        return false;
    memcpy(block, name, name_size);
    memcpy(block + name_size, data, (size_t)size);
    forget_file(records, block);
    records->files[records->file_count++] = (struct memory_file){block, block + name_size, size};
    return true;
}

bool records_keep_text(struct records *records, struct span text, int64_t *place)
{
    records->note_texts = pool_reserve(&records->pool, records->note_texts, &records->text_capacity,
                                       records->note_bytes + text.length + 1, 1);
    if (pool_recover(&records->pool))
        return false;
    *place = records->note_bytes;
    if (text.length > 0)
        memcpy(records->note_texts + *place, text.start, (size_t)text.length);
    records->note_texts[*place + text.length] = '\0';
    records->note_bytes += text.length + 1;
    return true;
}

bool records_add_note(struct records *records, struct note note, const char *file, struct span text,
                      struct span match)
{
    records->notes = pool_reserve(&records->pool, records->notes, &records->note_capacity,
                                  records->note_count + INT64_C(1), sizeof note);
    if (pool_recover(&records->pool))
        return false;
    note.file = records->note_count > 0 ? records->notes[records->note_count - 1].file : 0;
    const bool is_same_file =
        records->note_count > 0 && strcmp(records->note_texts + note.file, file) == 0;
    if ((!is_same_file && !records_keep_text(records, span_of(file), &note.file)) ||
        !records_keep_text(records, text, &note.text) ||
        !records_keep_text(records, match, &note.match))
        return false;
    records->notes[records->note_count++] = note;
    return true;
}

const char *records_give_note(const struct records *records, const struct note *note,
                              const char **file, int64_t *line, int32_t *column, const char **text,
                              const char **match)
{
    GIVE(file, records->note_texts + note->file);
    GIVE(line, note->line);
    GIVE(column, note->column);
    GIVE(text, records->note_texts + note->text);
    GIVE(match, records->note_texts + note->match);
    return note->kind;
}

bool records_add_failed_rule(struct records *records, int32_t rule)
{
    records->failed_rules =
        pool_reserve(&records->pool, records->failed_rules, &records->failed_capacity,
                     records->failed_count + INT64_C(1), sizeof rule);
    if (pool_recover(&records->pool))
        return false;
    records->failed_rules[records->failed_count++] = rule;
    return true;
}

softmhv_status softmhv_context_set_file(softmhv_context *context, const char *name,
                                        const void *data, int64_t size)
{
    if (!context || !name)
        return context_fail_null(context, "name");
    if (size < 0 || size > INT64_MAX / 2)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT, "a file cannot have %lld bytes",
                            (long long)size);
    context_begin(context, 0);
    if (!data)
        forget_file(&context->records, name);
    return !data || records_set_file(&context->records, name, data, size)
               ? SOFTMHV_OK
               : context_fail_memory(context);
}

const void *softmhv_context_file(const softmhv_context *context, const char *name, int64_t *size)
{
    const struct memory_file *file =
        context && name ? records_find_file(&context->records, name) : NULL;
    if (file && size)
        *size = file->size;
    return file ? file->bytes : NULL;
}

const char *softmhv_context_note(const softmhv_context *context, int32_t index, const char **file,
                                 int64_t *line, int32_t *column, const char **text,
                                 const char **match)
{
    if (!context || index < 0 || index >= context->records.note_count)
        return NULL;
    return records_give_note(&context->records, &context->records.notes[index], file, line, column,
                             text, match);
}

int32_t softmhv_context_failed_rule(const softmhv_context *context, int32_t index)
{
    return context && index >= 0 && index < context->records.failed_count
               ? context->records.failed_rules[index]
               : -1;
}
