/* Collects a request's entries. Nothing is read or checked against the people until it is applied.
 */
#include <math.h>
#include <stdlib.h>

#include "request/request.h"

enum form { TAKES_FILE = 1, TAKES_ARGUMENT = 2, TAKES_PEOPLE = 4 };

static const struct definition_of_entry {
    const char *word;
    enum entry_kind kind;
    unsigned form;
} DEFINITIONS[] = {
    {"graph", ENTRY_GRAPH, TAKES_FILE},
    {"wishes", ENTRY_WISHES, TAKES_FILE},
    {"labels", ENTRY_LABELS, TAKES_FILE},
    {"place", ENTRY_PLACE, TAKES_ARGUMENT | TAKES_PEOPLE},
    {"loads", ENTRY_LOADS, TAKES_FILE},
    {"loads", ENTRY_LOADS, TAKES_ARGUMENT},
    {"loads", ENTRY_LOADS, TAKES_ARGUMENT | TAKES_PEOPLE},
    {"sizes", ENTRY_ROOMS, TAKES_FILE},
    {"sizes", ENTRY_ROOMS, TAKES_ARGUMENT | TAKES_PEOPLE},
    {"sizes", ENTRY_SIZES, TAKES_ARGUMENT},
    {"start", ENTRY_START, TAKES_FILE},
    {"start", ENTRY_START, TAKES_ARGUMENT | TAKES_PEOPLE},
    {"need", ENTRY_NEED, TAKES_ARGUMENT},
    {"needs", ENTRY_NEEDS, TAKES_FILE},
    {"needs", ENTRY_NEEDS, TAKES_ARGUMENT | TAKES_PEOPLE},
    {"spread", ENTRY_TABLE, TAKES_FILE},
    {"spread", ENTRY_SPREAD, TAKES_ARGUMENT},
    {"balance", ENTRY_BALANCE, TAKES_ARGUMENT},
    {"not-alone", ENTRY_NOT_ALONE, TAKES_ARGUMENT},
    {"unmixed", ENTRY_UNMIXED, TAKES_ARGUMENT},
    {"together-by", ENTRY_TOGETHER_BY, TAKES_ARGUMENT},
    {"apart", ENTRY_APART, TAKES_FILE},
    {"apart", ENTRY_APART, TAKES_PEOPLE},
    {"avoid", ENTRY_AVOID, TAKES_FILE},
    {"avoid", ENTRY_AVOID, TAKES_PEOPLE},
    {"together", ENTRY_TOGETHER, TAKES_FILE},
    {"together", ENTRY_TOGETHER, TAKES_PEOPLE},
    {"forbid", ENTRY_FORBID, TAKES_FILE},
    {"forbid", ENTRY_FORBID, TAKES_ARGUMENT | TAKES_PEOPLE},
    {"cost", ENTRY_COST, TAKES_ARGUMENT},
    {"cost", ENTRY_COST, TAKES_ARGUMENT | TAKES_PEOPLE},
    {"colouring", ENTRY_COLOURING, TAKES_FILE},
};

softmhv_request *softmhv_request_new(void)
{
    return calloc(1, sizeof(softmhv_request));
}

void request_forget_application(softmhv_request *request)
{
    pool_close(&request->applied.pool);
    pool_close(&request->applied.records.pool);
    request->applied = (struct applied){.is_done = false};
}

void softmhv_request_free(softmhv_request *request)
{
    if (request) {
        request_forget_application(request);
        pool_close(&request->report_pool);
        pool_close(&request->pool);
    }
    free(request);
}

static softmhv_status define(softmhv_context *context, const char *word, unsigned form,
                             struct entry *entry)
{
    bool is_known = false;
    for (int32_t i = 0; i < LENGTH(DEFINITIONS); i++) {
        if (strcmp(word, DEFINITIONS[i].word) != 0)
            continue;
        is_known = true;
        entry->kind = DEFINITIONS[i].kind;
        entry->word = DEFINITIONS[i].word;
        if (DEFINITIONS[i].form == form)
            return SOFTMHV_OK;
    }
    static const char *const FORMS[] = {"nothing",      "a file", "an argument alone",     "",
                                        "people alone", "",       "an argument and people"};
    return is_known ? context_fail(context, SOFTMHV_ERROR_ARGUMENT, "%s cannot be given as %s",
                                   word, FORMS[form])
                    : context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                                   "a request has no kind of entry '%.60s'", word);
}

