/*
 * The routine as it is first taught, for 0 <= dy <= dx only. Any other line is mirrored into that
 * octant, and each of its pixels is mirrored back.
 */
#include "cli/trace/classic/classic.h"

struct mirror {
	int64_t x0, y0, sx, sy;
	bool steep;
	const struct fbl_plotter *out;
};

static void plot_mirrored(const struct mirror *mirror, int64_t x, int64_t y, int64_t p)
{
	classic_plot(mirror->out, mirror->x0 + mirror->sx * (mirror->steep ? y : x),
		     mirror->y0 + mirror->sy * (mirror->steep ? x : y), p);
}

/* From (0, 0) to (dx, dy). */
static void first_octant(int64_t dx, int64_t dy, struct classic_visible visible,
			 const struct mirror *mirror)
{
	int64_t y = visible.across;
	int64_t p = 2 * dy - dx + 2 * classic_offset(dx, dy, visible.along, y);

	for (int64_t x = visible.along; x < visible.along + visible.count; x++) {
		plot_mirrored(mirror, x, y, p);
		if (p < 0) {
			p += 2 * dy;
		} else {
			y++;
			p += 2 * dy - 2 * dx;
		}
	}
}

void normal_line(struct fbl_segment line, enum fbl_ties ties, const struct fbl_box *clip,
		 const struct fbl_plotter *out)
{
	const int64_t dx = classic_distance(line.x0, line.x1),
		      sx = classic_direction(line.x0, line.x1);
	const int64_t dy = classic_distance(line.y0, line.y1),
		      sy = classic_direction(line.y0, line.y1);
	const struct mirror mirror = { line.x0, line.y0, sx, sy, dy > dx, out };

	(void)ties;
	first_octant(mirror.steep ? dy : dx, mirror.steep ? dx : dy,
		     classic_find_visible(line, FBL_TIES_ADVANCE, clip), &mirror);
}
