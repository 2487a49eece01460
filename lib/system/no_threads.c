/* For a build without threads. None starts, so the caller's takes each slice in turn, and the
 * results are those of a build with threads. */
#include "system/native_threads.h"

struct thread *thread_start(void (*work)(void *data), void *data)
{
    (void)work;
    (void)data;
    return NULL;
}

bool thread_ends_soon(struct thread *thread)
{
    return thread == NULL;
}

void thread_join(struct thread *thread)
{
    (void)thread;
}

int64_t usable_cores(void)
{
    return 1;
}
