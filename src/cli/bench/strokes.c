#include "cli/bench/strokes.h"

#include <fbline/fbline.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>

#include "cli/bench/workload.h"

/* The sizes below are for this screen. */
#define SCREEN_WIDTH 800
#define SCREEN_HEIGHT 480

#define LINE_LENGTH 100
#define TRACE_AMPLITUDE 80
#define TRACE_NOISE 6
#define TRACE_PERIODS 4
#define GAUGE_RADIUS 92
#define GAUGE_WIDTH 10
#define GAUGE_START 225
#define GAUGE_SWEEP 270
#define TEXT_SIZE 28
#define TEXT_WIDTH 3

static int32_t below(struct sketch *sketch, int32_t limit)
{
	return random_below(&sketch->seed, MAX(limit, 1));
}

/* A length, in proportion to the screen. */
static int32_t scaled(const struct sketch *sketch, int32_t length)
{
	return MAX(1, MIN(length * sketch->width / SCREEN_WIDTH,
			  length * sketch->height / SCREEN_HEIGHT));
}

struct fbl_point sketch_place(struct sketch *sketch, int32_t width, int32_t height)
{
	const int32_t x = below(sketch, sketch->width - width);

	return (struct fbl_point){ x, below(sketch, sketch->height - height) };
}

static struct fbl_point polar(struct fbl_point centre, int32_t radius, double degrees)
{
	return (struct fbl_point){ centre.x + (int32_t)lround(radius * cos(degrees * M_PI / 180)),
				   centre.y - (int32_t)lround(radius * sin(degrees * M_PI / 180)) };
}

void sketch_begin(struct sketch *sketch, struct figure figure)
{
	figure.first = sketch->points.count;
	figure.changes_pen =
		sketch->figures.count == 0 ||
		memcmp(&figure.pen, &array_last(&sketch->figures)->pen, sizeof(figure.pen)) != 0;
	if (figure.pen.translucent)
		figure.color = 0x80000000 | (figure.color & 0xffffff);
	sketch->out_of_memory |= !array_push(&sketch->figures, figure);
}

static void add_fixed_point(struct sketch *sketch, struct fbl_fixed_point point)
{
	sketch->out_of_memory |= !array_push(&sketch->points, point);
	if (!sketch->out_of_memory)
		array_last(&sketch->figures)->count++;
}

void sketch_point(struct sketch *sketch, struct fbl_point point)
{
	add_fixed_point(sketch, (struct fbl_fixed_point){ point.x * FBL_ONE, point.y * FBL_ONE });
}

static void add_at(struct sketch *sketch, struct figure figure, struct fbl_point point)
{
	sketch_begin(sketch, figure);
	sketch_point(sketch, point);
}

static void add_line(struct sketch *sketch, struct figure_pen pen, uint32_t color,
		     struct fbl_point from, struct fbl_point to)
{
	add_at(sketch, (struct figure){ .kind = FIGURE_LINE, .color = color, .pen = pen }, from);
	sketch_point(sketch, to);
}

/* A noisy sine with a point in every column. */
static void add_trace(struct sketch *sketch, struct figure_pen pen, uint32_t color, int32_t middle,
		      int32_t amplitude)
{
	const int32_t noise = amplitude * TRACE_NOISE * FBL_ONE / TRACE_AMPLITUDE;
	const double phase = below(sketch, 360) * M_PI / 180;

	sketch_begin(sketch,
		     (struct figure){ .kind = FIGURE_POLYLINE, .color = color, .pen = pen });
	for (int32_t x = 0; x < sketch->width; x++) {
		const double sine = sin(phase + 2 * M_PI * TRACE_PERIODS * x / sketch->width);
		const int32_t y = (int32_t)lround((middle + amplitude * sine) * FBL_ONE) +
				  below(sketch, 2 * noise + 1) - noise;

		add_fixed_point(sketch, (struct fbl_fixed_point){ x * FBL_ONE, y });
	}
}

static struct figure gauge_arc(struct figure_pen pen, uint32_t color, int32_t radius, int32_t sweep)
{
	return (struct figure){ .kind = FIGURE_ARC,
				.color = color,
				.pen = pen,
				.size = radius,
				.start = GAUGE_START,
				.sweep = -sweep };
}

