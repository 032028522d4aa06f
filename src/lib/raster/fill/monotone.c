/* The pieces that wide strokes are made of. */
#include "lib/raster/fill/fill.h"
#include "lib/raster/fill/scan.h"

static void add_edge(struct fbl_scanlines *group, struct fbl_vector a, struct fbl_vector b)
{
	const struct fbl_grid grid = group->grid;
	const int32_t top = group->top;
	struct fbl_edge edge;

	if (!fbl_edge_start(&edge, &grid, a, b, top, group->bottom))
		return;
	for (int32_t i = edge.top - top; i < edge.bottom - top; i++) {
		const int32_t column = fbl_edge_step(&edge, &grid);

		group->left[i] = fbl_min(group->left[i], column);
		group->right[i] = fbl_max(group->right[i], column);
	}
}

static void keep_within_disc(struct fbl_scanlines *group, struct fbl_vector centre, int64_t radius)
{
	const struct fbl_grid *grid = &group->grid;

	for (int32_t i = 0; i < group->bottom - group->top; i++) {
		if (group->left[i] >= group->right[i])
			continue;

		const int64_t dy = fbl_grid_place(grid, group->top + i) - centre.y;
		const int64_t room = radius * radius - dy * dy - 1;
		const int64_t dx = fbl_major(fbl_grid_place(grid, group->left[i]) - centre.x,
					     fbl_grid_place(grid, group->right[i] - 1) - centre.x);

		if (room < 0) {
			group->right[i] = group->left[i];
		} else if (dx * dx > room) {
			const int64_t half = fbl_sqrt((uint64_t)room);

			group->left[i] =
				fbl_max(group->left[i], fbl_grid_column(grid, centre.x - half));
			group->right[i] = fbl_min(group->right[i],
						  fbl_grid_column(grid, centre.x + half + 1));
		}
	}
}

void fbl_describe_monotone(const void *shape, struct fbl_scanlines *group)
{
	const struct fbl_monotone *polygon = shape;

	for (size_t i = 0; i < polygon->count; i++)
		add_edge(group, polygon->corners[i],
			 polygon->corners[i + 1 < polygon->count ? i + 1 : 0]);
	if (polygon->radius > 0)
		keep_within_disc(group, polygon->centre, polygon->radius);
}

void fbl_scan_monotone(struct fbl_sink *sink, const struct fbl_monotone *polygon)
{
	if (sink->converter && sink->converter->monotone(sink, polygon))
		return;

	struct fbl_area bounds = fbl_area_spanning(polygon->corners[0], polygon->corners[1]);

	for (size_t i = 2; i < polygon->count; i++)
		bounds = fbl_area_with(bounds, polygon->corners[i]);
	fbl_scan(sink, bounds, fbl_describe_monotone, polygon);
}
