/* A sink that passes each pixel on to another sink once. */
#include "lib/raster/coverage/filter.h"
#include "lib/raster/coverage/mask.h"

/* Larger areas are drawn in bands, which bounds a mask at 8 MiB. */
#define BAND_PIXELS (1 << 26)

struct filter {
	struct fbl_sink sink;
	struct fbl_sink *out;
	struct fbl_coverage_mask mask;
};

static void filter_span(struct fbl_sink *sink, int32_t y, int32_t x0, int32_t x1)
{
	struct filter *filter = (struct filter *)sink;

	if (x0 < x1)
		fbl_coverage_span(&filter->mask, y, x0, x1, filter->out);
	else if (fbl_coverage_pixel(&filter->mask, x0, y))
		filter->out->span(filter->out, y, x0, x0);
}

struct line_filter {
	struct fbl_sink *sink;
	struct fbl_dash_cursor dash;
};

static FBL_INLINE void filter_pixel(void *context, ptrdiff_t at, int64_t decision)
{
	struct line_filter *filter = context;
	const struct fbl_point pixel = fbl_packed_point(at);

	(void)decision;
	if (fbl_dash_is_on(filter->dash))
		filter_span(filter->sink, pixel.y, pixel.x, pixel.x);
	fbl_dash_step(&filter->dash);
}

static void filter_line(struct fbl_sink *sink, const struct fbl_bresenham *line,
			const struct fbl_dashes *dashes, int64_t step)
{
	fbl_bresenham_draw(*line, line->x + line->y * FBL_PACKED_ROW,
			   fbl_octant_steps(line->octant, 1, FBL_PACKED_ROW), filter_pixel,
			   &(struct line_filter){ sink, fbl_dash_at(dashes, step) });
}

static bool filter_has_all(const struct fbl_sink *sink, const struct fbl_area *area)
{
	const struct fbl_area centres = { fbl_ceil(area->x0) * FBL_PIXEL,
					  fbl_ceil(area->y0) * FBL_PIXEL, area->x1 - FBL_PIXEL,
					  area->y1 - FBL_PIXEL };

	return fbl_coverage_has_all(&((const struct filter *)sink)->mask,
				    fbl_area_pixels(centres, sink->clip));
}

static bool draw_band(struct fbl_sink *out, fbl_rasteriser *draw, const void *shape,
		      struct fbl_box band)
{
	struct filter filter;

	filter.sink = (struct fbl_sink){ .clip = band,

					 .span = filter_span,
					 .line = filter_line,
					 .has_all = filter_has_all };
	filter.out = out;

	const bool drawn = fbl_coverage_init(&filter.mask, band) && draw(&filter.sink, shape);

	fbl_coverage_finish(&filter.mask);
	return drawn;
}

bool fbl_draw_through_mask(struct fbl_sink *out, fbl_rasteriser *draw, const void *shape)
{
	const struct fbl_box box = out->clip;
	const int32_t rows = BAND_PIXELS / (box.x1 - box.x0 + 1);

	for (int32_t y = box.y0; y <= box.y1; y += rows) {
		const struct fbl_box band = { box.x0, y, box.x1, fbl_min(y + rows - 1, box.y1) };

		if (!draw_band(out, draw, shape, band))
			return false;
	}
	return true;
}
