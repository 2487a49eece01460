/* Lines of UTF-8 from any source, in a bounded buffer, with look-ahead for telling formats. */
#ifndef SOFTMHV_IO_STREAM_TEXT_H
#define SOFTMHV_IO_STREAM_TEXT_H

#include "io/stream/source.h"
#include "system/decoder.h"

/* Only a comment may be longer than MAX_LINE; it is then cut, but stays longer. */
enum { MAX_LINE = 1 << 22, TEXT_PADDING = 32 };

struct look_ahead {
    char *bytes;
    int64_t *ends;
    int64_t byte_capacity, line_capacity;
    int32_t taken, count;
};

struct text {
    struct source source;
    struct gzip *gzip; /* NULL unless it is packed */
    int64_t line;      /* the number of the last line that was taken */
    char *buffer;      /* followed by TEXT_PADDING readable bytes */
    int64_t at, end;   /* the part of the buffer that has not been read */
    int64_t capacity;
    int64_t blocks; /* read so far */
    bool exhausted;
    const char *encoding; /* NULL for UTF-8 */
    struct decoder decoder;
    char *undecoded;
    int32_t undecoded_size;
    struct look_ahead ahead;
};

/* Call text_close whether or not this succeeds. It returns the first failure. */
bool text_open(struct text *text, softmhv_context *context, struct origin origin)
    INTERNAL(text_open);
softmhv_status text_close(struct text *text) INTERNAL(text_close);

/* False at the end or on failure. The line lasts until the next call on the text. */
bool text_next_line(struct text *text, struct span *line) INTERNAL(text_next_line);

/* As text_next_line for the line after `skipped` others, but takes none. It sees a few megabytes
 * ahead at most. */
bool text_peek(struct text *text, int32_t skipped, struct span *line) INTERNAL(text_peek);

/* The text in pieces that need not be lines, and are not checked to be UTF-8. It must
 * not have been peeked at. */
bool text_next_block(struct text *text, struct span *block) INTERNAL(text_next_block);

/* The first few kilobytes, before anything is taken. */
static inline struct span text_start(const struct text *text)
{
    return (struct span){text->buffer, (int32_t)text->end};
}

static inline bool text_is_decoded(const struct text *text)
{
    return text->encoding != NULL;
}

/* Comments may be in any encoding, so a line that starts like one is not checked until a reader
 * finds that it is none. */
bool text_check_encoding(struct text *text, int64_t number, struct span line)
    INTERNAL(text_check_encoding);

/* Of a colouring that any release wrote. */
static inline bool is_our_header(struct span line)
{
    return span_starts_with(line, "vertex,colour,happy");
}

static inline bool text_ok(const struct text *text)
{
    return text->source.status == SOFTMHV_OK;
}

/* For what is wrong with the last line. They yield false. */
#define text_fail(text, ...) \
    source_fail(&(text)->source, SOFTMHV_ERROR_FORMAT, (text)->line, __VA_ARGS__)
#define text_fail_limit(text, ...) \
    source_fail(&(text)->source, SOFTMHV_ERROR_LIMIT, (text)->line, __VA_ARGS__)

#endif
