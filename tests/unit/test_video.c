/* Rotation, shadows and damage: none of them may change a pixel of what is drawn. */
#include <fbline/fbline.h>
#include <string.h>

#include "lib/canvas/canvas.h"
#include "lib/canvas/video.h"
#include "lib/internal.h"
#include "support/unit.h"
#include "support/watch.h"

#define WIDTH 61
#define HEIGHT 37
#define STRIDE 256
#define FIGURES 40

static const uint32_t formats[] = { FBL_FORMAT_XRGB8888, FBL_FORMAT_RGB888, FBL_FORMAT_RGB565,
				    FBL_FORMAT_R8,	 FBL_FORMAT_R4,	    FBL_FORMAT_D1_LSB };

#define FORMAT_COUNT (sizeof(formats) / sizeof(*formats))

static struct fbl_canvas *wrap(void *pixels, int32_t width, int32_t height, uint32_t format)
{
	struct fbl_canvas *canvas;

	assert_int_equal(fbl_canvas_wrap(&canvas, pixels, width, height, STRIDE, format), 0);
	return canvas;
}

static void choose_style(struct fbl_canvas *canvas, uint64_t *seed, bool may_read)
{
	static const uint32_t dashes[] = { 3, 2 };

	fbl_reset_pen(canvas);
	fbl_set_color(canvas, random_next(seed));
	fbl_set_ties(canvas, random_between(seed, FBL_TIES_HOLD, FBL_TIES_OPENCV));
	if (random_next(seed) % 2)
		return;
	fbl_set_dash(canvas, dashes, random_next(seed) % 2 * 2, 0);
	fbl_set_width(canvas, random_next(seed) % 2 ? FBL_ONE : 9 * FBL_ONE / 2);
	fbl_set_cap(canvas, random_between(seed, 0, 2));
	fbl_set_join(canvas, random_between(seed, 0, 2));
	if (may_read) {
		fbl_set_mode(canvas, random_between(seed, 0, 2));
		fbl_set_antialias(canvas, random_next(seed) % 2);
	}
}

/* The same seed gives the same figure. It is small, so that damage which is too small shows. */
static void draw_figure(struct fbl_canvas *canvas, uint64_t seed, bool may_read)
{
	const int32_t x = random_between(&seed, -9, 60), y = random_between(&seed, -9, 60);
	const struct fbl_rect clip = { x + 2, y + 1, 13, 9 };
	struct fbl_segment segments[70];
	struct fbl_point points[2 * 70];
	uint32_t colors[70];
	int error = 0;

	for (size_t i = 0; i < 2 * 70; i++) {
		points[i].x = x + random_between(&seed, 0, 20);
		points[i].y = y + random_between(&seed, 0, 20);
		colors[i / 2] = random_next(&seed);
	}
	memcpy(segments, points, sizeof(segments));
	choose_style(canvas, &seed, may_read);
	fbl_set_clip(canvas, random_next(&seed) % 4 ? NULL : &clip);
	switch (random_next(&seed) % 8) {
	case 0:
		for (size_t i = 0; i < 5; i++)
			error |= fbl_line(canvas, points[i].x, points[i].y, x, y);
		break;
	case 1:
		error = fbl_segments(canvas, segments, seed % 2 ? colors : NULL, 70);
		break;
	case 2:
		error = fbl_polyline(canvas, points, 4);
		break;
	case 3:
		error = fbl_fill_polygon(canvas, points, 5);
		break;
	case 4:
		error = fbl_arc(canvas, x, y, 14, 9, 0, 200 * FBL_ONE) ||
			fbl_circle(canvas, x, y, 5);
		break;
	case 5:
		error = fbl_fill_ellipse(canvas, x, y, 11, 6);
		break;
	case 6:
		error = fbl_text(canvas, x, y, "Ag", &(struct fbl_text_style){ .size = 11 });
		break;
	default:
		error = fbl_set_clip(canvas, &clip) || fbl_clear(canvas, colors[0]);
	}
	assert_int_equal(error, 0);
}

