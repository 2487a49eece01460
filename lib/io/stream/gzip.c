#include "io/stream/gzip.h"

#ifdef HAVE_ZLIB
#include <zlib.h>

/* Edge lists pack about 3 to 10 times. Past FREE_BYTES, a far higher ratio is refused. */
enum { PACKED_BYTES = 1 << 16, FREE_BYTES = 64 << 20, MAX_RATIO = 200, GZIP_WINDOW = 16 + 15 };

struct gzip {
    z_stream stream;
    bool between_members;
    int64_t packed, unpacked;
    char input[PACKED_BYTES];
};

static void *allocate(void *pool, uInt count, uInt size)
{
    return pool_array(pool, count, size);
}

static void release(void *pool, void *array)
{
    pool_free(pool, array);
}

struct gzip *gzip_open(struct source *source)
{
    struct gzip *gzip = pool_zeros(&source->pool, 1, sizeof *gzip);
    if (gzip)
        gzip->stream = (z_stream){.zalloc = allocate, .zfree = release, .opaque = &source->pool};
    if (gzip && inflateInit2(&gzip->stream, GZIP_WINDOW) == Z_OK)
        return gzip;
    source_fail_memory(source);
    return NULL;
}

/* Returns false at the end, or on failure. */
static bool unpack_some(struct gzip *gzip, struct source *source)
{
    z_stream *stream = &gzip->stream;
    if (stream->avail_in == 0) {
        stream->next_in = (Bytef *)gzip->input;
        stream->avail_in = (uInt)source_read(source, gzip->input, PACKED_BYTES);
        gzip->packed += stream->avail_in;
    }
    if (gzip->between_members && stream->avail_in == 0)
        return false;
    if (gzip->between_members && *stream->next_in == 0) {
        stream->next_in++; /* padding, as tape archives leave it */
        stream->avail_in--;
        return true;
    }
    if (gzip->between_members &&
        (*stream->next_in != 0x1f || (stream->avail_in > 1 && stream->next_in[1] != 0x8b)))
        return source_fail(source, SOFTMHV_ERROR_FORMAT, 0,
                           "something that is not packed follows the gzip data; unpack the file, "
                           "and add to it then");
    const int result = inflate(stream, Z_NO_FLUSH);
    gzip->between_members = result == Z_STREAM_END;
    if (gzip->between_members)
        return inflateReset(stream) == Z_OK;
    if (result == Z_MEM_ERROR)
        return source_fail_memory(source);
    return result == Z_OK || source_fail(source, SOFTMHV_ERROR_FORMAT, 0, "the gzip data is %s",
                                         result == Z_BUF_ERROR ? "cut short" : "damaged");
}

int64_t gzip_read(struct gzip *gzip, struct source *source, char *buffer, int64_t size)
{
    gzip->stream.next_out = (Bytef *)buffer;
    gzip->stream.avail_out = (uInt)size;
    while (gzip->stream.avail_out > 0 && source->status == SOFTMHV_OK && unpack_some(gzip, source))
        continue;
    const int64_t filled = size - gzip->stream.avail_out;
    gzip->unpacked += filled;
    if (gzip->unpacked > FREE_BYTES && gzip->unpacked / MAX_RATIO > gzip->packed)
        source_set_error(source, SOFTMHV_ERROR_LIMIT, 0,
                         "unpacks to more than the limit of %d times its size; unpack it first if "
                         "you trust it",
                         MAX_RATIO);
    return filled;
}

#else

struct gzip *gzip_open(struct source *source)
{
    source_set_error(source, SOFTMHV_ERROR_UNSUPPORTED, 0,
                     "this is gzip, and the library was built without zlib; unpack it first");
    return NULL;
}

int64_t gzip_read(struct gzip *gzip, struct source *source, char *buffer, int64_t size)
{
    (void)gzip;
    return source_read(source, buffer, size);
}

#endif
