/* Reads labels, truth and colouring files, which all give vertices a colour by name. */
#ifndef SOFTMHV_IO_FORMATS_LABELS_H
#define SOFTMHV_IO_FORMATS_LABELS_H

#include "io/gather/parsed.h"

/* The vertices that a file may name: settled `names`, or `ids` that it may add to. */
struct vertex_set {
    const struct names *names;
    struct ids *ids;
    const struct names *colours; /* of the instance, for a start or a truth; otherwise NULL */
    bool skips_strangers;        /* with `names`: other vertices get a warning, not an error */
};

/* Each row's vertex is a place in the names or a token of the ids, and its colour a place in
 * `colours`, which comes from the labels' pool. */
bool labels_parse(struct labels *labels, struct text *text, struct vertex_set vertices,
                  struct names *colours) INTERNAL(labels_parse);

/* Writes the rows into `colour`, which starts uncoloured. Fails if a vertex has two colours. */
bool labels_apply(const struct labels *labels, struct source *source, const struct names *vertices,
                  const struct names *colours, int32_t *colour) INTERNAL(labels_apply);

#endif
