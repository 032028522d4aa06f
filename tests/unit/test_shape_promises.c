/* What holds for every primitive under every pen, tried on numbered random figures. */
#include <stdlib.h>

#include "lib/canvas/canvas.h"
#include "lib/pixel/pack.h"
#include "support/sheet.h"

#define SIDE 48
#define MOST_POINTS 6

enum kind {
	LINE,
	POLYLINE,
	POLYGON,
	RECT,
	PATH,
	QUADRATIC,
	CUBIC,
	CIRCLE,
	ELLIPSE,
	ARC,
	FILL_RECT,
	FILL_CIRCLE,
	FILL_ELLIPSE,
	FILL_POLYGON,
	FILL_PATH,
	TEXT,
	KINDS
};

/* Thin or wide, solid or dashed, aliased or not. */
#define STYLES 8

/* Set FIGURES to try more than these. */
static int figures = KINDS * STYLES * 12;

struct figure {
	enum kind kind;
	size_t count;
	struct fbl_point whole[MOST_POINTS];
	struct fbl_fixed_point fixed[MOST_POINTS];
	int32_t a, b, start, sweep;
};

static void choose_pen(struct fbl_canvas *canvas, int style, uint64_t *seed)
{
	const int32_t widths[] = { 2 * FBL_ONE, 3 * FBL_ONE, random_between(seed, 257, 4000) };
	uint32_t dashes[3];

	for (size_t i = 0; i < COUNT(dashes); i++)
		dashes[i] = random_between(seed, 1, 9);

	const size_t dash_count = style & 2 ? random_between(seed, 1, 3) : 0;

	fbl_set_width(canvas, style & 1 ? widths[random_between(seed, 0, 2)] : FBL_ONE);
	fbl_set_dash(canvas, dashes, dash_count, random_between(seed, 0, 30));
	fbl_set_antialias(canvas, style & 4);
	fbl_set_cap(canvas, random_between(seed, FBL_CAP_BUTT, FBL_CAP_FLUSH));
	fbl_set_join(canvas, random_between(seed, FBL_JOIN_MITRE, FBL_JOIN_BEVEL));
	fbl_set_ties(canvas, random_between(seed, FBL_TIES_HOLD, FBL_TIES_OPENCV));
}

/* Most points are near the canvas; some are far off, and some repeat earlier ones. */
static void choose_points(struct figure *figure, uint64_t *seed, struct fbl_point shift)
{
	for (size_t i = 0; i < MOST_POINTS; i++) {
		const int luck = random_between(seed, 0, 19);
		const int32_t reach = (luck == 0 ? 1000000 : luck == 1 ? 2000 : 10) * FBL_ONE;
		const int32_t keep = luck % 2 ? -1 : -FBL_ONE;
		const int32_t x = random_between(seed, -reach, SIDE * FBL_ONE + reach) & keep;
		const int32_t y = random_between(seed, -reach, SIDE * FBL_ONE + reach) & keep;
		struct fbl_fixed_point *point = &figure->fixed[i];

		*point = (struct fbl_fixed_point){ x + shift.x * FBL_ONE, y + shift.y * FBL_ONE };
		if (i > 1 && luck > 16)
			*point = figure->fixed[i - 1 - luck % 2];
		figure->whole[i] = (struct fbl_point){ point->x >> 8, point->y >> 8 };
	}
}

static struct figure choose_figure(enum kind kind, uint64_t *seed, struct fbl_point shift)
{
	struct figure figure = { .kind = kind, .count = random_between(seed, 1, MOST_POINTS) };

	choose_points(&figure, seed, shift);
	figure.a = random_between(seed, 0, 40);
	figure.b = random_between(seed, 0, 40);
	figure.start = random_between(seed, -400 * FBL_ONE, 400 * FBL_ONE);
	figure.sweep = random_between(seed, -400 * FBL_ONE, 400 * FBL_ONE);
	if (kind >= CIRCLE && kind <= ARC && random_between(seed, 0, 4) == 0) {
		/* A vast one, whose left edge crosses the canvas. */
		figure.a = INT32_MAX / 2 >> random_between(seed, 0, 24);
		figure.b = INT32_MAX >> random_between(seed, 0, 31);
		figure.whole[0].x += figure.a;
	}
	return figure;
}

