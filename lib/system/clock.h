/* The monotonic clock. */
#ifndef SOFTMHV_SYSTEM_CLOCK_H
#define SOFTMHV_SYSTEM_CLOCK_H

#include "system/compiler.h"

double clock_seconds(void) INTERNAL(clock_seconds);

#endif
