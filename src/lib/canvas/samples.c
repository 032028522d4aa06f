/* The calls that take arrays of floats: separate lines, and traces. */
#include <errno.h>
#include <fbline/path.h>
#include <sys/param.h>

#include "lib/canvas/error.h"
#include "lib/canvas/render.h"

#define LANES 4
#define BLOCK 32

typedef float floats __attribute__((vector_size(4 * LANES)));
typedef int32_t flags __attribute__((vector_size(4 * LANES)));

int fbl_lines(struct fbl_canvas *canvas, const float *ends, const uint32_t *colors, size_t count)
{
	struct fbl_rop *rop = &canvas->context.rop;
	const uint32_t color = rop->color;
	int error = 0;

	if (count > 0 && !ends)
		return fbl_fail(EINVAL, "the lines are missing");
	if (!fbl_pen_keeps_fractions(&canvas->state.pen))
		return fbl_draw_rounded_lines(canvas, ends, colors, count);
	for (size_t i = 0; i < count && !error; i++, ends += 4) {
		const struct fbl_xy from = fbl_transformed(&canvas->transform, ends[0], ends[1]);
		const struct fbl_xy to = fbl_transformed(&canvas->transform, ends[2], ends[3]);

		if (!fbl_is_finite(from) || !fbl_is_finite(to))
			continue;
		if (colors)
			fbl_rop_set_color(rop, colors[i]);
		fbl_builder_move(&canvas->samples, from);
		fbl_builder_line(&canvas->samples, to.x, to.y);
		error = fbl_stroke_built(canvas, &canvas->samples);
	}
	fbl_rop_set_color(rop, color);
	return error;
}

/* A trace's samples are taken a column at a time: a pixel's width along its own x axis. */
struct trace {
	const float *y;
	size_t count;
	double x0, dx;
	bool thins;
	double scale, offset; /* from x to the column */
	double least, most;   /* the columns that stand for all before the clip, and after it */
};

static void find_columns(struct trace *trace, const struct fbl_canvas *canvas)
{
	const struct fbl_transform *by = &canvas->transform;
	const struct fbl_pen *pen = &canvas->state.pen;
	const struct fbl_box clip = canvas->state.clip;
	const bool is_level = by->xy == 0 && by->yx == 0, is_upright = by->xx == 0 && by->yy == 0;
	const double reach =
		is_level || is_upright ? (double)fbl_ceil(fbl_pen_reach(pen, true)) + 2 : INFINITY;

	/* At a slant, a thin pen needs every sample to give the polyline's pixels. */
	trace->thins = !pen->dash_count && (is_level || is_upright || fbl_pen_keeps_fractions(pen));
	trace->scale = is_level	    ? by->xx
		       : is_upright ? by->yx
				    : sqrt(by->xx * by->xx + by->yx * by->yx);
	trace->offset = is_level ? by->x0 : by->y0;
	trace->least = (is_level ? clip.x0 : clip.y0) - reach;
	trace->most = (is_level ? clip.x1 : clip.y1) + reach;
}

static double x_of(const struct trace *trace, size_t i)
{
	return trace->x0 + (double)i * trace->dx;
}

static double along(const struct trace *trace, size_t i)
{
	return trace->scale * x_of(trace, i) + trace->offset;
}

/* The last sample in the column of `first`. Columns never turn back, so it can be searched for. */
static size_t last_in_column(const struct trace *trace, size_t first)
{
	const double at = along(trace, first), column = floor(at) + (at - floor(at) >= 0.5);
	const double left = column <= trace->least ? -INFINITY : MIN(column, trace->most) - 0.5;
	const double right = column >= trace->most ? INFINITY : MAX(column, trace->least) + 0.5;
	size_t last = first, step = 1;

	for (bool grows = true; step > 0; step = grows ? 2 * step : step / 2) {
		if (step < trace->count - last && along(trace, last + step) >= left &&
		    along(trace, last + step) < right)
			last += step;
		else
			grows = false;
	}
	return last;
}

static floats pick(flags which, floats chosen, floats other)
{
	return (floats)(((flags)chosen & which) | ((flags)other & ~which));
}

