/* The way from a display's picture to its pages, on a display whose video memory is plain RAM. */
#include <errno.h>
#include <stdlib.h>

/* This file has its own copy of the line loops, which notices the Bresenham routine's stores. */
#define fbl_bresenham_draw real_bresenham_draw
#include "lib/raster/line/bresenham.h"
#undef fbl_bresenham_draw
static size_t count_lit(void);
static size_t lit_by_bresenham;
static bool is_counting;

static FBL_INLINE void fbl_bresenham_draw(struct fbl_bresenham line, ptrdiff_t at,
					  struct fbl_steps steps, fbl_plot *plot, void *context)
{
	const size_t before = is_counting ? count_lit() : 0;

	real_bresenham_draw(line, at, steps, plot, context);
	lit_by_bresenham += is_counting ? count_lit() - before : 0;
}

#include "lib/kernel/line.c" /* NOLINT(bugprone-suspicious-include) */

#include "lib/canvas/tracked.h"
#include "lib/display/frame.h"
#include "lib/internal.h"
#include "support/figure.h"
#include "support/unit.h"
#include "support/watch.h"

#define BLACK 0xff000000
#define NAVY 0xff000080
#define GUARD 0x5a
#define COUNT(array) (sizeof(array) / sizeof(*(array)))

static const uint32_t formats[] = { FBL_FORMAT_XRGB8888, FBL_FORMAT_RGB888, FBL_FORMAT_RGB565,
				    FBL_FORMAT_R8,	 FBL_FORMAT_R4,	    FBL_FORMAT_D1_LSB };

/* `model` draws the same things offscreen. */
static struct {
	struct fbl_display display;
	struct fbl_canvas *model;
	uint8_t *memory;
	size_t size, row, flushes;
} rig;

static int flush(struct fbl_display *display, const struct fbl_boxes *changes)
{
	rig.flushes++;
	return 0;
}

static int flip(struct fbl_display *display)
{
	return 0;
}

static bool add_page(struct fbl_display *display)
{
	return true;
}

static void wait_for_vblank(struct fbl_display *display)
{
}

/* The pages start `skew` bytes into a cell, and their rows are padded by as many. */
static struct fbl_canvas *open_rig(int32_t width, int32_t height, uint32_t format, size_t skew)
{
	static const struct fbl_display_ops ops = { .flush = flush,
						    .flip = flip,
						    .add_page = add_page,
						    .wait_for_vblank = wait_for_vblank };
	const struct fbl_layout *layout = fbl_format_layout(format);

	rig.row = fbl_row_bytes(width, layout->bits_per_pixel);

	const size_t stride = rig.row + skew;

	rig.size = 2 * stride * height + skew;
	rig.memory = memset(watch_open(rig.size), GUARD, rig.size);
	rig.display = (struct fbl_display){
		.ops = &ops,
		.info = { .mode = { width, height, 0 }, .format = format },
		.layout = layout,
		.pages = { { rig.memory + skew, stride },
			   { rig.memory + skew + stride * height, stride } },
		.active = true,
	};
	assert_int_equal(fbl_frame_init(&rig.display, 0), 0);
	assert_int_equal(fbl_frame_resume(&rig.display), 0);
	assert_int_equal(fbl_canvas_create(&rig.model, width, height, format), 0);
	return rig.display.canvas;
}

static void close_rig(void)
{
	fbl_frame_finish(&rig.display);
	fbl_canvas_destroy(rig.model);
	watch_close();
}

static void present(void)
{
	assert_int_equal(fbl_frame_present(&rig.display), 0);
}

static bool shows_model(void)
{
	const struct fbl_page *page = &rig.display.pages[rig.display.front];
	size_t stride;
	void *pixels;

	fbl_canvas_pixels(rig.model, &pixels, &stride);
	for (int32_t y = 0; y < rig.display.info.mode.height; y++) {
		const uint8_t *row = page->pixels + y * page->stride;

		for (size_t i = rig.row; i < page->stride; i++)
			assert_int_equal(row[i], GUARD);
		if (memcmp(row, (uint8_t *)pixels + y * stride, rig.row) != 0)
			return false;
	}
	return true;
}

/* Bytes of the pages that differ from one value. */
static size_t count_other_than(uint8_t value)
{
	size_t count = 0;

	for (size_t i = 0; i < rig.size; i++)
		count += rig.memory[i] != value;
	return count;
}

static size_t count_lit(void)
{
	return count_other_than(0) - rig.size / 2; /* the second page is unused */
}

