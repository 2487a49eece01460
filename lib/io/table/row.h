/* Splits a line of delimited text into fields. */
#ifndef SOFTMHV_IO_TABLE_ROW_H
#define SOFTMHV_IO_TABLE_ROW_H

#include "io/stream/text.h"

enum { MAX_COLUMNS = 1024 };

enum row_fault { ROW_SOUND, ROW_OPEN_QUOTE, ROW_TEXT_AFTER_QUOTE, ROW_TOO_WIDE };

struct row {
    int32_t count;       /* up to the last field that is not empty */
    int32_t filled;      /* fields that are not empty */
    int32_t written;     /* empty ones at the end too */
    bool has_attributes; /* networkx's dictionary was left off, and was not empty */
    enum row_fault fault;
    struct span fields[MAX_COLUMNS];
    char bytes[MAX_LINE]; /* what the fields point into */
};

/* Fields are unquoted and trimmed. A space as the delimiter means any run of white space. Only the
 * first MAX_LINE bytes are looked at. */
void row_split(struct row *row, struct span line, char delimiter) INTERNAL(row_split);

static inline struct span row_field(const struct row *row, int32_t column)
{
    return column >= 0 && column < row->count ? row->fields[column] : (struct span){"", 0};
}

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
