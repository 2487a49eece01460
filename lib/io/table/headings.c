#include "io/table/headings.h"

enum { MAX_HEADING = 40 };

/* Each list is in order of preference. */
static const char *const ROLES[2][2] = {
    [TABLE_EDGES] = {"source from src", "target to dst destination dest tgt"},
    [TABLE_LABELS] = {"vertex node id name user",
                      "colour color community modularityclass class group cluster category label "
                      "target truth"},
};

static const char QUALIFIERS[] = "node vertex id name index label";

static const char WORDS[] =
    "source from src target to dst destination dest tgt origin vertex node identifier id name user "
    "person start end head tail sender receiver recipient follower followee followed following "
    "parent child ego alter first second left right protein gene author actor friend page item "
    "account member citing cited caller callee colour color community class group cluster category "
    "label truth type department team club party v";

struct stem {
    char letters[MAX_HEADING];
    int32_t length; /* 0 for what cannot be a heading */
};

static struct stem stem_of(struct span field)
{
    struct stem stem = {.length = 0};
    for (int32_t i = 0; i < field.length; i++) {
        const char c = to_lower(field.start[i]);
        if (field.length > MAX_HEADING || (unsigned char)c >= 0x80)
            return (struct stem){.length = 0};
        if (c >= 'a' && c <= 'z')
            stem.letters[stem.length++] = c;
    }
    return stem;
}

static bool take_prefix(struct span *text, struct span word)
{
    if (word.length > text->length || memcmp(text->start, word.start, (size_t)word.length) != 0)
        return false;
    *text = span_after(*text, word.length);
    return true;
}

/* Takes listed words off the front for as long as it can. */
static struct span strip_words(struct span text, const char *words)
{
    struct span list = span_of(words);
    while (list.length > 0 && text.length > 0)
        if (take_prefix(&text, span_take_word(&list)))
            list = span_of(words);
    return text;
}

/* Lower is better: "source" beats "source_id", and both beat "from". */
static int32_t rank_in_role(struct span field, const char *role)
{
    const struct stem stem = stem_of(field);
    struct span list = span_of(role);
    for (int32_t rank = 0; stem.length > 0 && list.length > 0; rank += 2) {
        struct span text = {stem.letters, stem.length};
        if (take_prefix(&text, span_take_word(&list)) && strip_words(text, QUALIFIERS).length == 0)
            return rank + (text.length > 0);
    }
    return INT32_MAX;
}

static bool find_roles(const struct row *row, const char *const roles[2], int32_t columns[2])
{
    columns[0] = columns[1] = -1;
    for (int32_t role = 0; role < 2; role++) {
        int32_t best = INT32_MAX;
        for (int32_t column = 0; column < row->count; column++) {
            const int32_t rank = rank_in_role(row->fields[column], roles[role]);
            if (rank < best && column != columns[0]) {
                best = rank;
                columns[role] = column;
            }
        }
    }
    return columns[0] >= 0 && columns[1] >= 0;
}

bool headings_find(const struct row *row, enum table_kind kind, int32_t columns[2])
{
    /* A whole pair beats one word from each of two. */
    static const char *const PAIRS[][2] = {{"source", "target"}, {"from", "to"}, {"src", "dst"}};
    for (int32_t i = 0; kind == TABLE_EDGES && i < LENGTH(PAIRS); i++)
        if (find_roles(row, PAIRS[i], columns))
            return true;
    return find_roles(row, ROLES[kind], columns);
}

int32_t heading_place(const struct row *row, struct span name)
{
    for (int32_t column = 0; name.length > 0 && column < row->count; column++)
        if (span_matches(row->fields[column], name))
            return column;
    return -1;
}

bool is_heading(struct span field)
{
    const struct stem stem = stem_of(field);
    const struct span rest = strip_words((struct span){stem.letters, stem.length}, WORDS);
    const bool lettered = rest.length == 1 && stem.length > 2 && strchr("abxy", rest.start[0]);
    return stem.length > 0 && (rest.length == 0 || lettered);
}

bool heads_column_of(struct span heading, struct span name)
{
    if (heading.length == name.length + 1 && strchr("VX", heading.start[0]))
        heading = span_after(heading, 1);
    bool fits = heading.length == name.length;
    for (int32_t i = 0; fits && i < name.length; i++)
        fits = heading.start[i] == name.start[i] ||
               (heading.start[i] == '.' && !is_digit(name.start[i]));
    return fits;
}

bool have_same_stem(struct span a, struct span b)
{
    const struct stem one = stem_of(a);
    const struct stem other = stem_of(b);
    return one.length > 0 && span_equals((struct span){one.letters, one.length},
                                         (struct span){other.letters, other.length});
}
