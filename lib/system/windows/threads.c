/* Threads on Windows. */
#include "system/native_threads.h"

#ifdef _WIN32
#include <process.h>
#include <stdlib.h>
#include <windows.h>

struct thread {
    void (*work)(void *data);
    void *data;
    HANDLE handle;
};

static unsigned __stdcall run(void *argument)
{
    const struct thread *thread = argument;
    thread->work(thread->data);
    return 0;
}

struct thread *thread_start(void (*work)(void *data), void *data)
{
    struct thread *thread = malloc(sizeof *thread);
    if (!thread)
        return NULL;
    *thread = (struct thread){work, data, NULL};
    thread->handle = (HANDLE)_beginthreadex(NULL, STACK_BYTES, run, thread,
                                            STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
    if (thread->handle)
        return thread;
    free(thread);
    return NULL;
}

bool thread_ends_soon(struct thread *thread)
{
    return WaitForSingleObject(thread->handle, WAIT_MILLISECONDS) != WAIT_TIMEOUT;
}

void thread_join(struct thread *thread)
{
    WaitForSingleObject(thread->handle, INFINITE);
    CloseHandle(thread->handle);
    free(thread);
}

int64_t usable_cores(void)
{
    DWORD_PTR allowed = 0;
    DWORD_PTR all = 0;
    return GetProcessAffinityMask(GetCurrentProcess(), &allowed, &all)
               ? __builtin_popcountll(allowed)
               : 0;
}
#endif
