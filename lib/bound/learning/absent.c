/* Stands in for this folder in a build without CaDiCaL. */
#include "bound/learning/learning.h"

enum outcome bound_by_cores(struct proof *proof, int64_t work)
{
    return find_conflicts(proof, work);
}

enum outcome find_conflicts(struct proof *proof, int64_t work)
{
    (void)proof;
    (void)work;
    return OUTCOME_DONE;
}

bool cores_lacked_memory(const struct proof *proof)
{
    (void)proof;
    return false;
}

void cores_close(struct proof *proof)
{
    (void)proof;
}

void conflicts_close(struct proof *proof)
{
    (void)proof;
}