static int draw_figure(struct fbl_canvas *canvas, const struct figure *f)
{
	const struct fbl_point at = f->whole[0];
	const struct fbl_contour contours[] = {
		{ f->fixed, f->count, f->a % 2 },
		{ f->fixed + f->count, MOST_POINTS - f->count, f->b % 2 },
	};

	switch (f->kind) {
	case LINE:
		return fbl_line(canvas, at.x, at.y, f->whole[1].x, f->whole[1].y);
	case POLYLINE:
		return fbl_polyline(canvas, f->whole, f->count);
	case POLYGON:
		return fbl_polygon(canvas, f->whole, f->count);
	case RECT:
		return fbl_stroke_rect(canvas, at.x, at.y, f->a, f->b);
	case PATH:
		return fbl_path(canvas, contours, 2);
	case QUADRATIC:
		return fbl_quadratic(canvas, f->fixed);
	case CUBIC:
		return fbl_cubic(canvas, f->fixed);
	case CIRCLE:
		return fbl_circle(canvas, at.x, at.y, f->a);
	case ELLIPSE:
		return fbl_ellipse(canvas, at.x, at.y, f->a, f->b);
	case ARC:
		return fbl_arc(canvas, at.x, at.y, f->a, f->b, f->start, f->sweep);
	case FILL_RECT:
		return fbl_fill_rect(canvas, at.x, at.y, f->a, f->b);
	case FILL_CIRCLE:
		return fbl_fill_circle(canvas, at.x, at.y, f->a);
	case FILL_ELLIPSE:
		return fbl_fill_ellipse(canvas, at.x, at.y, f->a, f->b);
	case FILL_POLYGON:
		return fbl_fill_polygon(canvas, f->whole, f->count);
	case TEXT:
		return fbl_text(
			canvas, at.x, at.y, "8g&",
			&(struct fbl_text_style){ f->a % 40 + 1, f->start, FBL_ALIGN_CENTER });
	default:
		return fbl_fill_path(canvas, contours, 2, f->start & 1);
	}
}

static void draw(struct fbl_canvas *canvas, int number, struct fbl_point shift)
{
	uint64_t seed = number;
	const struct figure figure = choose_figure(number % KINDS, &seed, shift);

	choose_pen(canvas, number / KINDS % STYLES, &seed);
	assert_int_equal(draw_figure(canvas, &figure), 0);
}

/* How to draw a figure in white on black. */
struct setup {
	const struct fbl_rect *clip;
	struct fbl_point shift;
	int32_t rotation;
	enum fbl_mode mode;
};

struct picture {
	uint8_t at[SIDE][SIDE];
};

static struct picture picture_of(int number, struct setup setup)
{
	uint32_t pixels[SIDE][SIDE] = { 0 };
	struct fbl_canvas *canvas;
	struct picture picture;

	assert_int_equal(fbl_canvas_wrap(&canvas, pixels, SIDE, SIDE, sizeof(pixels[0]),
					 FBL_FORMAT_XRGB8888),
			 0);
	fbl_set_rotation(canvas, setup.rotation);
	fbl_set_clip(canvas, setup.clip);
	fbl_set_mode(canvas, setup.mode);
	fbl_set_color(canvas, 0xa0ffffff);
	draw(canvas, number, setup.shift);
	fbl_canvas_destroy(canvas);
	for (int i = 0; i < SIDE * SIDE; i++)
		picture.at[i / SIDE][i % SIDE] = *(const uint8_t *)&pixels[i / SIDE][i % SIDE];
	return picture;
}

/* Each sort of figure takes the modes in turn. */
static enum fbl_mode mode_of(int number)
{
	return number / (KINDS * STYLES) % 3;
}

static void expect(int number, int x, int y, uint32_t found, uint32_t wanted)
{
	if (found != wanted)
		fail_msg("figure %d: (%d, %d) is %#x, not %#x", number, x, y, found, wanted);
}

static void figures_of_each_sort_show(void **state)
{
	(void)state;

	const struct picture blank = { 0 };

	for (int sort = 0; sort < KINDS * STYLES; sort++) {
		int showing = 0;

		for (int i = 0; i < 12; i++) {
			const struct picture picture =
				picture_of(sort + i * KINDS * STYLES, (struct setup){ 0 });

			showing += memcmp(&picture, &blank, sizeof(blank)) != 0;
		}
		assert_in_range(showing, 3, 12);
	}
}

