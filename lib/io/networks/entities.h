/* Decodes the entities of XML, which GML and Pajek files have too. */
#ifndef SOFTMHV_IO_NETWORKS_ENTITIES_H
#define SOFTMHV_IO_NETWORKS_ENTITIES_H

#include "io/gather/parsed.h"

/* Takes a byte or an entity off a text that is not empty. Returns the bytes that it wrote, which
 * are no more than it took. */
int32_t take_character(struct span *text, char *out) INTERNAL(take_character);

/* Or -1. */
static inline int32_t hex_digit(char c)
{
    return is_digit(c)                                ? c - '0'
           : to_lower(c) >= 'a' && to_lower(c) <= 'f' ? to_lower(c) - 'a' + 10
                                                      : -1;
}

#endif
