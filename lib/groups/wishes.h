/* Reads a sheet with a row for each person, and the people that they name, as a directed graph. */
#ifndef SOFTMHV_GROUPS_WISHES_H
#define SOFTMHV_GROUPS_WISHES_H

#include "groups/sheet/sheet.h"
#include "io/gather/parsed.h"

/* Two people whom a cell parts or joins. */
struct tie {
    int32_t people[2];
    enum purpose purpose;
    const softmhv_sheet *sheet;
    int32_t row;
};

struct wishes {
    softmhv_sheet *sheet, *roll; /* the roll may be NULL, or the sheet itself */
    struct text *text;           /* of which only the source is used, for the sheet */
    struct source roll_source;
    struct parsed *parsed;
    struct matcher matcher;
    int32_t *vertex_of; /* each of the matcher's people: as a token of the ids, until the caller
                           translates it */
    int32_t *last_wisher, *wish_count; /* for each person */
    struct tie *ties;
    int64_t tie_count, tie_capacity, person_capacity[2];
};

/* Reads all that it can, and leaves its doubts open. False on any other failure, which one of the
 * sources then holds. Close it either way. */
bool wishes_parse(struct wishes *wishes, softmhv_context *context, struct parsed *parsed,
                  struct text *text, softmhv_sheet *sheet, softmhv_sheet *roll)
    INTERNAL(wishes_parse);

/* Returns the roll's status. */
softmhv_status wishes_close(struct wishes *wishes) INTERNAL(wishes_close);

/* Once the vertices are numbered, gives the colouring the sheets' attributes and rules. It may be
 * NULL if they have no rules. */
bool wishes_finish(struct wishes *wishes, softmhv_graph *graph, softmhv_colouring *colouring)
    INTERNAL(wishes_finish);

#endif
