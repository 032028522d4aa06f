/*
 * Whole frames, present included. RAM stands in for video memory, and everyone writes it with
 * streaming stores, which share write-combining's cost for a partly written line.
 */
#include <err.h>
#include <fbline/fbline.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

#include "cli/bench/samples.h"
#include "cli/common/clock.h"
#include "lib/display/frame.h"
#include "lib/internal.h"
#include "tables.h"
#include "textbook.h"

/* The contenders' black is all zeros, which some CPUs stream faster. fbline sets the padding. */
#define BLACK 0
#define NAVY 0xff102040
#define OPAQUE 0xff000000
#define ROUNDS 7
/* Two seconds of frames. Sparse ones take dozens to bring the picture back into cache. */
#define FRAMES_A_TURN 120
#define FRAMES_A_SAMPLE (ROUNDS * FRAMES_A_TURN / MAX_SAMPLES + 1)
#define DIAL 400

enum way {
	STRAIGHT,
	THROUGH_RAM,
	BATCH,
	SINGLY,
	WAYS,
};

struct contender {
	enum way way;
	struct runner video, ram;
	struct fbl_canvas *canvas;
	struct fbl_display display;
	struct samples seconds;
};

/* One frame of a row. */
struct work {
	const struct shape *shape; /* for lines */
	size_t count;
	uint32_t background;
	struct frame lines;
	struct sketch panel;
	struct fbl_canvas *dial; /* for the needle */
	size_t number;
};

static int flush(struct fbl_display *display, const struct fbl_boxes *changes)
{
	(void)display, (void)changes;
	return 0;
}

static struct runner allocate_screen(int32_t width, int32_t height)
{
	const size_t size = 4 * (size_t)width * (size_t)height;
	uint8_t *pixels = aligned_alloc(4096, size);

	if (!pixels)
		err(EXIT_FAILURE, "a frame");
	return (struct runner){
		.pixels = memset(pixels, 0, size), .width = width, .height = height, .bytes = 4
	};
}

static void open_contender(struct contender *self, enum way way, int32_t width, int32_t height)
{
	static const struct fbl_display_ops ops = { .flush = flush };

	*self = (struct contender){ .way = way, .video = allocate_screen(width, height) };
	if (way == THROUGH_RAM) {
		self->ram = allocate_screen(width, height);
		must(fbl_canvas_wrap(&self->canvas, self->ram.pixels, width, height,
				     4 * (size_t)width, FBL_FORMAT_XRGB8888));
	} else if (way != STRAIGHT) {
		self->display = (struct fbl_display){
			.ops = &ops,
			.active = true,
			.info.mode = { width, height, 0 },
			.layout = fbl_format_layout(FBL_FORMAT_XRGB8888),
			.pages[0] = { .pixels = self->video.pixels, .stride = 4 * (size_t)width },
		};
		must(fbl_frame_init(&self->display, 0));
		must(fbl_frame_resume(&self->display));
		self->canvas = self->display.canvas;
	}
}

static void close_contender(struct contender *self)
{
	if (self->way == THROUGH_RAM)
		fbl_canvas_destroy(self->canvas);
	fbl_frame_finish(&self->display);
	free(self->ram.pixels);
	free(self->video.pixels);
}

static void next_work(struct work *work, int32_t width, int32_t height)
{
	work->number++;
	if (work->shape) {
		const uint64_t length = (uint64_t)(work->shape->length);

		if (!frame_generate_part(&work->lines, work->shape, width, height,
					 work->count * length))
			err(EXIT_FAILURE, "segments");
	} else if (!work->dial &&
		   !sketch_generate(&work->panel, stroke_workload_named("panel"), width, height)) {
		err(EXIT_FAILURE, "shapes");
	}
}

/* The dial is put back from a cache, and the needle drawn over it. */
static void draw_needle(const struct work *work, struct fbl_canvas *canvas)
{
	const double angle = (double)work->number / 10;

	must(fbl_blit(canvas, 200, 40, work->dial, NULL));
	must(fbl_set_width(canvas, FBL_FIXED(3)));
	fbl_set_antialias(canvas, true);
	must(fbl_line(canvas, 400, 240, 400 + (int32_t)(180 * cos(angle)),
		      240 + (int32_t)(180 * sin(angle))));
}

static void show_frame(struct contender *self, const struct work *work)
{
	const size_t size = 4 * (size_t)self->video.width * (size_t)self->video.height;

	if (self->way == STRAIGHT) {
		stream_clear(self->video.pixels, size, work->background);
		stream_textbook(&self->video, &work->lines);
		return;
	}
	if (work->dial) {
		draw_needle(work, self->canvas);
	} else if (!work->shape) {
		must(sketch_draw(&work->panel, self->canvas));
	} else if (self->way == THROUGH_RAM) {
		wmemset((wchar_t *)self->ram.pixels, (wchar_t)work->background, size / 4);
		draw_textbook(&self->ram, &work->lines, true);
	} else {
		must(fbl_clear(self->canvas, OPAQUE | work->background));
		must((self->way == BATCH ? frame_draw_batch
					 : frame_draw_singly)(&work->lines, self->canvas, true));
	}
	if (self->way == THROUGH_RAM)
		stream_copy(self->video.pixels, self->ram.pixels, size);
	else
		must(fbl_frame_present(&self->display));
}

