#include "io/formats/detect.h"

#include "io/gather/ids.h"
#include "io/table/row.h"

/* How many lines that are not comments may come before DIMACS's `p` line. */
enum { MAX_STRAY_LINES = 8 };

/* Formats that are known by how their first line starts. Only Pajek is read. */
static const struct opening {
    const char *start;
    const char *name;
    enum format_choice format;
} OPENINGS[] = {{"*vertices ", "Pajek", FORMAT_PAJEK},
                {"*vertices\t", "Pajek", FORMAT_PAJEK},
                {"*network", "Pajek", FORMAT_PAJEK},
                {"*partition", "Pajek", FORMAT_PAJEK},
                {"*node data", "NetDraw's VNA", 0},
                {"*node properties", "NetDraw's VNA", 0},
                {"*tie data", "NetDraw's VNA", 0},
                {"*nodes", "Network Workbench's NWB", 0},
                {"dl n=", "UCINET's DL", 0},
                {"dl n =", "UCINET's DL", 0},
                {"dl, n", "UCINET's DL", 0},
                {"dl nr", "UCINET's DL", 0},
                {"nodedef>", "GDF", 0},
                {"(tlp ", "Tulip's TLP", 0},
                {"LEDA.GRAPH", "LEDA", 0},
                {"{\"", "JSON", 0},
                {"[{", "JSON", 0},
                {"<?xml", "XML, but neither GraphML nor GEXF", 0},
                {"<!doctype html", "an HTML page", 0},
                {"<html", "an HTML page", 0},
                {"version https://git-lfs", "a Git LFS pointer", 0}};

static struct opening recognise(struct span line, bool is_first)
{
    struct span rest = line;
    const struct span word = span_take_word(&rest);
    const char last = line.start[line.length - 1];
    for (int32_t i = 0; i < LENGTH(OPENINGS); i++)
        if (span_starts_with(line, OPENINGS[i].start) && (is_first || strchr("*<", line.start[0])))
            return OPENINGS[i];
    const bool has_preamble = span_is(word, "creator") || span_is(word, "version");
    if (span_starts_with(word, "graph[") ||
        (has_preamble && (span_contains(line, " graph [") || span_contains(line, " graph["))) ||
        (span_is(word, "graph") && span_starts_with(span_trim(rest), "[")))
        return (struct opening){.name = "GML", .format = FORMAT_GML};
    if ((span_starts_with(word, "graph") || span_starts_with(word, "digraph") ||
         span_is(word, "strict")) &&
        (last == '{' || (last == '}' && (span_contains(line, "--") || span_contains(line, "->")))))
        return (struct opening){.name = "Graphviz DOT"};
    if (is_first && (span_is(line, "{") || span_is(line, "[") ||
                     (span_starts_with(line, "[[") && span_contains(line, "],") &&
                      !span_contains(line, "]],"))))
        return (struct opening){.name = "JSON"};
    if (is_first && span_contains(line, "interaction") &&
        (span_contains(line, "SUID") || span_contains(line, "shared name")) &&
        !span_contains(line, "source"))
        return (struct opening){.name = "a Cytoscape edge table, with both ends in one cell"};
    return (struct opening){.name = is_first && span_is(line, "dl") ? "UCINET's DL" : NULL};
}

/* XML may be all on one line, so it is told from its first bytes. */
static enum format_choice recognise_xml(struct span start)
{
    start = span_after(start, 3 * span_starts_with(start, "\xef\xbb\xbf"));
    while (start.length > 0 && strchr(" \t\r\n", start.start[0]))
        start = span_after(start, 1);
    if (!span_starts_with(start, "<"))
        return FORMAT_AUTO;
    return span_contains(start, "<graphml") ? FORMAT_GRAPHML
           : span_contains(start, "<gexf")  ? FORMAT_GEXF
                                            : FORMAT_AUTO;
}

/* LGL has a line "# VERTEX" above each vertex's neighbours, so these turn up in other lines too. */
static bool is_lgl(struct text *text)
{
    enum { LINES = 128 };
    uint32_t names[LINES];
    bool is_heading[LINES];
    int32_t count = 0;
    struct span line;
    for (; count < LINES && text_peek(text, count, &line); count++) {
        is_heading[count] = span_starts_with(line, "# ");
        line = span_after(line, is_heading[count]);
        names[count] = name_hash(span_take_word(&line));
        if ((count == 0 && !is_heading[0]) ||
            (span_trim(line).length > 0 && (is_heading[count] || !span_is_number(span_trim(line)))))
            return false;
    }
    for (int32_t i = 1; i < count; i++)
        for (int32_t j = 1; is_heading[i] && !is_heading[i - 1] && j < count; j++)
            if (!is_heading[j] && names[i] == names[j])
                return true;
    return false;
}

/* Scotch's source graph has its version 0, then two counts, then a base and three flags. */
static bool is_scotch(struct text *text)
{
    struct span line;
    if (!text_peek(text, 0, &line) || !span_is(span_trim(line), "0") || !text_peek(text, 2, &line))
        return false;
    const struct span base = span_take_word(&line);
    const struct span flags = span_trim(line);
    return base.length == 1 && is_digit(base.start[0]) && flags.length == 3 &&
           span_is_integer(flags) && flags.start[0] <= '1';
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
    bool after_graph; /* the last line was the word "graph", with at most a comment */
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
    const struct opening known = recognise(line, evidence->lines == 0);
    if (known.format != FORMAT_AUTO || (evidence->after_graph && line.start[0] == '['))
        return known.format != FORMAT_AUTO ? known.format : FORMAT_GML;
    evidence->foreign = evidence->foreign ? evidence->foreign : known.name;
    struct span rest = line;
    evidence->after_graph = span_starts_with(line, "graph#") ||
                            (span_is(span_take_word(&rest), "graph") &&
                             (span_trim(rest).length == 0 || is_table_comment(span_trim(rest))));
    evidence->records += is_dimacs_record(line);
    evidence->lines++;
    return FORMAT_AUTO;
}

bool detect_format(struct text *text, enum format_choice *format)
{
    struct evidence evidence = {0};
    struct span line;
    bool empty = true;
    *format = recognise_xml(text_start(text));
    if (*format != FORMAT_AUTO)
        return true;
    evidence.foreign = is_lgl(text) ? "LGL" : is_scotch(text) ? "a source graph of Scotch" : NULL;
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
