/* What threads.c needs of each system: to start a thread, to wait for it, and to count cores. */
#ifndef SOFTMHV_SYSTEM_NATIVE_THREADS_H
#define SOFTMHV_SYSTEM_NATIVE_THREADS_H

#include "system/compiler.h"

/* Beside whatever the program's thread-local storage takes. */
enum { STACK_BYTES = 512 << 10, WAIT_MILLISECONDS = 5 };

struct thread;

/* Returns NULL if it cannot. The thread gets no signals, which belong to the program's own. */
struct thread *thread_start(void (*work)(void *data), void *data) INTERNAL(thread_start);

/* Waits for a few milliseconds at most, by a clock that is never set. */
bool thread_ends_soon(struct thread *thread) INTERNAL(thread_ends_soon);

/* Waits for it, and frees it. */
void thread_join(struct thread *thread) INTERNAL(thread_join);

/* That this process may use, or 0 if that is not known. */
int64_t usable_cores(void) INTERNAL(usable_cores);

#endif
