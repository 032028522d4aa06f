#include "cli/plot/chart/curve.h"

#include <math.h>

#define PATH_POINTS 2048

/* The total line length, in plot widths, above which wide lines are drawn thin. */
#define OVERDRAW_PER_SERIES 8
#define OVERDRAW_IN_TOTAL 128

#define MAX_COORDINATE 100000 /* pixels; points further off are clamped */

struct curve {
	struct painter *painter;
	const struct mapping *mapping;
	uint32_t color;
	bool dashed, steps;
	size_t count;
	struct fbl_fixed_point *points; /* room for PATH_POINTS */
};

static int32_t to_fixed(double pixels)
{
	pixels = pixels > -MAX_COORDINATE ? pixels : -MAX_COORDINATE;
	pixels = pixels < MAX_COORDINATE ? pixels : MAX_COORDINATE;
	return (int32_t)((pixels + MAX_COORDINATE) * FBL_ONE + 0.5) - MAX_COORDINATE * FBL_ONE;
}

static int32_t to_pixel(int32_t fixed)
{
	return (fixed + MAX_COORDINATE * FBL_ONE + FBL_ONE / 2) / FBL_ONE - MAX_COORDINATE;
}

static struct fbl_fixed_point place(const struct curve *curve, const struct sample *sample)
{
	return (struct fbl_fixed_point){ to_fixed(map_x(curve->mapping, sample->x)),
					 to_fixed(map_y(curve->mapping, sample->y)) };
}

static int32_t pen_pixels(const struct curve *curve)
{
	return (curve->painter->line_width + FBL_ONE / 2) / FBL_ONE;
}

static void dot(struct curve *curve, struct fbl_fixed_point at, int32_t width, int32_t height)
{
	gfx_fill(&curve->painter->gfx, to_pixel(at.x) - width / 2, to_pixel(at.y) - height / 2,
		 width, height, curve->color);
}

static void stroke(struct curve *curve)
{
	const struct fbl_contour contour = { curve->points, curve->count, false };
	const struct fbl_fixed_point *first = curve->points;
	int32_t size = pen_pixels(curve) + 2;
	bool moves = false;

	for (size_t i = 1; i < curve->count && !moves; i++)
		moves = to_pixel(first[i].x) != to_pixel(first->x) ||
			to_pixel(first[i].y) != to_pixel(first->y);
	if (moves)
		gfx_check(&curve->painter->gfx, fbl_path(curve->painter->gfx.canvas, &contour, 1));
	else if (curve->count)
		dot(curve, *first, size, size);
	curve->count = 0;
}

static void add_point(struct curve *curve, struct fbl_fixed_point point)
{
	if (curve->count == PATH_POINTS) {
		stroke(curve);
		curve->points[curve->count++] = curve->points[PATH_POINTS - 1];
	}
	curve->points[curve->count++] = point;
}

/* Steps lie on whole pixels, so that smoothing does not blur them. */
static void step_to(struct curve *curve, struct fbl_fixed_point point)
{
	point = (struct fbl_fixed_point){ to_pixel(point.x) * FBL_ONE,
					  to_pixel(point.y) * FBL_ONE };
	if (curve->count) {
		const struct fbl_fixed_point last = curve->points[curve->count - 1];

		if (last.x != point.x && last.y != point.y)
			add_point(curve, (struct fbl_fixed_point){ point.x, last.y });
	}
	add_point(curve, point);
}

static void line_to(struct curve *curve, const struct sample *sample)
{
	if (isnan(sample->y))
		stroke(curve);
	else if (curve->steps)
		step_to(curve, place(curve, sample));
	else
		add_point(curve, place(curve, sample));
}

/* Draws one pixel column as a vertical bar, extended to `before` to join the previous column. */
static void draw_bar(struct curve *curve, const struct sample *picks, size_t count,
		     const struct sample *before)
{
	int32_t top = INT32_MAX, bottom = INT32_MIN, pen = pen_pixels(curve);
	int32_t x = to_pixel(place(curve, picks).x);

	for (size_t i = 0; i <= count; i++) {
		const struct sample *sample = i < count ? &picks[i] : before;

		if (sample && !isnan(sample->y)) {
			int32_t y = to_pixel(place(curve, sample).y);

			top = y < top ? y : top;
			bottom = y > bottom ? y : bottom;
		}
	}
	if (top <= bottom)
		gfx_fill(&curve->painter->gfx, x - pen / 2, top - pen / 2, pen, bottom - top + pen,
			 curve->color);
}

static size_t run_length(const struct curve *curve, const struct sample *samples, size_t count,
			 double *column)
{
	const struct mapping *mapping = curve->mapping;
	double width = (mapping->x.high - mapping->x.low) / (mapping->plot.width - 1);
	size_t length = 1;

	*column = floor(map_x(mapping, samples->x) + 0.5);

	double left = mapping->x.low + (*column - 0.5 - mapping->plot.x) * width;

	while (length < count && samples[length].x >= left && samples[length].x < left + width)
		length++;
	return length;
}

