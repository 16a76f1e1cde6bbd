#define REAL_IS_LONG_DOUBLE
#include "libc/math/exact.c"
