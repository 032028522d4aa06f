#include "support/formula.h"

#include <stdlib.h>

/* floor((2mi + M - 1 + a) / 2M). The product needs 65 bits, so its whole part is taken first. */
static int64_t minor_steps(uint64_t major, uint64_t minor, uint64_t i, uint64_t a)
{
	if (major == 0)
		return 0;
	return (int64_t)(minor * i / major +
			 (2 * (minor * i % major) + major - 1 + a) / (2 * major));
}

void formula_line(uint32_t *grid, int32_t width, struct fbl_rect clip, struct fbl_segment line,
		  enum fbl_ties ties, uint32_t value)
{
	const int64_t start[] = { line.x0, line.y0 };
	const int64_t delta[] = { (int64_t)line.x1 - line.x0, (int64_t)line.y1 - line.y0 };
	const int64_t low[] = { clip.x, clip.y };
	const int64_t end[] = { clip.x + clip.width, clip.y + clip.height };
	const int major = llabs(delta[1]) > llabs(delta[0]);
	const int minor = !major;
	const bool a = ties == FBL_TIES_ADVANCE ||
		       (ties == FBL_TIES_REVERSIBLE && delta[major] > 0) ||
		       (ties == FBL_TIES_OPENCV && delta[0] < 0);
	int64_t at[2];

	for (at[major] = low[major]; at[major] < end[major]; at[major]++) {
		const int64_t i = (at[major] - start[major]) * (delta[major] < 0 ? -1 : 1);

		if (i < 0 || i > llabs(delta[major]))
			continue;
		at[minor] = start[minor] +
			    (delta[minor] < 0 ? -1 : 1) *
				    minor_steps(llabs(delta[major]), llabs(delta[minor]), i, a);
		if (at[minor] >= low[minor] && at[minor] < end[minor])
			grid[at[1] * width + at[0]] = value;
	}
}
