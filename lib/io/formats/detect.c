#include "io/formats/detect.h"

/* How many lines that are not comments may come before DIMACS's `p` line. */
enum { MAX_STRAY_LINES = 8 };

static bool contains(struct span line, const char *part)
{
    for (; line.length > 0; line = span_after(line, 1))
        if (span_starts_with(line, part))
            return true;
    return false;
}

static const char *name_markup(struct span line)
{
    if (contains(line, "<graphml"))
        return "GraphML";
    if (contains(line, "<gexf"))
        return "GEXF";
    if (span_starts_with(line, "<!doctype html") || span_starts_with(line, "<html"))
        return "an HTML page";
    return NULL;
}

static const char *name_foreign_format(struct span line, bool first)
{
    struct span rest = line;
    const struct span word = span_take_word(&rest);
    rest = span_trim(rest);
    const char last = line.start[line.length - 1];
    if (line.start[0] == '<')
        return name_markup(line);
    if (span_is(word, "*vertices") || span_is(word, "*network"))
        return "Pajek";
    if (span_starts_with(word, "graph[") || (span_is(word, "graph") && span_starts_with(rest, "[")))
        return "GML";
    if ((span_starts_with(word, "graph") || span_starts_with(word, "digraph") ||
         span_is(word, "strict")) &&
        (last == '{' || (last == '}' && (contains(line, "--") || contains(line, "->")))))
        return "Graphviz DOT";
    if (!first)
        return NULL;
    if (span_is(line, "{") || span_is(line, "[") || span_starts_with(line, "{\"") ||
        span_starts_with(line, "[{") ||
        (span_starts_with(line, "[[") && contains(line, "],") && !contains(line, "]],")))
        return "JSON";
    if (span_starts_with(line, "nodedef>"))
        return "GDF";
    return span_starts_with(line, "version https://git-lfs") ? "a Git LFS pointer" : NULL;
}

static bool is_dimacs_problem(struct span line)
{
    if (!span_is(span_take_word(&line), "p"))
        return false;
    const struct span keyword = span_take_word(&line);
    const bool known =
        span_is(keyword, "edge") || span_is(keyword, "edges") || span_is(keyword, "col");
    const bool has_vertices = span_is_integer(span_take_word(&line));
    const bool has_edges = span_is_integer(span_take_word(&line));
    return known ? has_vertices : has_vertices && has_edges && keyword.length > 1;
}

static bool is_dimacs_record(struct span line)
{
    const struct span kind = span_take_word(&line);
    return (span_is(kind, "e") || span_is(kind, "n")) && span_is_integer(span_take_word(&line)) &&
           span_is_integer(span_take_word(&line));
}

struct evidence {
    int32_t lines, comments, records;
    bool after_graph; /* the last line was the word "graph" alone */
    const char *foreign;
};

static enum format_choice weigh_line(struct evidence *evidence, struct span line)
{
    if (span_starts_with(line, "%%MatrixMarket") || span_starts_with(line, "%MatrixMarket"))
        return FORMAT_MATRIX_MARKET;
    /* Our own output, whose names may hold anything. */
    if (span_starts_with(line, "vertex,colour,"))
        return FORMAT_EDGES;
    if (is_dimacs_problem(line))
        return FORMAT_DIMACS;
    if (evidence->lines == 0 && span_starts_with(line, "% bip"))
        evidence->foreign = "KONECT's bipartite format, whose two sides share their numbers";
    if (line.start[0] == '#' || line.start[0] == '%')
        return FORMAT_AUTO;
    if (to_lower(line.start[0]) == 'c' && (line.length == 1 || is_blank(line.start[1]))) {
        evidence->comments++;
        return FORMAT_AUTO;
    }
    const char *foreign = name_foreign_format(line, evidence->lines == 0);
    if (evidence->after_graph && line.start[0] == '[')
        foreign = "GML";
    if (evidence->lines == 0 && span_starts_with(line, "<?xml") && !foreign)
        foreign = "XML, such as GraphML";
    evidence->foreign = foreign ? foreign : evidence->foreign;
    evidence->after_graph = span_is(line, "graph");
    evidence->records += is_dimacs_record(line);
    evidence->lines++;
    return FORMAT_AUTO;
}

bool detect_format(struct text *text, enum format_choice *format)
{
    struct evidence evidence = {0};
    struct span line;
    bool empty = true;
    *format = FORMAT_AUTO;
    for (int32_t i = 0;
         *format == FORMAT_AUTO && evidence.lines <= MAX_STRAY_LINES && text_peek(text, i, &line);
         i++) {
        line = span_trim(line);
        empty &= line.length == 0;
        if (line.length > 0)
            *format = weigh_line(&evidence, line);
    }
    const bool saw_all = text->exhausted && text->at == text->end;
    if (empty && saw_all)
        return source_fail(&text->source, SOFTMHV_ERROR_FORMAT, 0, "the file is empty");
    if (evidence.foreign && *format == FORMAT_AUTO)
        return source_fail(&text->source, SOFTMHV_ERROR_FORMAT, 0,
                           "this is %s, which softmhv does not read; save it as CSV, one edge or "
                           "label a row, or use --format",
                           evidence.foreign);
    const bool only_comments = evidence.lines == 0 && evidence.comments > 0 && !saw_all;
    if (*format == FORMAT_AUTO)
        *format =
            only_comments || 2 * evidence.records > evidence.lines ? FORMAT_DIMACS : FORMAT_EDGES;
    return text_ok(text);
}
