/* Sorts many names into the order of names_compare. */
#ifndef SOFTMHV_IO_GATHER_SORTING_H
#define SOFTMHV_IO_GATHER_SORTING_H

#include "core/names.h"

struct name_entry {
    uint64_t lead; /* 0 at first */
    const char *start;
    int32_t length;
    int32_t arrival;
};

void sort_names(struct name_entry *entries, int32_t count, bool numeric) INTERNAL(sort_names);

#endif
