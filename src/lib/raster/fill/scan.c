#include "lib/raster/fill/scan.h"

#include <string.h>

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

/* Clears the samples of pixel `x` that lie before `columns`, or with `invert` the others. */
static void cut_samples(union fbl_samples *samples, int32_t x, const int32_t *columns,
			uint32_t invert)
{
	for (int i = 0; i < FBL_SAMPLES; i++) {
		const int32_t before =
			fbl_min(fbl_max(columns[i] - x * FBL_SAMPLES, 0), FBL_SAMPLES);

		samples->rows[i] &= (uint16_t)(UINT32_MAX << before ^ invert);
	}
}

/* Sends the row of pixels that FBL_SAMPLES rows of samples make. */
static void send_smooth_row(struct fbl_sink *sink, int32_t y, const int32_t *left,
			    const int32_t *right)
{
	int32_t any_left = INT32_MAX, any_right = 0, all_left = 0, all_right = INT32_MAX;

	for (int i = 0; i < FBL_SAMPLES; i++) {
		const bool empty = left[i] >= right[i];

		any_left = fbl_min(any_left, empty ? INT32_MAX : left[i]);
		any_right = fbl_max(any_right, empty ? 0 : right[i]);
		all_left = fbl_max(all_left, left[i]);
		all_right = fbl_min(all_right, right[i]);
	}

	const int32_t whole_first = (all_left + FBL_SAMPLES - 1) / FBL_SAMPLES;
	const int32_t whole_last = all_right / FBL_SAMPLES - 1;

	for (int32_t x = any_left / FBL_SAMPLES; x * FBL_SAMPLES < any_right; x++) {
		if (x == whole_first && x <= whole_last) {
			sink->span(sink, y, x, whole_last);
			x = whole_last;
			continue;
		}

		union fbl_samples samples;

		memset(&samples, 0xff, sizeof(samples));
		if (x < whole_first)
			cut_samples(&samples, x, left, 0);
		if (x > whole_last)
			cut_samples(&samples, x, right, UINT32_MAX);
		sink->samples(sink, x, y, &samples);
	}
}

static void send_group(struct fbl_sink *sink, const struct fbl_scanlines *group)
{
	for (int32_t i = 0; i < group->bottom - group->top; i += 1 << group->grid.bits) {
		const int32_t y = (group->top + i) >> group->grid.bits;

		if (sink->antialias)
			send_smooth_row(sink, y, &group->left[i], &group->right[i]);
		else if (group->left[i] < group->right[i])
			sink->span(sink, y, group->left[i], group->right[i] - 1);
	}
}

/* The caps and joins of a wide pen mostly fall on what their neighbours have covered. */
static bool is_covered(const struct fbl_sink *sink, const struct fbl_scanlines *group, int32_t left,
		       int32_t right)
{
	const int bits = group->grid.bits;
	const struct fbl_box box = { left >> bits, group->top >> bits, (right - 1) >> bits,
				     (group->bottom - 1) >> bits };

	return sink->has_all && sink->has_all(sink, box);
}

void fbl_scan(struct fbl_sink *sink, struct fbl_area bounds,
	      void (*describe)(const void *shape, struct fbl_scanlines *group), const void *shape)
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
	group.grid = grid;
	for (group.top = top & ~part; group.top < bottom; group.top = group.bottom) {
		group.bottom = fbl_min(group.top + FBL_GROUP_ROWS, (bottom + part) & ~part);
		if (is_covered(sink, &group, left, right))
			continue;
		for (int32_t i = 0; i < group.bottom - group.top; i++) {
			group.left[i] = grid.right;
			group.right[i] = grid.left;
		}
		describe(shape, &group);
		if (sink->converter && sink->antialias)
			sink->converter->smooth_group(sink, &group);
		else
			send_group(sink, &group);
	}
}
