/* What a test program gets from remote.c. */
#include "taskFlyport.h"

/* Sends a named number back to the test. */
void report(const char *name, long value);

/* The test's calls, written by remote.ts. */
long dispatch(int call, long a, long b, long c, long d);