static void clear_both(uint32_t color)
{
	for (int i = 0; i < 2; i++) {
		fbl_set_clip(i ? rig.model : rig.display.canvas, NULL);
		fbl_clear(i ? rig.model : rig.display.canvas, color);
	}
}

static void draw_frames(uint64_t seed, int32_t size, int frames, bool flips)
{
	for (int frame = 0; frame < frames; frame++) {
		if (random_next(&seed) % 4)
			clear_both(frame % 16 < 8 ? BLACK : NAVY);
		for (int left = random_between(&seed, 1, 2); left; left--) {
			const uint64_t figure = random_next(&seed);

			draw_figure(rig.display.canvas, figure, size);
			draw_figure(rig.model, figure, size);
		}
		if (flips && frame == 3)
			fbl_frame_start_flipping(&rig.display);
		present();
		if (!shows_model())
			fail_msg("frame %d differs", frame);
	}
}

static void every_change_reaches_the_screen(void **state)
{
	size_t kernels = 0;

	while (fbl_kernel_name_at(kernels))
		kernels++;
	for (size_t i = 0; i < 8 * COUNT(formats); i++) {
		struct fbl_canvas *canvas =
			open_rig(i % 5 ? 320 : 1096, i % 5 ? 170 : 70, formats[i / 8], i % 3 * 29);

		assert_int_equal(fbl_use_kernel(canvas, fbl_kernel_name_at(i / 2 % kernels)), 0);
		fbl_set_rotation(canvas, 90 * (i % 4));
		fbl_set_rotation(rig.model, 90 * (i % 4));
		draw_frames(i, i % 7 ? 130 : 20, 40, i & 4);
		close_rig();
	}
}

/* A cell hides most marks that fall short, so this takes many shapes that end near its edges. */
static void faint_ends_of_smooth_paths_are_marked(void **state)
{
	struct fbl_canvas *canvases[] = { open_rig(96, 96, FBL_FORMAT_XRGB8888, 0), rig.model };
	uint64_t seed = 1;

	for (int frame = 0; frame < 400; frame++) {
		struct fbl_fixed_point points[3] = { { 0, 0 } };

		for (size_t i = 1; i < COUNT(points); i++)
			points[i] = (struct fbl_fixed_point){
				FBL_FIXED(78) + random_between(&seed, 0, 400) -
					(i - 1) * FBL_FIXED(20),
				FBL_FIXED(78) + random_between(&seed, 0, 400) -
					(i - 1) * FBL_FIXED(19)
			};
		points[0].y = FBL_FIXED(frame % 2 * 90);
		clear_both(BLACK);
		for (int i = 0; i < 2; i++) {
			fbl_set_antialias(canvases[i], true);
			fbl_path(canvases[i], &(struct fbl_contour){ points, COUNT(points), false },
				 1);
		}
		present();
		assert_true(shows_model());
	}
	close_rig();
}

static void threads_mark_their_lines_too(void **state)
{
	static struct fbl_segment lines[900];
	struct fbl_canvas *canvases[] = { open_rig(320, 170, FBL_FORMAT_RGB565, 0), rig.model };

	for (size_t i = 0; i < COUNT(lines); i++)
		lines[i] = (struct fbl_segment){ 20 + i % 3, 30, 290, 140 };
	fbl_set_threads(canvases[0], 2);
	for (int i = 0; i < 2; i++) {
		fbl_set_width(canvases[i], FBL_FIXED(21));
		fbl_set_cap(canvases[i], FBL_CAP_SQUARE);
		assert_int_equal(fbl_segments(canvases[i], lines, NULL, COUNT(lines)), 0);
	}
	present();
	assert_true(shows_model());
	close_rig();
}

static void line_outside_a_frame_is_stored_by_the_bresenham_routine(void **state)
{
	static const struct fbl_segment lines[] = {
		{ 3, 4, 9, 6 }, { 0, 9, 99, 59 }, { 5, 1, 80, 1 }, { 97, -9, 97, 40 }
	};
	static const size_t lengths[] = { 7, 100, 76, 41 };
	struct fbl_canvas *canvas = open_rig(100, 60, FBL_FORMAT_R8, 0);
	uint32_t color;

	is_counting = true;
	for (size_t i = 0; i < COUNT(lines); i++) {
		const size_t before = count_lit();

		lit_by_bresenham = 0;
		fbl_line(canvas, lines[i].x0, lines[i].y0, lines[i].x1, lines[i].y1);
		fbl_segments(rig.model, &lines[i], NULL, 1);
		assert_true(shows_model());
		assert_int_equal(lit_by_bresenham, lengths[i]);
		assert_int_equal(count_lit() - before, lengths[i]);
		assert_int_equal(
			fbl_get_pixel(canvas, 0, 0, &color) || fbl_checksum(canvas, &color), 0);
	}
	is_counting = false;

	/* Some drivers show even such lines only when they are told to. */
	rig.flushes = 0;
	present();
	present();
	assert_int_equal(rig.flushes, 1);
	close_rig();
}

