#include "options.h"

#include <stdio.h>
#include <string.h>

#include "report.h"
#include "suggest.h"

static const struct definition {
    const char *name;
    const char *argument; /* NULL for a switch, whose value is "yes" */
    const char *help;
    const char *parameter; /* the library's, if the option only sets one */
    enum { NO_RULE, RULE_FILE, RULE_TEXT } adds;
    char joiner;
} DEFINITIONS[OPTION_TOTAL] = {
    [OPTION_LABELS] = {"labels", "FILE",
                       .help = "the known colours: rows of a vertex and a colour"},
    [OPTION_RHO] = {"rho", "R", .help = "0.5, 0,5, 2/3, or auto to estimate it (default 0.5)"},
    [OPTION_ALGORITHM] = {"algorithm", "NAME",
                          .help = "a name, or a pipeline such as lmc+ls (default auto)"},
    [OPTION_ALGORITHMS] = {"algorithms", "LIST",
                           .help = "pipelines, parted by commas (default: the paper's)"},
    [OPTION_SEED] = {"seed", "N", .help = "starts the random numbers (default 0)"},
    [OPTION_START] = {"start", "FILE", .help = "a colouring, or CBC's solution, to improve"},
    [OPTION_COLOURING] = {"colouring", "FILE", .help = "what solve wrote, or CBC's solution"},
    [OPTION_TIME_LIMIT] = {"time-limit", "SECONDS", .help = "stop searching after this long"},
    [OPTION_THREADS] = {"threads", "N", .help = "how many to use (default: all cores)"},
    [OPTION_TRUTH] = {"truth", "FILE", .help = "the true communities, for the accuracy (acd)"},
    [OPTION_OUTPUT] = {"output", "FILE", .help = "where to write (default: standard output)"},
    [OPTION_JSON] = {"json", NULL, .help = "print one JSON object"},
    [OPTION_MEMORY_LIMIT] = {"memory-limit", "BYTES",
                             .help = "refuse to use more, such as 500M or 4G"},
    [OPTION_SET] = {"set", "NAME=VALUE",
                    .help = "a parameter from 'softmhv algorithms'; may repeat"},
    [OPTION_N] = {"n", "N", .help = "vertices"},
    [OPTION_K] = {"k", "K", .help = "communities"},
    [OPTION_P] = {"p", "P", .help = "the chance of an edge inside a community"},
    [OPTION_Q] = {"q", "Q", .help = "the chance of an edge between communities"},
    [OPTION_PCC] = {"pcc", "N", .help = "precoloured vertices in each community (default 1)"},
    [OPTION_EPSILON] = {"epsilon", "E",
                        .help = "the chance of failure that xi allows (default 1/n^2)"},
    [OPTION_SHUFFLE] = {"shuffle", NULL, .help = "number vertices at random, not by community"},
    [OPTION_COUNT] = {"count", "N", .help = "how many graphs to draw; the paper has 28000"},
    [OPTION_SHARD] = {"shard", "I/N", .help = "do only part I of N; I runs from 1 to N, or from 0"},
    [OPTION_LIST] = {"list", "FILE", .help = "names of graph files, one on each line"},
    [OPTION_MANY_PCC] = {"many-pcc", NULL, .help = "draw pcc from 1 to n/k, not from 1 to 10"},
    [OPTION_OUTPUT_FORMAT] = {"format", "NAME",
                              .help = "what to write: lp, opb, dot, dimacs, csv or partition"},
    [OPTION_CERTIFICATE] = {"certificate", "FILE",
                            .help = "write the colouring and the evidence for its bound, as JSON"},
    [OPTION_EXTERNAL] = {"external", "NAME=COMMAND", .help = "a solver of your own; may repeat"},
    [OPTION_EQUAL_TIME] = {"equal-time", "SECONDS",
                           .help = "restart each pipeline until it has used this much CPU time"},
    [OPTION_SAVE] = {"save", "FOLDER", .help = "write each drawn graph as N.col, with N.truth.csv"},
    [OPTION_KERNEL] = {"kernel", "NAME", "auto, arrays, portable, avx2 or avx512",
                       .parameter = "kernel"},
    [OPTION_ORDER] = {"order", "NAME", "of visits and ties: ascending or random",
                      .parameter = "order"},
    [OPTION_FORMAT] = {"format", "NAME",
                       "dimacs, edges, mtx, metis, adjacency, matrix, gml, graphml, gexf or pajek",
                       .parameter = "format"},
    [OPTION_INPUT_FORMAT] =
        {"input-format", "NAME",
         "dimacs, edges, mtx, metis, adjacency, matrix, gml, graphml, gexf or pajek",
         .parameter = "format"},
    [OPTION_INDEX_BASE] = {"index-base", "0|1", "what DIMACS or a bare matrix counts from",
                           .parameter = "index-base"},
    [OPTION_HEADER] = {"header", "yes|no", "whether the edge list has a header",
                       .parameter = "header"},
    [OPTION_LABELS_HEADER] = {"labels-header", "yes|no", "whether labels files have one",
                              .parameter = "labels-header"},
    [OPTION_DELIMITER] = {"delimiter", "NAME", "tab, semicolon, comma, pipe or space",
                          .parameter = "delimiter"},
    [OPTION_FORMULA_GUARD] = {"formula-guard", "yes|no",
                              "put ' before names like =A1 in CSV (default yes)",
                              .parameter = "formula-guard"},
    [OPTION_COLUMNS] = {"columns", "A,B", "the two ends: headings, or numbers from 1",
                        .parameter = "columns"},
    [OPTION_LABELS_COLUMNS] = {"labels-columns", "A,B", "the vertex and its colour, likewise",
                               .parameter = "labels-columns"},
    [OPTION_WEIGHTS] = {"weights", "COLUMN", "or none (default: a column headed weight)",
                        .parameter = "weights"},
    [OPTION_TRACE] = {"trace", "FILE", .help = "write each improvement of the count or the bound"},
    [OPTION_PROBABILITIES] = {"probabilities", "FILE",
                              .help = "write each vertex's chance of every colour"},
    [OPTION_REPEATS] = {"repeats", "N",
                        .help = "runs with seeds of their own, on one graph and rho"},
    [OPTION_MISSING] = {"missing", "LIST", "the colours that mean free; empty for none",
                        .parameter = "missing", .joiner = ','},
    [OPTION_LABELS_ATTRIBUTE] = {"labels-attribute", "NAME",
                                 "take the labels from this attribute of the nodes",
                                 .parameter = "labels-attribute"},
    [OPTION_COLOURS] = {"colours", "K", "how many in all; labels are then optional",
                        .parameter = "colours"},
    [OPTION_SIZES] = {"sizes", "SPEC",
                      .help = "of the classes: even, 5%, 20..25, ..25, 20.. or a file",
                      .adds = RULE_FILE},
    [OPTION_NEED] = {"need", "N",
                     .help = "agreeing neighbours that make a vertex happy, in place of rho"},
    [OPTION_NEEDS] = {"needs", "FILE", .help = "rows of a vertex and its own need",
                      .adds = RULE_FILE},
    [OPTION_DIRECTED] = {"directed", NULL, "the row a,b means only that a counts b",
                         .parameter = "directed"},
    [OPTION_SPREAD] = {"spread", "FILE",
                       .help = "a table of attributes, each value to be spread evenly",
                       .adds = RULE_FILE},
    [OPTION_SPREAD_COLUMNS] = {"spread-columns", "LIST", "its vertex, and the attributes to spread",
                               .parameter = "spread-columns"},
    [OPTION_SPREAD_SLACK] = {"spread-slack", "N", "how far from even they may be (default 0)",
                             .parameter = "spread-slack"},
    [OPTION_APART] = {"apart", "FILE",
                      .help = "rows of vertices, no two of which may share a colour",
                      .adds = RULE_FILE},
    [OPTION_TOGETHER] = {"together", "FILE", .help = "rows of vertices that must share a colour",
                         .adds = RULE_FILE},
    [OPTION_FORBID] = {"forbid", "FILE",
                       .help = "rows of a vertex and a colour that it may not have",
                       .adds = RULE_FILE},
    [OPTION_TIE_BREAK] = {"tie-break", "WHAT",
                          "among equal scores, more agreeing edges, or weights",
                          .parameter = "tie-break"},
    [OPTION_GROUPS] = {"groups", "K",
                       .help = "read GRAPH as 'softmhv groups' does, for K groups or auto"},
    [OPTION_LOADS] = {"loads", "FILE", "rows of a vertex and what --sizes counts for it; or graph",
                      .adds = RULE_FILE},
    [OPTION_AVOID] = {"avoid", "FILE", "as --apart, but may be broken at a cost of 1",
                      .adds = RULE_FILE},
    [OPTION_AVOID_COLUMNS] = {"avoid-columns", "LIST", "the sheet's columns of people to avoid",
                              .parameter = "avoid-columns", .joiner = ','},
    [OPTION_APART_COLUMNS] = {"apart-columns", "LIST", "those of people who must be kept apart",
                              .parameter = "apart-columns", .joiner = ','},
    [OPTION_WISH_COLUMNS] = {"wish-columns", "LIST", "the sheet's columns of wishes, or none",
                             .parameter = "wish-columns", .joiner = ','},
    [OPTION_TOGETHER_COLUMNS] = {"together-columns", "LIST", "those of people who must be together",
                                 .parameter = "together-columns", .joiner = ','},
    [OPTION_KEEP_ROWS] = {"keep-rows", "LIST", "rows that count: the sheet's lines, or FILE:LINE",
                          .parameter = "keep-rows", .joiner = ','},
    [OPTION_SKIP_ROWS] = {"skip-rows", "LIST", "rows to leave out, likewise",
                          .parameter = "skip-rows", .joiner = ','},
    [OPTION_BLANKS] = {"blanks", "any|value",
                       "under --unmixed, a blank goes anywhere, or is a value",
                       .parameter = "blanks"},
    [OPTION_SIZES_COLUMNS] = {"sizes-columns", "LIST",
                              "of the file of sizes: NAME,MOST or NAME,LEAST,MOST",
                              .parameter = "sizes-columns"},
    [OPTION_RENAMED] = {"renamed", "OLD=NEW", "someone in the start is now spelt otherwise",
                        .parameter = "renamed", .joiner = ';'},
    [OPTION_ENCODING] = {"encoding", "NAME", "of inputs that are not UTF-8, such as windows-1252",
                         .parameter = "encoding"},
    [OPTION_NAMES] = {"names", "exact", "take every name and class as it is spelt",
                      .parameter = "names"},
    [OPTION_BALANCE] = {"balance", "COLUMN=D",
                        "each mean within D of everyone's; with no D, near it", .adds = RULE_TEXT},
    [OPTION_NOT_ALONE] = {"not-alone", "COLUMN=VALUE",
                          "two or more with that value in a class, or none", .adds = RULE_TEXT},
    [OPTION_UNMIXED] = {"unmixed", "COLUMN", "no class has two of its values", .adds = RULE_TEXT},
    [OPTION_TOGETHER_BY] = {"together-by", "COLUMN", "all with one value share a class",
                            .adds = RULE_TEXT},
    [OPTION_PROPORTIONAL] = {"proportional", NULL, "spreads follow the sizes of the classes",
                             .parameter = "proportional"},
    [OPTION_COST] = {"cost", "RULE=X", "a flag, a column, FILE:LINE, moves or edges cost X each",
                     .adds = RULE_TEXT},
    [OPTION_BEST_EFFORT] = {"best-effort", NULL,
                            "if the rules cannot all be kept, break them least",
                            .parameter = "best-effort"},
    [OPTION_RANKED] = {"ranked", NULL, "an earlier wish weighs more than a later one",
                       .parameter = "ranked"},
    [OPTION_UNKNOWN] = {"unknown", "skip|add", "leave out names that match nobody, or place them",
                        .parameter = "unknown"},
    [OPTION_REPEATED_ROWS] = {"repeats", "WHICH",
                              "of one person's rows, take the last, the first or all",
                              .parameter = "repeats"},
    [OPTION_HANDOUT] = {"handout", "FILE",
                        .help = "write a list by group, with nothing private in it"},
    [OPTION_HANDOUT_COLUMNS] = {"handout-columns", "LIST", "columns of the sheet to add to that",
                                .parameter = "handout-columns"},
    [OPTION_COLOURING_FORMAT] = {"output-format", "NAME",
                                 .help = "csv, or partition for one class a line, from 0"},
};

