#include "settings/parameters.h"

#include <math.h>

#include "base/span.h"

static const struct definition DEFINITIONS[PARAMETER_COUNT] = {
    [PARAMETER_KERNEL] = {"kernel", "auto",
                          "how neighbours are counted: auto, arrays, portable, avx2 or avx512",
                          .words = "auto, arrays, portable, avx2, avx512"},
    [PARAMETER_ORDER] = {"order", "ascending", "order of visits and of ties: ascending or random",
                         .words = "ascending, random"},
    [PARAMETER_FORMAT] =
        {"format", "auto",
         "a graph file's format: auto, dimacs, edges, mtx, metis, adjacency, matrix, gml, graphml, "
         "gexf or pajek",
         .words = "auto, dimacs, edges, mtx, metis, adjacency, matrix, gml, graphml, gexf, pajek"},
    [PARAMETER_INDEX_BASE] = {"index-base", "auto",
                              "what DIMACS, or a matrix without names, counts from: auto, 0 or 1",
                              .words = "auto, 0, 1"},
    [PARAMETER_HEADER] = {"header", "auto", "whether an edge list has a header: auto, yes or no",
                          .words = "auto, yes, no"},
    [PARAMETER_LABELS_HEADER] = {"labels-header", "auto",
                                 "whether a labels file has a header: auto, yes or no",
                                 .words = "auto, yes, no"},
    [PARAMETER_DELIMITER] = {"delimiter", "auto",
                             "an edge list's delimiter: auto, tab, semicolon, comma, pipe or space",
                             .words = "auto, tab, semicolon, comma, pipe, space"},
    [PARAMETER_FORMULA_GUARD] = {"formula-guard", "yes",
                                 "keep spreadsheets from running names in CSV: yes or no",
                                 .words = "yes, no"},
    [PARAMETER_AUTO_EFFORT] = {"auto.effort", "1", "scales the work done without a time limit",
                               .most = 1e6},
    [PARAMETER_MEMETIC_START] = {"memetic.start", "lmc",
                                 "makes the first population: lmc, ls or random",
                                 .words = "lmc, ls, random"},
    [PARAMETER_MEMETIC_POPULATION] = {"memetic.population", "20", "members, of which half survive",
                                      .least = 2, .most = 1e6, .whole = true},
    [PARAMETER_MEMETIC_GENERATIONS] = {"memetic.generations", "0",
                                       "generations; 0 means until the time limit, or else 50",
                                       .most = 1e9, .whole = true},
    [PARAMETER_MEMETIC_MUTATION] = {"memetic.mutation", "0.005",
                                    "chance that a child's free vertex gets a random colour",
                                    .most = 1},
    [PARAMETER_CE_POPULATION] = {"ce-ls.population", "20", "samples in a generation", .least = 1,
                                 .most = 1e6, .whole = true},
    [PARAMETER_CE_GENERATIONS] = {"ce-ls.generations", "0",
                                  "generations; 0 means until the time limit, or else 50",
                                  .most = 1e9, .whole = true},
    [PARAMETER_CE_ELITE] = {"ce-ls.elite", "0.15", "share of the samples that is learnt from",
                            .most = 1},
    [PARAMETER_CE_SMOOTHING] = {"ce-ls.smoothing", "0.1",
                                "how far the distributions move towards the elite, 0.01 to 1",
                                .least = 0.01, .most = 1},
    [PARAMETER_LABELS_FALLBACK] =
        {"labels-fallback", "no",
         "read the labels file only if the graph's file has no colours: no or yes",
         .words = "no, yes"},
    [PARAMETER_WATCH_FILES] =
        {"watch-files", "no",
         "reading and writing report progress and can be interrupted: no or yes",
         .words = "no, yes"},
    [PARAMETER_PROBABILITIES] = {"communities.probabilities", "no",
                                 "keep each vertex's probability for every colour: no or yes",
                                 .words = "no, yes"},
    [PARAMETER_CERTIFICATE] = {"certificate", "no",
                               "keep the evidence for the bound of auto and exact: no or yes",
                               .words = "no, yes"},
    [PARAMETER_COLOURS] =
        {"colours", "0", "how many colours a file's graph gets in all; 0 means those of its labels",
         .most = SOFTMHV_MAX_COLOURS, .whole = true},
    [PARAMETER_DIRECTED] = {"directed", "no",
                            "in a new graph, the edge a,b means only that a counts b: no or yes",
                            .words = "no, yes"},
    [PARAMETER_TIE_BREAK] = {"tie-break", "auto",
                             "what decides between equal scores: auto, none, edges or weights",
                             .words = "none, edges, weights, auto"},
    [PARAMETER_PROPORTIONAL] = {"proportional", "no",
                                "spreads follow the sizes of the classes: no or yes",
                                .words = "no, yes"},
    [PARAMETER_BEST_EFFORT] = {"best-effort", "no",
                               "if the rules cannot all be kept, break them least: no or yes",
                               .words = "no, yes"},
    [PARAMETER_RANKED] = {"ranked", "no", "in a sheet, an earlier wish weighs more: no or yes",
                          .words = "no, yes"},
    [PARAMETER_UNKNOWN] =
        {"unknown", "auto",
         "names that match nobody: auto asks, skip warns, note only notes, add places them",
         .words = "auto, skip, note, add"},
    [PARAMETER_REPEATS] =
        {"repeats", "refuse",
         "several rows for one person: refuse, or take the last, the first or all",
         .words = "refuse, last, first, all"},
    [PARAMETER_NAMES] =
        {"names", "typed",
         "typed names are checked for slips; exact ones are taken as they are spelt",
         .words = "typed, exact"},
    [PARAMETER_BLANKS] = {"blanks", "ask",
                          "a blank in an unmixed column: ask, any group, or a value like another",
                          .words = "ask, any, value"},
    [PARAMETER_WISH_COLUMNS] = {"wish-columns", "auto",
                                "a sheet's columns of wishes: headings, numbers from 1, or none",
                                .items = 0},
    [PARAMETER_TOGETHER_COLUMNS] =
        {"together-columns", "auto",
         "a sheet's columns of people who must be together: headings, or numbers from 1",
         .items = 0},
    [PARAMETER_SIZES_COLUMNS] = {"sizes-columns", "auto",
                                 "the columns of a file of sizes, as NAME,MOST or NAME,LEAST,MOST",
                                 .items = 0},
    [PARAMETER_KEEP_ROWS] = {"keep-rows", "auto",
                             "rows that count: lines of the sheet, or FILE:LINE for another table",
                             .items = 0},
    [PARAMETER_SKIP_ROWS] = {"skip-rows", "auto", "rows to leave out, likewise", .items = 0},
    [PARAMETER_RENAMED] = {"renamed", "auto",
                           "people in a start who are now spelt otherwise, as OLD=NEW;OLD=NEW",
                           .items = 0},
    [PARAMETER_ENCODING] = {"encoding", "auto",
                            "of the inputs that have no byte-order mark, such as windows-1252",
                            .items = 1},
    [PARAMETER_OPEN_COLOURS] = {"open-colours", "no",
                                "with colours at 0, sizes or a start give their number: no or yes",
                                .words = "no, yes"},
    [PARAMETER_LENIENT_START] =
        {"lenient-start", "no",
         "a colouring that is read may have leavers, and yields to labels: no or yes",
         .words = "no, yes"},
    [PARAMETER_PROGRESS_COLOURS] = {"progress-colours", "no",
                                    "callbacks get the best colouring so far: no or yes",
                                    .words = "no, yes"},
    [PARAMETER_NAME_FLAGS] = {"name-flags", "no",
                              "messages name the command's flags, and not parameters: no or yes",
                              .words = "no, yes"},
    [PARAMETER_AVOID_COLUMNS] =
        {"avoid-columns", "auto",
         "a sheet's columns of people to avoid: headings, or numbers from 1", .items = 0},
    [PARAMETER_APART_COLUMNS] = {"apart-columns", "auto",
                                 "a sheet's columns of people to keep apart from, likewise",
                                 .items = 0},
    [PARAMETER_HANDOUT_COLUMNS] = {"handout-columns", "auto",
                                   "the headings of the columns that a handout adds", .items = 0},
    [PARAMETER_SPREAD_SLACK] = {"spread-slack", "0",
                                "loosens each quota of a spread table by this on both sides",
                                .most = 1e9, .whole = true},
    [PARAMETER_AUTO_WITHOUT] = {"auto.without", "",
                                "tactics and bounds to leave out, parted by commas", .items = 0},
    [PARAMETER_SPREAD_COLUMNS] =
        {"spread-columns", "auto",
         "a spread table's vertex and attributes: headings, or numbers from 1", .items = 0},
    [PARAMETER_WISHES_COLUMNS] = {"wishes-columns", "auto",
                                  "a sheet's person and wishes: headings, or numbers from 1",
                                  .items = 0},
    [PARAMETER_LABELS_ATTRIBUTE] = {"labels-attribute", "auto",
                                    "the attribute of a graph file's nodes that has their colours",
                                    .items = 0},
    [PARAMETER_COLUMNS] = {"columns", "auto",
                           "an edge list's two ends, as A,B: headings, or numbers from 1",
                           .items = 2},
    [PARAMETER_LABELS_COLUMNS] =
        {"labels-columns", "auto",
         "a labels file's vertex and colour, as A,B: headings, or numbers from 1", .items = 2},
    [PARAMETER_WEIGHTS] = {"weights", "auto",
                           "the column of weights: a heading, a number from 1, or none",
                           .items = 1},
    [PARAMETER_MISSING] = {"missing", "auto",
                           "the colours that mean free, parted by commas; empty for none",
                           .items = 0},
};

