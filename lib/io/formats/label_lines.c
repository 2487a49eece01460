/* Labels with one on each line, as METIS writes a partition. */
#include "io/formats/label_reading.h"
#include "io/gather/missing.h"
#include "io/table/table.h"

/* No line has a delimiter, and none is a vertex and then more. Lines that all have several words,
 * and start differently, are rows for some other graph. */
bool labels_have_one_column(struct reading *reading)
{
    enum { LINES = 128 };
    struct span line;
    uint32_t first = 0; /* a hash, as a later peek may move the line */
    bool is_like_labels = false;
    int32_t count = 0;
    for (; count < LINES && text_peek(reading->text, count, &line); count++) {
        struct span rest = line = span_trim(line);
        const struct span word = span_take_word(&rest);
        for (const char *delimiter = "\t;,|";
             *delimiter && line.length > 0 && !is_table_comment(line); delimiter++)
            if (memchr(line.start, *delimiter, (size_t)line.length))
                return false;
        if (rest.length > 0 && (span_is_number(word) || is_vertex(&reading->vertices, word)))
            return false;
        const uint32_t hash = name_hash(word);
        is_like_labels |= rest.length == 0 || (count > 0 && hash == first);
        first = count == 0 ? hash : first;
    }
    return count > 1 && is_like_labels;
}

/* Until their number is known, rows hold their place in the file. The first may be a header, and
 * empty lines at the end may be nothing. */
static bool place_rows(struct reading *reading, int64_t lines, int64_t filled, bool may_have_header)
{
    struct labels *labels = reading->labels;
    const struct ids *ids = reading->vertices.ids;
    const int64_t vertices = count_vertices(&reading->vertices);
    const int32_t header =
        may_have_header && (filled == vertices + 1 || (lines == vertices + 1 && filled < vertices));
    if (ids ? ids->texts.count > 0 : !reading->vertices.names->numeric)
        return source_fail(&reading->text->source, SOFTMHV_ERROR_FORMAT, 0,
                           "this has one column, but vertices that are not numbers have no order; "
                           "give rows of a vertex and its colour");
    if (filled > vertices + header || (filled < vertices + header && lines != vertices + header))
        return source_fail(&reading->text->source, SOFTMHV_ERROR_FORMAT, 0,
                           "this has one column of %lld lines, but the graph has %lld vertices; "
                           "give one label for each, or rows of a vertex and its colour",
                           (long long)filled, (long long)vertices);
    int64_t kept = 0;
    for (int32_t i = 0, place = header - 1, number = -1; i < labels->count; i++) {
        for (; place < labels->rows[i].vertex; place++)
            for (number++; ids && !bit_is_set(ids->numbers, number);)
                number++;
        labels->rows[kept] = (struct label){labels->rows[i].line, number, labels->rows[i].colour};
        kept += number >= 0;
    }
    labels->count = kept;
    labels->is_by_line = true;
    source_describe(&reading->text->source,
                    "one label a line, for the vertices in ascending order");
    return true;
}

bool labels_read_column(struct reading *reading)
{
    struct text *text = reading->text;
    struct labels *labels = reading->labels;
    int64_t lines = 0;
    int64_t filled = 0;
    bool may_have_header = true;
    for (struct span line; text_next_line(text, &line) && lines < INT32_MAX;) {
        line = span_trim(line);
        if (is_table_comment(line))
            continue;
        lines++;
        if (line.length > 0)
            filled = lines;
        if (line.length > 1 && line.start[0] == '"' && line.start[line.length - 1] == '"')
            line = span_trim((struct span){line.start + 1, line.length - 2});
        if (line.length >= SOFTMHV_NAME_SIZE)
            return text_fail_limit(text, "the label is longer than the limit of %d bytes",
                                   SOFTMHV_NAME_SIZE - 1);
        if (line.length == 0 || is_listed_as_missing(text->source.context, line))
            continue;
        const int32_t colour = ids_token(&reading->colours, line);
        may_have_header &= lines == 1 ? !span_is_number(line)
                                      : labels->count == 0 || colour != labels->rows[0].colour;
        if (!labels_add(labels, text, (int32_t)lines - 1, colour))
            return false;
    }
    if (reading->colours.pool.failed)
        return source_fail_memory(&text->source);
    if (!text_ok(text) || !place_rows(reading, lines, filled, may_have_header))
        return false;
    /* The colours are gathered again, without the header's. */
    struct ids all = reading->colours;
    reading->colours = (struct ids){.pool = pool_open(all.pool.budget)};
    for (int64_t i = 0; i < labels->count; i++) {
        char room[INTEGER_TEXT_SIZE];
        labels->rows[i].colour =
            ids_token(&reading->colours, ids_name(&all, labels->rows[i].colour, room));
        ids_mark(&reading->colours, &labels->rows[i].colour, 1);
    }
    pool_close(&all.pool);
    return true;
}