const char *option_name(enum option option)
{
    return DEFINITIONS[option].name;
}

void options_print_help(const struct command *command)
{
    enum { HELP_COLUMN = 27 };
    printf("Usage: softmhv %s%s\n\n%s\n\nOptions:\n", command->name, command->usage,
           command->details);
    for (const struct accepted *each = command->accepted; each->option != OPTION_END; each++) {
        const struct definition *definition = &DEFINITIONS[each->option];
        const int used =
            printf("  --%s %s", definition->name, definition->argument ? definition->argument : "");
        printf("%*s%s\n", HELP_COLUMN - used, "", each->help ? each->help : definition->help);
    }
    printf("  %-*s%s\n", HELP_COLUMN - 2, "--help", "show this");
}

static enum option find_option(const struct command *command, const char *name)
{
    const size_t length = strcspn(name, "=");
    for (const struct accepted *each = command->accepted; each->option != OPTION_END; each++) {
        const char *known = DEFINITIONS[each->option].name;
        if (strncmp(name, known, length) == 0 && known[length] == '\0')
            return each->option;
    }
    return OPTION_END;
}

static bool store(struct options *options, enum option option, char *value)
{
    struct setting setting = {DEFINITIONS[option].parameter, value, DEFINITIONS[option].joiner};
    options->value[option] = value;
    if ((option == OPTION_RHO && options->rho_count == MAX_SETTINGS) ||
        (option == OPTION_EXTERNAL && options->external_count == MAX_SETTINGS))
        return complain("--%s is given more than %d times", option_name(option), MAX_SETTINGS);
    if (option == OPTION_EXTERNAL)
        options->externals[options->external_count++] = value;
    if (option == OPTION_RHO)
        options->rhos[options->rho_count++] = value;
    if (DEFINITIONS[option].adds != NO_RULE && options->rule_count == MAX_SETTINGS)
        return complain("rules are given in more than %d options", MAX_SETTINGS);
    if (DEFINITIONS[option].adds != NO_RULE)
        options->rules[options->rule_count++] =
            (struct rule_option){option, value, DEFINITIONS[option].adds == RULE_FILE};
    if (option == OPTION_SET) {
        char *equals = strchr(value, '=');
        if (!equals)
            return complain("--set needs NAME=VALUE, not '%s'", value);
        *equals = '\0';
        setting = (struct setting){value, equals + 1, 0};
    }
    if (setting.name && options->setting_count == MAX_SETTINGS)
        return complain("more than %d parameters are set", MAX_SETTINGS);
    if (setting.name)
        options->settings[options->setting_count++] = setting;
    return true;
}

