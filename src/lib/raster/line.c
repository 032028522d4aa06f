/*
 * With M and m a line's larger and smaller extent, pixel i lies (m * i + bias) / M steps along
 * the minor axis. The bias is half of M, rounded so that ties fall as the pen wants. Clipping
 * solves that formula for i. Every term stays below 2^64.
 */
#include "lib/raster/line.h"

/* The routine as the textbooks have it: set up the decision value, then plot and step. */
void fbl_reference_line(const struct fbl_segment *segment, enum fbl_ties ties,
			const struct fbl_box *clip,
			void (*plot)(void *context, int32_t x, int32_t y), void *context)
{
	struct fbl_run run;

	if (!fbl_run_clip(&run, segment, ties, clip))
		return;
	plot(context, run.x, run.y);
	for (int32_t i = 1; i < run.count; i++) {
		fbl_run_step(&run);
		plot(context, run.x, run.y);
	}
}

/* One axis of a line, and the steps along it that lie inside the clip. */
struct axis {
	int32_t start, sign;
	uint32_t extent;
	int64_t first, last;
};

static struct axis clip_axis(int32_t from, int32_t to, int32_t low, int32_t high)
{
	const bool falls = to < from;
	const int64_t extent = falls ? (int64_t)from - to : (int64_t)to - from;
	const int64_t first = falls ? (int64_t)from - high : (int64_t)low - from;
	const int64_t last = falls ? (int64_t)from - low : (int64_t)high - from;

	return (struct axis){ .start = from,
			      .sign = falls ? -1 : 1,
			      .extent = (uint32_t)extent,
			      .first = first > 0 ? first : 0,
			      .last = last < extent ? last : extent };
}

/* The first pixel that has taken `steps` minor steps, for 1 <= steps <= m. */
static int64_t pixel_reaching(int64_t steps, uint32_t major, uint32_t minor, uint32_t bias)
{
	return (int64_t)(((uint64_t)steps * major - bias - 1) / minor + 1);
}

bool fbl_run_clip(struct fbl_run *run, const struct fbl_segment *segment, enum fbl_ties ties,
		  const struct fbl_box *clip)
{
	const struct axis x = clip_axis(segment->x0, segment->x1, clip->x0, clip->x1);
	const struct axis y = clip_axis(segment->y0, segment->y1, clip->y0, clip->y1);

	if (x.first > x.last || y.first > y.last)
		return false;

	const bool steep = y.extent > x.extent;
	const struct axis major = steep ? y : x;
	const struct axis minor = steep ? x : y;
	const uint32_t advance = fbl_tie_advances(ties, x.sign < 0, y.sign < 0, steep);
	const uint32_t bias = major.extent ? (major.extent - 1 + advance) / 2 : 0;
	int64_t first = major.first;
	int64_t last = major.last;

	if (minor.first > 0) {
		const int64_t enters =
			pixel_reaching(minor.first, major.extent, minor.extent, bias);

		first = enters > first ? enters : first;
	}
	if (minor.last < minor.extent) {
		const int64_t leaves =
			pixel_reaching(minor.last + 1, major.extent, minor.extent, bias);

		last = leaves <= last ? leaves - 1 : last;
	}
	if (first > last)
		return false;

	const uint64_t travel = (uint64_t)first * minor.extent + bias;
	const int64_t steps = first && major.extent ? (int64_t)(travel / major.extent) : 0;
	const int64_t drift = (int64_t)(travel - (uint64_t)steps * major.extent) - bias;

	*run = (struct fbl_run){
		.x = (int32_t)(x.start + x.sign * (steep ? steps : first)),
		.y = (int32_t)(y.start + y.sign * (steep ? first : steps)),
		.count = (int32_t)(last - first + 1),
		.major_x = steep ? 0 : x.sign,
		.major_y = steep ? y.sign : 0,
		.minor_x = steep ? x.sign : 0,
		.minor_y = steep ? 0 : y.sign,
		.major = major.extent,
		.minor = minor.extent,
		.skipped = (uint32_t)first,
		.decision = major.extent ? 2 * (drift + minor.extent) - major.extent + advance : 0,
	};
	return true;
}

struct fbl_box fbl_run_bounds(const struct fbl_run *run)
{
	const int32_t along = run->count - 1;
	int32_t across = 0;

	if (along > 0) {
		const uint64_t travel = fbl_run_remainder(run) + (uint64_t)along * run->minor;

		across = (int32_t)(travel / run->major);
	}
	return fbl_box_spanning(run->x, run->y,
				run->x + along * run->major_x + across * run->minor_x,
				run->y + along * run->major_y + across * run->minor_y);
}
