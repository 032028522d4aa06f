/* The floating-point calls, beside the integer ones, memcpy(), AGG and cairo. */
#include <cairo.h>
#include <err.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "../support/examples.h"
#include "cli/bench/samples.h"
#include "painters/painter.h"
#include "tables.h"

#define WIDTH 800
#define HEIGHT 480
#define LINES 100000
#define TRACE 1000000
#define ROW_SECONDS 0.4
#define BLACK 0xff000000

/* How far a peer's picture may be from fbline's, as a share of the light in both. */
#define TOLERANCE 0.25

static _Alignas(4096) uint8_t pixels[4 * WIDTH * HEIGHT], spare[sizeof(pixels)];
static struct fbl_canvas *screen;
static cairo_t *cairo;
static void *agg;

static float ends[4 * LINES], samples[TRACE], sweep[SAMPLES];
static struct fbl_segment segments[LINES];
static struct fbl_point points[TRACE];
static uint32_t colors[LINES];
static struct sketch sketch = { .seed = 1 };

/* A row's `value` tells its functions which case to run. */
typedef void action(int value);

static float random_float(double most)
{
	return (float)(most * (double)random() / RAND_MAX);
}

/* A negative length asks for a colour each. */
static void make_lines(int length)
{
	for (size_t i = 0; i < LINES; i++) {
		const float x = random_float(WIDTH), y = random_float(HEIGHT),
			    angle = random_float(7);
		const float line[] = { x, y, x + (float)length * cosf(angle),
				       y + (float)length * sinf(angle) };
		int32_t rounded[4];

		for (size_t k = 0; k < 4; k++)
			rounded[k] = (int32_t)floor(line[k] + 0.5);
		memcpy(&ends[4 * i], line, sizeof(line));
		memcpy(&segments[i], rounded, sizeof(rounded));
		colors[i] = (uint32_t)random();
	}
}

static void draw_lines(int length)
{
	must(fbl_lines(screen, ends, length < 0 ? colors : NULL, LINES));
}

static void draw_segments(int length)
{
	must(fbl_segments(screen, segments, length < 0 ? colors : NULL, LINES));
}

static void make_trace(int noise)
{
	for (size_t i = 0; i < TRACE; i++) {
		samples[i] = 220 + 150 * sinf((float)i / 30000) + random_float(noise);
		points[i] = (struct fbl_point){ (int32_t)floor((double)i * ((WIDTH - 1.0) / TRACE) +
							       0.5),
						(int32_t)floor(samples[i] + 0.5) };
	}
}

static void draw_trace(int noise)
{
	(void)noise;
	must(fbl_trace(screen, samples, TRACE, 0, (WIDTH - 1.0) / TRACE));
}

static void draw_polyline(int noise)
{
	(void)noise;
	must(fbl_polyline(screen, points, TRACE));
}

static void make_noise(int bits)
{
	for (size_t i = 0; i < (size_t)bits * WIDTH * HEIGHT / 8; i += 16)
		pixels[i] = (uint8_t)random();
}

static void fade(int bits)
{
	(void)bits;
	must(fbl_fade(screen, BLACK, 0.1));
}

static void copy(int bits)
{
	memcpy(pixels, spare, (size_t)bits * WIDTH * HEIGHT / 8);
}

static void make_cubics(int unused)
{
	(void)unused;
	if (!sketch_generate(&sketch, stroke_workload_named("cubic2"), WIDTH, HEIGHT))
		err(EXIT_FAILURE, "shapes");
}

static void draw_cubics(int width)
{
	must(fbl_set_line_width(screen, width));
	must(fbl_set_join(screen, FBL_JOIN_ROUND));
	must(fbl_set_transform(screen, (double[]){ 1.0 / FBL_ONE, 0, 0, 1.0 / FBL_ONE, 0, 0 }));
	fbl_set_antialias(screen, true);
	for (size_t i = 0; i < sketch.figures.count; i++) {
		const struct fbl_fixed_point *p =
			sketch.points.items + sketch.figures.items[i].first;

		fbl_set_color(screen, sketch.figures.items[i].color);
		fbl_move_to(screen, p[0].x, p[0].y);
		fbl_curve_to(screen, p[1].x, p[1].y, p[2].x, p[2].y, p[3].x, p[3].y);
		must(fbl_stroke(screen));
	}
}

