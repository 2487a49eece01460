#include "io/gather/lookalikes.h"

#include "io/gather/pairs.h"
#include "io/gather/words.h"

bool is_placeholder(struct span name)
{
    static const char *const WORDS[] = {"NA",      "N/A",     "#N/A",       "<NA>",     "NaN",
                                        "null",    "None",    "?",          "-",        "\\N",
                                        "unknown", "missing", "unlabelled", "unlabeled"};
    enum { LONGEST = 10 };
    for (int32_t i = 0; name.length <= LONGEST && i < LENGTH(WORDS); i++)
        if (to_lower(name.start[0]) == to_lower(WORDS[i][0]) && span_is(name, WORDS[i]))
            return true;
    return false;
}

/* An accented letter may be one character, or a plain letter and a combining mark. */
static void warn_of_mixed_accents(struct source *source, const struct names *names)
{
    enum { COMBINING_LEAD = 0xcc };
    if (!names->text || !memchr(names->text, COMBINING_LEAD, (size_t)names->starts[names->count]))
        return;
    struct span split = {"", 0};
    bool has_composed = false;
    for (int32_t i = 0; i < names->count; i++) {
        const struct span name = names_get(names, i, NULL);
        for (int32_t at = 0; at < name.length; at++) {
            const unsigned char lead = (unsigned char)name.start[at];
            has_composed |= lead >= 0xc3 && lead <= 0xc5;
            split = lead == COMBINING_LEAD ? name : split;
        }
    }
    if (has_composed)
        source_warn(source, 0,
                    "'%.*s' has a combining accent, unlike other names; the two spellings of a "
                    "name are read as different names",
                    SHOWN(split));
}

/* Another spelling of the name that is a vertex too, or an empty span. */
static struct span find_twin(const struct ids *ids, struct span name, char *room)
{
    double value = -1;
    if (span_to_double(name, &value)) {
        const int32_t whole = value >= 0 && value <= MAX_PLAIN_NUMBER ? (int32_t)value : -1;
        const struct span twin = span_from_integer(room, whole);
        return whole >= 0 && whole == value && ids_has(ids, twin) ? twin : span_of("");
    }
    bool has_capital = false;
    for (int32_t at = 0; at < name.length; at++)
        has_capital |= to_lower(name.start[at]) != name.start[at];
    const struct span twin = {room, name.length};
    for (int32_t kept = 0; has_capital && kept < 2; kept++) {
        for (int32_t at = 0; at < name.length; at++)
            room[at] = (char)(at < kept ? name.start[at] : to_lower(name.start[at]));
        if (!span_equals(twin, name) && ids_has(ids, twin))
            return twin;
    }
    return span_of("");
}

static bool is_checked(const struct source *source)
{
    return context_choice(source->context, PARAMETER_NAMES) != NAMES_EXACT;
}

static const struct answer AS_SPELT = {PARAMETER_NAMES, "exact", "takes every name as it is spelt"};

/* Why a name may be no vertex, or NULL. */
static const char *fault_of(struct span name, bool among_numbers)
{
    double value = 0;
    if (is_placeholder(name))
        return "may mark a missing end; if so, leave those cells empty";
    if (memchr(name.start, 'E', (size_t)name.length) &&
        memchr(name.start, '+', (size_t)name.length) && span_to_double(name, &value) &&
        value > 1e10)
        return "looks like an id that a spreadsheet has rounded; export the ids as text";
    return among_numbers && !span_is_number(name) ? "is a word among numbers, so its row may be a "
                                                    "total or a heading; if so, remove that row"
                                                  : NULL;
}

bool check_vertices(struct source *source, const struct ids *ids, const struct ids *labelled)
{
    enum { FEW_WORDS = 4, MOST_DOUBTS = 20 };
    char room[SOFTMHV_NAME_SIZE];
    int32_t words = 0;
    int32_t doubts = 0;
    bool has_twins = false;
    for (int32_t i = 0; i < ids->texts.count && words <= FEW_WORDS; i++)
        words += !span_is_number(names_get(&ids->texts, i, NULL));
    const bool among_numbers = words > 0 && words <= FEW_WORDS &&
                               ids_count_numbers(ids) + ids->texts.count > 3 * (int64_t)words;
    for (int32_t i = 0; is_checked(source) && i < ids->texts.count && doubts < MOST_DOUBTS; i++) {
        const struct span name = names_get(&ids->texts, i, NULL);
        const struct span twin = has_twins ? span_of("") : find_twin(ids, name, room);
        const char *fault = fault_of(name, among_numbers);
        has_twins |= twin.length > 0;
        if (twin.length > 0)
            source_warn(source, 0, "'%.*s' and '%.*s' are read as different vertices", SHOWN(name),
                        SHOWN(twin));
        if (fault && (span_is_number(name) || !ids_has_text(labelled, name)))
            doubts +=
                source_doubt(source, &(struct doubt){"vertex", .text = name, .answers = {AS_SPELT}},
                             "'%.*s' %s", SHOWN(name), fault);
    }
    warn_of_mixed_accents(source, &ids->texts);
    return source->status == SOFTMHV_OK;
}

bool check_colours_differ(struct source *source, const struct names *colours)
{
    struct ids seen = {.pool = pool_open(source->pool.budget)};
    int32_t *first = pool_array(&seen.pool, colours->text ? colours->count : 0, sizeof *first);
    char *room = pool_array(&seen.pool, FOLDED_SIZE, 1);
    for (int32_t i = 0;
         colours->text && is_checked(source) && i < colours->count && !seen.pool.failed; i++) {
        const struct span name = names_get(colours, i, NULL);
        const int32_t known = seen.texts.count;
        const int32_t value = ids_arrival(&seen, fold_value(name, room));
        if (value == known || seen.pool.failed) {
            first[value] = i;
            continue;
        }
        const struct doubt doubt = {"colour", .text = name,
                                    .match = names_get(colours, first[value], NULL),
                                    .answers = {AS_SPELT}};
        source_doubt(source, &doubt, "'%.*s' and '%.*s' may be one class, spelt in two ways",
                     SHOWN(doubt.match), SHOWN(name));
    }
    if (seen.pool.failed)
        source_fail_memory(source);
    pool_close(&seen.pool);
    return source_settle(source);
}
