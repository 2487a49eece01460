/* Reads labels, truth and colouring files, which all give vertices a colour by name. */
#ifndef SOFTMHV_IO_FORMATS_LABELS_H
#define SOFTMHV_IO_FORMATS_LABELS_H

#include "groups/people/matcher.h"
#include "io/gather/parsed.h"

/* The vertices that a file may name: settled `names`, or `ids` that it may add to. */
struct vertex_set {
    const struct names *names;
    struct ids *ids;
    const struct names *colours; /* of the instance, for a start or a truth; otherwise NULL */
    const char *how_read;        /* of the graph, for when no label fits it; may be NULL */
    bool skips_strangers;        /* with `names`: other vertices get a warning, not an error */
    struct matcher *matcher;     /* if set, it finds vertices in place of `names` */
    const int32_t *vertex_of;    /* each of its people, unless NULL for the same number */
};

/* Each row's vertex is a place in the names or a token of the ids, and its colour a place in
 * `colours`, which comes from the labels' pool. */
bool labels_parse(struct labels *labels, struct text *text, struct vertex_set vertices,
                  struct names *colours) INTERNAL(labels_parse);

/* The end of labels_parse: names the colours, which are tokens so far, and drops those that mean
 * free unless this library wrote the file. */
bool labels_finish(struct labels *labels, struct source *source, struct ids *tokens,
                   struct vertex_set vertices, bool is_ours, struct names *colours)
    INTERNAL(labels_finish);

/* Before the graph is read, gathers texts that are likely to be its vertices. It takes no line, and
 * a failure shows in the text. */
void labels_gather_evidence(struct text *text, struct ids *evidence)
    INTERNAL(labels_gather_evidence);

/* Writes the rows into `colour`, which starts uncoloured. Fails if a vertex has two colours. */
bool labels_apply(const struct labels *labels, struct source *source, const struct names *vertices,
                  const struct names *colours, int32_t *colour) INTERNAL(labels_apply);

/* Names further colours by the least whole numbers from 1 that are not in use, until there are as
 * many as wanted. */
bool labels_add_colours(struct labels *labels, struct source *source, struct names *colours,
                        int32_t wanted) INTERNAL(labels_add_colours);

#endif
