/* Works out where a table's data starts, and which columns matter. */
#ifndef SOFTMHV_IO_TABLE_LAYOUT_H
#define SOFTMHV_IO_TABLE_LAYOUT_H

#include "io/table/table.h"

/* It takes the lines before the data. */
bool table_open(struct table *table) INTERNAL(table_open);

#endif
