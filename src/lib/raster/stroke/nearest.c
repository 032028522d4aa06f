/*
 * Thin, aliased curves. Rounding each chord's ends would leave lumps, so the chords keep their
 * fractions, and each column that one crosses gets the nearest pixel.
 */
#include "lib/raster/crossing.h"
#include "lib/raster/style.h"

struct nearest {
	struct fbl_tracer tracer;
	struct fbl_sink *sink;
	const struct fbl_dashes *dashes;
	struct fbl_vector pixel; /* the latest, in whole pixels */
	int64_t step;		 /* its number along the curve; -1 before the first */
};

static struct fbl_vector pixel_in(const struct fbl_slant *slant, int64_t column, int64_t across)
{
	const int64_t row = fbl_round(across);

	return slant->steep ? (struct fbl_vector){ row, column }
			    : (struct fbl_vector){ column, row };
}

static struct fbl_vector crossing_at(const struct fbl_slant *slant, int64_t column)
{
	return pixel_in(slant, column, fbl_slant_ramp(slant, column).value);
}

static void plot(const struct nearest *curve, struct fbl_vector pixel, int64_t step)
{
	if (fbl_dash_is_on(fbl_dash_at(curve->dashes, step)))
		fbl_sink_plot(curve->sink, pixel.x, pixel.y);
}

/* Goes on to a pixel. It is two away at times, where the major axis changes. */
static void step_to(struct nearest *curve, struct fbl_vector pixel)
{
	while (!fbl_same(curve->pixel, pixel)) {
		curve->pixel.x += fbl_clamp64(pixel.x - curve->pixel.x, -1, 1);
		curve->pixel.y += fbl_clamp64(pixel.y - curve->pixel.y, -1, 1);
		plot(curve, curve->pixel, ++curve->step);
	}
}

static void add_link(struct fbl_tracer *tracer, const struct fbl_link *link)
{
	struct nearest *curve = (struct nearest *)tracer;
	const struct fbl_slant slant = fbl_slant_of(link);
	const int64_t start = slant.sign * slant.along;
	const int64_t columns = fbl_floor(start + slant.run) - fbl_ceil(start) + 1;
	const int64_t first = slant.sign * fbl_ceil(start);
	struct fbl_crossings at;

	if (curve->step < 0) {
		curve->pixel =
			(struct fbl_vector){ fbl_round(link->from.x), fbl_round(link->from.y) };
		plot(curve, curve->pixel, ++curve->step);
	}
	if (columns == 0)
		return;
	step_to(curve, crossing_at(&slant, first));
	if (fbl_crossings_clip(&at, link, 0, curve->sink->clip)) {
		for (; at.count > 0; at.count--, at.column += slant.sign) {
			plot(curve, pixel_in(&slant, at.column, at.across.value),
			     curve->step + fbl_abs64(at.column - first));
			fbl_ramp_step(&at.across);
		}
	}
	curve->pixel = crossing_at(&slant, first + slant.sign * (columns - 1));
	curve->step += columns - 1;
}

static void end_contour(struct fbl_tracer *tracer, bool closed)
{
	(void)closed;
	((struct nearest *)tracer)->step = -1;
}

void fbl_stroke_nearest(struct fbl_sink *sink, const struct fbl_style *style,
			const struct fbl_outline *outline)
{
	/* Dashes count pixels, so they need every chord, seen or not. */
	const struct fbl_area reach =
		style->dashes.count ? outline->bounds : fbl_area_around(sink->clip, 8 * FBL_PIXEL);
	struct nearest curve = {
		.tracer = { .link = add_link, .end_contour = end_contour, .reach = reach },
		.sink = sink,
		.dashes = &style->dashes,
		.step = -1,
	};

	outline->trace(outline, &curve.tracer);
}
