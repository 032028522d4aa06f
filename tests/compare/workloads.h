/* The workloads of `fbline bench`, and those that only the comparisons draw. */
#ifndef FBL_TESTS_COMPARE_WORKLOADS_H
#define FBL_TESTS_COMPARE_WORKLOADS_H

#include "cli/bench/strokes.h"
#include "cli/bench/workload.h"

/* Twelve plain shapes come first. Then "arc", "text", and "panel", whose shape is a whole screen.
 */
#define PLAIN_STROKE_WORKLOADS 12
#define STROKE_WORKLOADS 15
extern const struct stroke_workload stroke_workloads[STROKE_WORKLOADS];

/* NULL if there is none. */
const struct stroke_workload *stroke_workload_named(const char *name);

/* One screenful. */
static inline bool frame_generate(struct frame *frame, const struct shape *shape, int32_t width,
				  int32_t height)
{
	return frame_generate_part(frame, shape, width, height, (uint64_t)width * (uint64_t)height);
}

#endif
