/* Strokes that are a lot of work: large batches on threads, and huge dashed pens. */
#include <stdio.h>

#include "cli/bench/samples.h"
#include "tables.h"

#define CLIFF_RUNS 3

static struct fbl_canvas *smooth(struct fbl_canvas *canvas, int32_t width)
{
	must(fbl_set_width(canvas, width * FBL_ONE));
	fbl_set_antialias(canvas, true);
	return canvas;
}

void print_stroke_threads(void)
{
	struct field field;

	field_open(&field, 800, 480, FBL_FORMAT_XRGB8888);
	field.frames = LEAST_FRAMES;
	smooth(enter_fbline(&field, "one thread", draw_batch)->canvas, 3);
	must(fbl_set_threads(smooth(enter_fbline(&field, "Width 3", draw_batch)->canvas, 3), 2));
	print_shapes_head("To one thread");
	print_ratios(&field, true, " at 800×480");
	field_close(&field);
}

static int draw_zigzag(struct fbl_canvas *canvas)
{
	struct fbl_point points[20] = { 0 };

	for (size_t i = 1; i < COUNT(points); i += 2)
		points[i] = (struct fbl_point){ FULL_WIDTH - 1, FULL_HEIGHT - 1 };
	return fbl_polyline(canvas, points, COUNT(points));
}

static int draw_circle(struct fbl_canvas *canvas)
{
	return fbl_circle(canvas, FULL_WIDTH / 2, FULL_HEIGHT / 2, 500);
}

void print_cliffs(void)
{
	static const uint32_t dashes[] = { 1, 1 };
	static const struct {
		const char *name;
		int (*draw)(struct fbl_canvas *canvas);
		int32_t width;
	} cliffs[] = {
		{ "a polyline of 19 diagonals", draw_zigzag, 400 },
		{ "a circle of radius 500", draw_circle, 4096 },
	};
	struct fbl_canvas *canvas = NULL;

	must(fbl_canvas_create(&canvas, FULL_WIDTH, FULL_HEIGHT, FBL_FORMAT_XRGB8888));
	must(fbl_set_dash(canvas, dashes, COUNT(dashes), 0));
	printf("| Smooth, `dash 1 1`, 1920×1080 | Width | CPU milliseconds |\n|---|--:|--:|\n");
	for (size_t i = 0; i < COUNT(cliffs); i++) {
		struct samples times = { 0 };

		if (!is_wanted(cliffs[i].name))
			continue;
		for (size_t run = 0; run < CLIFF_RUNS; run++) {
			const double start = cpu_seconds();

			must(cliffs[i].draw(smooth(canvas, cliffs[i].width)));
			samples_add(&times, cpu_seconds() - start);
		}
		printf("| %s | %d | %.0f |\n", cliffs[i].name, cliffs[i].width,
		       1e3 * samples_median(&times));
	}
	fbl_canvas_destroy(canvas);
}
