/* Discs, ovals and rings. A point on a boundary is outside it, which keeps them symmetric. */
#include "lib/raster/fill/fill.h"

/* How far the inside reaches either way at `dy` from the centre, or -1. */
static int64_t half_width(struct fbl_vector radius, int64_t dy)
{
	const int64_t a = radius.x - 1, b = radius.y - 1;

	if (fbl_abs64(dy) > b)
		return -1;

	const int64_t round = fbl_sqrt_product((uint64_t)(b - dy), (uint64_t)(b + dy));

	return a == b ? round : fbl_muldiv(round, a, b).quotient;
}

struct fbl_range fbl_oval_row(const struct fbl_oval *oval, int64_t y)
{
	const int64_t dy = y - oval->centre.y;

	return (struct fbl_range){ half_width((struct fbl_vector){ oval->hole, oval->hole }, dy) +
					   1,
				   half_width(oval->radius, dy) };
}

/* A ring has two ranges in a row, so it is drawn as two sides. */
struct part {
	const struct fbl_oval *oval;
	bool left, right;
};

static void describe(const void *shape, struct fbl_scanlines *group)
{
	const struct part *part = shape;
	const struct fbl_oval *oval = part->oval;
	const struct fbl_grid *grid = &group->grid;
	const int64_t x = oval->centre.x;

	for (int32_t i = 0; i < group->bottom - group->top; i++) {
		const struct fbl_range row =
			fbl_oval_row(oval, fbl_grid_place(grid, group->top + i));

		group->left[i] = fbl_grid_column(grid, part->left ? x - row.last : x + row.first);
		group->right[i] = fbl_grid_column(
			grid, part->right ? x + row.last + 1 : x - fbl_max64(row.first - 1, 0));
	}
}

void fbl_scan_oval(struct fbl_sink *sink, const struct fbl_oval *oval)
{
	const struct fbl_area bounds = fbl_oval_bounds(oval);

	if (sink->converter && sink->converter->oval(sink, oval))
		return;
	if (oval->hole <= 0) {
		fbl_scan(sink, bounds, describe, &(struct part){ oval, true, true });
		return;
	}
	fbl_scan(sink, bounds, describe, &(struct part){ oval, true, false });
	fbl_scan(sink, bounds, describe, &(struct part){ oval, false, true });
}