static bool refuse_option(const struct command *command, const char *argument)
{
    const char *name = argument + strspn(argument, "-");
    struct suggestion suggestion = suggestion_for(name, strcspn(name, "="), "--");
    for (const struct accepted *each = command->accepted; each->option != OPTION_END; each++)
        suggestion_offer(&suggestion, DEFINITIONS[each->option].name);
    suggestion_offer(&suggestion, "help");
    return complain("%s has no option '%s'%s; see 'softmhv %s --help'", command->name, argument,
                    suggestion.text, command->name);
}

/* Moves `at` past a separate value. */
static bool parse_option(struct options *options, int count, char **arguments, int *at)
{
    char *argument = arguments[*at];
    const enum option option =
        argument[1] == '-' ? find_option(options->command, argument + 2) : OPTION_END;
    if (option == OPTION_END)
        return refuse_option(options->command, argument);
    char *equals = strchr(argument, '=');
    if (!DEFINITIONS[option].argument) {
        return equals ? complain("--%s takes no value", DEFINITIONS[option].name)
                      : store(options, option, (char *)"yes");
    }
    if (equals)
        return store(options, option, equals + 1);
    if (*at + 1 == count || strncmp(arguments[*at + 1], "--", 2) == 0)
        return complain("%s needs a value: %s", argument, DEFINITIONS[option].argument);
    return store(options, option, arguments[++*at]);
}