static bool parse_word(const char *words, const char *text, double *value)
{
    for (int place = 0; *words; place++) {
        const struct span word = {words, (int32_t)strcspn(words, ",")};
        if (span_equals(word, span_of(text))) {
            *value = place;
            return true;
        }
        words += word.length;
        words += strspn(words, ", ");
    }
    return false;
}

static bool parse_text(int32_t wanted, struct span text, double *value)
{
    *value = !span_equals(text, span_of("auto"));
    const bool fits = text.length < PARAMETER_TEXT_SIZE;
    const bool any = wanted == 0 || *value == 0;
    while (wanted > 0 && span_take_item(&text).length > 0)
        wanted--;
    return fits && (any || (wanted == 0 && text.length == 0));
}

bool parameter_parse(const struct definition *definition, const char *text, double *value)
{
    if (definition->words)
        return parse_word(definition->words, text, value);
    if (definition->most == 0)
        return parse_text(definition->items, span_of(text), value);
    return span_to_double(span_of(text), value) && *value >= definition->least &&
           *value <= definition->most && (!definition->whole || *value == floor(*value));
}

void parameters_set_defaults(double *values)
{
    for (int i = 0; i < PARAMETER_COUNT; i++)
        parameter_parse(&DEFINITIONS[i], DEFINITIONS[i].initial, &values[i]);
}

const struct definition *parameter_definition(int32_t index)
{
    static const struct definition none;
    return index >= 0 && index < PARAMETER_COUNT ? &DEFINITIONS[index] : &none;
}

const char *softmhv_parameter_name(int32_t index)
{
    return parameter_definition(index)->name;
}

const char *softmhv_parameter_description(int32_t index)
{
    return parameter_definition(index)->description;
}

const char *softmhv_parameter_default(int32_t index)
{
    return parameter_definition(index)->initial;
}
