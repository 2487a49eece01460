/* Reads the rows of an edge list that need no closer look, straight from the buffer and on several
 * threads. It gives what table_next would. */
#ifndef SOFTMHV_IO_TABLE_PLAIN_ROWS_H
#define SOFTMHV_IO_TABLE_PLAIN_ROWS_H

#include "io/gather/parsed.h"
#include "io/table/table.h"

/* Takes rows until one is not plain. False on failure. */
bool plain_rows_scan(struct parsed *parsed, struct table *table) INTERNAL(plain_rows_scan);

#endif
