#include "cli/demo/effect.h"

#include <math.h>

double sine(double turns)
{
	double angle = turns - floor(turns + 0.5);

	if (fabs(angle) > 0.25)
		angle = copysign(0.5, angle) - angle;
	angle *= 2 * M_PI;

	const double square = angle * angle;

	return angle *
	       (1 - square * (1. / 6 -
			      square * (1. / 120 - square * (1. / 5040 - square * (1. / 362880)))));
}

double cosine(double turns)
{
	return sine(turns + 0.25);
}

int32_t effect_line_count(const struct frame *frame, int32_t usual, int32_t fewest)
{
	const double scale = fmin(frame->side / 1000, 0.45 + frame->side / 3000);

	/* Without blending, lines that are close together merge into a solid area. */
	const double density = frame->detail * (frame->has_shades ? 1 : 0.5);

	return (int32_t)fmax(fewest, usual * fmin(2, scale) * density);
}

static uint32_t color_at(double hue)
{
	static const uint32_t wheel[] = { 0x28e8ff, 0x3c8cff, 0x9858ff, 0xff48b8,
					  0xff7858, 0xffd458, 0x70f0a8 };
	const size_t count = sizeof(wheel) / sizeof(*wheel);
	const size_t place = (size_t)((hue - floor(hue)) * (double)count * 256);
	const uint32_t from = wheel[place / 256 % count], to = wheel[(place / 256 + 1) % count];
	const uint32_t part = (uint32_t)(place % 256);
	uint32_t color = 0;

	for (uint32_t shift = 0; shift < 24; shift += 8)
		color |= ((from >> shift & 255) * (256 - part) + (to >> shift & 255) * part) / 256
			 << shift;
	return color;
}

void effect_set_color(struct frame *frame, double hue, double opacity)
{
	const double alpha = frame->has_shades ? fmin(1, fmax(0, opacity)) * frame->fade : 1;
	const uint32_t rgb = frame->has_color ? color_at(hue) : 0xffffff;

	frame->color = (uint32_t)(alpha * 255) << 24 | rgb;
	fbl_set_color(frame->gfx.canvas, frame->color);
}

static struct fbl_contour contour_of(const struct point *points, size_t count, bool closed,
				     struct fbl_fixed_point *fixed)
{
	for (size_t i = 0; i < count; i++)
		fixed[i] = (struct fbl_fixed_point){ (int32_t)(points[i].x * FBL_ONE),
						     (int32_t)(points[i].y * FBL_ONE) };
	return (struct fbl_contour){ fixed, count, closed };
}

void effect_stroke(struct frame *frame, const struct point *points, size_t count, bool closed)
{
	struct fbl_fixed_point fixed[EFFECT_MAX_POINTS];
	const struct fbl_contour contour = contour_of(points, count, closed, fixed);

	gfx_check(&frame->gfx, fbl_path(frame->gfx.canvas, &contour, 1));
}

static uint32_t scale_alpha(uint32_t color, double part)
{
	return (uint32_t)((color >> 24) * part) << 24 | (color & 0xffffff);
}

void effect_span(struct frame *frame, double left, double right, int32_t y)
{
	const int32_t first = (int32_t)ceil(left), last = (int32_t)floor(right);

	if (frame->has_shades) {
		gfx_fill(&frame->gfx, first - 1, y, 1, 1, scale_alpha(frame->color, first - left));
		gfx_fill(&frame->gfx, last + 1, y, 1, 1, scale_alpha(frame->color, right - last));
	}
	gfx_fill(&frame->gfx, first, y, last - first + 1, 1, frame->color);
}

void effect_occlude(struct frame *frame, const struct point *points, size_t count)
{
	struct fbl_canvas *canvas = frame->gfx.canvas;
	struct fbl_fixed_point fixed[EFFECT_MAX_POINTS];
	const struct fbl_contour contour = contour_of(points, count, true, fixed);

	fbl_set_color(canvas, 0xff000000);
	fbl_set_antialias(canvas, false);
	gfx_check(&frame->gfx, fbl_fill_path(canvas, &contour, 1, FBL_FILL_EVEN_ODD));
	fbl_set_antialias(canvas, frame->has_shades);
}