static void assert_rotated(const struct fbl_canvas *rotated, const struct fbl_canvas *upright,
			   int degrees)
{
	const int w = WIDTH, h = HEIGHT;

	for (int y = 0; y < upright->state.surface.height; y++) {
		for (int x = 0; x < upright->state.surface.width; x++) {
			const int to[][2] = { { x, y },
					      { w - 1 - y, x },
					      { w - 1 - x, h - 1 - y },
					      { y, h - 1 - x } };
			const int *at = to[degrees / 90];

			if (fbl_surface_get(&rotated->state.surface, at[0], at[1]) !=
			    fbl_surface_get(&upright->state.surface, x, y))
				fail_msg("(%d, %d) differs at %d degrees", x, y, degrees);
		}
	}
}

static void rotation_is_the_upright_picture_rotated(void **state)
{
	(void)state;
	for (size_t i = 0; i < 3 * FORMAT_COUNT; i++) {
		const int degrees = 90 * (1 + i % 3);
		uint8_t pixels[2][WIDTH][STRIDE] = { { { 0 } } };
		struct fbl_canvas *rotated = wrap(pixels[0], WIDTH, HEIGHT, formats[i / 3]);

		assert_int_equal(fbl_set_rotation(rotated, degrees), 0);
		assert_int_equal(fbl_canvas_width(rotated), degrees == 180 ? WIDTH : HEIGHT);

		struct fbl_canvas *upright = wrap(pixels[1], fbl_canvas_width(rotated),
						  fbl_canvas_height(rotated), formats[i / 3]);

		for (size_t figure = i * FIGURES; figure < (i + 1) * FIGURES; figure++) {
			draw_figure(rotated, figure, true);
			draw_figure(upright, figure, true);
			assert_rotated(rotated, upright, degrees);
		}
		fbl_canvas_destroy(rotated);
		fbl_canvas_destroy(upright);
	}
}

static void quarter_turn_is_clockwise_and_clips_far_lines(void **state)
{
	(void)state;

	uint8_t pixels[4][STRIDE] = { { 0 } };
	struct fbl_canvas *canvas = wrap(pixels, 8, 4, FBL_FORMAT_R8);

	assert_int_equal(fbl_set_rotation(canvas, 90), 0);
	fbl_line(canvas, 0, INT32_MIN, 0, INT32_MAX);
	fbl_line(canvas, 3, 7, 3, 7);
	fbl_line(canvas, 4, 0, 4, 0);
	for (int y = 0; y < 4; y++)
		for (int x = 0; x < STRIDE; x++)
			assert_int_equal(pixels[y][x],
					 (y == 0 && x < 8) || (y == 3 && !x) ? 255 : 0);
	fbl_canvas_destroy(canvas);
}

/* As a display does that is sent only what has changed. */
static void send_damage(struct fbl_canvas *canvas, uint8_t screen[HEIGHT][STRIDE])
{
	const struct fbl_damage damage = fbl_video_take_damage(canvas);

	for (size_t i = 0; i < damage.count; i++) {
		const struct fbl_box box = damage.boxes[i];

		assert_in_range(box.x0, 0, box.x1);
		assert_in_range(box.y0, 0, box.y1);
		assert_true(box.x1 < WIDTH && box.y1 < HEIGHT);
		fbl_video_copy_out(canvas, box, *screen, STRIDE);
	}
}

static void damage_covers_every_change(void **state)
{
	(void)state;
	for (size_t i = 0; i < 8 * FORMAT_COUNT; i++) {
		uint8_t video[HEIGHT][STRIDE] = { { 0 } }, screen[HEIGHT][STRIDE] = { { 0 } };
		uint8_t expected[HEIGHT][STRIDE] = { { 0 } };
		struct fbl_canvas *canvas = wrap(video, WIDTH, HEIGHT, formats[i / 8]);
		struct fbl_canvas *plain = wrap(expected, WIDTH, HEIGHT, formats[i / 8]);

		fbl_video_adopt(canvas);
		fbl_set_rotation(canvas, 90 * (i % 4));
		fbl_set_rotation(plain, 90 * (i % 4));
		for (size_t figure = i * FIGURES; figure < (i + 1) * FIGURES; figure++) {
			draw_figure(canvas, figure, i & 4);
			draw_figure(plain, figure, i & 4);
			send_damage(canvas, screen);
			if (memcmp(screen, expected, sizeof(screen)) != 0)
				fail_msg("figure %zu changed pixels outside its damage", figure);
		}
		/* Opaque whole-byte pixels go straight into video memory. */
		if (!(i & 4) && canvas->state.surface.bits >= 8)
			assert_memory_equal(video, expected, sizeof(video));
		fbl_canvas_destroy(canvas);
		fbl_canvas_destroy(plain);
	}
}

