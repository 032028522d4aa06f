/* Dropping the pixels that a shape sends twice, as XOR and blending need. */
#include <string.h>

#include "lib/raster/sink.h"

static void mask_span(struct fbl_sink *sink, int32_t y, int32_t x0, int32_t x1)
{
	memset(fbl_alpha_at(sink->alpha, x0, y), 1, (size_t)(x1 - x0) + 1);
}

struct masked_line {
	uint8_t *start;
	struct fbl_dash_cursor dash;
};

static FBL_INLINE void mask_pixel(void *context, ptrdiff_t at, int64_t decision)
{
	struct masked_line *line = context;

	(void)decision;
	line->start[at] |= fbl_dash_is_on(line->dash);
	fbl_dash_step(&line->dash);
}

static void mask_line(struct fbl_sink *sink, const struct fbl_bresenham *line,
		      const struct fbl_dashes *dashes, int64_t step)
{
	struct masked_line masked = { fbl_alpha_at(sink->alpha, line->x, line->y),
				      fbl_dash_at(dashes, step) };

	fbl_bresenham_draw(*line, 0, fbl_octant_steps(line->octant, 1, sink->alpha->stride),
			   mask_pixel, &masked);
}

static bool mask_has_all(const struct fbl_sink *sink, const struct fbl_area *area)
{
	const struct fbl_area centres = { fbl_ceil(area->x0) * FBL_PIXEL,
					  fbl_ceil(area->y0) * FBL_PIXEL, area->x1 - FBL_PIXEL,
					  area->y1 - FBL_PIXEL };
	const struct fbl_box box = fbl_area_pixels(centres, sink->clip);

	for (int32_t y = box.y0; y <= box.y1 && box.x0 <= box.x1; y++)
		if (memchr(fbl_alpha_at(sink->alpha, box.x0, y), 0, (size_t)(box.x1 - box.x0) + 1))
			return false;
	return true;
}

void fbl_draw_through_mask(struct fbl_sink *sink, const struct fbl_job *job)
{
	const struct fbl_box box = sink->clip;
	struct fbl_sink masked = { .clip = box,
				   .span = mask_span,
				   .line = mask_line,
				   .alpha = sink->alpha,
				   .has_all = mask_has_all };

	job->draw(&masked, job);
	for (int32_t y = box.y0; y <= box.y1; y++) {
		uint8_t *const row = fbl_alpha_at(sink->alpha, box.x0, y), *at = row;
		const uint8_t *const end = row + (box.x1 - box.x0) + 1;

		while ((at = memchr(at, 1, (size_t)(end - at)))) {
			const uint8_t *const gap = memchr(at, 0, (size_t)(end - at));
			const int32_t x = box.x0 + (int32_t)(at - row);
			const int32_t count = (int32_t)((gap ? gap : end) - at);

			sink->span(sink, y, x, x + count - 1);
			memset(at, 0, (size_t)count);
		}
	}
}