/* Widens `range` to hold BLOCK samples. Returns false, and leaves it, if one is not finite. */
static FBL_INLINE bool add_block(const float *y, floats range[2])
{
	floats low = (floats){ y[0], y[0], y[0], y[0] }, high = low, values;
	flags gaps = { 0 };

#pragma GCC unroll 8
	for (size_t i = 0; i < BLOCK; i += LANES) {
		memcpy(&values, y + i, sizeof(values));
		low = pick(values < low, values, low);
		high = pick(values > high, values, high);
		gaps |= (flags)(values * 0) & INT32_MAX;
	}
	if (gaps[0] | gaps[1] | gaps[2] | gaps[3])
		return false;
	range[0] = pick(low < range[0], low, range[0]);
	range[1] = pick(high > range[1], high, range[1]);
	return true;
}

/* Finds the least and the greatest sample before any gap, and returns how many there are. */
static size_t find_extremes(const float *y, size_t count, float *least, float *most)
{
	floats range[] = { (floats){ y[0], y[0], y[0], y[0] }, (floats){ y[0], y[0], y[0], y[0] } };
	float low = y[0], high = y[0];
	size_t i = 0;

	while (i + BLOCK <= count && add_block(y + i, range))
		i += BLOCK;
	for (size_t lane = 0; lane < LANES; lane++) {
		low = range[0][lane] < low ? range[0][lane] : low;
		high = range[1][lane] > high ? range[1][lane] : high;
	}
	for (; i < count && isfinite(y[i]); i++) {
		low = y[i] < low ? y[i] : low;
		high = y[i] > high ? y[i] : high;
	}
	*least = low;
	*most = high;
	return i;
}

static void add_sample(struct fbl_canvas *canvas, double x, float y)
{
	const struct fbl_xy point = fbl_transformed(&canvas->transform, x, y);
	struct fbl_builder *path = &canvas->samples;

	if (fbl_is_finite(point))
		fbl_builder_line(path, point.x, point.y);
	else
		fbl_builder_gap(path);
}

/* Adds the samples from `first` to the end of its column or to a gap, and returns the next. */
static size_t add_column(struct fbl_canvas *canvas, const struct trace *trace, size_t first)
{
	const float *y = trace->y;
	size_t last = trace->thins && isfinite(y[first]) ? last_in_column(trace, first) : first;
	size_t low = first, high = first;
	float least, most;

	add_sample(canvas, x_of(trace, first), y[first]);
	if (last == first)
		return last + 1;
	last = first + find_extremes(y + first, last - first + 1, &least, &most) - 1;
	if (!fbl_pen_keeps_fractions(&canvas->state.pen)) {
		/* Within a column of pixels, it does not show where the extremes lie. */
		add_sample(canvas, x_of(trace, first), least);
		add_sample(canvas, x_of(trace, first), most);
	} else {
		while (y[low] != least)
			low++;
		while (y[high] != most)
			high++;

		const size_t inner[] = { MIN(low, high), MAX(low, high) };

		for (size_t i = 0; i < 2; i++)
			if (inner[i] > first && inner[i] < last)
				add_sample(canvas, x_of(trace, inner[i]), y[inner[i]]);
	}
	if (last > first)
		add_sample(canvas, x_of(trace, last), y[last]);
	return last + 1;
}

int fbl_trace(struct fbl_canvas *canvas, const float *y, size_t count, double x0, double dx)
{
	struct trace trace = { .y = y, .count = count, .x0 = x0, .dx = dx };
	int error = 0;

	if (count > 0 && !y)
		return fbl_fail(EINVAL, "the samples are missing");
	if (!isfinite(x0) || !isfinite(dx))
		return fbl_fail(EINVAL, "a trace's start and step must be finite");
	find_columns(&trace, canvas);
	for (size_t i = 0; i < count && !error;) {
		i = add_column(canvas, &trace, i);
		error = fbl_check_points(y, canvas->samples.nodes.count);
	}
	fbl_builder_gap(&canvas->samples);
	if (error)
		fbl_builder_empty(&canvas->samples);
	return error ? error : fbl_stroke_built(canvas, &canvas->samples);
}