static void line_within_old_damage_is_recorded_again(void **state)
{
	(void)state;

	uint8_t video[HEIGHT][STRIDE] = { { 0 } };
	struct fbl_canvas *canvas = wrap(video, WIDTH, HEIGHT, FBL_FORMAT_R8);

	fbl_video_adopt(canvas);
	fbl_line(canvas, 0, 0, 50, 30);
	fbl_video_take_damage(canvas);
	fbl_line(canvas, 5, 6, 9, 7);

	const struct fbl_damage damage = fbl_video_take_damage(canvas);

	assert_int_equal(damage.count, 1);
	assert_memory_equal(damage.boxes, (&(struct fbl_box){ 5, 6, 9, 7 }),
			    sizeof(struct fbl_box));
	fbl_canvas_destroy(canvas);
}

static void video_memory_is_read_once(void **state)
{
	(void)state;

	uint8_t video[HEIGHT][STRIDE];
	struct fbl_canvas *canvas = wrap(video, WIDTH, HEIGHT, FBL_FORMAT_R8);
	uint32_t drawn;

	memset(video, 0x0f, sizeof(video));
	fbl_video_adopt(canvas);
	fbl_set_mode(canvas, FBL_MODE_XOR);
	fbl_line(canvas, 0, 0, 0, 0);
	memset(video, 0x77, sizeof(video));
	fbl_line(canvas, 2, 0, 2, 0);
	assert_int_equal(fbl_checksum(canvas, &drawn), 0);
	assert_int_not_equal(fbl_checksum_memory(canvas), drawn);
	send_damage(canvas, video);
	assert_memory_equal(video, "\xf0\x0f\xf0\x77", 4);
	fbl_video_stop_shadow(canvas);
	fbl_set_mode(canvas, FBL_MODE_COPY);
	fbl_line(canvas, 3, 0, 3, 0);
	assert_int_equal(video[0][3], 0xff);
	fbl_canvas_destroy(canvas);
}

/* A call may start the shadow with one bulk read. From then on, video memory is left alone. */
static void draw_watched(struct fbl_canvas *canvas, const uint8_t *video, uint64_t figure,
			 bool may_read)
{
	const bool had_shadow = fbl_video_has_shadow(canvas);
	uint8_t before[HEIGHT * STRIDE];

	memcpy(before, video, sizeof(before));
	watch_begin();
	draw_figure(canvas, figure, may_read);

	const bool was_read = watch_end();

	if (fbl_video_has_shadow(canvas))
		assert_memory_equal(before, video, sizeof(before));
	else
		assert_true(canvas->layout.bits_per_pixel >= 8 || !fbl_video_has_damage(canvas));
	if (was_read && (had_shadow || (WATCH_ALLOWS_STORES && !fbl_video_has_shadow(canvas))))
		fail_msg("figure %d read video memory", (int)figure);
}

static void no_drawing_call_reads_video_memory(void **state)
{
	uint8_t *video = watch_open(HEIGHT * STRIDE);
	uint64_t figure = 0;

	for (size_t k = 0; fbl_kernel_name_at(k); k++) {
		for (size_t i = 0; i < 4 * FORMAT_COUNT; i++) {
			struct fbl_canvas *canvas = wrap(video, WIDTH, HEIGHT, formats[i / 4]);
			const bool may_read = i % 4 == 0;

			fbl_video_adopt(canvas);
			assert_int_equal(fbl_use_kernel(canvas, fbl_kernel_name_at(k)), 0);
			assert_int_equal(fbl_use_strategy(canvas, fbl_strategy_name_at(i % 4)), 0);
			for (int round = 0; round < 12; round++)
				draw_watched(canvas, video, figure++, may_read);
			if (!may_read && canvas->layout.bits_per_pixel >= 8)
				assert_false(fbl_video_has_shadow(canvas));
			fbl_canvas_destroy(canvas);
		}
	}
	watch_close();
}

