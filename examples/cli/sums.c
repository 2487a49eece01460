#include "sums.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* FNV-1a, over the bytes and an end mark. A pipe is left unread, for the experiment needs it. */
static uint64_t add_file(uint64_t sum, const char *path)
{
    static const uint64_t PRIME = UINT64_C(0x100000001b3);
    FILE *file = *path && file_kind(path) == FILE_REGULAR ? file_open(path, "rb") : NULL;
    unsigned char bytes[1 << 14];
    for (size_t count = 0; file && (count = fread(bytes, 1, sizeof bytes, file)) > 0;)
        for (size_t i = 0; i < count; i++)
            sum = (sum ^ bytes[i]) * PRIME;
    if (file)
        fclose(file);
    return (sum ^ 0x100) * PRIME;
}

bool sums_open(struct sums *sums, const struct plan *plan, const char *results)
{
    const struct instances *files = &plan->files;
    if (files->graphs.count == 0)
        return true;
    text_add(&sums->path, "%s.sums", results);
    sums->now = job_allocate(2 * plan->instances, sizeof *sums->now);
    if (!sums->now || sums->path.failed)
        return false;
    memset(sums->now, 0, 2 * (size_t)plan->instances * sizeof *sums->now);
    sums->recorded = sums->now + plan->instances;
    for (int64_t position = 0; position < plan_count(plan); position++) {
        const int64_t i = plan_trial(plan, position).instance;
        if (sums->now[i] == 0)
            sums->now[i] =
                add_file(add_file(add_file(1, files->graphs.items[i]), files->labels.items[i]),
                         files->truths.items[i]);
    }
    FILE *file = file_open(sums->path.bytes, "rb");
    struct text line = {0};
    for (int64_t i = 0; file && i < plan->instances && text_read_line(&line, file); i++)
        sums->recorded[i] = strchr(line.bytes, '\n') ? strtoull(line.bytes, NULL, 16) : 0;
    if (file)
        fclose(file);
    free(line.bytes);
    return !line.failed;
}

void sums_record(const struct sums *sums, const struct plan *plan)
{
    if (!sums->now)
        return;
    FILE *file = file_open(sums->path.bytes, "wb");
    for (int64_t i = 0; file && i < plan->instances; i++)
        fprintf(file, "%016" PRIx64 " %s\n", sums->now[i], plan->files.graphs.items[i]);
    if (!file || fclose(file) != 0)
        say("warning: %s: cannot write: %s; resuming will check less", sums->path.bytes,
            strerror(errno));
}

void sums_close(struct sums *sums)
{
    free(sums->now);
    free(sums->path.bytes);
}
