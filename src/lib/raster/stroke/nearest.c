/*
 * Thin, aliased curves. Rounding each chord's ends would leave lumps, so the chords keep their
 * fractions, and each column that one crosses gets the nearest pixel.
 */
#include "lib/raster/line/crossing.h"
#include "lib/raster/stroke/stroke.h"

struct nearest {
	struct fbl_path_sink input;
	struct fbl_sink *sink;
	const struct fbl_job *job;
	struct fbl_vector end;	 /* the pixel that the latest segment ends in */
	struct fbl_vector pixel; /* the latest, in whole pixels */
	int64_t step;		 /* its number along the curve; -1 before the first */
};

static struct fbl_vector pixel_in(const struct fbl_axes *axes, int64_t column, int64_t across)
{
	const int64_t row = fbl_round(across);

	return axes->steep ? (struct fbl_vector){ row, column }
			   : (struct fbl_vector){ column, row };
}

static struct fbl_vector crossing_at(const struct fbl_axes *axes, int64_t column)
{
	return pixel_in(axes, column, fbl_axes_ramp(axes, column).value);
}

static void plot(const struct nearest *curve, struct fbl_vector pixel, int64_t step)
{
	if (fbl_dash_is_on(fbl_dash_at(&curve->job->dashes, step)))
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

/* The straight lines between curves stay Bresenham's. */
static void add_line(struct nearest *curve, const struct fbl_path_segment *segment,
		     struct fbl_vector from)
{
	const struct fbl_segment ends = fbl_rounded_segment(segment->from, segment->to);
	const struct fbl_vector to = curve->end;
	struct fbl_bresenham line;

	step_to(curve, from);
	if (fbl_clip_line(&line, &ends, curve->job->ties, &curve->sink->clip))
		curve->sink->line(curve->sink, &line, &curve->job->dashes,
				  curve->step + fbl_clipped_pixels(&line, &ends));
	curve->pixel = to;
	curve->step += fbl_major(to.x - from.x, to.y - from.y);
}

static void add_segment(struct fbl_path_sink *input, const struct fbl_path_segment *segment)
{
	struct nearest *curve = (struct nearest *)input;
	const struct fbl_axes axes = fbl_axes_of(segment);
	const int64_t start = axes.sign * axes.along;
	const int64_t columns = fbl_floor(start + axes.run) - fbl_ceil(start) + 1;
	const int64_t first = axes.sign * fbl_ceil(start);
	const struct fbl_vector from = { fbl_round(segment->from.x), fbl_round(segment->from.y) };
	struct fbl_crossings at;

	curve->end = (struct fbl_vector){ fbl_round(segment->to.x), fbl_round(segment->to.y) };
	if (curve->step < 0) {
		curve->pixel = from;
		plot(curve, curve->pixel, ++curve->step);
	}
	if (input->is_straight)
		add_line(curve, segment, from);
	if (input->is_straight || columns == 0)
		return;
	step_to(curve, crossing_at(&axes, first));
	if (fbl_crossings_clip(&at, segment, (struct fbl_overhang){ 0 }, curve->sink->clip)) {
		for (; at.count > 0; at.count--, at.column += axes.sign) {
			plot(curve, pixel_in(&axes, at.column, at.across.value),
			     curve->step + fbl_abs64(at.column - first));
			fbl_ramp_step(&at.across);
		}
	}
	curve->pixel = crossing_at(&axes, first + axes.sign * (columns - 1));
	curve->step += columns - 1;
}

static void end_contour(struct fbl_path_sink *input, bool closed)
{
	struct nearest *curve = (struct nearest *)input;

	(void)closed;
	step_to(curve, curve->end);
	curve->step = -1;
}

void fbl_stroke_nearest(struct fbl_sink *sink, const struct fbl_job *job)
{
	/* Dashes count pixels, so they need every chord, seen or not. */
	const struct fbl_area reach = job->dashes.count
					      ? job->outline->bounds
					      : fbl_area_around(sink->clip, 8 * FBL_PIXEL);
	struct nearest curve = {
		.input = { .segment = add_segment, .end_contour = end_contour, .reach = reach },
		.sink = sink,
		.job = job,
		.step = -1,
	};

	job->outline->trace(job->outline, &curve.input);
}
