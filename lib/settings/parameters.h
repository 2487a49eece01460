/* Settings that are set by name, so that a new one needs no new symbol. */
#ifndef SOFTMHV_SETTINGS_PARAMETERS_H
#define SOFTMHV_SETTINGS_PARAMETERS_H

#include "kernel/bits.h"

enum parameter {
    PARAMETER_KERNEL,
    PARAMETER_ORDER,
    PARAMETER_FORMAT,
    PARAMETER_INDEX_BASE,
    PARAMETER_HEADER,
    PARAMETER_LABELS_HEADER,
    PARAMETER_DELIMITER,
    PARAMETER_FORMULA_GUARD,
    PARAMETER_AUTO_EFFORT,
    PARAMETER_MEMETIC_START,
    PARAMETER_MEMETIC_POPULATION,
    PARAMETER_MEMETIC_GENERATIONS,
    PARAMETER_MEMETIC_MUTATION,
    PARAMETER_CE_POPULATION,
    PARAMETER_CE_GENERATIONS,
    PARAMETER_CE_ELITE,
    PARAMETER_CE_SMOOTHING,
    PARAMETER_LABELS_FALLBACK,
    PARAMETER_WATCH_FILES,
    PARAMETER_PROBABILITIES,
    PARAMETER_CERTIFICATE,
    PARAMETER_COLOURS,
    PARAMETER_DIRECTED,
    PARAMETER_TIE_BREAK,
    PARAMETER_SPREAD_SLACK,
    PARAMETER_PROPORTIONAL,
    PARAMETER_BEST_EFFORT,
    PARAMETER_RANKED,
    PARAMETER_UNKNOWN,
    PARAMETER_REPEATS,
    PARAMETER_OPEN_COLOURS,
    PARAMETER_LENIENT_START,
    PARAMETER_PROGRESS_COLOURS,
    PARAMETER_NAME_FLAGS,
    PARAMETER_NAMES,
    PARAMETER_BLANKS,
    PARAMETER_COLUMNS, /* from here on they are text */
    PARAMETER_LABELS_COLUMNS,
    PARAMETER_WEIGHTS,
    PARAMETER_MISSING,
    PARAMETER_AUTO_WITHOUT,
    PARAMETER_SPREAD_COLUMNS,
    PARAMETER_WISHES_COLUMNS,
    PARAMETER_LABELS_ATTRIBUTE,
    PARAMETER_AVOID_COLUMNS,
    PARAMETER_APART_COLUMNS,
    PARAMETER_HANDOUT_COLUMNS,
    PARAMETER_WISH_COLUMNS,
    PARAMETER_TOGETHER_COLUMNS,
    PARAMETER_SIZES_COLUMNS,
    PARAMETER_KEEP_ROWS,
    PARAMETER_SKIP_ROWS,
    PARAMETER_RENAMED,
    PARAMETER_ENCODING,
    PARAMETER_COUNT
};

enum { FIRST_TEXT_PARAMETER = PARAMETER_COLUMNS, PARAMETER_TEXT_SIZE = 2048 };

/* A choice is stored as its place in the parameter's list of words. */
enum order_choice { ORDER_ASCENDING, ORDER_RANDOM };
enum format_choice {
    FORMAT_AUTO,
    FORMAT_DIMACS,
    FORMAT_EDGES,
    FORMAT_MATRIX_MARKET,
    FORMAT_METIS,
    FORMAT_ADJACENCY,
    FORMAT_MATRIX,
    FORMAT_GML,
    FORMAT_GRAPHML,
    FORMAT_GEXF,
    FORMAT_PAJEK
};
enum base_choice { BASE_AUTO, BASE_ZERO, BASE_ONE };
enum header_choice { HEADER_AUTO, HEADER_YES, HEADER_NO };
enum delimiter_choice {
    DELIMITER_AUTO,
    DELIMITER_TAB,
    DELIMITER_SEMICOLON,
    DELIMITER_COMMA,
    DELIMITER_PIPE,
    DELIMITER_SPACE
};
enum guard_choice { GUARD_YES, GUARD_NO };
enum switch_choice { SWITCH_NO, SWITCH_YES };
enum tie_break_choice { TIE_BREAK_NONE, TIE_BREAK_EDGES, TIE_BREAK_WEIGHTS, TIE_BREAK_AUTO };
enum unknown_choice { UNKNOWN_AUTO, UNKNOWN_SKIP, UNKNOWN_NOTE, UNKNOWN_ADD };
enum repeats_choice { REPEATS_REFUSE, REPEATS_LAST, REPEATS_FIRST, REPEATS_ALL };
enum names_choice { NAMES_TYPED, NAMES_EXACT };
enum blanks_choice { BLANKS_ASK, BLANKS_ANY, BLANKS_VALUE };
enum start_choice { START_LMC, START_LS, START_RANDOM };

struct definition {
    const char *name;
    const char *initial;
    const char *description;
    const char *words;  /* the choices in their enum's order, or NULL */
    double least, most; /* of a number; both 0 for a text */
    bool whole;
    int32_t items; /* that a text has, parted by commas, unless it is "auto"; 0 for any number */
};

/* All its members are NULL or 0 past the last parameter. */
const struct definition *parameter_definition(int32_t index) INTERNAL(parameter_definition);

/* False if the text is no valid value. That of a text parameter is 0 for "auto", and otherwise 1.
 */
bool parameter_parse(const struct definition *definition, const char *text, double *value)
    INTERNAL(parameter_parse);

void parameters_set_defaults(double *values) INTERNAL(parameters_set_defaults);

#endif
