/* What the entry points that make a graph and its colouring from files have in common. */
#ifndef SOFTMHV_IO_LOADING_H
#define SOFTMHV_IO_LOADING_H

#include "io/gather/parsed.h"

/* A graph's file, or else a sheet with any roll; and any labels. */
struct inputs {
    struct origin graph, labels;
    softmhv_sheet *sheet, *roll;
    bool is_open; /* with no number of colours, sizes or a start may still give one */
};

/* With a NULL graph it only inspects the sheet, and leaves the doubts open. */
softmhv_status load_instance(softmhv_context *context, struct inputs inputs, softmhv_graph **graph,
                             softmhv_colouring **colouring, int32_t *people)
    INTERNAL(load_instance);

/* Colours that were given for some vertices: each row's colour is a place in `names`. */
struct given_colours {
    struct labels labels;
    struct names names;
    bool is_lenient; /* fixed vertices keep their colour, where that is otherwise an error */
};

/* Makes them the colouring's, for its free vertices; any others become uncoloured. */
bool take_colours(struct given_colours *given, struct source *source, const softmhv_graph *graph,
                  softmhv_colouring *colouring) INTERNAL(take_colours);

/* As softmhv_read_colouring. A start `is_lenient`: it may have leavers, and yields to labels. */
softmhv_status read_colouring(softmhv_context *context, const char *path, bool is_lenient,
                              const softmhv_graph *graph, softmhv_colouring *colouring)
    INTERNAL(read_colouring);

#endif