static void agg_cubics(int width)
{
	(void)width;
	for (size_t i = 0; i < sketch.figures.count; i++)
		painter_agg.draw(agg, &sketch.figures.items[i],
				 sketch.points.items + sketch.figures.items[i].first);
}

static void make_sweep(int unused)
{
	(void)unused;
	acquire(sweep, &(uint32_t){ (uint32_t)random() });
}

static void fbline_scope(int unused)
{
	(void)unused;
	must(draw_scope(screen, sweep));
}

static void cairo_color(uint32_t argb)
{
	cairo_set_source_rgba(cairo, (argb >> 16 & 255) / 255.0, (argb >> 8 & 255) / 255.0,
			      (argb & 255) / 255.0, (argb >> 24) / 255.0);
}

/* Its widths follow its transform, so that is put aside. */
static void cairo_stroke_thin(uint32_t argb)
{
	cairo_color(argb);
	cairo_save(cairo);
	cairo_identity_matrix(cairo);
	cairo_stroke(cairo);
	cairo_restore(cairo);
}

static void cairo_scope(int unused)
{
	(void)unused;
	cairo_color(0x14000000);
	cairo_paint(cairo);
	cairo_color(0xffc0d0d8);
	cairo_move_to(cairo, 10, HEIGHT - 11);
	cairo_show_text(cairo, "1 V/div");
	cairo_move_to(cairo, WIDTH - 90, HEIGHT - 11);
	cairo_show_text(cairo, "20 µs/div");
	cairo_new_path(cairo);
	cairo_save(cairo);
	cairo_translate(cairo, 0.5, HEIGHT / 2.0);
	cairo_scale(cairo, (WIDTH - 1) / 10.0, (HEIGHT - 1) / -8.0);
	for (int x = 0; x <= 10; x++) {
		cairo_move_to(cairo, x, -4);
		cairo_line_to(cairo, x, 4);
	}
	for (int y = -4; y <= 4; y++) {
		cairo_move_to(cairo, 0, y);
		cairo_line_to(cairo, 10, y);
	}
	cairo_stroke_thin(0xff304048);
	for (int i = 0; i < SAMPLES; i++)
		cairo_line_to(cairo, i * 10.0 / (SAMPLES - 1), sweep[i]);
	cairo_set_operator(cairo, CAIRO_OPERATOR_ADD);
	cairo_stroke_thin(0xff18a030);
	cairo_restore(cairo);
}

static void make_map(int zoom)
{
	(void)zoom;
	survey();
}

static void fbline_map(int zoom)
{
	must(draw_map(screen, zoom, 20));
}

static void cairo_map(int zoom)
{
	const struct island *home = &islands[ISLANDS / 2];

	cairo_color(0xff102840);
	cairo_paint(cairo);
	cairo_save(cairo);
	cairo_translate(cairo, WIDTH / 2.0 + 0.5, HEIGHT / 2.0 + 0.5);
	cairo_rotate(cairo, -20 * M_PI / 180);
	cairo_scale(cairo, zoom, -zoom);
	cairo_translate(cairo, -home->x - home->coast[0][0], -home->y - home->coast[0][1]);
	for (int height = 0; height < HEIGHTS; height++) {
		const double size = 1 - (double)height / HEIGHTS;

		for (const struct island *island = islands; island < islands + ISLANDS; island++)
			for (int k = 0; k <= POINTS; k += 1 << height)
				(k ? cairo_line_to
				   : cairo_move_to)(cairo, island->x + size * island->coast[k][0],
						    island->y + size * island->coast[k][1]);
		cairo_stroke_thin(inks[height]);
	}
	cairo_restore(cairo);
}

