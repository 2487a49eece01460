/* A file of labels while it is read: as rows of a vertex and a colour, or as one label a line. */
#ifndef SOFTMHV_IO_FORMATS_LABEL_READING_H
#define SOFTMHV_IO_FORMATS_LABEL_READING_H

#include "io/formats/labels.h"

/* Rows that name no vertex of the graph. */
struct strangers {
    int64_t count;
    int64_t first_line;
    char first_name[64];
};

struct reading {
    struct labels *labels;
    struct text *text;
    struct vertex_set vertices;
    struct ids colours;
    struct strangers coloured, uncoloured;
    int64_t matches;
    int64_t compared; /* names, in search of a near one */
    int32_t in_edges; /* of the ids that are texts */
    bool is_ours;
};

static inline bool is_vertex(const void *known, struct span name)
{
    const struct vertex_set *vertices = known;
    if (vertices->matcher)
        return matcher_find(vertices->matcher, name).person >= 0;
    return vertices->ids ? ids_has(vertices->ids, name) : names_find(vertices->names, name) >= 0;
}

static inline int64_t count_vertices(const struct vertex_set *known)
{
    return known->ids ? known->ids->texts.count + ids_count_numbers(known->ids)
                      : known->names->count;
}

bool labels_have_one_column(struct reading *reading) INTERNAL(labels_have_one_column);
bool labels_read_column(struct reading *reading) INTERNAL(labels_read_column);

#endif
