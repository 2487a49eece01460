/* The command line: one table of options, of which each command takes some. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include <stdbool.h>
#include <stdint.h>

enum { EXIT_USAGE = 2, MAX_SETTINGS = 64 };

enum option {
    OPTION_END,
    OPTION_LABELS,
    OPTION_RHO,
    OPTION_ALGORITHM,
    OPTION_ALGORITHMS,
    OPTION_SEED,
    OPTION_START,
    OPTION_COLOURING,
    OPTION_TIME_LIMIT,
    OPTION_THREADS,
    OPTION_TRUTH,
    OPTION_OUTPUT,
    OPTION_JSON,
    OPTION_MEMORY_LIMIT,
    OPTION_SET,
    OPTION_N,
    OPTION_K,
    OPTION_P,
    OPTION_Q,
    OPTION_PCC,
    OPTION_EPSILON,
    OPTION_SHUFFLE,
    OPTION_COUNT,
    OPTION_SHARD,
    OPTION_LIST,
    OPTION_MANY_PCC,
    OPTION_OUTPUT_FORMAT,
    OPTION_KERNEL,
    OPTION_ORDER,
    OPTION_FORMAT,
    OPTION_INPUT_FORMAT,
    OPTION_INDEX_BASE,
    OPTION_HEADER,
    OPTION_LABELS_HEADER,
    OPTION_DELIMITER,
    OPTION_FORMULA_GUARD,
    OPTION_COLUMNS,
    OPTION_LABELS_COLUMNS,
    OPTION_WEIGHTS,
    OPTION_MISSING,
    OPTION_TRACE,
    OPTION_PROBABILITIES,
    OPTION_REPEATS,
    OPTION_LABELS_ATTRIBUTE,
    OPTION_COLOURS,
    OPTION_SIZES,
    OPTION_NEED,
    OPTION_NEEDS,
    OPTION_DIRECTED,
    OPTION_SPREAD,
    OPTION_SPREAD_COLUMNS,
    OPTION_SPREAD_SLACK,
    OPTION_APART,
    OPTION_TOGETHER,
    OPTION_FORBID,
    OPTION_TIE_BREAK,
    OPTION_GROUPS,
    OPTION_LOADS,
    OPTION_AVOID,
    OPTION_AVOID_COLUMNS,
    OPTION_APART_COLUMNS,
    OPTION_BALANCE,
    OPTION_NOT_ALONE,
    OPTION_UNMIXED,
    OPTION_TOGETHER_BY,
    OPTION_PROPORTIONAL,
    OPTION_COST,
    OPTION_BEST_EFFORT,
    OPTION_RANKED,
    OPTION_UNKNOWN,
    OPTION_REPEATED_ROWS,
    OPTION_HANDOUT,
    OPTION_HANDOUT_COLUMNS,
    OPTION_COLOURING_FORMAT,
    OPTION_WISH_COLUMNS,
    OPTION_TOGETHER_COLUMNS,
    OPTION_KEEP_ROWS,
    OPTION_SKIP_ROWS,
    OPTION_BLANKS,
    OPTION_SIZES_COLUMNS,
    OPTION_RENAMED,
    OPTION_ENCODING,
    OPTION_NAMES,
    OPTION_CERTIFICATE,
    OPTION_EXTERNAL,
    OPTION_EQUAL_TIME,
    OPTION_SAVE,
    OPTION_TOTAL
};

/* A value for one of the library's named parameters. */
struct setting {
    const char *name;
    const char *value;
    char joiner; /* parts its values if the option repeats; 0 if the last one counts */
};

struct options {
    const struct command *command;
    const char *value[OPTION_TOTAL]; /* NULL if absent */
    struct setting settings[MAX_SETTINGS];
    int setting_count;
    const char *rhos[MAX_SETTINGS]; /* every --rho, of which `value` has the last */
    int rho_count;
    const char *externals[MAX_SETTINGS];
    int external_count;
    struct rule_option {
        enum option option;
        const char *value;
        bool is_file;      /* or may be, for --sizes and --loads */
    } rules[MAX_SETTINGS]; /* every option that adds rules, as they may repeat */
    int rule_count;
    char **operands;
    int operand_count;
    bool wants_help;
};