static bool check_complete(const struct options *options)
{
    const struct command *command = options->command;
    if (options->operand_count < command->least_operands)
        return complain("%s needs a graph file; see 'softmhv %s --help'", command->name,
                        command->name);
    if (options->operand_count > command->most_operands)
        return complain("unexpected '%s'; see 'softmhv %s --help'",
                        options->operands[command->most_operands], command->name);
    for (const struct accepted *each = command->accepted; each->option != OPTION_END; each++)
        if (each->required && !options->value[each->option])
            return complain("%s needs --%s; see 'softmhv %s --help'", command->name,
                            DEFINITIONS[each->option].name, command->name);
    return true;
}

bool options_parse(struct options *options, const struct command *command, int count,
                   char **arguments)
{
    *options = (struct options){.command = command, .operands = arguments};
    bool only_operands = false;
    for (int at = 0; at < count && !options->wants_help; at++) {
        char *argument = arguments[at];
        if (only_operands || argument[0] != '-' || argument[1] == '\0')
            arguments[options->operand_count++] = argument;
        else if (strcmp(argument, "--") == 0)
            only_operands = true;
        else if (strcmp(argument, "--help") == 0 || strcmp(argument, "-h") == 0)
            options->wants_help = true;
        else if (!parse_option(options, count, arguments, &at))
            return false;
    }
    return options->wants_help || check_complete(options);
}
