/* The monotonic clock on Windows. */
#include "system/clock.h"

#ifdef _WIN32
#include <windows.h>

double clock_seconds(void)
{
    LARGE_INTEGER count;
    LARGE_INTEGER frequency;
    QueryPerformanceCounter(&count);
    QueryPerformanceFrequency(&frequency);
    return (double)count.QuadPart / (double)frequency.QuadPart;
}
#endif
