/* What the command needs of the operating system. Paths are UTF-8, and failures set errno. */
#ifndef CLI_PLATFORM_H
#define CLI_PLATFORM_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#ifdef __MINGW32__
#define PRINTF_LIKE(index) __attribute__((format(gnu_printf, index, (index) + 1)))
#else
#define PRINTF_LIKE(index) __attribute__((format(printf, index, (index) + 1)))
#endif

/* Prepares the standard streams, and returns the arguments in UTF-8. */
char **platform_start(int *count, char **arguments);

double seconds_now(void);

/* Of standard error, or 0 if that is no terminal. */
int terminal_columns(void);

/* A stream is written as it comes, and any other file is replaced whole. */
enum file_kind { FILE_ABSENT, FILE_REGULAR, FILE_FOLDER, FILE_STREAM };

/* "-" is a stream. */
enum file_kind file_kind(const char *path);

FILE *file_open(const char *path, const char *mode);

/* Whether two paths lead to one regular file, which need not exist yet. As the first, "-" is
 * standard input. */
bool is_same_file(const char *input, const char *output);

/* To be replaced, a file also needs a folder that can be written. */
bool file_can_be_written(const char *path, bool replaced);

/* A file's present content, under a second name where the file system allows that. */
struct kept_file {
    char path[4096], copy[4096 + 32]; /* `copy` is "" if there is none */
    bool was_absent;
};

void file_keep(const char *path, struct kept_file *kept);

/* Removes the second name. If it `restores`, the file is first put back as it was. */
void file_release(const struct kept_file *kept, bool restores);

/* False if another process has the lock, which lasts until the file is closed. */
bool file_lock(FILE *file);

/* Cuts a file to a size, and moves to its end. */
bool file_cut(FILE *file, int64_t size);

/* Calls `take` with each name in a folder. Returns false if the folder cannot be read. */
bool folder_list(const char *path, void (*take)(void *data, const char *name), void *data);

/* Succeeds if it is there already. */
bool folder_make(const char *path);

enum { PATH_ROOM = 4096 };

/* A new private folder, which folder_remove takes away with all that is in it. */
bool folder_make_temporary(char path[PATH_ROOM]);
void folder_remove(const char *path);

/* The CPU time of the calling thread. */
double thread_seconds(void);

enum process_end { PROCESS_NOT_STARTED, PROCESS_SUCCEEDED, PROCESS_FAILED, PROCESS_ENDED };

/* Runs a program, with no shell and no standard input or output. At the deadline, as seconds_now
 * counts, or when asked to stop, it is ended with all that it has started. */
enum process_end process_run(char *const *arguments, double deadline, bool (*should_stop)(void));

/* Gives SIGINT, SIGTERM and SIGHUP a handler, unless they were ignored from the start. */
void catch_signals(void (*handler)(int number));

/* Safe in a handler. */
void die_by_signal(int number);

#endif
