#include "progress.h"

#include <pthread.h>
#include <stdarg.h>
#include <string.h>

#include "signals.h"

enum { BAR_WIDTH = 20 };
static const double REDRAW_SECONDS = 0.1, SIGNAL_SECONDS = 0.01;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER; /* guards these and standard error */
static bool bar_is_shown;
static double last_drawn;

static void draw(double share, const char *text, int columns)
{
    char bar[BAR_WIDTH + 1] = {0};
    const int bounce = (int)((int64_t)(last_drawn / REDRAW_SECONDS) % BAR_WIDTH);
    for (int i = 0; i < BAR_WIDTH; i++)
        bar[i] = (share < 0 ? i == bounce : i < share * BAR_WIDTH) ? '#' : '.';
    /* A line that wraps cannot be drawn over. */
    const int room = columns > BAR_WIDTH + 4 ? columns - BAR_WIDTH - 4 : 0;
    fprintf(stderr, "\r[%s] %.*s\033[K", bar, room, text);
    fflush(stderr);
    bar_is_shown = true;
}

void progress_draw(double share, const char *format, ...)
{
    pthread_mutex_lock(&lock);
    if (seconds_now() >= last_drawn + REDRAW_SECONDS) {
        char text[128];
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(text, sizeof text, format, arguments);
        va_end(arguments);
        last_drawn = seconds_now();
        const int columns = terminal_columns();
        if (columns > 0)
            draw(share, text, columns);
    }
    pthread_mutex_unlock(&lock);
}

void progress_replace(const char *text)
{
    pthread_mutex_lock(&lock);
    fprintf(stderr, "%s%s", bar_is_shown ? "\r\033[K" : "", text);
    fflush(stderr);
    bar_is_shown = false;
    pthread_mutex_unlock(&lock);
}

static void show(const softmhv_progress *progress, double limit)
{
    const char *name = softmhv_progress_algorithm(progress);
    const double seconds = softmhv_progress_seconds(progress);
    const double share = limit > 0 ? seconds / limit : -1;
    const int32_t happy = softmhv_progress_happy(progress);
    const int32_t bound = softmhv_progress_upper_bound(progress);
    if (strcmp(name, "read") == 0 || strcmp(name, "write") == 0)
        progress_draw(-1, "%s, %.1f s, %.0f MB", name[0] == 'r' ? "reading" : "writing", seconds,
                      1e-6 * (double)softmhv_progress_iteration(progress));
    else if (happy == 0 || strcmp(name, "communities") == 0)
        progress_draw(share, "%s, %.1f s (Ctrl-C stops)", name, seconds);
    else if (bound < 0)
        progress_draw(share, "%s, %.1f s, %d happy (Ctrl-C stops)", name, seconds, happy);
    else
        progress_draw(share, "%s, %.1f s, bound %d, %d happy (Ctrl-C stops)", name, seconds, bound,
                      happy);
}

static int32_t on_progress(const softmhv_progress *progress, void *time_limit)
{
    if (time_limit && softmhv_progress_seconds(progress) >= REDRAW_SECONDS)
        show(progress, *(const double *)time_limit);
    return signals_ask_to_stop();
}

void progress_follow(softmhv_context *context, const double *time_limit)
{
    softmhv_context_set_parameter(context, "watch-files", "yes");
    softmhv_context_set_progress_callback(context, on_progress, (void *)time_limit, SIGNAL_SECONDS);
}
