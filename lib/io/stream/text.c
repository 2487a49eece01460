#include "io/stream/text.h"

#include "io/stream/gzip.h"
#include "io/stream/signatures.h"

enum {
    FIRST_BLOCK = 96 << 10, /* small enough that malloc keeps its pages for the next use */
    SHARED_BLOCK = 4 << 20, /* large enough to be worth splitting between threads */
    BLOCKS_BEFORE_SHARING = 256,
    OPENING_BLOCK = FIRST_BLOCK / 4,
    UNDECODED_BLOCK = OPENING_BLOCK,
    MAX_LOOK_AHEAD = 4 << 20,
    END_OF_FILE_MARK = 0x1a
};

static int64_t read_bytes(struct text *text, char *out, int64_t size)
{
    return text->gzip ? gzip_read(text->gzip, &text->source, out, size)
                      : source_read(&text->source, out, size);
}

static int64_t read_and_decode(struct text *text, char *out)
{
    const int64_t wanted = UNDECODED_BLOCK - text->undecoded_size;
    const int64_t count = read_bytes(text, text->undecoded + text->undecoded_size, wanted);
    const int32_t size = text->undecoded_size += (int32_t)count;
    const int64_t decoded =
        decoder_convert(&text->decoder, text->undecoded, &text->undecoded_size, out);
    text->exhausted = count < wanted;
    if (decoded < 0 || (text->exhausted && text->undecoded_size > 0))
        source_set_error(&text->source, SOFTMHV_ERROR_FORMAT, 0,
                         "the text is damaged or cut short, or is not %.60s", text->encoding);
    memmove(text->undecoded, text->undecoded + size - text->undecoded_size,
            (size_t)text->undecoded_size);
    return max64(decoded, 0);
}

static void read_block(struct text *text, int64_t wanted)
{
    char *out = text->buffer + text->end;
    const int64_t count =
        text_is_decoded(text) ? read_and_decode(text, out) : read_bytes(text, out, wanted);
    if (!text_is_decoded(text))
        text->exhausted = count < wanted;
    text->end += count;
    memset(text->buffer + text->end, 0, TEXT_PADDING);
}

/* A byte-order mark says which it is, or else the caller. NULL is UTF-8. */
static const char *choose_encoding(const struct text *text)
{
    static const struct {
        struct span mark;
        const char *encoding;
    } MARKS[] = {{{"\xef\xbb\xbf", 3}, NULL},
                 {{"\xff\xfe\0\0", 4}, "UTF-32LE"},
                 {{"\0\0\xfe\xff", 4}, "UTF-32BE"},
                 {{"\xff\xfe", 2}, "UTF-16LE"},
                 {{"\xfe\xff", 2}, "UTF-16BE"}};
    const struct span start = text_start(text);
    struct span given;
    for (int32_t i = 0; i < LENGTH(MARKS); i++)
        if (span_equals(MARKS[i].mark,
                        (struct span){start.start, min32(start.length, MARKS[i].mark.length)}))
            return MARKS[i].encoding;
    const bool is_given = context_text(text->source.context, PARAMETER_ENCODING, &given);
    return is_given && !span_is(given, "utf-8") && !is_our_header(start) ? given.start : NULL;
}

static bool refill(struct text *text)
{
    text->end -= text->at;
    memmove(text->buffer, text->buffer + text->at, (size_t)text->end);
    text->at = 0;
    int64_t capacity = text->end > text->capacity / 2 ? 2 * text->capacity : text->capacity;
    if (++text->blocks >= BLOCKS_BEFORE_SHARING && text->source.context->threads > 1)
        capacity = max64(capacity, SHARED_BLOCK);
    if (text_is_decoded(text))
        capacity = max64(capacity, text->end + (int64_t)UNDECODED_BLOCK * DECODED_GROWTH);
    if (capacity > text->capacity) {
        char *grown = pool_resize(&text->source.pool, text->buffer, capacity + TEXT_PADDING, 1);
        if (!grown)
            return source_fail_memory(&text->source);
        text->buffer = grown;
        text->capacity = capacity;
    }
    read_block(text, text->capacity - text->end);
    return text_ok(text);
}

bool text_open(struct text *text, softmhv_context *context, struct origin origin)
{
    *text = (struct text){.capacity = FIRST_BLOCK};
    struct source *source = &text->source;
    if (!source_open(source, context, origin))
        return false;
    text->gzip = is_gzip(source) ? gzip_open(source) : NULL;
    if (!text_ok(text))
        return false;
    text->buffer = pool_array(&source->pool, FIRST_BLOCK + TEXT_PADDING, 1);
    if (!text->buffer)
        return source_fail_memory(source);
    read_block(text, OPENING_BLOCK);
    const char *binary = detect_binary_format(text->buffer, text->end);
    if (binary)
        return source_fail(source, SOFTMHV_ERROR_FORMAT, 0, "this is %s", binary);
    if (!(text->encoding = choose_encoding(text)))
        return text_ok(text);
    if (!decoder_open(&text->decoder, text->encoding))
        return source_fail(
            source, SOFTMHV_ERROR_UNSUPPORTED, 0,
            "this system cannot decode '%.60s'; names are like windows-1250 or macintosh",
            text->encoding);
    if (!(text->undecoded = pool_array(&source->pool, UNDECODED_BLOCK, 1)))
        return source_fail_memory(source);
    memcpy(text->undecoded, text->buffer, (size_t)text->end);
    text->undecoded_size = (int32_t)text->end;
    text->end = 0;
    read_block(text, 0);
    return text_ok(text);
}

