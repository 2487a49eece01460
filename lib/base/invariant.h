/* Checks of what the code relies on. They exist only with the Meson option `invariants`, and are
 * then the one way in which the library prints or aborts. */
#ifndef SOFTMHV_BASE_INVARIANT_H
#define SOFTMHV_BASE_INVARIANT_H

#ifdef CHECK_INVARIANTS
#include <stdio.h>
#include <stdlib.h>

#define INVARIANT(holds)                                                                      \
    ((holds) ? (void)0                                                                        \
             : (fprintf(stderr, "%s:%d: broken invariant: %s\n", __FILE__, __LINE__, #holds), \
                abort()))
#else
/* The condition is still compiled, so that it cannot go stale. */
#define INVARIANT(holds) ((void)(0 && (holds)))
#endif

#endif
