#include "cli/bench/strokes.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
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
#define GAUGE_START 225
#define GAUGE_SWEEP 270
#define TEXT_SIZE 28

#define DIM 0xff304050

static const uint32_t channel_colors[READOUTS] = { 0xffffc840, 0xff40d0ff, 0xff80ff90 };

static int32_t below(struct strokes *strokes, int32_t limit)
{
	return random_below(&strokes->seed, MAX(limit, 1));
}

static struct fbl_point polar(struct fbl_point centre, int32_t radius, double degrees)
{
	return (struct fbl_point){ centre.x + (int32_t)lround(radius * cos(degrees * M_PI / 180)),
				   centre.y - (int32_t)lround(radius * sin(degrees * M_PI / 180)) };
}

static void generate_wide(struct strokes *strokes)
{
	const int32_t length = MIN(LINE_LENGTH, MIN(strokes->width, strokes->height));

	for (size_t i = 0; i < WIDE_LINES; i++) {
		const struct fbl_point step =
			polar((struct fbl_point){ 0 }, length, below(strokes, 3600) / 10.0);
		const int32_t x = below(strokes, strokes->width - abs(step.x)) - MIN(step.x, 0);
		const int32_t y = below(strokes, strokes->height - abs(step.y)) - MIN(step.y, 0);

		strokes->lines[i] = (struct fbl_segment){ x, y, x + step.x, y + step.y };
		strokes->colors[i] = random_color(&strokes->seed);
	}
}

/* A noisy sine with a point in every column. */
static void generate_sine(struct strokes *strokes, int32_t index, int32_t middle, int32_t divisor)
{
	const int32_t amplitude = strokes->height * TRACE_AMPLITUDE / SCREEN_HEIGHT / divisor;
	const int32_t noise = amplitude * TRACE_NOISE * FBL_ONE / TRACE_AMPLITUDE;
	const double phase = below(strokes, 360) * M_PI / 180;

	for (int32_t x = 0; x < strokes->width; x++) {
		const double sine = sin(phase + 2 * M_PI * TRACE_PERIODS * x / strokes->width);
		const int32_t y = (int32_t)lround((middle + amplitude * sine) * FBL_ONE) +
				  below(strokes, 2 * noise + 1) - noise;

		strokes->traces[index][x] = (struct fbl_fixed_point){ x * FBL_ONE, y };
	}
}

static void generate_traces(struct strokes *strokes)
{
	for (int32_t i = 0; i < TRACES; i++) {
		const int32_t middle = strokes->height / 4 + below(strokes, strokes->height / 2);

		strokes->colors[i] = random_color(&strokes->seed);
		generate_sine(strokes, i, middle, 1);
	}
}

static void generate_panel(struct strokes *strokes)
{
	for (int32_t i = 0; i < TRACES; i++)
		generate_sine(strokes, i, strokes->height / 4, i + 1);
	for (size_t i = 0; i < GAUGES; i++)
		strokes->gauges[i] = 1 + below(strokes, GAUGE_SWEEP);
	for (size_t i = 0; i < READOUTS; i++) {
		const unsigned tenths = 10000 + (unsigned)below(strokes, 90000);

		snprintf(strokes->readouts[i], sizeof(strokes->readouts[i]), "%u.%u kPa",
			 tenths / 10 % 10000, tenths % 10);
	}
}

static void set_smooth_pen(struct fbl_canvas *canvas, int32_t width, enum fbl_cap cap,
			   uint32_t color)
{
	fbl_set_color(canvas, color);
	fbl_set_antialias(canvas, true);
	fbl_set_cap(canvas, cap);
	fbl_set_join(canvas, FBL_JOIN_ROUND);
	fbl_set_width(canvas, width * FBL_ONE);
}

static int draw_wide(const struct strokes *strokes, struct fbl_canvas *canvas)
{
	int error = 0;

	set_smooth_pen(canvas, 3, FBL_CAP_BUTT, strokes->colors[0]);
	for (size_t i = 0; i < WIDE_LINES && !error; i++) {
		const struct fbl_segment *line = &strokes->lines[i];

		fbl_set_color(canvas, strokes->colors[i]);
		error = fbl_line(canvas, line->x0, line->y0, line->x1, line->y1);
	}
	return error;
}

static int draw_sines(const struct strokes *strokes, struct fbl_canvas *canvas, int32_t width,
		      const uint32_t *colors)
{
	int error = 0;

	for (size_t i = 0; i < TRACES && !error; i++) {
		const struct fbl_contour sine = { strokes->traces[i], (size_t)strokes->width,
						  false };

		set_smooth_pen(canvas, width, FBL_CAP_BUTT, colors[i]);
		error = fbl_path(canvas, &sine, 1);
	}
	return error;
}

