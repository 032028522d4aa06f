#include "cli/commands/demo/stage.h"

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

int32_t stage_count(const struct stage *stage, int32_t usual, int32_t fewest)
{
	const double scale = fmin(stage->side / 1000, 0.45 + stage->side / 3000);

	/* Without shades, close lines clot instead of glowing. */
	const double density = stage->detail * (stage->has_shades ? 1 : 0.5);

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

void stage_ink(struct stage *stage, double hue, double opacity)
{
	const double alpha = stage->has_shades ? fmin(1, fmax(0, opacity)) * stage->fade : 1;
	const uint32_t rgb = stage->has_color ? color_at(hue) : 0xffffff;

	stage->ink = (uint32_t)(alpha * 255) << 24 | rgb;
	fbl_set_color(stage->brush.canvas, stage->ink);
}

static struct fbl_contour contour_of(const struct spot *spots, size_t count, bool closed,
				     struct fbl_fixed_point *points)
{
	for (size_t i = 0; i < count; i++)
		points[i] = (struct fbl_fixed_point){ (int32_t)(spots[i].x * FBL_ONE),
						      (int32_t)(spots[i].y * FBL_ONE) };
	return (struct fbl_contour){ points, count, closed };
}

void stage_stroke(struct stage *stage, const struct spot *spots, size_t count, bool closed)
{
	struct fbl_fixed_point points[STAGE_MAX_POINTS];
	const struct fbl_contour contour = contour_of(spots, count, closed, points);

	brush_check(&stage->brush, fbl_path(stage->brush.canvas, &contour, 1));
}

static uint32_t thinned(uint32_t ink, double part)
{
	return (uint32_t)((ink >> 24) * part) << 24 | (ink & 0xffffff);
}

void stage_span(struct stage *stage, double left, double right, int32_t y)
{
	const int32_t first = (int32_t)ceil(left), last = (int32_t)floor(right);

	if (stage->has_shades) {
		brush_fill(&stage->brush, first - 1, y, 1, 1, thinned(stage->ink, first - left));
		brush_fill(&stage->brush, last + 1, y, 1, 1, thinned(stage->ink, right - last));
	}
	brush_fill(&stage->brush, first, y, last - first + 1, 1, stage->ink);
}

void stage_cover(struct stage *stage, const struct spot *spots, size_t count)
{
	struct fbl_canvas *canvas = stage->brush.canvas;
	struct fbl_fixed_point points[STAGE_MAX_POINTS];
	const struct fbl_contour contour = contour_of(spots, count, true, points);

	fbl_set_color(canvas, 0xff000000);
	fbl_set_antialias(canvas, false);
	brush_check(&stage->brush, fbl_fill_path(canvas, &contour, 1, FBL_FILL_EVEN_ODD));
	fbl_set_antialias(canvas, stage->has_shades);
}
