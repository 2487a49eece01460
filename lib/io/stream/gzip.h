/* Unpacks gzip. zlib allocates from the source's pool, so closing that ends the stream. */
#ifndef SOFTMHV_IO_STREAM_GZIP_H
#define SOFTMHV_IO_STREAM_GZIP_H

#include "io/stream/source.h"

/* For a source that has just been opened. */
static inline bool is_gzip(const struct source *source)
{
    return source->pending_size >= 2 && memcmp(source->pending, "\x1f\x8b", 2) == 0;
}

/* NULL on failure. */
struct gzip *gzip_open(struct source *source) INTERNAL(gzip_open);

/* As source_read. */
int64_t gzip_read(struct gzip *gzip, struct source *source, char *buffer, int64_t size)
    INTERNAL(gzip_read);

#endif
