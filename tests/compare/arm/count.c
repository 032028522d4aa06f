/*
 * Prints instruction counts at 800×480, under qemu-user with plugin.c.
 * Usage: count [REGEX], which keeps to some rows.
 */
#include <err.h>
#include <fcntl.h>
#include <math.h>
#include <regex.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "../textbook.h"
#include "../workloads.h"
#include "counter.h"
#include "lib/canvas/tracked.h"
#include "lib/internal.h"

#define WIDTH 800
#define HEIGHT 480
#define STROKE_FRAMES 2

static _Alignas(4096) uint8_t pixels[4 * WIDTH * HEIGHT];
static int counter[2];
static regex_t rows;

void must(int result)
{
	if (result < 0)
		errx(EXIT_FAILURE, "%s", fbl_last_error());
}

static double executed(void)
{
	uint64_t count = 0;

	syscall(COUNTER_SYSCALL, counter[1]);
	if (read(counter[0], &count, sizeof(count)) < 0)
		errx(EXIT_FAILURE, "this needs QEMU's plugin: run scripts/compare arm");
	return (double)count;
}

static struct fbl_canvas *open_canvas(const char *kernel)
{
	struct fbl_canvas *canvas = NULL;

	must(fbl_canvas_wrap(&canvas, pixels, WIDTH, HEIGHT, 4 * WIDTH, FBL_FORMAT_XRGB8888));
	must(fbl_use_kernel(canvas, kernel));
	return canvas;
}

static void check_pixels(const struct fbl_canvas *canvas, uint32_t *expected, bool is_first)
{
	uint32_t checksum = 0;

	must(fbl_checksum(canvas, &checksum));
	if (is_first)
		*expected = checksum;
	if (checksum != *expected)
		errx(EXIT_FAILURE, "two contenders drew different pixels");
}

/* The textbook loop, single calls, and then batches by each strategy. */
static const char *const line_ways[] = { NULL, NULL, "auto", "direct", "mask" };

static void draw_lines(size_t way, const struct frame *frame, struct fbl_canvas *canvas)
{
	const struct runner screen = { .pixels = pixels, .width = WIDTH, .bytes = 4 };

	if (way == 0)
		draw_textbook(&screen, frame, false);
	else if (way == 1)
		must(frame_draw_singly(frame, canvas, false));
	else
		must(frame_draw_batch(frame, canvas, false));
}

/* The first of two frames makes the tables and the scratch memory, and is not counted. */
static void print_line_row(const struct shape *shape, size_t share)
{
	struct fbl_canvas *canvas = open_canvas("neon");
	struct frame frame = { 0 };
	double counts[COUNT(line_ways)];
	uint32_t checksum = 0;

	if (!frame_generate(&frame, shape, WIDTH, HEIGHT))
		err(EXIT_FAILURE, "segments");
	frame.count /= share;
	frame.pixels = frame.count * (size_t)shape->length;
	printf(share > 1 ? "| %s, 1/%zu of a frame |" : "| %s |", shape->name, share);
	for (size_t way = 0; way < COUNT(line_ways); way++) {
		if (line_ways[way])
			must(fbl_use_strategy(canvas, line_ways[way]));
		draw_lines(way, &frame, canvas);
		memset(pixels, 0, sizeof(pixels));

		const double start = executed();

		draw_lines(way, &frame, canvas);
		counts[way] = (executed() - start) / (double)frame.pixels;
		check_pixels(canvas, &checksum, way == 0);
		printf(way == 2 ? " %.2f (%.2f) |" : " %.2f |", counts[way],
		       counts[way] / counts[0]);
	}
	putchar('\n');
	frame_free(&frame);
	fbl_canvas_destroy(canvas);
}

static void print_lines(void)
{
	static const struct shape lengths[] = {
		{ "seg10", 10, DIRECTION_ANY },		{ "seg17", 17, DIRECTION_ANY },
		{ "seg30", 30, DIRECTION_ANY },		{ "seg100", 100, DIRECTION_ANY },
		{ "seg400", 400, DIRECTION_ANY },	{ "hseg400", 400, DIRECTION_HORIZONTAL },
		{ "vseg400", 400, DIRECTION_VERTICAL },
	};

	printf("| Instructions a pixel | Textbook | `fbl_line` | `fbl_segments` | pinned `direct` "
	       "| "
	       "pinned `mask` |\n|---|--:|--:|--:|--:|--:|\n");
	for (size_t i = 0; i < COUNT(lengths); i++)
		if (regexec(&rows, lengths[i].name, 0, NULL, 0) == 0)
			print_line_row(&lengths[i], 1);

	/* This tells what the mask costs for its area from what it costs for each line. */
	if (regexec(&rows, lengths[3].name, 0, NULL, 0) == 0)
		print_line_row(&lengths[3], 2);
}

