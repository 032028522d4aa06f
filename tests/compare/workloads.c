#include "workloads.h"

#include <string.h>
#include <sys/param.h>

#define SQUARE_SIDE 128
#define CIRCLE_RADIUS 40
#define ARC_RADIUS 92
#define TEXT_SIZE 28

/* A length, cut to a share of the screen's shorter side. */
static int32_t fitted(const struct sketch *sketch, int32_t length, int32_t share)
{
	return MIN(length, MIN(sketch->width, sketch->height) / share);
}

static void add_anywhere(struct sketch *sketch, struct figure figure)
{
	const int32_t reach = figure.size + figure.pen.width / 2;
	const struct fbl_point corner = sketch_place(sketch, 2 * reach, 2 * reach);

	figure.color = random_color(&sketch->seed);
	sketch_begin(sketch, figure);
	sketch_point(sketch, (struct fbl_point){ corner.x + reach, corner.y + reach });
}

static void random_circle(struct sketch *sketch, struct figure_pen pen)
{
	add_anywhere(sketch, (struct figure){ .kind = FIGURE_CIRCLE,
					      .pen = pen,
					      .size = fitted(sketch, CIRCLE_RADIUS, 3) });
}

static void random_disc(struct sketch *sketch, struct figure_pen pen)
{
	add_anywhere(sketch, (struct figure){ .kind = FIGURE_DISC,
					      .pen = pen,
					      .size = fitted(sketch, CIRCLE_RADIUS, 3) });
}

static void random_arc(struct sketch *sketch, struct figure_pen pen)
{
	add_anywhere(sketch, (struct figure){ .kind = FIGURE_ARC,
					      .pen = pen,
					      .size = fitted(sketch, ARC_RADIUS, 3),
					      .start = 225,
					      .sweep = -270 });
}

static void add_in_square(struct sketch *sketch, struct figure figure, size_t points)
{
	const int32_t side = fitted(sketch, SQUARE_SIDE, 1);
	const struct fbl_point corner = sketch_place(sketch, side, side);

	figure.color = random_color(&sketch->seed);
	sketch_begin(sketch, figure);
	for (size_t i = 0; i < points; i++) {
		const int32_t x = corner.x + random_below(&sketch->seed, side);

		sketch_point(sketch,
			     (struct fbl_point){ x, corner.y + random_below(&sketch->seed, side) });
	}
}

static void random_cubic(struct sketch *sketch, struct figure_pen pen)
{
	add_in_square(sketch, (struct figure){ .kind = FIGURE_CUBIC, .pen = pen }, 4);
}

static void random_polygon(struct sketch *sketch, struct figure_pen pen)
{
	add_in_square(sketch, (struct figure){ .kind = FIGURE_POLYGON, .pen = pen }, 10);
}

static void random_text(struct sketch *sketch, struct figure_pen pen)
{
	const int32_t size = fitted(sketch, TEXT_SIZE, 9);
	struct fbl_point origin = sketch_place(sketch, 9 * size, size + pen.width);

	origin.y += size;
	sketch_readout(sketch, pen, random_color(&sketch->seed), size, origin);
}

const struct stroke_workload stroke_workloads[STROKE_WORKLOADS] = {
	{ "thin-smooth", sketch_line, { .width = 1 }, 200 },
	{ "wide3", sketch_line, { .width = 3, .aliased = true }, 200 },
	{ "wide3-smooth", sketch_line, { .width = 3 }, 200 },
	{ "wide10-round", sketch_line, { .width = 10, .round_caps = true }, 200 },
	{ "wide3-blend", sketch_line, { .width = 3, .translucent = true }, 200 },
	{ "wide2-dashed", sketch_line, { .width = 2, .dashed = true }, 200 },
	{ "trace1-smooth", sketch_trace, { .width = 1 }, 2 },
	{ "trace2-smooth", sketch_trace, { .width = 2 }, 2 },
	{ "circle2", random_circle, { .width = 2 }, 50 },
	{ "cubic2", random_cubic, { .width = 2, .round_caps = true }, 50 },
	{ "disc", random_disc, { .width = 1 }, 50 },
	{ "polygon", random_polygon, { .width = 1 }, 50 },
	{ "arc", random_arc, { .width = 10 }, 10 },
	{ "text", random_text, { .width = 3 }, 20 },
	{ "panel", sketch_panel, { .width = 2 }, 1 },
};

const struct stroke_workload *stroke_workload_named(const char *name)
{
	for (size_t i = 0; i < STROKE_WORKLOADS; i++)
		if (strcmp(name, stroke_workloads[i].name) == 0)
			return &stroke_workloads[i];
	return NULL;
}
