/* The plain scan converter, for shapes that a row meets in one range. */
#include "lib/raster/fill/fill.h"

bool fbl_edge_start(struct fbl_edge *edge, const struct fbl_grid *grid, struct fbl_vector a,
		    struct fbl_vector b, int32_t top, int32_t bottom)
{
	const struct fbl_vector upper = a.y < b.y ? a : b, lower = a.y < b.y ? b : a;
	const int64_t height = lower.y - upper.y;

	edge->top = fbl_grid_sample(grid, upper.y, top, bottom);
	edge->bottom = fbl_grid_sample(grid, lower.y, top, bottom);
	if (edge->top == edge->bottom)
		return false;

	/* An edge lower than the pitch takes no step, and a whole one could overflow. */
	edge->x = fbl_ramp_start(upper.x, lower.x - upper.x, height,
				 fbl_grid_place(grid, edge->top) - upper.y,
				 fbl_min64(grid->pitch, height));
	return true;
}

/* Gives a shape's range in each row of a group. */
typedef void describer(const void *shape, struct fbl_scanlines *group);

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

static void start_group(struct fbl_scanlines *group, const struct fbl_grid *grid, int32_t top,
			int32_t bottom)
{
	group->grid = *grid;
	group->top = top;
	group->bottom = bottom;
	for (int32_t i = 0; i < bottom - top; i++) {
		group->left[i] = grid->right;
		group->right[i] = grid->left;
	}
}

static void describe_monotone(const void *shape, struct fbl_scanlines *group)
{
	const struct fbl_monotone *polygon = shape;

	for (size_t i = 0; i < polygon->count; i++)
		add_edge(group, polygon->corners[i],
			 polygon->corners[i + 1 < polygon->count ? i + 1 : 0]);
	if (polygon->radius > 0)
		keep_within_disc(group, polygon->centre, polygon->radius);
}

/* How far the inside reaches either way at `dy` from the centre, or -1. */
static int64_t half_width(struct fbl_vector radius, int64_t dy)
{
	const int64_t a = radius.x - 1, b = radius.y - 1;

	if (fbl_abs64(dy) > b)
		return -1;

	const int64_t round = fbl_sqrt_product((uint64_t)(b - dy), (uint64_t)(b + dy));

	return a == b ? round : fbl_muldiv(round, a, b).quotient;
}

/* A ring has two ranges in a row, so it is drawn as two sides. */
struct oval_part {
	const struct fbl_oval *oval;
	bool left, right;
};

/* A point on a boundary is outside it, which keeps ovals symmetric. */
static FBL_INLINE void oval_columns(const struct oval_part *part, const struct fbl_grid *grid,
				    int32_t row, int32_t *left, int32_t *right)
{
	const struct fbl_oval *oval = part->oval;
	const int64_t x = oval->centre.x, dy = fbl_grid_place(grid, row) - oval->centre.y;
	const int64_t outer = half_width(oval->radius, dy);
	const int64_t inner = half_width((struct fbl_vector){ oval->hole, oval->hole }, dy);

	*left = fbl_grid_column(grid, part->left ? x - outer : x + inner + 1);
	*right = fbl_grid_column(grid, part->right ? x + outer + 1 : x - fbl_max64(inner, 0));
}

static void describe_oval(const void *shape, struct fbl_scanlines *group)
{
	for (int32_t i = 0; i < group->bottom - group->top; i++)
		oval_columns(shape, &group->grid, group->top + i, &group->left[i],
			     &group->right[i]);
}

static void keep_within_sector(struct fbl_scanlines *group, const struct fbl_monotone *sector)
{
	struct fbl_scanlines within;

	start_group(&within, &group->grid, group->top, group->bottom);
	describe_monotone(sector, &within);
	for (int32_t i = 0; i < within.bottom - within.top; i++) {
		group->left[i] = fbl_max(group->left[i], within.left[i]);
		group->right[i] = fbl_min(group->right[i], within.right[i]);
	}
}

static void send_within_ring(struct fbl_sink *sink, const struct fbl_grid *grid, int32_t y,
			     int32_t left, int32_t right)
{
	for (int side = 0; side < 2; side++) {
		int32_t from, to;

		oval_columns(&(struct oval_part){ sink->ring, !side, side }, grid, y, &from, &to);
		if (fbl_max(left, from) < fbl_min(right, to))
			sink->span(sink, y, fbl_max(left, from), fbl_min(right, to) - 1);
	}
}

static void send_spans(struct fbl_sink *sink, const struct fbl_scanlines *group)
{
	for (int32_t i = 0; i < group->bottom - group->top; i++) {
		const int32_t y = group->top + i, left = group->left[i], right = group->right[i];

		if (left < right && sink->ring)
			send_within_ring(sink, &group->grid, y, left, right);
		else if (left < right)
			sink->span(sink, y, left, right - 1);
	}
}

static void scan(struct fbl_sink *sink, struct fbl_area bounds, describer *describe,
		 const void *shape)
{
	struct fbl_scanlines group;
	const struct fbl_grid grid = fbl_grid_of(sink);
	const int32_t part = (1 << grid.bits) - 1;
	const int32_t top = fbl_grid_sample(&grid, bounds.y0, grid.top, grid.bottom);
	const int32_t bottom = fbl_grid_sample(&grid, bounds.y1 + 1, grid.top, grid.bottom);
	const int32_t left = fbl_grid_column(&grid, bounds.x0);
	const int32_t right = fbl_grid_column(&grid, bounds.x1 + 1);

	if (top == bottom || left == right)
		return;
	for (int32_t row = top & ~part, end; row < bottom; row = end) {
		end = fbl_min(row + FBL_GROUP_ROWS, (bottom + part) & ~part);

		const struct fbl_area area = { bounds.x0, fbl_grid_place(&grid, row), bounds.x1 + 1,
					       fbl_grid_place(&grid, end) };

		/* The caps and joins of a wide pen mostly fall on what is covered already. */
		if (sink->has_all && sink->has_all(sink, &area))
			continue;
		start_group(&group, &grid, row, end);
		describe(shape, &group);
		if (sink->sector)
			keep_within_sector(&group, sink->sector);
		(sink->antialias ? sink->scanlines : send_spans)(sink, &group);
	}
}

void fbl_scan_monotone(struct fbl_sink *sink, const struct fbl_monotone *polygon)
{
	if (sink->converter && sink->converter->monotone(sink, polygon))
		return;

	struct fbl_area bounds = fbl_area_spanning(polygon->corners[0], polygon->corners[1]);

	for (size_t i = 2; i < polygon->count; i++)
		bounds = fbl_area_with(bounds, polygon->corners[i]);
	scan(sink, bounds, describe_monotone, polygon);
}

void fbl_scan_oval(struct fbl_sink *sink, const struct fbl_oval *oval)
{
	const struct fbl_area bounds = fbl_oval_bounds(oval);

	if (sink->converter && sink->converter->oval(sink, oval))
		return;
	scan(sink, bounds, describe_oval, &(struct oval_part){ oval, true, oval->hole <= 0 });
	if (oval->hole > 0)
		scan(sink, bounds, describe_oval, &(struct oval_part){ oval, false, true });
}