softmhv_status text_close(struct text *text)
{
    decoder_close(&text->decoder);
    source_close(&text->source);
    return text->source.status;
}

static bool may_be_comment(const char *line)
{
    const char first = *line;
    return first == '#' || first == '%' || to_lower(first) == 'c' || first == '\xef';
}

/* Makes sure that the buffer holds a whole line from `at`, and gives its length. */
static bool find_line(struct text *text, int64_t number, int64_t *length)
{
    for (*length = 0;;) {
        const char *start = text->buffer + text->at;
        *length += (int64_t)strcspn(start + *length, "\r\n");
        const int64_t rest = text->end - text->at - *length;
        if (rest > 0 && start[*length] == '\0')
            return source_fail(
                &text->source, SOFTMHV_ERROR_FORMAT, number,
                "a NUL byte: this is a binary or damaged file, or needs --encoding UTF-16LE");
        if (*length > MAX_LINE && !may_be_comment(start))
            return source_fail(&text->source, SOFTMHV_ERROR_LIMIT, number,
                               "the line is longer than the limit of %d bytes", MAX_LINE);
        if (rest > 1 || (rest == 1 && start[*length] == '\n'))
            return true;
        if (text->exhausted)
            return *length + rest > 0;
        if (*length > MAX_LINE) {
            text->buffer[text->at + MAX_LINE + 1] = start[*length];
            *length = MAX_LINE + 1;
            text->end = text->at + *length + rest;
        }
        if (!refill(text))
            return false;
    }
}

bool text_check_encoding(struct text *text, int64_t number, struct span line)
{
    unsigned char all = 0;
    for (int32_t i = 0; i < line.length; i++)
        all |= (unsigned char)line.start[i];
    if (all < 0x80 || span_is_utf8(line))
        return true;
    const struct doubt doubt = {
        "encoding", number,
        .answers = {
            {PARAMETER_ENCODING, "windows-1252", "reads it as Windows saves western European text"},
            {PARAMETER_ENCODING, "windows-1250", "as it saves central European text"},
            {PARAMETER_ENCODING, "macintosh", "as an older Mac saves text"}}};
    return source_ask(&text->source, &doubt,
                      "this is not UTF-8, and its bytes do not say what it is");
}

static bool tidy_line(struct text *text, int64_t number, struct span *line)
{
    /* Files that were joined have a byte-order mark at the start of each part. */
    while (line->length >= 3 && line->length <= MAX_LINE + 1 &&
           memcmp(line->start, "\xef\xbb\xbf", 3) == 0)
        *line = span_after(*line, 3);
    while (line->length > 0 && line->start[line->length - 1] == END_OF_FILE_MARK)
        line->length--;
    const bool starts_like_comment =
        span_starts_with(*line, "c ") || (line->length > 0 && strchr("#%", line->start[0]));
    return starts_like_comment || line->length > MAX_LINE ||
           text_check_encoding(text, number, *line);
}

static bool read_line(struct text *text, int64_t number, struct span *line)
{
    int64_t length = 0;
    if (!text_ok(text) || !find_line(text, number, &length))
        return false;
    *line = (struct span){text->buffer + text->at, (int32_t)length};
    const bool two_bytes = line->start[length] == '\r' && line->start[length + 1] == '\n';
    text->at = min64(text->at + length + 1 + two_bytes, text->end);
    return tidy_line(text, number, line);
}

static int64_t start_of(const struct look_ahead *ahead, int32_t index)
{
    return index > 0 ? ahead->ends[index - 1] : 0;
}

bool text_peek(struct text *text, int32_t skipped, struct span *line)
{
    struct look_ahead *ahead = &text->ahead;
    struct pool *pool = &text->source.pool;
    if (ahead->taken == ahead->count)
        ahead->taken = ahead->count = 0;
    const int32_t wanted = ahead->taken + skipped;
    while (ahead->count <= wanted) {
        const int64_t used = start_of(ahead, ahead->count);
        if (used + 8 * (int64_t)ahead->count > MAX_LOOK_AHEAD ||
            !read_line(text, text->line + 1 + ahead->count - ahead->taken, line))
            return false;
        ahead->bytes =
            pool_reserve(pool, ahead->bytes, &ahead->byte_capacity, used + line->length, 1);
        ahead->ends = pool_reserve(pool, ahead->ends, &ahead->line_capacity, ahead->count + 1,
                                   sizeof *ahead->ends);
        if (pool->failed)
            return source_fail_memory(&text->source);
        memcpy(ahead->bytes + used, line->start, (size_t)line->length);
        ahead->ends[ahead->count++] = used + line->length;
    }
    const int64_t start = start_of(ahead, wanted);
    *line = (struct span){ahead->bytes + start, (int32_t)(ahead->ends[wanted] - start)};
    return text_ok(text);
}

bool text_next_line(struct text *text, struct span *line)
{
    const bool waiting = text->ahead.taken < text->ahead.count;
    if (!(waiting ? text_peek(text, 0, line) : read_line(text, text->line + 1, line)))
        return false;
    text->ahead.taken += waiting;
    text->line++;
    return true;
}

bool text_next_block(struct text *text, struct span *block)
{
    if (text->at == text->end && (text->exhausted || !refill(text)))
        return false;
    *block = (struct span){text->buffer + text->at, (int32_t)(text->end - text->at)};
    text->at = text->end;
    return text_ok(text);
}