static void clipping_only_removes_pixels(void **state)
{
	(void)state;

	uint64_t seed = 1;

	for (int number = 0; number < figures; number++) {
		const int32_t left = random_between(&seed, -4, 40),
			      top = random_between(&seed, -4, 40);
		const int32_t width = random_between(&seed, 0, 30);
		const struct fbl_rect clip = { left, top, width, random_between(&seed, 0, 30) };
		const struct fbl_box box = { left, top, left + width - 1, top + clip.height - 1 };
		const enum fbl_mode mode = mode_of(number);
		const struct picture whole = picture_of(number, (struct setup){ .mode = mode });
		const struct picture part =
			picture_of(number, (struct setup){ .clip = &clip, .mode = mode });

		for (int y = 0; y < SIDE; y++)
			for (int x = 0; x < SIDE; x++)
				expect(number, x, y, part.at[y][x],
				       fbl_box_contains(box, x, y) ? whole.at[y][x] : 0);
	}
}

static void moving_moves_the_picture(void **state)
{
	(void)state;

	uint64_t seed = 2;

	for (int number = 0; number < figures; number++) {
		const int32_t dx = random_between(&seed, -20, 20),
			      dy = random_between(&seed, -20, 20);
		const enum fbl_mode mode = mode_of(number);
		const struct picture still = picture_of(number, (struct setup){ .mode = mode });
		const struct picture moved =
			picture_of(number, (struct setup){ .shift = { dx, dy }, .mode = mode });

		for (int y = fbl_max(dy, 0); y < SIDE + fbl_min(dy, 0); y++)
			for (int x = fbl_max(dx, 0); x < SIDE + fbl_min(dx, 0); x++)
				expect(number, x, y, moved.at[y][x], still.at[y - dy][x - dx]);
	}
}

static void rotation_turns_the_picture(void **state)
{
	(void)state;
	for (int number = 0; number < figures; number++) {
		const int32_t rotation = number / (KINDS * STYLES) % 4 * 90;
		const enum fbl_mode mode = mode_of(number);
		const struct picture before =
			picture_of(number, (struct setup){ .rotation = rotation, .mode = mode });
		const struct picture after = picture_of(
			number, (struct setup){ .rotation = (rotation + 90) % 360, .mode = mode });

		for (int y = 0; y < SIDE; y++)
			for (int x = 0; x < SIDE; x++)
				expect(number, x, y, after.at[x][SIDE - 1 - y], before.at[y][x]);
	}
}

static void xor_on_black_equals_copy(void **state)
{
	(void)state;
	for (int number = 0; number < figures; number++) {
		const struct picture copied = picture_of(number, (struct setup){ 0 });
		const struct picture flipped =
			picture_of(number, (struct setup){ .mode = FBL_MODE_XOR });

		for (int y = 0; y < SIDE; y++)
			for (int x = 0; x < SIDE; x++)
				expect(number, x, y, flipped.at[y][x],
				       copied.at[y][x] >= 128 ? 255 : 0);
	}
}

static uint32_t painted_once(const struct fbl_canvas *canvas, uint32_t pixel, uint32_t coverage)
{
	const struct fbl_layout *layout = &canvas->layout;
	const uint32_t color = canvas->context.rop.color;

	if (coverage == 0)
		return pixel;
	if (canvas->state.pen.mode == FBL_MODE_XOR)
		return coverage >= 128 ? pixel ^ fbl_pack(layout, color | FBL_OPAQUE) ^
						 fbl_pack(layout, FBL_OPAQUE)
				       : pixel;
	if (canvas->state.pen.mode == FBL_MODE_BLEND)
		return fbl_mix(layout, pixel, color | FBL_OPAQUE,
			       ((color >> 24) * coverage + 127) / 255);
	return fbl_mix(layout, pixel, color, coverage);
}

/* On noise, and with a border that a stray store would change. */
static void check_format(int number, uint32_t fourcc, uint64_t *seed)
{
	static uint64_t pixels[SIDE + 2][SIDE / 2 + 1], wanted[SIDE + 2][SIDE / 2 + 1];
	const struct picture coverage = picture_of(number, (struct setup){ 0 });
	struct fbl_canvas *canvas;

	for (size_t y = 0; y < COUNT(pixels); y++)
		for (size_t i = 0; i < COUNT(pixels[0]); i++)
			pixels[y][i] = wanted[y][i] = random_next(seed);
	assert_int_equal(fbl_canvas_wrap(&canvas, pixels[1], SIDE, SIDE, sizeof(pixels[0]), fourcc),
			 0);
	fbl_set_mode(canvas, random_between(seed, FBL_MODE_COPY, FBL_MODE_BLEND));
	fbl_set_color(canvas, (uint32_t)random_next(seed) | (number % 7 < 2 ? 0xff000000 : 0));
	draw(canvas, number, (struct fbl_point){ 0, 0 });

	struct fbl_surface model = canvas->state.surface;

	model.pixels = (uint8_t *)wanted[1];
	for (int y = 0; y < SIDE; y++) {
		for (int x = 0; x < SIDE; x++) {
			const uint32_t pixel = painted_once(canvas, fbl_surface_get(&model, x, y),
							    coverage.at[y][x]);

			fbl_surface_put(&model, x, y, pixel);
			expect(number, x, y, fbl_surface_get(&canvas->state.surface, x, y), pixel);
		}
	}
	fbl_canvas_destroy(canvas);
	assert_true(memcmp(pixels, wanted, sizeof(pixels)) == 0);
}

