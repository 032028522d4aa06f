/* The pieces that wide strokes are made of. */
#include "lib/raster/fill/fill.h"
#include "lib/raster/fill/scan.h"

static void add_edge(struct fbl_strip *strip, struct fbl_vector a, struct fbl_vector b)
{
	const struct fbl_grid grid = strip->grid;
	const int32_t top = strip->top;
	struct fbl_edge edge;

	if (!fbl_edge_start(&edge, &grid, a, b, top, strip->bottom))
		return;
	for (int32_t i = edge.top - top; i < edge.bottom - top; i++) {
		const int32_t column = fbl_edge_step(&edge, &grid);

		strip->left[i] = fbl_min(strip->left[i], column);
		strip->right[i] = fbl_max(strip->right[i], column);
	}
}

static void keep_within_disc(struct fbl_strip *strip, struct fbl_vector centre, int64_t radius)
{
	const struct fbl_grid *grid = &strip->grid;

	for (int32_t i = 0; i < strip->bottom - strip->top; i++) {
		if (strip->left[i] >= strip->right[i])
			continue;

		const int64_t dy = fbl_grid_place(grid, strip->top + i) - centre.y;
		const int64_t room = radius * radius - dy * dy - 1;
		const int64_t dx = fbl_major(fbl_grid_place(grid, strip->left[i]) - centre.x,
					     fbl_grid_place(grid, strip->right[i] - 1) - centre.x);

		if (room < 0) {
			strip->right[i] = strip->left[i];
		} else if (dx * dx > room) {
			const int64_t half = fbl_sqrt((uint64_t)room);

			strip->left[i] =
				fbl_max(strip->left[i], fbl_grid_column(grid, centre.x - half));
			strip->right[i] = fbl_min(strip->right[i],
						  fbl_grid_column(grid, centre.x + half + 1));
		}
	}
}

void fbl_describe_hull(const void *shape, struct fbl_strip *strip)
{
	const struct fbl_hull *hull = shape;

	for (size_t i = 0; i < hull->count; i++)
		add_edge(strip, hull->corners[i], hull->corners[i + 1 < hull->count ? i + 1 : 0]);
	if (hull->radius > 0)
		keep_within_disc(strip, hull->centre, hull->radius);
}

void fbl_scan_hull(struct fbl_sink *sink, const struct fbl_hull *hull)
{
	if (sink->scanner && sink->scanner->hull(sink, hull))
		return;

	struct fbl_area bounds = fbl_area_spanning(hull->corners[0], hull->corners[1]);

	for (size_t i = 2; i < hull->count; i++)
		bounds = fbl_area_with(bounds, hull->corners[i]);
	fbl_scan(sink, bounds, fbl_describe_hull, hull);
}
