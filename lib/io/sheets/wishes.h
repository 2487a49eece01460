/* Reads a sheet with a row for each person, and the people that they name, as a directed graph. */
#ifndef SOFTMHV_IO_SHEETS_WISHES_H
#define SOFTMHV_IO_SHEETS_WISHES_H

#include "io/gather/parsed.h"
#include "io/sheets/sheet.h"

struct wishes {
    struct parsed *parsed;
    struct sheet sheet, roll; /* the roll has no text if there is none, or it is the sheet */
    bool has_roll;
    struct matcher matcher;
    int32_t *vertex_of; /* each of the matcher's people: as a token of the ids, until the caller
                           translates it */
    struct labels
        shunned[2]; /* pairs of people to avoid, and to keep apart, as vertex and colour */
};

/* The roll, which may be NULL or the same text, is a table of attributes that lists everyone. False
 * on failure, which one of the texts then holds. Close it either way. */
bool wishes_parse(struct wishes *wishes, struct parsed *parsed, struct text *text,
                  struct text *roll) INTERNAL(wishes_parse);
void wishes_close(struct wishes *wishes) INTERNAL(wishes_close);

/* Once the vertices are numbered, gives the colouring the sheets' attributes and rules. It may be
 * NULL if they have no rules. */
bool wishes_finish(struct wishes *wishes, softmhv_graph *graph, softmhv_colouring *colouring)
    INTERNAL(wishes_finish);

#endif
