/* Stands in for libFuzzer: feeds a target each file that a pattern matches. */
#include <glob.h>
#include <stdio.h>

#include "fuzz.h"

int main(int count, char **arguments)
{
    static uint8_t data[1 << 16];
    glob_t files;
    if (count != 2 || glob(arguments[1], 0, NULL, &files) != 0)
        return 1;
    for (size_t i = 0; i < files.gl_pathc; i++) {
        FILE *file = fopen(files.gl_pathv[i], "rb");
        if (!file)
            return 1;
        const size_t size = fread(data, 1, sizeof data, file);
        fclose(file);
        fprintf(stderr, "%s\n", files.gl_pathv[i]);
        LLVMFuzzerTestOneInput(data, size);
    }
    printf("1..1\nok 1 - %zu inputs\n", files.gl_pathc);
    globfree(&files);
    return 0;
}
