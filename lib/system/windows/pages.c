/* Huge pages need a privilege on Windows, so they are not asked for. */
#include "system/pages.h"

#ifdef _WIN32
void prefer_huge_pages(void *start, size_t bytes)
{
    (void)start;
    (void)bytes;
}
#endif
