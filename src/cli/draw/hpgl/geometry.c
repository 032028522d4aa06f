#include "cli/draw/hpgl/geometry.h"

#define RADIANS_PER_DEGREE (M_PI / 180)

struct vec vec_at_angle(double degrees)
{
	double quadrants = nearest(degrees / 90);
	double x = (degrees - 90 * quadrants) * RADIANS_PER_DEGREE;
	double cosine = 1, sine_over_x = 1;

	/* Within 45 degrees of an axis, these terms of the Taylor series give every bit. */
	for (int n = 16; n > 0; n -= 2) {
		cosine = 1 - cosine * x * x / (n * (n - 1));
		sine_over_x = 1 - sine_over_x * x * x / (n * (n + 1));
	}
	return vec_rotate((struct vec){ cosine, x * sine_over_x },
			  (unsigned)clamped(quadrants - 4 * floor(quadrants / 4), 0, 3));
}

double vec_angle(struct vec a)
{
	if (a.y == 0)
		return a.x < 0 ? 180 : 0;
	if (a.x < 0)
		return (a.y < 0 ? -180 : 180) - vec_angle((struct vec){ -a.x, a.y });

	/* Halving thrice leaves under 12 degrees, where the arctangent series converges fast. */
	for (int i = 0; i < 3; i++)
		a.x += greater(vec_length(a), fabs(a.y));

	double tangent = a.y / a.x, sum = 0;

	for (int n = 23; n > 0; n -= 2)
		sum = 1.0 / n - sum * tangent * tangent;
	return 8 * tangent * sum / RADIANS_PER_DEGREE;
}

/* Narrows the parameter range from `enter` to `leave` to where low <= value <= high. */
static bool clip_axis(double from, double to, double low, double high, double *enter, double *leave)
{
	if (from == to)
		return from >= low && from <= high;

	double at_low = (low - from) / (to - from), at_high = (high - from) / (to - from);

	*enter = greater(*enter, lesser(at_low, at_high));
	*leave = lesser(*leave, greater(at_low, at_high));
	return *enter <= *leave;
}

bool box_clip(struct box box, struct vec *from, struct vec *to)
{
	struct vec start = *from, end = *to;
	double enter = 0, leave = 1;

	if (!clip_axis(start.x, end.x, box.min.x, box.max.x, &enter, &leave) ||
	    !clip_axis(start.y, end.y, box.min.y, box.max.y, &enter, &leave))
		return false;
	if (enter > 0)
		*from = vec_between(start, end, enter);
	if (leave < 1)
		*to = vec_between(start, end, leave);
	return true;
}
