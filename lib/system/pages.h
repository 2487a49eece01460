/* Advice on the pages behind large arrays. */
#ifndef SOFTMHV_SYSTEM_PAGES_H
#define SOFTMHV_SYSTEM_PAGES_H

#include "system/compiler.h"

void prefer_huge_pages(void *start, size_t bytes) INTERNAL(prefer_huge_pages);

#endif
