/* Files on Windows. Descriptors are binary, and the standard streams are used through copies, so
 * the program keeps its own modes. */
#include "system/files.h"

#ifdef _WIN32
#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <sys/stat.h>
#include <windows.h>

enum { MAX_ATTEMPTS = 1000, WAIT_MILLISECONDS = 20, MOST_BYTES = 1 << 30 };

struct wide {
    wchar_t text[PATH_SIZE + 64];
};

/* A path that is too long, or not UTF-8, becomes one that cannot be opened. */
static struct wide widen(const char *path)
{
    struct wide wide;
    if (!MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path, -1, wide.text, PATH_SIZE + 64))
        wide.text[0] = 0;
    return wide;
}

static HANDLE handle_of(int descriptor)
{
    return (HANDLE)_get_osfhandle(descriptor);
}

static int copy_stream(int standard)
{
    const int copy = _dup(standard);
    if (copy >= 0)
        _setmode(copy, _O_BINARY);
    return copy;
}

static bool is_folder(const char *path)
{
    const DWORD attributes = GetFileAttributesW(widen(path).text);
    return attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_DIRECTORY);
}

int input_open(struct input *input, const char *path)
{
    *input = (struct input){.owned = true};
    input->descriptor = strcmp(path, "-") == 0
                            ? copy_stream(0)
                            : _wopen(widen(path).text, _O_RDONLY | _O_BINARY | _O_NOINHERIT);
    if (input->descriptor < 0)
        return is_folder(path) ? EISDIR : errno;
    LARGE_INTEGER size;
    const HANDLE handle = handle_of(input->descriptor);
    if (GetFileType(handle) == FILE_TYPE_DISK && GetFileSizeEx(handle, &size))
        input->size = size.QuadPart;
    return 0;
}

int input_read(struct input *input, char *buffer, int64_t size, int64_t *count)
{
    const HANDLE handle = handle_of(input->descriptor);
    DWORD ready = 0;
    *count = -1;
    for (int waited = 0; GetFileType(handle) == FILE_TYPE_PIPE &&
                         PeekNamedPipe(handle, NULL, 0, NULL, &ready, NULL) && ready == 0;
         waited++) {
        if (waited == WAIT_MILLISECONDS)
            return 0;
        Sleep(waited > 0);
    }
    *count = _read(input->descriptor, buffer, (unsigned)(size < MOST_BYTES ? size : MOST_BYTES));
    return *count < 0 ? errno : 0;
}

void input_close(struct input *input)
{
    if (input->owned && input->descriptor >= 0)
        _close(input->descriptor);
    input->descriptor = -1;
}

/* The temporary file lies beside its target, because moving only replaces within a volume. */
static int create_temporary(struct output *to)
{
    int folder = (int)strlen(to->target);
    while (folder > 0 && !strchr("/\\:", to->target[folder - 1]))
        folder--;
    int descriptor = -1;
    for (int attempt = 0; descriptor < 0 && attempt < MAX_ATTEMPTS; attempt++) {
        (void)snprintf(to->temporary, sizeof to->temporary, "%.*s.softmhv-%lu-%d.part", folder,
                       to->target, GetCurrentProcessId(), attempt);
        descriptor =
            _wopen(widen(to->temporary).text,
                   _O_WRONLY | _O_CREAT | _O_EXCL | _O_BINARY | _O_NOINHERIT, _S_IREAD | _S_IWRITE);
        if (descriptor < 0 && errno != EEXIST)
            break;
    }
    return descriptor;
}

/* Such as NUL, or a named pipe. */
static bool is_device(const char *path)
{
    struct wide full = {{0}};
    GetFullPathNameW(widen(path).text, PATH_SIZE, full.text, NULL);
    return wcsncmp(full.text, L"\\\\.\\", 4) == 0;
}

int output_open(struct output *output, const char *path)
{
    output->temporary[0] = '\0';
    output->descriptor = -1;
    if (strlen(path) >= PATH_SIZE)
        return ENAMETOOLONG;
    memcpy(output->target, path, strlen(path) + 1);
    if (strcmp(path, "-") == 0)
        output->descriptor = copy_stream(1);
    else if (is_device(path))
        output->descriptor = _wopen(widen(path).text, _O_WRONLY | _O_BINARY | _O_NOINHERIT);
    else if (is_folder(path))
        return EISDIR;
    else if (_waccess(widen(path).text, W_OK) == 0 || errno == ENOENT)
        output->descriptor = create_temporary(output);
    return output->descriptor < 0 ? errno : 0;
}

int output_write(struct output *output, const char *bytes, int64_t size)
{
    for (int64_t done = 0; done < size;) {
        const int written = _write(output->descriptor, bytes + done,
                                   (unsigned)(size - done < MOST_BYTES ? size - done : MOST_BYTES));
        if (written <= 0)
            return errno;
        done += written;
    }
    return 0;
}

int output_close(struct output *output, bool keep)
{
    const bool replaces = output->temporary[0] != '\0';
    int error = replaces && keep && _commit(output->descriptor) != 0 ? errno : 0;
    if (_close(output->descriptor) != 0 && error == 0)
        error = errno;
    if (replaces && keep && error == 0 &&
        !MoveFileExW(widen(output->temporary).text, widen(output->target).text,
                     MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH))
        error = EACCES;
    if (replaces && (!keep || error != 0))
        _wunlink(widen(output->temporary).text);
    return error;
}
#endif
