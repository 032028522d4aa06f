/*
 * A flight down a valley towards the sun. The ridges are drawn from near to far, each only where
 * it rises above all those before it, and the sun's rays last.
 */
#include <math.h>

#include "cli/demo/effect.h"

#define DEPTH 9.0 /* to the furthest ridge, in heights of the eye above the valley's floor */
#define NEAREST 0.6
#define SPEED 0.7
#define MAX_SAMPLES 512

struct skyline {
	size_t count;
	double step; /* pixels between samples */
	double y[MAX_SAMPLES];
	double horizon, sun_radius, sun_y;
};

static double ground_height(double x, double z)
{
	const double aside = x - 0.7 * sine(z * 0.043);
	const double bank = aside * aside / (aside * aside + 5);
	const double hills = sine(x * 0.11 + 0.3 * sine(z * 0.09)) * sine(z * 0.13 + 0.1) +
			     0.45 * sine(x * 0.29 + z * 0.17) * sine(z * 0.31 - x * 0.07) +
			     0.17 * sine(x * 0.71 - z * 0.37) * sine(z * 0.59 + x * 0.23) +
			     0.05 * sine(x * 1.63 + z * 0.83);

	return bank * (1.6 + 1.15 * hills) + 0.03 * hills;
}

/* Draws what shows of a curve that has a y for each sample of the skyline. */
static void draw_above(struct frame *frame, const struct skyline *skyline, const double *y,
		       double left, double right)
{
	bool is_drawing = false;

	for (size_t i = 0; i + 1 < skyline->count; i++) {
		const double x = (double)i * skyline->step;
		const double here = skyline->y[i] - y[i], next = skyline->y[i + 1] - y[i + 1];
		const double crossing = (here > 0) == (next > 0) ? 0 : here / (here - next);
		const double from = fmax(here > 0 ? 0 : crossing, (left - x) / skyline->step);
		const double to = fmin(next > 0 ? 1 : crossing, (right - x) / skyline->step);

		if (from >= to)
			continue;
		if (!is_drawing)
			gfx_check(fbl_line_to(frame->canvas, x + from * skyline->step,
					      y[i] + from * (y[i + 1] - y[i])));
		gfx_check(fbl_line_to(frame->canvas, x + to * skyline->step,
				      y[i] + to * (y[i + 1] - y[i])));
		is_drawing = to == 1;
		if (!is_drawing)
			gfx_check(fbl_stroke(frame->canvas));
	}
	gfx_check(fbl_stroke(frame->canvas));
}

static void draw_ridges(struct frame *frame, struct skyline *skyline, double travelled)
{
	const int32_t count = effect_line_count(frame, 240, 14);
	const double spacing = DEPTH / count, lens = 0.55 * frame->side;
	const double first = ceil(travelled / spacing) * spacing - travelled + NEAREST;
	const double eye_x = 0.7 * sine((travelled + 2) * 0.043);
	double y[MAX_SAMPLES] = { 0 };

	for (int32_t ridge = 0; ridge < count; ridge++) {
		const double distance = first + ridge * spacing, far = (distance - NEAREST) / DEPTH;
		const double grown = fmin(1, 5 * (1 - far)); /* new ridges rise from the plain */

		for (size_t i = 0; i < skyline->count; i++) {
			const double x =
				((double)i * skyline->step - frame->width / 2) * distance / lens;
			const double height =
				grown * ground_height(x + eye_x, travelled + distance);

			y[i] = skyline->horizon + (1 - height) * lens / distance;
		}
		effect_set_color(frame, 0.55 * far, fmin(25 * far, 1 - 0.45 * far));
		draw_above(frame, skyline, y, 0, frame->width);
		for (size_t i = 0; i < skyline->count; i++)
			skyline->y[i] = fmin(skyline->y[i], y[i]);
	}
}

/* The sun is made of horizontal lines, with gaps that widen towards the bottom. */
static void draw_sun(struct frame *frame, const struct skyline *skyline, double seconds)
{
	const double radius = skyline->sun_radius, middle = skyline->sun_y;
	double y[MAX_SAMPLES] = { 0 };

	for (int32_t row = (int32_t)(middle - radius) + 1; row < middle + radius; row++) {
		const double down = (row - middle) / radius;
		const double half = radius * sqrt(fmax(0, 1 - down * down));
		const double bands = fmin(7, radius / 4);
		const double light =
			0.5 + radius / bands / 6 *
				      (sine(down * bands - seconds * 0.4) + 0.55 - 1.3 * down);

		if (light < (frame->has_shades ? 0 : 0.5))
			continue;
		for (size_t i = 0; i < skyline->count; i++)
			y[i] = row;
		effect_set_color(frame, 0.56 - 0.17 * down, light);
		draw_above(frame, skyline, y, frame->width / 2 - half, frame->width / 2 + half);
	}
}

static void draw_stars(struct frame *frame, const struct skyline *skyline, double seconds)
{
	const int32_t count = effect_line_count(frame, 420, 24);
	uint32_t seed = 1;

	for (int32_t i = 0; i < count; i++) {
		seed = seed * 1664525 + 1013904223;

		const double across = (seed >> 20) / 4096.0, down = (seed >> 8 & 4095) / 4096.0;
		const double x = floor(across * frame->width), y = floor(down * skyline->horizon);
		const double dx = x - frame->width / 2, dy = y - skyline->sun_y;

		if (y + 2 >= skyline->y[(size_t)(x / skyline->step)] ||
		    sqrt(dx * dx + dy * dy) < skyline->sun_radius)
			continue;
		effect_set_color(frame, i * 0.01,
				 (1.3 - down) * (0.7 + 0.3 * sine(seconds * 0.3 + i * 0.37)));
		gfx_check(fbl_line_to(frame->canvas, x, y));
		gfx_check(fbl_line_to(frame->canvas, x, y));
		gfx_check(fbl_stroke(frame->canvas));
	}
}

void draw_dusk(struct frame *frame, double seconds)
{
	struct skyline skyline = {
		.count = (size_t)fmin(MAX_SAMPLES, 24 + frame->width * frame->detail / 8),
		.horizon = 0.6 * frame->height,
		.sun_radius = 0.25 * frame->side,
	};

	skyline.sun_y = skyline.horizon - 0.55 * skyline.sun_radius;
	skyline.step = frame->width / (double)(skyline.count - 1);
	for (size_t i = 0; i < skyline.count; i++)
		skyline.y[i] = frame->height + 1;
	draw_ridges(frame, &skyline, seconds * SPEED);
	draw_stars(frame, &skyline, seconds);
	draw_sun(frame, &skyline, seconds);
}
