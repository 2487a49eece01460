/* Which two columns are meant. Every reading that no heading rules out is a candidate, and is put
 * to the rules of evidence. One survivor is taken, and several are refused with the flag for each.
 * If none survives, the usual reading stands. */
#include "io/table/sample.h"

/* Fewer rows show nothing by what they lack, and ends are not sought past the first columns. */
enum { TELLING_ROWS = 4, SEARCHED_COLUMNS = 12 };

struct candidates {
    int32_t count;
    int32_t columns[MOST_ANSWERS][2];
};

static void add_candidate(struct candidates *candidates, int32_t one, int32_t other)
{
    if (candidates->count < MOST_ANSWERS)
        memcpy(candidates->columns[candidates->count++], (int32_t[]){one, other},
               sizeof candidates->columns[0]);
}

static bool take_survivor(const struct sample *sample, const struct candidates *candidates,
                          const char *what)
{
    struct table *table = sample->table;
    char values[MOST_ANSWERS][MESSAGE_SIZE];
    struct doubt doubt = {"columns", .line = table->first_line};
    if (candidates->count == 1)
        memcpy(table->columns, candidates->columns[0], sizeof table->columns);
    if (candidates->count <= 1)
        return true;
    for (int32_t i = 0; i < candidates->count; i++) {
        message_print(values[i], "%d,%d", candidates->columns[i][0] + 1,
                      candidates->columns[i][1] + 1);
        doubt.answers[i] = (struct answer){table->kind == TABLE_EDGES ? PARAMETER_COLUMNS
                                                                      : PARAMETER_LABELS_COLUMNS,
                                           values[i], "takes those two"};
    }
    if (table->kind == TABLE_EDGES && candidates->count < MOST_ANSWERS)
        doubt.answers[candidates->count] = (struct answer){
            PARAMETER_FORMAT, "adjacency", "takes each row for a vertex and its neighbours"};
    return source_ask(&table->text->source, &doubt, "%s may be in several columns", what);
}

static struct span heading_of(const struct sample *sample, int32_t column)
{
    return row_field(&sample->table->header, column);
}

static bool is_index(const struct sample *sample, int32_t column)
{
    const struct span heading = heading_of(sample, column);
    return sample->table->header.count > 2 && (heading.length == 0 || span_is(heading, "index") ||
                                               span_starts_with(heading, "Unnamed: "));
}

/* The first that holds something, and is neither an index nor taken. */
static int32_t usual_column(const struct sample *sample, int32_t taken)
{
    for (int32_t c = 0; c < sample->most_width; c++)
        if (c != taken && sample->profiles[c].filled + heading_of(sample, c).length > 0 &&
            !is_index(sample, c))
            return c;
    return taken + 1;
}

static bool has_words(const struct sample *sample, int32_t column)
{
    return 2 * sample->profiles[column].numbers < sample->profiles[column].filled;
}

/* The two ends of edges are ids of one kind, from one set, and few edges repeat, unless they are
 * contacts in time. */
static bool could_be_ends(const struct sample *sample, int32_t a, int32_t b, bool may_repeat)
{
    const int32_t rows = sample->count - sample->data;
    const struct profile *one = &sample->profiles[a];
    const struct profile *other = &sample->profiles[b];
    if (one->filled < rows || other->filled < rows ||
        (!may_repeat && 4 * sample_distinct(sample, a, b) < 3 * rows))
        return false;
    if (has_words(sample, a) || has_words(sample, b))
        return has_words(sample, a) && has_words(sample, b) &&
               (sample_shared(sample, a, b) > 0 || one->distinct + other->distinct > rows / 2) &&
               other->distinct > 1;
    return one->wholes == rows && other->wholes == rows &&
           other->distinct * other->distinct >= rows &&
           (!sample->is_all || 2 * sample_shared(sample, b, a) >= rows);
}

/* Ratings fall among small ids by accident, so numbers must overlap widely, and both ways. */
static bool are_one_set(const struct sample *sample, int32_t a, int32_t b)
{
    const int32_t rows = sample->count - sample->data;
    const int32_t least = has_words(sample, a) ? 1 : max32((rows + 1) / 2, 2 * TELLING_ROWS);
    return sample_shared(sample, a, b) >= least && sample_shared(sample, b, a) >= least &&
           (has_words(sample, a) || sample->profiles[a].distinct < rows);
}

