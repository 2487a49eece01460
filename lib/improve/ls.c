/* Local Search: each unhappy free vertex in turn takes its plurality colour. */
#include "improve/improve.h"
#include "improve/recolour.h"
#include "improve/unhappy.h"

bool improve_ls(struct run *run)
{
    struct unhappy unhappy;
    if (!unhappy_open(&unhappy, run, true) || recolour(run, unhappy.vertices, unhappy.count) < 0)
        return false;
    unhappy_fall_back(&unhappy, run);
    return true;
}