static int draw_traces(const struct strokes *strokes, struct fbl_canvas *canvas)
{
	return draw_sines(strokes, canvas, 2, strokes->colors);
}

/* A length, in proportion to the screen. */
static int32_t scaled(const struct strokes *strokes, int32_t length)
{
	return MAX(1, MIN(length * strokes->width / SCREEN_WIDTH,
			  length * strokes->height / SCREEN_HEIGHT));
}

static int draw_graticule(struct fbl_canvas *canvas, int32_t right, int32_t bottom)
{
	const int32_t columns = 10, rows = 6;
	int error = 0;

	set_smooth_pen(canvas, 1, FBL_CAP_BUTT, DIM);
	fbl_set_antialias(canvas, false);
	for (int32_t i = 0; i <= columns && !error; i++)
		error = fbl_line(canvas, right * i / columns, 0, right * i / columns, bottom);
	for (int32_t i = 0; i <= rows && !error; i++)
		error = fbl_line(canvas, 0, bottom * i / rows, right, bottom * i / rows);
	return error;
}

static int draw_spoke(struct fbl_canvas *canvas, struct fbl_point centre, int32_t inner,
		      int32_t outer, int32_t value)
{
	const struct fbl_point from = polar(centre, inner, GAUGE_START - value);
	const struct fbl_point to = polar(centre, outer, GAUGE_START - value);

	return fbl_line(canvas, from.x, from.y, to.x, to.y);
}

/* A track, the value's arc over it, eleven ticks, a needle and its hub. */
static int draw_gauge(const struct strokes *strokes, struct fbl_canvas *canvas, int32_t index)
{
	const struct fbl_point at = { strokes->width * (1 + 2 * index) / 7,
				      strokes->height * 7 / 9 };
	const int32_t radius = scaled(strokes, GAUGE_RADIUS), value = strokes->gauges[index];
	const uint32_t color = channel_colors[index], white = 0xffe0e0e0;
	int error = 0;

	for (int i = 0; i < 2 && !error; i++) {
		set_smooth_pen(canvas, scaled(strokes, 10), FBL_CAP_BUTT, i ? color : DIM);
		error = fbl_arc(canvas, at.x, at.y, radius, radius, GAUGE_START * FBL_ONE,
				-(i ? value : GAUGE_SWEEP) * FBL_ONE);
	}
	set_smooth_pen(canvas, scaled(strokes, 2), FBL_CAP_BUTT, white);
	for (int32_t tick = 0; tick <= GAUGE_SWEEP && !error; tick += GAUGE_SWEEP / 10)
		error = draw_spoke(canvas, at, radius * 3 / 4, radius * 7 / 8, tick);
	set_smooth_pen(canvas, scaled(strokes, 4), FBL_CAP_ROUND, white);
	error = error || draw_spoke(canvas, at, 0, radius * 2 / 3, value);
	fbl_set_color(canvas, color);
	return error || fbl_fill_circle(canvas, at.x, at.y, radius / 10);
}

/* A graticule and the traces above, the gauges and the read-outs below. */
static int draw_panel(const struct strokes *strokes, struct fbl_canvas *canvas)
{
	const struct fbl_text_style style = { .size = scaled(strokes, TEXT_SIZE) };
	const int32_t width = strokes->width, height = strokes->height;
	int error = fbl_clear(canvas, 0xff080c10) ||
		    draw_graticule(canvas, width - 1, height / 2) ||
		    draw_sines(strokes, canvas, scaled(strokes, 2), channel_colors) ||
		    draw_gauge(strokes, canvas, 0) || draw_gauge(strokes, canvas, 1);

	for (int32_t i = 0; i < READOUTS && !error; i++) {
		set_smooth_pen(canvas, scaled(strokes, 3), FBL_CAP_BUTT, channel_colors[i]);
		error = fbl_text(canvas, width * 5 / 8, height * (16 + 3 * i) / 24,
				 strokes->readouts[i], &style);
	}
	return error;
}

const struct stroke_kind stroke_kinds[STROKE_KINDS] = {
	{ "wide3-smooth", WIDE_LINES, generate_wide, draw_wide },
	{ "trace2-smooth", TRACES, generate_traces, draw_traces },
	{ "panel", 1, generate_panel, draw_panel },
};
