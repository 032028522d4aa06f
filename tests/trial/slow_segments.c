/* Linked into the command, this makes each batch of lines take a quarter longer. */
#include <fbline/fbline.h>

#include "cli/bench/stopwatch.h"

int __real_fbl_segments(struct fbl_canvas *, const struct fbl_segment *, const uint32_t *, size_t);

int __wrap_fbl_segments(struct fbl_canvas *canvas, const struct fbl_segment *segments,
			const uint32_t *colors, size_t count)
{
	const struct stopwatch stopwatch = stopwatch_start(false);
	const int error = __real_fbl_segments(canvas, segments, colors, count);
	const double end = 1.25 * stopwatch_read(&stopwatch);

	while (stopwatch_read(&stopwatch) < end)
		continue;
	return error;
}
