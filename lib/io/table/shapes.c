/* Whether rows are edges, or a matrix or lists of neighbours. */
#include "io/table/sample.h"

enum fit { FIT_NONE, FIT_SQUARE, FIT_MIRRORED };

/* A matrix is as long as it is wide, and has numbers. Names on its two sides agree. What shows that
 * a square is a matrix is such names, or symmetry, or that it has only 0 and 1. */
static enum fit fit_matrix(const struct sample *sample, int32_t top, int32_t left)
{
    const int32_t size = sample->most_width - left;
    const int32_t rows = sample->count - top;
    const struct row *header = &sample->table->header;
    bool symmetric = true;
    bool bits = true;
    /* A gap in the corner alone is over the names, even if those are numbers. */
    const bool has_gap = sample->count > 1 && sample_cell(sample, 0, 0).kind == CELL_EMPTY &&
                         sample_cell(sample, 1, 1).kind != CELL_EMPTY;
    if ((sample->is_all ? rows != size : rows > size) || (has_gap && !top && !left))
        return FIT_NONE;
    for (int32_t i = 0; i < rows; i++) {
        if (top && left &&
            !heads_column_of(row_field(header, header->count - size + i),
                             row_field(sample_row(sample, 1 + i), 0)))
            return FIT_NONE;
        for (int32_t j = 0; j < size; j++) {
            const struct cell cell = sample_cell(sample, top + i, left + j);
            if (cell.kind == CELL_WORD ||
                (cell.kind == CELL_EMPTY && sample->table->delimiter == ' '))
                return FIT_NONE;
            symmetric &= j >= rows || cells_match(cell, sample_cell(sample, top + j, left + i));
            bits &= cell.kind != CELL_REAL && (cell.code == 0 || cell.code == 1);
        }
    }
    return symmetric || bits || (top && left) ? FIT_MIRRORED : FIT_SQUARE;
}

static enum fit find_matrix(const struct sample *sample)
{
    struct table *table = sample->table;
    const int32_t header = context_choice(table->text->source.context, PARAMETER_HEADER);
    enum fit best = FIT_NONE;
    struct span line;
    if (sample->count > 0 && text_peek(table->text, sample->lines[0], &line))
        row_split(&table->header, line, table->delimiter);
    for (int32_t sides = 0; sides < 4; sides++) {
        const int32_t top = sides == 1 || sides == 2;
        const int32_t left = sides % 2;
        const bool allowed = header != (top ? HEADER_NO : HEADER_YES) &&
                             (table->format == FORMAT_MATRIX || sample->most_width - left >= 3);
        const enum fit fit = allowed ? fit_matrix(sample, top, left) : FIT_NONE;
        if (fit > best) {
            best = fit;
            table->first_row = top ? FIRST_IS_HEADER : FIRST_IS_DATA;
            table->has_row_names = left;
        }
    }
    return best;
}

/* Most names above the columns also start a row, and most rows start with one. */
static bool has_names_on_two_sides(const struct sample *sample)
{
    int32_t found = 0;
    for (int32_t i = 1; i < sample->count; i++)
        for (int32_t c = 1; c < min32(sample->widths[0], SAMPLE_ROWS); c++)
            found += cells_match(sample_cell(sample, i, 0), sample_cell(sample, 0, c));
    return sample_cell(sample, 0, 0).kind == CELL_EMPTY && found > 3 &&
           2 * found >= max32(sample->count, sample->widths[0]);
}

/* Only 0 and 1, beside any names above and to the left. */
static bool is_incidence(const struct sample *sample)
{
    bool fits = sample->count > 3 && sample->usual_width > 2;
    for (int32_t i = 1; i < sample->count; i++)
        for (int32_t c = sample->usual_width > 3; c < sample->most_width; c++)
            fits &= sample_cell(sample, i, c).kind == CELL_WHOLE &&
                    (uint32_t)sample_cell(sample, i, c).code <= 1;
    return fits;
}

/* Rows of ids in many lengths, or cells that list what the first column has. */
static bool lists_neighbours(const struct sample *sample)
{
    uint64_t widths = 0;
    int32_t lists = 0;
    for (int32_t i = 0; i < sample->count; i++) {
        const struct row *row = sample_row(sample, i);
        const struct cell last = sample_cell(sample, i, max32(row->count - 1, 0));
        widths |= (uint64_t)(last.kind == CELL_WHOLE && row->count >= 2 &&
                             sample->table->delimiter == ' ')
                  << min32(row->count, 63);
        struct span cell = row_field(row, 1);
        lists += span_is(cell, "{}") || span_starts_with(cell, "{'");
        const struct span item = take_listed(&cell);
        lists += sample_cell(sample, i, 0).kind == CELL_WHOLE && span_is_integer(item) &&
                 span_is_integer(take_listed(&cell));
    }
    return popcount(widths) >= 3 || 3 * lists > sample->count;
}

bool weigh_shapes(const struct sample *sample)
{
    enum { SMALLEST_DOUBTFUL_SQUARE = 5 };
    struct table *table = sample->table;
    if (table->format == FORMAT_MATRIX)
        return find_matrix(sample) != FIT_NONE ||
               sample_refuse(sample, "this is not a square of numbers, with the same names on any "
                                     "sides that have names");
    if (table->format != FORMAT_AUTO)
        return true;
    const enum fit fit = find_matrix(sample);
    table->format = fit == FIT_MIRRORED ? FORMAT_MATRIX : FORMAT_EDGES;
    if (table->format != FORMAT_EDGES)
        return true;
    if (has_names_on_two_sides(sample) || is_incidence(sample))
        return sample_refuse(
            sample, "this looks like an adjacency matrix, but is not a square of numbers with its "
                    "names in one order on both sides; for a list of edges use --format edges");
    if (fit == FIT_SQUARE &&
        sample->most_width - table->has_row_names >= SMALLEST_DOUBTFUL_SQUARE &&
        !table_has_header(table))
        return sample_refuse(
            sample,
            "this may be an adjacency matrix; say which with --format matrix or --format edges");
    if (sample->is_all && sample->count <= 3 && sample->usual_width > 2 * sample->count &&
        sample_cell(sample, sample->count - 1, sample->usual_width - 1).kind == CELL_WHOLE &&
        sample->count > 1 + (sample_cell(sample, 0, 1).kind == CELL_WORD))
        return sample_refuse(sample,
                             "this looks like a row of sources above a row of targets; write it "
                             "with one edge a row, or if it has that use --format edges");
    return !lists_neighbours(sample) ||
           sample_refuse(
               sample,
               "these rows look like lists of neighbours; use --format adjacency or --format "
               "metis, or else --format edges (networkx's multiline adjacency list is not read)");
}