static void thin_lines_of_any_call_show_at_once_outside_a_frame(void **state)
{
	static struct fbl_point points[200];
	uint64_t seed = 1;

	for (size_t i = 0; i < COUNT(points); i++)
		points[i] = (struct fbl_point){ random_between(&seed, -9, 209),
						random_between(&seed, -9, 69) };
	for (size_t i = 0; i < 2 * COUNT(formats); i++) {
		struct fbl_canvas *canvases[] = { open_rig(200, 60, formats[i / 2], 0), rig.model };

		for (int call = 0; call < 6; call++) {
			struct fbl_canvas *canvas = canvases[call % 2];

			fbl_set_dash(canvas, (uint32_t[]){ 4, 2 }, i % 2 * 2, 0);
			if (call < 2)
				fbl_circle(canvas, 90, 30, 20);
			else
				fbl_polygon(canvas, points, call < 4 ? 5 : COUNT(points));
			assert_int_equal(shows_model(), call % 2);
		}
		close_rig();
	}
}

static void frame_runs_from_a_clear_to_a_present_and_always_after_a_flip(void **state)
{
	struct fbl_canvas *canvas = open_rig(100, 60, FBL_FORMAT_R8, 0);

	fbl_clear(canvas, BLACK);
	fbl_line(canvas, 0, 0, 9, 3);
	assert_int_equal(count_lit(), 0);
	present();
	fbl_line(canvas, 0, 9, 9, 12);
	assert_int_equal(count_lit(), 20);
	fbl_set_clip(canvas, &(struct fbl_rect){ 0, 20, 100, 40 });
	fbl_clear(canvas, BLACK);
	fbl_line(canvas, 0, 29, 9, 32);
	assert_int_equal(count_lit(), 30);
	fbl_frame_start_flipping(&rig.display);
	present();
	memset(rig.memory, 0, rig.size);
	fbl_line(canvas, 0, 39, 9, 42);
	assert_int_equal(count_other_than(0), 0);
	close_rig();
}

/* Overwrites the pages, so that the cells which a present then sends can be counted. */
static size_t cells_sent(void)
{
	memset(rig.memory, GUARD, rig.size);
	present();
	assert_int_equal(count_other_than(GUARD) % FBL_CELL, 0);
	return count_other_than(GUARD) / FBL_CELL;
}

static void frame_costs_only_what_is_drawn_and_erased(void **state)
{
	struct fbl_canvas *canvas = open_rig(640, 480, FBL_FORMAT_XRGB8888, 0);

	fbl_clear(canvas, BLACK);
	assert_int_equal(cells_sent(), 0);
	fbl_clear(canvas, NAVY);
	assert_int_equal(cells_sent(), 40 * 480);
	fbl_clear(canvas, NAVY);
	fbl_line(canvas, 0, 0, 479, 479);
	assert_in_range(cells_sent(), 480, 480 + 2 * 30); /* and a row more at each cell's ends */
	fbl_clear(canvas, NAVY);
	fbl_line(canvas, 600, 0, 600, 99);
	assert_in_range(cells_sent(), 580, 580 + 2 * 30);
	fbl_clear(canvas, NAVY);
	assert_int_equal(cells_sent(), 100);

	/* A ring crosses each of its rows twice, and each of its columns of cells. */
	fbl_clear(canvas, NAVY);
	fbl_set_width(canvas, FBL_FIXED(2));
	fbl_set_join(canvas, FBL_JOIN_ROUND);
	fbl_circle(canvas, 320, 240, 200);
	assert_in_range(cells_sent(), 2 * 400, 2 * (2 * 400 + 2 * 25));
	close_rig();
}