void sketch_readout(struct sketch *sketch, struct figure_pen pen, uint32_t color, int32_t size,
		    struct fbl_point origin)
{
	struct figure figure = { .kind = FIGURE_TEXT, .color = color, .pen = pen, .size = size };
	const unsigned tenths = 10000 + (unsigned)below(sketch, 90000);

	snprintf(figure.text, sizeof(figure.text), "%u.%u kPa", tenths / 10 % 10000, tenths % 10);
	add_at(sketch, figure, origin);
}

void sketch_line(struct sketch *sketch, struct figure_pen pen)
{
	const int32_t length = MIN(LINE_LENGTH, MIN(sketch->width, sketch->height));
	const struct fbl_point step =
		polar((struct fbl_point){ 0 }, length, below(sketch, 3600) / 10.0);
	struct fbl_point from = sketch_place(sketch, abs(step.x), abs(step.y));

	from.x -= MIN(step.x, 0);
	from.y -= MIN(step.y, 0);
	add_line(sketch, pen, random_color(&sketch->seed), from,
		 (struct fbl_point){ from.x + step.x, from.y + step.y });
}

void sketch_trace(struct sketch *sketch, struct figure_pen pen)
{
	const int32_t amplitude = sketch->height * TRACE_AMPLITUDE / SCREEN_HEIGHT;
	const int32_t middle = sketch->height / 4 + below(sketch, sketch->height / 2);

	add_trace(sketch, pen, random_color(&sketch->seed), middle, amplitude);
}

static void add_graticule(struct sketch *sketch, int32_t height)
{
	const struct figure_pen pen = { .width = 1, .aliased = true };
	const int32_t right = sketch->width - 1, columns = 10, rows = 6;
	const uint32_t color = 0xff304050;

	for (int32_t i = 0; i <= columns; i++)
		add_line(sketch, pen, color, (struct fbl_point){ right * i / columns, 0 },
			 (struct fbl_point){ right * i / columns, height });
	for (int32_t i = 0; i <= rows; i++)
		add_line(sketch, pen, color, (struct fbl_point){ 0, height * i / rows },
			 (struct fbl_point){ right, height * i / rows });
}

/* A track, the value's arc over it, eleven ticks, a needle and its hub. */
static void add_gauge(struct sketch *sketch, uint32_t color, struct fbl_point centre)
{
	const struct figure_pen band = { .width = scaled(sketch, GAUGE_WIDTH) };
	const struct figure_pen tick = { .width = scaled(sketch, 2) };
	const struct figure_pen needle = { .width = scaled(sketch, 4), .round_caps = true };
	const int32_t radius = scaled(sketch, GAUGE_RADIUS), value = 1 + below(sketch, GAUGE_SWEEP);
	const uint32_t white = 0xffe0e0e0;

	add_at(sketch, gauge_arc(band, 0xff304050, radius, GAUGE_SWEEP), centre);
	add_at(sketch, gauge_arc(band, color, radius, value), centre);
	for (int32_t angle = 0; angle <= GAUGE_SWEEP; angle += GAUGE_SWEEP / 10)
		add_line(sketch, tick, white, polar(centre, radius * 3 / 4, GAUGE_START - angle),
			 polar(centre, radius * 7 / 8, GAUGE_START - angle));
	add_line(sketch, needle, white, centre, polar(centre, radius * 2 / 3, GAUGE_START - value));
	add_at(sketch,
	       (struct figure){
		       .kind = FIGURE_DISC, .color = color, .pen = needle, .size = radius / 10 },
	       centre);
}