static const struct row {
	const char *name, *beside;
	action *make, *ours, *theirs;
	int value;
	double tolerance; /* of the two pictures; 1 for any */
	uint32_t format;  /* 0 for XRGB8888 */
} rows[] = {
	{ "`fbl_lines`, 10 pixels", "`fbl_segments`", make_lines, draw_lines, draw_segments, 10, 0,
	  0 },
	{ "`fbl_lines`, 10 pixels, a colour each", "`fbl_segments`", make_lines, draw_lines,
	  draw_segments, -10, 0, 0 },
	{ "`fbl_lines`, 100 pixels", "`fbl_segments`", make_lines, draw_lines, draw_segments, 100,
	  0, 0 },
	{ "`fbl_trace`, 10 pixels of noise", "`fbl_polyline`", make_trace, draw_trace,
	  draw_polyline, 10, 0, 0 },
	{ "`fbl_trace`, 40 pixels of noise", "`fbl_polyline`", make_trace, draw_trace,
	  draw_polyline, 40, 0, 0 },
	{ "`fbl_fade`, XRGB8888", "`memcpy`", make_noise, fade, copy, 32, 1, 0 },
	{ "`fbl_fade`, RGB888", "`memcpy`", make_noise, fade, copy, 24, 1, FBL_FORMAT_RGB888 },
	{ "`fbl_fade`, RGB565", "`memcpy`", make_noise, fade, copy, 16, 1, FBL_FORMAT_RGB565 },
	{ "`fbl_fade`, R1", "`memcpy`", make_noise, fade, copy, 1, 1, FBL_FORMAT_R1 },
	{ "`fbl_fade`, XRGB2101010", "`memcpy`", make_noise, fade, copy, 32, 1,
	  FBL_FORMAT_XRGB2101010 },
	{ "`cubic2` as paths", "AGG", make_cubics, draw_cubics, agg_cubics, 2, TOLERANCE, 0 },
	{ "scope.c", "cairo", make_sweep, fbline_scope, cairo_scope, 0, TOLERANCE, 0 },
	{ "map.c, all in sight", "cairo", make_map, fbline_map, cairo_map, 4, TOLERANCE, 0 },
	{ "map.c, zoomed in 10 times", "cairo", make_map, fbline_map, cairo_map, 40, TOLERANCE, 0 },
};

static void check_pictures(const struct row *row)
{
	double difference = 0, light = 0;

	row->make(row->value);
	must(fbl_clear(screen, BLACK));
	row->ours(row->value);
	memcpy(spare, pixels, sizeof(pixels));
	must(fbl_clear(screen, BLACK));
	row->theirs(row->value);
	for (size_t i = 0; i < sizeof(pixels); i++) {
		difference += i % 4 == 3 ? 0 : abs(pixels[i] - spare[i]);
		light += i % 4 == 3 ? 0 : pixels[i] + spare[i];
	}
	if (difference > row->tolerance * light)
		errx(EXIT_FAILURE, "%s: the pictures differ", row->name);
}

static void print_row(const struct row *row)
{
	const uint32_t format = row->format ? row->format : FBL_FORMAT_XRGB8888;
	struct samples times[2] = { 0 };

	must(fbl_canvas_wrap(&screen, pixels, WIDTH, HEIGHT,
			     WIDTH * fbl_format_layout(format)->bits_per_pixel / 8, format));
	check_pictures(row);

	const double end = cpu_seconds() + ROW_SECONDS;

	for (size_t round = 0; round < LEAST_FRAMES || (round < MAX_SAMPLES && cpu_seconds() < end);
	     round++) {
		row->make(row->value);
		for (size_t turn = round; turn < round + 2; turn++) {
			const double start = cpu_seconds();

			(turn % 2 ? row->theirs : row->ours)(row->value);
			samples_add(&times[turn % 2], cpu_seconds() - start);
		}
	}
	printf("| %s | %.0f | %s | %.0f | %.2f× |\n", row->name, 1e6 * samples_median(&times[0]),
	       row->beside, 1e6 * samples_median(&times[1]),
	       samples_median(&times[1]) / samples_median(&times[0]));
	fbl_canvas_destroy(screen);
}

void print_floats(void)
{
	cairo_surface_t *surface = cairo_image_surface_create_for_data(pixels, CAIRO_FORMAT_RGB24,
								       WIDTH, HEIGHT, 4 * WIDTH);

	agg = painter_agg.open(pixels, WIDTH, HEIGHT);
	cairo = cairo_create(surface);
	cairo_set_antialias(cairo, CAIRO_ANTIALIAS_NONE);
	cairo_set_line_width(cairo, 1);
	cairo_set_line_join(cairo, CAIRO_LINE_JOIN_BEVEL);
	cairo_select_font_face(cairo, FONT_FAMILY, CAIRO_FONT_SLANT_NORMAL,
			       CAIRO_FONT_WEIGHT_NORMAL);
	cairo_set_font_size(cairo, font_size(12));
	printf("| Work | µs | Beside | µs | Speed |\n|---|--:|---|--:|--:|\n");
	for (const struct row *row = rows; row < rows + COUNT(rows); row++)
		if (is_wanted(row->name))
			print_row(row);
	cairo_destroy(cairo);
	cairo_surface_destroy(surface);
	painter_agg.close(agg);
	sketch_free(&sketch);
}
