/* A table that people type, held whole: wishes, a roll, rooms or rules. Reading it gives each row
 * and each column a role, or records a doubt. Functions here that return bool give false on a
 * failure other than a doubt, which the sheet's source then holds. */
#ifndef SOFTMHV_GROUPS_SHEET_SHEET_H
#define SOFTMHV_GROUPS_SHEET_SHEET_H

#include "groups/people/matcher.h"
#include "groups/people/traits.h"
#include "io/table/table.h"

enum { NO_ROW = -1, MOST_TITLES = 20 };

/* An open row is one that the caller has said nothing of, or once it is read one that is in doubt.
 */
enum row_role { ROW_OPEN, ROW_TITLE, ROW_HEADER, ROW_KEPT, ROW_SKIPPED, ROW_ROLE_COUNT };

/* From ROLE_WISH on they list people. */
enum column_role {
    ROLE_OPEN,
    ROLE_OTHER,
    ROLE_ATTRIBUTE,
    ROLE_PERSON,
    ROLE_WISH,
    ROLE_AVOID,
    ROLE_APART,
    ROLE_TOGETHER,
    ROLE_COUNT
};

struct sheet_row {
    int64_t line;
    int64_t *cells;   /* places in the sheet's text */
    int64_t *read_as; /* NULL, or for each column a place there or -1 */
    int32_t count;    /* of its cells */
    int32_t person;   /* that it is about, or NOBODY */
    int32_t next;     /* a further row of theirs, or NO_ROW */
    uint8_t role, given;
    bool is_linked; /* it names somebody, or is named, or is on the roll */
    bool is_further;
};

/* Of the first cells that are filled. */
struct contents {
    int32_t rows, filled, different;
    int32_t with[TRAIT_COUNT];
    int64_t bytes, words;
};

struct sheet_column {
    uint8_t role, given;
    uint8_t asked; /* the role that was given, or that a parameter lists it for */
    bool is_sure, is_alias, lists_people, has_numbers_for_people, is_chosen_to_spread;
    int32_t others, family; /* the cells that name somebody else; the first of its like */
    struct contents contents;
};

struct softmhv_sheet {
    struct pool pool;
    char *name;
    char *text; /* each cell's length, its bytes and a NUL */
    int64_t text_size, text_capacity, row_capacity;
    struct sheet_row *rows;
    struct sheet_column *columns;
    int32_t count, width;
    char delimiter; /* 0 if the caller gave the cells */
    bool needs_mark;

    /* The rest is set by each reading. */
    struct source *source;
    bool is_main;      /* the parameters' bare numbers of lines and columns are about it */
    int32_t header;    /* or NO_ROW */
    int32_t person[2]; /* the columns of a name; the second may be NO_COLUMN */
    int32_t key;       /* the column of numbers that may stand for people, or NO_COLUMN */
};

/* sheet.c: the cells. */

/* Reads all rows. With `by_spaces`, spaces part cells if nothing else does. The sheet is on the
 * context's budget, and is NULL on failure. */
softmhv_status sheet_open(softmhv_context *context, const char *path, bool by_spaces,
                          softmhv_sheet **sheet) INTERNAL(sheet_open);

/* These three show a lack of memory in the sheet's pool, or by NULL. */
softmhv_sheet *sheet_new(softmhv_context *context, const char *name) INTERNAL(sheet_new);
void sheet_add_row(softmhv_sheet *sheet, int64_t line, const struct span *cells, int32_t count)
    INTERNAL(sheet_add_row);
int64_t sheet_keep_text(softmhv_sheet *sheet, struct span text) INTERNAL(sheet_keep_text);

/* Ends the adding of rows. False if memory has run out. */
bool sheet_finish(softmhv_sheet *sheet) INTERNAL(sheet_finish);

/* A reading starts with a source for its messages, and ends with that source's status. */
bool sheet_begin_reading(softmhv_sheet *sheet, struct source *source, softmhv_context *context,
                         bool is_main) INTERNAL(sheet_begin_reading);

/* As it came, and as it is to be read. They end in a NUL, and are empty outside the sheet. */
struct span sheet_typed_cell(const softmhv_sheet *sheet, int32_t row, int32_t column)
    INTERNAL(sheet_typed_cell);
struct span sheet_cell(const softmhv_sheet *sheet, int32_t row, int32_t column)
    INTERNAL(sheet_cell);

/* Empty too for a mark such as "-". */
struct span sheet_value(const softmhv_sheet *sheet, int32_t row, int32_t column)
    INTERNAL(sheet_value);

int32_t sheet_filled(const softmhv_sheet *sheet, int32_t row) INTERNAL(sheet_filled);

/* A row's name, from one column or two. */
struct span sheet_name(const softmhv_sheet *sheet, int32_t row, const int32_t columns[2],
                       char room[SOFTMHV_NAME_SIZE]) INTERNAL(sheet_name);