static char *copy_names(struct pool *pool, const char *const *names, int32_t count)
{
    int64_t bytes = 0;
    for (int32_t i = 0; i < count; i++)
        bytes += (int64_t)strlen(names[i]) + 1;
    char *copy = pool_array(pool, bytes, 1);
    for (int64_t i = 0, at = 0; copy && i < count; at += (int64_t)strlen(names[i++]) + 1)
        memcpy(copy + at, names[i], strlen(names[i]) + 1);
    return copy;
}

static softmhv_status keep(softmhv_context *context, softmhv_request *request, struct entry entry,
                           const char *argument, const char *const *names, const int32_t *vertices)
{
    struct pool *pool = &request->pool;
    context_begin(context, 0);
    entry.number = request->count;
    entry.argument = argument ? copy_names(pool, &argument, 1) : NULL;
    entry.names = names ? copy_names(pool, names, entry.count) : NULL;
    entry.vertices = pool_copy(pool, vertices, entry.count, sizeof *vertices);
    request->entries = pool_reserve(pool, request->entries, &request->capacity,
                                    request->count + INT64_C(1), sizeof entry);
    if (pool_recover(pool) || request->count == INT32_MAX)
        return context_fail_memory(context);
    request->entries[request->count++] = entry;
    return SOFTMHV_OK;
}

softmhv_status softmhv_request_add(softmhv_context *context, softmhv_request *request,
                                   const char *kind, const char *argument, const char *const *names,
                                   const int32_t *vertices, int64_t count)
{
    if (!context || !request || !kind)
        return context_fail_null(context, "request or kind");
    if (count < 0 || count > INT32_MAX || (names && vertices) || (count > 0 && !names && !vertices))
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                            "%.60s needs either names or vertices for its count of %lld", kind,
                            (long long)count);
    for (int64_t i = 0; names && i < count; i++)
        if (!names[i] || !span_is_utf8(span_of(names[i])))
            return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                                "name %lld is NULL, or is not UTF-8", (long long)i);
    if (argument && !span_is_utf8(span_of(argument)))
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT, "the argument '%.60s' is not UTF-8",
                            argument);
    struct entry entry = {.count = (int32_t)count};
    const softmhv_status status = define(
        context, kind, (argument ? TAKES_ARGUMENT : 0) | (count > 0 ? TAKES_PEOPLE : 0), &entry);
    if (status == SOFTMHV_OK && entry.kind == ENTRY_ROOMS && (!names || count != 1))
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                            "the sizes of a room need its one name");
    return status != SOFTMHV_OK ? status
                                : keep(context, request, entry, argument, count > 0 ? names : NULL,
                                       count > 0 ? vertices : NULL);
}

softmhv_status softmhv_request_add_file(softmhv_context *context, softmhv_request *request,
                                        const char *kind, const char *path)
{
    if (!context || !request || !kind || !path)
        return context_fail_null(context, "request, kind or path");
    struct entry entry = {.is_file = true};
    const softmhv_status status = define(context, kind, TAKES_FILE, &entry);
    return status != SOFTMHV_OK ? status : keep(context, request, entry, path, NULL, NULL);
}

softmhv_status softmhv_request_set_cost(softmhv_context *context, softmhv_request *request,
                                        int32_t entry, double cost)
{
    if (!context || !request)
        return context_fail_null(context, "request");
    if (!(cost >= 0))
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT, "a cost is %g, but must be 0 or more",
                            cost);
    const softmhv_status status = context_check_index(context, "entry", entry, request->count);
    if (status == SOFTMHV_OK) {
        request->entries[entry].has_cost = true;
        request->entries[entry].cost = cost;
    }
    return status;
}

int32_t request_entry_of(const softmhv_request *request, int32_t rule)
{
    const struct applied *applied = &request->applied;
    int32_t low = 0;
    for (int32_t high = applied->origin_count; low < high;) {
        const int32_t middle = low + (high - low) / 2;
        if (applied->origins[middle].first <= rule)
            low = middle + 1;
        else
            high = middle;
    }
    return low > 0 ? applied->origins[low - 1].entry : NO_ENTRY;
}

int32_t softmhv_request_entry_of(const softmhv_request *request, int32_t rule)
{
    return request ? request_entry_of(request, rule) : NO_ENTRY;
}
