/* Splits a line of delimited text into fields. */
#ifndef SOFTMHV_IO_TABLE_ROW_H
#define SOFTMHV_IO_TABLE_ROW_H

#include "io/stream/text.h"

enum { MAX_COLUMNS = 100000 };

enum row_fault { ROW_SOUND, ROW_OPEN_QUOTE, ROW_TEXT_AFTER_QUOTE, ROW_TOO_WIDE, ROW_NO_MEMORY };

struct row {
    int32_t count;          /* up to the last field that is not empty */
    int32_t filled;         /* fields that are not empty */
    int32_t written;        /* empty ones at the end too */
    struct span attributes; /* networkx's dictionary, which is no field; empty if it has nothing */
    char closer;            /* ends every line and is no part of its last field; or 0 */
    enum row_fault fault;
    struct span *fields;
    char *bytes; /* what the fields point into */
    int64_t field_capacity, byte_capacity;
    struct pool *pool; /* that the two grow in */
};

/* Fields are unquoted and trimmed. A space as the delimiter means any run of white space. Only the
 * first MAX_LINE bytes are looked at. */
void row_split(struct row *row, struct span line, char delimiter) INTERNAL(row_split);

static inline struct span row_field(const struct row *row, int32_t column)
{
    return column >= 0 && column < row->count ? row->fields[column] : (struct span){"", 0};
}

/* Spreadsheets part by semicolons where the comma is the decimal mark. If a field of a row is such
 * a number, this gives it a point. */
struct span with_decimal_point(struct span field, char delimiter) INTERNAL(with_decimal_point);

/* Takes the first name off a cell such as "1,2,3" or "['a', 'b']"; it is empty if there is none. */
struct span take_listed(struct span *cell) INTERNAL(take_listed);

static inline bool is_table_comment(struct span trimmed)
{
    return trimmed.length > 0 && (trimmed.start[0] == '#' || trimmed.start[0] == '%');
}

/* Whether a name, after any apostrophes, starts as a spreadsheet's formula does. A guard is one
 * more apostrophe, so that names with their own come back whole. */
static inline bool starts_like_formula(struct span name)
{
    while (name.length > 0 && name.start[0] == '\'')
        name = span_after(name, 1);
    return name.length > 0 && strchr("=+-@", name.start[0]);
}

#endif
