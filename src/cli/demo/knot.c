/*
 * A tumbling knot, made of hoops. The far ones are drawn first, and each hides what is behind it.
 */
#include <math.h>
#include <stdlib.h>

#include "cli/demo/effect.h"

#define HOOPS 1000
#define HOOP_SIDES 32
#define EYE_DISTANCE 11.0

struct vector {
	double x, y, z;
};

struct hoop {
	struct vector centre;
	double distance; /* from the eye, squared */
	double along;	 /* from 0 to 1 round the knot */
};

static struct vector combine(struct vector a, double weight, struct vector b)
{
	return (struct vector){ a.x + weight * b.x, a.y + weight * b.y, a.z + weight * b.z };
}

static double squared_length(struct vector a)
{
	return a.x * a.x + a.y * a.y + a.z * a.z;
}

static struct vector unit_cross(struct vector a, struct vector b)
{
	const struct vector c = { a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z,
				  a.x * b.y - a.y * b.x };

	return combine((struct vector){ 0 }, 1 / sqrt(squared_length(c)), c);
}

/* Twice round a ring's hole and several times through it, rocked about two axes. */
static struct vector knot_at(const struct frame *frame, double along, double seconds)
{
	const double through = (frame->side < 200 ? 3 : 5) * along;
	const double radius = 2.1 + 0.85 * cosine(through), spin = 2 * along + 0.02 * seconds;
	const double x = radius * cosine(spin), y = radius * sine(spin), z = 0.95 * sine(through);
	const double yaw = 0.11 * sine(0.053 * seconds), pitch = 0.11 * cosine(0.037 * seconds);
	const double depth = z * cosine(yaw) - x * sine(yaw);

	return (struct vector){ x * cosine(yaw) + z * sine(yaw),
				y * cosine(pitch) - depth * sine(pitch),
				y * sine(pitch) + depth * cosine(pitch) };
}

static int furthest_first(const void *a, const void *b)
{
	const struct hoop *first = a, *second = b;

	if (first->distance != second->distance)
		return first->distance < second->distance ? 1 : -1;
	return first->along < second->along ? 1 : -1;
}

static void draw_hoop(struct frame *frame, const struct hoop *hoop, double seconds)
{
	const struct vector ahead =
		combine(knot_at(frame, hoop->along + 0.002, seconds), -1, hoop->centre);
	const struct vector behind =
		combine(knot_at(frame, hoop->along - 0.002, seconds), -1, hoop->centre);
	const struct vector across = unit_cross(ahead, behind);
	const struct vector up = unit_cross(combine(ahead, -1, behind), across);
	const double radius = 0.42 + 0.1 * sine(10 * hoop->along - 0.35 * seconds);
	struct fbl_canvas *canvas = frame->canvas;
	struct fbl_fixed_point points[HOOP_SIDES];
	const struct fbl_contour contour = { points, HOOP_SIDES, true };

	for (size_t i = 0; i < HOOP_SIDES; i++) {
		const double angle = (double)i / HOOP_SIDES;
		const struct vector at =
			combine(combine(hoop->centre, radius * cosine(angle), across),
				radius * sine(angle), up);
		const double scale = 1.45 * frame->side / (EYE_DISTANCE + at.z);

		points[i].x = (int32_t)((frame->width / 2 + at.x * scale) * FBL_ONE);
		points[i].y = (int32_t)((frame->height / 2 + at.y * scale) * FBL_ONE);
	}
	fbl_set_color(canvas, 0xff000000);
	fbl_set_antialias(canvas, false);
	gfx_check(fbl_fill_path(canvas, &contour, 1, FBL_FILL_EVEN_ODD));
	fbl_set_antialias(canvas, frame->has_shades);
	effect_set_color(frame, hoop->along - 0.03 * seconds, 0.95 - 0.17 * hoop->centre.z);
	gfx_check(fbl_path(canvas, &contour, 1));
}

void draw_knot(struct frame *frame, double seconds)
{
	const size_t count =
		(size_t)effect_line_count(frame, HOOPS, (int32_t)fmin(200, 1.15 * frame->side));
	struct hoop hoops[2 * HOOPS];

	for (size_t i = 0; i < count; i++) {
		const double along = (double)i / (double)count + 0.002 * seconds;
		const struct vector centre = knot_at(frame, along, seconds);
		const struct vector ray = { centre.x, centre.y, centre.z + EYE_DISTANCE };

		hoops[i] = (struct hoop){ centre, squared_length(ray), along };
	}
	qsort(hoops, count, sizeof(*hoops), furthest_first);
	for (size_t i = 0; i < count; i++)
		draw_hoop(frame, &hoops[i], seconds);
}
