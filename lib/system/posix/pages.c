/* Huge pages, where the system takes such advice. */
#include "system/pages.h"

#include <sys/mman.h>
#include <unistd.h>

enum { HUGE_PAGE_BYTES = 2 << 20 };

/* Page faults and TLB misses dominate on large arrays. The advice covers whole pages, because a
 * split mapping would make realloc copy. */
void prefer_huge_pages(void *start, size_t bytes)
{
#ifdef MADV_HUGEPAGE
    if (bytes >= HUGE_PAGE_BYTES) {
        const size_t lead = (uintptr_t)start % (size_t)sysconf(_SC_PAGESIZE);
        (void)madvise((char *)start - lead, bytes + lead, MADV_HUGEPAGE);
    }
#else
    (void)start;
    (void)bytes;
#endif
}
