/* Reads a network in any format that has attributes, and names its vertices. */
#ifndef SOFTMHV_IO_NETWORKS_NETWORK_H
#define SOFTMHV_IO_NETWORKS_NETWORK_H

#include "io/gather/parsed.h"

/* `labels` is NULL unless colours are wanted from the file. False on failure, which the text then
 * holds. */
bool network_parse(struct parsed *parsed, struct text *text, enum format_choice format,
                   struct labels *labels, struct names *colours) INTERNAL(network_parse);

#endif