static void the_watch_sees_a_read(void **state)
{
	volatile uint8_t *memory = watch_open(1);

	watch_begin();
	*memory = 7;
	assert_int_equal(watch_end(), !WATCH_ALLOWS_STORES);
	watch_begin();
	*memory = 8;
	assert_int_equal(*memory, 8);
	assert_true(watch_end());
	watch_close();
}

static void far_boxes_stay_apart_and_none_is_lost(void **state)
{
	(void)state;

	struct fbl_damage damage = { 0 };
	struct fbl_box added[100];
	uint64_t seed = 1;

	for (size_t i = 0; i < 100; i++) {
		const int32_t x = random_between(&seed, 0, 32000),
			      y = random_between(&seed, 0, 32000);

		added[i] = (struct fbl_box){ x, y, x + 40, y + 40 };
		fbl_damage_add(&damage, added[i]);
		assert_in_range(damage.count, i < FBL_DRAWN_BOXES ? i + 1 : 1, FBL_DRAWN_BOXES);
	}
	for (size_t i = 0; i < 100; i++) {
		bool is_held = false;

		for (size_t j = 0; j < damage.count; j++)
			is_held |= fbl_box_contains(damage.boxes[j], added[i].x0, added[i].y0) &&
				   fbl_box_contains(damage.boxes[j], added[i].x1, added[i].y1);
		assert_true(is_held);
	}
}

/* On pixels under a byte, the first line starts the shadow in the middle of the call. */
static void first_batch_keeps_its_colours(void **state)
{
	static const struct fbl_segment lines[] = { { 0, 0, 9, 0 }, { 0, 1, 9, 1 } };
	static const uint32_t black[] = { 0xff000000, 0xff000000 };

	(void)state;
	for (size_t i = 0; i < 2 * FORMAT_COUNT; i++) {
		uint8_t pixels[HEIGHT][STRIDE] = { { 0 } };
		struct fbl_canvas *canvas = wrap(pixels, WIDTH, HEIGHT, formats[i / 2]);
		uint32_t argb;

		fbl_clear(canvas, 0xffffffff);
		fbl_video_adopt(canvas);
		fbl_set_color(canvas, 0xffffffff);
		assert_int_equal(fbl_segments(canvas, lines, black, 1 + i % 2), 0);
		assert_int_equal(fbl_line(canvas, 5, 0, 9, 0), 0);
		for (int32_t x = 0; x < 10; x++) {
			assert_int_equal(fbl_get_pixel(canvas, x, 0, &argb), 0);
			assert_int_equal(argb, x < 5 ? 0xff000000 : 0xffffffff);
		}
		fbl_canvas_destroy(canvas);
	}
}

static void first_hairline_is_as_faint_as_the_next(void **state)
{
	uint8_t pixels[HEIGHT][STRIDE] = { { 0 } };
	struct fbl_canvas *canvas = wrap(pixels, WIDTH, HEIGHT, FBL_FORMAT_R8);

	(void)state;
	fbl_video_adopt(canvas);
	assert_int_equal(fbl_set_antialias_mode(canvas, FBL_ANTIALIAS_AREA), 0);
	assert_int_equal(fbl_set_width(canvas, 17 * FBL_ONE / 256), 0);
	for (int32_t y = 2; y < 9; y += 4) {
		assert_int_equal(fbl_line(canvas, 0, y, 20, y), 0);
		assert_int_equal(fbl_surface_get(&canvas->state.surface, 10, y), 17);
	}
	fbl_canvas_destroy(canvas);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(rotation_is_the_upright_picture_rotated),
		cmocka_unit_test(quarter_turn_is_clockwise_and_clips_far_lines),
		cmocka_unit_test(damage_covers_every_change),
		cmocka_unit_test(line_within_old_damage_is_recorded_again),
		cmocka_unit_test(first_batch_keeps_its_colours),
		cmocka_unit_test(first_hairline_is_as_faint_as_the_next),
		cmocka_unit_test(video_memory_is_read_once),
		cmocka_unit_test(no_drawing_call_reads_video_memory),
		cmocka_unit_test(the_watch_sees_a_read),
		cmocka_unit_test(far_boxes_stay_apart_and_none_is_lost),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