/* Of the top left corner. It leaves out the padding, which the contenders clear to zero. */
static uint32_t checksum_of(const struct runner *video, int32_t width, int32_t height)
{
	struct fbl_canvas *canvas;
	uint32_t checksum = 0;

	must(fbl_canvas_wrap(&canvas, video->pixels, width, height, 4 * (size_t)video->width,
			     FBL_FORMAT_XRGB8888));
	must(fbl_checksum(canvas, &checksum));
	fbl_canvas_destroy(canvas);
	return checksum;
}

/* Prints each one's median, and closes them. The first has the smallest screen. */
static void race_frames(struct contender *field, size_t count, struct work *work, double *micros)
{
	const int32_t width = field->video.width, height = field->video.height;
	size_t order[WAYS] = { 0 };
	unsigned seed = 1;

	for (size_t round = 0; round < ROUNDS; round++) {
		shuffle(order, count, &seed);
		for (size_t turn = 0; turn < count * FRAMES_A_TURN; turn++) {
			struct contender *self = &field[order[turn / FRAMES_A_TURN]];

			work->number = round * FRAMES_A_TURN + turn % FRAMES_A_TURN;
			work->lines.seed = work->panel.seed = work->number * 0x9e3779b97f4a7c15;
			next_work(work, width, height);

			const int64_t start = clock_ns();

			show_frame(self, work);
			if (turn % FRAMES_A_SAMPLE == 0)
				samples_add(&self->seconds, (double)(clock_ns() - start) / 1e9);
		}
	}

	const uint32_t expected = checksum_of(&field->video, width, height);

	for (size_t i = 0; i < count; i++) {
		if (checksum_of(&field[i].video, width, height) != expected)
			errx(EXIT_FAILURE, "two contenders showed different pixels");
		micros[i] = 1e6 * samples_median(&field[i].seconds);
		close_contender(&field[i]);
	}
	frame_free(&work->lines);
	sketch_free(&work->panel);
}

static void print_lines(const char *name, int32_t length, size_t count, uint32_t background)
{
	static struct contender field[WAYS];
	const struct shape shape = { name, length, DIRECTION_ANY };
	struct work work = { .shape = &shape, .count = count, .background = background };
	double micros[WAYS];

	if (!is_wanted(name))
		return;
	for (enum way way = STRAIGHT; way < WAYS; way++)
		open_contender(&field[way], way, FULL_WIDTH, FULL_HEIGHT);
	race_frames(field, WAYS, &work, micros);

	const double best = fmin(micros[STRAIGHT], micros[THROUGH_RAM]);

	printf("| %s | %.0f | %.0f | %.0f (%.2f×) | %.0f (%.2f×) |\n", name, micros[STRAIGHT],
	       micros[THROUGH_RAM], micros[BATCH], best / micros[BATCH], micros[SINGLY],
	       best / micros[SINGLY]);
}

static void print_panel(const char *name, int32_t width, int32_t height)
{
	static struct contender field[2];
	double micros[2];

	if (!is_wanted(name))
		return;
	open_contender(&field[0], THROUGH_RAM, width, height);
	open_contender(&field[1], SINGLY, width, height);
	race_frames(field, 2, &(struct work){ 0 }, micros);
	printf("| %s | | %.0f | | %.0f (%.2f×) |\n", name, micros[0], micros[1],
	       micros[0] / micros[1]);
}

static void print_gauge(void)
{
	static struct contender field[2];
	struct work work = { 0 };
	double micros[2];

	must(fbl_canvas_create(&work.dial, DIAL, DIAL, FBL_FORMAT_XRGB8888));
	must(fbl_circle(work.dial, DIAL / 2, DIAL / 2, DIAL / 2 - 10));
	open_contender(&field[0], SINGLY, 800, 480);
	open_contender(&field[1], SINGLY, 3840, 2160);
	race_frames(field, 2, &work, micros);
	fbl_canvas_destroy(work.dial);
	printf("\nA gauge that redraws its needle takes %.1f µs at 800×480, and %.2f times that at "
	       "3840×2160.\n",
	       micros[0], micros[1] / micros[0]);
}

void print_frames(void)
{
	puts("| Microseconds a frame | Textbook, straight | In RAM, then all of it | "
	     "`fbl_segments` | "
	     "Single calls |\n|---|--:|--:|--:|--:|");
	print_lines("20 lines", 100, 20, BLACK);
	print_lines("200 lines", 100, 200, BLACK);
	print_lines("2,000 lines", 100, 2000, BLACK);
	print_lines("2,000 lines on a colour", 100, 2000, NAVY);
	print_lines("20,000 lines", 100, 20000, BLACK);
	print_lines("20 long diagonals", 1000, 20, BLACK);
	print_panel("the panel", FULL_WIDTH, FULL_HEIGHT);
	print_panel("the panel at 800×480", 800, 480);
	if (is_wanted("gauge"))
		print_gauge();
}
