/* platform.h for Windows. */
#include "platform.h"

#ifdef _WIN32
#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

#include <shellapi.h>

#include "wide.h"

static char *narrow(const wchar_t *text)
{
    const int size = WideCharToMultiByte(CP_UTF8, 0, text, -1, NULL, 0, NULL, NULL);
    char *copy = malloc((size_t)size);
    if (!copy) {
        fputs("softmhv: out of memory\n", stderr);
        exit(EXIT_FAILURE);
    }
    WideCharToMultiByte(CP_UTF8, 0, text, -1, copy, size, NULL, NULL);
    return copy;
}

static UINT first_code_page;

static void restore_console(void)
{
    fflush(NULL);
    SetConsoleOutputCP(first_code_page);
}

char **platform_start(int *count, char **arguments)
{
    _setmode(_fileno(stdout), _O_BINARY);
    first_code_page = GetConsoleOutputCP();
    if (SetConsoleOutputCP(CP_UTF8))
        atexit(restore_console);
    int found = 0;
    wchar_t **wide = CommandLineToArgvW(GetCommandLineW(), &found);
    char **converted = wide ? calloc((size_t)found + 1, sizeof *converted) : NULL;
    for (int i = 0; converted && i < found; i++)
        converted[i] = narrow(wide[i]);
    LocalFree(wide);
    *count = converted ? found : *count;
    return converted ? converted : arguments;
}

double seconds_now(void)
{
    LARGE_INTEGER count;
    LARGE_INTEGER frequency;
    QueryPerformanceCounter(&count);
    QueryPerformanceFrequency(&frequency);
    return (double)count.QuadPart / (double)frequency.QuadPart;
}

int terminal_columns(void)
{
    const HANDLE console = GetStdHandle(STD_ERROR_HANDLE);
    CONSOLE_SCREEN_BUFFER_INFO screen;
    DWORD mode = 0;
    if (!GetConsoleMode(console, &mode) || !GetConsoleScreenBufferInfo(console, &screen) ||
        !SetConsoleMode(console, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING))
        return 0;
    return screen.srWindow.Right - screen.srWindow.Left + 1;
}

static HANDLE look_at(const char *path)
{
    return CreateFileW(widen(path).text, 0, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                       NULL, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, NULL);
}

enum file_kind file_kind(const char *path)
{
    /* Looking at a device or a named pipe could use it up. */
    struct wide full = {{0}};
    GetFullPathNameW(widen(path).text, PATH_SIZE, full.text, NULL);
    if (strcmp(path, "-") == 0 || wcsncmp(full.text, L"\\\\.\\", 4) == 0)
        return FILE_STREAM;
    const DWORD attributes = GetFileAttributesW(full.text);
    if (attributes == INVALID_FILE_ATTRIBUTES)
        return FILE_ABSENT;
    return attributes & FILE_ATTRIBUTE_DIRECTORY ? FILE_FOLDER : FILE_REGULAR;
}

FILE *file_open(const char *path, const char *mode)
{
    return _wfopen(widen(path).text, widen(mode).text);
}

void file_keep(const char *path, struct kept_file *kept)
{
    kept->was_absent = file_kind(path) == FILE_ABSENT;
    snprintf(kept->path, sizeof kept->path, "%s", path);
    snprintf(kept->copy, sizeof kept->copy, "%s.%lu.old", kept->path, GetCurrentProcessId());
    if (!CreateHardLinkW(widen(kept->copy).text, widen(path).text, NULL))
        kept->copy[0] = '\0';
}

void file_release(const struct kept_file *kept, bool restores)
{
    if (restores && kept->was_absent)
        DeleteFileW(widen(kept->path).text);
    if (restores && kept->copy[0])
        MoveFileExW(widen(kept->copy).text, widen(kept->path).text, MOVEFILE_REPLACE_EXISTING);
    if (kept->copy[0])
        DeleteFileW(widen(kept->copy).text);
}

static bool identify(const char *path, BY_HANDLE_FILE_INFORMATION *file)
{
    if (strcmp(path, "-") == 0)
        return GetFileInformationByHandle(GetStdHandle(STD_INPUT_HANDLE), file);
    const HANDLE handle = file_kind(path) == FILE_REGULAR ? look_at(path) : INVALID_HANDLE_VALUE;
    const bool known = handle != INVALID_HANDLE_VALUE && GetFileInformationByHandle(handle, file);
    if (handle != INVALID_HANDLE_VALUE)
        CloseHandle(handle);
    return known;
}

bool is_same_file(const char *input, const char *output)
{
    BY_HANDLE_FILE_INFORMATION one;
    BY_HANDLE_FILE_INFORMATION other;
    if (file_kind(output) == FILE_REGULAR)
        return identify(input, &one) && identify(output, &other) &&
               one.dwVolumeSerialNumber == other.dwVolumeSerialNumber &&
               one.nFileIndexHigh == other.nFileIndexHigh &&
               one.nFileIndexLow == other.nFileIndexLow;
    struct wide first = {{0}};
    struct wide second = {{0}};
    return file_kind(output) == FILE_ABSENT &&
           GetFullPathNameW(widen(input).text, PATH_SIZE, first.text, NULL) &&
           GetFullPathNameW(widen(output).text, PATH_SIZE, second.text, NULL) &&
           _wcsicmp(first.text, second.text) == 0;
}

bool file_can_be_written(const char *path, bool replaced)
{
    (void)replaced;
    const enum file_kind kind = file_kind(path);
    errno = EISDIR;
    if (kind != FILE_ABSENT)
        return kind == FILE_STREAM ||
               (kind == FILE_REGULAR && _waccess(widen(path).text, W_OK) == 0);
    struct wide folder = {{0}};
    wchar_t *name = NULL;
    errno = ENOENT;
    if (!GetFullPathNameW(widen(path).text, PATH_SIZE, folder.text, &name) || !name)
        return false;
    *name = 0;
    return GetFileAttributesW(folder.text) != INVALID_FILE_ATTRIBUTES;
}

/* Locks here keep readers out too, so this one lies far past the end. */
bool file_lock(FILE *file)
{
    return LockFile((HANDLE)_get_osfhandle(_fileno(file)), 0, MAXLONG, 1, 0) ||
           GetLastError() != ERROR_LOCK_VIOLATION;
}

bool file_cut(FILE *file, int64_t size)
{
    return _chsize_s(_fileno(file), size) == 0 && _fseeki64(file, 0, SEEK_END) == 0;
}

bool folder_list(const char *path, void (*take)(void *data, const char *name), void *data)
{
    char pattern[PATH_SIZE];
    WIN32_FIND_DATAW entry;
    snprintf(pattern, sizeof pattern, "%s/*", path);
    const HANDLE search = FindFirstFileW(widen(pattern).text, &entry);
    errno = EACCES;
    if (search == INVALID_HANDLE_VALUE)
        return false;
    do {
        char *name = narrow(entry.cFileName);
        take(data, name);
        free(name);
    } while (FindNextFileW(search, &entry));
    FindClose(search);
    return true;
}

static void (*on_signal)(int number);

static BOOL WINAPI on_console_event(DWORD event)
{
    if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT)
        return FALSE;
    on_signal(SIGINT);
    return TRUE;
}

void catch_signals(void (*handler)(int number))
{
    if (!on_signal)
        SetConsoleCtrlHandler(on_console_event, TRUE);
    on_signal = handler;
}

void die_by_signal(int number)
{
    (void)number;
    SetConsoleOutputCP(first_code_page);
    ExitProcess(STATUS_CONTROL_C_EXIT);
}
#endif
