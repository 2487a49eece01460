#include "io/stream/signatures.h"

const char *detect_binary_format(const char *bytes, int64_t size)
{
    static const struct {
        int64_t offset;
        const char *magic;
        const char *name;
    } FORMATS[] = {
        {0, "PK\x03\x04", "an xlsx, ods or zip file; save it as CSV or unpack it"},
        {0, "\xd0\xcf\x11\xe0", "an Excel xls file; save it as CSV"},
        {4, "1AY&SY", "a bzip2 file; unpack it first"},
        {0, "\xfd\x37zXZ", "an xz file; unpack it first"},
        {0, "\x28\xb5\x2f\xfd", "a zstd file; unpack it first"},
        {0, "7z\xbc\xaf", "a 7z archive; unpack it first"},
        {0, "\x1f\x8b", "gzip inside gzip; unpack it once"},
        {0, "PAR1\x15", "a Parquet file; save it as CSV"},
        {0, "\x93NUMPY", "a NumPy array; save it as CSV"},
        {0, "%PDF-", "a PDF document, not a graph"},
    };
    for (int32_t i = 0; i < LENGTH(FORMATS); i++) {
        const size_t length = strlen(FORMATS[i].magic);
        if (size >= FORMATS[i].offset + (int64_t)length &&
            memcmp(bytes + FORMATS[i].offset, FORMATS[i].magic, length) == 0)
            return FORMATS[i].name;
    }
    enum { TAR_OFFSET = 257, TAR_LENGTH = 5 };
    const bool tar = size >= TAR_OFFSET + TAR_LENGTH && bytes[TAR_OFFSET - 1] == '\0' &&
                     memcmp(bytes + TAR_OFFSET, "ustar", TAR_LENGTH) == 0;
    return tar ? "a tar archive; unpack it first" : NULL;
}
