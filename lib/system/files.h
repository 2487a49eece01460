/* Reads files, and writes them so that they appear whole or not at all. Paths are UTF-8, and "-" is
 * standard input or output. Functions that return int give 0 or an errno. */
#ifndef SOFTMHV_SYSTEM_FILES_H
#define SOFTMHV_SYSTEM_FILES_H

#include "system/compiler.h"

enum { PATH_SIZE = 4096 };

struct input {
    int descriptor; /* -1 once it is closed */
    bool owned;
    int64_t size; /* 0 where that is not known */
};

int input_open(struct input *input, const char *path) INTERNAL(input_open);

/* A count of 0 is the end, and -1 means that nothing has come for some milliseconds. */
int input_read(struct input *input, char *buffer, int64_t size, int64_t *count)
    INTERNAL(input_read);
void input_close(struct input *input) INTERNAL(input_close);

struct output {
    int descriptor;
    char target[PATH_SIZE];
    char
        temporary[PATH_SIZE + 64]; /* renamed to `target` at the end; empty when writing directly */
};

int output_open(struct output *output, const char *path) INTERNAL(output_open);
int output_write(struct output *output, const char *bytes, int64_t size) INTERNAL(output_write);

/* Unless `keep` is set, a file that was to be replaced stays as it was. */
int output_close(struct output *output, bool keep) INTERNAL(output_close);

#endif
