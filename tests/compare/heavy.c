/* Strokes that are a lot of work: large batches on threads, huge dashed pens and long paths. */
#include <math.h>
#include <stdio.h>

#include "cli/bench/samples.h"
#include "tables.h"

#define CLIFF_RUNS 5
#define MAP_CONTOURS 50000
#define TRACE_POINTS 1000000

static struct fbl_canvas *smooth(struct fbl_canvas *canvas, double width)
{
	must(fbl_set_width(canvas, (fbl_fixed)(width * FBL_ONE)));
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

static struct fbl_contour map[MAP_CONTOURS], noisy_trace, clean_trace;

/* Lines of up to 40 pixels each way, over ten times the width and height of 800×480. */
static void make_map(uint64_t *seed)
{
	static struct fbl_fixed_point ends[MAP_CONTOURS][2];

	for (size_t i = 0; i < MAP_CONTOURS; i++) {
		ends[i][0].x = random_below(seed, 8000 * FBL_ONE) - 3600 * FBL_ONE;
		ends[i][0].y = random_below(seed, 4800 * FBL_ONE) - 2160 * FBL_ONE;
		ends[i][1].x = ends[i][0].x + random_below(seed, 80 * FBL_ONE) - 40 * FBL_ONE;
		ends[i][1].y = ends[i][0].y + random_below(seed, 80 * FBL_ONE) - 40 * FBL_ONE;
		map[i] = (struct fbl_contour){ ends[i], 2, false };
	}
}

/* The sine of the stroke workloads' traces, with their noise and without. */
static void make_traces(uint64_t *seed)
{
	static struct fbl_fixed_point noisy[TRACE_POINTS], clean[TRACE_POINTS];

	for (size_t i = 0; i < TRACE_POINTS; i++) {
		const double share = (double)i / TRACE_POINTS;

		clean[i].x = (fbl_fixed)(share * 800 * FBL_ONE);
		clean[i].y = (fbl_fixed)lround((240 + 80 * sin(8 * M_PI * share)) * FBL_ONE);
		noisy[i] = clean[i];
		noisy[i].y += random_below(seed, 12 * FBL_ONE + 1) - 6 * FBL_ONE;
	}
	noisy_trace = (struct fbl_contour){ noisy, TRACE_POINTS, false };
	clean_trace = (struct fbl_contour){ clean, TRACE_POINTS, false };
}

static int draw_map(struct fbl_canvas *canvas)
{
	return fbl_path(canvas, map, MAP_CONTOURS);
}

static int draw_map_in_parts(struct fbl_canvas *canvas)
{
	for (size_t i = 0; i < MAP_CONTOURS; i++)
		must(fbl_path(canvas, &map[i], 1));
	return 0;
}

static int draw_noisy_trace(struct fbl_canvas *canvas)
{
	return fbl_path(canvas, &noisy_trace, 1);
}

static int draw_clean_trace(struct fbl_canvas *canvas)
{
	return fbl_path(canvas, &clean_trace, 1);
}

void print_cliffs(void)
{
	static const uint32_t dashes[] = { 1, 1 };
	static const struct {
		const char *name;
		int (*draw)(struct fbl_canvas *canvas);
		double width;
		bool dashed; /* at 1920×1080; the others are at 800×480 */
	} cliffs[] = {
		{ "a polyline of 19 diagonals, `dash 1 1`", draw_zigzag, 400, true },
		{ "a circle of radius 500, `dash 1 1`", draw_circle, 4096, true },
		{ "a map of 50,000 contours, 99% off screen, as one path", draw_map, 1.5, false },
		{ "the same map, a call for each contour", draw_map_in_parts, 1.5, false },
		{ "a noisy sine of 1,000,000 points", draw_noisy_trace, 1.5, false },
		{ "the same sine with no noise", draw_clean_trace, 1.5, false },
	};
	uint64_t seed = 1;

	make_map(&seed);
	make_traces(&seed);
	printf("| Smooth | Width | CPU milliseconds |\n|---|--:|--:|\n");
	for (size_t i = 0; i < COUNT(cliffs); i++) {
		const bool dashed = cliffs[i].dashed;
		struct fbl_canvas *canvas = NULL;
		struct samples times = { 0 };

		if (!is_wanted(cliffs[i].name))
			continue;
		must(fbl_canvas_create(&canvas, dashed ? FULL_WIDTH : 800,
				       dashed ? FULL_HEIGHT : 480, FBL_FORMAT_XRGB8888));
		must(fbl_set_dash(canvas, dashes, dashed ? COUNT(dashes) : 0, 0));
		if (!dashed)
			must(fbl_set_join(canvas, FBL_JOIN_ROUND));
		for (size_t run = 0; run < CLIFF_RUNS; run++) {
			const double start = cpu_seconds();

			must(cliffs[i].draw(smooth(canvas, cliffs[i].width)));
			samples_add(&times, cpu_seconds() - start);
		}
		printf("| %s | %g | %.1f |\n", cliffs[i].name, cliffs[i].width,
		       1e3 * samples_median(&times));
		fbl_canvas_destroy(canvas);
	}
}
