/* Reads DIMACS in both dialects: counted from 1, and from 0 as in the paper's data set. */
#include "io/formats/graph_formats.h"

struct dimacs {
    struct parsed *parsed;
    struct text *text;
    int64_t problem_line;
    bool upper_case; /* the keyword is EDGE */
    enum base_choice forced;
    int64_t shows_base[2]; /* the first line that shows each base, or 0 */
    int32_t greatest_colour;
    bool warned_of_weights;
};

/* c parameters= n k p q seed pcc */
static void parse_comment(struct dimacs *dimacs, struct span line)
{
    line = span_trim(line);
    if (!span_starts_with(line, "parameters="))
        return;
    line = span_after(line, (int32_t)strlen("parameters="));
    double values[6];
    for (int32_t i = 0; i < LENGTH(values); i++)
        if (!span_to_double(span_take_word(&line), &values[i]) || values[i] < 0)
            return;
    if (values[2] <= 1 && values[3] <= 1 && values[4] < 0x1p64 && values[5] <= INT32_MAX)
        dimacs->parsed->model =
            (struct block_model){values[2], values[3], (int32_t)values[5], (uint64_t)values[4]};
}

static bool parse_problem(struct dimacs *dimacs, struct span line)
{
    struct text *text = dimacs->text;
    if (dimacs->problem_line > 0)
        return text_fail(text, "a second 'p' line; the first is line %lld",
                         (long long)dimacs->problem_line);
    const struct span keyword = span_take_word(&line);
    if (!span_is(keyword, "edge") && !span_is(keyword, "edges") && !span_is(keyword, "col"))
        return text_fail(text,
                         "this is a DIMACS '%.*s' problem, but only 'edge' and 'col' are read",
                         SHOWN(keyword));
    if (!parsed_declare_vertices(dimacs->parsed, text, span_take_word(&line)))
        return false;
    const struct span edges = span_take_word(&line);
    const struct span colours = span_take_word(&line);
    int64_t count = 0;
    if (!span_to_count(edges, &dimacs->parsed->declared_edges) ||
        (colours.length > 0 && !span_to_count(colours, &count)) || span_trim(line).length > 0)
        return text_fail(text, "expected 'p edge VERTICES EDGES [COLOURS]'");
    if (count > SOFTMHV_MAX_COLOURS)
        return text_fail_limit(text, "%.*s colours are past the limit of %d", SHOWN(colours),
                               SOFTMHV_MAX_COLOURS);
    dimacs->parsed->colours = (int32_t)count;
    dimacs->problem_line = text->line;
    dimacs->upper_case = keyword.start[0] == 'E' && keyword.start[1] == 'D';
    return true;
}

static bool note_base(struct dimacs *dimacs, int32_t base, const char *kind, int64_t value)
{
    struct text *text = dimacs->text;
    if (dimacs->forced == (base == 0 ? BASE_ONE : BASE_ZERO))
        return text_fail(text, "there is no %s %lld with --index-base %d", kind, (long long)value,
                         1 - base);
    if (dimacs->shows_base[1 - base] > 0)
        return text_fail(text,
                         "%s %lld counts from %d, but line %lld counts from %d; correct one of "
                         "them (--index-base says which is right)",
                         kind, (long long)value, base, (long long)dimacs->shows_base[1 - base],
                         1 - base);
    if (dimacs->shows_base[base] == 0)
        dimacs->shows_base[base] = text->line;
    return true;
}

/* `count` is how many there are, or -1 if that is not declared. */
static bool parse_index(struct dimacs *dimacs, struct span *line, const char *kind, int32_t count,
                        int32_t *index)
{
    struct text *text = dimacs->text;
    const struct span word = span_take_word(line);
    int64_t value = 0;
    if (word.length == 0)
        return text_fail(text, "the line ends where a %s should be", kind);
    if (!span_to_count(word, &value))
        return text_fail(text, "'%.*s' is not a %s number", SHOWN(word), kind);
    if (count < 0 && value >= SOFTMHV_MAX_COLOURS)
        return text_fail_limit(text, "%s %.*s is past the limit of %d colours", kind, SHOWN(word),
                               SOFTMHV_MAX_COLOURS);
    if (count == 0 || (count > 0 && value > count))
        return text_fail(text, "%s %.*s is out of range: line %lld declares %d", kind, SHOWN(word),
                         (long long)dimacs->problem_line, count);
    *index = (int32_t)value;
    return (value != 0 && value != count) || note_base(dimacs, value != 0, kind, value);
}

