#include "system/threads.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

enum { STACK_BYTES = 512 << 10, WAIT_NANOSECONDS = 5000000, NANOSECONDS = 1000000000 };

struct team {
    parallel_task *task;
    void *data;
    pthread_mutex_t lock;
    pthread_cond_t one_finished;
    int32_t finished;
};

struct member {
    struct team *team;
    struct share share;
    pthread_t thread;
};

int32_t parallel_cores(void)
{
    long cores = sysconf(_SC_NPROCESSORS_ONLN);
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        cores = CPU_COUNT(&allowed);
#endif
    return cores < 1 ? 1 : cores > MAX_THREADS ? MAX_THREADS : (int32_t)cores;
}

static void *work(void *argument)
{
    const struct member *member = argument;
    struct team *team = member->team;
    team->task(team->data, member->share);
    pthread_mutex_lock(&team->lock);
    team->finished++;
    pthread_cond_signal(&team->one_finished);
    pthread_mutex_unlock(&team->lock);
    return NULL;
}

/* Starts shares 1, 2, ... and returns how many started. They block signals, which belong to the
 * program's own threads. */
static int32_t start(struct team *team, struct member *members, int32_t count)
{
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return 0;
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    sigset_t all;
    sigset_t previous;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &previous);
    int32_t started = 0;
    for (; started < count - 1; started++) {
        struct member *member = &members[started];
        *member = (struct member){.team = team, .share = {started + 1, count, false}};
        if (pthread_create(&member->thread, &attributes, work, member) != 0)
            break;
    }
    pthread_sigmask(SIG_SETMASK, &previous, NULL);
    pthread_attr_destroy(&attributes);
    return started;
}

static bool finishes_soon(struct team *team, int32_t started)
{
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_sec += (until.tv_nsec + WAIT_NANOSECONDS) / NANOSECONDS;
    until.tv_nsec = (until.tv_nsec + WAIT_NANOSECONDS) % NANOSECONDS;
    pthread_mutex_lock(&team->lock);
    if (team->finished < started)
        pthread_cond_timedwait(&team->one_finished, &team->lock, &until);
    const bool finished = team->finished == started;
    pthread_mutex_unlock(&team->lock);
    return finished;
}

void parallel_run(int32_t count, parallel_task *task, void (*while_waiting)(void *data), void *data)
{
    struct team team = {task, data, PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER, 0};
    struct member *members = count > 1 ? malloc((size_t)(count - 1) * sizeof *members) : NULL;
    const int32_t started = members ? start(&team, members, count) : 0;
    task(data, (struct share){0, count, true});
    for (int32_t index = started + 1; index < count; index++)
        task(data, (struct share){index, count, true});
    while (while_waiting && !finishes_soon(&team, started))
        while_waiting(data);
    for (int32_t i = 0; i < started; i++)
        pthread_join(members[i].thread, NULL);
    free(members);
    pthread_cond_destroy(&team.one_finished);
    pthread_mutex_destroy(&team.lock);
}
