/* The time base for frames, timeouts and periodic checks. */
#ifndef FBL_DISPLAY_CLOCK_H
#define FBL_DISPLAY_CLOCK_H

#include <stdint.h>
#include <time.h>

#define FBL_NS_PER_MS INT64_C(1000000)
#define FBL_NS_PER_SECOND (1000 * FBL_NS_PER_MS)

/* CLOCK_MONOTONIC in nanoseconds. */
static inline int64_t fbl_now(void)
{
	struct timespec now = { 0 };

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * FBL_NS_PER_SECOND + now.tv_nsec;
}

#endif
