/* Drawing one series. */
#include "cli/plot/chart/painter.h"

/* The total line length, in plot widths, above which wide lines are drawn thin. */
#define OVERDRAW_PER_SERIES 8
#define OVERDRAW_IN_TOTAL 128

#define MAX_COORDINATE 100000 /* pixels; points further off are clamped */

/* In pixels. */
struct point {
	double x, y;
};

struct curve {
	struct painter *painter;
	const struct panel *panel;
	uint32_t color;
	int32_t pen; /* its width in whole pixels */
	bool dashed;

	/* Of the canvas's path. */
	size_t count;
	struct fbl_point last; /* the pixel of its latest point */
	bool moves;	       /* it has more than one pixel */
};

static struct point place(const struct curve *curve, const struct sample *sample)
{
	const double x = map_x(curve->panel, sample->x), y = map_y(curve->panel, sample->y);

	return (struct point){ MIN(MAX(x, -MAX_COORDINATE), MAX_COORDINATE),
			       MIN(MAX(y, -MAX_COORDINATE), MAX_COORDINATE) };
}

static struct fbl_point pixel_of(struct point point)
{
	return (struct fbl_point){ (int32_t)floor(point.x + 0.5), (int32_t)floor(point.y + 0.5) };
}

static void dot(struct curve *curve, struct fbl_point at, int32_t width, int32_t height)
{
	gfx_fill(curve->painter->canvas, at.x - width / 2, at.y - height / 2, width, height,
		 curve->color);
}

static void stroke(struct curve *curve)
{
	gfx_check(fbl_stroke(curve->painter->canvas));
	if (curve->count && !curve->moves)
		dot(curve, curve->last, curve->pen + 2, curve->pen + 2);
	curve->count = 0;
	curve->moves = false;
}

/* Steps lie on whole pixels, so that smoothing does not blur them. */
static void line_to(struct curve *curve, const struct sample *sample)
{
	struct fbl_canvas *canvas = curve->painter->canvas;
	const bool steps = curve->painter->chart->settings.steps;
	const struct point to = place(curve, sample);
	const struct fbl_point pixel = pixel_of(to), last = curve->count ? curve->last : pixel;

	if (isnan(sample->y)) {
		stroke(curve);
		return;
	}
	if (steps && pixel.x != last.x && pixel.y != last.y)
		gfx_check(fbl_line_to(canvas, pixel.x, last.y));
	gfx_check(steps ? fbl_line_to(canvas, pixel.x, pixel.y) : fbl_line_to(canvas, to.x, to.y));
	curve->moves |= pixel.x != last.x || pixel.y != last.y;
	curve->last = pixel;
	curve->count++;
}

/* Draws one pixel column as a vertical bar over these values. */
static void draw_bar(struct curve *curve, double x, struct range y)
{
	const struct fbl_point top = pixel_of(place(curve, &(struct sample){ x, y.high }));
	const struct fbl_point bottom = pixel_of(place(curve, &(struct sample){ x, y.low }));

	gfx_fill(curve->painter->canvas, top.x - curve->pen / 2, top.y - curve->pen / 2, curve->pen,
		 bottom.y - top.y + curve->pen, curve->color);
}

static size_t run_length(const struct curve *curve, const struct sample *samples, size_t count,
			 double *column)
{
	const struct panel *panel = curve->panel;
	double width = (panel->x.high - panel->x.low) / (panel->plot.width - 1);
	size_t length = 1;

	*column = floor(map_x(panel, samples->x) + 0.5);

	double left = panel->x.low + (*column - 0.5 - panel->plot.x) * width;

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
	const struct panel *panel = curve->panel;
	double last_column = NAN, pixel = (panel->y.high - panel->y.low) / panel->plot.height;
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
		if (last_column - column > panel->plot.width / 2.0)
			stroke(curve);
		else if (after_bar && !(bar && touches))
			line_to(curve, &samples[start - 1]);
		for (size_t i = 0; i < (bar ? curve->count != 0 : picked); i++)
			line_to(curve, &picks[i]);
		if (bar) {
			const bool joins = after_bar && touches && !isnan(picks->y);

			stroke(curve);
			draw_bar(curve, picks->x,
				 joins ? range_with(extent, samples[start - 1].y) : extent);
		}
		after_bar = bar;
		last_column = column;
	}
}

static void draw_cloud(struct curve *curve, const struct sample *samples, size_t count, size_t grid)
{
	int32_t width = curve->pen + curve->panel->plot.width / (int32_t)grid;
	int32_t height = curve->pen + curve->panel->plot.height / (int32_t)grid;

	for (size_t i = 0; i < count; i++)
		if (!isnan(samples[i].y))
			dot(curve, pixel_of(place(curve, &samples[i])), width, height);
}

/* Where lines overlap many times, wide ones are slow to draw and hide detail. */
static bool has_heavy_overdraw(const struct chart *chart, const struct panel *panel,
			       const struct sample *samples, size_t count)
{
	const double width = panel->plot.width;
	double length = 0, across = 0;

	for (size_t i = 1; i < count; i++) {
		double dx = fabs(map_x(panel, samples[i].x) - map_x(panel, samples[i - 1].x));
		double dy = fabs(map_y(panel, samples[i].y) - map_y(panel, samples[i - 1].y));

		across += dx;
		length += isnan(dy) ? 0 : fmin(dx + dy, width + panel->plot.height);
	}

	/* More than three samples to a pixel column are drawn as bars, which are cheap. */
	if (!chart->settings.xy && (double)count > 3 * across)
		return false;
	return length > OVERDRAW_PER_SERIES * width &&
	       length * (double)chart->series_count > OVERDRAW_IN_TOTAL * width;
}

void paint_series(struct painter *painter, const struct series *series, const struct panel *panel)
{
	const struct chart *chart = painter->chart;
	const struct sample *samples = series->history.samples;
	size_t count = series->history.count;
	struct curve curve = { painter, panel, series_color(painter, series),
			       (painter->line_width + FBL_ONE / 2) / FBL_ONE,
			       .dashed = use_series_pen(painter, series) };

	for (; !chart->settings.xy && count > 1 && samples[0].x < panel->x.low &&
	       samples[1].x < panel->x.low;
	     count--)
		samples++;
	while (chart->settings.sweep && count > 1 && samples[count - 2].x > panel->x.high)
		count--;
	if (painter->line_width > FBL_ONE && has_heavy_overdraw(chart, panel, samples, count)) {
		fbl_set_antialias(painter->canvas, false);
		fbl_set_width(painter->canvas, FBL_ONE);
	}
	if (series->history.grid) {
		draw_cloud(&curve, samples, count, series->history.grid);
	} else if (chart->settings.xy) {
		for (size_t i = 0; i < count; i++)
			line_to(&curve, &samples[i]);
	} else {
		draw_along_x(&curve, samples, count);
	}
	stroke(&curve);
}
