/* The monotonic clock. */
#ifndef FBL_CLI_COMMON_CLOCK_H
#define FBL_CLI_COMMON_CLOCK_H

#include <stdint.h>
#include <time.h>

static inline int64_t clock_ns(void)
{
	struct timespec now = { 0 };

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (int64_t)now.tv_sec * 1000000000 + now.tv_nsec;
}

static inline int64_t clock_ms(void)
{
	return clock_ns() / 1000000;
}

/* Never zero, so that it can divide. */
static inline double seconds_since(int64_t start_ns)
{
	return (double)(clock_ns() - start_ns + 1) / 1e9;
}

#endif