static inline struct span sheet_heading(const softmhv_sheet *sheet, int32_t column)
{
    return sheet_cell(sheet, sheet->header, column);
}

static inline bool sheet_is_name(const softmhv_sheet *sheet, int32_t column)
{
    return column == sheet->person[0] || column == sheet->person[1];
}

static inline bool sheet_ok(const softmhv_sheet *sheet)
{
    return sheet->source->status == SOFTMHV_OK;
}

#define sheet_fail(sheet, row, ...) \
    source_fail((sheet)->source, SOFTMHV_ERROR_FORMAT, (sheet)->rows[row].line, __VA_ARGS__)

/* answers.c: what the parameters say of rows and columns, and how a doubt asks for that. */

/* Sets each column's `asked`, going by the present header. `layout` is the parameter that lists the
 * person first. Items that name no column here are passed over. */
void sheet_take_column_answers(softmhv_sheet *sheet, enum parameter layout)
    INTERNAL(sheet_take_column_answers);

/* Fails on such an item, unless it is a heading of the other sheet, which may be NULL. */
bool sheet_check_list(const softmhv_sheet *sheet, const softmhv_sheet *other,
                      enum parameter parameter) INTERNAL(sheet_check_list);

/* Takes a column off a list: a heading, which may have commas, or a number from 1. NO_COLUMN, and
 * nothing taken, if it is neither. */
int32_t sheet_take_column(const softmhv_sheet *sheet, struct span *list)
    INTERNAL(sheet_take_column);

/* How "keep-rows" and "skip-rows" name a row. */
enum { ROW_NAME_SIZE = 320 };
const char *sheet_row_name(const softmhv_sheet *sheet, int32_t row, char room[ROW_NAME_SIZE])
    INTERNAL(sheet_row_name);

/* Asks whether a row counts. The question follows its text. */
bool sheet_doubt_row(softmhv_sheet *sheet, int32_t row, struct span text, const char *question)
    INTERNAL(sheet_doubt_row);

/* columns.c: what each column holds. */

static inline bool mostly(const struct contents *contents, enum trait trait)
{
    return 2 * contents->with[__builtin_ctz(trait)] > contents->filled;
}

/* Of the rows below the header that may be people. */
bool sheet_weigh_columns(softmhv_sheet *sheet) INTERNAL(sheet_weigh_columns);

/* Finds the aliases, teaching them to the matcher, and then the columns that list people. Each row
 * has its person. */
bool sheet_find_people_columns(softmhv_sheet *sheet, struct matcher *matcher)
    INTERNAL(sheet_find_people_columns);

/* As matcher_find_all, with numbers for people where the column has those. */
int32_t sheet_find_in_cell(const softmhv_sheet *sheet, struct matcher *matcher, int32_t row,
                           int32_t column) INTERNAL(sheet_find_in_cell);

/* What else is known of a sheet's people. Either may be NULL. */
struct evidence {
    struct matcher *known;        /* the roll, or a graph's vertices */
    const softmhv_sheet *witness; /* a sheet that names them */
};

/* person.c: chooses the columns of the person, going by the present header. */
bool sheet_find_person(softmhv_sheet *sheet, struct evidence evidence) INTERNAL(sheet_find_person);
bool heads_person(struct span heading) INTERNAL(heads_person);

/* header.c: settles the person, the header, and which rows are linked. It records no doubt: a first
 * row that may be a header is left as `doubtful`, and otherwise that is NO_ROW. */
bool sheet_find_layout(softmhv_sheet *sheet, enum parameter layout, struct evidence evidence,
                       int32_t *doubtful) INTERNAL(sheet_find_layout);

/* rows.c: accounts for every row. Its person `is_new` to the matcher, or must be known to it. */
bool sheet_list_people(softmhv_sheet *sheet, struct matcher *matcher, bool is_new, int32_t doubtful)
    INTERNAL(sheet_list_people);

/* families.c: sets each column's `family`, and `lists_people` for all of a family if one does. */
void sheet_find_families(softmhv_sheet *sheet) INTERNAL(sheet_find_families);
bool heads_wishes(struct span heading) INTERNAL(heads_wishes);
bool heads_foes(const softmhv_sheet *sheet, int32_t column) INTERNAL(heads_foes);

/* roles.c: accounts for every column. A roll has no wishes unless it is said to. */
bool sheet_find_roles(softmhv_sheet *sheet, struct matcher *matcher, bool is_roll)
    INTERNAL(sheet_find_roles);

/* Doubts a sheet in which, with its roll, nothing lists people. */
bool sheet_doubt_no_wishes(softmhv_sheet *sheet, struct matcher *matcher)
    INTERNAL(sheet_doubt_no_wishes);

#endif
