/* A sink before another, which lets each pixel through once. */
#include "lib/raster/once.h"
#include "lib/raster/once/ledger.h"

/* Larger areas are drawn in bands, which bounds a ledger: at 8 MiB, or 80 with anti-aliasing. */
#define BAND_PIXELS (1 << 26)
#define SMOOTH_BAND_PIXELS (1 << 21)

struct filter {
	struct fbl_sink sink;
	struct fbl_sink *out;
	struct fbl_ledger ledger;
};

static void filter_span(struct fbl_sink *sink, int32_t y, int32_t x0, int32_t x1)
{
	struct filter *filter = (struct filter *)sink;

	if (x0 < x1)
		fbl_ledger_span(&filter->ledger, y, x0, x1, filter->out);
	else if (fbl_ledger_claim(&filter->ledger, x0, y))
		filter->out->span(filter->out, y, x0, x0);
}

static void filter_partial(struct fbl_sink *sink, int32_t x, int32_t y, uint32_t coverage)
{
	if (coverage == 255)
		filter_span(sink, y, x, x);
	else
		fbl_ledger_partial(&((struct filter *)sink)->ledger, x, y, coverage);
}

static void filter_samples(struct fbl_sink *sink, int32_t x, int32_t y,
			   const union fbl_samples *samples)
{
	fbl_ledger_samples(&((struct filter *)sink)->ledger, x, y, samples);
}

static bool filter_has_all(const struct fbl_sink *sink, struct fbl_box box)
{
	return fbl_ledger_has_all(&((const struct filter *)sink)->ledger, box);
}

static bool draw_band(struct fbl_sink *out, fbl_rasteriser *draw, const void *shape,
		      struct fbl_box band)
{
	struct filter filter;

	filter.sink = (struct fbl_sink){ .clip = band,
					 .antialias = out->antialias,
					 .span = filter_span,
					 .run = fbl_sink_run_as_spans,
					 .partial = filter_partial,
					 .samples = filter_samples,
					 .has_all = filter_has_all };
	filter.out = out;

	const bool drawn = fbl_ledger_init(&filter.ledger, band) && draw(&filter.sink, shape) &&
			   !filter.ledger.failed;

	if (drawn)
		fbl_ledger_settle(&filter.ledger, out);
	fbl_ledger_finish(&filter.ledger);
	return drawn;
}

bool fbl_draw_once(struct fbl_sink *out, fbl_rasteriser *draw, const void *shape)
{
	const struct fbl_box box = out->clip;
	const int32_t rows =
		(out->antialias ? SMOOTH_BAND_PIXELS : BAND_PIXELS) / (box.x1 - box.x0 + 1);

	for (int32_t y = box.y0; y <= box.y1; y += rows) {
		const struct fbl_box band = { box.x0, y, box.x1, fbl_min(y + rows - 1, box.y1) };

		if (!draw_band(out, draw, shape, band))
			return false;
	}
	return true;
}
