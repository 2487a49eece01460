/* Which two columns are meant. The usual ones stand if the evidence allows them; if not, the only
 * ones that it does allow. */
#include "io/table/sample.h"

/* Fewer rows show nothing by what they lack, and ends are not sought past the first columns. */
enum { TELLING_ROWS = 4, SEARCHED_COLUMNS = 12 };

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

/* The two ends of edges are ids of one kind, from one set, and few edges repeat. */
static bool could_be_ends(const struct sample *sample, int32_t a, int32_t b)
{
    const int32_t rows = sample->count - sample->data;
    const struct profile *one = &sample->profiles[a];
    const struct profile *other = &sample->profiles[b];
    if (one->filled < rows || other->filled < rows || 4 * sample_distinct(sample, a, b) < 3 * rows)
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
    /* The usual two stand if some id is in both, unless the first only counts the rows. */
    const bool numbers = !has_words(sample, a) && !has_words(sample, b);
    const bool counts = sample->profiles[a].counts &&
                        sample->profiles[b].distinct < sample->profiles[b].filled &&
                        !are_parents(sample, b, a);
    if (sample->count - sample->data < TELLING_ROWS || (numbers && have_headings(sample, a, b)) ||
        (sample_shared(sample, a, b) > 0 && !(numbers && counts)))
        return true;
    int32_t rivals = 0;
    int32_t rival[2] = {0};
    for (int32_t d = b + 1; d < min32(sample->most_width, SEARCHED_COLUMNS); d++)
        for (int32_t c = a + counts; c < d; c++)
            if (could_be_ends(sample, c, d) && (counts || are_one_set(sample, c, d)) &&
                rivals++ == 0)
                memcpy(rival, (int32_t[]){c, d}, sizeof rival);
    if (rivals == 0)
        return true;
    /* Numbers fall into one set by accident, and need headings to vouch for them. */
    if (rivals > 1 || (!has_words(sample, rival[0]) && !have_headings(sample, rival[0], rival[1])))
        return sample_refuse(sample,
                             "the ends of edges may be columns %d and %d, or %d and %d; say which "
                             "with --columns, or use --format adjacency",
                             a + 1, b + 1, rival[0] + 1, rival[1] + 1);
    memcpy(ends, rival, sizeof rival);
    return true;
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

/* Moves a role from a column that cannot have it to the only one that can. */
static bool settle_role(const struct sample *sample, int32_t role,
                        bool (*could_be)(const struct sample *, int32_t), bool is_named)
{
    int32_t *columns = sample->table->columns;
    const bool stands = could_be(sample, columns[role]);
    int32_t rivals = 0;
    int32_t rival = columns[role];
    for (int32_t c = 0; c < sample->most_width; c++) {
        /* An index may hold the vertices, unless a heading says that they are elsewhere. */
        const bool contests = !stands || (role == 0 && is_index(sample, c) &&
                                          !is_heading(heading_of(sample, columns[0])));
        if (c != columns[0] && c != columns[1] && contests && could_be(sample, c) &&
            (role == 0 || sample->profiles[c].distinct > 1) && rivals++ == 0)
            rival = c;
    }
    if (rivals > 1 || (rivals == 1 && (stands || is_named)))
        return sample_refuse(
            sample,
            "the %s may be in column %d or %d; say which with --labels-columns VERTEX,COLOUR",
            role == 0 ? "vertices" : "colours", columns[role] + 1, rival + 1);
    columns[role] = rival;
    return true;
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