/* Returns instructions a shape. Frame 0 fills the caches, and is not counted. */
static double count_strokes(const struct stroke_workload *workload, struct fbl_canvas *canvas)
{
	struct sketch sketch = { .seed = 1 };
	double count = 0;

	must(fbl_clear(canvas, 0xff000000));
	for (size_t frame = 0; frame <= STROKE_FRAMES; frame++) {
		if (!sketch_generate(&sketch, workload, WIDTH, HEIGHT))
			err(EXIT_FAILURE, "shapes");

		const double start = executed();

		must(sketch_draw(&sketch, canvas));
		count += frame > 0 ? executed() - start : 0;
	}
	sketch_free(&sketch);
	return count / (double)(STROKE_FRAMES * workload->shapes);
}

static void print_strokes(void)
{
	struct fbl_canvas *canvases[] = { open_canvas("portable"), open_canvas("portable"),
					  open_canvas("neon") };
	double products[] = { 1, 1 };
	size_t plain_rows = 0;

	fbl_use_reference(canvases[0]);
	printf("| Thousands of instructions a shape | Plain scan converter | `portable` | `neon` "
	       "| To plain | To `portable` |\n|---|--:|--:|--:|--:|--:|\n");
	for (size_t i = 0; i < STROKE_WORKLOADS; i++) {
		const struct stroke_workload *workload = &stroke_workloads[i];
		uint32_t checksum = 0;
		double counts[3];

		if (regexec(&rows, workload->name, 0, NULL, 0) != 0)
			continue;
		for (size_t k = 0; k < 3; k++) {
			counts[k] = count_strokes(workload, canvases[k]) / 1e3;
			check_pixels(canvases[k], &checksum, k == 0);
		}
		printf("| %s | %.1f | %.1f | %.1f | %.2f | %.2f |\n", workload->name, counts[0],
		       counts[1], counts[2], counts[2] / counts[0], counts[2] / counts[1]);
		for (size_t k = 0; k < 2 && i < PLAIN_STROKE_WORKLOADS; k++)
			products[k] *= counts[2] / counts[k];
		plain_rows += i < PLAIN_STROKE_WORKLOADS;
	}
	if (plain_rows == PLAIN_STROKE_WORKLOADS)
		printf("| Geometric mean of the first twelve | | | | %.2f | %.2f |\n",
		       pow(products[0], 1.0 / PLAIN_STROKE_WORKLOADS),
		       pow(products[1], 1.0 / PLAIN_STROKE_WORKLOADS));
	for (size_t k = 0; k < 3; k++)
		fbl_canvas_destroy(canvases[k]);
}

/* A whole screen, and a frame of 20 lines. */
static void print_copy(const char *kernel)
{
	const struct shape shape = { "seg100", 100, DIRECTION_ANY };
	struct fbl_canvas *canvas = NULL;
	struct frame frame = { 0 };
	struct fbl_cells cells;

	must(fbl_canvas_create_tracked(&canvas, WIDTH, HEIGHT,
				       fbl_format_layout(FBL_FORMAT_XRGB8888), 0));
	must(fbl_use_kernel(canvas, kernel));

	struct fbl_damage *damage = fbl_canvas_damage(canvas);
	const struct fbl_surface page = { pixels, 4 * WIDTH, WIDTH, HEIGHT, 32, false };

	if (!frame_generate_part(&frame, &shape, WIDTH, HEIGHT, 2000) ||
	    !fbl_cells_init(&cells, &page))
		err(EXIT_FAILURE, "a frame");
	printf("| `%s` |", kernel);
	for (int sparse = 0; sparse < 2; sparse++) {
		size_t written = 0;

		must(sparse ? frame_draw_batch(&frame, canvas, false)
			    : fbl_clear(canvas, 0xff000000));
		fbl_cells_empty(&cells);
		fbl_damage_take(damage, &cells, 1);
		memset(pixels, 0, sizeof(pixels));

		const double start = executed();

		fbl_damage_send(damage, &cells, &page);

		const double count = executed() - start;

		for (size_t i = 3; i < sizeof(pixels); i += FBL_CELL)
			written += pixels[i] != 0;
		printf(" %.1f |", count / (double)written);
	}
	putchar('\n');
	fbl_cells_finish(&cells);
	frame_free(&frame);
	fbl_canvas_destroy(canvas);
}

int main(int argc, char **argv)
{
	setvbuf(stdout, NULL, _IOLBF, 0);
	if (pipe2(counter, O_NONBLOCK) != 0)
		err(EXIT_FAILURE, "a pipe");
	if (regcomp(&rows, argc > 1 ? argv[1] : "", REG_EXTENDED | REG_NOSUB) != 0)
		errx(2, "'%s' is not a regular expression", argv[1]);
	print_lines();
	putchar('\n');
	print_strokes();
	if (regexec(&rows, "copy", 0, NULL, 0) == 0) {
		puts("\n| Instructions a cell sent | A whole screen | 20 lines |\n|---|--:|--:|");
		print_copy("portable");
		print_copy("neon");
	}
	return 0;
}