static bool parse_record(struct dimacs *dimacs, bool is_edge, struct span line)
{
    struct parsed *parsed = dimacs->parsed;
    struct text *text = dimacs->text;
    const int32_t colours = parsed->colours > 0 ? parsed->colours : -1;
    int32_t first = 0;
    int32_t second = 0;
    if (!parse_index(dimacs, &line, "vertex", parsed->names.count, &first) ||
        !parse_index(dimacs, &line, is_edge ? "vertex" : "colour",
                     is_edge ? parsed->names.count : colours, &second))
        return false;
    const struct span extra = span_take_word(&line);
    if (extra.length > 0 && !strchr("c#%", extra.start[0])) {
        if (!is_edge || !span_is_number(extra) || span_trim(line).length > 0)
            return text_fail(text, "unexpected '%.*s' after the two numbers", SHOWN(extra));
        if (!dimacs->warned_of_weights &&
            context_choice(text->source.context, PARAMETER_WEIGHTS) == 0)
            source_warn(&text->source, text->line,
                        "ignored the weights of edges; --weights 3 reads them");
        dimacs->warned_of_weights = true;
    }
    if (is_edge)
        return pairs_add(&parsed->edges, text, first, second) &&
               (!weights_are(text, true) || parsed_weigh(parsed, text, extra));
    dimacs->greatest_colour = max32(dimacs->greatest_colour, second);
    return labels_add(&parsed->precolours, text, first, second);
}

static bool parse_line(struct dimacs *dimacs, struct span line)
{
    struct text *text = dimacs->text;
    const struct span whole = span_trim(line);
    const struct span kind = span_take_word(&line);
    if (span_is(kind, "c"))
        parse_comment(dimacs, line);
    if (kind.length == 0 || strchr("cC#%", kind.start[0]))
        return true;
    if (span_is(kind, "p"))
        return parse_problem(dimacs, line);
    const bool is_record = span_is(kind, "e") || span_is(kind, "n");
    if (dimacs->problem_line > 0 && is_record)
        return parse_record(dimacs, span_is(kind, "e"), line);
    /* The standard's dimension, coordinates and parameters say nothing about colouring. */
    if (dimacs->problem_line > 0 && kind.length == 1 && strchr("dvx", to_lower(kind.start[0])))
        return true;
    if (dimacs->problem_line > 0)
        return text_fail(text, "'%.*s' is no DIMACS line: expected c, d, e, n, v or x",
                         SHOWN(whole));
    if (is_record && span_is_integer(span_take_word(&line)))
        return text_fail(text,
                         "'%.*s' comes before any 'p edge' line; if this is no DIMACS "
                         "file, use --format edges",
                         SHOWN(whole));
    enum { MAX_WARNED_LINE = 200 };
    if (text->line <= MAX_WARNED_LINE)
        source_warn(&text->source, text->line, "skipped '%.*s' before the 'p' line", SHOWN(whole));
    return true;
}

static void settle_base(const struct dimacs *dimacs)
{
    struct parsed *parsed = dimacs->parsed;
    int32_t base = !dimacs->upper_case;
    if (dimacs->forced != BASE_AUTO)
        base = dimacs->forced == BASE_ONE;
    else if (dimacs->shows_base[0] > 0 || dimacs->shows_base[1] > 0)
        base = dimacs->shows_base[1] > 0;
    parsed->names.first_number = base;
    if (parsed->colours == 0 && parsed->precolours.count > 0)
        parsed->colours = dimacs->greatest_colour + 1 - base;
    for (int64_t i = 0; i < parsed->precolours.count; i++) {
        parsed->precolours.rows[i].vertex -= base;
        parsed->precolours.rows[i].colour -= base;
    }
}

bool dimacs_parse(struct parsed *parsed, struct text *text)
{
    struct dimacs dimacs = {.parsed = parsed,
                            .text = text,
                            .forced = context_choice(text->source.context, PARAMETER_INDEX_BASE)};
    struct span line;
    while (text_next_line(text, &line) && parse_line(&dimacs, line)) {
        /* The first 0 and the first n must come through parse_index. */
        const struct pair_syntax syntax = {.keyword = 'e',
                                           .delimiter = ' ',
                                           .least = dimacs.shows_base[0] == 0,
                                           .most =
                                               parsed->names.count - (dimacs.shows_base[1] == 0)};
        if (dimacs.problem_line > 0 && !weights_are(text, true) &&
            !pairs_scan(&parsed->edges, text, syntax))
            return false;
    }
    if (dimacs.problem_line == 0)
        return source_fail(&text->source, SOFTMHV_ERROR_FORMAT, 0, "there is no 'p edge' line");
    if (!text_ok(text))
        return false;
    settle_base(&dimacs);
    source_describe(&text->source, "DIMACS, counted from %d", parsed->names.first_number);
    return parsed_check_claims(parsed, text, dimacs.problem_line, true);
}
