/* A table that people type, held whole: wishes, attributes or rules. */
#ifndef SOFTMHV_IO_SHEETS_SHEET_H
#define SOFTMHV_IO_SHEETS_SHEET_H

#include "io/gather/ids.h"
#include "io/table/table.h"

struct sheet_row {
    int64_t line;
    int32_t first, count; /* of its cells, up to the last that is not empty */
};

struct sheet {
    struct text *text;
    struct ids cells; /* only its texts are used */
    struct sheet_row *rows;
    int64_t row_capacity;
    int32_t count, width;
    int32_t header; /* its row, or -1 */
    int32_t data;   /* the first row below it */
    char delimiter;
};

/* The names that a sheet's cells may hold. */
struct known {
    const struct names *names; /* one of these two is NULL */
    const struct ids *ids;
};

static inline bool is_known(struct known known, struct span name)
{
    return name.length > 0 &&
           (known.ids ? ids_has(known.ids, name) : names_find(known.names, name) >= 0);
}

/* Functions here that return bool give false on failure, which the text then holds. */

/* Reads all rows, with no header yet. With `by_spaces`, spaces part cells if nothing else does.
 * Call sheet_close either way. */
bool sheet_read(struct sheet *sheet, struct text *text, bool by_spaces) INTERNAL(sheet_read);
void sheet_close(struct sheet *sheet) INTERNAL(sheet_close);

/* Empty outside the sheet. */
struct span sheet_cell(const struct sheet *sheet, int32_t row, int32_t column) INTERNAL(sheet_cell);

/* Takes the fullest of the rows above one that is surely data as the header, and those above that
 * as titles. */
void sheet_find_header(struct sheet *sheet, int32_t sure_row) INTERNAL(sheet_find_header);

/* The first row that has a known name, or the count of rows. */
int32_t sheet_first_known(const struct sheet *sheet, struct known known)
    INTERNAL(sheet_first_known);

/* The column with the most different known names. */
bool sheet_find_people(struct sheet *sheet, struct known known, int32_t *column)
    INTERNAL(sheet_find_people);

/* Whether a column lists people, as wishes do, and not values of an attribute. */
bool sheet_lists_people(struct sheet *sheet, int32_t column, struct known known)
    INTERNAL(sheet_lists_people);

/* Reads a parameter that lists columns. The first is `*person`, and the others are marked in
 * `*chosen`, which stays NULL if it is "auto". A row that has the first as a heading becomes the
 * header. */
bool sheet_choose_columns(struct sheet *sheet, enum parameter parameter, int32_t *person,
                          uint8_t **chosen) INTERNAL(sheet_choose_columns);

/* Finds a cell among the names of vertices or colours, or refuses it with the nearest. */
bool sheet_find(const struct sheet *sheet, int32_t row, int32_t column, const struct names *names,
                const char *kind, int32_t *index) INTERNAL(sheet_find);

/* Settles the header and the columns of a table of attributes, as sheet_choose_columns does. */
bool sheet_open_attributes(struct sheet *sheet, struct known known, int32_t *person,
                           uint8_t **chosen) INTERNAL(sheet_open_attributes);

#define sheet_fail(sheet, row, ...) \
    source_fail(&(sheet)->text->source, SOFTMHV_ERROR_FORMAT, (sheet)->rows[row].line, __VA_ARGS__)
#define sheet_warn(sheet, row, ...) \
    source_warn(&(sheet)->text->source, (sheet)->rows[row].line, __VA_ARGS__)

#endif
