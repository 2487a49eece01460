#include "progress.h"

#include <signal.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

enum { BAR_WIDTH = 20 };
static const double REDRAW_SECONDS = 0.1;

static atomic_bool interrupted;
static _Atomic(softmhv_context *) to_interrupt;
static bool bar_is_shown; /* these two are guarded by the lock of stderr */
static double last_drawn;

double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void draw(double share, const char *text)
{
    char bar[BAR_WIDTH + 1] = {0};
    const int bounce = (int)((int64_t)(last_drawn / REDRAW_SECONDS) % BAR_WIDTH);
    for (int i = 0; i < BAR_WIDTH; i++)
        bar[i] = (share < 0 ? i == bounce : i < share * BAR_WIDTH) ? '#' : '.';
    /* A line that wraps cannot be drawn over. */
    struct winsize window = {0};
    ioctl(STDERR_FILENO, TIOCGWINSZ, &window);
    const int room = window.ws_col > BAR_WIDTH + 4 ? window.ws_col - BAR_WIDTH - 4 : 56;
    fprintf(stderr, "\r[%s] %.*s\033[K", bar, room, text);
    fflush(stderr);
    bar_is_shown = true;
}

void progress_draw(double share, const char *format, ...)
{
    flockfile(stderr);
    if (seconds_now() >= last_drawn + REDRAW_SECONDS && isatty(STDERR_FILENO)) {
        char text[128];
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(text, sizeof text, format, arguments);
        va_end(arguments);
        last_drawn = seconds_now();
        draw(share, text);
    }
    funlockfile(stderr);
}

void progress_clear(void)
{
    flockfile(stderr);
    if (bar_is_shown) {
        fputs("\r\033[K", stderr);
        fflush(stderr);
    }
    bar_is_shown = false;
    funlockfile(stderr);
}

static int32_t show_run(const softmhv_progress *progress, void *data)
{
    const double limit = *(const double *)data;
    const double seconds = softmhv_progress_seconds(progress);
    if (seconds >= REDRAW_SECONDS)
        progress_draw(limit > 0 ? seconds / limit : -1, "%s, %.1f s, %d happy (Ctrl-C stops)",
                      softmhv_progress_algorithm(progress), seconds,
                      softmhv_progress_happy(progress));
    return 0;
}

void progress_follow(softmhv_context *context, const double *time_limit)
{
    if (isatty(STDERR_FILENO))
        softmhv_context_set_progress_callback(context, show_run, (void *)time_limit,
                                              REDRAW_SECONDS);
}

static void on_signal(int number)
{
    (void)number;
    atomic_store(&interrupted, true);
    softmhv_context_interrupt(atomic_load(&to_interrupt));
}

void catch_interrupts(softmhv_context *context)
{
    atomic_store(&to_interrupt, context);
    const struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
}

bool was_interrupted(void)
{
    return atomic_load(&interrupted);
}
