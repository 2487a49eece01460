/* Counts the cores that this process may use: those it is allowed on, within a container's quota.
 */
#include <fcntl.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "system/native_threads.h"

enum { TEXT_SIZE = 4096 };

/* Leaves "" if there is no such file. */
static char *read_text(char text[TEXT_SIZE], const char *root, const char *group, const char *name)
{
    const bool fits = snprintf(text, TEXT_SIZE, "%s%s/%s", root, group, name) < TEXT_SIZE;
    const int descriptor = fits ? open(text, O_RDONLY | O_CLOEXEC) : -1;
    const ssize_t size = descriptor < 0 ? 0 : read(descriptor, text, TEXT_SIZE - 1);
    text[size > 0 ? size : 0] = '\0';
    if (descriptor >= 0)
        close(descriptor);
    return text;
}

/* A quota is so many microseconds in each period, in either version of Linux's control groups. */
static int64_t within_quota(int64_t cores, const char *group)
{
    char text[TEXT_SIZE];
    char *rest = NULL;
    int64_t quota = strtoll(read_text(text, "/sys/fs/cgroup", group, "cpu.max"), &rest, 10);
    int64_t period = strtoll(rest, NULL, 10);
    if (quota <= 0) {
        quota = strtoll(read_text(text, "/sys/fs/cgroup/cpu", group, "cpu.cfs_quota_us"), NULL, 10);
        period = quota > 0
                     ? strtoll(read_text(text, "/sys/fs/cgroup/cpu", group, "cpu.cfs_period_us"),
                               NULL, 10)
                     : 0;
    }
    return quota > 0 && period > 0 && (quota - 1) / period < cores ? (quota - 1) / period + 1
                                                                   : cores;
}

/* A line is ID:CONTROLLERS:GROUP. Any group above ours may set a quota, and a container sees its
 * own as the root. */
static int64_t within_groups(int64_t cores)
{
    char text[TEXT_SIZE];
    char *state = NULL;
    for (char *line = strtok_r(read_text(text, "/proc", "/self", "cgroup"), "\n", &state); line;
         line = strtok_r(NULL, "\n", &state)) {
        char *group = strstr(line, ":/");
        if (!group ||
            !(strncmp(line, "0::", 3) == 0 || strstr(line, "cpu,") || strstr(line, "cpu:")))
            continue;
        group++;
        for (char *end = group + strlen(group); end; end = strrchr(group, '/')) {
            *end = '\0';
            cores = within_quota(cores, group);
        }
    }
    return cores;
}

int64_t usable_cores(void)
{
    int64_t cores = sysconf(_SC_NPROCESSORS_ONLN);
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        cores = CPU_COUNT(&allowed);
#endif
    return within_groups(cores);
}
