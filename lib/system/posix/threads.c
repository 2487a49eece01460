/* Threads by POSIX. */
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <time.h>

#ifdef __GLIBC__
#include <link.h>
#endif

#include "system/native_threads.h"

enum { NANOSECONDS = 1000000000, WAIT_NANOSECONDS = WAIT_MILLISECONDS * 1000000 };

struct thread {
    void (*work)(void *data);
    void *data;
    pthread_t handle;
    pthread_mutex_t lock;
    pthread_cond_t on_end;
    bool has_ended;
};

static void *run(void *argument)
{
    struct thread *thread = argument;
    thread->work(thread->data);
    pthread_mutex_lock(&thread->lock);
    thread->has_ended = true;
    pthread_cond_signal(&thread->on_end);
    pthread_mutex_unlock(&thread->lock);
    return NULL;
}

#ifdef __GLIBC__
static int add_storage(struct dl_phdr_info *module, size_t size, void *total)
{
    (void)size;
    for (int i = 0; i < module->dlpi_phnum; i++)
        if (module->dlpi_phdr[i].p_type == PT_TLS)
            *(size_t *)total += module->dlpi_phdr[i].p_memsz + module->dlpi_phdr[i].p_align;
    return 0;
}
#endif

/* glibc takes the whole program's thread-local storage out of each stack. */
static size_t stack_size(void)
{
    enum { PAGE = 1 << 16 };
    size_t size = STACK_BYTES;
#ifdef __GLIBC__
    dl_iterate_phdr(add_storage, &size);
#endif
    return (size + PAGE - 1) / PAGE * PAGE;
}

static bool open_condition(pthread_cond_t *condition)
{
    pthread_condattr_t attributes;
    if (pthread_condattr_init(&attributes) != 0)
        return false;
#ifndef __APPLE__
    pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
#endif
    const bool opened = pthread_cond_init(condition, &attributes) == 0;
    pthread_condattr_destroy(&attributes);
    return opened;
}

static bool create(struct thread *thread)
{
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    pthread_attr_setstacksize(&attributes, stack_size());
    sigset_t all;
    sigset_t previous;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &previous);
    const bool created = pthread_create(&thread->handle, &attributes, run, thread) == 0;
    pthread_sigmask(SIG_SETMASK, &previous, NULL);
    pthread_attr_destroy(&attributes);
    return created;
}

struct thread *thread_start(void (*work)(void *data), void *data)
{
    struct thread *thread = malloc(sizeof *thread);
    if (!thread)
        return NULL;
    *thread = (struct thread){.work = work, .data = data, .lock = PTHREAD_MUTEX_INITIALIZER};
    if (open_condition(&thread->on_end)) {
        if (create(thread))
            return thread;
        pthread_cond_destroy(&thread->on_end);
    }
    free(thread);
    return NULL;
}

static void wait_briefly(struct thread *thread)
{
#ifdef __APPLE__
    pthread_cond_timedwait_relative_np(&thread->on_end, &thread->lock,
                                       &(struct timespec){0, WAIT_NANOSECONDS});
#else
    struct timespec until;
    clock_gettime(CLOCK_MONOTONIC, &until);
    until.tv_sec += (until.tv_nsec + WAIT_NANOSECONDS) / NANOSECONDS;
    until.tv_nsec = (until.tv_nsec + WAIT_NANOSECONDS) % NANOSECONDS;
    pthread_cond_timedwait(&thread->on_end, &thread->lock, &until);
#endif
}

bool thread_ends_soon(struct thread *thread)
{
    pthread_mutex_lock(&thread->lock);
    if (!thread->has_ended)
        wait_briefly(thread);
    const bool has_ended = thread->has_ended;
    pthread_mutex_unlock(&thread->lock);
    return has_ended;
}

void thread_join(struct thread *thread)
{
    pthread_join(thread->handle, NULL);
    pthread_cond_destroy(&thread->on_end);
    pthread_mutex_destroy(&thread->lock);
    free(thread);
}
