/* What Ctrl-C and SIGTERM do. They end the command at once, but for two phases. */
#ifndef CLI_SIGNALS_H
#define CLI_SIGNALS_H

#include <stdbool.h>

enum phase {
    PHASE_PLAIN,
    PHASE_SEARCH, /* the first signal only ends the search */
    PHASE_REPLACE /* a signal waits until the part file has been removed */
};

/* On leaving PHASE_REPLACE, a signal that waited ends the command. */
void signals_enter(enum phase phase);

/* Whether what is under way should stop. */
bool signals_ask_to_stop(void);

#endif
