/* Who has left, who has joined and who is spelt otherwise since an earlier round. */
#ifndef SOFTMHV_GROUPS_PEOPLE_START_H
#define SOFTMHV_GROUPS_PEOPLE_START_H

#include "groups/people/matcher.h"

/* Lets the old spellings of the parameter "renamed" find their people. */
bool start_learn_renamed(struct matcher *matcher, struct source *source)
    INTERNAL(start_learn_renamed);

/* After a start has left a note "left" for each stranger, notes as "joined" each person with no
 * `colour` in it. A leaver whose name is near a joiner's is a doubt. */
bool start_account(const struct matcher *everyone, struct source *source, const int32_t *colour)
    INTERNAL(start_account);

#endif
