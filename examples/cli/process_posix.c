/* The part of platform.h that runs another program, for POSIX systems. */
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "platform.h"

extern char **environ; /* NOLINT(readability-redundant-declaration): POSIX has it in no header */

double thread_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

bool folder_make(const char *path)
{
    return mkdir(path, 0777) == 0 || (errno == EEXIST && file_kind(path) == FILE_FOLDER);
}

bool folder_make_temporary(char path[PATH_ROOM])
{
    const char *parent = getenv("TMPDIR");
    snprintf(path, PATH_ROOM, "%s/softmhv-XXXXXX", parent && *parent ? parent : "/tmp");
    return mkdtemp(path) != NULL;
}

static int remove_entry(const char *path, const struct stat *file, int kind, struct FTW *place)
{
    (void)file;
    (void)kind;
    (void)place;
    return remove(path);
}

void folder_remove(const char *path)
{
    enum { OPEN_FOLDERS = 8 };
    nftw(path, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}

/* In a group of its own, so that whatever it starts can be ended with it. */
static int start(char *const *arguments, pid_t *child)
{
    posix_spawn_file_actions_t files;
    posix_spawnattr_t attributes;
    sigset_t ignored;
    sigemptyset(&ignored);
    sigaddset(&ignored, SIGPIPE);
    sigaddset(&ignored, SIGXFSZ);
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigdefault(&attributes, &ignored);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);
    const int error = posix_spawnp(child, arguments[0], &files, &attributes, arguments, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
    return error;
}

enum process_end process_run(char *const *arguments, double deadline, bool (*should_stop)(void))
{
    static const struct timespec PAUSE = {.tv_nsec = 1000000};
    pid_t child = 0;
    errno = start(arguments, &child);
    if (errno != 0)
        return PROCESS_NOT_STARTED;
    /* It is not yet waited for, so that its group's number cannot be used again. */
    siginfo_t ended = {0};
    while (waitid(P_PID, (id_t)child, &ended, WEXITED | WNOHANG | WNOWAIT) == 0 &&
           ended.si_pid == 0 && seconds_now() < deadline && !should_stop())
        nanosleep(&PAUSE, NULL);
    kill(-child, SIGKILL);
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    if (ended.si_pid == 0)
        return PROCESS_ENDED;
    return status == 0 ? PROCESS_SUCCEEDED : PROCESS_FAILED;
}