/* In a tree the children count the rows too, but each comes after its parent. */
static bool are_parents(const struct sample *sample, int32_t parents, int32_t children)
{
    bool are_earlier = !has_words(sample, parents);
    for (int32_t i = sample->data; i < sample->count; i++)
        are_earlier &= sample_cell(sample, i, parents).code < sample_cell(sample, i, children).code;
    return are_earlier;
}

static bool have_headings(const struct sample *sample, int32_t a, int32_t b)
{
    return is_heading(heading_of(sample, a)) && is_heading(heading_of(sample, b));
}

static bool weigh_ends(const struct sample *sample)
{
    int32_t *ends = sample->table->columns;
    for (int32_t c = 1; c < sample->table->header.count; c++)
        if (have_same_stem(heading_of(sample, c - 1), heading_of(sample, c))) {
            ends[0] = c - 1;
            ends[1] = c;
            return true;
        }
    const int32_t a = ends[0] = usual_column(sample, NO_COLUMN);
    const int32_t b = ends[1] = usual_column(sample, a);
    const int32_t rows = sample->count - sample->data;
    const struct profile *first = &sample->profiles[a];
    const bool numbers = !has_words(sample, a) && !has_words(sample, b);
    const bool counts = first->counts &&
                        sample->profiles[b].distinct < sample->profiles[b].filled &&
                        !are_parents(sample, b, a);
    /* A layer has few values, which make its rows repeat. */
    const int32_t repeats = rows - sample_distinct(sample, a, b);
    const bool ends_follow = b + 1 < sample->most_width && numbers &&
                             sample->profiles[b + 1].distinct > first->distinct &&
                             2 * sample_shared(sample, b + 1, b) >= rows &&
                             2 * sample_shared(sample, b, b + 1) >= rows;
    const bool is_layer = first->distinct * first->distinct <= rows &&
                          (8 * repeats >= rows || (ends_follow && (repeats > 0 || sample->is_all)));
    if (rows < TELLING_ROWS || (numbers && have_headings(sample, a, b)) ||
        (sample_shared(sample, a, b) > 0 && !(numbers && counts) && !is_layer))
        return true;
    bool are_times = numbers && !counts && sample_shared(sample, a, b) == 0;
    for (int32_t i = sample->data + 1; i < sample->count; i++)
        are_times &= sample_cell(sample, i - 1, a).code <= sample_cell(sample, i, a).code;
    struct candidates candidates = {0};
    bool is_vouched_for = false;
    for (int32_t d = b + 1; d < min32(sample->most_width, SEARCHED_COLUMNS); d++)
        for (int32_t c = a + (counts || is_layer); c < d; c++) {
            const bool share_ids = sample_shared(sample, c, d) > 0;
            const bool have_labels = share_ids && sample->profiles[c].vertices > 0 &&
                                     sample->profiles[d].vertices > 0 && first->vertices == 0;
            /* A multiplex has rows of a layer, two ends and a weight. */
            const bool follows_layer =
                is_layer && numbers && d == b + 1 && sample->profiles[d].wholes == rows &&
                sample->profiles[d].distinct > 2 && (share_ids || sample->most_width == 4);
            if (!follows_layer &&
                (!could_be_ends(sample, c, d, are_times) ||
                 !(counts || have_labels || (is_layer && share_ids) || are_one_set(sample, c, d))))
                continue;
            add_candidate(&candidates, c, d);
            is_vouched_for =
                has_words(sample, c) || have_headings(sample, c, d) || (have_labels && are_times);
        }
    /* Numbers fall into one set by accident, so without headings or labels for them the usual
     * reading survives too. */
    if (candidates.count > is_vouched_for)
        add_candidate(&candidates, a, b);
    return take_survivor(sample, &candidates, "the ends of edges");
}

static bool could_be_vertices(const struct sample *sample, int32_t column)
{
    const struct profile *profile = &sample->profiles[column];
    return 2 * profile->vertices > profile->filled && 4 * profile->distinct > 3 * profile->filled;
}

/* Colours repeat, and are neither measurements nor one of many columns of 0 and 1. */
static bool could_be_colours(const struct sample *sample, int32_t column)
{
    const struct profile *profile = &sample->profiles[column];
    const bool is_feature = profile->bits == profile->filled && profile[1].filled > 0 &&
                            profile[1].bits == profile[1].filled && sample->most_width > 4;
    const bool ends_features =
        profile->bits == profile->filled && column > 3 && profile[-1].bits == profile[-1].filled;
    return profile->distinct < profile->filled && profile->wholes == profile->numbers &&
           !is_feature && !ends_features;
}

