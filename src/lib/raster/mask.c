/* Dropping the pixels that a shape sends twice, as XOR and blending need. */
#include <stdlib.h>
#include <string.h>

#include "lib/raster/sink.h"

/* Larger areas are drawn in bands, which bounds a mask at 8 MiB. */
#define BAND_PIXELS (1 << 26)

struct filter {
	struct fbl_sink sink;
	struct fbl_sink *out;
	uint64_t *mask; /* a bit for each pixel of the clip that has been sent */
	size_t row_words;
};

static uint64_t *row_of(const struct fbl_sink *sink, int32_t y)
{
	const struct filter *filter = (const struct filter *)sink;

	return &filter->mask[(size_t)(y - sink->clip.y0) * filter->row_words];
}

/* The bits for x0 to x1 in a word that starts at pixel `left`. */
static uint64_t bits_between(int32_t left, int32_t x0, int32_t x1)
{
	return UINT64_MAX << fbl_max(x0 - left, 0) & UINT64_MAX >> fbl_max(left + 63 - x1, 0);
}

static void filter_span(struct fbl_sink *sink, int32_t y, int32_t x0, int32_t x1)
{
	struct fbl_sink *const out = ((struct filter *)sink)->out;
	uint64_t *const row = row_of(sink, y);

	for (int32_t word = (x0 - sink->clip.x0) / 64; sink->clip.x0 + word * 64 <= x1; word++) {
		const int32_t left = sink->clip.x0 + word * 64;
		const uint64_t wanted = bits_between(left, x0, x1);
		uint64_t fresh = wanted & ~row[word];

		row[word] |= wanted;
		while (fresh) {
			/* Adding its lowest bit to a run of ones carries to just past the run. */
			const uint64_t carried = fresh + (fresh & -fresh);
			const int end = carried ? __builtin_ctzll(carried) : 64;

			out->span(out, y, left + __builtin_ctzll(fresh), left + end - 1);
			fresh &= carried;
		}
	}
}

struct line_filter {
	struct fbl_sink *sink;
	struct fbl_dash_cursor dash;
};

static FBL_INLINE void filter_pixel(void *context, ptrdiff_t at, int64_t decision)
{
	struct line_filter *filter = context;
	const struct fbl_point pixel = fbl_packed_point(at);
	const uint32_t column = (uint32_t)(pixel.x - filter->sink->clip.x0);
	uint64_t *const word = row_of(filter->sink, pixel.y) + column / 64;
	struct fbl_sink *const out = ((struct filter *)filter->sink)->out;

	(void)decision;
	if (fbl_dash_is_on(filter->dash) && !(*word >> column % 64 & 1)) {
		*word |= UINT64_C(1) << column % 64;
		out->span(out, pixel.y, pixel.x, pixel.x);
	}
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
	const struct fbl_box box = fbl_area_pixels(centres, sink->clip);
	const int32_t origin = sink->clip.x0;

	for (int32_t y = box.y0; y <= box.y1; y++)
		for (int32_t word = (box.x0 - origin) / 64; origin + word * 64 <= box.x1; word++)
			if (bits_between(origin + word * 64, box.x0, box.x1) &
			    ~row_of(sink, y)[word])
				return false;
	return true;
}

static void draw_band(struct fbl_sink *out, const struct fbl_job *job, struct fbl_box band)
{
	uint64_t small[512]; /* spares small primitives an allocation */
	const size_t row_words = (size_t)(band.x1 - band.x0) / 64 + 1;
	const size_t size = row_words * (size_t)(band.y1 - band.y0 + 1) * sizeof(*small);
	struct filter filter = { { .clip = band,
				   .span = filter_span,
				   .line = filter_line,
				   .has_all = filter_has_all },
				 out,
				 size <= sizeof(small) ? memset(small, 0, size) : calloc(1, size),
				 row_words };

	if (filter.mask)
		job->draw(&filter.sink, job);
	out->failed = !filter.mask || filter.sink.failed;
	if (size > sizeof(small))
		free(filter.mask);
}

void fbl_draw_through_mask(struct fbl_sink *sink, const struct fbl_job *job)
{
	const struct fbl_box box = sink->clip;
	const int32_t rows = BAND_PIXELS / (box.x1 - box.x0 + 1);

	for (int32_t y = box.y0; y <= box.y1 && !sink->failed; y += rows)
		draw_band(sink, job,
			  (struct fbl_box){ box.x0, y, box.x1, fbl_min(y + rows - 1, box.y1) });
}
