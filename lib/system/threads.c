#include "system/threads.h"

#include <stdlib.h>

#include "system/native_threads.h"

struct member {
    parallel_task *task;
    void *data;
    struct slice slice;
    struct thread *thread;
};

int32_t parallel_cores(void)
{
    const int64_t cores = usable_cores();
    return cores < 1 ? 1 : cores > MAX_THREADS ? MAX_THREADS : (int32_t)cores;
}

static void work(void *argument)
{
    const struct member *member = argument;
    member->task(member->data, member->slice);
}

void parallel_run(int32_t count, parallel_task *task, void (*while_waiting)(void *data), void *data)
{
    struct member *members = count > 1 ? malloc((size_t)(count - 1) * sizeof *members) : NULL;
    int32_t started = 0;
    for (; members && started < count - 1; started++) {
        struct member *member = &members[started];
        *member = (struct member){task, data, {started + 1, count, false}, NULL};
        member->thread = thread_start(work, member);
        if (!member->thread)
            break;
    }
    task(data, (struct slice){0, count, true});
    for (int32_t index = started + 1; index < count; index++)
        task(data, (struct slice){index, count, true});
    for (int32_t i = 0; i < started; i++) {
        while (while_waiting && !thread_ends_soon(members[i].thread))
            while_waiting(data);
        thread_join(members[i].thread);
    }
    free(members);
}