/* A graticule and two traces above, two gauges and three read-outs below. */
void sketch_panel(struct sketch *sketch, struct figure_pen pen)
{
	static const uint32_t colors[] = { 0xffffc840, 0xff40d0ff, 0xff80ff90 };
	const struct figure_pen trace = { .width = scaled(sketch, pen.width) };
	const struct figure_pen text = { .width = scaled(sketch, TEXT_WIDTH) };
	const int32_t width = sketch->width, height = sketch->height;

	sketch_begin(sketch,
		     (struct figure){ .kind = FIGURE_CLEAR, .color = 0xff080c10, .pen = pen });
	add_graticule(sketch, height / 2);
	for (int32_t i = 0; i < 2; i++)
		add_trace(sketch, trace, colors[i], height / 4,
			  height * TRACE_AMPLITUDE / SCREEN_HEIGHT / (i + 1));
	for (int32_t i = 0; i < 2; i++)
		add_gauge(sketch, colors[i],
			  (struct fbl_point){ width * (1 + 2 * i) / 7, height * 7 / 9 });
	for (int32_t i = 0; i < 3; i++)
		sketch_readout(sketch, text, colors[i], scaled(sketch, TEXT_SIZE),
			       (struct fbl_point){ width * 5 / 8, height * (16 + 3 * i) / 24 });
}

const struct stroke_workload wide_workload = { "wide3-smooth", sketch_line, { .width = 3 }, 200 };
const struct stroke_workload trace_workload = { "trace2-smooth", sketch_trace, { .width = 2 }, 2 };
const struct stroke_workload panel_workload = { "panel", sketch_panel, { .width = 2 }, 1 };

bool sketch_generate(struct sketch *sketch, const struct stroke_workload *workload, int32_t width,
		     int32_t height)
{
	sketch->figures.count = sketch->points.count = 0;
	sketch->width = width;
	sketch->height = height;
	for (size_t i = 0; i < workload->shapes; i++)
		workload->add(sketch, workload->pen);
	return !sketch->out_of_memory;
}

void sketch_free(struct sketch *sketch)
{
	free(sketch->figures.items);
	free(sketch->points.items);
}

static int set_pen(struct fbl_canvas *canvas, struct figure_pen pen)
{
	static const uint32_t dashes[] = { FIGURE_DASH_ON, FIGURE_DASH_OFF };

	fbl_set_antialias(canvas, !pen.aliased);
	fbl_set_mode(canvas, pen.translucent ? FBL_MODE_BLEND : FBL_MODE_COPY);
	fbl_set_cap(canvas, pen.round_caps ? FBL_CAP_ROUND : FBL_CAP_BUTT);
	fbl_set_join(canvas, FBL_JOIN_ROUND);
	fbl_set_dash(canvas, dashes, pen.dashed ? 2 : 0, 0);
	return fbl_set_width(canvas, pen.width * FBL_ONE);
}

static int draw_figure(struct fbl_canvas *canvas, const struct figure *figure,
		       const struct fbl_fixed_point *points)
{
	if (figure->kind == FIGURE_CLEAR)
		return fbl_clear(canvas, figure->color);

	const struct fbl_contour contour = { points, figure->count, false };
	const int32_t x = points[0].x / FBL_ONE, y = points[0].y / FBL_ONE, size = figure->size;

	fbl_set_color(canvas, figure->color);
	switch (figure->kind) {
	case FIGURE_LINE:
		return fbl_line(canvas, x, y, points[1].x / FBL_ONE, points[1].y / FBL_ONE);
	case FIGURE_POLYLINE:
		return fbl_path(canvas, &contour, 1);
	case FIGURE_CUBIC:
		return fbl_cubic(canvas, points);
	case FIGURE_CIRCLE:
		return fbl_circle(canvas, x, y, size);
	case FIGURE_ARC:
		return fbl_arc(canvas, x, y, size, size, figure->start * FBL_ONE,
			       figure->sweep * FBL_ONE);
	case FIGURE_DISC:
		return fbl_fill_circle(canvas, x, y, size);
	case FIGURE_POLYGON:
		return fbl_fill_path(canvas, &contour, 1, FBL_FILL_EVEN_ODD);
	default:
		return fbl_text(canvas, x, y, figure->text,
				&(struct fbl_text_style){ .size = size });
	}
}

int sketch_draw(const struct sketch *sketch, struct fbl_canvas *canvas)
{
	int error = 0;

	for (size_t i = 0; i < sketch->figures.count && !error; i++) {
		const struct figure *figure = &sketch->figures.items[i];

		if (figure->changes_pen)
			error = set_pen(canvas, figure->pen);
		if (!error)
			error = draw_figure(canvas, figure, sketch->points.items + figure->first);
	}
	return error;
}
