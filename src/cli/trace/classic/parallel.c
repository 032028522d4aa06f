/*
 * The state at any pixel has a closed form, so a line can be cut into parts that need nothing
 * from one another. Here they take turns, a pixel each, as the lanes of a vector unit would.
 */
#include "cli/trace/classic/classic.h"

#define PARTS 4

struct part {
	int64_t along, across, decision;
};

static struct part start_part(int64_t major, int64_t minor, bool advances, int64_t along)
{
	int64_t across = 0;

	if (along > 0) {
		const uint64_t half = (uint64_t)(major - 1 + advances) / 2;

		across = (int64_t)(((uint64_t)minor * (uint64_t)along + half) / (uint64_t)major);
	}
	return (struct part){ along, across,
			      2 * classic_offset(major, minor, along + 1, across) - major +
				      advances };
}

void parallel_line(struct fbl_segment ends, enum fbl_ties ties, const struct fbl_box *clip,
		   const struct fbl_plotter *out)
{
	const struct classic_line line = classic_shallow(ends);
	const struct classic_visible visible = classic_find_visible(ends, ties, clip);
	const int64_t dx = line.dx, dy = line.dy;
	const int64_t length = (visible.count + PARTS - 1) / PARTS;
	const int64_t end = visible.along + visible.count;
	struct part parts[PARTS];
	size_t part_count = 0;

	for (int64_t along = visible.along; along < end; along += length)
		parts[part_count++] = start_part(dx, dy, visible.advances, along);

	for (int64_t turn = 0; turn < length; turn++) {
		for (struct part *part = parts; part < parts + part_count && part->along < end;
		     part++) {
			const int64_t x = line.x0 + line.sx * part->along,
				      y = line.y0 + line.sy * part->across;

			classic_plot(out, line.steep, x, y, (double)part->decision);
			if (part->decision > 0) {
				part->across++;
				part->decision -= 2 * dx;
			}
			part->along++;
			part->decision += 2 * dy;
		}
	}
}
