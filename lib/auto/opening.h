/* The starts of `auto`. Each offers its colouring to the search's best, and returns false when
 * memory runs out. */
#ifndef SOFTMHV_AUTO_OPENING_H
#define SOFTMHV_AUTO_OPENING_H

#include "auto/search.h"

bool take_local_searches(struct search *search) INTERNAL(take_local_searches);
bool take_levels(struct search *search) INTERNAL(take_levels);
bool take_start(struct search *search) INTERNAL(take_start);
bool take_greedy(struct search *search) INTERNAL(take_greedy);
bool take_communities(struct search *search) INTERNAL(take_communities);
bool take_mergers(struct search *search) INTERNAL(take_mergers);

/* The first bound, which also says who can never be happy. It completes the guide with that. */
bool take_chains(struct search *search) INTERNAL(take_chains);

#endif
