/* The one budget of `auto`: how much work there is in all, for each technique, and in each round.
 */
#ifndef SOFTMHV_AUTO_EFFORT_H
#define SOFTMHV_AUTO_EFFORT_H

#include "auto/search.h"

struct effort {
    double round;           /* the work of each thread in the next round */
    double seconds;         /* that a unit of work last took */
    double before_feasible; /* the search's work before the rules were first kept */
};

struct round_length {
    int64_t work;
    bool is_last;
    double deadline; /* if the round is stretched to the time limit; otherwise 0 */
};

/* The most that a search does without a time limit. */
double effort_usual(const struct run *run) INTERNAL(effort_usual);

/* Whether the work is too little to melt a start and cool it again, and its moves have a cost. */
bool effort_only_updates(const struct run *run) INTERNAL(effort_only_updates);

/* Whether a technique with this share of the usual work is in its trial, or has paid lately. */
bool effort_has_patience(const struct search *search, enum technique technique, double share)
    INTERNAL(effort_has_patience);
bool effort_is_search_worth_more(const struct search *search) INTERNAL(effort_is_search_worth_more);

/* For after the starts, whose time sets the first pace. */
struct effort effort_open(const struct search *search) INTERNAL(effort_open);

/* It has no work if none is left. */
struct round_length effort_plan(const struct effort *effort, const struct search *search)
    INTERNAL(effort_plan);

/* For a round in which this share of the threads searched. */
void effort_note(struct effort *effort, const struct search *search, int64_t work, double seconds,
                 double searching) INTERNAL(effort_note);

#endif
