#include "population/members.h"

#include <stdlib.h>

#include "improve/improve.h"

enum { USUAL_GENERATIONS = 50 };

struct member *members_new(struct run *run, int32_t count)
{
    struct member *members = pool_array(run->pool, count, sizeof *members);
    int32_t *colours = pool_array(run->pool, (int64_t)count * run->vertices, sizeof *colours);
    if (run->pool->failed)
        return NULL;
    for (int32_t i = 0; i < count; i++)
        members[i] = (struct member){colours + (int64_t)i * run->vertices, COUNT_UNKNOWN, i};
    return members;
}

static int compare_members(const void *a, const void *b)
{
    const struct member *one = a;
    const struct member *other = b;
    if (one->happy != other->happy)
        return one->happy > other->happy ? -1 : 1;
    return one->rank - other->rank;
}

void members_sort(struct member *members, int32_t count)
{
    for (int32_t i = 0; i < count; i++)
        members[i].rank = i;
    qsort(members, (size_t)count, sizeof *members, compare_members);
}

bool members_improve(struct run *run, struct member *member)
{
    if (!run_step(run, improve_complete) || (!run_poll(run) && !run_step(run, improve_ls)))
        return false;
    member->happy = run_count_happy(run);
    copy_int32(member->colours, run->colour, run->vertices);
    run_note_happy(run, member->happy, BY_ALGORITHM);
    run->work += graph_size(run->graph);
    return true;
}

bool members_go_on(struct run *run, enum parameter parameter, int64_t made, int32_t best_happy)
{
    int64_t wanted = context_choice(run->context, parameter);
    if (wanted == 0)
        wanted = run->context->time_limit > 0 ? INT64_MAX : USUAL_GENERATIONS;
    return made < wanted && best_happy < run->vertices && !run_should_stop(run, run->vertices);
}