static void each_pixel_is_painted_once_in_every_format(void **state)
{
	(void)state;

	uint64_t seed = 3;
	int formats = 0;

	while (fbl_format_at(formats))
		formats++;
	for (int number = 0; number < 2 * figures; number++) {
		const uint32_t fourcc = fbl_format_at(random_between(&seed, 0, formats - 1));

		check_format(number, fourcc, &seed);
	}
}

/* The canvas is past the size at which anti-aliased drawing is cut into bands. */
static void bands_leave_no_seam(void **state)
{
	(void)state;

	enum {
		WIDTH = 8192,
		HEIGHT = 300
	};
	const struct fbl_point points[] = { { 5, 0 }, { 30, HEIGHT }, { WIDTH, 0 } };
	uint8_t(*pixels)[HEIGHT][WIDTH] = calloc(2, sizeof(*pixels));

	assert_non_null(pixels);
	for (int i = 0; i < 2; i++) {
		struct fbl_canvas *canvas;

		assert_int_equal(
			fbl_canvas_wrap(&canvas, pixels[i], WIDTH, HEIGHT, WIDTH, FBL_FORMAT_R8),
			0);
		fbl_set_antialias(canvas, true);
		fbl_set_width(canvas, 3 * FBL_ONE);
		for (int x = 0; x < WIDTH; x += WIDTH >> i) {
			fbl_set_clip(canvas, &(struct fbl_rect){ x, 0, WIDTH >> i, HEIGHT });
			assert_int_equal(fbl_polyline(canvas, points, COUNT(points)), 0);
		}
		fbl_canvas_destroy(canvas);
	}
	assert_int_equal(pixels[0][288][29], 255);
	assert_true(memcmp(pixels[0], pixels[1], sizeof(*pixels)) == 0);
	free(pixels);
}

static int32_t extreme(uint64_t *seed)
{
	const int32_t values[] = { INT32_MIN, INT32_MIN + 1, -1, 0, 7, INT32_MAX - 1, INT32_MAX };

	return values[random_between(seed, 0, COUNT(values) - 1)];
}

/* Under the sanitizers this also finds overflows. */
static void any_coordinates_are_taken(void **state)
{
	(void)state;

	struct fbl_canvas *canvas;
	uint64_t seed = 4;

	assert_int_equal(fbl_canvas_create(&canvas, 8, 8, FBL_FORMAT_XRGB8888), 0);
	for (int number = 0; number < figures / 4; number++) {
		struct figure figure = { .kind = number % KINDS, .count = 4 };

		for (size_t i = 0; i < MOST_POINTS; i++) {
			figure.whole[i].x = figure.fixed[i].x = extreme(&seed);
			figure.whole[i].y = figure.fixed[i].y = extreme(&seed);
		}
		figure.a = figure.kind == RECT ? 1 : extreme(&seed) & INT32_MAX;
		figure.b = figure.kind == RECT ? 1 : extreme(&seed) & INT32_MAX;
		figure.start = extreme(&seed);
		figure.sweep = extreme(&seed);
		choose_pen(canvas, number / KINDS % STYLES, &seed);
		if (number % 11 == 0)
			fbl_set_width(canvas, FBL_MAX_PEN_WIDTH);
		assert_int_equal(draw_figure(canvas, &figure), 0);
	}
	fbl_canvas_destroy(canvas);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(figures_of_each_sort_show),
		cmocka_unit_test(clipping_only_removes_pixels),
		cmocka_unit_test(moving_moves_the_picture),
		cmocka_unit_test(rotation_turns_the_picture),
		cmocka_unit_test(xor_on_black_equals_copy),
		cmocka_unit_test(each_pixel_is_painted_once_in_every_format),
		cmocka_unit_test(bands_leave_no_seam),
		cmocka_unit_test(any_coordinates_are_taken),
	};
	const char *wanted = getenv("FIGURES");

	if (wanted)
		figures = atoi(wanted);
	return cmocka_run_group_tests(tests, NULL, NULL);
}
