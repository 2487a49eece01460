#include "run/classes.h"

static int32_t next_fixed(const struct run *run, int32_t from)
{
    const uint8_t *found = memchr(run->fixed + from, true, (size_t)(run->vertices - from));
    return found ? (int32_t)(found - run->fixed) : run->vertices;
}

bool classes_of_fixed(struct classes *classes, struct run *run)
{
    int32_t *starts = pool_zeros(run->pool, run->colours + 2, sizeof *starts);
    if (!starts)
        return false;
    for (int32_t v = next_fixed(run, 0); v < run->vertices; v = next_fixed(run, v + 1))
        starts[run->colour[v] + 2]++;
    for (int32_t colour = 0; colour < run->colours; colour++)
        starts[colour + 2] += starts[colour + 1];
    const int32_t total = starts[run->colours + 1];
    int32_t *members = pool_array(run->pool, total, sizeof *members);
    if (run->pool->failed)
        return false;
    for (int32_t v = next_fixed(run, 0); v < run->vertices; v = next_fixed(run, v + 1))
        members[starts[run->colour[v] + 1]++] = v;
    *classes = (struct classes){starts, members, total};
    return true;
}
