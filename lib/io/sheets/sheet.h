/* A table that people type, held whole: wishes, attributes or rules. Functions here that return
 * bool give false on failure, which the sheet's text then holds. */
#ifndef SOFTMHV_IO_SHEETS_SHEET_H
#define SOFTMHV_IO_SHEETS_SHEET_H

#include "io/people/matcher.h"
#include "io/table/table.h"

struct sheet_row {
    int64_t line;
    int32_t first, count; /* of its cells, up to the last that is not empty */
    int32_t person;       /* that it is about, or NOBODY; set by sheet_list_people */
};

enum column_role { ROLE_ATTRIBUTE, ROLE_ALIAS, ROLE_PERSON, ROLE_WISH, ROLE_AVOID, ROLE_APART };

struct sheet {
    struct text *text;
    struct ids cells; /* only its texts and its pool are used */
    struct sheet_row *rows;
    int64_t row_capacity;
    int32_t count, width;
    int32_t header;     /* its row, or -1 */
    int32_t data;       /* the first row below it */
    int32_t person[2];  /* the columns of a name; the second may be NO_COLUMN */
    uint8_t *roles;     /* by column */
    uint8_t *is_chosen; /* by column, after the person in a parameter that lists columns; NULL if
                           that is "auto" */
    char delimiter;
    bool is_reread; /* it was the roll, whose rows have been warned of */
};

/* Reads all rows, with no header yet. With `by_spaces`, spaces part cells if nothing else does.
 * Call sheet_close either way. */
bool sheet_read(struct sheet *sheet, struct text *text, bool by_spaces) INTERNAL(sheet_read);
void sheet_close(struct sheet *sheet) INTERNAL(sheet_close);

/* Empty outside the sheet. */
struct span sheet_cell(const struct sheet *sheet, int32_t row, int32_t column) INTERNAL(sheet_cell);

static inline struct span sheet_heading(const struct sheet *sheet, int32_t column)
{
    return sheet_cell(sheet, sheet->header, column);
}

/* A row's name, from one column or two. */
struct span sheet_name(const struct sheet *sheet, int32_t row, const int32_t columns[2],
                       char room[SOFTMHV_NAME_SIZE]) INTERNAL(sheet_name);

/* Whether a text has a word that starts as one of some do, which are in lower case and parted by
 * spaces. One that ends in a dot must be the whole word. */
bool speaks_of(struct span text, const char *words) INTERNAL(speaks_of);

#define WISH_WORDS "friend wish choice"
#define NOTE_WORDS "note comment remark reason detail why. because. anything."

/* Takes a column off a parameter's list: a heading, which may have commas, or a number from 1.
 * NO_COLUMN, and nothing taken, if it is neither. */
int32_t sheet_take_column(const struct sheet *sheet, struct span *list) INTERNAL(sheet_take_column);

/* Marks the columns of the rest of such a list with a value. */
bool sheet_mark_columns(const struct sheet *sheet, enum parameter parameter, struct span list,
                        uint8_t *marks, uint8_t value) INTERNAL(sheet_mark_columns);

/* Settles the header and the columns of the person, as a parameter gives them or else by evidence:
 * the names that are `known`, if set, or otherwise those that the cells of `witness` mention. That
 * may be the sheet itself. */
bool sheet_find_layout(struct sheet *sheet, enum parameter parameter, struct matcher *known,
                       const struct sheet *witness) INTERNAL(sheet_find_layout);

/* Gives each row its person, who `is_new` to the matcher or must be known to it. It leaves out
 * totals, subheadings, and repeats where that is allowed. */
bool sheet_list_people(struct sheet *sheet, struct matcher *matcher, bool is_new)
    INTERNAL(sheet_list_people);

/* Gives a role to each column that has none yet, and teaches the matcher those that are aliases. */
bool sheet_find_roles(struct sheet *sheet, struct matcher *matcher) INTERNAL(sheet_find_roles);

/* Leaves a note of each column's role. */
bool sheet_note_roles(const struct sheet *sheet) INTERNAL(sheet_note_roles);

/* Keeps the attributes with a colouring, marked `for_spreading` or not. `vertex_of` has a vertex
 * for each person, or is NULL for the same number. */
bool sheet_store_columns(const struct sheet *sheet, softmhv_colouring *colouring,
                         const int32_t *vertex_of, bool for_spreading)
    INTERNAL(sheet_store_columns);

#define sheet_fail(sheet, row, ...) \
    source_fail(&(sheet)->text->source, SOFTMHV_ERROR_FORMAT, (sheet)->rows[row].line, __VA_ARGS__)
#define sheet_warn(sheet, row, ...) \
    source_warn(&(sheet)->text->source, (sheet)->rows[row].line, __VA_ARGS__)

#endif