static void others_pixels_stay_until_a_clear_covers_them(void **state)
{
	struct fbl_canvas *canvases[] = { open_rig(100, 60, FBL_FORMAT_R8, 0), rig.model };
	static struct fbl_segment lines[99];

	fbl_canvas_damage(canvases[0])->is_shared = true;
	for (int32_t y = 0; y < 60; y++) {
		rig.memory[100 * y + 50] = 0xff;
		fbl_set_pixel(rig.model, 50, y, 0xffffffff);
	}
	for (size_t i = 0; i < COUNT(lines); i++)
		lines[i] = (struct fbl_segment){ i % 2 ? 49 : 51, 0, i % 2 ? 0 : 99, i };
	for (int i = 0; i < 2; i++) {
		fbl_segments(canvases[i], lines, NULL, COUNT(lines));
		fbl_fill_rect(canvases[i], 40, 5, 10, 9);
		fbl_fill_rect(canvases[i], 51, 5, 10, 9);
		fbl_set_antialias(canvases[i], true);
		fbl_line(canvases[i], 30, 40, 48, 47);
		fbl_set_width(canvases[i], FBL_FIXED(2));
		fbl_line(canvases[i], 30, 20, 40, 27);
		fbl_line(canvases[i], 60, 20, 70, 27);
	}
	present();
	assert_true(shows_model());
	for (int i = 0; i < 2; i++) {
		rig.memory[777] = 0xff;
		clear_both(BLACK);
		present();
		assert_true(shows_model());
	}
	close_rig();
}

static void video_memory_is_never_read(void **state)
{
	for (size_t i = 0; WATCH_ALLOWS_STORES && i < COUNT(formats); i++) {
		struct fbl_canvas *canvas = open_rig(64, 24, formats[i], i % 2 * 5);
		uint32_t value;

		watch_begin();
		for (uint64_t figure = 0; figure < 12; figure++) {
			draw_figure(canvas, 12 * i + figure, 20);
			fbl_get_pixel(canvas, 1, 1, &value);
			fbl_checksum(canvas, &value);
			present();
		}
		fbl_frame_pause(&rig.display);
		fbl_frame_resume(&rig.display);
		assert_false(watch_end());
		close_rig();
	}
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

static void canvas_outlasts_its_display(void **state)
{
	struct fbl_canvas *picture = open_rig(100, 60, FBL_FORMAT_RGB565, 0);
	size_t stride;
	void *pixels;

	assert_int_equal(fbl_canvas_pixels(picture, &pixels, &stride), -EINVAL);
	fbl_display_borrow_canvas(&rig.display, picture);
	fbl_clear(picture, NAVY);
	for (int32_t next = 0; next < 3; next++) {
		fbl_frame_pause(&rig.display);
		close_rig();
		fbl_line(picture, 0, next, 99, 59);
		open_rig(next == 1 ? 70 : 100, next == 1 ? 90 : 60,
			 next == 1 ? FBL_FORMAT_RGB888 : FBL_FORMAT_RGB565, 0);
		fbl_set_rotation(rig.display.canvas, next == 1 ? 90 : 0);
		fbl_set_rotation(rig.model, next == 1 ? 90 : 0);
		fbl_display_borrow_canvas(&rig.display, picture);
		assert_int_equal(rig.display.canvas == picture, next != 1);
		for (int frame = 0; frame < 2; frame++) {
			present();
			fbl_blit(rig.model, 0, 0, picture, NULL);
			assert_true(shows_model());
			fbl_fill_circle(picture, 30 * next, 20 * frame, 9);
		}
	}
	close_rig();

	/* What is saved at the end is the display's canvas, even if that is switched away. */
	uint32_t color;

	open_rig(50, 20, FBL_FORMAT_XRGB8888, 0);
	rig.display.active = false;
	fbl_display_borrow_canvas(&rig.display, picture);
	fbl_set_pixel(picture, 9, 9, 0xffff0000);
	present();
	fbl_get_pixel(rig.display.canvas, 9, 9, &color);
	assert_int_equal(color, 0xffff0000);
	close_rig();
	fbl_canvas_destroy(picture);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(every_change_reaches_the_screen),
		cmocka_unit_test(faint_ends_of_smooth_paths_are_marked),
		cmocka_unit_test(threads_mark_their_lines_too),
		cmocka_unit_test(line_outside_a_frame_is_stored_by_the_bresenham_routine),
		cmocka_unit_test(thin_lines_of_any_call_show_at_once_outside_a_frame),
		cmocka_unit_test(frame_runs_from_a_clear_to_a_present_and_always_after_a_flip),
		cmocka_unit_test(frame_costs_only_what_is_drawn_and_erased),
		cmocka_unit_test(others_pixels_stay_until_a_clear_covers_them),
		cmocka_unit_test(video_memory_is_never_read),
		cmocka_unit_test(the_watch_sees_a_read),
		cmocka_unit_test(canvas_outlasts_its_display),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