/* Where the colours usually are, a column needs no rival ruled out if its values repeat often, and
 * are words or count from 0 or 1. */
static bool looks_like_classes(const struct sample *sample, int32_t column)
{
    const struct profile *profile = &sample->profiles[column];
    bool are_codes = true;
    for (int32_t i = sample->data; i < sample->count; i++)
        are_codes &= sample_cell(sample, i, column).kind != CELL_WHOLE ||
                     sample_cell(sample, i, column).code <= 2 * profile->distinct;
    return 4 * profile->distinct <= 3 * profile->filled && are_codes;
}

static bool settle_role(const struct sample *sample, int32_t role,
                        bool (*could_be)(const struct sample *, int32_t), bool is_named)
{
    const int32_t *columns = sample->table->columns;
    const bool stands = could_be(sample, columns[role]);
    const bool is_sure = stands && (role == 0 || looks_like_classes(sample, columns[1]));
    struct candidates candidates = {0};
    /* A few labels may well all differ, but so many are names. */
    if (stands || (is_named && sample->profiles[columns[role]].filled < 2 * TELLING_ROWS))
        add_candidate(&candidates, columns[0], columns[1]);
    for (int32_t c = 0; c < sample->most_width; c++) {
        /* An index may hold the vertices, unless a heading says that they are elsewhere. */
        const bool contests = !is_sure || (role == 0 && is_index(sample, c) &&
                                           !is_heading(heading_of(sample, columns[0])));
        if (c != columns[0] && c != columns[1] && contests && could_be(sample, c) &&
            (role == 0 || sample->profiles[c].distinct > 1))
            add_candidate(&candidates, role == 0 ? c : columns[0], role == 0 ? columns[1] : c);
    }
    return take_survivor(sample, &candidates, role == 0 ? "the vertices" : "the colours");
}

static bool weigh_labels(const struct sample *sample)
{
    struct table *table = sample->table;
    int32_t *columns = table->columns;
    /* Gephi heads the names of vertices "Label". Any other heading is taken at its word. */
    const bool named[2] = {columns[0] != NO_COLUMN, columns[1] != NO_COLUMN};
    const bool colour_is_sure = named[1] && !span_is(heading_of(sample, columns[1]), "label");
    for (int32_t role = 0; role < 2; role++)
        columns[role] = named[role] ? columns[role] : usual_column(sample, columns[1 - role]);
    if (!named[1] && columns[1] >= sample->most_width && is_index(sample, 0))
        memcpy(columns, (int32_t[]){0, columns[0]}, sizeof table->columns);
    bool all_vertices = sample->most_width > 2 && !table_has_header(table);
    for (int32_t c = 0; c < sample->most_width; c++)
        all_vertices &= sample->profiles[c].vertices == sample->profiles[c].filled &&
                        sample->profiles[c].distinct == sample->profiles[c].filled;
    if (all_vertices && sample->count - sample->data > 1 &&
        (sample->most_width > 3 || sample->profiles[2].filled < sample->profiles[0].filled))
        return sample_refuse(sample, "each row looks like the members of a community; give one "
                                     "vertex and its colour a row, or use --labels-columns");
    if (sample->count - sample->data < TELLING_ROWS)
        return true;
    if (!(named[0] && sample->profiles[columns[0]].vertices > 0) &&
        !settle_role(sample, 0, could_be_vertices, false))
        return false;
    if (!colour_is_sure && !settle_role(sample, 1, could_be_colours, named[1]))
        return false;
    const struct profile *colours = &sample->profiles[columns[1]];
    return named[1] || could_be_colours(sample, columns[1]) || colours->bits < colours->filled ||
           sample->most_width <= 4 ||
           sample_refuse(sample,
                         "column %d is one of many of 0 and 1; say which has the colours with "
                         "--labels-columns VERTEX,COLOUR",
                         columns[1] + 1);
}

bool weigh_columns(const struct sample *sample)
{
    const struct table *table = sample->table;
    if (table->kind == TABLE_LABELS)
        return weigh_labels(sample);
    return (table->columns[0] != NO_COLUMN && table->columns[1] != NO_COLUMN) || weigh_ends(sample);
}
