#include "signals.h"

#include <stdatomic.h>

#include "platform.h"

/* timeout(1) signals its command and then the whole group. Two signals this close count as one. */
static const double ECHO_SECONDS = 0.005;

static atomic_int current_phase, waiting_signal;
static atomic_bool search_was_stopped;
static double stopped_at;

static void on_signal(int number)
{
    const int phase = atomic_load(&current_phase);
    if (atomic_load(&search_was_stopped) && seconds_now() < stopped_at + ECHO_SECONDS)
        return;
    if (phase == PHASE_SEARCH && !atomic_load(&search_was_stopped)) {
        stopped_at = seconds_now();
        atomic_store(&search_was_stopped, true);
    } else if (phase == PHASE_REPLACE) {
        atomic_store(&waiting_signal, number);
    } else {
        die_by_signal(number);
    }
}

void signals_enter(enum phase phase)
{
    atomic_store(&current_phase, phase);
    catch_signals(on_signal);
    if (atomic_load(&waiting_signal) != 0)
        die_by_signal(atomic_load(&waiting_signal));
}

bool signals_ask_to_stop(void)
{
    return atomic_load(&waiting_signal) != 0 ||
           (atomic_load(&current_phase) == PHASE_SEARCH && atomic_load(&search_was_stopped));
}
