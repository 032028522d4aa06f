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

	fbl_set_color(frame->canvas, (uint32_t)(alpha * 255) << 24 | rgb);
}
