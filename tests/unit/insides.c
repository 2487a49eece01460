#include "support.h"
void add_tests(TCase *tests)
{
    (void)tests;
}
