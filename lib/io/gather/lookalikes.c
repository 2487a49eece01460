#include "io/gather/lookalikes.h"

#include "io/gather/pairs.h"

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

static bool warn_of_name(struct source *source, const struct ids *ids, struct span name,
                         bool among_numbers)
{
    char room[SOFTMHV_NAME_SIZE];
    double value = 0;
    const struct span twin = find_twin(ids, name, room);
    if (twin.length > 0)
        source_warn(source, 0, "'%.*s' and '%.*s' are read as different vertices", SHOWN(name),
                    SHOWN(twin));
    else if (memchr(name.start, 'E', (size_t)name.length) && span_to_double(name, &value) &&
             value > 1e10)
        source_warn(source, 0, "'%.*s' looks like an id that a spreadsheet has rounded",
                    SHOWN(name));
    else if (among_numbers && !span_is_integer(name))
        source_warn(source, 0, "'%.*s' is read as a vertex, though most are numbers", SHOWN(name));
    else
        return false;
    return true;
}

void warn_of_odd_vertices(struct source *source, const struct ids *ids)
{
    const bool among_numbers =
        ids->texts.count > 0 && ids_count_numbers(ids) > 2 * (int64_t)ids->texts.count;
    for (int32_t i = 0; i < ids->texts.count; i++)
        if (warn_of_name(source, ids, names_get(&ids->texts, i, NULL), among_numbers))
            break;
    for (int32_t i = 0; i < ids->texts.count; i++)
        if (is_placeholder(names_get(&ids->texts, i, NULL)) && !among_numbers) {
            source_warn(source, 0,
                        "'%.*s' is read as a vertex; if it marks a missing end, remove those rows",
                        SHOWN(names_get(&ids->texts, i, NULL)));
            break;
        }
    warn_of_mixed_accents(source, &ids->texts);
}

void warn_of_odd_values(struct source *source, const struct names *values, const char *kind)
{
    /* Comparing all pairs is only worth it for a few. */
    enum { FEW = 64 };
    char room[2][INTEGER_TEXT_SIZE];
    warn_of_mixed_accents(source, values);
    for (int32_t i = 0; values->text && i < values->count; i++) {
        const struct span name = names_get(values, i, room[0]);
        for (int32_t j = 0; values->count <= FEW && j < i; j++) {
            const struct span other = names_get(values, j, room[1]);
            double numbers[2];
            if (span_matches(name, other) ||
                (span_to_double(name, &numbers[0]) && span_to_double(other, &numbers[1]) &&
                 numbers[0] == numbers[1] && numbers[0] < 1e15))
                source_warn(source, 0, "'%.*s' and '%.*s' are read as different %s", SHOWN(other),
                            SHOWN(name), kind);
        }
    }
}
