/* The part of platform.h that runs another program, for Windows. */
#include "platform.h"

#ifdef _WIN32
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "text.h"
#include "wide.h"

double thread_seconds(void)
{
    FILETIME times[4];
    GetThreadTimes(GetCurrentThread(), &times[0], &times[1], &times[2], &times[3]);
    return 1e-7 * (4294967296.0 * (times[2].dwHighDateTime + times[3].dwHighDateTime) +
                   times[2].dwLowDateTime + times[3].dwLowDateTime);
}

bool folder_make(const char *path)
{
    const bool is_there =
        CreateDirectoryW(widen(path).text, NULL) || file_kind(path) == FILE_FOLDER;
    errno = EACCES;
    return is_there;
}

bool folder_make_temporary(char path[PATH_ROOM])
{
    wchar_t parent[MAX_PATH + 1];
    wchar_t folder[MAX_PATH];
    errno = EACCES;
    return GetTempPathW(MAX_PATH + 1, parent) && GetTempFileNameW(parent, L"mhv", 0, folder) &&
           DeleteFileW(folder) && CreateDirectoryW(folder, NULL) &&
           WideCharToMultiByte(CP_UTF8, 0, folder, -1, path, PATH_ROOM, NULL, NULL);
}

static void remove_entry(void *folder, const char *name)
{
    char path[PATH_ROOM];
    snprintf(path, sizeof path, "%s/%s", (const char *)folder, name);
    DeleteFileW(widen(path).text);
}

void folder_remove(const char *path)
{
    folder_list(path, remove_entry, (void *)(uintptr_t)path);
    RemoveDirectoryW(widen(path).text);
}

/* Backslashes count only before a quote, and there each is doubled. */
static void add_quoted(struct text *line, const char *word)
{
    text_add(line, line->size > 0 ? " \"" : "\"");
    for (const char *at = word; *at; at++) {
        const char after = at[strspn(at, "\\")];
        const bool is_special = *at == '"' || (*at == '\\' && (after == '"' || !after));
        text_add(line, is_special ? "\\%c" : "%c", *at);
    }
    text_add(line, "\"");
}

enum process_end process_run(char *const *arguments, double deadline, bool (*should_stop)(void))
{
    struct text line = {0};
    for (; *arguments; arguments++)
        add_quoted(&line, *arguments);
    struct wide command = widen(line.failed ? "" : line.bytes);
    free(line.bytes);
    STARTUPINFOW start = {.cb = sizeof start, .dwFlags = STARTF_USESTDHANDLES};
    PROCESS_INFORMATION child;
    errno = ENOENT;
    if (!CreateProcessW(NULL, command.text, NULL, NULL, FALSE, CREATE_SUSPENDED | CREATE_NO_WINDOW,
                        NULL, NULL, &start, &child))
        return PROCESS_NOT_STARTED;
    const HANDLE family = CreateJobObjectW(NULL, NULL);
    AssignProcessToJobObject(family, child.hProcess);
    ResumeThread(child.hThread);
    bool has_ended = false;
    while (!has_ended && seconds_now() < deadline && !should_stop())
        has_ended = WaitForSingleObject(child.hProcess, 1) == WAIT_OBJECT_0;
    DWORD status = 1;
    GetExitCodeProcess(child.hProcess, &status);
    TerminateJobObject(family, 1);
    CloseHandle(family);
    CloseHandle(child.hThread);
    CloseHandle(child.hProcess);
    if (!has_ended)
        return PROCESS_ENDED;
    return status == 0 ? PROCESS_SUCCEEDED : PROCESS_FAILED;
}
#endif