/*
 * Samples that crowd a pixel column become a vertical bar from the lowest to the highest. That is
 * far cheaper than a path up and down, and neither a dash nor smoothing can hide a spike in it.
 */
static void draw_along_x(struct curve *curve, const struct sample *samples, size_t count)
{
	const struct mapping *mapping = curve->mapping;
	double last_column = NAN, pixel = (mapping->y.high - mapping->y.low) / mapping->plot.height;
	bool after_bar = false;

	for (size_t start = 0, length; start < count; start += length) {
		struct sample picks[4];
		struct range extent = RANGE_EMPTY;
		double column;

		length = run_length(curve, samples + start, count - start, &column);

		size_t picked = history_pick_extremes(samples + start, length, picks);
		bool touches = fabs(column - last_column) == 1;

		for (size_t i = 0; i < picked; i++)
			extent = range_with(extent, picks[i].y);

		bool bar = picked > 2 && extent.high - extent.low > (curve->dashed ? 6 : 2) * pixel;

		/* A large jump back in x starts a new scan, so break the line. */
		if (last_column - column > mapping->plot.width / 2.0)
			stroke(curve);
		else if (after_bar && !(bar && touches))
			line_to(curve, &samples[start - 1]);
		for (size_t i = 0; i < (bar ? curve->count != 0 : picked); i++)
			line_to(curve, &picks[i]);
		if (bar) {
			stroke(curve);
			draw_bar(curve, picks, picked,
				 after_bar && touches && !isnan(picks->y) ? &samples[start - 1]
									  : NULL);
		}
		after_bar = bar;
		last_column = column;
	}
}

static void draw_cloud(struct curve *curve, const struct sample *samples, size_t count, size_t grid)
{
	int32_t width = pen_pixels(curve) + curve->mapping->plot.width / (int32_t)grid;
	int32_t height = pen_pixels(curve) + curve->mapping->plot.height / (int32_t)grid;

	for (size_t i = 0; i < count; i++)
		if (!isnan(samples[i].y))
			dot(curve, place(curve, &samples[i]), width, height);
}

/* Whether each sample lies more than a pixel after the last, so that none needs thinning. */
static bool is_sparse(const struct mapping *mapping, const struct sample *samples, size_t count)
{
	const double pixel = (mapping->x.high - mapping->x.low) / (mapping->plot.width - 1);

	for (size_t i = 1; i < count; i++)
		if (!(samples[i].x - samples[i - 1].x > pixel))
			return false;
	return true;
}

/* Where lines overlap many times, wide ones are slow to draw and hide detail. */
static bool has_heavy_overdraw(const struct chart *chart, const struct mapping *mapping,
			       const struct sample *samples, size_t count)
{
	const double width = mapping->plot.width;
	double length = 0, across = 0;

	for (size_t i = 1; i < count; i++) {
		double dx = fabs(map_x(mapping, samples[i].x) - map_x(mapping, samples[i - 1].x));
		double dy = fabs(map_y(mapping, samples[i].y) - map_y(mapping, samples[i - 1].y));

		across += dx;
		length += isnan(dy) ? 0 : fmin(dx + dy, width + mapping->plot.height);
	}

	/*
	 * With more than three samples per pixel column, the curve is drawn as bars, which are
	 * cheap.
	 */
	if (!chart->settings.xy && (double)count > 3 * across)
		return false;
	return length > OVERDRAW_PER_SERIES * width &&
	       length * (double)chart->series_count > OVERDRAW_IN_TOTAL * width;
}

void paint_series(struct painter *painter, const struct chart *chart, const struct series *series,
		  const struct mapping *mapping)
{
	struct fbl_fixed_point points[PATH_POINTS];
	struct curve curve = { painter,
			       mapping,
			       series_color(painter, series),
			       use_series_pen(painter, chart, series),
			       chart->settings.steps,
			       0,
			       points };
	size_t count;
	const struct sample *samples = series_samples(chart, series, &count);

	for (; !chart->settings.xy && count > 1 && samples[0].x < mapping->x.low &&
	       samples[1].x < mapping->x.low;
	     count--)
		samples++;
	while (chart->settings.sweep && count > 1 && samples[count - 2].x > mapping->x.high)
		count--;
	if (painter->line_width > FBL_ONE && has_heavy_overdraw(chart, mapping, samples, count)) {
		fbl_set_antialias(painter->gfx.canvas, false);
		gfx_check(&painter->gfx, fbl_set_width(painter->gfx.canvas, FBL_ONE));
	}
	if (series->history.grid) {
		draw_cloud(&curve, samples, count, series->history.grid);
	} else if (chart->settings.xy || is_sparse(mapping, samples, count)) {
		for (size_t i = 0; i < count; i++)
			line_to(&curve, &samples[i]);
	} else {
		draw_along_x(&curve, samples, count);
	}
	stroke(&curve);
}
