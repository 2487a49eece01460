/* A text for each vertex under a heading: what rules on attributes, and handouts, are made from. */
#ifndef SOFTMHV_CORE_COLUMNS_H
#define SOFTMHV_CORE_COLUMNS_H

#include "context/context.h"
#include "core/names.h"

enum column_use {
    COLUMN_KEPT,

    COLUMN_GUESSED, /* is spread unless it has another rule */
    COLUMN_CHOSEN   /* is spread */
};

struct column {
    char *text;      /* the heading and then the cells, each with a NUL */
    int64_t *starts; /* vertices + 2 places in `text` */
    int64_t *lines;  /* of each vertex in its file, or NULL */
    enum column_use use;
    bool is_alias; /* it tells people apart as their names do */
    bool is_key;   /* its numbers do that, in a file that has no names */
    bool lists_people;
    char file[64]; /* the end of that file's name, or "" */
};

struct columns {
    struct column *list;
    int32_t count;
    int64_t capacity;
};

enum { HEADING = -1 };

/* It ends in a NUL. */
static inline struct span column_cell(const struct column *column, int32_t vertex)
{
    const int64_t *start = column->starts + vertex + 1;
    return (struct span){column->text + start[0], (int32_t)(start[1] - start[0] - 1)};
}

/* The column with a heading, in any case if none has it exactly, or -1. */
int32_t columns_find(const struct columns *columns, struct span heading) INTERNAL(columns_find);

/* Adds or replaces a column. `cells` has the heading first. `about` has the use, and any file and
 * lines. Returns false, with nothing changed, when memory runs out. */
bool columns_set(softmhv_colouring *colouring, const struct span *cells, struct column about)
    INTERNAL(columns_set);

/* Copies into a pool, which may then have failed. */
struct columns columns_copy(const softmhv_colouring *colouring, struct pool *pool)
    INTERNAL(columns_copy);

/* Takes back all but the first columns. */
void columns_truncate(softmhv_colouring *colouring, int32_t count) INTERNAL(columns_truncate);

/* Reads a finite number, with a point or a comma for its decimal mark. A blank is NaN. */
bool cell_to_number(struct span cell, double *number) INTERNAL(cell_to_number);

/* Reads a column's numbers, or fails with the first cell that is none. `names` may be NULL. */
softmhv_status column_to_numbers(softmhv_context *context, const softmhv_colouring *colouring,
                                 int32_t index, const struct names *names, double *numbers)
    INTERNAL(column_to_numbers);

#endif