struct accepted {
    enum option option;
    bool required;
    const char *help; /* NULL for the option's usual line */
};

/* What every command that reads a graph accepts, beside its own name for the format. */
#define INPUT_OPTIONS                                                                              \
    {.option = OPTION_COLUMNS}, {.option = OPTION_LABELS_ATTRIBUTE},                               \
        {.option = OPTION_LABELS_COLUMNS}, {.option = OPTION_WEIGHTS}, {.option = OPTION_MISSING}, \
        {.option = OPTION_INDEX_BASE}, {.option = OPTION_HEADER},                                  \
        {.option = OPTION_LABELS_HEADER}, {.option = OPTION_DELIMITER},                            \
        {.option = OPTION_ENCODING}, {.option = OPTION_NAMES},                                     \
    {                                                                                              \
        .option = OPTION_FORMULA_GUARD                                                             \
    }

/* What states the problem, for solve, groups, evaluate and export. */
#define RULE_OPTIONS                                                                              \
    {.option = OPTION_SIZES}, {.option = OPTION_LOADS}, {.option = OPTION_NEED},                  \
        {.option = OPTION_NEEDS}, {.option = OPTION_SPREAD}, {.option = OPTION_SPREAD_COLUMNS},   \
        {.option = OPTION_SPREAD_SLACK}, {.option = OPTION_PROPORTIONAL},                         \
        {.option = OPTION_BALANCE}, {.option = OPTION_NOT_ALONE}, {.option = OPTION_UNMIXED},     \
        {.option = OPTION_TOGETHER_BY}, {.option = OPTION_APART}, {.option = OPTION_AVOID},       \
        {.option = OPTION_TOGETHER}, {.option = OPTION_FORBID}, {.option = OPTION_COST},          \
        {.option = OPTION_BEST_EFFORT}, {.option = OPTION_TIE_BREAK}, {.option = OPTION_UNKNOWN}, \
        {.option = OPTION_KEEP_ROWS}, {.option = OPTION_SKIP_ROWS}, {.option = OPTION_BLANKS},    \
        {.option = OPTION_SIZES_COLUMNS},                                                         \
    {                                                                                             \
        .option = OPTION_REPEATED_ROWS                                                            \
    }

/* And what only a sheet of wishes has. */
#define SHEET_OPTIONS                                                                       \
    {.option = OPTION_RANKED}, {.option = OPTION_RENAMED}, {.option = OPTION_WISH_COLUMNS}, \
        {.option = OPTION_TOGETHER_COLUMNS}, {.option = OPTION_AVOID_COLUMNS},              \
    {                                                                                       \
        .option = OPTION_APART_COLUMNS                                                      \
    }

struct command {
    const char *name;
    const char *summary;
    const char *usage;
    const char *details;
    const struct accepted *accepted; /* ends with OPTION_END */
    int least_operands, most_operands;
    int (*run)(const struct options *options); /* returns the exit status */
};

extern const struct command SOLVE, COMMUNITIES, GROUPS, INSPECT, EVALUATE, GENERATE, THRESHOLDS,
    EXPERIMENT, EXPORT, ALGORITHMS;

extern const struct accepted GROUPS_OPTIONS[];

/* Whether the operand is a sheet of wishes, and not a graph. */
static inline bool options_read_sheet(const struct options *options)
{
    return options->command->accepted == GROUPS_OPTIONS || options->value[OPTION_GROUPS];
}

/* The functions that return bool have explained the usage error when they give false. */
bool options_parse(struct options *options, const struct command *command, int count,
                   char **arguments);
void options_print_help(const struct command *command);
const char *option_name(enum option option);

#endif
